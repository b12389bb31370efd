"""Shear in each direction, and in both at once."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from rcbatch.checks.shear.bent import stretched
from rcbatch.checks.shear.brittle import Demand, demands, shaken, uncertain
from rcbatch.checks.shear.cyclic import under_cycles
from rcbatch.checks.shear.pitches import Doubts, Parts, by_zone, two_pitches, worst
from rcbatch.checks.shear.truss import either, resistance
from rcbatch.checks.shear.turning import own_angle, squared
from rcbatch.checks.shear.twist import equilibrium_torsion
from rcbatch.checks.shear.zones import critical_lengths, zones
from rcbatch.findings.batch import MARGIN, Batch, Columns, Loads, words
from rcbatch.findings.check import Check, Shown
from rcbatch.findings.notes import LAYERS, PLAIN, Assumed, Gap, LeftOut, Remark, Statement
from rcbatch.locale import _
from rcbatch.mechanics.arrays import Array, Mask
from rcbatch.model.project import KN, ULTIMATE_STATES
from rcbatch.model.sections import Section

__all__ = ["BARE_FACE", "CHECK", "CRITICAL_LENGTH", "in_own_axes", "resistance"]

NO_SHEAR = LeftOut(_("no shear force: add Vx_Ed or Vy_Ed"))
NO_VX = LeftOut(_("a moment My comes with no shear force along x: add Vx_Ed"), "shear_x")
NO_VY = LeftOut(_("a moment Mx comes with no shear force along y: add Vy_Ed"), "shear_y")
BARE_FACE = Gap(_("no bars on the stretched side, so no effective depth: add them to `bars`"))
TORSION_OFF = Gap(_("a significant torque shares the stirrups and struts: add `torsion` to `checks`"))
UNPLACED = Gap(_("only one of the two pitches carries this shear: give the row's `station` and the member's `length`"))
COLUMN_MIDDLE = Gap(_("only the critical pitch carries this shear: add a `station` beyond the column's critical zone"))
SIGNS = Gap(_("this turned section fails if Vx_Ed has the other sign: give its `points` with the sides along x and y"))
BEAM_MIDDLE = LeftOut(
    _("only the critical pitch carries the shear at an end: add a `station` where the general pitch begins"),
    "shear_general_pitch",
)
SHIFT = LeftOut(_("the tension that shear adds to the bars is not checked"), "moment_shift")
FLANGES = LeftOut(_("shear between web and flanges is not implemented"), "flange_shear")
CRITICAL_LENGTH = Assumed(_("`spacing_critical` is taken to run this far from each end"), "critical_length")
TURNED = Assumed(
    _("shear is resolved along the sides of a turned section, with Vx and Vy positive along +x and +y"),
    "shear_angle",
)
BOTH_DIRECTIONS = Remark(_("shear in both directions, combined on an ellipse"))
NO_CYCLIC = Gap(_("the seismic shear of an existing member follows EN 1998-3, which is not implemented"))
NO_Q = Gap(_("the verdict depends on the behaviour factor of the seismic forces: give `q` under `assessment`"))
NO_GRAVITY = Gap(_("the verdict depends on how much of this row is earthquake: add the quasi-permanent combination"))
Q_ASSUMED = Assumed(_("with no `assessment`, the seismic shear is taken as that of a brittle mechanism"), "q_shear")


def _twisted(batch: Batch, loads: Loads) -> Mask:
    """Rows whose shear cannot pass on its own, with a torque that no check will add to it."""
    switched_off = batch.checks is not None and "torsion" not in batch.checks
    return equilibrium_torsion(batch, loads) if switched_off else np.zeros(len(loads), dtype=bool)


def _sheared(batch: Batch) -> Loads:
    loads = batch.loads.at(*ULTIMATE_STATES)
    return loads[~np.isnan(loads.Vx) | ~np.isnan(loads.Vy) | _twisted(batch, loads)]


def _flanged(section: Section) -> bool:
    outline = section.shape.polygon
    return section.shape.kind != "circle" and bool(outline.area < 0.99 * outline.convex_hull.area)


def needs(batch: Batch) -> Iterator[Statement]:
    given, loads = batch.having(_sheared(batch)), batch.loads.at(*ULTIMATE_STATES)
    service_only = batch.having(batch.loads) & ~batch.having(loads)
    yield NO_SHEAR.of(~given & ~service_only)
    yield from batch.ultimate_needed(given | service_only)
    if not given.any():
        return
    group = loads.member * len(ULTIMATE_STATES) + loads.state
    for note, M, V in ((NO_VX, loads.My, loads.Vx), (NO_VY, loads.Mx, loads.Vy)):
        yield note.of(given & batch.having(loads, (M != 0) & ~np.isin(group, group[~np.isnan(V)])))
    beams = batch.having(loads, (np.abs(loads.Vx) > 0) | (np.abs(loads.Vy) > 0)) & ~batch.each("is_column")
    yield SHIFT.of(beams & bool(batch.section.bars))
    yield FLANGES.of(beams & (beams.any() and _flanged(batch.section)))
    if two_pitches(batch.section):
        yield CRITICAL_LENGTH.of(given, critical_lengths(squared(batch)))
    if batch.code.cyclic and not batch.assessment and batch.section.is_existing:
        yield Q_ASSUMED.of(
            batch.having(_sheared(batch).at("seismic")), np.full(len(given), batch.code.cyclic.q_brittle)
        )
    if angle := own_angle(batch.section):
        yield TURNED.of(given, np.full(len(given), np.degrees(angle)))


def check(batch: Batch) -> Columns:
    (x, y), loads = (
        within_bounds(batch, lambda upper: in_own_axes(batch, partial(_by_zone, upper))),
        _sheared(squared(batch)),
    )
    for part in (x, y):
        part["note"] |= TORSION_OFF.where(_twisted(batch, loads))
    has_x = ~np.isnan(loads.Vx)
    has_y = ~np.isnan(loads.Vy) | ~has_x
    return {key: np.concatenate([x[key][has_x], y[key][has_y]]) for key in x}


def within_bounds(batch: Batch, judge: Callable[[bool], Parts]) -> Parts:
    """Where the seismic demand is known only between bounds, a pass needs the upper one and a fail the lower.

    `judge` takes whether it is the upper, and gives the same rows for both.
    """
    upper, loads = judge(True), batch.loads
    if not batch.section.is_existing:
        return upper
    if not batch.code.cyclic:
        return tuple(
            part | {"note": part["note"] | NO_CYCLIC.where(np.isin(part["row"], loads.row[shaken(batch, loads)]))}
            for part in upper
        )
    unproven = np.isin(upper[0]["row"], loads.row[uncertain(batch, loads)]) & (worst(upper) > 1 + MARGIN)
    if not unproven.any():
        return upper
    lower = judge(False)
    doubt = (NO_GRAVITY if batch.assessment else NO_Q).where(worst(lower) <= 1 + MARGIN)
    return tuple(either(unproven, a | {"note": a["note"] | doubt}, b) for a, b in zip(lower, upper, strict=True))


def in_own_axes(drawn: Batch, judge: Callable[[Batch], Parts]) -> Parts:
    """Programs differ in the signs of their shears, and in a turned section the relative sign counts."""
    batch = squared(drawn)
    parts = judge(batch)
    if batch is not drawn:
        G = None if drawn.loads.gravity is None else drawn.loads.gravity * [1, 1, 1, -1, 1, 1]
        other = judge(squared(replace(drawn, loads=replace(drawn.loads, Vx=-drawn.loads.Vx, gravity=G))))
        for part in parts:
            part["note"] |= SIGNS.where((worst(parts) <= 1 + MARGIN) & (worst(other) > 1 + MARGIN))
    return parts


def _by_zone(upper: bool, batch: Batch) -> Parts:
    loads, doubts = _sheared(batch), Doubts(UNPLACED, COLUMN_MIDDLE, BEAM_MIDDLE)
    rules = batch.code.cyclic
    asked = demands(batch, rules, loads, upper) if rules and shaken(batch, loads).any() else {}
    return by_zone(batch, loads, partial(_both_directions, batch, loads, asked), partial(zones, batch, loads), doubts)


def _both_directions(
    batch: Batch, loads: Loads, asked: dict[str, Demand], pitch: float | None, cot_theta: Array | None
) -> Parts:
    x, y = (_direction(batch, loads, asked.get(direction), direction, pitch, cot_theta) for direction in "xy")
    both = (x["ratio"] > 0) & (y["ratio"] > 0)
    work = batch.workings(len(loads), eta_x=x["ratio"], eta_y=y["ratio"])
    combined = work.find(batch.code.shear.both_directions)
    steps = x["steps"] + y["steps"] + work.steps() if batch.explained else x["steps"]
    for part in (x, y):
        part["utilisation"] = np.where(both, combined, part["ratio"])
        part["note"] |= BOTH_DIRECTIONS.where(both)
        part["steps"] = np.where(both, steps, part["steps"])
    return x, y


def _direction(
    batch: Batch, loads: Loads, demand: Demand | None, direction: str, pitch: float | None, cot_theta: Array | None
) -> Columns:
    section, V = batch.section, loads.Vx if direction == "x" else loads.Vy
    V = demand.V if demand else V
    bent = stretched(batch, loads, V) & (direction == "y")
    found = resistance(batch, loads, direction, pitch, cot_theta, bent=bent)
    if demand and batch.code.cyclic:
        cyclic = under_cycles(batch, batch.code.cyclic, loads, demand, direction, pitch, bent)
        cyclic["note"] |= demand.note
        if batch.explained:
            cyclic["steps"] = demand.work.steps() + cyclic["steps"]
        found = either(demand.shaken, cyclic, found)
    reason = PLAIN if not section.bars else LAYERS if section.has_layers and direction == "x" else BARE_FACE
    found["note"] |= reason.where(np.isnan(found["V_Rd"]) & (np.abs(V) > 0))
    force, work = batch.workings(len(loads)), batch.workings(len(loads), V_Ed=V, V_Rd=found["V_Rd"] * KN)
    force.given(_("Shear along {direction}", direction=direction), "kN", V_Ed=V)
    found["ratio"] = work.find(batch.code.shear.ratio)
    if batch.explained:
        found["steps"] = force.steps() + found["steps"] + work.steps()
    head = {"member": loads.member, "row": loads.row, "direction": words([direction], np.zeros_like(loads.row))}
    return head | {"N_Ed": loads.N / KN, "V_Ed": V / KN} | found


_SHOWN = (
    Shown("direction", digits=None, heading=_("Along")),
    Shown("N_Ed", "kN"),
    Shown("V_Ed", "kN"),
    Shown("V_Rd", "kN"),
    Shown("cot_theta", digits=2),
)
CHECK = Check(lambda batch: True, needs, check, _("Shear"), _SHOWN)
