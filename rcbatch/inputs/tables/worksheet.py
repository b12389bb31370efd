"""What a sheet holds, whatever the workbook's format, and how that is laid out as a rectangle."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from rcbatch.inputs import limits
from rcbatch.locale import _

SMALL = 200_000
"""A rectangle of this many cells is cheap, however empty it is."""
STRAYS = 1000
"""More far cells than this are a part of the table."""
Range = tuple[int, int, int, int]
"""First row, first column, last row and last column, from 0."""
ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
"""By their code in the binary formats ([MS-XLS] BErr)."""


@dataclass(frozen=True)
class Doubt:
    """A cell that only looks like a value."""

    shown: str
    why: str

    def __str__(self) -> str:
        return self.shown


def as_text(value: Any) -> str:
    return f"{value:.15g}" if type(value) is float else str(value).strip()


def error_cell(shown: str) -> Doubt:
    shown = shown.strip()[:40] or "#ERROR"
    return Doubt(shown, _("'{cell}' is an error of the spreadsheet; mend the formula, or type the value", cell=shown))


def uncalculated(formula: str = "") -> Doubt:
    why = _(
        "the formula in this cell was never calculated; open the workbook in Excel or LibreOffice, "
        "recalculate it (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice) and save it"
    )
    return Doubt("=" + (formula.strip()[:80] or "?"), why)


def date_cell(shown: str) -> Doubt:
    why = _(
        "'{cell}' is stored as a date or a time, which a spreadsheet makes of entries such as 1/4 or 3.5; "
        "format the column as text or as numbers, and type the value again",
        cell=shown,
    )
    return Doubt(shown, why)


def too_large() -> ValueError:
    return ValueError(_("the sheet spreads over too many cells; delete the rows and columns beyond the table"))


@dataclass(frozen=True)
class Worksheet:
    """Only the filled cells are held, so that a far one costs no more than a near one."""

    columns: dict[int, dict[int, Any]] = field(default_factory=lambda: defaultdict(dict))
    """Values by column and row, from 0."""
    merged: list[Range] = field(default_factory=list)
    notes: list[tuple[int, str]] = field(default_factory=list)

    def put(self, row: int, column: int, value: Any) -> None:
        if not isinstance(value, str) or value.strip():
            self.columns[column][row] = value

    def put_block(self, rows: Sequence[Sequence[Any]]) -> None:
        for column, values in enumerate(zip(*rows, strict=True)):
            if filled := {row: value for row, value in enumerate(values) if value != ""}:
                self.columns[column] = filled


Workbook = dict[str, tuple[Callable[[], Worksheet], bool]]
"""By name, how to read each sheet and whether it is hidden."""


def is_compact(height: int, width: int, cells: int) -> bool:
    return width <= limits.COLUMNS and height * width <= max(SMALL, 4 * cells)


def filled_rows(sheet: Worksheet) -> list[int]:
    return sorted(set().union(*sheet.columns.values()))


def rectangle(sheet: Worksheet) -> tuple[list[int], int]:
    """The rows to hold, and how many columns. A very long run of empty rows is cut to its first two."""
    filled = filled_rows(sheet)
    if not filled:
        return [], 0
    if filled[-1] < 2 * len(filled) + 1000:
        rows = list(range(filled[-1] + 1))
    else:
        rows = sorted({row + step for row in [-1, *filled[:-1]] for step in (1, 2)}.union(filled))
        rows = rows[: bisect_right(rows, filled[-1])]
    counts = {column: len(cells) for column, cells in sheet.columns.items()}
    reach = min(limits.COLUMNS, max(64, max(SMALL, 4 * sum(counts.values())) // len(rows)))
    if sum(count for column, count in counts.items() if column >= reach) > STRAYS:
        reach = max(counts) + 1
    width = max((column + 1 for column in counts if column < reach), default=0)
    if width > limits.COLUMNS:
        raise ValueError(limits.exceeded(_("columns"), limits.COLUMNS))
    if len(rows) > limits.ROWS or len(rows) * width > limits.WORKBOOK_CELLS:
        raise too_large()
    return rows, width


def fill_merged(sheet: Worksheet) -> None:
    """Repeat each merged value down its first column. A row with nothing of its own stays empty."""
    filled = filled_rows(sheet) if sheet.merged else []
    done: dict[int, int] = {}
    for top, column, bottom, _right in sorted(sheet.merged):
        cells = sheet.columns.get(column, {})
        if top not in cells or top <= done.get(column, -1):
            continue
        done[column] = bottom
        for row in filled[bisect_right(filled, top) : bisect_right(filled, bottom)]:
            if cells.setdefault(row, cells[top]) != cells[top]:
                why = _(
                    "'{cell}' lies unseen under a merged cell that shows '{shown}'; unmerge the cells and keep one",
                    cell=as_text(cells[row])[:80],
                    shown=as_text(cells[top])[:80],
                )
                cells[row] = Doubt(as_text(cells[row]) or "?", why)


def merged_within(sheet: Worksheet, rows: list[int], width: int) -> tuple[Range, ...]:
    """The merged ranges as positions in the rectangle, cut at its edges."""
    ranges = (
        (bisect_left(rows, top), left, bisect_right(rows, bottom) - 1, min(right, width - 1))
        for top, left, bottom, right in sorted(sheet.merged)
    )
    return tuple((top, left, bottom, right) for top, left, bottom, right in ranges if top <= bottom and left <= right)
