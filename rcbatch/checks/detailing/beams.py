"""The bars and stirrups of a beam. `signs` are those of the moments Mx that it carries."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from rcbatch.checks.detailing.column_rules import widest_pitch
from rcbatch.checks.on_surface import worst_candidate
from rcbatch.codes.formula import Formula
from rcbatch.findings.batch import Batch
from rcbatch.findings.notes import NO_DIAMETERS, NO_STIRRUPS
from rcbatch.findings.rules import Rule, measured, no_less, no_more, unchecked
from rcbatch.locale import _
from rcbatch.mechanics.arrays import Mask
from rcbatch.model.project import ULTIMATE_STATES

_SIDES = {1: "bottom", -1: "top"}
STIRRUP_AREA = Formula("a_sw", "n_legs * A_leg / s", "mm2/m", label=_("Area of the stirrups per length"))
_LEG_SPACING = Formula("s_t", "(b_w - 2 * c - phi_w) / max(n_legs - 1, 1)", "mm", label=_("Distance between legs"))


def rules(batch: Batch, signs: tuple[int, ...]) -> Iterator[Rule]:
    section, limits, links = batch.section, batch.code.detailing.beam, batch.section.stirrups
    known = {"f_ck": section.concrete.f_ck, "f_ctm": section.concrete.f_ctm, "f_yk": section.steel.f_yk}
    faces = {sign: batch.layout.face("x", sign) for sign in (1, -1)}
    present = [face for face in faces.values() if face]
    for sign in signs:
        face = faces[sign] or replace(present[0], A_s=0, A_chord=0)
        A_s = measured("A_s", face.A_s or face.A_chord, "mm2", _("Area of the stretched bars"))
        yield no_less(f"As_min_{_SIDES[sign]}", A_s, limits.A_s_min.step(b_t=face.b_t, d=face.d, **known))
    A_s = measured("A_s", max(max(f.A_s, f.A_chord) for f in present), "mm2", _("Area of the bars of the heavier face"))
    yield no_more("As_max", A_s, limits.A_s_max.step(A_c=section.A_c))
    if links is None:
        yield unchecked("stirrup_area", limits.a_sw_min.clause, NO_STIRRUPS)
        yield unchecked("stirrup_spacing", limits.s_max.clause, NO_STIRRUPS)
        return
    web = min([bent for sign in signs if (bent := faces[sign])] or present, key=lambda face: face.d)
    known |= {"b_w": web.b_w, "d": web.d}
    a_sw = STIRRUP_AREA.step(n_legs=links.legs_y, A_leg=links.area, s=widest_pitch(links))
    yield no_less("stirrup_area", a_sw, limits.a_sw_min.step(**known))
    s = measured("s", widest_pitch(links), "mm", _("Pitch of the stirrups"))
    yield no_more("stirrup_spacing", s, limits.s_max.step(**known))
    if limits.leg_spacing:
        c = np.nan_to_num(batch.layout.cover)
        s_t = _LEG_SPACING.step(c=c, phi_w=links.diameter, n_legs=math.floor(links.legs_y), **known)
        yield no_more("leg_spacing", s_t, limits.leg_spacing.step(**known))


def of_sign(sign: int) -> tuple[str, str]:
    """The rules that only a moment of this sign calls for."""
    return f"As_min_{_SIDES[sign]}", f"compression_bars_{_SIDES[-sign]}"


def compression_bars(batch: Batch, member: int, signs: tuple[int, ...]) -> Iterator[Rule]:
    """Close stirrups are asked for only when the beam needs its compression bars to pass."""
    links = batch.section.stirrups
    for sign in signs:
        face = batch.layout.face("x", -sign)
        if not links or not face or not face.bars.any():
            continue
        s_max = batch.code.detailing.beam.s_max_compression.step(phi=batch.layout.diameters[face.bars].min())
        if not widest_pitch(links) <= s_max.value and not batch.shared(_need_compression_bars, sign)[member]:
            continue
        s = measured("s", widest_pitch(links), "mm", _("Pitch of the stirrups"))
        yield no_more(f"compression_bars_{_SIDES[-sign]}", s, s_max).needing(NO_DIAMETERS)


def _need_compression_bars(batch: Batch, sign: int) -> Mask:
    """By member: a beam that fails under a moment of this sign without the bars of its compressed side."""
    section, loads, face = batch.section, batch.loads.at(*ULTIMATE_STATES), batch.layout.face("x", -sign)
    assert face
    rows = loads[~batch.of_members("is_column", loads) & (sign * loads.Mx > 0)]
    kept = tuple(bar for bar, dropped in zip(section.bars, face.bars, strict=True) if not dropped)
    without = replace(batch, section=replace(section, bars=kept))
    return batch.having(rows, worst_candidate(without, rows, [(~batch.beyond_layers(rows), rows.Mx, rows.My)])[0] > 1)
