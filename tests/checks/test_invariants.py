"""What must hold for any member, tried on random ones. A member and its variants share one project."""

import copy
import itertools
import json
from unittest.mock import patch

import numpy as np
import pandas as pd
import pytest

import rcbatch

pytestmark = pytest.mark.filterwarnings("ignore:.*has no domain")
SEED, COUNT = 12, 10
CLASS_B = {"ductility_class": "B", "q0": 3.9, "T1": 0.6, "TC": 0.45}
SETTINGS = {
    "NTC": {"code": "NTC2018", "steel": "B450C", "seismic": {"ductility_class": "non_dissipative"}},
    "EC2": {"code": "EC2", "steel": "B500B"},
}
KINDS = ("rectangle", "T", "L", "circle", "rectangle")


def section_of(rng, kind):
    """Coordinates run from the centre of the bounding box, about which it will be turned."""
    b, h, t, c = 50 * int(rng.integers(6, 10)), 50 * int(rng.integers(8, 14)), 250, int(rng.integers(42, 60))
    stirrups = {"diameter": int(rng.choice([8, 10])), "spacing": int(rng.choice([100, 150, 200, 300]))}
    stirrups |= {"spacing_critical": int(rng.choice([60, 100])), "legs_x": int(rng.integers(2, 4)), "legs_y": 2}
    diameters = [int(d) for d in rng.choice([14, 16, 20, 24], 2)]
    if kind == "circle":
        bars = [{"ring": 8, "diameter": diameters[0], "axis_distance": c}]
        return {"shape": "circle", "D": h, "bars": bars, "stirrups": stirrups | {"legs_x": 2}}
    if kind == "rectangle":
        outline = {"shape": "rectangle", "b": b, "h": h}
        spots = [p for p in itertools.product((c, b / 2, b - c), (c, h / 2, h - c)) if p != (b / 2, h / 2)]
    else:
        b += 200
        left = (b - t) / 2 if kind == "T" else 0
        points = [(left, 0), (left + t, 0), (left + t, h - t), (b, h - t), (b, h), (0, h)]
        points += [(0, h - t), (left, h - t)] if left else []
        outline = {"shape": "polygon", "points": [[x - b / 2, y - h / 2] for x, y in points]}
        spots = [*itertools.product((left + c, left + t - c), (c, h - t + c, h - c)), (b - c, h - c)]
        spots += [(b - c, h - t + c), *([(c, h - c), (c, h - t + c)] if left else [])]
    bars = [{"x": x - b / 2, "y": y - h / 2, "diameter": diameters[int(y > h / 2)]} for x, y in spots]
    return outline | {"bars": bars, "stirrups": stirrups}


def loads_of(rng, column, combination, state, length):
    size = rng.uniform(0.3, 1.5) * (1 if state in ("uls", "seismic") else 0.7)
    N, Vx, Vy = size * rng.uniform([300, -90, -200], [1800, 90, 200]) * [column, column, 1]
    rows = []
    for station in (0, length / 2, length):
        Mx, My = size * rng.uniform(-1, 1, 2) * [170, 70 if column else 0]
        forces = {"N_Ed": N, "Mx_Ed": Mx, "My_Ed": My, "Vx_Ed": Vx, "Vy_Ed": Vy}
        rows.append({"combination": combination, "limit_state": state, "station": f"{station:g}"} | forces)
    return rows


def member_of(rng, number, seismic):
    column, length = number % 3 != 2, 500 * int(rng.integers(6, 13))
    states = ["uls", "characteristic", "frequent", "quasi_permanent", *["seismic"] * seismic]
    member = {"type": "column" if column else "beam", "section": section_of(rng, KINDS[number % len(KINDS)])}
    member |= {"length": length, "exposure": str(rng.choice(["XC1", "XC4", "XD3"]))}
    if column:
        member |= {"l0": length * rng.uniform(0.7, 2), "braced": bool(number % 2), "phi_ef": rng.uniform(0.5, 3)}
    return member | {"loads": [row for state in states for row in loads_of(rng, column, state, state, length)]}


def moved(member, matrix, shift=(0, 0), outline=False):
    """A moment compresses the side that its pair (My, Mx) points to, so it turns like a point."""
    section, matrix = member["section"], np.array(matrix, dtype=float)
    if section["shape"] == "rectangle" and outline:
        b, h = section.pop("b") / 2, section.pop("h") / 2
        section |= {"shape": "polygon", "points": [[-b, -h], [b, -h], [b, h], [-b, h]]}
    if "points" in section:
        section["points"] = [(matrix @ point + shift).tolist() for point in section["points"]]
    for bar in section["bars"]:
        if "x" in bar:
            bar["x"], bar["y"] = matrix @ [bar["x"], bar["y"]] + shift
    if matrix[0, 0] == 0:
        links = section["stirrups"]
        links["legs_x"], links["legs_y"] = links["legs_y"], links["legs_x"]
        section |= {"b": section["h"], "h": section["b"]} if "b" in section else {}
    for row in member["loads"]:
        row["My_Ed"], row["Mx_Ed"] = matrix @ [row["My_Ed"], row["Mx_Ed"]]
        row["Vx_Ed"], row["Vy_Ed"] = matrix @ [row["Vx_Ed"], row["Vy_Ed"]]


def turn_freely(member, rng):
    c, s = np.cos(angle := rng.uniform(0.2, 1.4)), np.sin(angle)
    moved(member, [[c, -s], [s, c]], outline=True)


def rename(member, names):
    stations = dict(zip(dict.fromkeys(row["station"] for row in member["loads"]), names, strict=True))
    for row in member["loads"]:
        row["station"] = stations[row["station"]]


def add_row(member, rng):
    """A light row, in a combination that exists and at a station of its own, or in a new combination."""
    for old in member["loads"][:: len(member["loads"]) // 3]:
        row = old | {key: old[key] * rng.uniform(0, 0.3) for key in ("Mx_Ed", "My_Ed", "Vx_Ed", "Vy_Ed")}
        own = {"station": f"{member['length'] * rng.uniform(0.1, 0.4):.0f}"}
        member["loads"].append(row | (own if rng.random() < 0.7 else {"combination": f"new {old['combination']}"}))


def without(*keys):
    def change(member, rng):
        for owner in (member, member["section"], member["section"]["stirrups"], *member["loads"]):
            for key in keys:
                owner.pop(key, None)

    return change


def without_rows(*states):
    return lambda member, rng: member.update(loads=[r for r in member["loads"] if r["limit_state"] not in states])


SAME = {
    "quarter turn": lambda member, rng: moved(member, [[0, -1], [1, 0]]),
    "half turn": lambda member, rng: moved(member, [[-1, 0], [0, -1]]),
    "mirror": lambda member, rng: moved(member, [[-1, 0], [0, 1]]),
    "shift": lambda member, rng: moved(member, np.eye(2), (730, -410)),
    "any turn": turn_freely,
    "named stations": lambda member, rng: rename(member, ["bottom", "mid", "top"]),
    "stations in metres": lambda member, rng: rename(member, [f"{member['length'] * k / 2000:g}" for k in range(3)]),
    "reordered rows": lambda member, rng: rng.shuffle(member["loads"]),
}
# The change, and the words of which `coverage` or `assumptions` must then have one.
FACTS = {
    "exposure": (without("exposure"), "exposure"),
    "length": (without("length", "l0"), "length|l0"),
    "l0": (without("l0"), "l0"),
    "braced": (without("braced"), "braced"),
    "phi_ef": (without("phi_ef"), "phi_ef"),
    "stirrups": (without("stirrups"), "stirrups"),
    "spacing_critical": (without("spacing_critical"), "spacing_critical"),
    "legs": (without("legs_x", "legs_y"), "legs"),
    "shear force": (without("Vx_Ed", "Vy_Ed"), "shear force"),
    "service rows": (without_rows("characteristic", "frequent", "quasi_permanent"), "service"),
    "characteristic rows": (without_rows("characteristic"), "characteristic"),
    "frequent rows": (without_rows("frequent"), "frequent"),
    "quasi-permanent rows": (without_rows("quasi_permanent"), "quasi.permanent"),
}
CHANGES = SAME | {"added rows": add_row} | {name: change for name, (change, _) in FACTS.items()}


def concerns(change, member):
    shape, column = member["section"]["shape"], member["type"] == "column"
    if change == "shift":
        return shape == "polygon"
    if change == "any turn":
        return column and shape != "circle"
    return column or change != "quarter turn"  # a beam has a top and a bottom


def solved(folder, keys, changes, numbers=range(COUNT)):
    rng, members, sections = np.random.default_rng(SEED), [], {}
    for number, original in [(n, member_of(rng, n, keys["code"] != "EC2")) for n in numbers]:
        for name in ["original", *(name for name in changes if concerns(name, original))]:
            member = copy.deepcopy(original)
            if name in CHANGES:
                CHANGES[name](member, rng)
            if (section := member["section"])["shape"] == "rectangle":  # its origin is its lower left corner
                for bar in section["bars"]:
                    bar["x"], bar["y"] = bar["x"] + section["b"] / 2, bar["y"] + section["h"] / 2
            label = sections.setdefault(json.dumps(member["section"]), f"S{len(sections)}")
            members.append(member | {"id": f"{name}/{number}", "section": label})
    keys = keys | {"concrete": "C32/40", "sections": {label: json.loads(text) for text, label in sections.items()}}
    (folder / "project.yaml").write_text(json.dumps(keys | {"members": members}))
    with patch(
        "rcbatch.engine.tasks.domains", lambda jobs: [{} for _ in jobs]
    ):  # no verdict reads them, and they take most of the time
        return rcbatch.run(folder / "project.yaml")


@pytest.fixture(scope="module", params=SETTINGS)
def results(request, tmp_path_factory):
    return solved(tmp_path_factory.mktemp("invariants"), SETTINGS[request.param], CHANGES)


def verdicts(results, change):
    """Of each member and check, and of the member as a whole."""
    whole = results["summary"].assign(check="member")
    table = pd.concat([results.verdicts, whole])[["member", "check", "status", "utilisation"]]
    table = table[table.member.str.startswith(f"{change}/")]
    return table.assign(number=table.member.str.split("/").str[1])


def pairs(before, after):
    """A check that is no longer run objects to nothing."""
    both = before[before.number.isin(after.number)].merge(after, "left", ["number", "check"], suffixes=("", "_after"))
    return both.fillna({"status_after": "pass"}).drop(columns=["member", "member_after"])


def compared(results, change):
    return pairs(verdicts(results, "original"), verdicts(results, change))


def excused(table):
    return table[(table.status == "fail") & (table.status_after == "pass")]


def names(results, member, words):
    coverage, assumed = (table[table.member == member] for table in (results["coverage"], results["assumptions"]))
    return pd.concat([coverage.reason, assumed.key, assumed.value, assumed.reason]).str.contains(words).any()


def test_the_sample_has_passes_and_fails(results):
    original = verdicts(results, "original")
    for check in ("bending", "shear", "service"):
        assert {"pass", "fail"} <= set(original.status[original.check == check]), check


@pytest.mark.parametrize("change", SAME)
def test_the_same_member_has_the_same_verdict(results, change):
    table = compared(results, change)
    if change == "any turn":  # the stirrups' legs stay along x and y
        table = table[table.check.isin(["bending", "slenderness"])]
    close = np.isclose(table.utilisation, table.utilisation_after, rtol=1e-4, equal_nan=True)
    changed = table[(table.status != table.status_after) | ~close]
    assert len(table) and changed.empty, changed.to_string()


def test_more_rows_never_turn_a_fail_into_a_pass(results):
    table = compared(results, "added rows")
    assert excused(table).empty, excused(table).to_string()


@pytest.mark.parametrize("fact", FACTS)
def test_a_missing_fact_excuses_nothing_in_silence(results, fact):
    table = excused(compared(results, fact))
    silent = table[[not names(results, f"{fact}/{number}", FACTS[fact][1]) for number in table.number]]
    assert not len(silent), silent.to_string()


def test_nor_does_a_missing_seismic_block(tmp_path):
    results = solved(tmp_path, {key: value for key, value in SETTINGS["NTC"].items() if key != "seismic"}, [], (0, 2))
    assert all(names(results, member, "`seismic`") for member in results["summary"].member)


def test_the_same_holds_for_a_dissipative_class(tmp_path):
    """On symmetric sections, whose ductility is quick to find."""
    same = ["quarter turn", "mirror", "named stations", "reordered rows"]
    results = solved(tmp_path, SETTINGS["NTC"] | {"seismic": CLASS_B}, [*same, "added rows"], (3, 5))
    for change in same:
        test_the_same_member_has_the_same_verdict(results, change)
    test_more_rows_never_turn_a_fail_into_a_pass(results)
