"""Tables as CSV and Parquet, some rows at a time, so that a large one is never whole in memory."""

import hashlib
import io
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.parquet

from rcbatch.engine.labels import Labelled
from rcbatch.model.coded import Coded
from rcbatch.model.tabular import coded
from rcbatch.results.csv_text import lines

_BLOCK_ROWS = 32_768
_MOST_THREADS = 4
_WITH_STATISTICS = ("member", "utilisation")
"""The columns that a query filters by. For all, the ranges would take a third of the time of a Parquet file."""
Block = tuple[Any, Any]
"""Some rows as an Arrow table, and as the lines of a CSV file."""


def write_tables(
    tables: Mapping[str, pd.DataFrame | Labelled], folder: Path, jobs: int, csv: bool = True
) -> dict[str, str]:
    """Returns the SHA-256 of each CSV file, by its name."""
    starts = {name: range(0, max(len(table), 1), _BLOCK_ROWS) for name, table in tables.items()}
    work = (partial(_block, rows, csv) for name, table in tables.items() for rows in _parts(table, starts[name]))
    digests, count = {}, min(jobs, _MOST_THREADS)
    with ThreadPoolExecutor(count) as threads:  # Arrow and numpy release the interpreter's lock
        blocks = _ahead(work, threads, count + 1) if count > 1 else (make() for make in work)
        for name in tables:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            digests[f"{name}.csv"] = _write(islice(blocks, len(starts[name])), folder, name, csv)
    return digests if csv else {}


def _parts(table: pd.DataFrame | Labelled, starts: range) -> Iterator[Callable[[], dict[str, Coded]]]:
    blocks = (slice(start, start + starts.step) for start in starts)
    if isinstance(table, Labelled):
        return (partial(_labelled, table, rows) for rows in blocks)
    whole = pa.Table.from_pandas(table, preserve_index=False, nthreads=1)
    return (partial(_sliced, whole, rows) for rows in blocks)


def _labelled(table: Labelled, rows: slice) -> dict[str, Coded]:
    return {key: coded(column) for key, column in table.part(rows).items()}


def _sliced(table: Any, rows: slice) -> dict[str, Coded]:
    def one(cells: Any) -> Coded:
        return Coded.of_array(cells.to_numpy()) if cells.type == pa.float64() else Coded.of_cells(cells)

    return {key: one(table[key][rows]) for key in table.column_names}


def _block(rows: Callable[[], dict[str, Coded]], csv: bool) -> Block:
    columns = rows()
    table = pa.table({key: column.words.take(column.codes) for key, column in columns.items()})
    return table, lines(list(columns.values())) if csv else b""


def _ahead(work: Iterable[Callable[[], Block]], threads: ThreadPoolExecutor, most: int) -> Iterator[Block]:
    started = deque[Future[Block]]()
    for make in work:
        started.append(threads.submit(make))
        if len(started) > most:
            yield started.popleft().result()
    while started:
        yield started.popleft().result()


def _write(blocks: Iterator[Block], folder: Path, name: str, csv: bool) -> str:
    digest, first = hashlib.sha256(), next(blocks)
    schema = first[0].schema
    words = [field.name for field in schema if field.type in (pa.string(), pa.large_string())]
    ranged = [key for key in _WITH_STATISTICS if key in schema.names]
    with (
        (folder / f"{name}.parquet").open("wb") as binary,
        pyarrow.parquet.ParquetWriter(binary, schema, use_dictionary=words, write_statistics=ranged) as parquet,
        (folder / f"{name}.csv").open("wb") if csv else io.BytesIO() as text,
    ):
        header = ",".join(schema.names).encode() + b"\n"
        text.write(header)
        digest.update(header)
        for table, spelt in chain([first], blocks):
            parquet.write_table(table)
            text.write(spelt)
            digest.update(spelt)
    return digest.hexdigest()
