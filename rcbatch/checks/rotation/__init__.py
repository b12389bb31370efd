"""Chord rotation of existing members under earthquake: checked where the forces give it, and otherwise reported."""

from collections.abc import Iterator

import numpy as np

from rcbatch.checks.hinges.ends import existing, numbered
from rcbatch.checks.rotation.capacities import Cases, Hinge, completed
from rcbatch.checks.rotation.ends import cases_about, shear_span
from rcbatch.codes.formula import SCALES
from rcbatch.findings.batch import MARGIN, Columns, Loads, ratio, words, worst_of
from rcbatch.findings.building import Building
from rcbatch.findings.check import FrameCheck, Shown
from rcbatch.findings.notes import NO_DIAMETERS, PLAIN, Assumed, Gap, LeftOut, Notes, Remark, Reported, Statement
from rcbatch.locale import _
from rcbatch.mechanics.arrays import Mask
from rcbatch.model.layout import Layout
from rcbatch.model.project import KN, Assessment

CAPACITY = Reported(_("capacity only: the forces give no rotation"))
NOT_DUE = LeftOut(_("rotations are checked only in the seismic rows of existing members"))
NO_RULES = Gap(_("chord rotation to EC8-3 is not covered: use `code: NTC2018`"))
NO_SPAN = Gap(_("the shear span is unknown: add `length` or `shear_span`"))
NO_CURVATURE = Gap(_("the section cannot bend under this axial force"))
UNSTATED = Gap(_("the verdict depends on details that are not stated: complete `details` in the section"))
HALF_LENGTH = Assumed(_("half the clear length, or all of a cantilever's"), "shear_span")
BY_FORCES = Assumed(_("the member has no length"), "shear_span", "M/V")
AT_SLV = Assumed(_("rotations are checked against the limit at SLV"), "assessment.rotation_limit", "SLV")
NOT_DETAILED = Assumed(_("no seismic detailing"), "details.seismic", "false")
OPEN_HOOPS = Assumed(_("the hoops may open, and confine nothing"), "details.closed_hoops", "false")
HOOKED = Assumed(_("lapped plain bars end in hooks"), "details.lap_hooks", "true")
_ROTATIONS = ("theta_y", "theta_u", "theta_SLD", "theta_SLV", "theta_SLC", "theta_Ed", "theta_Rd")
_USUAL = Assessment(q=1.0)


def _shaken(building: Building) -> Loads:
    """The seismic rows of existing members."""
    return building.loads[existing(building)[building.loads.member]].at("seismic")


def _rotated(building: Building, loads: Loads) -> Mask | bool:
    return loads.rotation is not None and building.having(loads, np.isfinite(loads.rotation).sum(axis=1) > 0)


def applies(building: Building) -> Mask | bool:
    return _rotated(building, building.shared(_shaken))


def needs(building: Building) -> Iterator[Statement]:
    if building.loads.rotation is not None:
        yield NOT_DUE.of(_rotated(building, building.loads) & ~np.asarray(applies(building)))
        yield NO_RULES.of(applies(building) & (building.code.rotation is None))
    if building.code.rotation and len(loads := building.shared(_shaken)):
        spans = np.array([shear_span(member) for member in building.members])
        unstated = building.having(loads) & np.isnan(building.each("shear_span"))
        yield HALF_LENGTH.of(unstated & ~np.isnan(spans), spans)
        yield BY_FORCES.of(unstated & np.isnan(spans) & applies(building))


def check(building: Building) -> Columns:
    rules, loads, parts = building.code.rotation, building.shared(_shaken), [_empty()]
    if rules and len(loads := loads[building.wanted[loads.member]]):
        method = (building.assessment or _USUAL).rotation_method
        ends = [member.section_at_end(start) for member in building.members for start in (True, False)]
        sections, number = numbered(ends)
        section_of = number.reshape(-1, 2)
        layouts, spans = list(map(Layout, sections)), np.array([shear_span(member) for member in building.members])
        for axis in "xy":
            cases = cases_about(building, loads, axis, spans)
            which = section_of[cases.member, cases.at_end.astype(int)]
            for i in np.unique(which).tolist():
                parts.append(_of_section(building, Hinge(rules, layouts[i], axis, method), cases[which == i]))
    table = {key: np.concatenate([part[key] for part in parts]) for key in parts[0]}
    order = np.argsort(2 * table["member"] + (table["station"] == "end"), kind="stable")
    return {key: column[order] for key, column in table.items()}


def _empty(size: int = 0) -> Columns:
    table: Columns = {key: np.zeros(size, dtype=int) for key in ("member", "row")}
    table |= {key: np.full(size, "", dtype=object) for key in ("station", "axis", "limit", "clause")}
    table |= {key: np.full(size, np.nan) for key in ("N_Ed", "L_v", *_ROTATIONS, "utilisation")}
    steps = np.empty(size, dtype=object)
    steps.fill(())
    return table | {"note": Notes.none(size), "steps": steps}


def _of_section(building: Building, hinge: Hinge, cases: Cases) -> Columns:
    """A row for each end: the one that uses most of its rotation, or else that can take least."""
    section, rules, end = hinge.layout.section, hinge.rules, 2 * cases.member + cases.at_end
    state = (building.assessment or _USUAL).rotation_limit
    limit = rules.limits[state or "SLV"]
    if not section.has_diameters:
        cases = cases[worst_of(end, cases.theta_Ed)]
        return _rows(hinge, cases, {NO_DIAMETERS if section.bars else PLAIN: np.ones(len(cases), dtype=bool)})

    details, judged = completed(rules, section), ~np.isnan(cases.theta_Ed)
    theta_Rd = hinge.worked(cases, details).find(limit)
    used = ratio(cases.theta_Ed, theta_Rd)
    in_doubt = judged & (used > 1 + MARGIN)
    if in_doubt.any():
        best = hinge.worked(cases, completed(rules, section, hopeful=True)).find(limit)
        in_doubt &= ratio(cases.theta_Ed, best) <= 1 + MARGIN
    rank = np.select([in_doubt, used > 1 + MARGIN, np.isnan(used)], [1, 2, 1], 0)
    pick = worst_of(end, rank, used, -theta_Rd)
    cases, judged, in_doubt = cases[pick], judged[pick], in_doubt[pick]

    work = hinge.worked(cases, details, building.explained, whole=True)
    work.find(*rules.limits.values())
    work.given(_("Chord rotation"), "mrad", theta_Ed=cases.theta_Ed)
    work.let(theta_Rd=np.where(judged, work[limit.symbol], np.nan))
    utilisation = np.where(judged & ~in_doubt, work.find(rules.ratio, where=judged & ~in_doubt), np.nan)
    # Without hooks such laps take no rotation at all, so no pass can rest on assuming them.
    trusted = not section.steel.ribbed and bool(details.lap) and section.details.lap_hooks is None
    gaps = {
        NO_SPAN: np.isnan(cases.L_v),
        NO_CURVATURE: np.isnan(work["phi_y"]),
        UNSTATED: in_doubt | (trusted & (utilisation > 0) & (utilisation <= 1 + MARGIN)),
    }
    table, known = _rows(hinge, cases, gaps), ~np.isnan(cases.L_v)
    lap = Assumed(_("the bars are lapped at the ends"), "details.lap", f"{rules.short_lap:g} Ø")
    for note, assumed in (
        (NOT_DETAILED, section.details.seismic is None),
        (OPEN_HOOPS, section.details.closed_hoops is None and section.stirrups is not None),
        (lap, section.details.lap is None),
        (HOOKED, trusted),
    ):
        table["note"] |= note.where(known & assumed)
    return table | {
        **{key: work[key] / SCALES["mrad"] for key in _ROTATIONS},
        "limit": words(["", state or "SLV"], judged),
        "utilisation": utilisation,
        "clause": np.full(len(cases), limit.clause, dtype=object),
        "note": table["note"] | AT_SLV.where(judged & (not state)),
        "steps": work.steps(),
    }


def _rows(hinge: Hinge, cases: Cases, gaps: dict[Gap, Mask]) -> Columns:
    """What is missing holds up only a rotation that is to be checked."""
    judged = ~np.isnan(cases.theta_Ed)
    note = CAPACITY.where(~judged)
    for gap, rows in gaps.items():
        note |= gap.where(rows & judged) | Remark(gap.text).where(rows & ~judged)
    return _empty(len(cases)) | {
        "member": cases.member,
        "row": cases.row,
        "station": words(["start", "end"], cases.at_end),
        "axis": np.full(len(cases), hinge.axis, dtype=object),
        "N_Ed": cases.N / KN,
        "L_v": cases.L_v,
        "theta_Ed": cases.theta_Ed / SCALES["mrad"],
        "note": note,
    }


_SHOWN = (
    Shown("axis", digits=None, heading=_("Axis")),
    Shown("L_v", "mm", 0),
    *(Shown(key, "mrad", 2) for key in ("theta_y", "theta_SLV", "theta_u", "theta_Ed")),
)
CHECK = FrameCheck(applies, needs, check, _("Chord rotation"), _SHOWN)
