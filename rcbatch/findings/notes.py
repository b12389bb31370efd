"""What a check can say beside its numbers, of a row or of a member. A check keeps its own notes in its module."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from rcbatch.locale import _
from rcbatch.mechanics.arrays import Array, Index, Mask

SEPARATOR = "; "
_UNITS = dict.fromkeys(("l0", "length", "critical_length", "shear_span", "cover_tolerance", "aggregate_size"), "mm")
_UNITS |= {"shear_angle": "°"}


@dataclass(frozen=True)
class Note:
    text: str

    def where(self, rows: Mask | bool) -> Notes:
        """Of some rows of a check's table."""
        mask = np.asarray(rows, dtype=bool)
        return Notes({self: mask} if mask.any() else {}, len(mask) if mask.ndim else None)

    def of(self, members: Mask | bool = True, values: Array | None = None) -> Statement:
        """Of some members of a batch, whatever their rows say."""
        return Statement(self, members, values)

    def only_if(self, holds: Any = True) -> frozenset[Note]:
        """Of one Rule."""
        return frozenset([self] if holds else [])


class Gap(Note):
    """Why something could not be checked, and the key that settles it. It leaves a fail, but never a pass."""


class Remark(Note):
    """It changes nothing."""


class Reported(Remark):
    """The row gives a capacity with no demand. It is in no verdict, and counts as no check of its member."""


@dataclass(frozen=True)
class LeftOut(Note):
    """Why a rule that applies is outside this run. It changes no status, but stands beside the verdict."""

    subject: str = ""
    """What `coverage` calls it. Empty for the check as a whole, and then a Gap if the project names the check."""


@dataclass(frozen=True)
class Assumed(Note):
    """Why a default shaped a result."""

    key: str
    value: str = ""
    """Empty where each member has its own."""

    @property
    def unit(self) -> str:
        """Of a value that is a bare number. It goes with the key, whichever check assumes it."""
        return _UNITS.get(self.key.removesuffix("_x").removesuffix("_y"), "")


@dataclass(frozen=True)
class Statement:
    note: Note
    members: Mask | bool
    values: Array | None = None
    """For an assumption: one for each member of the batch."""


@dataclass(frozen=True, eq=False)
class Notes:
    """A column of notes: a mask for each one that occurs, so their number costs nothing.

    It is indexed like an array, `|` joins two, and np.concatenate and np.where take it.
    """

    masks: Mapping[Note, Mask]
    size: int | None = None
    """None while it fits any number of rows."""

    @classmethod
    def none(cls, size: int) -> Notes:
        return cls({}, size)

    @classmethod
    def of_rows(cls, rows: Sequence[frozenset[Note]]) -> Notes:
        number: dict[frozenset[Note], int] = {}
        which = np.array([number.setdefault(own, len(number)) for own in rows], dtype=int)
        masks = {note: np.array([note in own for own in number])[which] for note in frozenset().union(*number)}
        return cls(masks, len(rows))

    def __len__(self) -> int:
        assert self.size is not None
        return self.size

    def __or__(self, other: Notes) -> Notes:
        masks = dict(self.masks)
        for note, mask in other.masks.items():
            masks[note] = masks[note] | mask if note in masks else mask
        return Notes(masks, other.size if self.size is None else self.size)

    def __getitem__(self, rows: Index | Mask | slice) -> Notes:
        masks = {note: own for note, mask in self.masks.items() if (own := self._each(mask)[rows]).any()}
        return Notes(masks, len(self._each(False)[rows]))

    def _each(self, mask: Mask | bool) -> Mask:
        return mask if isinstance(mask, np.ndarray) and mask.shape == (len(self),) else np.broadcast_to(mask, len(self))

    def __array_function__(self, function: Any, types: Any, arguments: Any, keywords: Any) -> Any:
        if function is np.concatenate:
            parts = arguments[0]
            masks = {note: np.concatenate([part.has(note) for part in parts]) for note in _union(parts)}
            return Notes(masks, sum(map(len, parts)))
        if function is np.where:
            first, a, b = arguments
            masks = {n: np.where(first, a.masks.get(n, False), b.masks.get(n, False)) for n in _union((a, b))}
            return Notes({note: mask for note, mask in masks.items() if mask.any()}, len(first))
        return NotImplemented

    def placed(self, rows: Index, size: int) -> Notes:
        """As these rows of a longer column."""
        masks = {note: np.zeros(size, dtype=bool) for note in self.masks}
        for note, mask in masks.items():
            mask[rows] = self.masks[note]
        return Notes(masks, size)

    def has(self, *notes: Note) -> Mask:
        """The rows that have any of them."""
        found = np.zeros(len(self), dtype=bool)
        for note in notes:
            found |= self.masks.get(note, False)
        return found

    @property
    def gaps(self) -> Mask:
        return self.has(*(note for note in self.masks if isinstance(note, Gap)))

    @property
    def reported(self) -> Mask:
        return self.has(*(note for note in self.masks if isinstance(note, Reported)))

    def distinct(self) -> tuple[Index, list[tuple[Note, ...]]]:
        """The sets of notes that occur, and which of them each row has."""
        which, sets = np.zeros(len(self), dtype=int), [tuple[Note, ...]()]
        notes = in_order(self.masks)
        for byte in (notes[i : i + 8] for i in range(0, len(notes), 8)):
            bits = np.zeros(len(self), dtype=np.uint8)
            for k, note in enumerate(byte):
                bits |= self.masks[note] * np.uint8(128 >> k)
            which = 256 * which + bits
            used = np.bincount(which, minlength=1) > 0
            sets = [
                (*sets[i // 256], *(note for k, note in enumerate(byte) if i & 128 >> k))
                for i in np.flatnonzero(used).tolist()
            ]
            which = (np.cumsum(used) - 1)[which]
        return which, sets


def _union(parts: Iterable[Notes]) -> Iterable[Note]:
    return dict.fromkeys(note for part in parts for note in part.masks)


def in_order(notes: Iterable[Note]) -> list[Note]:
    return sorted(notes, key=lambda note: (not isinstance(note, Gap), note.text, repr(note)))


def spell(notes: Iterable[Note]) -> str:
    return SEPARATOR.join(dict.fromkeys(note.text for note in in_order(notes)))


NO_LOADS = Gap(_("no loads: add `loads`, or rows to a force table"))
NO_ULTIMATE = Gap(_("no load at an ultimate limit state: add one"))
NO_SEISMIC_LOAD = Gap(_("no seismic load: add one with `limit_state: seismic`"))
DOUBTFUL_STATE = Gap(_("no load is surely at an ultimate limit state: give the states under `limit_states`"))
NO_STATION = Gap(_("only some of the member's sections carry this load: give its `station` and the member's `length`"))
NO_STIRRUPS = Gap(_("no stirrups: add `stirrups` to the section"))
NO_DIAMETERS = Gap(_("bars are given by area alone: add `n` and `diameter`"))
UNLISTED_EXPOSURE = Gap(_("EC2 gives no limit for this `exposure`: add its XC, XD or XS class, or `w_max` for cracks"))
LAYERS = Gap(_("a layer given by area alone serves only for Mx on a symmetric section: add `n` and `diameter`"))
LAYERS_IN_COLUMN = Gap(_("eccentricity about y needs the x of the bars: add `n` and `diameter`, or use `type: beam`"))
PLAIN = Gap(_("plain concrete is not covered by this check: add `bars`"))
NO_RESTRAINT = Gap(_("the ties of this shape are not known: add `restrained_spacing` to `stirrups`"))
NO_NODES = LeftOut(_("no `nodes`"))
NO_EQUILIBRIUM = Remark(_("plain concrete cannot carry this load at any size"))
