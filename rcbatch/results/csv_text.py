"""Rows as the lines of a CSV file, as Arrow writes them. Spelling is the slow part, so a value is spelt only once."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from rcbatch.model.coded import Coded, characters
from rcbatch.results.decimals import decimals

_FEW_WORDS = 256
_QUOTE, _NOTHING = (pa.scalar(text, pa.large_string()) for text in ('"', ""))


def lines(columns: Sequence[Coded]) -> Any:
    """The bytes, with no header."""
    if not len(columns[0]):
        return b""
    parts: list[Coded] = []
    for i, column in enumerate(columns, 1):
        part = _spelt(column.trimmed(), "," if i < len(columns) else "\n")
        few = parts and len(parts[-1].words) * len(part.words) <= _FEW_WORDS
        parts.append(_paired(parts.pop(), part) if few else part)
    choice, first = np.empty((len(parts), len(columns[0])), dtype=np.int32), 0
    for own, part in zip(choice, parts, strict=True):
        np.add(part.codes, first, out=own, dtype=np.int32)
        first += len(part.words)
    words = pa.concat_arrays([part.words for part in parts])
    return characters(pc.take(words, choice.T.ravel(), boundscheck=False)).data


def _paired(left: Coded, right: Coded) -> Coded:
    """Two neighbours as one column, which is copied into the lines in one step."""
    a, b = np.divmod(np.arange(len(left.words) * len(right.words)), len(right.words))
    words = pc.binary_join_element_wise(left.words.take(a), right.words.take(b), _NOTHING)
    return Coded(left.codes.astype(np.int32) * len(right.words) + right.codes, words)


def _spelt(column: Coded, end: str) -> Coded:
    values = column.words
    if values.type != pa.float64() or len(values) <= _FEW_WORDS:
        return Coded(column.codes, _by_arrow(values, end))
    plain, odd = decimals(values.to_numpy(zero_copy_only=False), end)
    if not len(odd):
        return Coded(plain.codes[column.codes], plain.words)
    plain.codes[odd] = len(plain.words) + np.arange(len(odd))
    return Coded(plain.codes[column.codes], pa.concat_arrays([plain.words, _by_arrow(values.take(odd), end)]))


def _by_arrow(values: Any, end: str) -> Any:
    """Text is quoted, and a missing value is nothing."""
    cells = values.cast(pa.large_string())
    if values.type in (pa.string(), pa.large_string()):
        cells = pc.binary_join_element_wise(_QUOTE, pc.replace_substring(_inert(cells), '"', '""'), _QUOTE, _NOTHING)
    return pc.binary_join_element_wise(cells, _NOTHING, pa.scalar(end, pa.large_string()), null_handling="replace")


def _inert(cells: Any) -> Any:
    """An apostrophe keeps a spreadsheet from running text as a formula. A number, such as storey -1, needs none."""
    risky = pc.match_substring_regex(cells, r"^(?:\s*[-+=@]|[\t\r])")
    if not risky.true_count:
        return cells
    risky = pc.and_not(risky, pc.match_substring_regex(cells, r"^[-+]?\d+(?:\.\d+)?$"))
    return pc.if_else(risky, pc.utf8_replace_slice(cells, 0, 0, "'"), cells)
