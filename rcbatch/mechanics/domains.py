"""Cuts through the failure surface: N-M domains, and Mx-My contours."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rcbatch.mechanics.arrays import Array, Index, Mask
from rcbatch.mechanics.body import Body
from rcbatch.mechanics.capacity import stage_at
from rcbatch.mechanics.failure import describe, failure_planes, field_boundaries, first_stage, stage_at_depth
from rcbatch.mechanics.radial import utilisation
from rcbatch.mechanics.roots import bracketed
from rcbatch.mechanics.stack import CROWD
from rcbatch.mechanics.surface import Surface

_STAGES = np.concatenate(
    [np.linspace(0, 1, 5), np.linspace(1, 2, 13), 2 + np.linspace(0, 1, 65) ** 1.25, np.linspace(3, 4, 21)]
)
_ROW = {"x": 1, "y": 2}
_SIDES = {"x": np.array([[0.0, 0], [1, -1]]), "y": np.array([[1.0, -1], [0, 0]])}
"""cos and sin (rows) of the compressed side, under a positive and a negative moment."""


@dataclass(frozen=True)
class Domain:
    """A closed line: from tension to compression through the positive moments, and back through the negative."""

    N: Array
    M: Array
    field: NDArray[np.object_]
    positive: Mask


def domain(surface: Surface, axis: str, symmetric: bool) -> Domain:
    """The cut where the other moment is zero. Unless the section is `symmetric` in that plane, the neutral axis turns.

    Raises ArithmeticError if a point does not converge.
    """
    return domains([Cut(surface, axis, symmetric)])[0]


class Cut(NamedTuple):
    """The arguments of `domain`."""

    surface: Surface
    axis: str
    symmetric: bool


def domains(cuts: Sequence[Cut]) -> list[Domain]:
    """`domain` for each, with their planes integrated together."""
    found: dict[int, Domain] = {}
    for surface, places in Surface.joined([cut.surface for cut in cuts]):
        found |= zip(places, _domains(surface, [cuts[i] for i in places]), strict=True)
    return [found[i] for i in range(len(cuts))]


def _domains(surface: Surface, cuts: Sequence[Cut]) -> Iterator[Domain]:
    """Each cut has two opposite meridians, its sides, which run from tension to compression."""
    body, first = surface[np.repeat(np.arange(len(cuts)), 2)].body, first_stage(surface.like)
    cos, sin = np.concatenate([_SIDES[cut.axis] for cut in cuts], axis=1)
    every = np.repeat(_STAGES[:, None], len(cos), axis=1)
    marks = np.concatenate([field_boundaries(body, cos, sin), _yield_stages(body, cos, sin), every])
    stages = np.sort(np.maximum(marks, first).T)
    side, place = np.nonzero(np.diff(stages, prepend=-1))
    t, surface, positive = stages[side, place], surface[side // 2], side % 2 == 0
    planes = failure_planes(surface.body, cos[side], sin[side], t)
    forces = np.where(t == first, surface.tips[:, 0].reshape(3, -1), surface.body.forces(planes))
    field, scaled = describe(surface.body, planes).field, surface.scaled(forces)
    moved = np.abs(np.diff(scaled, prepend=np.inf)).sum(axis=0) > 1e-9
    clean = np.where(np.abs(scaled[[0, 2, 1]]) < 1e-11, 0.0, forces)
    ends = np.searchsorted(side, np.arange(len(cos) + 1)).tolist()
    for cut, start, turn, end in zip(cuts, ends[:-1:2], ends[1::2], ends[2::2], strict=True):
        if cut.symmetric:
            order = np.concatenate([np.arange(start, turn), np.arange(end - 1, turn - 1, -1)])
            order = order[moved[order]]
            yield Domain(clean[0, order], clean[_ROW[cut.axis], order], field[order], positive[order])
        else:
            yield _turning(cut.surface, _ROW[cut.axis], forces[:, start:end])


def _yield_stages(body: Body, cos: Array, sin: Array) -> Array:
    """Stages (rows) at which a bar yields, since the domain has a corner there. A crowd of bars smooths them out."""
    if not 0 < len(body.bars) <= CROWD:
        return np.empty((0, len(cos)))
    levels, eps_y, eps_cu = body.bar_levels(cos, sin), body.steel.eps_y, body.limits.eps_cu
    depth = body.fibres(cos, sin)[1] - levels
    planes = failure_planes(body, cos, sin, np.arange(5.0)[:, None, None])
    eps = planes.strain(levels)
    found = []
    for target in (-eps_y, eps_y):
        found.append(stage_at_depth(body, cos, sin, depth * eps_cu / max(eps_cu - target, 1e-12)))
        for t in (0, 1, 3):  # within these stages every strain is linear in t
            found.append(t + np.clip((target - eps[t]) / (eps[t + 1] - eps[t] + 1e-30), 0, 1))
    return np.concatenate(found)


def _turning(surface: Surface, row: int, guide: Array) -> Domain:
    """Points on the rays through the `guide` forces, and where each boundary between fields meets the cut."""
    body, reach = surface.body, np.abs(guide[row]).max()
    rays = np.zeros((3, guide.shape[1] + 4))
    rays[0], rays[row] = [*guide[0], 1, -1, 0, 0], [*guide[row], 0, 0, 1, -1]
    rays = rays[:, np.unique(np.round(np.arctan2(rays[row] / reach, rays[0] / surface.tips[0, 1]), 4), True)[1]]
    hits = utilisation(surface, rays)
    if not hits.converged.all():
        raise ArithmeticError("a point of the domain did not converge")
    met = np.isfinite(hits.stage)
    edges = surface.planes(*_boundary_points(surface, 3 - row))
    forces = np.concatenate([body.forces(edges), rays[:, met] / hits.value[met]], axis=1)
    planes = surface.planes(hits.angle[met], hits.stage[met])
    field = np.concatenate([describe(body, edges).field, describe(body, planes).field])
    N, M = forces[0], forces[row]
    # From just past the tension end, clockwise.
    bearing = np.round(np.arctan2(M / reach, -N / surface.tips[0, 1]), 9) % (2 * np.pi)
    order = np.unique(bearing, return_index=True)[1]
    if not body.bars:
        N, M, field, bearing = np.append(N, 0), np.append(M, 0), np.append(field, "1"), np.append(bearing, 0)
        order = np.insert(order, 0, len(N) - 1)
    positive = np.append(bearing[order] <= np.pi + 1e-8, False)
    order = np.append(order, order[0])
    return Domain(N[order], M[order], field[order], positive)


def _boundary_points(surface: Surface, other: int) -> tuple[Array, Array]:
    """Angles and stages at which the inner boundaries between fields have no moment in the row `other`."""

    def stages(angle: Array) -> Array:
        planes = surface.planes(angle, np.full_like(angle, 3))
        return field_boundaries(surface.body, planes.cos, planes.sin)[1:-1]

    def moment(angle: Array, which: Index) -> Array:
        t = stages(angle)[which, np.arange(len(angle))]
        return np.asarray(surface.body.forces(surface.planes(angle, t))[other] / (surface.tips[0, 1] * 1e3))

    angles = np.linspace(0, 2 * np.pi, 25) + 0.01
    count = len(stages(angles))
    values = moment(np.tile(angles, count), np.repeat(np.arange(count), len(angles))).reshape(count, -1)
    which, i = np.nonzero((values[:, :-1] * values[:, 1:] < 0) & (np.ptp(values, axis=1, keepdims=True) > 1e-9))
    ends = values[which, i], values[which, i + 1]
    angle = bracketed(lambda a, rows: moment(a, which[rows]), angles[i], angles[i + 1], 1e-13, ends)
    return angle, stages(angle)[which, np.arange(len(angle))]


def contour(surface: Surface, N: float, count: int = 120) -> Array:
    """Mx and My (rows) round the surface at the axial force N, closed. Empty beyond the two tips."""
    if not surface.tips[0, 0] < N < surface.tips[0, 1]:
        return np.empty((2, 0))
    angle = np.linspace(0, 2 * np.pi, count + 1)
    stage = stage_at(surface, angle, np.full_like(angle, N / surface.tips[0, 1]))
    if np.isnan(stage).any():
        raise ArithmeticError("a point of the contour did not converge")
    return surface.body.forces(surface.planes(angle, stage))[1:]
