"""The kernel: the forces that strain planes cause in a section."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from rcbatch.mechanics.arrays import Array, Index
from rcbatch.mechanics.laws import ConcreteLaw, Polynomial, SteelLaw
from rcbatch.mechanics.regions import Planes, Region

_BLOCK = 8000  # edges × planes integrated at once, so that the temporaries stay in cache


@dataclass(frozen=True)
class Limits:
    """Strains that define failure. A fully compressed section turns about the fibre that has `eps_pivot`."""

    eps_cu: float
    eps_pivot: float
    eps_ud: float = math.inf


@dataclass(frozen=True)
class Body:
    """A section with its laws, drawn about the centroid of its gross concrete.

    Regions add up, so a zone with another law is laid over the rest. The first region is the outline.
    """

    regions: tuple[tuple[Region, ConcreteLaw], ...]
    bars: tuple[tuple[float, float, float], ...]
    """x, y and area."""
    steel: SteelLaw
    limits: Limits
    displaced: ConcreteLaw | None = None
    """The law of the concrete that the bars replace, when it is deducted."""
    mirrors: tuple[bool, bool] = (False, False)
    """Whether it is known to be symmetric about x, and about y. That only saves work."""

    @property
    def outline(self) -> Region:
        return self.regions[0][0]

    @cached_property
    def bar_columns(self) -> tuple[Array, Array, Array]:
        table = np.array(self.bars, dtype=float).reshape(-1, 3)
        return table[:, :1].copy(), table[:, 1:2].copy(), table[:, 2:].copy()

    def bar_levels(self, cos: Array, sin: Array) -> Array:
        """v of each bar (rows) for each direction (columns)."""
        x, y, _ = self.bar_columns
        levels = x * cos
        levels += y * sin
        return levels

    def fibres(self, cos: Array, sin: Array) -> tuple[Array, Array, Array]:
        """v of the bottom fibre, of the top fibre and of the lowest bar (the bottom fibre if there is none)."""
        bottom, top = self.outline.extent(cos, sin)
        x, y = self._outer_bars
        return bottom, top, (x * cos + y * sin).min(axis=0) if self.bars else bottom

    @cached_property
    def _outer_bars(self) -> tuple[Array, Array]:
        """x and y of those that can be the lowest: a bar between two others of its row or column cannot."""
        x, y, _ = self.bar_columns
        inner = np.zeros(len(x), dtype=bool)
        for same, other in ((x, y), (y, x)):
            in_line = same == same.T
            inner |= (in_line & (other < other.T)).any(axis=1) & (in_line & (other > other.T)).any(axis=1)
        return x[~inner], y[~inner]

    def forces(self, planes: Planes) -> Array:
        """N, Mx and My (rows) for each plane (columns)."""
        return self.in_blocks(lambda rows: self.of(rows).block_forces(planes[rows]), len(planes.k))

    def of(self, planes: slice | Index) -> Body:
        """The body of some of its planes. Only one from a `Stack` differs from plane to plane."""
        return self

    def in_blocks(self, find: Callable[[slice | Index], Array], count: int) -> Array:
        """The columns that `find` gives for `count` planes, a few at a time."""
        if count == 1:  # numpy sums a lone column in another order, which would change the last digit
            return find(np.zeros(2, dtype=int))[:, :1]
        blocks = min(count // 2, math.ceil(count * self._width / _BLOCK))
        if blocks <= 1:
            return find(slice(None))
        cuts = [count * i // blocks for i in range(blocks + 1)]
        return np.concatenate([find(slice(*cut)) for cut in pairwise(cuts)], axis=1)

    @cached_property
    def _width(self) -> int:
        return max(len(self.bars) // 2, *(region.cost for region, _ in self.regions))

    def block_forces(self, planes: Planes) -> Array:
        """`forces` for one of the blocks of `in_blocks`."""
        (region, law), *others = self.regions
        force, about_v, about_u = region.integrate(law, planes)
        for region, law in others:
            more = region.integrate(law, planes)
            force, about_v, about_u = force + more[0], about_v + more[1], about_u + more[2]
        result = np.empty((3, len(force)))
        result[0] = force
        result[1] = about_v * planes.sin - about_u * planes.cos
        result[2] = about_v * planes.cos + about_u * planes.sin
        if self.bars:
            x, y, _ = self.bar_columns
            bar = self.bar_forces(planes)
            result[0] += bar.sum(axis=0)
            result[1] += (bar * y).sum(axis=0)
            result[2] += np.multiply(bar, x, out=bar).sum(axis=0)
        return result

    def bar_forces(self, planes: Planes) -> Array:
        area = self.bar_columns[2]
        eps = self.bar_levels(planes.k * planes.cos, planes.k * planes.sin)
        eps += planes.eps0
        sigma = self.steel.stress(eps)
        if self.displaced is not None:
            sigma -= self.displaced.displaced(eps, np.maximum(planes.k, 1e-30) * np.sqrt(area))
        sigma *= area
        return sigma

    def lever_arm(self, planes: Planes) -> Array:
        """Distance between the resultants of compression and of tension; NaN when one of them is missing."""
        x, y, _ = self.bar_columns
        pull = np.minimum(self.bar_forces(planes), 0)
        tension = np.stack([pull.sum(axis=0), (pull * y).sum(axis=0), (pull * x).sum(axis=0)])
        compression = self.forces(planes) - tension
        both = (tension[0] < 0) & (compression[0] > -1e-9 * tension[0])
        arm = compression[1:] / np.where(both, compression[0], 1) - tension[1:] / np.where(both, tension[0], 1)
        return np.where(both, np.hypot(*arm), np.nan)

    def overlaid(self, regions: Iterable[Region], law: ConcreteLaw) -> Body:
        more = tuple((region, law) for region in regions)
        return replace(self, regions=self.regions + more, mirrors=(False, False)) if more else self

    def with_core(self, core: Region, law: ConcreteLaw, eps_spalling: float) -> Body:
        """The core under its own law, in a cover that spalls."""
        cover = [(region, old.spalling(eps_spalling)) for region, old in self.regions]
        regions = (*cover, (core.reversed(), cover[0][1]), (core, law))
        return replace(self, regions=regions, displaced=self.displaced and law, mirrors=(False, False))

    def with_law(self, law: ConcreteLaw) -> Body:
        """The concrete alone, under another law. Valid for a body of one law."""
        return replace(self, regions=tuple((region, law) for region, _ in self.regions), bars=())

    def stiffness(self) -> Array:
        """The 3×3 matrix from (eps0, ∂ε/∂y, ∂ε/∂x) to (N, Mx, My). Valid for linear laws."""
        return self.forces(Planes.from_gradient(*np.eye(3)))

    def area_beyond(self, v: Array, cos: Array, sin: Array) -> Array:
        """Area of the concrete that lies past the level v. Valid for a body of one law."""
        unit = self.with_law(ConcreteLaw((Polynomial(0, math.inf, 1.0),)))
        area: Array = unit.forces(Planes(-v, np.ones_like(v), cos, sin))[0]
        return area
