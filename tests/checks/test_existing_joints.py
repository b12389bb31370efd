"""Old joints of a 300 x 300 column (Aj = 300 x 226) with 300 x 500 beams (z = 414), against values worked by hand."""

import math

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from rcbatch.checks.joints.existing import old_joints
from rcbatch.codes.ntc2018.joints import EXISTING
from rcbatch.engine.explanation import explain
from rcbatch.engine.runner import all_loads, building_of
from tests.checks.test_joints import member, row
from tests.frames import grid
from tests.projects import area, beam, column

OLD = {"concrete": {"fcm": 20, "confidence": 1.2}, "steel": {"fym": 380, "confidence": 1.2}, "checks": ["joints"]}
A_J, Z, LIMIT = 300 * 226, 0.414, 0.3 * math.sqrt(20 / 1.2 / 1.5)


def tension(N, V):
    return (math.hypot(N / 2, V) - N / 2) * 1e3 / A_J


def frame(E=30, gravity=True, bays_y=(), **keys):
    """Gravity hogs each beam's end by 20 kNm. The sway sags its start by E, and takes E kN from each column."""
    sections = {"C": column(300, 300, 2, 2, 14, 37), "B": beam(bottom=(2, 14), top=(3, 14))}
    found = grid((5000, 5000), bays_y, **sections)
    for own in found["members"]:
        own["loads"], is_beam = [], own["section"] == "B"
        own["type"] = "beam" if is_beam else "column"
        for state, e in (("seismic", E), ("quasi_permanent", 0))[: 1 + gravity]:
            for station, sign in ((0, 1), (5000 if is_beam else 3000, -1)):
                forces = {"Mx_Ed": sign * e - 20} if is_beam else {"N_Ed": 300 - e, "Vy_Ed": e / 2}
                own["loads"].append({"combination": state, "limit_state": state, "station": station} | forces)
    return found | OLD | keys


def test_the_formulas():
    known = {"N": 300e3, "V_j": 150e3, "A_j": A_J, "f_c": 11.111}
    found = [formula(**known) for formula in (*EXISTING.tension, *EXISTING.compression)]
    assert found == approx([0.916, 1.000, 5.341, 5.556], abs=6e-4)


def test_interior_exterior_and_roof(run):
    results = run(**frame())
    for node, N, V in (("A2-1", 270, 60 / Z - 15), ("A3-1", 270, 50 / Z - 15), ("A2-2", 0, 60 / Z)):
        found = row(results, node, "tension")
        assert (found.value, found.limit) == approx((tension(N, V), LIMIT))
        assert row(results, node, "compression").value == approx(tension(-N, V))
    assert [row(results, node, "tension").status for node in ("A2-1", "A2-2")] == ["pass", "fail"]
    at = row(results, "A2-1", "tension").Index
    steps = {s.symbol: s.value for s in explain(results.project, "joints", results.columns["joints"], [at])[at]}
    assert (steps["A_j"], steps["V_j"]) == approx((A_J, (60 / Z - 15) * 1e3))


def test_the_brittle_level_its_cap_and_a_factor_for_each_joint(run):
    results = run(**frame(15, assessment={"q": 3}))
    assert row(results, "A2-1", "tension").value == approx(tension(270, 60 / Z - 15))
    joints = old_joints(building_of(results.project, all_loads(results.project)))
    names = [results.project.members[i].id for i in joints.member]
    k = np.array([{"PA2-1": 4, "PA3-2": 0}.get(name, 1) for name in names])
    found = dict(zip(names, joints.worst(k)[0] * LIMIT, strict=True))
    capped = area(5, 14) * 0.380 * 1.2 * (1 - 60 / (240 / Z))
    assert [found[name] for name in ("PA2-1", "PA3-2", "PA2-2")] == approx(
        [tension(180, capped), tension(0, 20 / Z), tension(0, 60 / Z)]
    )


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize(("M_foot", "V_C"), [(-20, 15), (20, -15)])
def test_signs_of_members_drawn_either_way(run, reverse, M_foot, V_C):
    """A sway along +X sags the beams' starts, and stretches the −X side of a column's foot."""
    keys = frame()
    for load in member(keys, "PA2-2")["loads"][:2]:
        load["Mx_Ed"] = M_foot if load["station"] else -M_foot
    for name, length in (("XA1-1", 5000), ("PA2-2", 3000)) if reverse else ():
        own = member(keys, name)
        own["start"], own["end"] = own["end"], own["start"]
        for load in own["loads"]:
            load["station"] = length - load["station"]
    assert row(run(**keys), "A2-1", "tension").value == approx(tension(270, 60 / Z - V_C))


@pytest.mark.parametrize(("E", "status"), [(10, "not_checked"), (30, "not_checked"), (45, "fail")])
def test_no_gravity_part(run, E, status):
    assert row(run(**frame(E, gravity=False, assessment={"q": 3})), "A2-1", "tension").status == status


def test_with_no_gravity_part_a_joint_passes_only_where_its_axial_force_is_known(run):
    assert row(run(**frame(3, gravity=False, assessment={"q": 3})), "A2-2", "tension").status == "pass"
    assert row(run(**frame(10, gravity=False, assessment={"q": 1.5})), "A2-1", "tension").status == "pass"


def test_the_column_relieves_the_joint_when_the_forces_come_from_a_table(run, tmp_path):
    keys = frame()
    loads = [load | {"member": own["id"]} for own in keys["members"] for load in own.pop("loads")]
    pd.DataFrame(loads).fillna(0).to_csv(tmp_path / "forces.csv", index=False)
    results = run(**keys, loads=[{"file": str(tmp_path / "forces.csv")}])
    assert row(results, "A2-1", "tension").value == approx(tension(270, 60 / Z - 15))


def test_the_assessment_names_the_combination_that_fails_a_joint(run):
    keys = frame(assessment={"q": 1.5})
    for own, mild in zip(keys["members"], frame(5)["members"], strict=True):
        own["loads"][:0] = [load | {"combination": "mild"} for load in mild["loads"][:2]]
    found = run(**keys)["assessment"].query("mechanism == 'joint' and status == 'found'")
    assert set(zip(found.combination, found.station, strict=True)) == {("seismic", "")}


def test_missing_moments_and_missing_nodes(run):
    keys = frame()
    member(keys, "XA1-1")["loads"] = member(keys, "XA1-1")["loads"][::2]
    found = row(run(**keys), "A2-1", "tension")
    assert (found.status, "`station`" in found.note) == ("not_checked", True)
    del keys["nodes"]
    for own in keys["members"]:
        del own["start"], own["end"]
        own["length"] = 5000
    assert "no `nodes`" in set(run(**keys).coverage.query("check == 'joints'").reason)


def test_a_confined_joint_is_exempt(run):
    found = row(run(**frame(bays_y=(5000, 5000))), "B2-1", "tension")
    assert (found.status, "exempt" in found.note) == ("pass", True)


def test_skew_beams_count_by_projection(run):
    keys = frame()
    member(keys, "PA2-2")["angle"] = 30
    member(keys, "PA2-1")["angle"] = 30
    results = run(**keys)
    for plane, share in (("y", math.sqrt(3) / 2), ("x", 0.5)):
        assert row(results, "A2-2", "tension", plane).value == approx(tension(0, share * 60 / Z))


def test_forces_that_are_not_concurrent_give_their_worst_corner(run):
    keys = frame()
    loads = member(keys, "XA2-1")["loads"]
    loads[:2] = [loads[0] | {"combination": name, "Mx_Ed": M} for name, M in (("a", 15), ("b", -40))]
    found = row(run(**keys), "A2-1", "tension")
    assert found.value == approx(tension(270, (50 + 15) / Z))
    assert "taken as 0" in found.note
