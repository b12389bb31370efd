"""Columns that repeat a few words or values, as a number for each row."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from rcbatch.mechanics.arrays import Index

TEXT = pd.StringDtype("pyarrow", np.nan)
"""What pandas calls `str`."""
_SAMPLE = 256


@dataclass(frozen=True, eq=False)
class Coded:
    codes: NDArray[Any]
    words: Any
    """An Arrow array."""

    @classmethod
    def chosen(cls, words: Sequence[str], codes: NDArray[Any]) -> Coded:
        return cls(codes, pa.array(words, pa.large_string()))

    @classmethod
    def of(cls, text: pd.Series) -> Coded:
        """The words come in the order in which they first occur."""
        if is_blank(text):
            return cls.chosen([""][: len(text)], np.zeros(len(text), dtype=np.int8))
        return cls.of_cells(arrow(text.array))

    @classmethod
    def of_cells(cls, cells: Any) -> Coded:
        """From a chunked Arrow array."""
        found = pc.dictionary_encode(cells, null_encoding="encode").combine_chunks()
        return cls(found.indices.to_numpy(), found.dictionary)

    @classmethod
    def of_array(cls, values: NDArray[Any], tidy: Callable[[Any], Any] = np.asarray) -> Coded:
        """From numbers, which are passed through `tidy`, or from text. A word may be listed more than once."""
        if values.dtype.kind == "U":
            values = values.astype(object)
        # Numbers by their bits, since 0 and -0 are equal but spelt apart; text by its address, which is quick to hash.
        keys = np.frombuffer(values.tobytes(), f"u{values.itemsize}")
        if len(pd.unique(keys[:_SAMPLE])) > 0.9 * _SAMPLE:
            codes: Index = np.arange(len(keys))
        else:
            codes = numbered(keys)
            values = values[firsts(codes)]
        if values.dtype != object:
            return cls(codes, pa.array(tidy(values), from_pandas=True))
        try:
            return cls(codes, pa.array(values, pa.large_string(), from_pandas=True))
        except pa.ArrowTypeError:  # numbers among the text
            return cls(codes, arrow(pd.array(values, dtype=TEXT)).combine_chunks())

    def trimmed(self) -> Coded:
        """Without the words before the first that is used, and after the last."""
        least, most = int(self.codes.min()), int(self.codes.max())
        return Coded(self.codes - least if least else self.codes, self.words[least : most + 1])

    def compact(self) -> Coded:
        return Coded(self.codes.astype(np.min_scalar_type(-len(self.words) - 1)), self.words)

    def __len__(self) -> int:
        return len(self.codes)

    def at(self, rows: Index) -> Coded:
        """Row -1 is empty text."""
        if rows.min(initial=0) >= 0:
            return Coded(self.codes[rows], self.words)
        codes = np.full(len(rows), len(self.words))
        codes[rows >= 0] = self.codes[rows[rows >= 0]]
        return Coded(codes, pa.concat_arrays([self.words, pa.array([""], self.words.type)]))

    def objects(self) -> NDArray[np.object_]:
        return np.asarray(self.words.take(self.codes).to_numpy(zero_copy_only=False))

    def spelt(self) -> Any:
        """As a column of a DataFrame."""
        if len(self.words) == 1 and self.words[0].as_py() == "":
            return blank(len(self))
        return pd.array(self.words.take(self.codes), dtype=TEXT)


def numbered(keys: NDArray[Any]) -> Index:
    """From 0, in the order in which they first occur. Tables mostly come in that order, and then need no hashing."""
    if (keys[1:] >= keys[:-1]).all():
        codes = np.zeros(len(keys), dtype=int)
        np.cumsum(keys[1:] != keys[:-1], out=codes[1:])
        return codes
    return np.asarray(pd.factorize(keys)[0])


def firsts(codes: NDArray[Any]) -> Index:
    """The first row of each code, where they rise in the order in which they first occur."""
    highest = np.maximum.accumulate(codes)
    return np.searchsorted(highest, np.arange(int(highest[-1]) + 1 if len(codes) else 0, dtype=codes.dtype))


def arrow(text: Any) -> Any:
    """The chunks behind pandas' array of text."""
    return (text if text.dtype == TEXT else pd.array(text, dtype=TEXT)).__arrow_array__()


def blank(size: int) -> Any:
    """A column of empty text. The system gives memory for zeros only when they are changed, so it takes none."""
    cells = pa.LargeStringArray.from_buffers(size, pa.py_buffer(np.zeros(size + 1, np.int64)), pa.py_buffer(b""))
    return pd.array(cells, dtype=TEXT)


def is_blank(text: pd.Series) -> bool:
    """Whether every cell is empty text, without looking at each."""
    return not any(cells.null_count or len(characters(cells)) for cells in arrow(text.array).chunks)


def characters(cells: Any) -> NDArray[np.uint8]:
    """The bytes of an Arrow array of text, which keeps its cells end to end."""
    _valid, offsets, data = cells.buffers()
    if not (len(cells) and data):
        return np.zeros(0, np.uint8)
    kind = np.int64 if cells.type == pa.large_string() else np.int32
    ends = np.frombuffer(offsets, kind, cells.offset + len(cells) + 1)
    return np.frombuffer(data, np.uint8)[ends[cells.offset] : ends[-1]]
