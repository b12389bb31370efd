"""A report opens on a pass only where there is one, and the PDF names only files that are written."""

import re
from dataclasses import replace
from pathlib import Path

import pandas as pd
import pytest

import rcbatch
from rcbatch.engine.workers import Workers
from rcbatch.report.contents import blocks
from rcbatch.report.web import render
from tests.report.markup import text_of

CONFIGS = Path(__file__).parents[2] / "configs"
SECTION = {"shape": "rectangle", "b": 300, "h": 500, "bars": [{"nx": 3, "ny": 3, "diameter": 20, "cover": 30}]}


@pytest.fixture(scope="module")
def studies():
    return rcbatch.run(CONFIGS / "studies" / "moment_curvature.yaml")


def banner_of(results):
    return re.search(r'<p class="banner (\w+)">(.*?)</p>', render(results, Workers()).decode()).groups()


def test_a_project_of_studies_passes_no_member(studies):
    assert banner_of(studies) == ("left_out", "No member was checked")


def test_a_missed_target_is_no_pass_though_every_member_passes():
    """The section bears about 250 kNm, so ζE is near 1.25."""
    loads = pd.DataFrame({"member": "P1", "combination": ["G", "E"], "N_Ed": [500, 0], "Mx_Ed": [0, 200]})
    project = {
        "concrete": {"fcm": 22, "confidence": "LC2"},
        "steel": {"fym": 450, "confidence": "LC2"},
        "checks": ["bending"],
        "assessment": {"q": 1.5, "target": 2},
        "actions": {"G": {"kind": "structural"}, "E": {"kind": "seismic", "direction": "x"}},
        "sections": {"C": SECTION},
        "members": [{"id": "P1", "section": "C", "length": 3000}],
        "loads": loads,
    }
    results = rcbatch.run(project)
    assert results.counts["pass"] == 1
    assert banner_of(results) == ("fail", "✗ Target ζE ≥ 2: not met")
    for language, words in (("en", "✗ Target ζE ≥ 2: not met"), ("it", "ζE ≥ 2")):
        text = text_of(results, replace(results.project.report, language=language), ["verdict.html"])[0]
        assert words in text[:80] and "Every member passes" not in text and ("Target" in text) == (language == "en")


@pytest.mark.parametrize(("csv", "suffix"), [(True, ".csv"), (False, ".parquet")])
def test_a_study_that_is_cut_names_the_files_that_are_written(studies, monkeypatch, csv, suffix):
    monkeypatch.setattr("rcbatch.report.study_tables.shown", lambda *_: ([], True))
    project = replace(studies.project, report=replace(studies.project.report, csv=csv))
    names = [name for block in blocks(replace(studies, project=project)) for name in block.values.get("rest_in", [])]
    assert {Path(name).suffix for name in names} == {suffix}
