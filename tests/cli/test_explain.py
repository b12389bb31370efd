import re

import numpy as np
import pandas as pd
import pytest
import yaml

import rcbatch
from rcbatch.cli.legacy import spelt_for
from rcbatch.model.project import CHECK_NAMES
from rcbatch.results import dossier
from tests.projects import ROOT, beam, column, one

EXISTING = ROOT / "configs/existing/project.yaml"


def written(folder, keys, **tables):
    for name, text in tables.items():
        (folder / f"{name}.csv").write_text(text)
    (folder / "p.yaml").write_text(yaml.safe_dump({"concrete": "C25/30"} | keys))
    return folder / "p.yaml"


def of_beam(**member):
    members = [{"id": "B", "type": "beam", "section": "S", "length": 4000} | member]
    return {"sections": {"S": beam(), "Z": beam(top=(4, 20))}, "members": members, "loads": [{"file": "f.csv"}]}


@pytest.fixture(scope="module")
def existing():
    return rcbatch.run(EXISTING)


@pytest.mark.parametrize("number", [0, -1])
def test_a_member_alone_has_the_numbers_of_the_run(existing, number):
    number %= len(existing.project.members)
    name = existing.project.members[number].id
    found = dossier.of_member(existing.project, number, CHECK_NAMES, None)
    assert found.status == existing.summary["status"][number]
    for rows, table, key in (
        (found.verdicts, existing.verdicts, "utilisation"),
        (found.safety, existing.assessment, "at_most"),
    ):
        np.testing.assert_allclose([row[key] for row in rows], table[key][table["member"] == name], rtol=1e-9)
    for row in found.verdicts:
        shown = pd.Series([case.row["utilisation"] for case in found.cases[row["check"]]], dtype=float)
        assert shown.max() == pytest.approx(row["utilisation"], nan_ok=True)


def test_a_node_has_every_rule_of_its_joint(existing, cli):
    rows = existing.joints[existing.joints["node"] == "A1-1"]
    result = cli("explain", EXISTING, "A1-1")
    assert re.findall(r"at node A1-1.*utilisation ([\d.]+)", result.stdout) == [f"{u:.3f}" for u in rows["utilisation"]]
    assert (result.exit_code, "ζE for joints" in result.stdout) == (1, True)


def test_a_check_that_does_not_bind_is_left_out_and_no_pass(cli, tmp_path):
    keys = one(column(), {"N_Ed": 500}, {"N_Ed": 300, "limit_state": "characteristic"})
    keys |= {"concrete": {"fcm": 28, "confidence": "LC2"}, "steel": {"fym": 430, "confidence": "LC2"}}
    said = cli("explain", written(tmp_path, keys), "M").stdout
    assert re.search("Left out: .*service", said) and "service: pass" not in said
    assert "service: pass" in cli("explain", written(tmp_path, keys | {"checks": ["service"]}), "M").stdout


def test_a_sum_names_each_case_with_its_row(cli, tmp_path):
    table = "member,combination,station,Mx_Ed\nB,G,0,5\nB,G,2000,20\nB,Q,0,1\nB,Q,2000,10\n"
    path = written(tmp_path, of_beam() | {"combinations": {"ULS": {"G": 1.3, "Q": 1.5}}}, f=table)
    text = cli("explain", path, "B", "--check", "bending").stdout
    assert "Mx = 41 kNm" in text
    assert re.search(r"1.3 × G, from f.csv, row 3: .*Mx = 20 kNm.*\n.*1.5 × Q, from f.csv, row 5: .*Mx = 10 kNm", text)
    assert sorted(own.name for own in tmp_path.iterdir()) == ["f.csv", "p.yaml"]


def test_an_envelope_names_both_its_rows(cli, tmp_path):
    table = "member,combination,step,Mx_Ed\nB,ULS,Max,30\nB,ULS,Min,-50\n"
    text = cli("explain", written(tmp_path, of_beam(), f=table), "B", "--check", "bending").stdout
    assert re.search(r"(?s)envelope.*Max, from f.csv, row 2.*Min, from f.csv, row 3", text)


def test_an_interpolated_row_names_its_neighbours(cli, tmp_path):
    table = "member,combination,station,Mx_Ed\nB,ULS,0,-100\nB,ULS,2000,-20\nB,ULS,4000,0\n"
    path = written(tmp_path, of_beam(zones={"start": {"section": "Z", "length": 500}}), f=table)
    text = cli("explain", path, "B", "--check", "bending").stdout
    assert re.search(r"(?s)Mx = -80 kNm.*Interpolated.*f.csv, row 2.*f.csv, row 3", text)


def test_each_service_limit_has_its_case(cli, tmp_path):
    table = "member,combination,limit_state,Mx_Ed\nB,R,characteristic,90\nB,F,frequent,70\nB,P,quasi_permanent,60\n"
    text = cli("explain", written(tmp_path, of_beam(exposure="XC1"), f=table), "B", "--check", "service").stdout
    assert sorted(re.findall(r"From f.csv, row (\d)", text)) == ["2", "3", "4"]


def test_a_choice_hides_no_failure(cli, tmp_path):
    path = written(tmp_path, of_beam(), f="member,combination,Mx_Ed\nB,light,10\nB,heavy,900\n")
    result = cli("explain", path, "B", "--combination", "light")
    assert (result.exit_code, "Verdict: FAIL" in result.stdout) == (1, True)
    assert re.findall(r"From f.csv, row (\d)", result.stdout) == ["2"]


@pytest.mark.parametrize(
    ("arguments", "hint"),
    [(["Bea"], "'Beam'"), (["Beam", "--check", "sheer"], "'shear'"), (["Beam", "--combination", "ligt"], "'light'")],
)
def test_a_wrong_name_gets_the_nearest(cli, tmp_path, arguments, hint):
    path = written(tmp_path, of_beam(id="Beam"), f="member,combination,Mx_Ed\nBeam,light,10\n")
    result = cli("explain", path, *arguments)
    assert (result.exit_code, hint in result.stderr) == (2, True)


def test_a_member_comes_before_a_node_of_its_name(cli, tmp_path):
    nodes = [{"id": "M", "X": 0, "Y": 0, "Z": 0, "support": "fixed"}, {"id": "top", "X": 0, "Y": 0, "Z": 3000}]
    path = written(tmp_path, one(column(), {"N_Ed": 100}, start="M", end="top") | {"nodes": nodes})
    assert re.match(r"Member M.*\n.*--node", cli("explain", path, "M").stdout)
    assert re.match(r"(?s)Node M.*No verdict", cli("explain", path, "M", "--node").stdout)


def test_a_name_stays_text_in_italian(cli, tmp_path, monkeypatch):
    monkeypatch.setenv("RCBATCH_LANGUAGE", "it")
    path = written(tmp_path, one(column(), {"N_Ed": 100.5}, id="-{x}[red]%s"))
    text = cli("explain", path, "--", "-{x}[red]%s").stdout
    assert "Elemento -{x}[red]%s" in text
    assert "N = 100,5 kN" in text


def test_a_legacy_console_gets_symbols_spelt_out():
    assert spelt_for("σ_c = √(x²) − 2·10⁻³ ≤ λ", "ascii") == "sigma_c = sqrt(x^2) - 2*10^-3 <= lambda"
    assert spelt_for("Ø8 più θ", "cp1252") == "Ø8 più theta"
