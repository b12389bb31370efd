"""How columns become a table that users see."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from rcbatch.mechanics.arrays import Array
from rcbatch.model.coded import TEXT, Coded

DIGITS = 12
"""Significant digits that are kept. The solvers give fewer; the rest would only be noise in a diff."""
_POWERS = 10.0 ** np.arange(DIGITS + 201.0)
_IN_CACHE = 16_384  # numbers


def rounded(values: Array) -> Array:
    if values.ndim == 1 and len(values) > _IN_CACHE:
        return np.concatenate([rounded(values[i : i + _IN_CACHE]) for i in range(0, len(values), _IN_CACHE)])
    size = np.abs(values)
    exponent = np.floor(np.log10(np.where((size > 1e-200) & (size < np.inf), size, 1))).astype(np.intp)
    scale = _POWERS.take(DIGITS - 1 - exponent, mode="clip")
    return np.asarray(np.rint(values * scale) / scale + 0.0)


def frame(columns: Mapping[str, Any]) -> pd.DataFrame:
    """Columns may be arrays, lists or single values, or Coded."""

    def tidy(values: Any) -> Any:
        if isinstance(values, pd.api.extensions.ExtensionArray):
            return values
        if isinstance(values, Coded):
            return values.spelt()
        array = np.asarray(values)
        if array.dtype.kind in "OU":
            return Coded.of_array(array).spelt() if array.ndim else values
        return rounded(array) if array.dtype.kind == "f" else values

    return pd.DataFrame({key: tidy(values) for key, values in columns.items()}, copy=False)


def coded(values: Any) -> Coded:
    """What `frame` makes of an array or a Coded column, for Arrow. NaN is null."""
    if isinstance(values, Coded):
        return values
    return Coded.of_array(values, rounded) if values.dtype.kind == "f" else Coded.of_array(values)


def of_rows(rows: Sequence[Mapping[str, Any]], keys: Sequence[str] = ()) -> pd.DataFrame:
    """`keys` name the columns of a table that may have no rows."""
    return frame({key: [row[key] for row in rows] for key in keys or rows[0]})


def rows_of(table: pd.DataFrame, *keys: str) -> Iterator[tuple[Any, ...]]:
    """Far quicker than pandas' own ways, which take text from Arrow cell by cell."""
    return zip(*(table[key].to_numpy().tolist() for key in keys), strict=True)


def stacked(parts: Iterable[Mapping[str, Any]]) -> pd.DataFrame:
    """One table from several with the same columns."""
    spread = [dict(zip(part, np.broadcast_arrays(*part.values()), strict=True)) for part in parts]
    return frame({key: np.concatenate([part[key] for part in spread]) for key in spread[0]})


def concatenated(tables: Sequence[pd.DataFrame]) -> pd.DataFrame:
    """With the rows numbered anew. A single table keeps its memory."""
    return tables[0].reset_index(drop=True) if len(tables) == 1 else pd.concat(tables, ignore_index=True)


def typed(rows: Iterable[Sequence[Any]], kinds: Mapping[str, str]) -> pd.DataFrame:
    """Rows as they are, with the dtype of each column."""
    columns = list(zip(*rows, strict=True)) or [()] * len(kinds)
    made = {
        key: pd.array(values, dtype=TEXT) if kind == "str" else np.array(values, dtype=kind)
        for (key, kind), values in zip(kinds.items(), columns, strict=True)
    }
    return pd.DataFrame(made, copy=False)
