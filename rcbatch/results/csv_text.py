"""Rows as the lines of a CSV file, as Arrow writes them. Spelling is the slow part, so a value is spelt only once."""

from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from rcbatch.model.coded import characters

_SAMPLE = 256


def lines(table: Any) -> Any:
    """The bytes, with no header."""
    if not len(table):
        return b""
    cells, choice, first = [], np.empty((table.num_columns, len(table)), dtype=np.int32), 0
    for i, column in enumerate(table.columns):
        values, codes = _distinct(column.chunk(0) if column.num_chunks == 1 else column.combine_chunks())
        cells.append(_spelt(values, "," if i < table.num_columns - 1 else "\n"))
        np.add(codes, first, out=choice[i], dtype=np.int32)
        first += len(values)
    return characters(pc.take(pa.concat_arrays(cells), choice.T.ravel(), boundscheck=False)).data


def _distinct(column: Any) -> tuple[Any, NDArray[Any]]:
    """Values, and which of them each row has."""
    if pa.types.is_dictionary(column.type):
        codes = column.indices.to_numpy()
        least = int(codes.min())
        return column.dictionary[least : int(codes.max()) + 1], codes - least
    # By their bits, since 0 and -0 are equal, but spelt apart.
    keys = column.view(pa.int64()) if column.type == pa.float64() else column
    if len(pc.unique(keys[:_SAMPLE])) > 0.9 * min(_SAMPLE, len(keys)):
        return column, np.arange(len(column))
    found = pc.dictionary_encode(keys, null_encoding="encode")
    return found.dictionary.view(column.type), found.indices.to_numpy()


def _spelt(values: Any, end: str) -> Any:
    """Text is quoted, and a missing value is nothing."""
    quote, nothing, ending = (pa.scalar(text, pa.large_string()) for text in ('"', "", end))
    cells = values.cast(pa.large_string())
    if values.type in (pa.string(), pa.large_string()):
        cells = pc.binary_join_element_wise(quote, pc.replace_substring(_inert(cells), '"', '""'), quote, nothing)
    return pc.binary_join_element_wise(cells, nothing, ending, null_handling="replace")


def _inert(cells: Any) -> Any:
    """An apostrophe keeps a spreadsheet from running text as a formula. A number, such as storey -1, needs none."""
    risky = pc.match_substring_regex(cells, r"^(?:\s*[-+=@]|[\t\r])")
    if not risky.true_count:
        return cells
    risky = pc.and_not(risky, pc.match_substring_regex(cells, r"^[-+]?\d+(?:\.\d+)?$"))
    return pc.if_else(risky, pc.utf8_replace_slice(cells, 0, 0, "'"), cells)
