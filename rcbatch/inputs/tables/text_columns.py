"""Columns of text, judged once for each different value. Most of them are blank, and then cost nothing."""

from collections.abc import Callable, Collection

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from rcbatch.mechanics.arrays import Mask
from rcbatch.model.coded import TEXT, Coded, arrow, is_blank


def distinct(values: pd.Series, rows: Mask | None = None) -> list[str]:
    """Of all rows or of some, in the order in which they first occur."""
    if not (len(values) if rows is None else rows.any()):
        return []
    if is_blank(values):
        return [""]
    cells = arrow(values.array)
    return list(pc.unique(cells if rows is None or rows.all() else cells.filter(rows)).to_pylist())


def among(values: pd.Series, *names: str) -> Mask:
    if not names or is_blank(values):
        return np.full(len(values), "" in names)
    cells, wanted = arrow(values.array), pa.array(names, pa.large_string())
    found = pc.is_in(cells, wanted) if len(names) > 1 or cells.null_count else pc.equal(cells, wanted[0])
    return np.asarray(found)


def flagged(values: pd.Series, fits: Callable[[str], object], known: Collection[str] | None = None) -> Mask:
    """`known` are the column's different values, if they are at hand."""
    return among(values, *filter(fits, distinct(values) if known is None else known))


def texts(values: pd.Series, function: Callable[[str], str], known: list[str] | None = None) -> pd.Series:
    given = distinct(values) if known is None else known
    made = list(map(function, given))
    if made == given and values.dtype == TEXT:
        return values.copy(deep=False)
    if len(set(made)) == 1:
        codes, made = np.zeros(len(values), dtype=np.int8), made[:1]
    else:
        codes = np.asarray(pc.index_in(arrow(values.array), pa.array(given, pa.large_string())))
    return pd.Series(Coded.chosen(made, codes).spelt(), values.index, copy=False)


def replaced(values: pd.Series, rows: Mask, other: str | pd.Series) -> pd.Series:
    return values.mask(rows, other) if rows.any() else values
