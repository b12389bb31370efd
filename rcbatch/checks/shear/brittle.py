"""What an earthquake asks of an existing member in shear: the force, the ductility and the shear span."""

from dataclasses import dataclass, replace

import numpy as np

from rcbatch.checks.hinges.beams import with_slab
from rcbatch.checks.hinges.ends import extremes, groups, numbered
from rcbatch.checks.shear import moments
from rcbatch.checks.shear.turning import own_angle
from rcbatch.codes.common.cyclic import CyclicRules
from rcbatch.findings.batch import FORCE_FIELDS, Batch, Loads
from rcbatch.findings.notes import Notes, Remark
from rcbatch.findings.workings import Workings
from rcbatch.locale import _
from rcbatch.mechanics.arrays import Array, Mask
from rcbatch.model.project import LIMIT_STATES

CAPPED = Remark(_("the shear is limited to what the yielding ends transmit"))
_REACH = 0.05
"""The share of the clear length within which a station stands for a face."""


@dataclass(frozen=True)
class Demand:
    """In one direction, for every row. Only the `shaken` ones differ from the analysis."""

    shaken: Mask
    loads: Loads
    V: Array
    q: float
    """That of bending, from which `mu` follows."""
    mu: Array
    L_v: Array
    note: Notes
    work: Workings


def shaken(batch: Batch, loads: Loads) -> Mask:
    """The seismic rows of existing members."""
    return np.asarray((loads.state == LIMIT_STATES.index("seismic")) & batch.section.is_existing)


def uncertain(batch: Batch, loads: Loads) -> Mask:
    """The rows whose demand is known only between bounds."""
    return shaken(batch, loads) & ~(loads.separable & (batch.assessment is not None))


def gravity(loads: Loads, force: str) -> Array:
    """0 where it is unknown."""
    return np.zeros(len(loads)) if loads.gravity is None else np.nan_to_num(loads.gravity[:, FORCE_FIELDS.index(force)])


def raised(batch: Batch, loads: Loads, k: float, upper: bool) -> Loads:
    """With the earthquake times k. A row with no gravity part is all earthquake at the `upper` bound, else none."""
    factor = np.where(shaken(batch, loads) & ~loads.separable & upper, k, 1.0)
    scaled = loads.scaled(k)
    return replace(scaled, **{name: factor * getattr(scaled, name) for name in FORCE_FIELDS})


def demands(batch: Batch, rules: CyclicRules, loads: Loads, upper: bool) -> dict[str, Demand]:
    """By direction, at the upper or the lower bound of what is unknown."""
    q = batch.assessment.q if batch.assessment else rules.q_brittle
    q_ductile = rules.q_max if upper and not batch.assessment else q
    rows, forces, found = shaken(batch, loads), raised(batch, loads, q / rules.q_brittle, upper), {}
    for direction, axis in ("xy", "yx"):
        given, V_q = getattr(loads, f"V{direction}"), getattr(forces, f"V{direction}")
        if np.isnan(given).all():
            continue
        V_G = np.where(loads.separable | upper, gravity(loads, f"V{direction}"), given)
        work = batch.workings(len(loads))
        work.given(_("Behaviour factor of the forces"), where=rows, q=q)
        work.given(_("Shear of gravity and of the earthquake"), "kN", where=rows, V_G=V_G, V_E=given - V_G)
        work.find(rules.V_brittle, where=rows)
        capped = rows & (_transmitted(work, batch, rules, loads, forces.N, axis, rows) < np.abs(V_q))
        V = np.where(capped, np.sign(V_q) * work.find(rules.V_Ed, where=capped), V_q)
        mu = _ductility(work, batch, rules, loads, q_ductile, upper)
        L_v = _shear_span(batch, forces, axis, V_q)
        work.given(_("Shear span"), "mm", rules.clause, rows, L_v=L_v)
        found[direction] = Demand(rows, forces, V, q_ductile, mu, L_v, CAPPED.where(capped), work)
    return found


def _clear(batch: Batch, loads: Loads) -> Array:
    length = batch.each("clear_length")
    return np.asarray(np.fmin(np.where(length > 0, length, np.nan), batch.each("free_height"))[loads.member])


def _shear_span(batch: Batch, loads: Loads, axis: str, V: Array) -> Array:
    """M/V, and at least the depth. One end of a column has half the clear length, and so has a row with no moment."""
    M, half = np.abs(loads.moment(axis)), _clear(batch, loads) / 2
    h = batch.section.shape.h if axis == "x" else batch.section.shape.b
    least = np.where(M == 0, np.where(np.isnan(half), np.inf, half), half * batch.of_members("is_column", loads))
    with np.errstate(all="ignore"):
        return np.asarray(np.fmax(np.fmax(M / np.abs(V), least), h))


def _ductility(work: Workings, batch: Batch, rules: CyclicRules, loads: Loads, q: float, upper: bool) -> Array:
    """By equal displacements: the moment of an elastic structure over the resisting moment."""
    rows, half = shaken(batch, loads), _clear(batch, loads) / 2
    elastic = raised(batch, loads, q, upper or not batch.assessment)
    is_column, unknown = batch.of_members("is_column", loads), np.zeros(len(loads), dtype=bool)
    for axis, V in (("x", "Vy"), ("y", "Vx")):
        M, blank = elastic.moment(axis), loads.moment(axis) == 0
        V_E = np.abs(np.nan_to_num(getattr(elastic, V)) - gravity(loads, V))
        V_E *= loads.separable | (upper & (is_column | blank))
        positive, negative = moments.resisting(batch.section, axis, loads.N)
        # Wherever the row lies, its seismic shear bends one end of the member by at least V·l/2.
        own, at_end = np.where(M < 0, negative, positive), np.maximum(positive, negative)
        with np.errstate(all="ignore"):
            implied = V_E * half / at_end > np.nan_to_num(np.abs(M) / own, posinf=np.inf)
        M_el, M_R = np.where(implied, V_E * half, np.abs(M)), np.where(implied, at_end, own)
        unknown |= blank & (V_E > 0) & np.isnan(half)
        shown = rows & (M_el > 0)
        work.given(_("Moment of an elastic structure"), "kNm", "", shown, **{f"M_el_{axis}": M_el})
        work.given(_("Resisting moment"), "kNm", "", shown, **{f"M_R_{axis}": np.where(M_el > 0, M_R, np.inf)})
    mu = rules.mu(**work.known)
    unknown |= ~np.isfinite(mu)
    work.find(rules.mu, where=rows & ~unknown)
    mu = np.where(unknown, rules.mu_max, mu)
    work.given(_("Ductility demand, taken at its worst"), where=rows & unknown, mu=mu)
    return mu


def _transmitted(
    work: Workings, batch: Batch, rules: CyclicRules, loads: Loads, N: Array, axis: str, rows: Mask
) -> Array:
    """The shear with both ends at their largest moments, at fm × FC. NaN where that is not sure."""
    between = np.stack([loads.N, N, np.where(loads.separable, gravity(loads, "N"), N)])
    low, high, M = between.min(axis=0), between.max(axis=0), np.full((2, 2, len(loads)), np.nan)
    for end in (0, 1):
        sections, number = numbered(
            [(m.span_ends and m.span_ends[end]) or m.section_at_end(not end) for m in batch.members]
        )
        for key, own in groups(number[loads.member]):
            if sections[key].is_existing and not own_angle(sections[key]):
                M[end][:, own] = moments.largest(with_slab(sections[key]).transmitting(), axis, low[own], high[own])
    first = M[0, 0] + M[1, 1] >= M[0, 1] + M[1, 0]
    M_1, M_2 = np.where(first, M[0, 0], M[0, 1]), np.where(first, M[1, 1], M[1, 0])
    # The parts of a split member may be drawn in either sense, and its end sections with them.
    split = np.array([m.faces[0] < 0 or m.faces[1] > m.length for m in batch.members])[loads.member]
    M_1, M_2 = np.where(split, M.max(axis=1), [M_1, M_2])
    l_cl, V_0 = _clear(batch, loads), _pinned(batch, loads, axis)
    # An end that the axial force alone breaks limits nothing.
    sure = rows & ~np.isnan(l_cl + V_0) & (M_1 > 0) & (M_2 > 0)
    work.given(_("Moments of the ends at the mean strengths times FC"), "kNm", where=sure, M_1=M_1, M_2=M_2)
    work.given(_("Clear length"), "mm", where=sure, l_cl=l_cl)
    work.given(_("Gravity shear of the pinned span"), "kN", where=sure, V_0=V_0)
    return np.where(sure, work.find(rules.V_transmitted, where=sure), np.nan)


def _pinned(batch: Batch, loads: Loads, axis: str) -> Array:
    """A bound on the shear that gravity gives with no end moments, whatever the program's sign of a shear.

    It is within the whole load of the span, and within the slope of the end moments from the shear of the analysis.
    """
    V, whole, count = "Vy" if axis == "x" else "Vx", batch.whole.loads, len(batch.members)
    V_G, is_column = np.abs(gravity(loads, V)), batch.of_members("is_column", loads)
    whole, faces = whole[whole.separable], batch.each("faces").reshape(-1, 2)
    distance = np.where(np.isnan(whole.distance), whole.along * batch.of_members("length", whole), whole.distance)
    beyond = (distance - faces[whole.member].T) * [[1], [-1]]
    near = beyond <= _REACH * batch.of_members("clear_length", whole)
    start, end = (extremes(gravity(whole, f"M{axis}")[at], whole.member[at], count) for at in near)
    slope = (np.maximum(start[1] - end[0], end[1] - start[0]) / batch.each("clear_length"))[loads.member]
    load = np.ptp(extremes(gravity(whole, V), whole.member, count), axis=0)[loads.member]
    bound = np.where(loads.separable, np.minimum(V_G + slope, load), np.nan)
    return np.where(np.isnan(bound) & is_column, V_G, bound)
