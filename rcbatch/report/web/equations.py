"""Steps as the page gets them: an equation is typeset once, with gaps, and each line has only the numbers for them.

The words and the digits are those that `Typesetter.lines` gives.
"""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from rcbatch.codes.formula import SCALES, Formula, Step
from rcbatch.findings.batch import MARGIN
from rcbatch.findings.workings import Strand, words_of
from rcbatch.mechanics.arrays import Array, Index
from rcbatch.report.typeset import DIGITS, Typesetter, is_worked, significant, tightness
from rcbatch.report.web.pools import Pool, distinct

_MOST_DIGITS = 12


def merged(strands: Iterable[Strand]) -> list[Strand]:
    """One for each wording, without the lines that are not shown."""
    groups: dict[tuple[str, ...], list[Strand]] = {}
    for strand in strands:
        groups.setdefault(words_of(strand.head), []).append(strand)
    found = []
    for alike in groups.values():
        trail, order, value = map(np.concatenate, zip(*((s.trail, s.order, s.value) for s in alike), strict=True))
        if (shown := ~np.isnan(value)).any():
            operands = {name: np.concatenate([s.operands[name] for s in alike])[shown] for name in alike[0].operands}
            found.append(Strand(alike[0].head, trail[shown], order[shown], value[shown], operands))
    return found


def typeset(strands: Sequence[Strand], trails: int, language: str) -> tuple[Index, dict[str, Any]]:
    """The block of each trail, and the page's `blocks`, `lines`, `templates` and `numbers`."""
    if not strands:
        return np.zeros(trails, dtype=int), {"blocks": [[]], "lines": [], "templates": [], "numbers": []}
    patterns, templates = Typesetter(language, html=True), Pool[tuple[str, str, str, int]]()
    places = [(strand.trail << 32) + strand.order for strand in strands]
    units = _Units(strands, places)
    line, kinds, figures, count = [], [], [], 0
    for strand, place in zip(strands, places, strict=True):
        names = list(strand.operands) if is_worked(strand.head) else []
        kept = units.kept(strand.head, names, place)
        first, which = distinct([strand.value, kept, *(strand.operands[name] for name in names)])
        operands = {name: strand.operands[name][first] for name in names}
        shown = _figures(strand.head, strand.value[first], operands, kept[first])
        first, same = distinct(list(shown))
        line.append(count + same[which])
        count += len(first)
        figures.append(shown[:, first])
        holds = tightness(figures[-1])
        first, which = distinct([np.zeros(len(first)), *holds[1:]])
        made = [
            patterns.template(strand.head, dict(zip(names, own, strict=True))) for own in holds[1:, first].T.tolist()
        ]
        kinds.append(np.array(list(map(templates, made)))[which])
    codes, values = pd.factorize(np.concatenate([own.ravel() for own in figures]), use_na_sentinel=False)
    parts = np.split(codes, np.cumsum([own.size for own in figures])[:-1])
    lines = [
        own
        for kind, part in zip(kinds, parts, strict=True)
        for own in np.vstack([kind, part.reshape(-1, len(kind))]).T.tolist()
    ]
    order = np.argsort(everywhere := np.concatenate(places), kind="stable")
    ordered, starts = (
        np.concatenate(line)[order].tolist(),
        np.searchsorted(everywhere[order] >> 32, np.arange(trails + 1)),
    )
    blocks = Pool[tuple[int, ...]](())
    block = np.array([blocks(tuple(ordered[a:b])) for a, b in pairwise(starts.tolist())], dtype=int)
    numbers = list(map(patterns.number, values.tolist()))
    return block, {"blocks": blocks.items, "lines": lines, "templates": templates.items, "numbers": numbers}


class _Units:
    """The unit in which each symbol was last shown, anywhere along the trails."""

    def __init__(self, strands: Sequence[Strand], places: Sequence[Index]) -> None:
        self._units = Pool("")
        parts: dict[str, list[Index]] = {}
        for strand, place in zip(strands, places, strict=True):
            own = np.stack([place, np.full(len(place), self._units(strand.head.unit))])
            parts.setdefault(strand.head.symbol, [np.array([[-1], [0]])]).append(own)
        joined = {symbol: np.hstack(own) for symbol, own in parts.items()}
        self._shown = {symbol: own[:, np.argsort(own[0], kind="stable")] for symbol, own in joined.items()}

    def kept(self, head: Step, names: Sequence[str], place: Index) -> Array:
        """The scale of the one unit that all the operands were shown in, if the value can keep it. Otherwise NaN."""
        if not names:
            return np.full(len(place), np.nan)
        units = np.stack([self._before(name, place) for name in names])
        shared = (units == units[0]).all(axis=0) & ((units[0] == self._units(head.unit)) | (not head.unit))
        return np.where(shared, np.array([SCALES.get(unit, 1) for unit in self._units.items])[units[0]], np.nan)

    def _before(self, symbol: str, place: Index) -> Index:
        if symbol not in self._shown:
            return np.zeros(len(place), dtype=int)
        at, unit = self._shown[symbol]
        last = np.searchsorted(at, place) - 1
        return np.where(at[last] >> 32 == place >> 32, unit[last], 0)


def _figures(head: Step, value: Array, exact: Mapping[str, Array], kept: Array) -> Array:
    """The value and the operands (rows), these with the fewest digits that still give the printed value."""
    scale, digits = SCALES.get(head.unit, 1), np.full(len(value), DIGITS)
    value, failing = value / scale, (value > 1 + MARGIN) & (not head.unit)
    while (hidden := ((printed := rounded(value, digits)) == 1) & failing).any():
        digits += hidden
    result = np.where(np.abs(value) > 1e-12, printed, 0)
    if not exact:
        return result[None]

    def worked(operands: Array) -> Array:
        return np.asarray(Formula(head.symbol, head.formula)(**dict(zip(exact, operands, strict=True))))

    operands = np.array(list(exact.values()), dtype=float)
    as_shown = ~np.isnan(kept) & np.isclose(worked(operands / kept), value, rtol=1e-12, atol=0)
    operands, scales = operands / np.where(as_shown, kept, 1), np.where(as_shown, 1, scale)
    left = np.arange(len(value))
    for n in range(DIGITS, _MOST_DIGITS + 1):
        short = rounded(operands[:, left], n)
        enough = rounded(worked(short) / scales[left], digits[left]) == printed[left]
        operands[:, left[enough]] = short[:, enough]
        if not len(left := left[~enough]):
            break
    return np.asarray(np.vstack([result, operands]) + 0.0)  # which takes the sign off a zero


def rounded(values: Array, digits: Index | int) -> Array:
    """As the typesetter rounds each. It is asked itself where scaling could tip a half."""
    size = np.abs(values)
    plain = (size > 0) & np.isfinite(size)
    with np.errstate(all="ignore"):
        places = digits - 1 - np.floor(np.log10(np.where(plain, size, 1)))
        places = np.where(size < 1e6, np.maximum(places, 0), places)
        up, down = 10 ** np.maximum(places, 0), 10 ** np.maximum(-places, 0)
        scaled = values * up / down
        result = np.where(plain, np.rint(scaled) * down / up, values)
        unsure = plain & ((np.abs(np.abs(scaled - np.rint(scaled)) - 0.5) < 1e-3) | (np.abs(places) > 22))
    if unsure.any():
        pairs = zip(values[unsure].tolist(), np.broadcast_to(digits, values.shape)[unsure].tolist(), strict=True)
        result[unsure] = [significant(value, n) for value, n in pairs]
    return result
