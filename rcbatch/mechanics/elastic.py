"""Elastic stresses by the modular ratio. Strains are scaled so that a plane gives the concrete's stress in MPa."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from rcbatch.mechanics.arrays import Array
from rcbatch.mechanics.body import Body
from rcbatch.mechanics.radial import beyond_reach, moment_direction
from rcbatch.mechanics.regions import Planes


def uncracked(body: Body) -> Body:
    """The same linear body, with its concrete working in tension too."""
    law = body.regions[0][1]
    whole = replace(law, pieces=(replace(law.pieces[0], lo=-math.inf),))
    return replace(body, regions=tuple((r, whole) for r, _ in body.regions), displaced=body.displaced and whole)


@lru_cache(maxsize=4)
def _stiffness(body: Body) -> Array:
    return uncracked(body).stiffness()


def uncracked_planes(body: Body, loads: Array) -> Planes:
    return Planes.from_gradient(*_times(np.linalg.inv(_stiffness(body)), loads))


def cracking_moment(body: Body, loads: Array, f_ct: float, corners: Array) -> Array:
    """The moment, in the direction of each load's (+Mx for none), at which a corner of the outline reaches -f_ct."""
    N, (_, unit) = loads[0], moment_direction(loads)
    x, y = corners[:, :1], corners[:, 1:]
    axial, bent = (
        planes.strain(x * planes.cos + y * planes.sin)
        for planes in (uncracked_planes(body, np.stack([N, 0 * N, 0 * N])), uncracked_planes(body, unit))
    )
    moments = np.where(bent < 0, (axial + f_ct) / np.where(bent < 0, -bent, 1), np.inf)
    return np.asarray(np.maximum(moments.min(axis=0), 0))


def _times(matrix: Array, vectors: Array) -> Array:
    # Written out, so that no result depends on how BLAS orders its sums.
    return np.asarray((matrix[:, :, None] * vectors).sum(axis=1))


def cracked_planes(body: Body, loads: Array) -> Planes:
    """Equilibrium with no tension in the concrete. NaN where plain concrete has none.

    It minimises the potential energy, which is convex, by damped Newton steps in coordinates that make the
    uncracked stiffness the identity. Raises ArithmeticError if a load does not converge.
    """
    basis = np.linalg.inv(np.linalg.cholesky(_stiffness(body)))
    target = _times(basis, loads)
    size = np.sqrt((target * target).sum(axis=0))
    found = np.where(size > 0, np.nan, 0 * target)
    rows = np.flatnonzero((size > 0) & ~beyond_reach(body, loads))
    target = target[:, rows] / size[rows]

    def forces(e: Array) -> Array:
        return _times(basis, body.forces(Planes.from_gradient(*_times(basis.T, e))))

    e, damping = target.copy(), np.full(len(rows), 1e-3)
    f = forces(e)
    for _ in range(400):
        error = np.abs(f - target).max(axis=0, initial=0)
        left = error > 1e-10 + 1e-14 * np.abs(e).max(axis=0, initial=0)
        found[:, rows[~left]] = e[:, ~left] * size[rows[~left]]
        if not left.any():
            return Planes.from_gradient(*_times(basis.T, found))
        rows, target, e, f = rows[left], target[:, left], e[:, left], f[:, left]
        damping, error = damping[left], error[left]
        h = 1e-6 * np.abs(e).max(axis=0)
        nudges = np.concatenate([np.eye(3), -np.eye(3)], axis=1)[:, :, None] * h
        probes = forces((e[:, None] + nudges).reshape(3, -1)).reshape(3, 6, -1)
        tangent = ((probes[:, :3] - probes[:, 3:]) / (2 * h)).transpose(2, 0, 1) + damping[:, None, None] * np.eye(3)
        trial = e + np.linalg.solve(tangent, (target - f).T[:, :, None])[:, :, 0].T
        at_trial = forces(trial)
        before, after = (e * (f / 2 - target)).sum(axis=0), (trial * (at_trial / 2 - target)).sum(axis=0)
        # Close to the solution the energy no longer shows progress, but the residual does.
        level = (after < before + 1e-6 * np.abs(before)) & (np.abs(at_trial - target).max(axis=0) < error)
        better = (after < before) | level
        e, f = np.where(better, trial, e), np.where(better, at_trial, f)
        damping = np.where(better, np.maximum(damping / 20, 1e-30), damping * 8)
    raise ArithmeticError("the cracked section did not converge")
