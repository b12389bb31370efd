import re

import numpy as np
import pytest
import yaml

import rcbatch
from rcbatch.checks import SECTION_CHECKS
from rcbatch.design.search import Wishes, lightest
from rcbatch.engine.runner import all_loads, batch_of
from rcbatch.inputs.project.resolve import read_project
from tests.projects import ROOT, beam, column, one, one_beam

CIRCLE = {"shape": "circle", "D": 450, "bars": [{"ring": 6, "diameter": 12, "axis_distance": 45}]}
CORNERS = [(45, 45), (255, 45), (455, 45), (455, 205), (205, 205), (205, 455), (45, 455), (45, 255)]
ANGLE = {
    "shape": "L",
    "b": 500,
    "h": 500,
    "tw": 250,
    "tf": 250,
    "bars": [{"x": x, "y": y, "diameter": 12} for x, y in CORNERS],
}


@pytest.fixture
def design(cli, tmp_path):
    return lambda path: cli("design", path, "--out", tmp_path / "new", "--jobs", 1)


def sized(path, **wishes):
    project = read_project(path)
    batch = batch_of(project, project.sections[0], range(len(project.members)), all_loads(project))
    entries = yaml.safe_load(path.read_bytes())["sections"]["S"].get("bars", [])
    return lightest([batch], entries, SECTION_CHECKS, project.choices, Wishes(**wishes))


def verdicts(write, keys, entry):
    return set(rcbatch.run(write(**keys | {"sections": {"S": keys["sections"]["S"] | entry}})).summary.status)


BIAXIAL = {"N_Ed": 600, "Mx_Ed": 130, "My_Ed": 45, "V_Ed": 110, "Vx_Ed": 30}
SHAKEN = {"N_Ed": 650, "M_Ed": 120, "V_Ed": 80, "limit_state": "SLV"}
BENT = {"M_Ed": 180, "V_Ed": 150}, {"M_Ed": -90, "V_Ed": 60}
TEE = {"shape": "T", "h": 600, "bw": 300, "bf": 900, "tf": 150, "bars": [{"depth": 550, "n": 2, "diameter": 12}]}
PROJECTS = {
    "rectangle": one(column(axis_distance=45), BIAXIAL, length=3500),
    "circle": one(CIRCLE, BIAXIAL, length=3500),
    "angle": one(ANGLE, BIAXIAL, length=3000),
    "angle with no bars": one(ANGLE | {"bars": []}, BIAXIAL, length=3000),
    "beam": one_beam(beam(inset=45), *BENT),
    "tee": one_beam(TEE, *BENT),
    "wide": one_beam(beam(b=1200, h=260), *BENT) | {"code": "EC2", "steel": "B500C"},
    "twisted": one_beam(beam(b=400, h=700), {"M_Ed": 120, "V_Ed": 90, "T_Ed": 60}),
    "no quasi-permanent load": one_beam(
        beam(inset=50), {"M_Ed": 150, "V_Ed": 90}, {"M_Ed": 125, "limit_state": "characteristic"}, exposure="XC3"
    ),
    "class B": one(column(b=400, h=400), SHAKEN, length=3000) | {"seismic": {"ductility_class": "B", "mu_phi": 9}},
    "class A beam": one_beam(beam(), *BENT, SHAKEN | {"N_Ed": 0}, length=5000)
    | {"seismic": {"ductility_class": "A", "mu_phi": 11}},
    "DCM": one(column(b=400, h=500), SHAKEN, length=3000)
    | {"code": "EC2", "steel": "B500C", "seismic": {"ductility_class": "DCM", "mu_phi": 7}},
}


@pytest.mark.parametrize("name", PROJECTS)
def test_a_design_passes_with_what_sites_use(write, name):
    found = sized(write(**PROJECTS[name]))
    assert verdicts(write, PROJECTS[name], found.entry) == {"pass"}
    links, diameters = found.section.stirrups, found.cage.diameters
    assert links.diameter >= 8 and links.spacing % 25 == links.critical_pitch % 25 == 0
    assert max(diameters) <= 1.25 * min(diameters)


@pytest.mark.parametrize("name", ["rectangle", "beam", "class B"])
def test_many_loads_are_designed_for_by_their_few_witnesses(write, name):
    keys = PROJECTS[name]
    member = keys["members"][0]
    lesser = [
        {key: value * share if key.endswith("_Ed") else value for key, value in load.items()}
        | {"combination": f"{i} at {share}"}
        for share in np.linspace(0.6, 0.95, 160).tolist()
        for i, load in enumerate(member["loads"])
    ]
    many = keys | {"members": [member | {"loads": lesser + member["loads"]}]}
    found = sized(write(**many))
    assert verdicts(write, many, found.entry) == {"pass"}
    assert found.entry == sized(write(**keys)).entry


def test_the_lists_are_kept_to_and_little_steel_is_wasted(write):
    keys = one_beam(beam(inset=45), {"M_Ed": 180, "V_Ed": 150})
    found = sized(write(**keys, design={"diameters": 18, "stirrup_diameters": [10], "spacings": [110, 220, 330]}))
    # By hand: 180e6 / (0.9 * 455 * 391) = 1124 mm2, or 4.4 bars; and 157 * 391 * 410 * 2.5 / 150e3 = 419 mm,
    # but no beam has under three stirrups a metre, nor under 1.5 b = 450 mm2 in one.
    assert [(row["n"], row["diameter"]) for row in found.entry["bars"]] == [(2, 18), (5, 18)]
    assert found.entry["stirrups"] == {"diameter": 10, "spacing": 330}


def test_an_empty_list_is_refused(write):
    with pytest.raises(rcbatch.InputError, match="list at least one"):
        read_project(write(**PROJECTS["beam"], design={"diameters": []}))


def test_a_second_layer_takes_the_bars_that_one_cannot(write):
    keys = one_beam(beam(b=250, h=600, inset=45), {"M_Ed": 230, "V_Ed": 90}) | {"design": {"diameters": [16]}}
    found = sized(write(**keys))
    assert [row["depth"] for row in found.entry["bars"]] == [45, 555 - 16 - 25, 555]
    assert verdicts(write, keys, found.entry) == {"pass"}


def test_the_size_that_is_advised_will_do_and_no_smaller(write):
    def attempt(b, h, **wishes):
        return sized(write(**one(column(b=b, h=h), {"N_Ed": 300, "V_Ed": 500}, length=2500)), **wishes)

    found = attempt(250, 300)
    assert found.section is None and "stopped by shear" in found.note and found.stopped_by == ("shear",)
    b, h = map(int, re.search(r"b = (\d+), h = (\d+) mm", found.note).groups())
    assert attempt(b, h).section
    assert not any(attempt(*size, advise=False).section for size in ((b - 50, h), (b, h - 50)))


def test_a_fault_that_no_bars_can_mend_is_named(write):
    found = sized(write(**PROJECTS["rectangle"], concrete="C12/15"))
    assert found.stopped_by == ("detailing concrete_class",) and "would do" not in found.note


def test_bars_are_added_to_those_that_run_through(write):
    middle = sized(write(**PROJECTS["beam"]))
    end = sized(write(**one_beam(beam(inset=45), {"M_Ed": -170, "V_Ed": 150})), through=middle)
    assert end.cage.diameters == middle.cage.diameters
    assert end.cage.faces[0] > middle.cage.faces[0] and end.cage.faces[1] == middle.cage.faces[1]


def test_the_demands_of_a_frame_are_met_or_named(write):
    path = write(**PROJECTS["class B"])
    first = sized(path, bars=lambda section: "strong_column" * (section.A_s < 3000), least_diameter=20)
    assert first.section.A_s >= 3000 and first.cage.diameters[0] >= 20
    second = sized(
        path,
        same_bars=first,
        stirrups=lambda section: "capacity" * (section.stirrups.spacing > 100),
        joint=lambda section: "hoops" * (section.stirrups.joint_pitch > 60),
    )
    links = second.section.stirrups
    assert second.cage == first.cage and links.spacing <= 100 and links.spacing_joint == 50
    assert sized(path, joint=lambda section: "strut", advise=False).stopped_by == ("strut",)


def test_a_section_with_no_ultimate_load_keeps_its_bars(write):
    found = sized(write(**one(column(), {"N_Ed": 300, "limit_state": "characteristic"})))
    assert found.entry == {} and found.section.bar_text == "8Ø20"


def test_tables_are_still_found_and_the_input_is_safe(design, cli, tmp_path):
    source, new = ROOT / "configs" / "csv" / "project.yaml", tmp_path / "new" / "project.yaml"
    before = source.read_bytes()
    assert design(source).exit_code == 0 and source.read_bytes() == before
    designed = new.read_bytes()
    assert design(new).exit_code == 2
    assert cli("run", new, "--strict", "--no-report", "--out", new.parent).exit_code == 0
    assert new.read_bytes() == designed


@pytest.mark.parametrize("loads", ["forces.csv", ["forces.csv"]])
def test_a_table_given_by_its_name_alone_is_still_found(design, write, tmp_path, loads):
    (tmp_path / "forces.csv").write_text("member,combination,N_Ed,M_Ed,V_Ed\nM,ULS1,500,50,20\n")
    assert design(write(**one(column(axis_distance=45), length=3000), loads=loads)).exit_code == 0
    assert rcbatch.run(tmp_path / "new" / "project.yaml").bending.N_Ed.tolist() == [500]


def test_a_square_column_gets_four_like_faces(write):
    keys = one(column(b=500, h=500), {"N_Ed": 500, "Mx_Ed": 330, "V_Ed": 80}, length=3000)
    nx, ny = sized(write(**keys)).cage.counts
    assert nx == ny


def test_a_wide_beam_gets_inner_legs_that_no_rule_asks_for(write):
    keys = one_beam(beam(b=1000, h=240), {"M_Ed": 90, "V_Ed": 40}) | {"design": {"spacings": [80]}}
    assert sized(write(**keys)).section.stirrups.legs_y >= 3


def test_stirrups_stand_no_wider_at_the_ends_than_in_the_middle(write, design, tmp_path):
    zones = {end: {"section": "E", "length": 1200} for end in ("start", "end")}
    forces = (0, -130, 130), (1300, 15, 70), (2500, 60, 0), (3700, 15, -70), (5000, -130, -130)
    loads = [{"station": x, "M_Ed": M, "V_Ed": V} for x, M, V in forces]
    member = {"id": "T", "type": "beam", "section": "S", "length": 5000, "zones": zones, "loads": loads}
    plain = {"shape": "rectangle", "b": 300, "h": 500}
    design(write(sections={"S": plain, "E": dict(plain)}, members=[member]))
    new = yaml.safe_load((tmp_path / "new" / "project.yaml").read_bytes())["sections"]
    assert new["E"]["stirrups"]["spacing"] <= new["S"]["stirrups"]["spacing"]
