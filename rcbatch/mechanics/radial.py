"""Utilisation: where the ray from the origin through a load meets the failure surface.

Newton's method, started from the nearest mesh points, settles nearly every row. Loads in a plane of symmetry,
and the few rows on ridges and tips where Newton stalls, are settled by bracketing. Both can miss a crossing where
the surface folds, so rows near a fold, and any that are left, go to a search of the whole surface.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rcbatch.mechanics.arrays import Array, Index, Mask
from rcbatch.mechanics.body import Body
from rcbatch.mechanics.failure import LAST_STAGE, first_stage
from rcbatch.mechanics.regions import Disc
from rcbatch.mechanics.roots import bracketed, newton_2d, probes
from rcbatch.mechanics.subdivision import nearest_crossing
from rcbatch.mechanics.surface import Surface

TOLERANCE = 1e-10
"""Where the iterations stop: an angle in radians, or a share of the squash load."""
ACCEPTED = 1e-7
"""The largest residual that counts as converged when a bracket closes before reaching the tolerance."""
_CLOSE = (0.95, 1.001)  # the folds that a mesh missed in benchmarks.robustness were 1% deep at most


@dataclass(frozen=True)
class Hits:
    """One value for each load, and the angle and stage of its failure plane (NaN where it has none)."""

    value: Array
    angle: Array
    stage: Array
    converged: Mask


def utilisation(surface: Surface, loads: Array, *, deciding: bool = False) -> Hits:
    """For N, Mx and My in rows: 0 for no load, infinite where no multiple of the load can be carried.

    A fold can be too small for the mesh to show. If the values are `deciding` a verdict, those that it could turn
    are searched too.
    """
    loads, back = surface.mirrored(loads)
    biggest = np.abs(loads).max(axis=0, initial=0)
    scaled = surface.scaled(loads / np.where(biggest > 0, biggest, 1))
    size = np.sqrt((scaled * scaled).sum(axis=0))
    value = np.where(size == 0, 0.0, np.where(beyond_reach(surface.like, loads), np.inf, np.nan))
    angle, stage = np.full((2, len(size)), np.nan)
    rays = scaled / np.where(size > 0, size, 1)

    def accept(rows: Index, a: Array, t: Array) -> None:
        rows, a, t = rows[np.isfinite(t)], a[np.isfinite(t)], t[np.isfinite(t)]
        if len(rows):
            found = biggest[rows] * size[rows] / _reach(surface[rows], rays[:, rows], a, t)
            good = ~np.isnan(found) & ~(found <= value[rows] * (1 + ACCEPTED))
            value[rows[good]], angle[rows[good]], stage[rows[good]] = found[good], a[good], t[good]

    for method in (_in_symmetry_plane, _from_nearest_node, _from_other_nodes):
        if len(rows := np.flatnonzero(np.isnan(value))):
            angle[rows], stage[rows], reach = method(surface[rows], rays[:, rows])
            value[rows] = biggest[rows] * size[rows] / reach
    if len(rows := np.flatnonzero(np.isnan(value))):
        accept(rows, *_by_bracketing(surface[rows], rays[:, rows]))
    close = deciding & (value > _CLOSE[0]) & (value < _CLOSE[1]) & surface.may_fold
    if len(rows := np.flatnonzero(np.isnan(value) | surface.near_fold(stage) | close)):
        known = np.where(np.isnan(value[rows]), np.inf, biggest[rows] * size[rows] / value[rows])
        for one, own in surface[rows].apart(len(rows)):
            accept(rows[own], *nearest_crossing(one, rays[:, rows[own]], known[own]))
    return Hits(value, back(angle), stage, ~np.isnan(value))


def _reach(surface: Surface, rays: Array, angle: Array, stage: Array) -> Array:
    """How far along each ray its point lies. NaN if the point is off the ray."""
    point = surface.points(angle, stage)
    reach = (point * rays).sum(axis=0)
    return np.where(np.abs(point - reach * rays).max(axis=0) <= ACCEPTED * reach + 1e-15, reach, np.nan)


def moment_direction(loads: Array) -> tuple[Array, Array]:
    """The size of each load's moment, and a load of unit moment in its direction (+Mx for none)."""
    size = np.hypot(loads[1], loads[2])
    return size, np.stack([0 * loads[0], np.where(size > 0, loads[1], 1), loads[2]]) / np.where(size > 0, size, 1)


def beyond_reach(body: Body, loads: Array) -> Mask:
    """Plain concrete carries only a compression that acts inside the convex hull of its outline."""
    N, Mx, My = loads
    outline = body.outline
    if body.bars:
        return np.zeros(len(N), dtype=bool)
    beyond: Mask = N <= 0
    edge = 1 - 1e-7
    if isinstance(outline, Disc):
        return np.asarray(beyond | (np.hypot(Mx, My) >= N * outline.radius * edge))
    for (x0, y0), (x1, y1) in outline.hull_edges():
        beyond |= My * (y1 - y0) - Mx * (x1 - x0) >= N * (x0 * y1 - x1 * y0) * edge
    return beyond


def symmetry_angle(surface: Surface, m1: Array, m2: Array) -> Array:
    """The angle of each moment that lies along an axis of symmetry; NaN for the others."""
    angle = np.where((m1 == 0) & (m2 == 0), np.pi / 2, np.arctan2(m2, m1))
    rows = np.flatnonzero((m1 == 0) | (m2 == 0))
    result = np.full(len(angle), np.nan)
    if len(rows):
        rows = rows[surface[rows].skew(angle[rows]) < 1e-12]
        result[rows] = angle[rows]
    return result


def _in_symmetry_plane(surface: Surface, rays: Array) -> Array:
    """Angle, stage and reach (rows), as Newton's method gives them too. NaN for the rays that it does not settle."""
    angle = symmetry_angle(surface, rays[1], rays[2])
    found = np.full((3, len(angle)), np.nan)
    if len(rows := np.flatnonzero(np.isfinite(angle))):
        angle, stage = _in_plane(surface[rows], angle[rows], rays[:, rows])
        found[:, rows] = angle, stage, _reach(surface[rows], rays[:, rows], angle, stage)
    return np.where(np.isnan(found[2]), np.nan, found)


def _in_plane(surface: Surface, angle: Array, rays: Array) -> tuple[Array, Array]:
    """With the direction of the neutral axis held, match N and the moment about that axis.

    The meridians at `angle` and opposite it close round the origin; the one that the ray meets is returned.
    """
    tension, compression = surface.scaled(surface.tips).swapaxes(0, 1)
    if not surface.like.bars:
        tension = -compression

    def bearing(point: Array, c: Array, s: Array) -> Array:
        return np.asarray(np.arctan2(point[1] * c + point[2] * s, point[0]))

    c, s = np.cos(angle), np.sin(angle)
    start = bearing(compression, c, s)
    flip = (bearing(rays, c, s) - start) % (2 * np.pi) > (bearing(tension, c, s) - start) % (2 * np.pi)
    angle = np.where(flip, angle + np.pi, angle)
    c, s = np.where(flip, -c, c), np.where(flip, -s, s)

    def unwrapped(point: Array, rows: Index | slice) -> Array:
        return (bearing(point, c[rows], s[rows]) + np.pi / 2) % (2 * np.pi)

    target = unwrapped(rays, slice(None))
    first, last = np.full_like(angle, first_stage(surface.like)), np.full_like(angle, LAST_STAGE)
    ends = unwrapped(tension, slice(None)) - target, unwrapped(compression, slice(None)) - target
    stage = bracketed(
        lambda t, rows: unwrapped(surface[rows].points(angle[rows], t), rows) - target[rows], first, last, 1e-12, ends
    )
    return angle, stage


def _closeness(surface: Surface, rays: Array) -> Iterator[Array]:
    """Of each ray (rows) to each node, in blocks that stay in cache."""
    # Whole numbers multiply exactly, so the choice does not depend on how BLAS orders its sums.
    whole = np.ascontiguousarray(np.round(rays.T * 2**24))
    for one, rows in surface.apart(len(whole)):
        nodes = np.round(surface.mesh.directions[one.which] * 2**24)
        yield from (whole[i : min(i + 32, rows.stop)] @ nodes for i in range(rows.start, rows.stop, 32))


def _from_nearest_node(surface: Surface, rays: Array) -> Array:
    return _newton(surface, rays, np.concatenate([block.argmax(axis=1) for block in _closeness(surface, rays)]), 12)


def _from_other_nodes(surface: Surface, rays: Array) -> Array:
    """A start beyond the ridge that stalled Newton costs far less than bracketing."""
    ranks = np.array([1, 2, 3, 4, 6, 8, 11, 15, 20, 27, 36, 48])
    starts = np.concatenate([np.argsort(-block, kind="stable")[:, ranks] for block in _closeness(surface, rays)])
    rows = np.repeat(np.arange(len(starts)), len(ranks))
    found = _newton(surface[rows], rays[:, rows], starts.ravel(), 16, len(ranks))
    nearest = np.nan_to_num(found[2], nan=np.inf).reshape(starts.shape).argmin(axis=1)
    return found[:, nearest + np.arange(len(starts)) * len(ranks)]


def _newton(surface: Surface, rays: Array, nodes: Index, iterations: int, tries: int = 1) -> Array:
    n, m = rays[0], np.hypot(rays[1], rays[2])
    c, s = np.where(m > 0, rays[1:], [[1], [0]]) / np.where(m > 0, m, 1)

    def off_ray(points: Array, rows: Index) -> tuple[Array, Array, Array]:
        p0, p1, p2 = points
        ci, si, ni, mi = c[rows], s[rows], n[rows], m[rows]
        along = p1 * ci + p2 * si
        reach = p0 * ni + along * mi
        reach[reach <= 0] = np.nan
        return (along * ni - p0 * mi) / reach, (p2 * ci - p1 * si) / reach, reach

    # Many rays start from one node, so the first step's points are found once a node.
    angles, stages = surface.mesh.place(nodes)
    _, used, back = np.unique(nodes + (nodes.max() + 1) * surface.which, return_index=True, return_inverse=True)
    starts = surface[np.tile(used, 3)].points(*probes(angles[used], stages[used]))
    return newton_2d(
        lambda angle, t, rows: off_ray(surface[rows].points(angle, t), rows),
        angles,
        stages,
        (first_stage(surface.like), LAST_STAGE),
        TOLERANCE,
        iterations,
        off_ray(starts.reshape(3, 3, -1)[:, :, back].reshape(3, -1), np.tile(np.arange(len(nodes)), 3)),
        tries,
    )[:3]


def _by_bracketing(surface: Surface, rays: Array) -> tuple[Array, Array]:
    """Turn the neutral axis until the moment along it matches too.

    Half a turn gives the same plane with that moment reversed, so there is always a root in between.
    """

    def mismatch(angle: Array, rows: Index) -> Array:
        ray, own = rays[:, rows], surface[rows]
        point = own.points(*_in_plane(own, angle, ray))
        c, s = np.cos(angle), np.sin(angle)
        ratio = np.hypot(ray[0], ray[1] * c + ray[2] * s) / np.hypot(point[0], point[1] * c + point[2] * s)
        return np.asarray((point[2] * c - point[1] * s) * ratio - (ray[2] * c - ray[1] * s))

    start = np.arctan2(rays[2], rays[1]) - np.pi / 2 + 0.01
    at_start = mismatch(start, np.arange(len(start)))
    angle = bracketed(mismatch, start, start + np.pi, TOLERANCE, (at_start, -at_start))
    return _in_plane(surface, angle, rays)
