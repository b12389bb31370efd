"""The moments with which the members meet their nodes, in a few combinations."""

from dataclasses import dataclass

import numpy as np

from rcbatch.mechanics.arrays import Array, Index
from rcbatch.model.project import Project

_COMBINATIONS = 6
_NEAR = 0.25
"""A station within this share of the length from a node is carried to it."""
_AGREE = 0.05


@dataclass(frozen=True)
class EndMoments:
    """In kN and m."""

    M: Array
    """Mx, My and T, by member, end and combination. NaN where the stations do not tell."""
    load: Array
    """What bends each member between its ends, against y and against x, summed over the combinations."""


def end_moments(project: Project) -> EndMoments:
    table, n = project.loads, len(project.members)
    row, combination = _concurrent(project)
    count = int(combination.max(initial=0)) + 1
    case, s = table["member"].to_numpy()[row] * count + combination, table["distance"].to_numpy()[row] / 1e3
    M, V = (table[names].to_numpy()[row] for names in (["Mx_Ed", "My_Ed"], ["Vy_Ed", "Vx_Ed"]))
    T = np.nan_to_num(table["T_Ed"].to_numpy()[row])
    L = np.repeat([member.length / 1e3 for member in project.members], count)
    unloaded = np.repeat([member.is_column for member in project.members], count)
    found, slopes = np.full((2, n * count, 3), np.nan), np.full((2, n * count, 2), np.nan)
    for end, inward in enumerate((s, L[case] - s)):
        a, b, c = _nearest(case, inward)
        own, gap = case[a], inward[a, None]
        slope, bend = _shape(inward[:, None], M, V, (a, b, c))
        bend = np.where(unloaded[own, None], 0, bend)
        moment = np.where(np.abs(gap) < 0.002, M[a], M[a] - slope * gap + bend * gap**2)
        found[end, own] = np.where(np.abs(gap) <= _NEAR * L[own, None], np.column_stack([moment, T[a]]), np.nan)
        slopes[end, own] = np.where(unloaded[own, None], 0, slope + 0 * bend)
    load = np.nansum(slopes.sum(axis=0).reshape(n, count, 2), axis=1)
    return EndMoments(found.reshape(2, n, count, 3).swapaxes(0, 1), load)


def _concurrent(project: Project) -> tuple[Index, Index]:
    """The rows of a few combinations whose forces act together, and the number of each one's combination."""
    table, name = project.loads, project.labels["combination"].codes
    usable = ~table["envelope"].to_numpy() & (table["variant"] == "").to_numpy() & table["distance"].notna().to_numpy()
    rows = np.bincount(name[usable], minlength=1)
    full = np.flatnonzero(rows >= max(rows.max() / 2, 1))
    chosen = full[np.linspace(0, len(full) - 1, min(len(full), _COMBINATIONS)).round().astype(int)]
    row = np.flatnonzero(usable & np.isin(name, chosen))
    return row, np.searchsorted(chosen, name[row])


def _nearest(case: Index, inward: Array) -> tuple[Index, Index, Index]:
    """Each case's rows at its three places nearest to the end. With fewer, the last repeats."""
    order = np.lexsort((inward, case))
    order = order[(np.diff(case[order], prepend=-1) != 0) | (np.diff(inward[order], prepend=-np.inf) > 0.01)]
    first = np.flatnonzero(np.diff(case[order], prepend=-1))
    last = np.append(first, len(order))[1:] - 1
    return order[first], order[np.minimum(first + 1, last)], order[np.minimum(first + 2, last)]


def _shape(s: Array, M: Array, V: Array, rows: tuple[Index, Index, Index]) -> tuple[Array, Array]:
    """The slope of the moments at the first row, and half their curvature.

    Programs differ in the sign of a shear, so one is used only where it agrees with the moments, and takes their sign.
    """
    a, b, c = rows
    with np.errstate(all="ignore"):
        step = s[b] - s[a]
        chord, mean = (M[b] - M[a]) / step, (V[a] + V[b]) / 2
        bend = ((M[c] - M[b]) / (s[c] - s[b]) - chord) / (s[c] - s[a])
        agrees = np.abs(np.abs(mean) - np.abs(chord)) < _AGREE * np.abs(chord)
        bend = np.where(agrees, np.sign(mean * chord) * (V[b] - V[a]) / (2 * step), bend)
        bend = np.where(np.isnan(bend) & (chord == 0) & (M[a] == 0) & ~(np.abs(V[a]) > 0), 0, bend)
    return chord - np.nan_to_num(bend) * step, bend
