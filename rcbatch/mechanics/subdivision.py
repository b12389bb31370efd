"""Every crossing of a ray and the failure surface, by quartering the cells of the mesh that it may pass through.

It needs no derivative and no starting point, so ridges, flats, tips and folds are all alike to it.
"""

import numpy as np

from rcbatch.mechanics.arrays import Array, Index, Mask
from rcbatch.mechanics.surface import Surface

_DEPTH = 48  # halvings that take a cell down to rounding
_CELLS = 96  # kept for a ray at one depth. Only where the surface collapses to a line are there more
_RAYS = 256  # searched at once
_ON_RAY = 2e-8
_NEARER = 1 - 1e-6
_HALVES = np.array([0, 0.5, 1])


def nearest_crossing(surface: Surface, rays: Array, known: Array) -> tuple[Array, Array]:
    """Angle and stage of each unit ray's first crossing; NaN if there is none before the distance `known`."""
    blocks = [slice(i, i + _RAYS) for i in range(0, len(known), _RAYS)]
    angle, stage = np.concatenate([_search(surface, rays[:, own], known[own].copy()) for own in blocks], axis=1)
    return angle, stage


def _search(surface: Surface, rays: Array, best: Array) -> Array:
    frames, found = _frames(rays), np.full((2, len(best)), np.nan)
    # Plain concrete's surface ends at the origin, which the slack would put on every ray: only a last resort has it.
    slack = np.where(np.isinf(best), 5e-16, 0)
    cells, points = surface.patches
    ray, which = _within_reach(surface, rays)
    cells, points = cells[:, which], points[..., which]
    for _ in range(_DEPTH):
        reach, u, v = (frames[:, :, None, None, ray] * points).sum(axis=1)
        off = np.hypot(u, v)
        i, j, k = np.nonzero((off <= _ON_RAY * reach + slack[ray]) & (reach > 0) & (reach < best[ray] * _NEARER))
        first = _lowest(ray[k], reach[i, j, k], 1)
        i, j, k = i[first], j[first], k[first]
        best[ray[k]], found[:, ray[k]] = reach[i, j, k], cells[:2, k] + cells[2:, k] * _HALVES[np.stack([i, j])]

        if not surface.body.bars:  # the surface ends at the origin, which lies on every ray
            u, v = np.stack([u, v]) / np.maximum(np.hypot(reach, off), 1e-300)
        least, gap = np.fmax(_least(reach), _least(_levelled(reach, u, v))), _gap(u, v)
        i, j, k = np.nonzero((gap <= 1) & (_least(-reach) < 0) & (least < best[ray] * _NEARER))
        keep = _lowest(ray[k], gap[i, j, k], _CELLS)
        if not len(keep):
            break
        i, j, k = i[keep], j[keep], k[keep]
        ray, size = ray[k], cells[2:, k] / 2
        cells = np.concatenate([cells[:2, k] + size * np.stack([i, j]), size])
        points = surface.sampled(cells)
    return found


def _frames(rays: Array) -> Array:
    """Each ray, and two unit vectors across it."""
    azimuth = np.arctan2(rays[2], rays[1])
    n, m, c, s = rays[0], np.hypot(rays[1], rays[2]), np.cos(azimuth), np.sin(azimuth)
    return np.array([rays, [-m, n * c, n * s], [0 * n, -s, c]])


def _within_reach(surface: Surface, rays: Array) -> tuple[Index, Index]:
    """The pairs of a ray and a cell of the mesh whose bounding sphere it meets."""
    points = surface.patches[1]
    centre = points.mean(axis=(1, 2))
    radius = 1.3 * np.linalg.norm(points - centre[:, None, None], axis=0).max(axis=(0, 1)) + 1e-7
    along = np.maximum((rays[:, :, None] * centre[:, None]).sum(axis=0), 0)
    ray, cell = np.nonzero((centre * centre).sum(axis=0) - along * along <= radius * radius)
    return ray, cell


def _lowest(group: Index, key: Array, count: int) -> Index:
    """The places of the `count` lowest keys of each group."""
    order = np.lexsort((key, group))
    early: Mask = np.arange(len(order)) - np.searchsorted(group[order], group[order]) < count
    return order[early]


def _quarters(f: Array) -> Array:
    """From 3 × 3 samples of each cell, the four corners (first axis) of each of its 2 × 2 quarters."""
    return np.stack([f[:2, :2], f[1:, :2], f[1:, 1:], f[:2, 1:]])


def _bow(f: Array) -> Array:
    """How far a quarter may stray from its corners. A kink strays at most twice as far as a midpoint shows."""
    along, across = f[0] + f[2] - 2 * f[1], f[:, 0] + f[:, 2] - 2 * f[:, 1]
    return np.asarray((np.abs(along).max(axis=0) + np.abs(across).max(axis=0)) / 2)


def _least(f: Array) -> Array:
    return np.asarray(_quarters(f).min(axis=0) - _bow(f))


def _levelled(reach: Array, u: Array, v: Array) -> Array:
    """The same on the ray, where u = v = 0, but without the cell's slope: its bounds close much sooner."""
    (ra, ua, va), (rt, ut, vt) = ([np.diff(f, axis=i).sum(axis=(0, 1)) for f in (reach, u, v)] for i in (0, 1))
    det = ua * vt - ut * va
    det = np.where(np.abs(det) > 1e-6 * (np.abs(ua * vt) + np.abs(ut * va)) + 1e-40, det, np.inf)
    return np.asarray(reach - (u * (ra * vt - rt * va) + v * (rt * ua - ra * ut)) / det)


def _gap(u: Array, v: Array) -> Array:
    """How far each quarter lies from u = v = 0, over how far it may stray: at most 1 if it may hold that point.

    It is measured along and across the cell's own sides, since cells near a tip or a ridge are slivers.
    """
    gap = np.full((2, 2, u.shape[-1]), -np.inf)
    for axis in (0, 1):
        turn = np.arctan2(*(np.diff(f, axis=axis).sum(axis=(0, 1)) for f in (v, u)))
        c, s = np.cos(turn), np.sin(turn)
        for f in (u * c + v * s, v * c - u * s):
            corners = _quarters(f)
            low, high = corners.min(axis=0), corners.max(axis=0)
            gap = np.maximum(gap, np.maximum(low, -high) / (_bow(f) + 0.05 * (high - low) + 1e-15))
    return gap
