"""The block of cells that is the table, and the fate of every cell above it, beside it and below it."""

import re
from collections import Counter
from collections.abc import Iterable

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from rcbatch.errors import Problem
from rcbatch.inputs.tables import captions, numerals
from rcbatch.inputs.tables.heading import Heading, letter
from rcbatch.inputs.tables.likeness import Likeness, shape
from rcbatch.inputs.tables.vocabulary import MAIN_FORCES, measure
from rcbatch.locale import _, ngettext
from rcbatch.mechanics.arrays import Index, Mask
from rcbatch.model.ledger import Unread

_SAMPLE = 500


class Block:
    """`rows` and `columns` are those of the grid that hold the table. Reports what lies outside and could matter."""

    def __init__(self, heading: Heading) -> None:
        self.heading, self.grid = heading, heading.grid
        self.filled = [~numerals.is_empty(column) for column in self.grid.columns]
        self.unread: list[Unread] = []
        self.cells: Counter[str] = Counter()
        self.rows, self.skipped = self._rows()
        self.columns = self._columns()
        self.likeness = self._likeness()
        self._above()
        self._beside()
        self._outliers()
        self._count()

    def _rows(self) -> tuple[Index, Counter[str]]:
        heading, start = self.heading, self.heading.start
        read = list(heading.index.values())
        anything = np.logical_or.reduce([filled[start:] for filled in self.filled])
        inside = np.logical_or.reduce([self.filled[i][start:] for i in read])
        repeated = np.logical_or.reduce([self._like(row, inside) for row in (heading.top, *heading.unit_rows)])
        inside &= ~self._footnotes(inside)
        self.repeated = start + np.flatnonzero(repeated)
        self.outside = start + np.flatnonzero(anything & ~inside)
        counts: dict[str, int] = {
            _("empty row"): int((~anything).sum()),
            _("repeated header"): len(self.repeated),
            _("row outside the table"): len(self.outside),
        }
        return start + np.flatnonzero(inside & ~repeated), +Counter(counts)

    def _like(self, row: int, same: Mask) -> Mask:
        """Those of the rows below the heading that repeat one of its own."""
        for i in self.heading.index.values():
            if same.any():
                cell = pa.scalar(self.heading.head[row][i], pa.string())
                same = same & np.asarray(pc.equal(self.grid.columns[i].text[self.heading.start :], cell))
        return same

    def _footnotes(self, inside: Mask) -> Mask:
        """Sentences below the last force, past an empty row. One that names a unit is left to be refused."""
        heading, start, found = self.heading, self.heading.start, np.zeros_like(inside)
        counts = sum((self.filled[i][start:] for i in heading.index.values()), np.zeros(len(inside), np.int16))
        last = np.flatnonzero(counts > 1)
        if not heading.words.forces or not len(last) or inside[last[-1] + 1 :][:1].any():
            return found
        for row in last[-1] + np.flatnonzero(counts[last[-1] :] == 1)[:_SAMPLE]:
            cell = "".join(self.grid.columns[i].text[start + row].as_py() for i in heading.index.values())
            prose = len(re.findall(r"[^\W\d_]{2,}", cell)) > 2
            found[row] = prose and all(
                mention.factor == 1 or mention.kind == "length" for mention in captions.mentions(cell)
            )
        return found

    def _dense(self, i: int) -> bool:
        return bool(2 * self.filled[i][self.rows].sum() > len(self.rows))

    def _columns(self) -> list[int]:
        """Past an empty column, a label with a few cells below it is a side calculation and not a column."""
        heading = self.heading
        gaps = [i for i, filled in enumerate(self.filled) if not filled[heading.top :].any()]
        left = max((i for i in gaps if i < min(heading.index.values())), default=-1)
        right = min((i for i in gaps if i > max(heading.index.values())), default=len(self.filled))
        named = [i for i, cell in enumerate(heading.header) if cell]
        if all(left < i < right for i in named):
            return named
        # A side calculation that starts on the header's row has a value there, to the right of its label.
        values = numerals.are_numbers(heading.header)
        aside = values | np.r_[values[1:], False]
        return [
            i
            for i in named
            if left < i < right
            or i in heading.ignored
            or (self._dense(i) and not (aside[i] and self._is_pair(i, values)))
        ]

    def _is_pair(self, i: int, values: Mask) -> bool:
        """Whether a column is one of a list of labels and values, such as fcd | 14.17."""
        label = i - 1 if values[i] else i
        return (
            label >= 0 and bool(self.heading.header[label]) and not numerals.is_number(self.grid.columns[label]).any()
        )

    def _likeness(self) -> Likeness:
        index, needed = self.heading.index, {field for group in self.heading.words.expected for field in group}
        labels = {
            i: frozenset(self.grid.columns[i].text.take(self.rows[:_SAMPLE]).to_pylist()) - {""}
            for field, i in index.items()
            if field in needed and not measure(field)
        }
        forces = tuple(index[field] for field in self.heading.words.forces if field in index)
        return Likeness(labels, forces, tuple(index.values()))

    def _address(self, rows: Iterable[int] | Index, columns: Iterable[int]) -> str:
        lines, across = self.grid.lines[np.array(list(rows))], list(columns)
        first, last = f"{letter(min(across))}{lines.min()}", f"{letter(max(across))}{lines.max()}"
        return first if first == last else f"{first}:{last}"

    def _error(self, row: int, key: str, message: str) -> None:
        self.heading.reader.problems.append(Problem(self.heading.name, int(self.grid.lines[row]), key, message))

    def _above(self) -> None:
        heading, like = self.heading, self.likeness
        sure, likely = list[int](), list[int]()
        for row in (row for row in range(heading.top) if row not in heading.unit_rows and any(heading.head[row])):
            cells = heading.head[row]
            numbers = numerals.are_numbers(cells)
            labelled = all(cells[i] for i in like.labels) and numbers[list(like.forces)].any()
            # A title block alternates labels and values; forces stand side by side.
            in_a_run = (numbers[1:] & numbers[:-1]).any() or numbers[list(like.forces)].sum() > 1
            pairs = numbers[[i for i, cell in enumerate(cells) if cell]]
            title = not pairs[::2].any() and not any(like.resembles_a_member(cell) for cell in cells)
            if like.fits(cells):
                (sure if like.forces else likely).append(row)
            elif ((labelled or in_a_run) and not (title and pairs[1::2].all() and len(pairs) > 3)) or like.recognises(
                cells
            ):
                likely.append(row)
            else:
                self.cells["title"] += sum(map(bool, cells))
        for rows in filter(None, (sure, likely)):
            across = [i for row in rows for i, cell in enumerate(heading.head[row]) if cell]
            address = self._address(rows, across)
            self.unread.append(Unread(address, len(across), _("above the header")))
            said = _(
                "cells {address} look like data but stand above the header on line {line}, and were not read; "
                "move them below it",
                address=address,
                line=heading.line,
            )
            if rows is sure:
                self._error(rows[0], "", said)
            else:
                heading.warn(int(self.grid.lines[rows[0]]), said)

    def _beside(self) -> None:
        """Neighbouring columns of stray cells are reported together."""
        heading = self.heading
        body = (
            np.setdiff1d(np.arange(heading.top, len(self.grid.lines)), self.repeated)
            if len(self.columns) < len(self.filled)
            else self.outside
        )
        apart = np.union1d(
            self.outside, np.setdiff1d(np.arange(heading.top + 1, heading.start), heading.unit_rows)
        ).astype(int)
        groups: list[dict[int, Index]] = []
        for i, filled in enumerate(self.filled):
            rows = apart if i in self.columns else body
            if not len(rows := rows[filled[rows]]):
                continue
            if i in heading.ignored or (i not in self.columns and self._numbers_the_rows(i, rows)):
                self.cells["skipped"] += len(rows)
            elif i not in self.columns and self._lost_its_header(i):
                self.unread.append(Unread(self._address(rows[[0, -1]], [i]), len(rows), _("under no header")))
            elif groups and i - 1 in groups[-1]:
                groups[-1][i] = rows
            else:
                groups.append({i: rows})
        for group in groups:
            address = self._address((row for rows in group.values() for row in rows[[0, -1]]), group)
            count = sum(map(len, group.values()))
            self.unread.append(Unread(address, count, _("outside the table")))
            if any(self._could_matter(i, rows) for i, rows in group.items()):
                self._warn_outside(int(self.grid.lines[min(rows[0] for rows in group.values())]), address, count)

    def _warn_outside(self, line: int, address: str, count: int) -> None:
        said = ngettext(
            "cell {address} is outside the table and was not read",
            "{n} cells in {address} are outside the table and were not read",
            count,
            address=address,
        )
        self.heading.warn(line, said)

    def _could_matter(self, i: int, rows: Index) -> bool:
        column = self.grid.columns[i].take(rows)
        if column.doubts or numerals.is_number(column).any():
            return True
        cells, names = (
            pc.unique(column.text).to_pylist()[:_SAMPLE],
            self.likeness.labels.get(self.heading.key, frozenset()),
        )
        a_name = {shape(name) for name in names if re.search(r"\d", name)}
        return any(
            cell in names or shape(cell) in a_name or any(m.factor != 1 for m in captions.mentions(cell))
            for cell in cells
        )

    def _numbers_the_rows(self, i: int, rows: Index) -> bool:
        """The index that pandas writes to the left of a table."""
        if i > self.columns[0] or not np.array_equal(rows, self.rows):
            return False
        values = numerals.parse(self.grid.columns[i].take(rows), ".")[0]
        return bool(values[0] in (0, 1) and (np.diff(values) == 1).all())

    def _lost_its_header(self, i: int) -> bool:
        """Refuses cells that touch the table, if a stray separator may have pushed them or they may be its forces."""
        heading, column = self.heading, self.grid.columns[i]
        if heading.header[i] or i - 1 not in self.columns:
            return False
        stray = self.filled[i][self.rows]
        numbers = numerals.is_number(column.take(self.rows))
        if column.typed is None:
            after_a_force = i - 1 in self.likeness.forces and i > self.columns[-1]
            stray = numbers if after_a_force else stray
            advice = _("if a decimal comma split a number, quote the numbers or separate with semicolons")
        else:
            merged = any(top <= heading.top <= end and left < i <= right for top, left, end, right in self.grid.merged)
            absent = bool(self.likeness.forces) and not heading.index.keys() >= set(MAIN_FORCES)
            stray = numbers & (merged or (absent and self._dense(i)))
            advice = _("give the column a header if it holds data; a side calculation needs an empty column before it")
        if stray.any():
            row = int(self.rows[stray.argmax()])
            said = _(
                "'{cell}' stands under no header (cells {address}); {advice}",
                cell=column.text[row].as_py()[:80],
                address=self._address(self.rows[stray][[0, -1]], [i]),
                advice=advice,
            )
            self._error(row, _("column {letter}", letter=letter(i)), said)
        return bool(stray.any())

    def _outliers(self) -> None:
        if far := self.grid.outliers:
            addresses = [f"{letter(column)}{line}" for line, column, cell in far]
            shown = ", ".join(addresses[:10]) + (", …" if addresses[10:] else "")
            self.unread.append(Unread(shown, len(far), _("far from the table")))
            self._warn_outside(far[0][0], shown, len(far))

    def _count(self) -> None:
        heading = self.heading
        above = [row for row in heading.unit_rows if row < heading.top]
        below = [row for row in heading.unit_rows if row > heading.top]
        for i, filled in enumerate(self.filled):
            self.cells["unit"] += int(filled[above].sum())
            self.cells["header"] += int(filled[self.repeated].sum())
            if i in self.columns:
                self.cells["header"] += 1
                self.cells["unit"] += int(filled[below].sum())
                self.cells["used" if i in heading.index.values() else "skipped"] += int(
                    np.count_nonzero(filled[self.rows])
                )
        self.cells["unread"] = sum(unread.cells for unread in self.unread)
