"""Sections with few loads are solved in one call, and each gets what it would get alone, to the last digit."""

import numpy as np
import pandas as pd
import pytest

from rcbatch.engine import runner
from rcbatch.inputs.project.resolve import read_project
from rcbatch.mechanics.surface import Surface
from tests.projects import beam, column


def ring(D, count, **keys):
    return {"shape": "circle", "D": D, "bars": [{"ring": count, "diameter": 20, "axis_distance": 50}]} | keys


def placed(places, **shape):
    return shape | {"bars": [{"x": x, "y": y, "diameter": 24} for x, y in places]}


SECTIONS = [
    column(),
    column(900, 250, nx=6, ny=2),
    beam(),
    placed([(45, 45), (130, 45), (215, 45)], shape="rectangle", b=260, h=470),  # it folds under hardening steel
    placed([(45, 45), (45, 400)], shape="rectangle", b=300, h=450),
    placed([(45, 45), (200, 45), (45, 300)], shape="rectangle", b=350, h=400),
    {"shape": "rectangle", "b": 400, "h": 400},
    column() | {"concrete": "C70/85"},
    ring(500, 8),
    ring(650, 10),
    ring(1200, 44, D_inner=800),
    ring(1000, 48, D_inner=700),
    placed([(290, 45), (550, 45), (60, 655), (780, 655)], shape="T", h=700, bw=350, bf=840, tf=140),
    placed([(300, 45), (500, 45)], shape="T", h=500, bw=300, bf=800, tf=100),
]
KINDS = np.tile([[1, 1, 1], [1, 1, 0], [1, 0, 0]], (2, 1))


def project(**keys):
    rng, members = np.random.default_rng(3), []
    for i in range(len(SECTIONS)):
        forces = rng.uniform((-400, -200, -100), (2500, 200, 100), (6, 3)) * KINDS
        loads = [dict(zip(("N_Ed", "Mx_Ed", "My_Ed"), row, strict=True)) for row in forces.tolist()]
        loads[-1]["limit_state"] = "accidental"
        members.append({"id": f"M{i}", "section": f"S{i}", "length": 5000, "loads": loads})
    sections = {f"S{i}": section for i, section in enumerate(SECTIONS)}
    return {"sections": sections, "members": members, "checks": ["bending"]} | keys


@pytest.mark.parametrize("law", ["elastic_plastic", "hardening"])
def test_stacking_changes_no_digit(run, monkeypatch, law):
    keys = project(steel={"grade": "B450C", "law": law})
    together = run(**keys)
    monkeypatch.setattr(runner, "_STACKED", 1)
    alone = run(**keys)
    assert together.bending.utilisation.notna().all()
    for table in ("bending", "domains"):
        pd.testing.assert_frame_equal(together[table], alone[table], check_exact=True)


def test_only_sections_of_one_build_are_stacked(write):
    bodies = [section.body() for section in read_project(write(**project())).sections]
    surfaces = Surface.of_each(bodies)
    stacks = sorted(places for _surface, places in Surface.joined([surfaces[body] for body in bodies]))
    assert stacks == [[0, 1], [2, 3], [4, 5], [6], [7], [8, 9], [10, 11], [12, 13]]
