"""A solver that gives no answer costs only the rows that it was asked about."""

from dataclasses import replace

import pandas as pd
import pytest

import rcbatch
from rcbatch.checks import CHECKS
from rcbatch.mechanics import radial
from tests.projects import beam, column

STUCK = 123  # kN


@pytest.fixture
def project(write):
    def member(name, section, *forces):
        loads = [{"combination": f"c{N}", "N_Ed": N, "M_Ed": M} for N, M in forces]
        return {"id": name, "type": "beam", "section": section, "loads": loads}

    members = [member("A", "S", (0, 50), (STUCK, 50)), member("B", "S", (0, 60)), member("C", "R", (STUCK, 50))]
    members.append(member("D", "S", (STUCK, 10), (0, 900)))
    return lambda **keys: write(sections={"S": beam(), "R": column()}, members=members, **keys)


def stall(monkeypatch):
    def utilisation(surface, loads, real=radial.utilisation, **keys):
        return replace(real(surface, loads, **keys), converged=loads[0] != STUCK * 1e3)

    monkeypatch.setattr(radial, "utilisation", utilisation)


def fail(*arguments):
    raise ArithmeticError("no convergence")


def test_only_the_unsolved_rows_are_lost(project, monkeypatch):
    before = rcbatch.run(project(checks=["bending"])).bending
    stall(monkeypatch)
    with pytest.warns(UserWarning, match="did not converge; not checked: A, C, D"):
        results = rcbatch.run(project(checks=["bending"]))
    lost = before.N_Ed == STUCK
    pd.testing.assert_frame_equal(results.bending[~lost], before[~lost])
    assert results.bending[lost].status.eq("not_checked").all() and results.bending[lost].M_Rd.isna().all()
    assert results.bending.combination.equals(before.combination)
    assert results.summary.status.tolist() == ["not_checked", "pass", "not_checked", "fail"]


def test_everything_is_written_and_the_exit_code_is_3(project, monkeypatch, cli, tmp_path):
    stall(monkeypatch)
    monkeypatch.setattr("rcbatch.engine.tasks.cuts_of", fail)
    result = cli("run", project(), "--out", tmp_path / "out", "--jobs", 1)
    assert result.exit_code == 3 and "not checked: A, C, D" in result.output and "has no domain" in result.output
    assert (tmp_path / "out" / "report.pdf").exists()
    with pytest.raises(rcbatch.RunError, match="did not converge"):
        rcbatch.run(project(), tmp_path / "api", report=False)
    assert len(pd.read_csv(tmp_path / "api" / "bending.csv")) == 6


@pytest.mark.parametrize("name", ["bending", "detailing"])
def test_a_batch_that_fails_leaves_the_others(project, monkeypatch, name):
    path = project(checks=["bending", "detailing"])
    before, real = rcbatch.run(path), CHECKS[name]
    broken = replace(real, run=lambda batch: fail() if batch.section.name == "S" else real.run(batch))
    monkeypatch.setitem(CHECKS, name, broken)
    with pytest.warns(UserWarning, match="not checked: A, B, D"):
        after = rcbatch.run(path)
    assert after[name].query("member != 'C'").status.tolist() == ["not_checked"] * 3
    for table, rows in ((name, "member == 'C'"), ("detailing" if name == "bending" else "bending", "member != ''")):
        pd.testing.assert_frame_equal(*(r[table].query(rows).reset_index(drop=True) for r in (before, after)))
