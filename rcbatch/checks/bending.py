"""Axial force with bending about both axes, on the true failure surface."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rcbatch.checks import stress_block
from rcbatch.checks.crushing import with_crushing
from rcbatch.checks.eccentricity import Eccentricity, own_angle, takes_floor, turned
from rcbatch.checks.on_surface import Bent, Candidate, Tried, capacities, capacity, worst_candidate, worst_candidates
from rcbatch.codes.common import bending as rules
from rcbatch.findings.batch import Batch, Columns, Loads, words
from rcbatch.findings.check import Check, Shown
from rcbatch.findings.notes import (
    LAYERS,
    LAYERS_IN_COLUMN,
    NO_EQUILIBRIUM,
    Assumed,
    Gap,
    Notes,
    Remark,
    Statement,
)
from rcbatch.findings.workings import Workings
from rcbatch.locale import _
from rcbatch.mechanics.arrays import Array, Mask
from rcbatch.model.project import KNM, ULTIMATE_STATES

MIN_ECCENTRICITY = Remark(_("minimum eccentricity governs"))
ONLY_20_MM = Assumed(_("minimum eccentricity taken as 20 mm for lack of `length`"), "e_min", "20 mm")
AS_COLUMN = Assumed(
    _("a beam with the axial force of a column takes a column's minimum eccentricity"), "type", "column"
)
BARE_SECTION = Assumed(
    _("a beam with the axial force of a column takes no minimum eccentricity for lack of `length`"), "e_min", "0 mm"
)
COLUMN_BY_DEFAULT = Assumed(_("no `type` is given"), "type", "column")
NO_CONFIDENCE = Assumed(
    _("the steel of an existing member is taken as new: give `fym` and `confidence`"), "confidence", "1"
)
LAYERS_IN_BEAM = Gap(_("under this axial force, eccentricity about y needs the x of the bars: add `n` and `diameter`"))
PLAIN_USE = Remark(_("plain concrete is allowed only in secondary members and massive structures"))
BEYOND_AXIAL = Remark(_("N_Ed is beyond the axial resistance, so there is no M_Rd"))
NO_MOMENT = Remark(_("no moment in this direction is carried at N_Ed, so there is no M_Rd"))
MOMENT_TOO_SMALL = Remark(_("at this N_Ed the section needs a larger moment to be in equilibrium"))
NO_EXPONENT = Remark(_("the code gives no exponent for the simplified formula with this shape"))


def needs(batch: Batch) -> Iterator[Statement]:
    yield from batch.ultimate_needed()
    if not batch.members:
        return
    section, code, loads = batch.section, batch.code, batch.loads.at(*ULTIMATE_STATES)
    concrete, steel, loaded = section.concrete, section.steel, batch.having(loads)
    floored = takes_floor(batch)
    yield AS_COLUMN.of(floored & ~batch.each("is_column"))
    yield BARE_SECTION.of(batch.acts_as_column & ~floored)
    # With a length and a column's axial force a beam gets the same rules, so the default changes nothing there.
    evident = batch.compressed_as_column & ~np.isnan(batch.each("l0_x"))
    yield COLUMN_BY_DEFAULT.of(loaded & ~batch.each("type_given") & ~evident)
    if "l_0" in code.bending.e_min.names:
        unknown = np.isnan(batch.each("l0_x") + batch.each("l0_y"))
        yield ONLY_20_MM.of(unknown & floored & batch.having(loads, loads.N > 0))
    if section.bars:
        yield Assumed(_("no `steel` is given"), "steel", steel.name).of(loaded & ~batch.each("steel_given"))
        if (concrete.confidence or steel.is_old) and not steel.confidence:
            yield NO_CONFIDENCE.of(loaded)
    elif concrete.alpha_cc == concrete.alpha_cc_plain:
        yield Assumed(_("plain concrete has less ductility"), "alpha_cc", f"{concrete.alpha_cc:g}").of(loaded)


class _Solved(NamedTuple):
    eccentricity: Eccentricity
    candidates: list[Candidate]
    """The first is the load as it is given."""
    note: Notes
    worst: Array
    state: Columns


def _solve(batches: Sequence[Batch]) -> list[_Solved]:
    drafts = [_candidates(batch) for batch in batches]
    tried = [Tried(own.batch, own.loads, candidates) for own, candidates, _note in drafts]
    worst = worst_candidates(tried)
    bent = [Bent(own.batch, own.loads, Mx, My, used <= 1) for own, (used, Mx, My) in zip(tried, worst, strict=True)]
    return [_Solved(*draft, own, state) for draft, own, state in zip(drafts, worst, capacities(bent), strict=True)]


def _candidates(batch: Batch) -> tuple[Eccentricity, list[Candidate], Notes]:
    """Each load as it is given, or with a moment raised to its floor."""
    loads, section, code = batch.loads.at(*ULTIMATE_STATES), batch.section, batch.code.bending
    known = ~batch.beyond_layers(loads)
    floors: list[Candidate] = []
    note = LAYERS.where(~known) | PLAIN_USE.where(known & code.plain_is_restricted & (not section.bars))
    eccentricity = Eccentricity(batch, loads, 0.0 if section.has_layers else own_angle(section.shape))
    angle = eccentricity.angle
    M_1, M_2 = turned(loads.Mx, loads.My, angle)
    for axis, M in (("x", M_1), ("y", M_2)):
        least = eccentricity.least_moments(axis)
        raised = known & (np.abs(M) < least)
        if not section.can_bend(axis):
            note |= _unplaced_bars(batch, loads, raised, least)
            continue
        for sign in (1,) if section.symmetric(axis) and not angle else (1, -1):
            floor = sign * np.where(M < 0, -least, least)
            floors.append((raised, *(turned(floor, M_2, -angle) if axis == "x" else turned(M_1, floor, -angle))))
    # The surface is convex, so a load that lies between two of its floors cannot be worse than both.
    as_given = known & ~np.any([raised for raised, _unused, _unused in floors], axis=0)
    return eccentricity, [(as_given, loads.Mx, loads.My), *floors], note


def check(batch: Batch) -> Columns:
    loads, section, code = batch.loads.at(*ULTIMATE_STATES), batch.section, batch.code.bending
    eccentricity, candidates, note, (utilisation, Mx, My), state = batch.found_ahead(_solve)
    known, as_given = ~batch.beyond_layers(loads), candidates[0][0]

    def again(other: Batch, rows: Mask) -> Array:
        return np.asarray(worst_candidate(other, loads, [(own & rows, x, y) for own, x, y in candidates])[0])

    beyond = np.zeros(len(loads), dtype=bool)
    for surface, rows in batch.surfaces(loads, known):
        beyond[rows] = (loads.N[rows] < surface.tips[0, 0]) | (loads.N[rows] > surface.tips[0, 1])
    missing = known & np.isnan(state["M_Rd"])
    note |= MIN_ECCENTRICITY.where(known & ~as_given) | NO_EQUILIBRIUM.where(np.isinf(utilisation))
    note |= BEYOND_AXIAL.where(missing & beyond) | NO_MOMENT.where(missing & ~beyond)
    note |= MOMENT_TOO_SMALL.where((utilisation > 1 + 1e-6) & (np.hypot(Mx, My) < state["M_Rd"] * KNM))
    # A floor that tilts the neutral axis a little does not make a rectangle narrow.
    bent = (loads.Mx != 0) | (loads.My != 0)
    note |= stress_block.narrowing(
        batch, np.where(bent, loads.Mx, Mx), np.where(bent, loads.My, My), state["x"], utilisation, again
    )

    work = batch.workings(len(loads), N_Ed=loads.N, M_x_d=Mx, M_y_d=My)
    if batch.explained:
        _show_resistance(work, eccentricity, state)
    simplified = _simplified(work, batch, loads) if batch.options.simplified_biaxial else {}
    if simplified:
        note |= NO_EXPONENT.where(np.isnan(simplified["alpha"]))
    if batch.explained:
        _show_utilisation(work, code.clause, utilisation)
    found = {
        **loads.columns(),
        "Mx_design": Mx / KNM,
        "My_design": My / KNM,
        **state,
        **simplified,
        "utilisation": utilisation,
        "clause": words([code.clause if section.bars else code.plain_clause], np.zeros_like(loads.row)),
        "note": note,
        "steps": work.steps(),
    }
    return with_crushing(batch, loads, found)


def _unplaced_bars(batch: Batch, loads: Loads, raised: Mask, least: Array) -> Notes:
    """The floor on My, for layers with no x. A beam that carries it with every bar on the axis carries it anyhow."""
    beam = raised & ~batch.of_members("is_column", loads)
    on_the_axis = worst_candidate(batch, loads, [(beam, loads.Mx, least)])[0]
    return LAYERS_IN_COLUMN.where(raised & ~beam) | LAYERS_IN_BEAM.where(beam & ~(on_the_axis <= 1))


def _simplified(work: Workings, batch: Batch, loads: Loads) -> Columns:
    section, code, Mx, My = batch.section, batch.code.bending, work["M_x_d"], work["M_y_d"]
    sense = np.where(np.isfinite(Mx + My), np.where(Mx < 0, -1.0, 1.0), np.nan)
    M_Rdx = capacity(batch, loads, sense, np.zeros_like(My))["M_Rd"]
    no_Mx = np.where(np.isfinite(Mx) & section.can_bend("y"), 0, np.nan)
    M_Rdy = capacity(batch, loads, no_Mx, np.where(My < 0, -1.0, 1.0))["M_Rd"]
    work.given(_("Resistance about one axis at N_Ed"), "kNm", M_Rd_x=M_Rdx * KNM, M_Rd_y=M_Rdy * KNM)
    # With no moment about an axis, its resistance need not be known.
    work.let(M_Rd_x=np.where(Mx == 0, np.fmax(work["M_Rd_x"], 1), work["M_Rd_x"]))
    work.let(M_Rd_y=np.where(My == 0, np.fmax(work["M_Rd_y"], 1), work["M_Rd_y"]))
    if section.shape.kind == "rectangle":
        f_cd, f_yd = loads.by_situation(section.concrete.f_cd), loads.by_situation(section.steel.f_yd)
        work.let(A_c=section.A_c, A_s=section.A_s, f_cd=f_cd, f_yd=f_yd)
        work.find(code.axial_ratio, code.exponent)
    else:
        alpha = code.circle_exponent if section.shape.kind == "circle" else np.nan
        work.given(code.exponent.label, "", code.exponent.clause, alpha=alpha)
    known = ~np.isnan(M_Rdx + work["alpha"])
    total = np.where(known, work.find(code.biaxial_sum, where=known), np.nan)
    return {"M_Rdx": M_Rdx, "M_Rdy": M_Rdy, "alpha": work["alpha"], "simplified": total}


def _show_resistance(work: Workings, eccentricity: Eccentricity, state: Columns) -> None:
    batch, loads = eccentricity.batch, eccentricity.loads
    section, code = batch.section, batch.code.bending
    work.given(_("Axial force"), "kN", N_Ed=loads.N)
    work.given(_("Moment from the analysis"), "kNm", M_x=loads.Mx, M_y=loads.My)
    floored = takes_floor(batch)[loads.member] & (loads.N > 0)
    skew = floored & bool(eccentricity.angle)
    work.given(
        _("From x to the section's own axes, which the eccentricity follows"), "°", where=skew, phi=eccentricity.angle
    )
    for axis in "xy":
        work.let(**eccentricity.operands(axis))
        work.find(replace(code.e_min, symbol=f"e_min_{axis}"), where=floored)
        expression = rules.LEAST_MOMENT.expression.replace("e_min", f"e_min_{axis}")
        work.find(replace(rules.LEAST_MOMENT, symbol=f"M_min_{axis}", expression=expression), where=floored)
    work.given(_("Design moment"), "kNm", M_x_d=work["M_x_d"], M_y_d=work["M_y_d"])
    work.find(rules.DESIGN_MOMENT)
    work.given(_("Design strength of the concrete"), "MPa", f_cd=loads.by_situation(section.concrete.f_cd))
    f_yd = loads.by_situation(section.steel.f_yd)
    work.given(_("Design strength of the steel"), "MPa", where=bool(section.bars), f_yd=f_yd)
    work.given(_("At failure: depth of the neutral axis"), "mm", x=state["x"])
    work.given(_("At failure: direction of the compressed side, from x"), "°", theta=np.radians(state["angle"]))
    work.given(_("At failure: strain of the most compressed fibre"), "‰", eps_c=state["eps_c"])
    work.given(_("At failure: strain of the most stretched bar"), "‰", eps_s=state["eps_s"])
    work.given(_("At failure: lever arm"), "mm", z=state["lever_arm"])
    work.given(_("Resistance at N_Ed, in the direction of the moment"), "kNm", code.clause, M_Rd=state["M_Rd"] * KNM)
    work.find(rules.MOMENT_RATIO)


def _show_utilisation(work: Workings, clause: str, utilisation: Array) -> None:
    on_surface = np.isfinite(utilisation) & (utilisation > 0)
    scale, bent = 1 / np.where(on_surface, utilisation, np.nan), work["M_Ed"] > 0
    label = _("Point of the surface in the direction of the load")
    work.given(label, "kN", N_R=work["N_Ed"] * scale)
    work.given(label, "kNm", M_x_R=work["M_x_d"] * scale, M_y_R=work["M_y_d"] * scale)
    work.find(replace(rules.BY_MOMENT, clause=clause), where=on_surface & bent)
    work.find(replace(rules.BY_FORCE, clause=clause), where=on_surface & ~bent)
    work.given(rules.BY_FORCE.label, "", clause, ~on_surface, utilisation=utilisation)


_SHOWN = (
    Shown("N_Ed", "kN"),
    Shown("Mx_design", "kNm", heading="M_x_d"),
    Shown("My_design", "kNm", heading="M_y_d"),
    Shown("M_Rd", "kNm"),
    Shown("field", digits=None, heading=_("Field")),
    Shown("simplified", digits=2, heading=_("Simpl.")),
)
CHECK = Check(lambda batch: True, needs, check, _("Bending with axial force"), _SHOWN, ahead=_solve)
