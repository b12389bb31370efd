"""Loads against their sections' failure surfaces, for one batch or for several in one call."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rcbatch.findings.batch import Batch, Columns, Loads, require, worst_of
from rcbatch.mechanics import radial
from rcbatch.mechanics.arrays import Array, Mask
from rcbatch.mechanics.capacity import moment_capacity
from rcbatch.mechanics.failure import describe
from rcbatch.mechanics.surface import Surface, in_few_calls
from rcbatch.model.project import KNM

Candidate = tuple[Mask, Array, Array]
"""The rows that it applies to, Mx and My."""


class Tried(NamedTuple):
    """The arguments of `worst_candidate`."""

    batch: Batch
    loads: Loads
    candidates: Sequence[Candidate]


class Bent(NamedTuple):
    """The arguments of `capacity`."""

    batch: Batch
    loads: Loads
    Mx: Array
    My: Array
    carried: Mask


def worst_candidate(batch: Batch, loads: Loads, candidates: Sequence[Candidate]) -> Array:
    """Utilisation, Mx and My (rows) of each load's worst candidate; NaN if it has none, or lies on another section."""
    return worst_candidates([Tried(batch, loads, candidates)])[0]


def worst_candidates(tried: Sequence[Tried]) -> list[Array]:
    results, parts, places = [np.full((3, len(own.loads)), np.nan) for own in tried], [], []
    for result, (batch, loads, candidates) in zip(results, tried, strict=True):
        applies, Mx, My = map(np.array, zip(*candidates, strict=True))
        applies &= batch.here(loads)
        for surface, rows in batch.surfaces(loads, np.asarray(applies.any(axis=0))):
            which, among = np.nonzero(applies[:, rows])
            at = rows[among]
            forces = np.array([loads.N[at], Mx[which, at], My[which, at]])
            parts.append((surface, [forces]))
            places.append((result, loads, which, at, forces))
    for (result, loads, which, at, forces), hits in zip(places, in_few_calls(_utilisation, parts), strict=True):
        require(hits["converged"], loads.row[at])
        pick = worst_of(at, hits["value"] * (1 - 1e-9 * which))  # a tie goes to the earlier candidate
        result[:, at[pick]] = hits["value"][pick], forces[1, pick], forces[2, pick]
    return list(results)


def _utilisation(surface: Surface, forces: Array) -> Columns:
    return vars(radial.utilisation(surface, forces, deciding=True))


def capacity(batch: Batch, loads: Loads, Mx: Array, My: Array) -> Columns:
    """M_Rd and the state of the section at it, for the rows whose moments are not NaN."""
    return capacities([Bent(batch, loads, Mx, My, np.zeros(len(loads), dtype=bool))])[0]


def capacities(bent: Sequence[Bent]) -> list[Columns]:
    """`carried` is as in `moment_capacity`."""
    results, parts, places = [_no_state(len(own.loads)) for own in bent], [], []
    for result, (batch, loads, Mx, My, carried) in zip(results, bent, strict=True):
        for surface, rows in batch.surfaces(loads, ~np.isnan(Mx)):
            parts.append((surface, [np.array([loads.N[rows], Mx[rows], My[rows]]), carried[rows]]))
            places.append((result, loads, rows))
    for (result, loads, rows), state in zip(places, in_few_calls(_state, parts), strict=True):
        require(state.pop("converged"), loads.row[rows])
        for key, values in state.items():
            result[key][rows] = values
    return results


def _no_state(count: int) -> Columns:
    found: Columns = {key: np.full(count, np.nan) for key in ("M_Rd", "x", "angle", "eps_c", "eps_s", "lever_arm")}
    return found | {"field": np.full(count, "", dtype=object), "ductile": np.zeros(count, dtype=bool)}


def _state(surface: Surface, forces: Array, carried: Mask) -> Columns:
    hits = moment_capacity(surface, forces, carried)
    planes = surface.planes(hits.angle, hits.stage)
    angle = np.round(np.degrees(np.arctan2(planes.sin, planes.cos)), 7) % 360
    found = {"M_Rd": hits.value / KNM, "angle": angle, "lever_arm": surface.body.lever_arm(planes)}
    return found | vars(describe(surface.body, planes)) | {"converged": hits.converged}
