"""A coarse grid of points on each of several failure surfaces, from which the solvers start."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rcbatch.mechanics.arrays import Array, Index, Mask, Values

MERIDIANS = 24
STEP = 2 * np.pi / MERIDIANS
_QUARTERS = {(False, False): (0, 4), (True, False): (0, 2), (False, True): (-1, 1), (True, True): (0, 1)}
STAGES = np.concatenate(
    [
        [0, 0.3, 0.6, 0.8, 0.9, 0.96, 1, 1.1, 1.25, 1.5, 1.75],
        2 + np.array([0, 0.003, 0.01, 0.025, 0.05, 0.08, 0.12, 0.17, 0.23, 0.3, 0.38, 0.46, 0.55, 0.65, 0.76, 0.88]),
        [3, 3.1, 3.22, 3.36, 3.5, 3.65, 3.8, 3.9, 3.96, 3.99, 4],
    ]
)
LEVELS = 41
_SHARES = np.clip((1 - np.cos(np.linspace(0, np.pi, LEVELS))) / 2, 1e-7, 1 - 1e-7)  # they crowd towards the tips


def meridians(mirrors: tuple[bool, bool]) -> Array:
    """Angles that enclose the moments that a body with these `Body.mirrors` is solved for (see `Surface.mirrored`)."""
    first, last = (quarter * MERIDIANS // 4 for quarter in _QUARTERS[mirrors])
    return (np.arange(first - any(mirrors), last + 1) + 0.5) * STEP


@dataclass(frozen=True, eq=False)
class Mesh:
    angles: Array
    stages: Array
    points: Array
    """By coordinate, surface, angle and stage."""
    low: Array
    """n at the tension tip of each surface."""

    @cached_property
    def directions(self) -> Array:
        """Of the nodes, by surface, coordinate and node. Zero for those on a tip, which are no place to start from."""
        points = self.points
        off_tips = np.minimum(*(np.abs(points - points[..., [end]]).sum(axis=0) for end in (0, -1))) > 1e-9
        units = points / np.where(off_tips, np.sqrt((points * points).sum(axis=0)), np.inf)
        return units.reshape(3, len(self.low), -1).swapaxes(0, 1)

    def place(self, node: Index) -> tuple[Array, Array]:
        """Angle and stage."""
        meridian, stage = np.divmod(node, len(self.stages))
        return self.angles[meridian], self.stages[stage]

    @cached_property
    def highest(self) -> Array:
        """The largest n of each surface."""
        return np.asarray(self.points[0].max(axis=(1, 2)))

    @cached_property
    def folded(self) -> Mask:
        """By surface, and band between two stages: whether it folds over there, as seen from the origin."""
        return np.asarray(faces_inwards(self.points).any(axis=1))

    @cached_property
    def contours(self) -> Array:
        """Stage, m1 and m2, by level and meridian. Each surface has LEVELS levels in a row (see `level`)."""
        n, m1, m2 = self.points
        levels = (self.low[:, None] + (1 - self.low[:, None]) * _SHARES)[..., None]
        above = np.maximum((n[:, None] >= levels[..., None]).argmax(axis=3), 1)
        above += np.arange(0, n.size, n.shape[2]).reshape(-1, 1, len(self.angles))
        values = np.stack([np.broadcast_to(self.stages, n.shape), m1, m2, n]).reshape(4, -1)
        under, over = values.take(above - 1, axis=1), values.take(above, axis=1)
        share = (levels - under[3]) / np.maximum(over[3] - under[3], 1e-300)
        return np.asarray(under[:3] * (1 - share) + over[:3] * share).reshape(3, -1, len(self.angles))


def level(n: Array, low: Values) -> Array:
    """Where n falls among the levels of a surface's contours, as a fractional index."""
    return np.asarray(np.arccos(np.clip(1 - 2 * (n - low) / (1 - low), -1, 1)) * ((LEVELS - 1) / np.pi))


def faces_inwards(p: Array) -> Mask:
    """For each quadrilateral of points by coordinate, surface or cell, angle and stage."""
    a, b, a_next, b_next = p[..., :-1, :-1], p[..., :-1, 1:], p[..., 1:, :-1], p[..., 1:, 1:]
    (u0, u1, u2), (v0, v1, v2), (c0, c1, c2) = b_next - a, b - a_next, a + b + a_next + b_next
    return np.asarray((u1 * v2 - u2 * v1) * c0 + (u2 * v0 - u0 * v2) * c1 + (u0 * v1 - u1 * v0) * c2 < -1e-12)
