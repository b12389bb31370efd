"""What the code rules measure in a reinforced section: chords, webs, gaps, cover and the confined core."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from rcbatch.codes.common import seismic
from rcbatch.codes.materials import Situation
from rcbatch.mechanics import laws
from rcbatch.mechanics.arrays import Array, Mask, Values
from rcbatch.mechanics.body import Body, Limits
from rcbatch.mechanics.regions import Disc, Region
from rcbatch.model.geometry import Shape
from rcbatch.model.sections import Section, Stirrups


def chord_reach(h: Values) -> Values:
    """Bars this close to the outermost stretched one belong to the tension chord; side bars do not."""
    return np.maximum(h / 5, 60.0)


@dataclass(frozen=True)
class Face:
    """The side that a moment stretches."""

    bars: Mask
    """Those in the stretched half."""
    A_s: float
    A_chord: float
    d: float
    b_w: float
    """Least width between the chords."""
    b_t: float
    """Mean width of the stretched side of the gross section, with the web in place of a compressed flange."""


@dataclass(frozen=True)
class Core:
    """The concrete within the centre line of the hoops."""

    region: Region
    width: float
    hoop_ratio: float
    """Volume of the hoops over that of the core."""
    pressure_ratio: float
    """σl over the stress in the hoops: [4.1.12.b-d]."""
    alpha: float
    restrained_spacing: float
    """0 in a circle, whose hoop holds every bar."""
    free_distance: float
    """The farthest that a bar is from a held one."""


@dataclass(frozen=True)
class Layout:
    """Of a section that has bars. A measure that needs missing diameters or positions is NaN."""

    section: Section

    def face(self, axis: str, sign: int) -> Face | None:
        """None if there is no bar in the half that a moment of this sign stretches."""
        return self._faces[axis, sign]

    @cached_property
    def _faces(self) -> dict[tuple[str, int], Face | None]:
        return _faces_of(replace(self.section, stirrups=None))

    def _face(self, axis: str, sign: int) -> Face | None:
        shape, across = self.section.shape, 1 if axis == "x" else 0
        levels, area, h = self.section.bar_table[across], self.section.bar_table[2], shape.depth(axis)
        top = shape.bounds[across + 2] if sign > 0 else shape.bounds[across]
        depth = sign * (top - levels)
        half = depth > h / 2 + 1e-6
        chord = (half if half.any() else depth > h / 2 - 1e-6) & (depth >= depth.max(initial=0) - chord_reach(h))
        if not chord.any() or (self.section.has_layers and axis == "y"):
            return None
        if shape.kind == "circle":
            return self._round_face(half)
        d = float(np.average(depth[chord], weights=area[chord]))
        b_w = shape.least_width(top - sign * d, top - sign * 0.1 * d, axis)
        centre, bottom = (shape.properties.x, shape.properties.y)[across], top - sign * h
        web_top, web = _under_flange(shape, axis, top, centre, top - sign * d)
        b_t = (shape.band(web_top, bottom, axis).area + web * abs(centre - web_top)) / abs(centre - bottom)
        return Face(half, float(area[half].sum()), float(area[chord].sum()), d, b_w, b_t)

    def _round_face(self, half: Mask) -> Face:
        """The chord is half of the ring of bars, and the web is the concrete above its centroid."""
        shape, (x, y, area, _) = self.section.shape, self.section.bar_table
        r, A_s = shape.h / 2, float(area.sum())
        offset = 2 / math.pi * float(np.average(np.hypot(x - r, y - r), weights=area))
        t = math.asin(offset / r)
        b_w = r * r * (math.pi / 2 + t + math.sin(t) * math.cos(t)) / (r + offset)
        b_w = min(b_w, shape.h - shape.size("D_inner"))
        return Face(half, float(area[half].sum()), min(A_s / 2, float(area[half].sum()) * 2), r + offset, b_w, b_w)

    @cached_property
    def diameters(self) -> Array:
        return np.where(self.section.bar_table[3] > 0, self.section.bar_table[3], np.nan)

    @cached_property
    def bar_covers(self) -> Array:
        return self.section.shape.edge_distance(*self.section.bar_table[:2]) - self.diameters / 2

    @cached_property
    def cover(self) -> float:
        """Clear, to the stirrups if there are any."""
        return float(self.bar_covers.min()) - (self.section.stirrups.diameter if self.section.stirrups else 0)

    @cached_property
    def bar_spacing(self) -> float:
        """The largest distance between neighbours, going round the outline."""
        if self.section.has_layers:
            return math.nan
        xy, outline = self.section.bar_table[:2].T, self.section.shape.polygon.exterior
        inset = shapely.distance(outline, shapely.points(xy))
        xy = xy[inset <= max(2 * inset.min(), inset.min() + 40)]
        xy = xy[np.argsort(shapely.line_locate_point(outline, shapely.points(xy)), kind="stable")]
        return float(np.hypot(*(xy - np.roll(xy, 1, axis=0)).T).max()) if len(xy) > 2 else outline.length / 2

    @cached_property
    def least_side(self) -> float:
        """Of the whole outline, or the thickness of its thinnest limb."""
        shape = self.section.shape
        if shape.kind == "circle":
            return (shape.h - shape.size("D_inner")) / 2 if shape.size("D_inner") else shape.h
        return shape.thickness

    @cached_property
    def core(self) -> Core | None:
        """None unless the concrete is solid, and the way in which the hoops enclose the bars is known."""
        section, hoops = self.section, self.section.stirrups
        if not hoops or not section.has_diameters or len(section.bars) < 4 or min(hoops.legs_x, hoops.legs_y) < 2:
            return None
        shape, (x, y, _, phi), s = section.shape, section.bar_table, hoops.critical_pitch
        out = (phi + hoops.diameter) / 2
        if shape.kind == "circle":
            if shape.size("D_inner"):
                return None
            D = min(2 * float((np.hypot(x - shape.h / 2, y - shape.h / 2) + out).max()), shape.h)
            ratio = 4 * hoops.area / (D * s)
            return Core(Disc(D / 2), D, ratio, ratio / 2, seismic.alpha_circle(D, s, hoops.spiral), 0, 0)
        x0, y0, x1, y1 = (x - out).min(), (y - out).min(), (x + out).max(), (y + out).max()
        box, b, h = shapely.box(x0, y0, x1, y1), float(x1 - x0), float(y1 - y0)
        sides = [(x, y - y0, hoops.legs_y), (x, y1 - y, hoops.legs_y), (y, x - x0, hoops.legs_x)]
        sides.append((y, x1 - x, hoops.legs_x))
        rows = [(np.unique(along[inset <= 1.5 * out.max()]), legs) for along, inset, legs in sides]
        if not shape.polygon.covers(box) or min(len(row) for row, _ in rows) < 2:
            return self._core_along_outline(hoops)
        held = [_held(row, legs) for row, legs in rows]
        gaps = np.concatenate([np.diff(row) for row in held])
        free = max(np.abs(row[:, None] - own).min(axis=1).max() for (row, _), own in zip(rows, held, strict=True))
        widest, squares = float(gaps.max()), float((gaps**2).sum())
        if hoops.restrained_spacing:
            widest, squares = hoops.restrained_spacing, hoops.restrained_spacing * float(gaps.sum())
            free = min(free, widest / 2)
        along_x, along_y = hoops.legs_x * hoops.area / (h * s), hoops.legs_y * hoops.area / (b * s)
        alpha = seismic.alpha_rectangle(b, h, s, squares)
        region = shape.regions(box)[0]
        return Core(region, min(b, h), along_x + along_y, math.sqrt(along_x * along_y), alpha, widest, float(free))

    def within_hoop(self, hoops: Stirrups) -> BaseGeometry:
        """The concrete within the centre line of a hoop that follows the outline. An unknown cover counts as none."""
        return self.section.shape.polygon.buffer(-np.nan_to_num(self.cover) - hoops.diameter / 2, join_style="mitre")

    def _core_along_outline(self, hoops: Stirrups) -> Core | None:
        """For an L or the like, once `restrained_spacing` says that hoops follow the outline. Ties are neglected."""
        shape, s, inset = self.section.shape, hoops.critical_pitch, self.cover + hoops.diameter / 2
        core = self.within_hoop(hoops)
        if not hoops.restrained_spacing or not isinstance(core, shapely.Polygon) or core.is_empty or core.interiors:
            return None
        x0, y0, x1, y1 = core.bounds
        gap, width = hoops.restrained_spacing, max(self.least_side - 2 * inset, 1)
        pressure = 2 * hoops.area / (s * math.sqrt((x1 - x0) * (y1 - y0)))
        alpha = seismic.alpha_rectangle(width, core.area / width, s, gap * core.length)
        return Core(
            shape.regions(core)[0], width, core.length * hoops.area / (core.area * s), pressure, alpha, gap, gap / 2
        )

    def confined_body(self, situation: Situation) -> tuple[Body, Region]:
        """Design strengths, a confined core and a cover that spalls; and the region whose crushing is failure."""
        body, concrete = self.section.smooth_body(situation), self.section.concrete
        if self.core is None or self.core.alpha == 0:
            return body, body.outline
        sigma_2 = self.core.alpha * self.core.pressure_ratio * self.section.steel.f_yk
        gain, eps_c2, eps_cu = seismic.confined(concrete, sigma_2)
        core = laws.parabola_rectangle(gain * concrete.f_cd(situation), eps_c2, concrete.n if concrete.n > 1 else 2)
        limits = Limits(eps_cu, concrete.eps_peak, body.limits.eps_ud)
        return replace(body, limits=limits).with_core(self.core.region, core, concrete.eps_cu), self.core.region


@lru_cache(maxsize=32)  # design tries many stirrups on the same bars
def _faces_of(section: Section) -> dict[tuple[str, int], Face | None]:
    return {(axis, sign): Layout(section)._face(axis, sign) for axis in "xy" for sign in (1, -1)}


def _under_flange(shape: Shape, axis: str, top: float, centre: float, chord: float) -> tuple[float, float]:
    """The level and width at which the web meets a compressed flange that holds the centroid; else the centroid's.

    NTC 4.1.6.1.1 and EC2 9.2.1.1 count only the web. A flange ends in a step, or in a haunch no steeper than 45°.
    """
    across, step = (1 if axis == "x" else 0), math.copysign(1e-7 * shape.depth(axis), top - chord)
    levels = {p[across] + side for ring in shape.rings for p in ring for side in (step, -step)}
    down = sorted((v for v in levels if 0 < (centre - v) / (centre - chord or 1) < 1), key=lambda v: abs(v - centre))
    down = [centre, *down, chord]
    widths = [shape.width(level, axis) for level in down]
    flat = -np.diff(widths) >= 1.999 * np.abs(np.diff(down))
    ends = np.flatnonzero(flat[:-1] & ~flat[1:]) + 1
    # A widening that stops short of the compressed face, as in a cross, is no flange.
    if len(ends) and (centre - chord) * step > 0 and shape.width(top - step, axis) > 1.01 * widths[ends[0]]:
        return down[ends[0]], widths[ends[0]]
    return centre, 0.0


def _held(row: Array, legs: float) -> Array:
    """The bars of a face that its whole legs hold, when they are spread as evenly as the bars allow."""
    ideal = np.linspace(row[0], row[-1], int(legs))
    return row if legs >= len(row) else np.unique(row[np.abs(row[:, None] - ideal).round(6).argmin(axis=0)])
