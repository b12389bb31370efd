"""Torsion with shear, for each ultimate row that has a torque."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from rcbatch.checks import as_built
from rcbatch.checks.detailing.beams import STIRRUP_AREA
from rcbatch.checks.detailing.column_rules import widest_pitch
from rcbatch.checks.shear import BARE_FACE, CRITICAL_LENGTH, in_own_axes, within_bounds
from rcbatch.checks.shear.brittle import raised, shaken
from rcbatch.checks.shear.pitches import Doubts, Parts, by_zone, two_pitches
from rcbatch.checks.shear.turning import squared
from rcbatch.checks.shear.twist import equilibrium_torsion, significant_torsion, threshold_operands
from rcbatch.checks.shear.zones import Zones, critical_lengths, zones
from rcbatch.checks.torsion.bars import spare_tension
from rcbatch.checks.torsion.truss import judged
from rcbatch.checks.torsion.tube import tube_of, webs
from rcbatch.codes.formula import Formula
from rcbatch.findings.batch import Batch, Columns, Loads, words
from rcbatch.findings.check import Check, Shown
from rcbatch.findings.notes import (
    NO_DIAMETERS,
    NO_STIRRUPS,
    PLAIN,
    Assumed,
    Gap,
    LeftOut,
    Note,
    Notes,
    Remark,
    Statement,
)
from rcbatch.findings.workings import Workings
from rcbatch.locale import _
from rcbatch.mechanics.arrays import Mask
from rcbatch.model.project import KNM, ULTIMATE_STATES

NEGLIGIBLE = Remark(_("a small torque is neglected"))
COMPATIBILITY = Remark(_("torsion of compatibility, which needs only the least steel"))
WEB_ONLY = Assumed(
    _("the flanges have no closed stirrups that are known, so the web takes all the torque"), "torsion_tube"
)
NO_WEB = Gap(_("no web with bars is found to carry the torque: check it by hand, or state `torsion: compatibility`"))
OPEN = Gap(_("torsion needs a closed stirrup round each web: give it two legs each way in `legs_x` and `legs_y`"))
NO_CORNER_BARS = Gap(_("torsion needs a bar in each corner of the stirrups: add them to `bars`"))
UNPLACED = Gap(_("only one of the two pitches carries this torque: give the row's `station` and the member's `length`"))
MIDDLE = Gap(_("only the critical pitch carries this torque: add a `station` between the critical zones"))
CYCLES = LeftOut(_("the loss of resistance under cycles is counted in shear, but not in torsion"), "cyclic_torsion")


_NUMBERS = ("T_Rd_max", "T_Rd_s", "T_Rd_l", "cot_theta", "t_ef", "A_k", "u_k", "s", "eta_c", "eta_s", "eta_l")
_LEAST = Formula("eta", "a_sw_min / a_sw", label=_("Utilisation"))


def _brittle(batch: Batch, upper: bool = True) -> Batch:
    """An existing member's seismic torque and shear, with the behaviour factor of a brittle mechanism."""
    if not (batch.section.is_existing and batch.assessment and batch.code.cyclic):
        return batch
    forces = raised(batch, batch.loads, batch.assessment.q / batch.code.cyclic.q_brittle, upper)
    return replace(batch, loads=replace(batch.loads, Vx=forces.Vx, Vy=forces.Vy, T=forces.T))


def applies(batch: Batch) -> Mask:
    loads = _brittle(batch).loads.at(*ULTIMATE_STATES)
    return batch.having(loads, significant_torsion(batch, loads))


def carries_torque(batch: Batch) -> Mask:
    """By member: its reinforcement has to carry a torque."""
    return np.asarray(applies(batch) & (batch.each("torsion") == "equilibrium"))


def needs(batch: Batch) -> Iterator[Statement]:
    if (twisted := carries_torque(batch)).any():
        batch = squared(batch)
        yield WEB_ONLY.of(twisted & (webs(batch.section.shape) not in ((), (batch.section.shape,))))
        yield CYCLES.of(twisted & batch.having(batch.loads, shaken(batch, batch.loads)))
        if two_pitches(batch.section):
            yield CRITICAL_LENGTH.of(twisted, critical_lengths(batch))


def check(batch: Batch) -> Columns:
    if not batch.section.is_existing:
        return _table(batch)

    def judge(upper: bool) -> Parts:
        found = _table(_brittle(batch, upper))
        order = np.argsort(found["row"], kind="stable")
        return ({key: column[order] for key, column in found.items()},)

    return within_bounds(batch, judge)[0]


def _table(batch: Batch) -> Columns:
    loads = batch.loads.at(*ULTIMATE_STATES)
    loads = loads[np.abs(loads.T) > 0]
    large, carried = significant_torsion(batch, loads), equilibrium_torsion(batch, loads)
    parts = [_neglected(batch, loads[~large])]
    if (large & ~carried).any():
        parts.append(as_built.waiving(batch, _least_steel(batch, loads[large & ~carried])))
    if carried.any():
        parts += in_own_axes(batch, _carried)
    return {key: np.concatenate([part[key] for part in parts]) for key in parts[0]}


def _rows(loads: Loads, clause: str, note: Notes, work: Workings, utilisation: object = np.nan) -> Columns:
    """With no resistances."""
    return {
        "member": loads.member,
        "row": loads.row,
        "T_Ed": loads.T / KNM,
        **dict.fromkeys(_NUMBERS, np.full(len(loads), np.nan)),
        "utilisation": np.full(len(loads), utilisation, dtype=float),
        "clause": words([clause], np.zeros_like(loads.row)),
        "note": Notes.none(len(loads)) | note,
        "steps": work.steps(),
    }


def _begun(batch: Batch, loads: Loads) -> Workings:
    work = batch.workings(len(loads), **threshold_operands(batch.section))
    work.given(_("Torque"), "kNm", T_Ed=loads.T)
    work.find(batch.code.torsion.negligible)
    return work


def _all(note: Note, loads: Loads) -> Notes:
    return note.where(np.ones(len(loads), dtype=bool))


def _neglected(batch: Batch, loads: Loads) -> Columns:
    return _rows(loads, batch.code.torsion.clause, _all(NEGLIGIBLE, loads), _begun(batch, loads), 0)


def _lacking(batch: Batch) -> Gap | None:
    return PLAIN if not batch.section.bars else NO_STIRRUPS if not batch.section.stirrups else None


def _least_steel(batch: Batch, loads: Loads) -> Columns:
    """The least stirrups of a beam. A column's ties are a matter of its detailing."""
    section, stirrups, clause = batch.section, batch.section.stirrups, batch.code.torsion.compatibility_clause
    work, note = _begun(batch, loads), _all(COMPATIBILITY, loads)
    faces = [face for sign in (1, -1) if section.bars and (face := batch.layout.face("x", sign))]
    if not stirrups or not faces:
        return _rows(loads, clause, note | _all(_lacking(batch) or BARE_FACE, loads), work)
    beam, b_w = ~batch.of_members("is_column", loads), min(face.b_w for face in faces)
    work.let(n_legs=stirrups.legs_y, A_leg=stirrups.area, s=widest_pitch(stirrups))
    work.let(b_w=b_w, f_ck=section.concrete.f_ck, f_yk=section.steel.f_yk)
    used = work.find(STIRRUP_AREA, batch.code.detailing.beam.a_sw_min, _LEAST, where=beam)
    return _rows(loads, clause, note, work, np.where(beam, used, 0))


def _carried(batch: Batch) -> Parts:
    everything, rules, stirrups = batch.loads.at(*ULTIMATE_STATES), batch.code.torsion, batch.section.stirrups
    own = equilibrium_torsion(batch, everything)
    loads, tube = everything[own], None if _lacking(batch) else tube_of(batch.section, rules)
    work = _begun(batch, loads)
    if not stirrups or not tube:
        return (_rows(loads, rules.clause, _all(_lacking(batch) or NO_WEB, loads), work),)
    if stirrups.legs_x < 2 or stirrups.legs_y < 2 * tube.count:
        return (_rows(loads, rules.clause, _all(OPEN, loads), work),)
    spare = spare_tension(batch, loads, tube)

    def places() -> Zones:
        # A torque hardly varies along a member, so any station between the zones will do.
        zone = zones(batch, everything)
        alone = zone.alone & ~np.isin(everything.case, everything.case[zone.general])
        return replace(zone, critical=zone.critical[own], general=zone.general[own], alone=alone[own])

    (found,) = by_zone(
        batch,
        loads,
        lambda pitch, cot_theta: (judged(batch, loads, tube, spare, pitch, cot_theta),),
        places,
        Doubts(UNPLACED, MIDDLE, MIDDLE),
    )
    if gap := NO_DIAMETERS if not batch.section.has_diameters else None if tube.has_corner_bars else NO_CORNER_BARS:
        found["note"] |= _all(gap, loads)
    return (_rows(loads, rules.clause, found["note"], work) | found,)


_SHOWN = (
    Shown("T_Ed", "kNm"),
    Shown("T_Rd_max", "kNm"),
    Shown("T_Rd_s", "kNm"),
    Shown("T_Rd_l", "kNm"),
    Shown("cot_theta", digits=2),
)
CHECK = Check(applies, needs, check, _("Torsion"), _SHOWN)
