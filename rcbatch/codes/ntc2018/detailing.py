"""Least and most steel, bars, stirrups and cover: 4.1.6.1. Materials: Tab. 4.1.II and 11.3.2."""

from collections.abc import Sequence

from rcbatch.codes.common.detailing import (
    BeamLimits,
    ColumnLimits,
    DetailingRules,
    MaterialLimits,
    cover_from_table,
    limit,
)
from rcbatch.codes.common.exposure import environment
from rcbatch.codes.formula import Step

_BEAMS, _COLUMNS = "NTC 4.1.6.1.1", "NTC 4.1.6.1.2"
_COVERS = ((25, 35, 20), (30, 40, 30), (35, 45, 40))
"""Tab. C4.1.IV, by environment: f_ck of C_min and of C_0, and the cover at C_0."""


def _c_min_dur(classes: Sequence[str], f_ck: float) -> Step:
    f_min, f_0, c = _COVERS[environment(classes)]
    return cover_from_table(c + 5 * (f_ck < f_0) + 5 * (f_ck < f_min), "NTC Tab. C4.1.IV")


RULES = DetailingRules(
    column=ColumnLimits(
        A_s_min=limit("A_s_min", "max(0.1 * N_Ed / f_yd, 0.003 * A_c)", "mm2", _COLUMNS),  # [4.1.46]
        A_s_max=limit("A_s_max", "0.04 * A_c", "mm2", _COLUMNS),
        phi_min=limit("phi_lim", "12", "mm", _COLUMNS),
        phi_w_min=limit("phi_w_min", "max(6, phi_max / 4)", "mm", _COLUMNS),
        s_max=limit("s_max", "min(12 * phi_min, 250)", "mm", _COLUMNS),
        side_ratio=limit("ratio_max", "4", "", "NTC 7.4.4.5"),
        bar_spacing=limit("a_max", "300", "mm", _COLUMNS),
    ),
    beam=BeamLimits(
        A_s_min=limit("A_s_min", "max(0.26 * f_ctm / f_yk, 0.0013) * b_t * d", "mm2", _BEAMS),  # [4.1.45]
        A_s_max=limit("A_s_max", "0.04 * A_c", "mm2", _BEAMS),
        a_sw_min=limit("a_sw_min", "1.5 * b_w / 1000", "mm2/m", _BEAMS),
        s_max=limit("s_max", "min(1000 / 3, 0.8 * d)", "mm", _BEAMS),
        s_max_compression=limit("s_max", "15 * phi", "mm", _BEAMS),
    ),
    materials=MaterialLimits(
        f_ck_min=limit("f_ck_min", "16", "MPa", "NTC Tab. 4.1.II"),
        f_ck_min_plain=limit("f_ck_min", "8", "MPa", "NTC Tab. 4.1.II"),
        f_ck_max=limit("f_ck_max", "90", "MPa", "NTC Tab. 4.1.I"),
        steel_clause="NTC 11.3.2",
        f_yk_only=450,
        phi_max={
            "B450A": limit("phi_lim", "10", "mm", "NTC 11.3.2.4"),
            "B450C": limit("phi_lim", "40", "mm", "NTC 11.3.2.4"),
        },
    ),
    c_min_dur=_c_min_dur,
    c_nom=limit("c_nom", "c_min_dur + Delta_c_dev", "mm", "NTC C4.1.6.1.3"),
)
