"""The seismic rows that may govern the rotation of each end of a member."""

import numpy as np

from rcbatch.checks.rotation.capacities import Cases
from rcbatch.findings.batch import Loads, worst_of
from rcbatch.findings.building import Building
from rcbatch.mechanics.arrays import Array, Index, Mask
from rcbatch.model.members import Member


def shear_span(member: Member) -> float:
    """NaN for a member with no length."""
    if not np.isnan(member.shear_span):
        return member.shear_span
    is_cantilever = member.span_ends is not None and any(end is None for end in member.span_ends)
    return float(np.fmin(member.clear_length, member.free_height)) / (1 if is_cantilever else 2)


def cases_about(building: Building, loads: Loads, axis: str, spans: Array) -> Cases:
    """Every row that gives a rotation; at an end with none, the most compressed row. `spans` is Lv by member."""
    rows, at_end = _by_end(building, loads)
    given = np.full(len(loads), np.nan) if loads.rotation is None else np.abs(loads.rotation[:, "xy".index(axis)])
    judged, end = ~np.isnan(given[rows]), 2 * loads.member[rows] + at_end
    heaviest = worst_of(end, loads.N[rows])
    keep = np.concatenate([np.flatnonzero(judged), heaviest[~np.isin(end[heaviest], end[judged])]])
    own, at_end, theta_Ed = loads[rows[keep]], at_end[keep], given[rows[keep]]

    M, V = own.moment(axis), own.Vy if axis == "x" else own.Vx
    with np.errstate(all="ignore"):
        by_forces = np.where(np.abs(M * V) > 0, np.abs(M / V), np.nan)
    L_v = np.where(np.isnan(spans[own.member]), by_forces, spans[own.member])
    either = np.isnan(theta_Ed) | own.envelope | (M == 0)
    positive, at = np.nonzero([either | (M < 0), either | (M > 0)])
    flags = (building.of_members(key, own)[at].astype(bool) for key in ("secondary", "is_column"))
    return Cases(own.member[at], own.row[at], at_end[at], positive == 1, own.N[at], L_v[at], theta_Ed[at], *flags)


def _by_end(building: Building, loads: Loads) -> tuple[Index, Mask]:
    """A row belongs to its half of the member, or to both if its place is unknown."""
    halves = [~(loads.along > 0.5), ~(loads.along < 0.5)]
    bare = np.ones(len(loads), dtype=bool) if loads.rotation is None else np.isnan(loads.rotation).all(axis=1)
    # An end with no row of its own borrows the axial force of the other, but never its rotation.
    at_end, rows = np.nonzero([half | (bare & ~building.having(loads, half)[loads.member]) for half in halves])
    return rows, at_end == 1
