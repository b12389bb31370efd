"""Rounded numbers as text, four digits at a time. It is what Arrow writes, which has to search for the digits."""

import numpy as np
import pyarrow as pa

from rcbatch.mechanics.arrays import Array, Index
from rcbatch.model.coded import Coded
from rcbatch.model.tabular import DIGITS

_LEAST, _MOST = -4, 7
"""The powers of ten between which a number fits a slot."""
_POINT, _DECIMALS, _SLOT = 8, 15, 28
"""A slot has 8 bytes for the sign and the whole part, then the point, 15 decimals, and room for what ends the cell."""
_POWERS = 10.0 ** np.arange(_DECIMALS + 1)
_PLACES = np.arange(10_000)[:, None] // [1000, 100, 10, 1] % 10
_GROUPS = (_PLACES + ord("0")).astype(np.uint8).view(np.uint32).ravel()
"""The four characters of 0000 to 9999."""
_NEEDED = np.where(_PLACES > 0, np.arange(1, 5), -_SLOT).max(axis=1).astype(np.int8)
"""How many of them stand before the zeros at the end."""


def decimals(values: Array, end: str) -> tuple[Coded, Index]:
    """Each followed by `end`, and the places of those that are left out: too small, too large or not rounded."""
    size = np.abs(values)
    fits = (size >= 10.0**_LEAST) & (size < 10.0**_MOST)
    size = np.where(fits, size, 1)
    # In single precision the exponent may be one off. The number then fails the test below, or passes it rightly.
    exponent = np.floor(np.log10(size.astype(np.float32))).astype(np.intp).clip(_LEAST, _MOST - 1)
    scale, whole = _POWERS.take(DIGITS - 1 - exponent), np.floor(size)
    digits = np.rint(size * scale)
    fits &= digits / scale == size
    fraction = ((digits - whole * scale) * (_POWERS[-1] / scale)).astype(np.int64)

    slots, start = np.empty((len(values), _SLOT // 4), dtype=np.uint32), np.arange(len(values)) * _SLOT
    _write(whole.astype(np.int64), slots[:, : _POINT // 4])
    needed = _write(np.where(fits, fraction, 0), slots[:, _POINT // 4 : -1])
    text, first = slots.view(np.uint8).ravel(), start + _POINT - np.searchsorted(_POWERS[1:_MOST], whole, "right") - 1
    text[_POINT::_SLOT], text[first - 1], text[start + _POINT + needed] = ord("."), ord("-"), ord(end)
    # Every other cell is the waste between two numbers, so that nothing has to be moved.
    bounds = np.column_stack([first - (values < 0), start + _POINT + needed + 1]).ravel()
    words = pa.LargeStringArray.from_buffers(len(bounds) - 1, pa.py_buffer(bounds), pa.py_buffer(text))
    return Coded(2 * np.arange(len(values)), words), np.flatnonzero(~fits)


def _write(numbers: Index, groups: Index) -> Index:
    """Fills each row with a number's digits. Returns how many stand before the zeros at the end."""
    needed = np.zeros(len(numbers), dtype=np.int8)
    for i in reversed(range(groups.shape[1])):
        rest = numbers // 10_000
        group, numbers = numbers - rest * 10_000, rest
        groups[:, i] = _GROUPS.take(group)
        np.maximum(needed, _NEEDED.take(group) + 4 * i, out=needed)
    return needed
