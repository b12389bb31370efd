"""A grid with its header found: columns by name, as text or as numbers, with errors that point at the cell."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, cached_property, partial
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow.compute as pc

from rcbatch.errors import Problem
from rcbatch.inputs import limits, text, units
from rcbatch.inputs.reader import Place, Reader
from rcbatch.inputs.tables import advice, captions, dataframes, grids, numerals, sheets
from rcbatch.inputs.tables.grids import Column, Grid
from rcbatch.inputs.tables.heading import Heading, header_row, letter
from rcbatch.inputs.tables.margins import Block
from rcbatch.inputs.tables.table_schema import TableKeys
from rcbatch.inputs.tables.text_columns import distinct, flagged, texts
from rcbatch.inputs.tables.vocabulary import LENGTHS, measure
from rcbatch.inputs.tables.vocabulary import Vocabulary as Vocabulary
from rcbatch.locale import _, ngettext
from rcbatch.mechanics.arrays import Array, Index, Mask
from rcbatch.model.coded import TEXT, blank
from rcbatch.model.ledger import ColumnUse, SheetAccount

SHOWN = 10
"""Faulty cells reported one by one, for each column and kind of fault."""
_REMARKS = ("note", "notes", "comment", "comments", "commento", "commenti", "description", "descrizione", "remarks")
_SAMPLE = 100
_USUAL_LENGTH, _LONGEST = 20e3, 50e3
"""In mm. A bare length that would be shorter in its neighbours' unit is refused, or else warned of."""
Layout = Callable[[str], Grid | grids.Sheets | None] | None


def without_float_tail(name: str) -> str:
    """101 for the 101.0 that a spreadsheet made of it."""
    return re.sub(r"^(\d+)[.,]0$", r"\1", name) if ".0" in name or ",0" in name else name


def _as_slice(rows: Index) -> Index | slice:
    """Rising rows with no gap between them need no copy of their cells."""
    return slice(int(rows[0]), int(rows[-1]) + 1) if len(rows) and rows[-1] - rows[0] == len(rows) - 1 else rows


class Table:
    """Raises ValueError when the grid has no header."""

    def __init__(self, reader: Reader, file: str, sheet: str, grid: Grid, words: Vocabulary, keys: TableKeys) -> None:
        self.reader, self.file, self.sheet, self.keys, self.words = reader, file, sheet, keys, words
        self.name = f"{file} [{sheet}]" if sheet else file
        self._heading = heading = Heading(reader, self.name, grid, words, keys.ignore)
        self.header, self.header_line, self.index, self.units = (
            heading.header,
            heading.line,
            heading.index,
            heading.units,
        )
        self.title = " ".join(cell for row in heading.head[: heading.top] for cell in row if cell)
        self.notes, self._grid = grid.notes, grid
        self.bare: set[str] = set()
        """The columns in which a number was read with no unit."""
        self.legends: Callable[[], list[str]] = list
        """What the sheets that are not read say of units."""
        self.block = block = Block(heading)
        self.read, self.skipped = len(grid.lines) - heading.start, block.skipped
        rows = _as_slice(block.rows)
        self.columns, self.lines = [column.take(rows) for column in self._spread(grid)], grid.lines[rows]

    def _spread(self, grid: Grid) -> list[Column]:
        """A length merged across l0_x and l0_y is meant for both. A force merged across two stays an empty cell."""
        columns, lengths = list(grid.columns), {self.index[field] for field in LENGTHS if field in self}
        for i in sorted(i for i in lengths if i - 1 in lengths):
            rows = np.zeros(len(grid.lines), dtype=bool)
            for top, left, bottom, right in grid.merged:
                rows[top : bottom + 1] |= left < i <= right
            source, own = columns[i - 1], columns[i]
            if rows.any() and source.typed is not None and own.typed is not None:
                cells = pc.if_else(rows, source.text, own.text)
                columns[i] = Column(cells, np.where(rows, source.typed, own.typed), own.doubts)
        return columns

    @cached_property
    def titles(self) -> int:
        """How many of `asides` stand above the header."""
        return sum(bool(cell) for row in self._heading.head[: self._heading.top] for cell in row)

    @cached_property
    def asides(self) -> list[str]:
        """The text that is not read: the titles, then a sample of the other columns and of the rows outside."""
        heading, found = self._heading, list[str]()
        for i, column in enumerate(self._grid.columns):
            cells = (
                column.text.take(self.block.outside)
                if i in self.index.values()
                else column.text[heading.top + (i in self.block.columns) :]
            )
            found += [] if i in heading.ignored else pc.unique(cells)[:_SAMPLE].to_pylist()
        titles = (cell for row in heading.head[: heading.top] for cell in row)
        return [cell[: limits.TEXT] for cell in (*titles, *found) if cell]

    @cached_property
    def unread_text(self) -> dict[str, list[str]]:
        """A sample of each unknown column, by its header."""
        return {self.header[i]: pc.unique(self.columns[i].text)[:_SAMPLE].to_pylist() for i in self._unknown()}

    def account(self) -> SheetAccount:
        fields, uses = {i: field for field, i in self.index.items()}, []
        for i in self.block.columns:
            field = fields.get(i, "")
            unit = self.units[field] if units.is_unit(self.units.get(field, "")) else ""
            uses.append(
                ColumnUse(letter(i), self.header[i], field, unit, "" if field else self._excuse(i) or _("not known"))
            )
        cells, unread = dict(+self.block.cells), tuple(self.block.unread)
        return SheetAccount(self.file, self.sheet, self.read, {}, self.header_line, tuple(uses), cells, unread)

    def _excuse(self, i: int) -> str:
        """Why a column needs no reading."""
        if i in self._heading.ignored:
            return _("listed under `ignore`")
        if text.fold(self.header[i]) in _REMARKS:
            return _("remarks")
        if self.words.is_known(self.header[i]) or i in self._heading.counters:
            return _("not needed")
        return _("empty") if numerals.is_empty(self.columns[i]).all() else ""

    def _unknown(self) -> list[int]:
        return [i for i in self.block.columns if i not in self.index.values() and not self._excuse(i)]

    def _is_numeric(self, i: int) -> bool:
        return bool(numerals.is_number(self.columns[i]).any())

    def __contains__(self, field: str) -> bool:
        return field in self.index

    def alone(self, field: str) -> Mask:
        """The rows in which no other column that is read has a value."""
        others = [numerals.is_empty(self.columns[i]) for other, i in self.index.items() if other != field]
        return np.asarray(np.logical_and.reduce(others) & ~numerals.is_empty(self.columns[self.index[field]]))

    def header_error(self, header: str, message: str) -> None:
        self._heading.error(header, message)

    def errors(self, faulty: Mask, column: str | int, message: Callable[[str], str]) -> None:
        """Report rows, with a message made from each one's cell."""
        i = self.index[column] if isinstance(column, str) else column
        self._report(np.flatnonzero(faulty).tolist(), i, lambda row: message(self._cell(i, row)))

    def _cell(self, i: int, row: int) -> str:
        return str(self.columns[i].text[row].as_py()[:80])

    def _report(self, rows: Sequence[int], i: int, message: Callable[[int], str]) -> None:
        key = (
            _("column '{header}'", header=self.header[i]) if self.header[i] else _("column {letter}", letter=letter(i))
        )
        for count, row in enumerate(rows[:SHOWN], 1):
            said = message(row)
            if count == SHOWN < len(rows):
                said = ngettext(
                    "{message} ({n} more row is alike)",
                    "{message} ({n} more rows are alike)",
                    len(rows) - SHOWN,
                    message=said,
                )
            self.reader.problems.append(Problem(self.name, int(self.lines[row]), key, said))

    def _refuse_doubts(self, field: str) -> Mask:
        """The cells that only look like values."""
        doubts = self.columns[self.index[field]].doubts
        self._report(sorted(doubts), self.index[field], doubts.__getitem__)
        found = np.zeros(len(self.lines), dtype=bool)
        found[list(doubts)] = True
        return found

    def unread_numeric(self) -> list[str]:
        """The headers of the columns that hold numbers, and are neither read nor under `ignore`."""
        return [self.header[i] for i in self._unknown() if self._is_numeric(i)]

    def refuse_unknown_columns(self, strict: bool) -> None:
        """A force under a misspelt header must not be lost. Unless `strict`, the caller judges `unread_numeric`."""
        for i in self._unknown() if strict else ():
            header = self.header[i]
            if self._is_numeric(i) or advice.nearest(header, self.words):
                self.header_error(header, advice.unknown_column(header, self.words, self.index))
            else:
                said = _("{table}: column '{header}' is not known and was not read", table=self.name, header=header)
                self.reader.warnings.append(said)

    def text(self, field: str) -> pd.Series:
        """Empty text where the column is absent."""
        if field not in self:
            return self._blank.copy(deep=False)
        if field != "element":  # it only tells rows apart, which a 1-1 that became a date still does
            self._refuse_doubts(field)
        given = pd.Series(pd.array(self.columns[self.index[field]].text, dtype=TEXT), copy=False)
        known = distinct(given)
        cells = texts(given, text.name, known)
        too_long = flagged(given, lambda cell: len(text.name(cell)) > limits.TEXT, known)
        self.errors(
            too_long, field, lambda cell: limits.exceeded(_("the length of a name"), limits.TEXT, _("characters"))
        )
        return cells

    @cached_property
    def _blank(self) -> pd.Series:
        return pd.Series(blank(len(self.lines)), copy=False)

    @property
    def _measured(self) -> list[Column]:
        return [self.columns[i] for field, i in self.index.items() if measure(field) or field in self.words.numeric]

    @cached_property
    def decimal(self) -> str | None:
        return self.keys.decimal or numerals.decimal_mark(self._measured)

    def numbers(self, field: str, kind: str, unit: str, optional: bool = False) -> tuple[Array, Mask]:
        """The column in the standard unit of its kind, and which cells had a unit of their own or `unit`."""
        column = self.columns[self.index[field]]
        values, cell_units = numerals.parse(column, self.decimal or ".")
        empty, doubted = numerals.is_empty(column), self._refuse_doubts(field)
        unclear = self._unclear(field, values, doubted)
        self.errors(
            empty & ~self._subtitles(empty) & (not optional),
            field,
            lambda cell: _("the cell is empty; fill in its value"),
        )
        wrong = ~(np.abs(values) <= units.LARGEST) & ~empty & ~unclear & ~doubted
        self.errors(wrong, field, lambda cell: advice.not_a_number(cell, self.decimal))
        wrong |= doubted
        factors = np.ones(len(values))
        try:
            factors *= units.factor(unit, kind) if unit else 1
        except ValueError as error:
            self.header_error(self.header[self.index[field]], str(error))
        has_unit = np.full(len(values), bool(unit))
        for own in pc.unique(cell_units.filter(~wrong)).to_pylist()[:200] if cell_units is not None else ():
            rows = np.asarray(pc.equal(cell_units, own)) & ~wrong & bool(own)
            try:
                factors[rows], has_unit[rows] = units.factor(own, kind) if rows.any() else 1, True
            except ValueError as error:
                self.errors(rows, field, lambda cell, said=str(error): said)  # type: ignore[misc]
        values = np.where(wrong, np.nan, values) * factors
        if not has_unit.all():
            self.bare.add(field)
        if field in LENGTHS and self._doubt_bare_lengths(field, values[~has_unit]):
            values = np.where(has_unit, values, np.nan)
        return values, has_unit

    def _subtitles(self, empty: Mask) -> Mask:
        """Such a row of a force table gets one error of its own, not one for each force."""
        key = next(field for field in self.words.required[0] if field in self)
        return self.alone(key) if self.words.forces and empty.any() else np.zeros_like(empty)

    def _unclear(self, field: str, values: Array, doubted: Mask) -> Mask:
        """Refuses numbers that read two ways, and warns of those that only other cells' marks decide."""
        i = self.index[field]
        if self.decimal is None:
            unclear = numerals.ambiguous(self.columns[i]) & ~doubted
            self.errors(unclear, field, advice.ambiguous)
            return unclear
        if not self.keys.decimal and numerals.has_long_tail(self.columns[i], self.decimal) and not self._three_decimals:
            # From 100 kN up, thousands would be beyond any member.
            small = (np.abs(values) < 100) | (text.fold(self.units[field]) not in ("", "kn", "knm"))
            doubtful = numerals.maybe_thousands(self.columns[i], self.decimal) & small
            if doubtful.any() and self.units[field] != "m" and measure(field) != "number" and field != "w_max":
                row = int(doubtful.argmax())
                self._heading.warn(
                    int(self.lines[row]), advice.maybe_thousands(self._cell(i, row), self.header[i], values[row])
                )
        return np.zeros_like(doubted)

    @cached_property
    def _three_decimals(self) -> bool:
        return numerals.shows_three_decimals(self._measured, self.decimal or ".")

    def _doubt_bare_lengths(self, field: str, bare: Array) -> bool:
        """A bare length is in mm, unless it would make sense in the unit of its neighbours. True if it is refused."""
        stated = {self.units[other] for other in LENGTHS if other in self}
        for column in (self.columns[self.index[other]] for other in LENGTHS if other in self):
            if (own := numerals.parse(column, self.decimal or ".")[1]) is not None:
                stated.update(pc.unique(own).to_pylist())
        others = sorted((units.factor(unit, "length"), unit) for unit in stated if units.kind_of(unit) == "length")
        factor, unit = next((other for other in others if other[0] != 1), (np.inf, ""))
        shortest, header = factor * bare[bare > 0].min(initial=np.inf), self.header[self.index[field]]
        if shortest < _USUAL_LENGTH:
            self.header_error(
                header, _("has no unit, while other lengths are in {unit}; write its unit in the header", unit=unit)
            )
        elif shortest <= _LONGEST:
            said = _(
                "column '{header}' has no unit and was read in mm, while other lengths are in {unit}",
                header=header,
                unit=unit,
            )
            self._heading.warn(self.header_line, said)
        return bool(shortest < _USUAL_LENGTH)


def _legends(reading: sheets.Reading) -> list[str]:
    found: list[str] = []
    for name, sheet in reading.others.items():
        with suppress(ValueError):  # the ledger reports a sheet that cannot be read
            head = [] if reading.passes_over(name) else sheet.read().head()
            found += captions.legends(head) if header_row(head, reading.words) is None else ()
    return found


def _sheets(reader: Reader, path: Path, words: Vocabulary, layout: Layout) -> grids.Sheets:
    """Raises ValueError."""
    if (file := reader.name_of(path)) in reader.dataframes:
        grid = dataframes.grid(reader.dataframes[file], words)
        reader.hashes[file] = dataframes.digest(grid)
        return {"": grids.Sheet(lambda: grid)}
    data = reader.read(path, limits.TABLE_BYTES, _("the size of a table"))
    found = reader.workbooks.get(file) or grids.open_sheets(data, lambda row: len(words.found(row)))
    if "" in found and layout and not data.startswith(b"PAR1"):
        own = layout(text.decode(data))
        return {"": grids.Sheet(partial(replace, own))} if isinstance(own, Grid) else own or found
    return found


def open_tables(
    reader: Reader,
    keys: TableKeys,
    place: Place,
    words: Vocabulary,
    usual: Sequence[str] = (),
    layout: Layout = None,
) -> Iterator[Table]:
    """The tables that an entry names. `usual` are patterns of the sheets that a program writes, best first.

    `layout` reads a program's own text, and gives None for any other. Of several tables, the wanted one has no name.
    """
    for path in reader.files(keys.file, place / "file"):
        yield from _tables_in(reader, path, keys, place, words, usual, layout)


def _tables_in(
    reader: Reader, path: Path, keys: TableKeys, place: Place, words: Vocabulary, usual: Sequence[str], layout: Layout
) -> list[Table]:
    """The file's own text is let go of on return."""
    file = where = reader.name_of(path)
    try:
        found = _sheets(reader, path, words, layout)
        chosen = sheets.choose(found, words, keys, usual)
        others = {name: grids.Sheet(sheet.read, sheet.hidden) for name, sheet in found.items() if name not in chosen}
        reading, tables = sheets.Reading(file, words, keys, chosen, others, bool(usual)), []
        legends = cache(partial(_legends, reading))
        for name in chosen:
            where = f"{file} [{name}]" if name and len(found) > 1 else file
            tables.append(table := Table(reader, file, name, found[name](), words, keys))
            table.legends = legends
            reading.tables.append((table.account(), table.skipped, table.block.likeness))
            if found[name].hidden and name.casefold() not in map(str.casefold, keys.sheet):
                said = _(
                    "{file}: sheet '{sheet}' is hidden and was read; if that is meant, name it under `sheet`",
                    file=file,
                    sheet=name,
                )
                reader.warnings.append(said)
    except ValueError as error:
        reader.error(place / "file", _("{place}: {message}", place=where, message=str(error)))
        return []
    reader.opened.append(reading)
    return tables
