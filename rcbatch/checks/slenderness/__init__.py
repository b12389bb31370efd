"""Slender columns: imperfections and second-order moments by nominal curvature, checked on the failure surface."""

from collections.abc import Iterator

import numpy as np

from rcbatch.checks.on_surface import Candidate, worst_candidate
from rcbatch.checks.slenderness import beams
from rcbatch.checks.slenderness.biaxial import completed
from rcbatch.checks.slenderness.lengths import Lengths
from rcbatch.checks.slenderness.moments import Analysis, Axis
from rcbatch.findings.batch import MARGIN, Batch, Columns, Loads, words, worst_of
from rcbatch.findings.check import Check, Shown
from rcbatch.findings.notes import LAYERS, LAYERS_IN_COLUMN, PLAIN, Assumed, Gap, Notes, Remark, Statement
from rcbatch.locale import _
from rcbatch.mechanics.arrays import Array, Mask
from rcbatch.model.project import KN, KNM, ULTIMATE_STATES

UNKNOWN_ENDS = Gap(
    _("the verdict depends on whether the stations are the ends: give `station` as bottom and top, or as a distance")
)
STOCKY = Remark(_("not slender"))
IMPERFECTION_ONLY = Remark(_("checked with its imperfection"))
SECOND_ORDER_INCLUDED = Remark(_("the forces are declared to include second-order effects"))
TURNED = Remark(_("x and y stand for the principal axes nearest to them"))
ONE_PLANE = Remark(_("a circle deflects in one plane"))
CREEP_ASSUMED = Assumed(_("no effective creep ratio is given"), "phi_ef", "2.14")
BRACED_LENGTH = Assumed(_("it is the most for a braced column"), "l0", "length")
NOT_BRACED = Assumed(_("with no `braced`, M2 adds to the moment of each station"), "braced", "not braced")


def needs(batch: Batch) -> Iterator[Statement]:
    yield from batch.ultimate_needed()
    yield from beams.named(batch)
    loads = batch.loads.at(*ULTIMATE_STATES)
    judged = batch.acts_as_column & batch.having(loads, loads.N > 0) & (not batch.options.second_order_included)
    for axis in "xy":
        yield from Lengths(batch, axis).assumed(judged)


def design_moments(batch: Batch, loads: Loads, hopeful: bool = False) -> list[Candidate]:
    """For ultimate rows, in whole combinations: the moments of slender columns, with imperfection and second order.

    A buckling length or a station that is not known is taken at its worst, or if `hopeful` at its best.
    """
    analysis = Analysis(batch, loads, hopeful)
    return analysis.candidates(analysis.solvable & analysis.slender)


def check(batch: Batch) -> Columns:
    loads = batch.loads.at(*ULTIMATE_STATES)
    loads = loads[batch.acts_as_column[loads.member]]
    worst = Analysis(batch, loads)
    table, fails = _table(worst)
    ranged = (worst.lengths[0].in_doubt | worst.lengths[1].in_doubt)[loads.member]
    unbounded = worst.unbounded & worst.wanted & worst.x.compressed
    again = unbounded | (fails[worst.case] & (ranged | worst.x.ends_in_doubt | worst.y.ends_in_doubt))
    if not again.any():
        return table
    # A pass at the worst stands. A failure stands only if it is one at the best too, which is then what is shown.
    best = Analysis(batch, loads[again], hopeful=True)
    other, still_fails = _table(best)
    unsure, member = np.tile(~still_fails, 2), other["member"]
    x, y = (lengths.gaps(member, unsure & lengths.in_doubt[member]) for lengths in worst.lengths)
    other["note"] |= x | y | UNKNOWN_ENDS.where(unsure & ~(x | y).gaps)
    order = np.arange(len(table["row"]))
    order[np.tile(np.bincount(worst.case, again) > 0, 2)] = len(order) + np.arange(len(unsure))
    return {key: np.concatenate([table[key], other[key]])[order] for key in table}


def _table(whole: Analysis) -> tuple[Columns, Mask]:
    """The worst row of each case about x, and then about y; and the cases that fail."""
    loads = whole.loads
    utilisation, Mx, My = worst_candidate(whole.batch, loads, whole.candidates(whole.solvable))
    pick = worst_of(whole.case, utilisation, loads.N)
    x, y = (_about(whole, axis, utilisation, Mx, My) for axis in (whole.x, whole.y))
    x, y = ({key: column[pick] for key, column in table.items()} for table in (x, y))
    own = {"x": whole.x.work.steps()[pick], "y": whole.y.work.steps()[pick]}
    for table, name, other in ((x, "x", "y"), (y, "y", "x")):
        closing, table["steps"] = table["steps"], own[name] + table["steps"]
        for i in np.flatnonzero(~np.isnan(table["M_Ed"]) & whole.batch.explained):
            table["steps"][i] = completed(own[name][i], own[other][i], closing[i], other, whole.angle[pick[i]] != 0)
    return {key: np.concatenate([x[key], y[key]]) for key in x}, utilisation[pick] > 1 + MARGIN


def _about(whole: Analysis, a: Axis, utilisation: Array, Mx: Array, My: Array) -> Columns:
    loads, work, rules = whole.loads, a.work, a.rules
    unknown = whole.wanted & np.isnan(a.l0) & a.compressed
    due = a.slender | (whole.tilted_only & ~unknown)
    solved = due & whole.solvable
    utilisation = np.where(due, utilisation, np.where(unknown, np.nan, 0.0))
    label = _("Worst load checked, about the section's x and y; the imperfection acts where it does most harm")
    closing = whole.batch.workings(len(loads))
    closing.given(label, "kNm", where=solved, M_x_d=Mx, M_y_d=My)
    closing.given(_("Utilisation: the load over the point of the surface in its direction"), where=due, eta=utilisation)
    closing.given(_("Nothing is added about this axis"), where=~due, eta=utilisation)

    def only(rows: Mask, values: Array) -> Array:
        return np.where(rows, values, np.nan)

    return {
        "member": loads.member,
        "row": loads.row,
        "axis": words([a.name], np.zeros_like(loads.row)),
        "N_Ed": loads.N / KN,
        "l0": a.l0,
        "i": work["i"],
        "nu": work["n_max"],
        "omega": work["omega"],
        "r_m": work["r_m"],
        "lambda": work["lambda_"],
        "lambda_lim": work["lambda_lim"],
        "ratio": work["lambda_"] / work["lambda_lim"],
        "M01": only(a.by_ends, a.M_01) / KNM,
        "M02": a.M_02 / KNM,
        "M2": only(~unknown & (a.curved | ~a.slender), work["M_2"]) / KNM,
        "e_i": only(solved, work["e_i"]),
        **{key: only(a.curved, work[key]) for key in ("phi_ef", "K_r", "K_phi", "d")},
        "curvature": only(a.curved, work["kappa"]) * 1e3,
        "M_Ed": only(solved, work["M_Ed"]) / KNM,
        "Mx_design": only(solved, Mx) / KNM,
        "My_design": only(solved, My) / KNM,
        "utilisation": utilisation,
        "clause": words([rules.clause, rules.e_i.clause, rules.method_clause], due.astype(int) + a.slender),
        "note": _notes(whole, a, due, unknown),
        "steps": closing.steps(),
    }


def _notes(whole: Analysis, a: Axis, due: Mask, unknown: Mask) -> Notes:
    batch, loads, section = whole.batch, whole.loads, whole.batch.section
    lacks_positions = np.isin(whole.case, whole.case[whole.beyond_layers])
    note = a.lengths.gaps(loads.member, unknown) | PLAIN.where(a.slender & (not section.bars))
    note |= LAYERS.where(due & lacks_positions) | LAYERS_IN_COLUMN.where(due & whole.solvable & section.has_layers)
    note |= SECOND_ORDER_INCLUDED.where(~whole.wanted) | STOCKY.where(whole.wanted & ~a.slender & ~unknown)
    note |= IMPERFECTION_ONLY.where(due & ~a.slender) | TURNED.where(whole.angle != 0)
    note |= ONE_PLANE.where(a.curved & whole.one_plane)
    note |= BRACED_LENGTH.where(due & whole.braced & a.lengths.by_length[loads.member])
    unsaid = ~batch.of_members("braced", loads) & ~batch.of_members("unbraced", loads)
    note |= NOT_BRACED.where(a.curved & ~whole.braced & unsaid)
    in_limit = whole.wanted & a.compressed & ~unknown & ("phi_ef" in a.rules.lambda_lim.names)
    return note | CREEP_ASSUMED.where((a.slender | in_limit) & np.isnan(batch.of_members("phi_ef", loads)))


_SHOWN = (
    Shown("axis", digits=None, heading=_("Axis")),
    Shown("N_Ed", "kN"),
    Shown("l0", "mm", 0, "l_0"),
    Shown("lambda"),
    Shown("lambda_lim"),
    Shown("M2", "kNm", heading="M_2"),
)
CHECK = Check(lambda batch: batch.acts_as_column, needs, check, _("Slenderness"), _SHOWN)
