"""Outlines of concrete in the user's coordinates, and their gross properties."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from rcbatch.locale import _
from rcbatch.mechanics import regions
from rcbatch.mechanics.arrays import Array
from rcbatch.mechanics.regions import Point

Ring = tuple[Point, ...]


@dataclass(frozen=True)
class Properties:
    """Of the gross concrete. Ix = ∫y² dA goes with Mx; the second moments are about the centroid."""

    area: float
    x: float
    y: float
    Ix: float
    Iy: float
    Ixy: float


@dataclass(frozen=True)
class Shape:
    """`rings` holds the outline, anticlockwise, and then the holes, clockwise.

    A circle's rings only serve for drawing and cutting: its properties and its regions are exact.
    """

    kind: str
    sizes: tuple[tuple[str, float], ...]
    rings: tuple[Ring, ...]

    def size(self, key: str) -> float:
        return dict(self.sizes).get(key, 0.0)

    @cached_property
    def polygon(self) -> shapely.Polygon:
        return shapely.Polygon(self.rings[0], self.rings[1:])

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        x, y = zip(*self.rings[0], strict=True)
        return min(x), min(y), max(x), max(y)

    @property
    def b(self) -> float:
        return self.bounds[2] - self.bounds[0]

    @property
    def h(self) -> float:
        return self.bounds[3] - self.bounds[1]

    def depth(self, axis: str) -> float:
        """The size that resists bending about the axis."""
        return self.h if axis == "x" else self.b

    @cached_property
    def properties(self) -> Properties:
        # Sums are taken about the middle of the shape, so that one drawn far from the origin loses no digits.
        x0, y0 = self.bounds[0] + self.b / 2, self.bounds[1] + self.h / 2
        if self.kind == "circle":
            D, d = self.size("D"), self.size("D_inner")
            inertia = math.pi * (D**4 - d**4) / 64
            return Properties(math.pi * (D * D - d * d) / 4, x0, y0, inertia, inertia, 0.0)
        x, y = (np.concatenate(self.rings) - (x0, y0)).T
        u, v = (np.concatenate([(*ring[1:], ring[0]) for ring in self.rings]) - (x0, y0)).T
        cross = x * v - u * y
        area = math.fsum(cross) / 2
        cx, cy = math.fsum(cross * (x + u)) / (6 * area), math.fsum(cross * (y + v)) / (6 * area)
        return Properties(
            area,
            x0 + cx,
            y0 + cy,
            math.fsum(cross * (y * y + y * v + v * v)) / 12 - area * cy * cy,
            math.fsum(cross * (x * x + x * u + u * u)) / 12 - area * cx * cx,
            math.fsum(cross * (x * v + 2 * x * y + 2 * u * v + u * y)) / 24 - area * cx * cy,
        )

    @property
    def corners(self) -> Array:
        """Of the outline, about the centroid."""
        return np.asarray(np.array(self.rings[0]) - (self.properties.x, self.properties.y))

    def regions(self, part: shapely.Geometry | None = None) -> list[regions.Region]:
        """The shape, or a part of it, about the centroid."""
        if part is None and self.kind == "circle":
            hole = [regions.Disc(self.size("D_inner") / 2, -1)] if self.size("D_inner") else []
            return [regions.Disc(self.size("D") / 2), *hole]
        rings = self.rings if part is None else [r for p in shapely.get_parts(part) for r in _rings(p)]
        cx, cy = self.properties.x, self.properties.y
        return [regions.Polygon(tuple((x - cx, y - cy) for x, y in ring)) for ring in rings]

    def edge_distance(self, x: Array, y: Array) -> Array:
        """From points to the nearest face; negative outside the concrete."""
        if self.kind == "circle":
            r, inner = np.hypot(x - self.properties.x, y - self.properties.y), self.size("D_inner") / 2
            return np.asarray(np.minimum(self.size("D") / 2 - r, r - inner if inner else np.inf))
        if self.kind == "rectangle":
            x0, y0, x1, y1 = self.bounds
            across, up = np.minimum(x - x0, x1 - x), np.minimum(y - y0, y1 - y)
            return np.asarray(np.where((across < 0) & (up < 0), -np.hypot(across, up), np.minimum(across, up)))
        distance = shapely.distance(self.polygon.boundary, shapely.points(x, y))
        return np.where(shapely.contains_xy(self.polygon, x, y), distance, -distance)

    def chords(self, level: float, axis: str = "x") -> list[tuple[float, float]]:
        """The stretches of concrete on the line parallel to the axis at that level."""
        along, across = (0, 1) if axis == "x" else (1, 0)
        cuts = sorted(
            p[along] + (q[along] - p[along]) * (level - p[across]) / (q[across] - p[across])
            for ring in self.rings
            for p, q in zip(ring, (*ring[1:], ring[0]), strict=True)
            if (p[across] <= level) != (q[across] <= level)
        )
        return list(zip(cuts[::2], cuts[1::2], strict=True))

    def width(self, level: float, axis: str = "x") -> float:
        return sum(end - start for start, end in self.chords(level, axis))

    def least_width(self, a: float, b: float, axis: str = "x") -> float:
        """The least width between two levels. It varies linearly between vertices, so they suffice."""
        low, high = sorted((a, b))
        across, step = (1 if axis == "x" else 0), 1e-9 * (self.b + self.h)
        near = {p[across] + side for ring in self.rings for p in ring for side in (-step, step)}
        levels = {low + step, high - step} | {level for level in near if low < level < high}
        return round(min(self.width(level, axis) for level in levels), 4)

    @cached_property
    def thickness(self) -> float:
        """Of the thinnest limb: the shortest way through the concrete, square to a face from its middle."""
        start = np.concatenate(self.rings)
        edge = np.concatenate([(*ring[1:], ring[0]) for ring in self.rings]) - start
        middle, inward = start + edge / 2, edge[:, ::-1] * (-1, 1) / np.hypot(*edge.T)[:, None]
        rays = shapely.linestrings(np.stack([middle + 1e-3 * inward, middle + (self.b + self.h) * inward], axis=1))
        return round(
            float(shapely.distance(shapely.points(middle), shapely.intersection(rays, self.polygon.boundary)).min()), 6
        )

    def band(self, a: float, b: float, axis: str = "x") -> BaseGeometry:
        x0, y0, x1, y1 = self.bounds
        strip = (x0 - 1, a, x1 + 1, b) if axis == "x" else (a, y0 - 1, b, y1 + 1)
        return self.polygon.intersection(shapely.box(*strip))

    def flanges(self) -> list[tuple[float, float]]:
        """The lower and upper level of each flange of a named shape."""
        top = self.size("tf_top") or (self.size("tf") if self.kind != "L" else 0)
        bottom = self.size("tf_bottom") or (self.size("tf") if self.kind == "L" else 0)
        return [(low, high) for low, high in ((self.h - top, self.h), (0, bottom)) if high > low]


def _rings(polygon: shapely.Geometry) -> tuple[Ring, ...]:
    if not isinstance(polygon, shapely.Polygon):
        return ()
    oriented = shapely.orient_polygons(polygon)
    return tuple(tuple((x, y) for x, y in ring.coords[:-1]) for ring in (oriented.exterior, *oriented.interiors))


def polygon(points: Sequence[Point], holes: Sequence[Sequence[Point]] = ()) -> Shape:
    """From rings in either winding. Raises ValueError unless they bound one area."""
    if any(len(set(ring)) < 3 for ring in (points, *holes)):
        raise ValueError(_("an outline or a hole needs at least three different points"))
    drawn = shapely.Polygon(points, holes)
    if not drawn.is_valid:
        raise ValueError(
            _(
                "the outline crosses itself, or a hole is not inside it ({reason}); list the points in order "
                "round the edge",
                reason=shapely.is_valid_reason(drawn),
            )
        )
    if drawn.area < 1e-5 * drawn.length**2:
        raise ValueError(_("the outline encloses almost no area; list the points in order round the edge"))
    return Shape("polygon", (), _rings(shapely.remove_repeated_points(drawn)))


def _mirrored(centre: float, right: Sequence[Point]) -> list[Point]:
    """A ring from its right half, given from the bottom up as offsets from the axis."""
    return [(centre + x, y) for x, y in right] + [(centre - x, y) for x, y in reversed(right)]


def _require(holds: bool, message: str) -> None:
    if not holds:
        raise ValueError(message)


def _rectangle(b: float, h: float) -> list[list[Point]]:
    return [[(0, 0), (b, 0), (b, h), (0, h)]]


def _tee(h: float, bw: float, bf: float, tf: float) -> list[list[Point]]:
    _require(tf < h and bw <= bf, _("a T needs tf < h and bw ≤ bf"))
    return [_mirrored(bf / 2, [(bw / 2, 0), (bw / 2, h - tf), (bf / 2, h - tf), (bf / 2, h)])]


def _double_tee(
    h: float, bw: float, bf_top: float, tf_top: float, bf_bottom: float, tf_bottom: float
) -> list[list[Point]]:
    _require(tf_top + tf_bottom < h, _("an I needs tf_top + tf_bottom < h"))
    _require(bw <= min(bf_top, bf_bottom), _("an I needs bw no larger than bf_top and bf_bottom"))
    foot = [(bf_bottom / 2, 0), (bf_bottom / 2, tf_bottom), (bw / 2, tf_bottom)]
    head = [(bw / 2, h - tf_top), (bf_top / 2, h - tf_top), (bf_top / 2, h)]
    return [_mirrored(max(bf_top, bf_bottom) / 2, foot + head)]


def _pi(h: float, bf: float, tf: float, bw: float, web_spacing: float) -> list[list[Point]]:
    _require(tf < h, _("a pi needs tf < h"))
    _require(bw < web_spacing <= bf - bw, _("a pi needs bw < web_spacing ≤ bf − bw (web_spacing is centre to centre)"))
    inner, outer = (web_spacing - bw) / 2, (web_spacing + bw) / 2
    web = [(inner, h - tf), (inner, 0), (outer, 0), (outer, h - tf)]
    return [_mirrored(bf / 2, [*web, (bf / 2, h - tf), (bf / 2, h)])]


def _box(b: float, h: float, tw: float, tf_top: float, tf_bottom: float, b_bottom: float = 0) -> list[list[Point]]:
    """`tw` is measured horizontally."""
    b_bottom = b_bottom or b
    hole = [((b_bottom + (b - b_bottom) * y / h) / 2 - tw, y) for y in (tf_bottom, h - tf_top)]
    _require(tf_top + tf_bottom < h, _("a box needs tf_top + tf_bottom < h"))
    _require(min(x for x, y in hole) > 0, _("the webs fill the box: make tw less than half the width"))
    centre = max(b, b_bottom) / 2
    return [_mirrored(centre, [(b_bottom / 2, 0), (b / 2, h)]), _mirrored(centre, hole)]


def _angle(b: float, h: float, tw: float, tf: float) -> list[list[Point]]:
    _require(tw < b and tf < h, _("an L needs tw < b and tf < h"))
    return [[(0, 0), (b, 0), (b, tf), (tw, tf), (tw, h), (0, h)]]


def on_circle(x: float, y: float, radius: float, count: int) -> list[Point]:
    """Equally spaced points, the first on +x."""
    return [(x + radius * cos, y + radius * sin) for cos, sin in _directions(count)]


@lru_cache(maxsize=64)
def _directions(count: int) -> Ring:
    angles = (2 * math.pi * i / count for i in range(count))
    return tuple((round(math.cos(a), 14), round(math.sin(a), 14)) for a in angles)


def _circle(D: float, D_inner: float = 0) -> list[list[Point]]:
    _require(D_inner < D, _("D_inner must be less than D"))
    return [on_circle(D / 2, D / 2, diameter / 2, 96) for diameter in (D, D_inner) if diameter]


_OUTLINES: Mapping[str, Callable[..., list[list[Point]]]] = {
    "rectangle": _rectangle,
    "T": _tee,
    "I": _double_tee,
    "pi": _pi,
    "box": _box,
    "L": _angle,
    "circle": _circle,
}


def named(kind: str, **sizes: float) -> Shape:
    """A named shape, with its origin at the bottom left. Raises ValueError for sizes that do not fit together."""
    outline, *holes = _OUTLINES[kind](**sizes)
    if kind in ("rectangle", "circle") and not holes and 0 < max(sizes.values()) < 1000 * min(sizes.values()):
        rings: tuple[Ring, ...] = (tuple((float(x), float(y)) for x, y in outline),)  # sound as it is drawn
    else:
        rings = polygon(outline, holes).rings
    return Shape(kind, tuple(sizes.items()), rings)
