"""Ductility of a critical zone: by its confinement in closed form or, failing that, by moment and curvature."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np
import shapely

from rcbatch.checks.on_surface import capacity
from rcbatch.checks.seismic.columns import hoop_ratios, least_hoops
from rcbatch.checks.seismic.zone import NO_CORE, NO_DEMAND, Zone, not_below
from rcbatch.codes.formula import Formula, Step
from rcbatch.findings.batch import Batch, Columns, Loads, worst_of
from rcbatch.findings.notes import LAYERS, NO_SEISMIC_LOAD, NO_STIRRUPS, Remark
from rcbatch.findings.rules import Rule, at_least, unchecked
from rcbatch.locale import _
from rcbatch.mechanics.arrays import Array, Mask
from rcbatch.mechanics.body import Body
from rcbatch.mechanics.curvature import CURVATURE, MOMENT, Bending, yield_and_failure
from rcbatch.mechanics.regions import Region
from rcbatch.model.project import KNM

UNCONFINED = Remark(_("confinement neglected"))

ALPHA_OMEGA = Formula("alpha_omega", "alpha * omega_wd", label=_("Effective confinement"))
SIGMA_2 = Formula("sigma_2", "alpha * sigma_l", "MPa", label=_("Effective confining pressure"))
MU_PHI = Formula("mu_phi_Rd", "phi_u / phi_yd if carried > 0 else 0", label=_("Curvature ductility"))
_EFFICIENCY = _("Share of the core that is confined")


def is_due(zone: Zone, at_base: Mask, broken: Mask) -> Mask:
    """Meeting the detailing rules stands for the check of ductility, except at the base (NTC 7.3.6.1)."""
    due = at_base if zone.limits.by_rules_alone else at_base | broken
    return due & ~(zone.batch.acts_as_column & zone.is_wall)


def rules(zone: Zone, due: Mask) -> list[list[Rule]]:
    """For each member; none for one whose ductility is not `due`."""
    is_column, binding = zone.batch.acts_as_column, zone.limits.by_rules_alone
    due = due & is_column if binding else due
    found: list[list[Rule]] = [[] for _member in due]
    analysed, tried = due.copy(), dict(_by_confinement(zone, due & is_column))
    for i, rule in tried.items():
        if binding or rule.utilisation <= 1:
            found[i], analysed[i] = [rule], False
    for axis in "xy":
        for i, rule in _by_analysis(zone, analysed & (is_column | (axis == "x")), axis).items():
            found[i].append(replace(rule, steps=tried[i].steps + rule.steps) if i in tried else rule)
    if binding and due.any():
        least = least_hoops(zone, zone.limits.column.omega_confined)
        return [[least, *own] if wanted else own for own, wanted in zip(found, due, strict=True)]
    return found


def _by_confinement(zone: Zone, members: Mask) -> Iterator[tuple[int, Rule]]:
    """The formula is written for rectangles and circles, with a least amount of hoops."""
    layout, limits, shape = zone.batch.layout, zone.limits.column, zone.batch.section.shape
    if not members.any() or layout.core is None:
        return
    if shape.kind != "circle" and shape.polygon.area < 0.98 * shapely.oriented_envelope(shape.polygon).area:
        return
    rho_w, omega_wd = hoop_ratios(zone)
    if omega_wd.value < limits.omega_confined() and not zone.limits.by_rules_alone:
        return
    alpha = Step("alpha", layout.core.alpha, label=_EFFICIENCY)
    supplied = ALPHA_OMEGA.step(alpha=alpha.value, omega_wd=omega_wd.value)
    known = zone.known | {"b_c": layout.least_side, "b_0": layout.core.width}
    for i in np.flatnonzero(members).tolist():
        nu_d, row = zone.nu_d(i)
        rule = not_below("confinement", supplied, limits.confinement, row, nu_d=nu_d.value, **known)
        if zone.limits.by_rules_alone or not np.isnan(rule.utilisation):
            rule = rule.needing(NO_SEISMIC_LOAD if row < 0 else NO_DEMAND)
            yield i, rule.after(*zone.demand_steps, nu_d, rho_w, omega_wd, alpha)


def _by_analysis(zone: Zone, members: Mask, axis: str) -> dict[int, Rule]:
    """μφ of these members: the least over both signs, at the largest and the smallest seismic N."""
    batch, name = zone.batch, f"mu_phi_{axis}"
    if not members.any():
        return {}
    possible = batch.section.can_bend(axis)
    missing = unchecked(name, zone.clause, NO_SEISMIC_LOAD if possible else LAYERS)
    found, loads = dict.fromkeys(np.flatnonzero(members).tolist(), missing), zone.loads[members[zone.loads.member]]
    if not possible or not len(loads):
        return found
    loads = loads[np.union1d(worst_of(loads.member, loads.N), worst_of(loads.member, -loads.N))]
    result = curvature_ductility(batch, loads, axis)
    for i in worst_of(loads.member, -result["mu_phi"]):
        rule = at_least(name, result["mu_phi"][i], zone.demand, "", zone.clause, row=loads.row[i]).needing(NO_DEMAND)
        rule = replace(rule, steps=result["steps"][i] + zone.demand_steps[:-1] + rule.steps)
        if batch.layout.core is None:
            rule = rule.unsure_if_short(NO_CORE if batch.section.stirrups else NO_STIRRUPS)
            rule = replace(rule, note=rule.note | UNCONFINED.only_if())
        found[int(loads.member[i])] = rule
    return found


@lru_cache(maxsize=64)
def _last_traced(body: Body, core: Region, axis: str, turns: bool) -> dict[tuple[float, float], Array]:
    """The states of a section's latest cases, by N and angle."""
    return {}


def _states(cases: Bending, axis: str, explained: bool) -> Array:
    """At yield and at failure. The Steps of a row take those that its check has just found, as tracing is slow."""
    known = _last_traced(cases.body, cases.core, axis, cases.turns)
    keys = list(zip(cases.N.tolist(), cases.angle.tolist(), strict=True))
    if explained and all(key in known for key in keys):
        return np.stack([known[key] for key in keys], axis=-1)
    states = np.stack(yield_and_failure(cases))
    known.clear()
    known.update(zip(keys, np.moveaxis(states, -1, 0), strict=True))
    return states


def curvature_ductility(batch: Batch, loads: Loads, axis: str) -> Columns:
    """At each row's N, for the worse sign, in kNm and 1/m. μφ is 0 where N cannot be carried."""
    section, core, zone = batch.section, batch.layout.core, Zone.of(batch)
    assert zone
    signs = np.repeat((1.0,) if section.symmetric(axis) else (1.0, -1.0), len(loads))
    row = np.arange(len(signs)) % len(loads)
    Mx, My = (signs, np.zeros_like(signs)) if axis == "x" else (np.zeros_like(signs), signs)
    turns = not section.symmetric_in_plane(axis)
    cases = Bending(*batch.layout.confined_body("seismic"), loads.N[row], np.arctan2(Mx, My), turns)
    yielding, failure = _states(cases, axis, batch.explained)

    work = batch.workings(len(row))
    if core:
        work.given(_EFFICIENCY, alpha=core.alpha)
        work.given(_("Pressure of the hoops"), "MPa", sigma_l=core.pressure_ratio * section.steel.f_yk)
        work.find(SIGMA_2)
    work.given(_("Axial force"), "kN", N_Ed=loads.N[row])
    work.given(_("Moment at first yield"), "kNm", M_yd=yielding[MOMENT])
    work.given(_("Curvature at first yield"), "1/m", phi_first=yielding[CURVATURE])
    work.given(_("Resisting moment"), "kNm", M_Rd=capacity(batch, loads[row], Mx, My)["M_Rd"] * KNM)
    work.find(zone.limits.phi_yd)
    work.given(_("Curvature at failure"), "1/m", phi_u=failure[CURVATURE])
    work.let(carried=(work["M_yd"] > 0) & (work["phi_yd"] > 0) & (work["phi_u"] > 0))
    terms: Columns = {"mu_phi": work.find(MU_PHI), "steps": work.steps()}
    terms |= {key: work[key] / KNM for key in ("M_Rd", "M_yd")}
    terms |= {key: work[key] * 1e3 for key in ("phi_first", "phi_yd", "phi_u")}
    worse = worst_of(row, -terms["mu_phi"])
    return {key: value[worse] for key, value in terms.items()}
