"""Members that must stay elastic: bending on the surface where the steel yields or the concrete reaches its peak."""

from dataclasses import replace

import numpy as np

from rcbatch.checks.slenderness import design_moments
from rcbatch.codes.common.seismic import DuctilityClass
from rcbatch.codes.formula import Formula
from rcbatch.findings.batch import MARGIN, Batch, Loads, require, worst_of
from rcbatch.findings.notes import LAYERS, NO_SEISMIC_LOAD, Gap, Remark
from rcbatch.findings.rules import Rule, unchecked
from rcbatch.locale import _
from rcbatch.mechanics import radial
from rcbatch.mechanics.body import Limits
from rcbatch.mechanics.capacity import moment_capacity
from rcbatch.mechanics.surface import Surface
from rcbatch.model.project import KNM

NAME = "first_yield"
SECOND_ORDER = Remark(_("with imperfections and second-order effects"))
IN_DOUBT = Gap(_("the verdict depends on second-order moments that are not known: add `l0` and numeric stations"))
M_ED = Formula("M_Ed", "sqrt(Mx_Ed**2 + My_Ed**2)", "kNm", label=_("Design moment"))


def rules(batch: Batch, limits: DuctilityClass) -> list[list[Rule]]:
    """For each member of a structure that does not dissipate; none if the code asks only for its usual checks."""
    return [[rule] for rule in first_yield(batch, limits.clause)] if limits.elastic else [[] for _m in batch.members]


def first_yield(batch: Batch, clause: str) -> list[Rule]:
    """A failure that second-order moments cause stands only if it is one with the least that they can be."""
    loads = batch.whole.loads.at("seismic")
    found = _worst(batch, loads, clause, hopeful=False)
    again = np.array([rule.utilisation > 1 + MARGIN and SECOND_ORDER in rule.note for rule in found], dtype=bool)
    best = _worst(batch, loads[again[loads.member]], clause, hopeful=True)
    for i in np.flatnonzero(again).tolist():
        found[i] = replace(best[i], note=best[i].note | IN_DOUBT.only_if(not best[i].utilisation > 1 + MARGIN))
    return found


def _worst(batch: Batch, loads: Loads, clause: str, hopeful: bool) -> list[Rule]:
    """For each member, the worst of its rows, as given and with the moments of a slender column."""
    found = [unchecked(NAME, clause, NO_SEISMIC_LOAD)] * len(batch.members)
    if not len(loads):
        return found
    candidates = [(np.ones(len(loads), dtype=bool), loads.Mx, loads.My), *design_moments(batch, loads, hopeful)]
    applies, Mx, My = (np.stack(parts) for parts in zip(*candidates, strict=True))
    which, at = np.nonzero(applies & np.isfinite(Mx + My) & batch.here(loads))
    loads = replace(loads[at], Mx=Mx[which, at], My=My[which, at])

    body, beyond = batch.section.smooth_body("seismic"), batch.beyond_layers(loads)
    eps_peak = batch.section.concrete.eps_peak
    surface = Surface(replace(body, limits=Limits(eps_peak, eps_peak, body.steel.eps_y)))
    hits = radial.utilisation(surface, loads.forces, deciding=True)
    require(hits.converged, loads.row)
    utilisation = np.where(beyond, np.nan, hits.value)
    pick = worst_of(loads.member, utilisation)
    worst, incomplete = loads[pick], batch.largest(beyond.astype(float), loads) > 0
    M_yd = moment_capacity(surface, worst.forces, hits.value[pick] <= 1)
    require(M_yd.converged, worst.row)

    work = batch.workings(len(worst))
    work.given(_("Axial force"), "kN", N_Ed=worst.N)
    work.given(_("Design moment"), "kNm", Mx_Ed=worst.Mx, My_Ed=worst.My)
    M_Ed = work.find(M_ED) / KNM
    work.given(_("Moment at first yield"), "kNm", clause, M_yd=M_yd.value)
    work.given(_("Load over first yield, along its ray"), "", clause, utilisation=utilisation[pick])
    for k, (i, member, steps) in enumerate(zip(pick, worst.member, work.steps(), strict=True)):
        note = LAYERS.only_if(incomplete[member]) | SECOND_ORDER.only_if(which[i])
        found[member] = Rule(
            NAME, M_Ed[k], "<=", M_yd.value[k] / KNM, "kNm", utilisation[i], clause, note, worst.row[k], steps
        )
    return found
