import pytest

from rcbatch.errors import InputError
from rcbatch.inputs import limits
from rcbatch.inputs.project.resolve import read_project
from rcbatch.report.sum_contents import listed
from tests.projects import column

G = {"G1": {"kind": "structural"}}
USUAL = G | {"G2": {"kind": "non_structural"}, "Q": {"kind": "imposed", "category": "A"}, "S": {"kind": "snow"}}
N = {"G1": 100, "G2": 40, "Q": 50, "S": 20}
QUAKE = {f"E{axis}": {"kind": "seismic", "direction": axis} for axis in "xy"}


@pytest.fixture
def keys(tmp_path):
    def keys(actions, forces=N, rows=None, entry=None, **top):
        rows = rows or [f"P,{case},{forces.get(case, -1)},0" for case in actions]
        (tmp_path / "f.csv").write_text("\n".join(["member,combination,N_Ed,Mx_Ed", *rows]))
        members = [{"id": name, "section": "C"} for name in sorted({row.split(",")[0] for row in rows})]
        loads = [{"file": "f.csv"} | (entry or {})]
        return {
            "sections": {"C": column()},
            "members": members,
            "loads": loads,
            "actions": actions,
            "steel": "B450C",
        } | top

    return keys


@pytest.fixture
def read(write, keys):
    return lambda *args, **top: read_project(write(**keys(*args, **top)))


def axial(project, state):
    rows = project.loads[project.loads["limit_state"] == state]
    return rows["N_Ed"].round(6).set_axis(rows["combination"])


def test_ntc_values_and_the_table(run, keys):
    results = run(**keys(USUAL, combinations={"Mine": {"G1": 2}}, checks=["bending"]))
    uls = axial(results.project, "uls")
    assert (uls.max(), uls.min(), uls["SLU S+Q"], uls["SLU (fav G1 G2)"], len(uls)) == (280, 132, 272.5, 132, 5 * 4 + 1)
    states = ("characteristic", "frequent", "quasi_permanent")
    assert [axial(results.project, state).max() for state in states] == [200, 165, 155]
    table = results["combinations"].set_index(["combination", "limit_state", "case"])["factor"].sort_index()
    assert table["SLU Q+S", "uls"].to_dict() == {"G1": 1.3, "G2": 1.5, "Q": 1.5, "S": 0.75}
    assert table["Mine", "uls", "G1"] == 2
    assert not results.project.warnings
    assert dict(listed(results.project)["rows"])["QP Q"] == [("", 1, "G1"), (" + ", 1, "G2"), (" + ", 0.3, "Q")]


def test_en_1990_values(read):
    assert axial(read(USUAL, code="EC2"), "uls").max() == 279
    pair = axial(read(USUAL, code="EC2", combination_rules={"expression": "6.10ab"}), "uls")
    assert (pair.max(), pair["ULSa Q+S"], pair["ULSb Q+S"], pair.min()) == (256.5, 256.5, 250.65, 140)


@pytest.mark.parametrize("altitude", ["1200 m", 1200])
def test_altitude_and_overrides(read, altitude):
    actions = USUAL | {"S": {"kind": "snow", "altitude": altitude}, "G2": {"kind": "non_structural", "gamma": 1.3}}
    project = read(actions | {"Q": USUAL["Q"] | {"psi2": 0}})
    assert axial(project, "uls").max() == 1.3 * 140 + 75 + 21
    assert axial(project, "quasi_permanent").max() == 144


def test_groups_signs_and_stable_names(read):
    wind = {"kind": "wind", "group": "w", "reversible": True}
    before = axial(read(USUAL), "uls")
    project = read({"Wy": wind, "Wx": wind} | USUAL, N | {"Wx": 10, "Wy": -30})
    after = axial(project, "uls")
    assert after[before.index].equals(before)
    assert (after.max(), after.min(), len(after)) == (280 + 27, 132 - 45, 4 * (1 + 2 * 2 * 5 + 4 * 4))
    assert len({(c.limit_state, frozenset(c.factors)) for c in project.combinations}) == len(project.combinations)


def test_parts_lead_together(read):
    floor, forces = USUAL["Q"], N | {"Q2": 50}
    assert "`part_of`" in read(G | {"Q": floor, "Q2": floor}, forces).warnings[0]
    uls = axial(read(G | dict.fromkeys(("Q", "Q2"), floor | {"part_of": "floors"}), forces), "uls")
    assert sorted(uls) == [100, 130, 175, 175, 205, 205, 250, 280]


@pytest.mark.parametrize(
    ("code", "uls", "accident"), [("NTC2018", 130 + 75 + 30 + 15, 615), ("EC2", 135 + 75 + 30, 625)]
)
def test_roofs_and_accidents(read, code, uls, accident):
    actions = G | {
        "Q": USUAL["Q"],
        "S": USUAL["S"],
        "H": {"kind": "imposed", "category": "H"},
        "A": {"kind": "accidental"},
    }
    project = read(actions, N | {"H": 35, "A": 500}, code=code)
    assert axial(project, "uls").max() == uls
    assert axial(project, "accidental").max() == accident


@pytest.mark.parametrize(
    ("more", "count", "most"),
    [
        ({}, 8, 118),
        ({"Ez": {"kind": "seismic", "direction": "z"}}, 24, 118.3),
        ({f"T{axis}": {"kind": "eccentricity", "direction": axis} for axis in "xy"}, 32, 119.3),
        ({f"{name}2": case for name, case in QUAKE.items()}, 32, 118),
        ({name + mass: case | {"mass": mass or "0"} for name, case in QUAKE.items() for mass in ("", "2")}, 16, 118),
        ({name: case | {"spectrum": True} for name, case in QUAKE.items()}, 2, 118),
    ],
)
def test_earthquakes(read, more, count, most):
    project = read(USUAL | QUAKE | more, N | {"Ex": 100, "Ey": 60})
    seismic, found = axial(project, "seismic"), [c for c in project.combinations if c.limit_state == "seismic"]
    assert (seismic.max(), seismic.min()) == pytest.approx((155 + most, 155 - most))
    assert len(found) == count
    assert all(c.gravity == {"G1": 1, "G2": 1, "Q": 0.3} for c in found)
    assert all(1 in (abs(factor) for case, factor in c.factors if case in c.seismic_cases) for c in found)


def test_other_names_in_the_table(read):
    rows = ["P,G1,100,0", "P,X,7,0"]
    assert "X" not in axial(read(G, rows=rows, entry={"exclude_combinations": "X"}), "uls")
    assert axial(read(G, rows=rows, limit_states={"X": "uls"}), "uls")["X"] == 7


@pytest.mark.parametrize(
    ("actions", "rows", "said"),
    [
        (G, ["P,G1,1,0", "P,X,1,0"], "no action: X.*exclude_combinations"),
        (USUAL, ["P,G1,1,0"], "no force table has this load case"),
        (G | {"S": USUAL["S"]}, ["P,G1,1,0", "P,S,1,0", "R,G1,1,0"], "member 'R'.*each of S"),
        ({"Q": {"kind": "imposed"}}, None, "category"),
        ({"E": {"kind": "seismic"}}, None, "direction"),
        ({"G": {"kind": "structural", "psi0": 0}}, None, "only for these kinds"),
        ({name: case | {"group": "E"} for name, case in QUAKE.items()}, None, "cannot share a group"),
        ({f"W{i}": {"kind": "wind"} for i in range(200)}, None, "past the limit"),
    ],
)
def test_refusals(read, actions, rows, said):
    with pytest.raises(InputError, match=said):
        read(actions, rows=rows)


def test_row_limit(read, monkeypatch):
    monkeypatch.setattr(limits, "ROWS", 20)
    with pytest.raises(InputError, match="would be past the limit on load rows"):
        read(USUAL)
