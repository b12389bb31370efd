"""Bodies that differ only in their sizes, integrated in one call.

A call of the kernel costs as much as several hundred planes, so sections with few loads are solved together.
The arithmetic of a plane is the same as in its own body, to the last digit.
"""

from __future__ import annotations

import math
from collections.abc import Hashable, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property

import numpy as np

from rcbatch.mechanics.arrays import Array, Index
from rcbatch.mechanics.body import Body
from rcbatch.mechanics.regions import Disc, Polygon, Region

CROWD = 40
"""More bars than this are a crowd."""


def build(body: Body) -> Hashable:
    """Bodies of one build can be stacked. Plain concrete, whose solvers look at the outline itself, stays alone."""
    if not body.bars:
        return body
    regions = tuple((own.sign if isinstance(own, Disc) else len(own.points), law) for own, law in body.regions)
    return regions, len(body.bars) > CROWD, body.steel, body.limits, body.displaced, body.mirrors


class Stack:
    def __init__(self, bodies: Sequence[Body]) -> None:
        self.bodies = bodies

    def __getitem__(self, which: Index | int) -> Body:
        """One of the bodies, or a body that is `which[i]` for its plane i."""
        if isinstance(which, int):
            return self.bodies[which]
        first, numbers, regions = self.bodies[0], self._numbers.take(which, axis=1), []
        for region, law in first.regions:
            sized: Region
            if isinstance(region, Disc):
                sized, numbers = Disc(numbers[0], region.sign), numbers[1:]
            else:
                n = len(region.points) + 1
                sized = _Polygons(((math.nan,) * 2,) * (n - 1), numbers[:n], numbers[n : 2 * n])
                numbers = numbers[2 * n :]
            regions.append((sized, law))
        bars = ((math.nan,) * 3,) * (len(numbers) // 3)
        laws = first.steel, first.limits, first.displaced, first.mirrors
        return _Bodies(tuple(regions), bars, *laws, stack=self, which=which, bar_numbers=numbers)

    @cached_property
    def _numbers(self) -> Array:
        """Of each body (columns): its regions, and then x, y and area of its bars, filled up with bars of no area."""
        count, table = max(len(body.bars) for body in self.bodies), []
        for body in self.bodies:
            own: list[float] = []
            for region, _law in body.regions:
                if isinstance(region, Disc):
                    own.append(float(region.radius))
                else:
                    own += [point[axis] for axis in (0, 1) for point in (*region.points, region.points[0])]
            bars = body.bars + ((*body.bars[0][:2], 0.0),) * (count - len(body.bars))
            table.append(own + [bar[column] for column in range(3) for bar in bars])
        return np.array(table, dtype=float).T.copy()


@dataclass(frozen=True, eq=False)
class _Polygons(Polygon):
    """One for each plane. `points` gives only their number."""

    x: Array
    y: Array

    @property
    def _closed(self) -> tuple[Array, Array]:
        return self.x, self.y


@dataclass(frozen=True, eq=False)
class _Bodies(Body):
    """One for each plane. `bars` gives only their number."""

    _: KW_ONLY
    stack: Stack
    which: Index
    bar_numbers: Array

    def of(self, planes: slice | Index) -> Body:
        return self if isinstance(planes, slice) and planes == slice(None) else self.stack[self.which[planes]]

    @property
    def bar_columns(self) -> tuple[Array, Array, Array]:
        x, y, area = self.bar_numbers.reshape(3, len(self.bars), -1)
        return x, y, area

    @property
    def _outer_bars(self) -> tuple[Array, Array]:
        return self.bar_columns[:2]
