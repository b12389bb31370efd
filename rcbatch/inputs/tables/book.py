"""The many tables of a model, from files that are opened once. The ledger accounts for the other sheets."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping

import numpy as np

from rcbatch.errors import Problem
from rcbatch.inputs import limits, text
from rcbatch.inputs.reader import Place, Reader
from rcbatch.inputs.tables import grids
from rcbatch.inputs.tables.grids import Sheet, Sheets
from rcbatch.inputs.tables.heading import header_row, lacking
from rcbatch.inputs.tables.sheets import Reading
from rcbatch.inputs.tables.table import Table, without_float_tail
from rcbatch.inputs.tables.table_schema import TableKeys
from rcbatch.inputs.tables.text_columns import texts
from rcbatch.inputs.tables.vocabulary import Vocabulary
from rcbatch.locale import _
from rcbatch.mechanics.arrays import Array

_SHEET_NAME = 31
"""Excel cuts a sheet's name at this length."""
_UNITS = "{length: m, force: kN}"


class Columns(Vocabulary):
    """The columns that are taken from a program's table; its others are not needed. `numeric` are those of numbers."""

    def __init__(
        self, headers: Mapping[str, Iterable[str]], required: Iterable[Iterable[str]], numeric: Iterable[str] = ()
    ) -> None:
        super().__init__(headers, required)
        self.numeric = frozenset(numeric)

    def is_known(self, header: str) -> bool:
        return True


class Book:
    """`blocks` splits a program's own text into sheets, and gives None for any other. It may raise ValueError."""

    def __init__(
        self, reader: Reader, keys: TableKeys, place: Place, blocks: Callable[[str], Sheets | None] | None = None
    ) -> None:
        self.reader, self.keys, self.place = reader, keys, place
        self.whole = True
        """False once a file or a table has been refused, so that what it held is not reported as missing too."""
        self._sheets: list[tuple[Reading, str, str]] = []
        for path in reader.files(keys.file, place / "file"):
            file = reader.name_of(path)
            try:
                found = self._open(file, reader.read(path, limits.TABLE_BYTES, _("the size of a table")), blocks)
            except ValueError as error:
                self._refuse(file, error)
                continue
            reader.opened.append(reading := Reading(file, Vocabulary({}, []), keys, [], found, by_program=True))
            self._sheets += [(reading, name, _title(found[name])) for name in found if not reading.passes_over(name)]
        self.whole &= bool(self._sheets) or not reader.problems

    def _open(self, file: str, data: bytes, blocks: Callable[[str], Sheets | None] | None) -> Sheets:
        found = self.reader.workbooks.get(file) or grids.open_sheets(data, lambda row: sum(map(bool, row)))
        if "" in found:
            return (blocks(text.decode(data)) if blocks and not data.startswith(b"PAR1") else None) or found
        # Forces are often taken from the same workbook: each sheet is parsed once, whoever asks.
        kept: Sheets = {name: Sheet(sheet, sheet.hidden) for name, sheet in found.items()}
        self.reader.workbooks[file] = kept
        return kept

    def _refuse(self, where: str, error: ValueError) -> None:
        self.whole = False
        self.reader.error(self.place / "file", _("{place}: {message}", place=where, message=str(error)))

    @property
    def titles(self) -> list[str]:
        """Of every table: its `TABLE:` title, or else its sheet's name."""
        return [title or name for reading, name, title in self._sheets]

    def _named(self, names: Iterable[str]) -> Iterator[tuple[Reading, str]]:
        whole = {text.fold(name) for name in names}
        cut = whole | {text.fold(name[:_SHEET_NAME]) for name in names}
        for reading, name, title in self._sheets:
            stem = name or reading.file.rpartition("/")[2].rpartition(".")[0]
            if text.fold(title) in whole or text.fold(stem) in (whole if title else cut):
                yield reading, name

    def has(self, *names: str) -> bool:
        return any(self._named(names))

    def tables(self, words: Vocabulary, *names: str, optional: bool = False) -> list[Table]:
        """Those with one of these titles or sheet names, whatever the case and punctuation. Take each one once.

        One that lacks a column that it needs is an error or, if `optional`, is left unread.
        """
        found = []
        for reading, name in self._named(names):
            where = f"{reading.file} [{name}]" if name else reading.file
            try:
                grid = reading.others[name]()
            except ValueError as error:
                self._refuse(where, error)
                continue
            head = grid.head()
            if header_row(head, words) is None:
                if not optional and sum(map(any, head)) > 1:
                    said = _("this table needs a column for {wanted}; export it whole", wanted=lacking(head, words))
                    self.reader.problems.append(Problem(where, int(grid.lines[0]), "", said))
                    self.whole = False
                continue
            try:
                found.append(table := Table(self.reader, reading.file, name, grid, words, self.keys))
            except ValueError as error:
                self._refuse(where, error)
                continue
            reading.chosen.append(name)
            reading.tables.append((table.account(), table.skipped, table.block.likeness))
        return found


def _title(sheet: Sheet) -> str:
    try:
        cells = (cell for column in sheet().columns[:3] for cell in column.text[:3].to_pylist())
    except ValueError:  # reported when the sheet is taken, or by the ledger
        return ""
    return next((m[1].strip('" ') for cell in cells if (m := re.match(r"table:(.*)", cell, re.IGNORECASE))), "")


def ids(table: Table, field: str) -> list[str]:
    """A column of names, without the .0 that a spreadsheet adds. Empty text where the column is absent."""
    return list(texts(table.text(field), without_float_tail).tolist())


def places(table: Table) -> list[Place]:
    return [Place(table.name, lambda _path, line=line: line) for line in table.lines.tolist()]  # type: ignore[misc]


def quantities(table: Table, field: str, kind: str, unit: str | None = None, optional: bool = False) -> Array:
    """A column in mm, mm2 or MPa, or as plain numbers; NaN where it or a cell is absent.

    `unit` serves if the table states none. With neither, the user is asked for it.
    """
    if field not in table:
        return np.full(len(table.lines), np.nan)
    if kind == "number":
        return table.numbers(field, kind, "", optional)[0]
    values, has_unit = table.numbers(field, kind, table.units[field] or unit or "", optional)
    unknown = ~has_unit & (np.nan_to_num(values) != 0)
    if unknown.any():
        said = _("has no unit; state the file's units under `model.units`, as in {example}", example=_UNITS)
        if all(problem.message != said for problem in table.reader.problems):  # one key mends them all
            table.header_error(table.header[table.index[field]], said)
    return np.where(unknown, np.nan, values)
