import math
import re

import pandas as pd
import pytest

from rcbatch.design import design_project
from rcbatch.design.schedule import write_schedule
from rcbatch.engine.workers import Workers
from rcbatch.inputs.project.resolve import resolve
from rcbatch.inputs.project.yamlfile import open_project

PROJECT = """
concrete: C25/30
report: {language: it}
sections:
  S:
    {shape: rectangle, b: 400, h: 400, bars: [{nx: 2, ny: 2, diameter: 20, axis_distance: 50}],
     stirrups: {diameter: 8, spacing: 200, spacing_critical: 100, spacing_joint: 50}}
nodes:
  - {id: A, X: 0, Y: 0, Z: 0, support: fixed}
  - {id: B, X: 0, Y: 0, Z: 3000}
  - {id: C, X: 2000, Y: 0, Z: 3000}
members:
  - {id: P, section: S, start: A, end: B, loads: [{N_Ed: 100}]}
  - {id: T, section: S, start: B, end: C, loads: [{Mx_Ed: 10}]}
  - {id: <i>, section: S, loads: [{N_Ed: 100}]}
"""


def test_steel_is_weighed_as_by_hand_and_the_unknown_is_said(tmp_path):
    (tmp_path / "p.yaml").write_text(PROJECT)
    write_schedule(resolve(open_project(tmp_path / "p.yaml")), tmp_path)
    steel = pd.read_parquet(tmp_path / "steel.parquet").set_index("group")
    bars, hoop = 7.85e-6 * 400 * math.pi, 7.85e-6 * 16 * math.pi * (1200 + 28 * math.pi)
    # The column is 2800 clear, under a joint of 400. The cantilever is 1800 clear, with one critical end.
    column = 3200 * bars + (800 / 100 + 2000 / 200 + 400 / 50) * hoop
    beam = 2000 * bars + (400 / 100 + 1400 / 200) * hoop
    assert steel.kg.tolist() == pytest.approx([column, beam, column + beam])
    assert steel.kg_m3["all"] == pytest.approx((column + beam) / (0.16 * 5))
    assert steel.unknown.tolist() == [1, 0, 1]
    page = (tmp_path / "schedule.html").read_text(encoding="utf-8")
    assert page.count("<circle") == 4 and "Pilastri" in page and "<i>" not in page and not re.search(r"\bnan\b", page)


def test_a_plain_member_does_not_thin_the_steel_per_cubic_metre(tmp_path):
    (tmp_path / "p.yaml").write_text(
        PROJECT.replace("sections:", "sections:\n  U: {shape: circle, D: 400}").replace(
            "<i>, section: S", "U1, length: 3000, section: U"
        )
    )
    write_schedule(resolve(open_project(tmp_path / "p.yaml")), tmp_path)
    total = pd.read_parquet(tmp_path / "steel.parquet").iloc[-1]
    assert (total.unknown, total.m3) == (1, pytest.approx(0.16 * 5))


def test_the_design_table_and_the_schedule_give_one_total(tmp_path):
    (tmp_path / "p.yaml").write_text(PROJECT[: PROJECT.index("  - {id: <i>")])
    with Workers(1) as workers:
        rows = design_project(tmp_path / "p.yaml", tmp_path / "new", workers, lambda _text: None)
    total = pd.read_parquet(tmp_path / "new" / "steel.parquet").kg.iloc[-1]
    assert sum(row["kg_after"] for row in rows) == pytest.approx(total)


def test_given_bars_that_fail_are_told_from_a_search_that_fails(tmp_path):
    """400 × 400 mm of this concrete, with any bars that fit, cannot bear 20 MN."""
    (tmp_path / "p.yaml").write_text("""
concrete: C25/30
checks: [bending]
sections:
  New: {shape: rectangle, b: 400, h: 400, bars: [{nx: 2, ny: 2, diameter: 20, axis_distance: 50}]}
  Old: {shape: rectangle, b: 400, h: 400, bars: [{nx: 2, ny: 2, diameter: 20, axis_distance: 50}],
        concrete: {fcm: 22, confidence: LC2}, steel: {fym: 450, confidence: LC2}}
members:
  - {id: P, section: New, loads: [{N_Ed: 20000}]}
  - {id: Q, section: Old, loads: [{N_Ed: 20000}]}
""")
    design_project(tmp_path / "p.yaml", tmp_path / "new", Workers(), lambda _text: None)
    page = (tmp_path / "new" / "schedule.html").read_text(encoding="utf-8")
    assert "No reinforcement was found that passes for New." in page and "The bars of Old are left" in page
