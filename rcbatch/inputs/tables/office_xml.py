"""Workbooks in xlsx. Calamine gives the values; what it hides (errors, formulas, extent) is read from the XML."""

from __future__ import annotations

import html
import io
import posixpath
import re
from collections.abc import Iterator
from functools import cache, partial
from itertools import chain, product
from typing import Any
from xml.etree import ElementTree
from zipfile import ZipFile

from python_calamine import CalamineWorkbook, SheetVisibleEnum

from rcbatch.inputs.tables import office_notes
from rcbatch.inputs.tables.worksheet import SMALL, Range, Workbook, Worksheet, error_cell, is_compact, uncalculated

_ADDRESS = re.compile(rb"""\sr\s*=\s*["']\$?([A-Za-z]*)\$?(\d+)""")
_RANGE = re.compile(rb"""\sref\s*=\s*["']\$?([A-Z]+)\$?(\d+):\$?([A-Z]+)\$?(\d+)""")
_ROW_OR_CELL = re.compile(
    rb"<(row)(?=[\s>/])([^<>]*)>|<c(?=[\s>/])([^<>]*?)(?:/>|>((?:[^<]++|<(?!/?c[\s>]))*+)</c\s*>)"
)
_ERROR = re.compile(rb"""t\s*=\s*["']e["']""")
_FORMULA = re.compile(rb"<f(?=[\s>/])([^<>]*)>([^<]*)")
_VALUE = re.compile(rb"<(?:v|is)(?=[\s>/])[^<>]*>([^<]*)")
_PACKED = 100
"""Cells to a row, when a sparse sheet is packed."""
Cell = tuple[int, int, bytes, bytes]
"""Row, column, attributes and content."""


def open_xlsx(data: bytes) -> Workbook:
    archive, book = ZipFile(io.BytesIO(data)), CalamineWorkbook.from_filelike(io.BytesIO(data))
    index = part(archive, "xl/workbook.xml")
    targets = sheet_parts(archive, "xl/_rels/workbook.xml.rels")
    paths = {
        sheet.get("name"): targets.get(value, "")
        for sheet in ElementTree.fromstring(index).iterfind("{*}sheets/{*}sheet")
        for key, value in sheet.items()
        if key.endswith("}id")
    }
    # Excel lists the formulas that it calculated in calcChain. The others sign the file.
    calculated = any(name.lower() == "xl/calcchain.xml" for name in archive.namelist())
    pending = not calculated and bool(re.search(rb"""fullCalcOnLoad\s*=\s*["'](1|true)""", index))
    calculated |= not pending and bool(re.search(rb'appName="Calc"|GoogleSheets|loext:', index))

    formats = office_notes.format_texts(archive)

    def values(name: str, xml: bytes | None) -> list[list[Any]]:
        source = book if xml is None else _with_sheet(archive, paths[name], xml, set(paths.values()))
        return source.get_sheet_by_name(name).to_python(skip_empty_area=False)

    def read(name: str) -> Worksheet:
        xml, sheet = _without_prefix(part(archive, paths[name])), Worksheet()
        if _is_dense(xml):
            suspects = list(_suspects(xml))
            # The reader stops at an error that it does not know, such as #SPILL!.
            errors = any(_ERROR.search(cell[2]) for cell in suspects)
            sheet.put_block(values(name, _ERROR.sub(b't="str"', xml) if errors else None))
        else:
            cells = list(_cells(xml))
            suspects = [cell for cell in cells if b"<f" in cell[3] or _ERROR.search(cell[2])]
            for cell, value in zip(cells, chain.from_iterable(values(name, _packed(cells))), strict=False):
                sheet.put(cell[0], cell[1], value)
        _mark_doubts(sheet, suspects, calculated, pending)
        notes = office_notes.notes(archive, paths[name], xml, formats)
        sheet.notes.extend((_column(letters), note) for letters, note in notes)
        sheet.merged.extend(filter(None, map(_range, re.findall(rb"<mergeCell\s[^<>]*", xml))))
        return sheet

    return {s.name: (partial(read, s.name), s.visible != SheetVisibleEnum.Visible) for s in book.sheets_metadata}


def _key(name: str) -> str:
    return name.replace("\\", "/").lower()


def part(archive: ZipFile, path: str) -> bytes:
    """Writers differ in the letter case and the slashes of a part's name."""
    return archive.read(next((name for name in archive.namelist() if _key(name) == _key(path)), path))


def sheet_parts(archive: ZipFile, relations: str) -> dict[str, str]:
    """The path of each part of the workbook, by its id."""
    targets = {link.get("Id", ""): link.get("Target", "") for link in ElementTree.fromstring(part(archive, relations))}
    return {
        key: _key(posixpath.normpath(posixpath.join("/" if path.startswith("xl/") else "/xl", path))[1:])
        for key, path in targets.items()
    }


def _with_sheet(archive: ZipFile, path: str, xml: bytes, sheets: set[str]) -> CalamineWorkbook:
    with ZipFile(out := io.BytesIO(), "w") as copy:
        for name in archive.namelist():
            if _key(name) == path:
                copy.writestr(name, xml)
            elif _key(name) not in sheets and _key(name).endswith((".xml", ".rels")):
                copy.writestr(name, archive.read(name))
    out.seek(0)
    return CalamineWorkbook.from_filelike(out)


def _without_prefix(xml: bytes) -> bytes:
    at = xml.find(b"sheetData")
    prefix = xml[xml.rfind(b"<", 0, at) + 1 : at] if at > 0 else b""
    return xml.replace(b"<" + prefix, b"<").replace(b"</" + prefix, b"</") if prefix.endswith(b":") else xml


@cache
def _column(letters: bytes) -> int:
    return sum((letter - 64) * int(26**i) for i, letter in enumerate(reversed(letters.upper()))) - 1


def _range(tag: bytes) -> Range | None:
    ref = _RANGE.search(tag)
    return (int(ref[2]) - 1, _column(ref[1]), int(ref[4]) - 1, _column(ref[3])) if ref else None


def _is_dense(xml: bytes) -> bool:
    """Calamine holds a full rectangle, however few cells fill it. It may, if every address is plain and near."""
    height = max(map(int, re.findall(rb'<row r="(\d{1,10})"', xml)), default=0)
    odd = set(
        re.findall(rb'<c(?! r="[A-Z]\d{1,%d}")(?: r="([A-Z]{2})\d{1,%d}"|[\s>/])' % ((len(str(height)),) * 2), xml)
    )
    width = max(map(_column, odd), default=25) + 1
    return b"" not in odd and is_compact(height, width, 2 * xml.count(b"</c>"))


def _suspects(xml: bytes) -> Iterator[Cell]:
    """The formulas and the errors of a dense sheet, found without visiting the other cells."""
    end = xml.find(b"</sheetData")
    marks = (
        mark.start()
        for pattern in (_FORMULA, re.compile(rb"""e["'](?<=["']e.)"""))
        for mark in pattern.finditer(xml, 0, end)
    )
    start, last = -1, 0
    for mark in sorted(marks):
        before, start, last = start, max(start, xml.rfind(b"<c ", last, mark)), mark
        cell = _ROW_OR_CELL.match(xml, start) if start > before else None
        if cell and (address := _ADDRESS.search(cell[3])):
            yield int(address[2]) - 1, _column(address[1]), cell[3], cell[4] or b""


def _cells(xml: bytes) -> Iterator[Cell]:
    """The cells that hold something. A row or a cell with no address follows the one before."""
    row = column = -1
    for match in _ROW_OR_CELL.finditer(xml):
        address = _ADDRESS.search(match[2] or match[3] or b"")
        if match[1]:
            row, column = int(address[2]) - 1 if address else row + 1, -1
            continue
        row, column = (int(address[2]) - 1, _column(address[1])) if address else (row, column + 1)
        if min(row, column) < 0:
            raise ValueError(match[0][:40].decode(errors="replace"))
        if match[4] or _ERROR.search(match[3]):
            yield row, column, match[3], match[4] or b""


def _packed(cells: list[Cell]) -> bytes:
    """A sheet of the same cells, side by side. The last ones make the reader give rows of the full width."""
    kept = re.compile(rb"""\s[st]\s*=\s*["']\w*["']""")
    tags = [b"<c%s>%s</c>" % (_ERROR.sub(b't="str"', b"".join(kept.findall(cell[2]))), cell[3]) for cell in cells]
    tags += [b"<c><v>0</v></c>"] * _PACKED
    rows = (b"<row>%s</row>" % b"".join(tags[i : i + _PACKED]) for i in range(0, len(tags), _PACKED))
    return b"<worksheet><sheetData>%s</sheetData></worksheet>" % b"".join(rows)


def _text(xml: bytes) -> str:
    return html.unescape(xml.decode(errors="replace"))


def _mark_doubts(sheet: Worksheet, suspects: list[Cell], calculated: bool, pending: bool) -> None:
    """A script stores nothing, or 0, as a formula's result. `pending`: the file itself asks to be calculated."""
    blanks, results = [], False
    for row, column, attributes, content in suspects:
        formula, stored = _FORMULA.search(content), _VALUE.search(content)
        value = sheet.columns.get(column, {}).get(row, "")
        if _ERROR.search(attributes):
            sheet.put(row, column, error_cell(_text(stored[1]) if stored else ""))
        elif formula and value == "" and not (stored and re.search(rb"""["'](s|str|inlineStr)["']""", attributes)):
            sheet.put(row, column, uncalculated(_text(formula[2])))
        elif formula and value in ("", "0", 0):
            blanks.append((row, column, formula))
        elif formula:
            results = True
    if calculated or (results and not pending):
        return
    spread = 0
    for row, column, formula in blanks:
        # An array formula is written in its first cell only.
        top, left, bottom, right = (b"array" in formula[1] and _range(formula[1])) or (row, column, row, column)
        spread += (bottom - top + 1) * (right - left + 1) - 1
        doubt = uncalculated(_text(formula[2]))
        for i, j in product(range(top, bottom + 1), range(left, right + 1)) if spread < 5 * SMALL else [(row, column)]:
            sheet.put(i, j, doubt)
