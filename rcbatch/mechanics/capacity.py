"""M_Rd: the largest moment in a given direction that a section carries at a given axial force."""

import numpy as np

from rcbatch.mechanics.arrays import Array, Index, Mask
from rcbatch.mechanics.failure import LAST_STAGE, first_stage
from rcbatch.mechanics.mesh import LEVELS, MERIDIANS, STEP, level
from rcbatch.mechanics.radial import ACCEPTED, TOLERANCE, Hits, moment_direction, symmetry_angle, utilisation
from rcbatch.mechanics.roots import bracketed, newton_2d
from rcbatch.mechanics.surface import Surface


def moment_capacity(surface: Surface, loads: Array, carried: Mask | None = None) -> Hits:
    """M_Rd at each load's N, in the direction of its moment (+Mx for none). NaN where there is no such moment.

    `carried` marks loads known to lie inside the surface. Near the tips a contour can be re-entrant, and the
    mark keeps the answer from falling short of such a load.
    """
    loads, back = surface.mirrored(loads)
    N, (size, unit) = loads[0], moment_direction(loads)
    _, d1, d2 = surface.scaled(unit)
    per_unit = np.hypot(d1, d2)
    n, d1, d2 = N / surface.tips[0, 1], d1 / per_unit, d2 / per_unit
    moment, angle, stage = np.full((3, len(N)), np.nan)

    # Bars still elastic at the pivot strain let an unsymmetric section carry a little more than in uniform strain.
    bulge = np.maximum(surface.mesh.highest[surface.which] - 1, 0)
    low = surface.tips[0, 0] / surface.tips[0, 1]
    between = (n > low + 1e-11) & (n < 1 - 1e-11)
    settled = ~between & ~((n > 0.5) & (n < 1 + 2 * bulge) & (bulge > 1e-10))
    for tip, end in zip(
        surface.scaled(surface.tips).swapaxes(0, 1), (first_stage(surface.like), LAST_STAGE), strict=True
    ):
        at_tip = settled & (np.abs(n - tip[0]) <= 1e-11) & (np.abs(tip[2] * d1 - tip[1] * d2) <= 1e-11)
        moment[at_tip], angle[at_tip], stage[at_tip] = (tip[1] * d1 + tip[2] * d2)[at_tip], np.pi / 2, end

    for method in (_in_symmetry_plane, _from_mesh, _by_bracketing):
        rows = np.flatnonzero(between & ~settled)
        if not len(rows):
            break
        found = method(surface[rows], n[rows], d1[rows], d2[rows])
        good = np.isfinite(found).all(axis=0)
        angle[rows[good]], stage[rows[good]], moment[rows[good]] = found[:, good]
        settled[rows[good]] = True

    inside = np.full(len(N), np.nan) if carried is None else np.where(carried, size * per_unit, np.nan)
    rows = np.flatnonzero(~settled | (np.isfinite(inside) & ~(moment >= inside - 1e-8)))
    if len(rows):
        hits = _from_outside(surface[rows], N[rows], unit[:, rows] / per_unit[rows], inside[rows])
        moment[rows], angle[rows], stage[rows], settled[rows] = hits.value, hits.angle, hits.stage, hits.converged
    exists = moment >= -1e-11
    value = np.where(exists, np.maximum(moment, 0) / per_unit, np.nan)
    return Hits(value, np.where(exists, back(angle), np.nan), np.where(exists, stage, np.nan), settled)


def stage_at(surface: Surface, angle: Array, n: Array) -> Array:
    """The stage at which each meridian carries n, a share of the squash load between the two tips."""
    first, last = np.full_like(n, first_stage(surface.like)), np.full_like(n, LAST_STAGE)
    ends = surface.tips[0, 0] / surface.tips[0, 1] - n, 1 - n
    return bracketed(lambda t, rows: surface[rows].points(angle[rows], t)[0] - n[rows], first, last, 1e-12, ends)


def _on_line(surface: Surface, angle: Array, stage: Array, n: Array, d1: Array, d2: Array) -> Array:
    """Angle, stage and moment (rows), as each method gives them. The moment is NaN where the point is off the line."""
    p0, p1, p2 = surface.points(angle, stage)
    good = np.hypot(p0 - n, p2 * d1 - p1 * d2) <= ACCEPTED * 1e-2
    return np.stack([angle, stage, np.where(good, p1 * d1 + p2 * d2, np.nan)])


def _in_symmetry_plane(surface: Surface, n: Array, d1: Array, d2: Array) -> Array:
    angle = symmetry_angle(surface, d1, d2)
    found = np.full((3, len(n)), np.nan)
    if len(rows := np.flatnonzero(np.isfinite(angle))):
        stage = stage_at(surface[rows], angle[rows], n[rows])
        found[:, rows] = _on_line(surface[rows], angle[rows], stage, n[rows], d1[rows], d2[rows])
    return found


def _leaving(side: Array) -> tuple[Index, Array]:
    """Where a line leaves anticlockwise contours, from each vertex's offset to its left: the edge and the share."""
    crossing = (side[:, :-1] <= 0) & (side[:, 1:] > 0)
    rows, edge = np.arange(len(side)), crossing.argmax(axis=1)
    a, b = side[rows, edge], side[rows, edge + 1]
    return edge, np.where(crossing[rows, edge], -a / np.where(b > a, b - a, 1), np.nan)


def _from_mesh(surface: Surface, n: Array, d1: Array, d2: Array) -> Array:
    height = level(n, surface.mesh.low[surface.which])
    below = np.minimum(height.astype(int), LEVELS - 2)
    up, below, (t, m1, m2) = height - below, below + LEVELS * surface.which, surface.mesh.contours
    low, high = (m2[k] * d1[:, None] - m1[k] * d2[:, None] for k in (below, below + 1))
    edge, share = _leaving(low + (high - low) * up[:, None])
    before, after = (t[below, i] * (1 - up) + t[below + 1, i] * up for i in (edge, edge + 1))

    def off_line(angle: Array, stage: Array, rows: Index) -> tuple[Array, Array, Array]:
        (p0, p1, p2), c, s = surface[rows].points(angle, stage), d1[rows], d2[rows]
        return p2 * c - p1 * s, p0 - n[rows], p1 * c + p2 * s

    guess, start = surface.mesh.angles[edge] + share * STEP, before * (1 - share) + after * share
    found = newton_2d(off_line, guess, start, (first_stage(surface.like), LAST_STAGE), TOLERANCE, 12)
    # Newton may also end where the line enters the contour: far from the guess, or with a negative Jacobian.
    return np.where((found[3] > 0) & (np.abs(found[0] - guess) < 0.5), found[:3], np.nan)


def _by_bracketing(surface: Surface, n: Array, d1: Array, d2: Array) -> Array:
    def side(angle: Array, rows: Index) -> Array:
        _, p1, p2 = surface[rows].points(angle, stage_at(surface[rows], angle, n[rows]))
        return np.asarray(p2 * d1[rows] - p1 * d2[rows])

    count, rows = 2 * MERIDIANS, np.arange(len(n))
    step = 2 * np.pi / count
    sides = side(np.tile(np.arange(count) * step, len(n)), np.repeat(rows, count)).reshape(-1, count)
    sides = np.hstack([sides, sides[:, :1]])
    edge, share = _leaving(sides)
    ends = sides[rows, edge] + 0 * share, sides[rows, edge + 1] + 0 * share
    angle = bracketed(side, edge * step, (edge + 1) * step, TOLERANCE, ends)
    return _on_line(surface, angle, stage_at(surface, angle, n), n, d1, d2)


def _from_outside(surface: Surface, N: Array, direction: Array, known: Array) -> Hits:
    """For lines that graze or miss the surface: walk in from a moment that is too large.

    Utilisation is convex along the line, so secants approach the outer root and never step over it. If it
    stops falling before it reaches 1, the line misses.
    """

    def solve(m: Array, rows: Index) -> Hits:
        loads = direction[:, rows] * m
        loads[0] = N[rows]
        return utilisation(surface[rows], loads)

    everything = rows = np.arange(len(N))
    root, converged = np.full(len(N), np.nan), np.ones(len(N), dtype=bool)
    a = np.full(len(N), 1.5 * np.hypot(*surface.mesh.points[1:]).max(axis=(1, 2))[surface.which])
    b = np.where(np.isnan(known), a * 0.9, known)
    fa = solve(a, rows).value - 1
    for _ in range(80):
        fb = solve(b, rows).value - 1
        converged[rows[np.isnan(fa + fb)]] = False
        inside = fb <= 1e-9
        if inside.any():
            part = rows[inside]
            root[part] = bracketed(
                lambda m, i, part=part: solve(m, part[i]).value - 1,  # type: ignore[misc]
                b[inside],
                a[inside],
                1e-9,
                (fb[inside], fa[inside]),
            )
            converged[part] = np.isfinite(root[part])
        keep = ~inside & (fb < fa) & (b > 0)
        rows, a, b, fa, fb = rows[keep], a[keep], b[keep], fa[keep], fb[keep]
        if not len(rows):
            break
        a, fa, b = b, fb, np.maximum(b - fb * (a - b) / (fa - fb), 0)
    converged[rows] = False
    hits = solve(np.nan_to_num(root), everything)
    return Hits(root, hits.angle, hits.stage, converged)
