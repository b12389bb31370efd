"""What recurs in the page's data is sent once, and named by its place."""

from collections.abc import Hashable, Sequence
from typing import Any, Generic, TypeVar

import numpy as np
import pandas as pd

from rcbatch.mechanics.arrays import Index
from rcbatch.model.coded import firsts

T = TypeVar("T", bound=Hashable)


class Pool(Generic[T]):
    def __init__(self, *first: T) -> None:
        self._places = {item: i for i, item in enumerate(first)}

    def __call__(self, item: T) -> int:
        return self._places.setdefault(item, len(self._places))

    @property
    def items(self) -> list[T]:
        return list(self._places)


def distinct(columns: Sequence[Any]) -> tuple[Index, Index]:
    """Where each distinct row first occurs, and which of them each row is."""
    which, count = np.zeros(len(columns[0]), dtype=int), 1
    for column in columns:
        if count >= len(which):  # they all differ already
            break
        codes, values = pd.factorize(column, use_na_sentinel=False)
        if len(values) > 1:
            which, values = pd.factorize(which * len(values) + codes) if count > 1 else (codes, values)
            count = len(values)
    return firsts(which), which
