"""A section as the engineer describes it, and its translation for the kernel."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from rcbatch.codes.materials import THIN_FLANGE, THIN_FLANGE_FACTOR, Concrete, Situation, Steel
from rcbatch.mechanics.arrays import Array
from rcbatch.mechanics.body import Body, Limits
from rcbatch.mechanics.laws import ConcreteLaw, SteelLaw
from rcbatch.model.geometry import Shape


def bar_area(diameter: float) -> float:
    return math.pi * diameter**2 / 4


@dataclass(frozen=True)
class Bar:
    """`diameter` is 0 when only the area is known. A `layer` stands on the axis for bars whose x is unknown."""

    x: float
    y: float
    area: float
    diameter: float = 0.0
    layer: bool = False


@dataclass(frozen=True)
class Stirrups:
    diameter: float
    spacing: float
    legs_x: float = 2
    legs_y: float = 2
    """An inclined leg counts by its cosine, so a hoop with a diamond tie has 3.41."""
    spacing_critical: float | None = None
    restrained_spacing: float | None = None
    spiral: bool = False
    spacing_joint: float | None = None

    @property
    def area(self) -> float:
        return bar_area(self.diameter)

    @property
    def critical_pitch(self) -> float:
        return self.spacing_critical or self.spacing

    @property
    def joint_pitch(self) -> float:
        return self.spacing_joint or self.critical_pitch

    def legs(self, direction: str) -> float:
        return self.legs_x if direction == "x" else self.legs_y


@dataclass(frozen=True)
class Details:
    """How the ends of an existing member were built. None where the project does not say."""

    seismic: bool | None = None
    closed_hoops: bool | None = None
    lap: float | None = None
    """0 for continuous bars."""
    lap_hooks: bool | None = None


@dataclass(frozen=True)
class BentBars:
    """Sets of bars that rise towards a beam's supports. `area` is of one set, and `angle` is in degrees."""

    area: float
    spacing: float
    angle: float = 45.0


@dataclass(frozen=True)
class Section:
    """Sections that differ only in name are equal, and are solved once."""

    name: str = field(compare=False)
    shape: Shape
    bars: tuple[Bar, ...]
    stirrups: Stirrups | None
    concrete: Concrete
    steel: Steel
    reduce_thin_flanges: bool = False
    compression_pivot: bool = True
    deduct_bar_area: bool = False
    variant: str = field(default="", compare=False)
    """The materials, when a member overrides those of the section."""
    slab_area: float = 0.0
    """Of the slab's bars that yield with a hogging beam. They raise the demands of capacity design, and resist none."""
    slab_depth: float | None = None
    """From the top. None puts them level with the highest bars."""
    diagonal_area: float = 0.0
    """Of the bars at 45° in a beam's critical zone, in each of the two directions."""
    details: Details = Details()
    bars_unknown: bool = False
    """It comes from a model with no bars. It is no plain concrete, and no check can judge it."""
    bent_bars: BentBars | None = field(default=None, kw_only=True)

    @property
    def label(self) -> str:
        return f"{self.name} ({self.variant})" if self.variant else self.name

    @property
    def A_c(self) -> float:
        return self.shape.properties.area

    @property
    def A_s(self) -> float:
        return math.fsum(bar.area for bar in self.bars)

    @cached_property
    def bar_table(self) -> Array:
        """x, y, area and diameter (rows) of the bars."""
        return np.array([(b.x, b.y, b.area, b.diameter) for b in self.bars], dtype=float).reshape(-1, 4).T

    @property
    def has_layers(self) -> bool:
        return any(bar.layer for bar in self.bars)

    @property
    def has_diameters(self) -> bool:
        return bool(self.bars) and all(bar.diameter for bar in self.bars)

    @property
    def is_existing(self) -> bool:
        """It is already built, and so is judged by NTC chapter 8."""
        return bool(self.concrete.confidence or self.steel.confidence)

    def transmitting(self) -> Section:
        """At the strengths that bound what it can pass to a brittle mechanism."""
        return replace(self, concrete=self.concrete.transmitting(), steel=self.steel.transmitting())

    @property
    def has_design_laws(self) -> bool:
        """Measured laws serve the studies alone."""
        return not (self.concrete.measured or self.steel.points)

    @property
    def bar_text(self) -> str:
        """As in 4Ø20 + 2Ø16."""
        counts = Counter(bar.diameter for bar in self.bars if bar.diameter)
        area = math.fsum(bar.area for bar in self.bars if not bar.diameter)
        return " + ".join(
            [f"{n}Ø{d:g}" for d, n in sorted(counts.items(), reverse=True)] + [f"{area:.0f} mm²"] * bool(area)
        )

    def with_diameter(self, diameter: float) -> Section:
        return replace(self, bars=tuple(Bar(bar.x, bar.y, bar_area(diameter), diameter) for bar in self.bars))

    @property
    def thin_flanges(self) -> list[tuple[float, float]]:
        return [(a, b) for a, b in self.shape.flanges() if self.reduce_thin_flanges and b - a < THIN_FLANGE - 1e-9]

    def symmetric(self, axis: str) -> bool:
        """Whether the section is its own mirror image in the centroidal axis."""
        return self._symmetry[axis]

    @cached_property
    def _symmetry(self) -> dict[str, bool]:
        cx, cy = self.shape.properties.x, self.shape.properties.y
        bars = [(bar.x - cx, bar.y - cy, bar.area) for bar in self.bars]
        # An S can have the corners of a symmetric outline, but not the middles of its sides as well.
        rings = [(*ring, ring[0]) for ring in self.shape.rings if self.shape.kind != "circle"]
        outline = [(x - cx, y - cy, -1.0) for ring in rings for x, y in ring[1:]]
        outline += [((a + c) / 2 - cx, (b + d) / 2 - cy, -2.0) for ring in rings for (a, b), (c, d) in pairwise(ring)]
        points = sorted((round(x * 1e6), round(y * 1e6), round(mark * 1e6)) for x, y, mark in bars + outline)
        return {
            "x": points == sorted((x, -y, mark) for x, y, mark in points),
            "y": points == sorted((-x, y, mark) for x, y, mark in points),
        }

    def symmetric_in_plane(self, axis: str) -> bool:
        """Whether the neutral axis stays parallel to the axis of a moment."""
        return self.symmetric("y" if axis == "x" else "x")

    def can_bend(self, axis: str) -> bool:
        """A layer with no x positions serves only for Mx, on a section symmetric about y."""
        return not self.has_layers or (axis == "x" and self.symmetric("y"))

    def body_with(self, concrete: ConcreteLaw, steel: SteelLaw, limits: Limits) -> Body:
        """The section under any laws."""
        cx, cy = self.shape.properties.x, self.shape.properties.y
        return Body(
            tuple((region, concrete) for region in self.shape.regions()),
            tuple((bar.x - cx, bar.y - cy, bar.area) for bar in self.bars),
            steel,
            limits,
            concrete if self.deduct_bar_area else None,
            (self.symmetric("x"), self.symmetric("y")),
        )

    def body(self, situation: Situation = "persistent") -> Body:
        """The section under its design laws."""
        law, eps_cu = self.concrete.design_law(situation), self.concrete.eps_cu
        limits = Limits(eps_cu, self.concrete.eps_peak if self.compression_pivot else eps_cu, self.steel.eps_ud)
        body = self.body_with(law, self.steel.design_law(situation), limits)
        flanges = [region for band in self.thin_flanges for region in self.shape.regions(self.shape.band(*band))]
        return body.overlaid(flanges, law.scaled(THIN_FLANGE_FACTOR - 1))

    def smooth_body(self, situation: Situation) -> Body:
        """The same for states before failure, where the stress block has no meaning and the parabola stands in."""
        law = "bilinear" if self.concrete.law == "bilinear" else "parabola_rectangle"
        return replace(self, concrete=replace(self.concrete, law=law), compression_pivot=True).body(situation)
