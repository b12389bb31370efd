"""Columns of numbers as spreadsheets write them: either decimal mark, thousands marks, a unit in the cell."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from rcbatch.inputs import units
from rcbatch.inputs.tables.grids import Column
from rcbatch.mechanics.arrays import Array, Mask
from rcbatch.model.coded import characters

_SPACES = " \xa0\u202f\u2009'’"
_OTHER = {".": ",", ",": "."}


def _mask(flags: Any) -> Mask:
    return np.asarray(flags.to_numpy(zero_copy_only=False), dtype=bool)


def is_empty(column: Column) -> Mask:
    return np.asarray(np.asarray(pc.binary_length(column.text)) == 0)


def _split(column: Column) -> tuple[Any, Any]:
    """The numeral and the unit of each cell that is text."""
    cells = column.text if column.typed is None else pc.if_else(np.isnan(column.typed), column.text, "")
    cells = pc.replace_substring_regex(cells, f"^[{units.MINUS_SIGNS}-] ?", "-")
    parts = pc.extract_regex(cells, r"(?s)^(?P<numeral>[^A-Za-z]*(?:[eE][+-]?\d+)?)\s*(?P<unit>.*)$")
    return pc.utf8_trim_whitespace(parts.field("numeral")), parts.field("unit")


def _fits(numerals: Any, mark: str) -> Mask:
    whole = rf"\d+|[1-9]\d{{0,2}}(?:[{_OTHER[mark]}{_SPACES}]\d{{3}})+"
    return _mask(
        pc.match_substring_regex(numerals, rf"^[+-]?(?:(?:{whole})(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][+-]?\d+)?$")
    )


def _has_a_mark(column: Column) -> bool:
    found = characters(column.text)
    return any((found[:size] == ord(mark)).any() for size in (4096, None) for mark in _OTHER)


def decimal_mark(columns: Iterable[Column]) -> str | None:
    """The mark shown by the first number that can be read in only one way; None if no number shows it."""
    columns = [column for column in columns if _has_a_mark(column)]
    for size in (200, None):
        for column in columns:
            numerals, _ = _split(Column(column.text[:size], None if column.typed is None else column.typed[:size]))
            point, comma = _fits(numerals, "."), _fits(numerals, ",")
            if (point != comma).any():
                return "." if point[(point != comma).argmax()] else ","
    return None


def ambiguous(column: Column) -> Mask:
    """Cells such as 1.250, which is 1.25 or 1250."""
    if not _has_a_mark(column):
        return np.zeros(len(column.text), dtype=bool)
    numerals, _ = _split(column)
    return _mask(pc.match_substring_regex(numerals, "[.,]")) & _fits(numerals, ".")


def is_number(column: Column) -> Mask:
    """Cells that are a number with either decimal mark, bare or with a unit."""
    if column.typed is not None and (np.isfinite(column.typed) | is_empty(column)).all():
        return np.isfinite(column.typed)
    numerals, tails = _split(column)
    known = [tail for tail in pc.unique(tails).to_pylist()[:1000] if units.is_unit(tail)]
    found = (_fits(numerals, ".") | _fits(numerals, ",")) & _mask(pc.is_in(tails, pa.array(["", *known])))
    return found if column.typed is None else found | np.isfinite(column.typed)


def are_numbers(cells: Sequence[str]) -> Mask:
    return is_number(Column(pa.array(cells, pa.string())))


def has_long_tail(column: Column, mark: str) -> bool:
    """Whether any cell goes on for three characters after the mark. It is far quicker than `maybe_thousands`."""
    at, size = np.asarray(pc.find_substring(column.text, mark)), np.asarray(pc.binary_length(column.text))
    return bool(((at >= 0) & (size - at > 3)).any())


def shows_three_decimals(columns: Iterable[Column], mark: str) -> bool:
    """Whether a cell such as 0.125 or 1234.567 proves that the table is written with that many decimals."""
    proof = rf"(?:^\D*0?|\d{{4}})[{mark}]\d{{3}}|[{mark}]\d{{4}}"
    written = [column.text for column in columns if column.typed is None]
    return any(_mask(pc.match_substring_regex(cells[:size], proof)).any() for size in (200, None) for cells in written)


def maybe_thousands(column: Column, mark: str) -> Mask:
    """Cells such as 3.250 that `mark` makes 3.25, though nothing in their own column looks like them."""
    found = _mask(pc.match_substring_regex(column.text, rf"^\D*[1-9]\d{{0,2}}[{mark}]\d{{3}}(?:\D|$)"))
    if column.typed is not None:
        found = found & np.isnan(column.typed)
    if found.any() and decimal_mark([column]):
        # Where other cells have fewer decimals, a last 0 would not have been written.
        return found & _mask(pc.match_substring_regex(column.text, rf"[{mark}]\d\d0"))
    return found


def parse(column: Column, mark: str) -> tuple[Array, Any]:
    """The values, NaN where there is none, and the cells' own units (None if the column plainly has none)."""
    if column.typed is not None and np.isfinite(column.typed).all():
        return column.typed, None
    if mark == "." and column.typed is None:
        try:
            return column.text.cast(pa.float64()).to_numpy(zero_copy_only=False), None
        except pa.ArrowInvalid:
            pass
    numerals, cell_units = _split(column)
    plain = pc.replace_substring_regex(numerals, f"[{_OTHER[mark]}{_SPACES}+]", "")
    plain = pc.if_else(_fits(numerals, mark), pc.replace_substring(plain, ",", "."), "nan")
    values = plain.cast(pa.float64()).to_numpy(zero_copy_only=False)
    return values if column.typed is None else np.where(np.isnan(column.typed), values, column.typed), cell_units
