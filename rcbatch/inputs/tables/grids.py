"""Files to grids of cells, whatever their format."""

from __future__ import annotations

import csv
import io
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import islice, zip_longest
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from rcbatch.inputs import limits, text
from rcbatch.inputs.tables import worksheet
from rcbatch.locale import Message, _
from rcbatch.mechanics.arrays import Array, Index
from rcbatch.model.coded import characters

HEAD_ROWS = 200
"""A header is looked for this far down."""
Row = tuple[int, Sequence[Any]]
"""A line number and its cells."""
Score = Callable[[Sequence[str]], int]
"""How many cells of a row are known headers."""
_DELIMITERS = ",;\t|"
_PLAIN = frozenset((str, float, int, bool, type(None)))
"""Any other cell of a workbook is a date, a time or a doubt."""


@dataclass(frozen=True)
class Column:
    text: Any
    """The trimmed cells, as an Arrow array."""
    typed: Array | None = None
    """The cells that the file stores as numbers, NaN for the others; None for a text file."""
    doubts: Mapping[int, str] = field(default_factory=dict)
    """By row, why a cell cannot be trusted and what to do about it. Such a cell is never empty text."""

    def take(self, rows: Index | slice) -> Column:
        doubts = {}
        if self.doubts:
            old = np.arange(len(self.text))[rows]
            doubts = {i: self.doubts[int(old[i])] for i in np.flatnonzero(np.isin(old, list(self.doubts))).tolist()}
        cells = self.text[rows] if isinstance(rows, slice) else self.text.take(rows)
        return Column(cells, None if self.typed is None else self.typed[rows], doubts)


@dataclass(frozen=True)
class Grid:
    columns: list[Column]
    lines: Index
    """The line of each row in the file. A very long run of empty rows leaves a gap."""
    merged: tuple[tuple[int, int, int, int], ...] = ()
    """First row, first column, last row and last column, from 0. The value is repeated down the first column."""
    outliers: tuple[tuple[int, int, str], ...] = ()
    """Line, column from 0 and text of the cells that lie too far from the rest to be held in the columns."""
    notes: tuple[tuple[int, str], ...] = ()
    """Column and text of the comments, and of the words that number formats show."""

    def head(self) -> list[tuple[str, ...]]:
        return list(zip(*(column.text[:HEAD_ROWS].to_pylist() for column in self.columns), strict=True))


@dataclass(frozen=True)
class Sheet:
    read: Callable[[], Grid]
    hidden: bool = False

    @cached_property
    def _grid(self) -> Grid:
        return self.read()

    def __call__(self) -> Grid:
        return self._grid


Sheets = dict[str, Sheet]
"""Each sheet is read when it is called for. A text file has one, with no name."""


def open_sheets(data: bytes, score: Score) -> Sheets:
    """The content decides the format, not the file's ending. Raises ValueError, and so may the sheets."""
    if data.startswith(b"PAR1"):
        return {"": Sheet(lambda: _parquet(data))}
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return _workbook(data)
    source = text.decode(data)
    return {"": Sheet(lambda: _delimited(source, score))}


def _delimited(source: str, score: Score) -> Grid:
    if source.count("\n") > limits.ROWS + HEAD_ROWS:  # the header and its titles are no rows of data
        raise ValueError(limits.exceeded(_("rows"), limits.ROWS))
    try:
        delimiter = _delimiter(source[:200_000].split("\n", HEAD_ROWS)[:HEAD_ROWS], score)
        return _regular(source, delimiter) or from_rows(_rows(source, delimiter))
    except csv.Error as error:
        raise ValueError(
            _("cannot be read as CSV ({reason}); look for a quote that is never closed", reason=str(error))
        ) from None


def _delimiter(head: Sequence[str], score: Score) -> str:
    """The one that gives the best header. One that does not occur gives rows of one cell, which score 1 at most."""

    def scores(delimiter: str) -> Iterator[int]:
        return (score(row[: limits.COLUMNS]) for row in csv.reader(head, delimiter=delimiter, skipinitialspace=True))

    present = [delimiter for delimiter in _DELIMITERS if any(delimiter in line for line in head)]
    if len(present) == 1 and any(found > 1 for found in scores(present[0])):
        return present[0]
    return max(_DELIMITERS, key=lambda delimiter: max(scores(delimiter), default=0))


def _rows(source: str, delimiter: str) -> Iterator[Row]:
    lines = (match[0] for match in re.finditer(r".*\n|.+", source))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=False)
    line = 1
    for row in reader:
        # A quote left open swallows the rows after it, and they would vanish into one cell.
        if reader.line_num > line and any(delimiter in cell.partition("\n")[2] for cell in row):
            raise ValueError(
                _("the quote opened on line {line} runs over the next rows; close it or remove it", line=line)
            )
        yield line, row
        line = reader.line_num + 1


def _regular(source: str, delimiter: str) -> Grid | None:
    """The same grid as from `_rows`, by Arrow's faster reader. None for quotes, blank lines or uneven rows."""
    width = source.count(delimiter, 0, max(source.find("\n"), 0)) + 1
    if '"' in source or not 1 < width <= limits.COLUMNS:
        return None
    names = list(map(str, range(width)))
    try:
        parts = pyarrow.csv.read_csv(
            _owned(source.encode()),
            pyarrow.csv.ReadOptions(use_threads=False, column_names=names),
            pyarrow.csv.ParseOptions(delimiter=delimiter),
            pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string())),
        ).columns
    except pa.ArrowInvalid:
        return None
    longest = max(pc.max(pc.binary_length(cells)).as_py() for cells in parts)
    lines = source.count("\n") + (not source.endswith("\n"))
    if len(parts[0]) != lines or longest >= csv.field_size_limit():
        return None
    # One by one, so that no more than a column is in memory twice.
    return Grid([Column(_trimmed(parts.pop(0).combine_chunks())) for _name in names], np.arange(1, lines + 1))


def _owned(data: bytes) -> Any:
    """A thread of Arrow's that lets go of Python's bytes while the interpreter exits aborts it (apache/arrow 34314)."""
    copy = pa.allocate_buffer(len(data))
    pa.FixedSizeBufferWriter(copy).write(data)
    return pa.BufferReader(copy)


def _trimmed(cells: Any) -> Any:
    signed = characters(cells).view(np.int8)  # the bytes beyond ASCII come out negative
    return cells if signed.min(initial=127) > ord(" ") else pc.utf8_trim_whitespace(cells)


def _text_column(cells: Sequence[str]) -> Column:
    return Column(_trimmed(pa.array(cells, pa.string())))


def _mixed_column(cells: Sequence[Any]) -> Column:
    typed = np.array([cell if type(cell) in (float, int) else np.nan for cell in cells], dtype=float)
    shown = ["" if c is None else f"{c:.15g}" if type(c) is float else str(c) for c in cells]
    doubts = {}
    if not _PLAIN.issuperset(map(type, cells)):
        odd = ((i, cell) for i, cell in enumerate(cells) if type(cell) not in _PLAIN)
        doubts = {i: (c if isinstance(c, worksheet.Doubt) else worksheet.date_cell(str(c))).why for i, c in odd}
    return Column(_text_column(shown).text, typed, doubts)


def from_rows(rows: Iterable[Row]) -> Grid:
    """Rows become Arrow columns a block at a time, so that a large file never exists as Python strings."""
    blocks: list[tuple[Index, list[Column]]] = []
    stream = iter(rows)
    while block := list(islice(stream, 20_000)):
        lines, cells = zip(*block, strict=True)
        if max(map(len, cells)) > limits.COLUMNS:
            cells = tuple(_clipped(row) for row in cells)
        blocks.append((np.array(lines), [_text_column(values) for values in zip_longest(*cells, fillvalue="")]))
    columns = []
    for i in range(max((len(block) for _lines, block in blocks), default=0)):
        parts = [block[i] if i < len(block) else _text_column([""] * len(lines)) for lines, block in blocks]
        columns.append(Column(pa.concat_arrays([part.text for part in parts])))
    return Grid(columns, np.concatenate([np.zeros(0, dtype=int), *(lines for lines, _block in blocks)]))


def _clipped(row: Sequence[Any]) -> Sequence[Any]:
    if any(cell != "" for cell in row[limits.COLUMNS :]):
        raise ValueError(limits.exceeded(_("columns"), limits.COLUMNS))
    return row[: limits.COLUMNS]


def _parquet(data: bytes) -> Grid:
    import pyarrow.parquet as pq

    try:
        file = pq.ParquetFile(_owned(data), pre_buffer=False)
        if file.metadata.num_rows > limits.ROWS or file.metadata.num_columns > limits.COLUMNS:
            raise ValueError(limits.exceeded(_("rows, or on {columns} columns", columns=limits.COLUMNS), limits.ROWS))
        table, columns = file.read(use_threads=False), []
        for name, chunks in zip(table.column_names, table.columns, strict=True):
            if not name.startswith("__index_level_"):
                values = chunks.combine_chunks()
                cells = _trimmed(pc.fill_null(values.cast(pa.string()), ""))
                numeric = pa.types.is_floating(values.type) or pa.types.is_integer(values.type)
                numeric = numeric or pa.types.is_decimal(values.type)
                typed = values.cast(pa.float64(), safe=False).to_numpy(zero_copy_only=False) if numeric else None
                header = pa.array([name.strip()], pa.string())
                typed = None if typed is None else np.r_[np.nan, typed]
                columns.append(Column(pa.concat_arrays([header, cells]), typed, _dates(values)))
    except (pa.ArrowException, OSError) as error:
        raise ValueError(_("cannot be read as Parquet ({reason})", reason=str(error)[:200])) from None
    return Grid(columns, np.arange(table.num_rows + 1))


def _dates(values: Any) -> dict[int, str]:
    if not pa.types.is_temporal(values.type):
        return {}
    why = _("the column is stored as dates or times; write it as text or as numbers")
    return dict.fromkeys((np.flatnonzero(np.asarray(values.is_valid())) + 1).tolist(), why)


def _guarded(action: Callable[[], Any]) -> Any:
    try:
        return action()
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic of the Rust reader is no Exception
        if isinstance(error, ValueError) and error.args and isinstance(error.args[0], Message):
            raise
        said = _("cannot be read as a workbook ({reason}); save it again, with no password", reason=str(error)[:200])
        raise ValueError(said) from None


def _workbook(data: bytes) -> Sheets:
    from rcbatch.inputs.tables import office_binary, office_xml, open_document

    book: worksheet.Workbook
    if data.startswith(b"PK"):
        archive = _guarded(lambda: zipfile.ZipFile(io.BytesIO(data)))
        if sum(entry.file_size for entry in archive.infolist()) > limits.WORKBOOK_BYTES:
            raise ValueError(limits.exceeded(_("the unpacked size of a workbook"), limits.WORKBOOK_BYTES, "bytes"))
        if "content.xml" in archive.namelist():
            book = _guarded(lambda: open_document.open_ods(archive))
        elif "xl/workbook.bin" in archive.namelist():
            book = _guarded(lambda: office_binary.open_xlsb(data))
        else:
            book = _guarded(lambda: office_xml.open_xlsx(data))
    else:
        book = _guarded(lambda: office_binary.open_xls(data))
    return {name: Sheet(partial(_laid_out, read), hidden) for name, (read, hidden) in book.items()}


def _laid_out(read: Callable[[], worksheet.Worksheet]) -> Grid:
    sheet = _guarded(read)
    rows, width = worksheet.rectangle(sheet)
    far = [
        (row + 1, i, worksheet.as_text(v))
        for i, cells in sheet.columns.items()
        if i >= width
        for row, v in cells.items()
    ]
    worksheet.fill_merged(sheet)
    return Grid(
        [_mixed_column(list(map(sheet.columns.pop(i, {}).get, rows))) for i in range(width)],
        np.array(rows, dtype=int) + 1,
        worksheet.merged_within(sheet, rows, width),
        tuple(sorted(cell for cell in far if cell[2])),
        tuple(sheet.notes),
    )
