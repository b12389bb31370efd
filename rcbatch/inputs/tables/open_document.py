"""Workbooks in ods. Calamine would give an error as an empty cell, drop the merges and expand every repeat."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from functools import partial
from itertools import product
from typing import Any
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from rcbatch.inputs import limits
from rcbatch.inputs.tables.worksheet import SMALL, Workbook, Worksheet, date_cell, error_cell, too_large, uncalculated

_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text", "style")
)
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_ERROR = re.compile(r"#[A-Z/0]+[!?]|#N/[AD]|Err:\d+")


@dataclass
class _Runs:
    """A sheet as the file has it: each value with the rows and the columns over which it is repeated."""

    height: int = 0
    values: list[tuple[range, range, Any]] = field(default_factory=list)
    formulas: list[int] = field(default_factory=list)
    """Positions in `values`."""
    sheet: Worksheet = field(default_factory=Worksheet)


def open_ods(archive: ZipFile) -> Workbook:
    about = archive.read("meta.xml") if "meta.xml" in archive.namelist() else b""
    calculated = bool(re.search(rb"generator>[^<]*(Office|Gnumeric|Calligra)", about))
    sheets: Workbook = {}
    hidden_styles, runs = set(), _Runs()
    with archive.open("content.xml") as content:
        for _event, element in iterparse(content):
            if element.tag == _TABLE + "table-row":
                _add_row(runs, element)
                element.clear()
            elif element.tag == _TABLE + "table":
                hidden = element.get(_TABLE + "style-name") in hidden_styles
                if (name := element.get(_TABLE + "name")) is not None:
                    sheets[name] = partial(_expanded, runs, calculated), hidden
                runs = _Runs()
                element.clear()
            elif element.tag == _STYLE + "style" and any(child.get(_TABLE + "display") == "false" for child in element):
                hidden_styles.add(element.get(_STYLE + "name"))
    return sheets


def _count(element: Element, what: str) -> int:
    return max(1, int(element.get(_TABLE + what, 1)))


def _add_row(runs: _Runs, row: Element) -> None:
    rows = range(runs.height, runs.height + _count(row, "number-rows-repeated"))
    runs.height, columns = rows.stop, range(0)
    for cell in row:
        columns = range(columns.stop, columns.stop + _count(cell, "number-columns-repeated"))
        down, across = _count(cell, "number-rows-spanned"), _count(cell, "number-columns-spanned")
        if down * across > 1:
            runs.sheet.merged.append((rows.start, columns.start, rows.start + down - 1, columns.start + across - 1))
        value, formula = _value(cell), cell.get(_TABLE + "formula")
        if formula:
            runs.formulas.append(len(runs.values))
        if formula or not isinstance(value, str) or value.strip():
            runs.values.append((rows, columns, value))


def _spelt(element: Element) -> str:
    if element.tag == _TEXT + "s":
        return " " * min(int(element.get(_TEXT + "c", 1)), limits.TEXT)
    if element.tag in (_TEXT + "tab", _TEXT + "line-break"):
        return " "
    return (element.text or "") + "".join(_spelt(child) + (child.tail or "") for child in element)


def _value(cell: Element) -> Any:
    kind, formula = cell.get(_OFFICE + "value-type"), cell.get(_TABLE + "formula")
    lines = [_spelt(child) for child in cell if child.tag == _TEXT + "p"]
    shown = "\n".join(lines)
    if "error" in (kind, cell.get(_CALC + "value-type")) or (formula and _ERROR.fullmatch(shown)):
        return error_cell(shown)
    if moment := cell.get(_OFFICE + "date-value") or cell.get(_OFFICE + "time-value"):
        return date_cell(shown.strip() or moment)
    if kind != "string" and (number := cell.get(_OFFICE + "value")):
        return float(number)
    if truth := cell.get(_OFFICE + "boolean-value"):
        return truth.lower() == "true"
    if formula and not lines and kind != "string":
        return uncalculated(formula.partition("=")[2])
    return cell.get(_OFFICE + "string-value") or shown


def _expanded(runs: _Runs, calculated: bool) -> Worksheet:
    if sum(len(rows) * len(columns) for rows, columns, _value in runs.values) > 2 * SMALL + 20 * len(runs.values):
        raise too_large()
    # A script stores nothing, or 0, as the result of every formula.
    scripted = not calculated and all(runs.values[i][2] in ("", "0", 0) for i in runs.formulas)
    for i in runs.formulas if scripted else ():
        runs.values[i] = (*runs.values[i][:2], uncalculated())
    for rows, columns, value in runs.values:
        for row, column in product(rows, columns):
            runs.sheet.put(row, column, value)
    return runs.sheet
