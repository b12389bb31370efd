"""A designed building passes the checks of its frame, or says what stops it."""

import re

import pandas as pd
import pytest
import yaml

from benchmarks.frame import forces
from benchmarks.frame_analysis import case
from rcbatch.design import design_project
from rcbatch.engine.workers import Workers
from rcbatch.inputs.project.resolve import read_project
from rcbatch.pipeline import check
from tests.frames import grid
from tests.projects import F_YD, area

CLASS_B = {"ductility_class": "B", "mu_phi": 6}
CHOICES = {"diameters": [16, 20], "stirrup_diameters": [10], "spacings": [50, 100, 200]}


def bare(b, h):
    return {"shape": "rectangle", "b": b, "h": h}


def building(folder, sections=None, bays=(5000,), storeys=1, w=25, push=25, **more):
    """A plane frame with no bars, under the forces of a linear analysis."""
    keys = grid(bays, (), (3000,) * storeys, **{"C": bare(400, 400), "B": bare(300, 500)} | (sections or {}))
    forces(keys, {"G": case(w=w), "E": case(X=push)}, stations=5).to_csv(folder / "forces.csv", index=False)
    combinations = {"SLU": {"G": 1.4}, "SLV1": {"G": 1, "E": 1}, "SLV2": {"G": 1, "E": -1}}
    states = {"SLU": "uls", "SLV*": "seismic"}
    keys |= {"loads": [{"file": "forces.csv"}], "combinations": combinations, "limit_states": states}
    keys |= {"concrete": "C32/40", "exposure": "XC1", "options": {"second_order_included": True}, "design": CHOICES}
    return keys | {"seismic": CLASS_B, "checks": ["bending", "detailing", "seismic", "capacity", "joints"]} | more


def designed(folder, keys):
    (folder / "project.yaml").write_text(yaml.safe_dump(keys), encoding="utf-8")
    rows = design_project(folder / "project.yaml", folder / "out", Workers(), lambda _warning: None)
    return pd.DataFrame(rows).set_index("section"), read_project(folder / "out" / "project.yaml")


def row_of(section, top):
    return [bar.diameter for bar in section.bars if (bar.y > section.shape.properties.y) == top]


@pytest.fixture(scope="module")
def frame(tmp_path_factory):
    """The upper columns have a section of their own, equal to the lower ones' until they have bars."""
    folder = tmp_path_factory.mktemp("frame")
    keys = building(folder, {"U": bare(400, 400)}, storeys=2, w=40)
    for member in (member for member in keys["members"] if member["id"] in ("PA1-2", "PA2-2")):
        member["section"] = "U"
    return designed(folder, keys)


def test_a_frame_with_no_bars_passes_every_check_once_designed(frame):
    rows, project = frame
    results = check(project, Workers())
    assert set(rows["status"]) == set(results["summary"]["status"]) == {"pass"}
    assert {"strong_column", "strut", "hoops"} <= set(results["joints"]["rule"])


def test_beams_gain_end_zones_that_add_to_the_through_bars(frame):
    beam = next(member for member in frame[1].members if not member.is_column)
    for zone in beam.zones:
        assert (zone.section.name, zone.length) == ("B-ends", (5000 - 400) / 4)
        assert len(row_of(zone.section, top=True)) > len(row_of(beam.section, top=True))
        for top in (True, False):
            assert set(row_of(zone.section, top)) == set(row_of(beam.section, top))
            assert len(row_of(zone.section, top)) >= len(row_of(beam.section, top))


def test_a_column_carries_on_the_bars_of_the_one_above(frame):
    sections = {section.name: section for section in frame[1].sections}
    below, above = sections["C"].bars, sections["U"].bars
    assert len(below) >= len(above)
    assert min(bar.diameter for bar in below) >= max(bar.diameter for bar in above)


def test_a_short_zone_is_lengthened_and_a_wide_beam_names_the_column_that_would_do(tmp_path):
    keys = building(tmp_path, {"C": bare(300, 300), "B": bare(700, 300), "E": bare(700, 300)}, (3000,), w=8, push=2)
    for member in (member for member in keys["members"] if member["section"] == "B"):
        member["zones"] = {"start": {"section": "E", "length": 200}, "end": {"section": "E", "length": 600}}
    rows, project = designed(tmp_path, keys | {"checks": ["bending", "joints"]})
    beam = next(member for member in project.members if not member.is_column)
    assert [zone.length for zone in beam.zones] == [300, 600]  # one depth, in class B
    assert rows.loc["C", "status"] == "fail"
    assert "joints beam_width fails" in rows.loc["C", "note"]
    assert "400" in rows.loc["C", "note"]  # 700 <= min(b_c + 300, 2 b_c)


def test_what_only_the_user_can_supply_is_named_and_is_no_pass(tmp_path):
    keys = building(tmp_path, checks=["bending", "capacity"])
    table = pd.read_csv(tmp_path / "forces.csv")
    table.drop(columns=["Vx_Ed", "Vy_Ed"]).to_csv(tmp_path / "forces.csv", index=False)
    rows, project = designed(tmp_path, keys)
    assert rows.loc["B", "status"] == "not_checked"
    assert "gravity shear is unknown" in rows.loc["B", "note"]
    assert not any(any(member.zones) for member in project.members)


def test_a_short_class_a_beam_whose_shear_reverses_gets_diagonal_bars(tmp_path):
    keys = building(tmp_path, {"C": bare(700, 700), "B": bare(300, 600)}, (2700,), w=5, push=400)
    keys |= {"seismic": {"ductility_class": "A", "mu_phi": 8}, "checks": ["bending", "capacity"]}
    rows, project = designed(tmp_path, keys)
    capacity = check(project, Workers())["capacity"]
    assert set(rows["status"]) == set(capacity["status"]) == {"pass"}
    beam = next(member for member in project.members if not member.is_column)
    V_Ed = capacity.loc[capacity["member"] == beam.id, "V_Ed"].abs().max()
    needed = V_Ed * 1e3 * 2**0.5 / F_YD  # NTC [7.4.2]
    assert needed <= beam.section_at_end(True).diagonal_area < needed + area(2, 20)


def test_a_round_column_whose_hoops_cannot_hold_its_joint_names_the_size_that_does(tmp_path):
    keys = building(tmp_path, {"C": {"shape": "circle", "D": 450}}, storeys=2, w=30, push=40)
    keys |= {"checks": ["bending", "joints"], "design": CHOICES | {"spacings": [100, 200]}}
    note = designed(tmp_path, keys)[0].loc["C", "note"]
    assert "joints hoops fails" in note
    keys["sections"]["C"]["D"] = int(re.search(r"column of Ø(\d+) mm", note)[1])
    assert set(designed(tmp_path, keys)[0]["status"]) == {"pass"}
