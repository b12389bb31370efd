"""The benchmark frame: a class B grid of any size, with zones, and with forces from a linear analysis."""

from itertools import product
from pathlib import Path

import pandas as pd
import yaml

from benchmarks.frame_analysis import analyse, case

BAY_X, BAY_Y, STOREY, FACE = 5000, 4500, 3200, 250
COMBINATIONS = {"SLU": {"G": 1.3, "Q": 1.5}} | {
    f"SLV{i}": {"G": 1, "Q": 0.3, "Ex": x * a, "Ey": y * b}
    for i, ((a, b), x, y) in enumerate(product(((1, 0.3), (0.3, 1)), (1, -1), (1, -1)), 1)
}


def _column(side: int) -> dict:
    bars = [{"nx": 4, "ny": 4, "diameter": 20 if side < 600 else 24, "cover": 35}]
    stirrups = {"diameter": 10, "spacing": 150, "spacing_critical": 90, "spacing_joint": 50, "legs_x": 4, "legs_y": 4}
    return {"shape": "rectangle", "b": side, "h": side, "bars": bars, "stirrups": stirrups}


def _beam(top: int, pitch: int) -> dict:
    bars = [{"depth": 55, "n": top, "diameter": 16}, {"depth": 445, "n": 4, "diameter": 16}]
    return {"shape": "rectangle", "b": 400, "h": 500, "bars": bars, "stirrups": {"diameter": 8, "spacing": pitch}}


def grid(lines_x: int, lines_y: int, storeys: int, open_bays: int) -> dict:
    """`open_bays` inner beams along Y are left out of each storey, so that every column keeps one."""
    places = list(product(range(lines_y), range(lines_x)))
    inner = [(j, i) for j, i in places if 0 < i < lines_x - 1 and j % 2 and j < lines_y - 2]
    omitted = set(inner[:: max(len(inner) // max(open_bays, 1), 1)][:open_bays])
    nodes, members = [], []
    for k, (j, i) in product(range(storeys + 1), places):
        here = f"{j}.{i}-{k}"
        nodes.append(
            {"id": f"N{here}", "X": i * BAY_X, "Y": j * BAY_Y, "Z": k * STOREY, "support": None if k else "fixed"}
        )
        ends = {"P": (f"C{(k - 1) // 2}", f"{j}.{i}-{k - 1}", here)}
        ends |= {"X": ("mid", here, f"{j}.{i + 1}-{k}")} if i + 1 < lines_x else {}
        ends |= {"Y": ("mid", here, f"{j + 1}.{i}-{k}")} if j + 1 < lines_y and (j, i) not in omitted else {}
        members += [
            {"id": letter + here, "section": section, "start": f"N{start}", "end": f"N{end}", "storey": k}
            for letter, (section, start, end) in ends.items()
            if k
        ]
    columns = {f"C{i}": _column(500 + 50 * ((storeys - 1) // 2 - i)) for i in range((storeys + 1) // 2)}
    return {"sections": columns | {"mid": _beam(4, 160), "ends": _beam(5, 100)}, "nodes": nodes, "members": members}


def forces(keys: dict, cases: dict, stations: int) -> pd.DataFrame:
    """A table of load cases, with the outer stations near the faces of the joints."""
    found = analyse(keys, cases, stations=stations, inset=FACE, rigid_floors=True)
    return pd.DataFrame([{"member": name} | row for name, rows in found.items() for row in rows])


def write_cases(example: Path, cases: dict) -> None:
    """The cases.csv of a frame in configs/."""
    nodes = pd.read_csv(example / "nodes.csv").replace({float("nan"): None})
    members = pd.concat(pd.read_csv(example / name) for name in ("columns.csv", "beams.csv"))
    keys = yaml.safe_load((example / "project.yaml").read_text(encoding="utf-8"))
    keys |= {"nodes": nodes.to_dict("records"), "members": members.to_dict("records")}
    forces(keys, cases, stations=5).round(2).to_csv(example / "cases.csv", index=False, lineterminator="\n")


def write(folder: Path, *, lines_x: int = 15, lines_y: int = 10, storeys: int = 10, open_bays: int = 25) -> dict:
    """Writes the tables, and gives the keys of the project. By default it has 1,500 columns and 2,500 beams."""
    keys, push = grid(lines_x, lines_y, storeys, open_bays), 70 / storeys
    cases = {"G": case(w=16), "Q": case(w=5), "Ex": case(X=push), "Ey": case(Y=push)}
    members, zone = pd.DataFrame(keys["members"]), {"section": "ends", "length": 900}
    tables = {"nodes": pd.DataFrame(keys["nodes"]), "cases": forces(keys, cases, 3)}
    tables |= {"columns": members[members["section"] != "mid"], "beams": members[members["section"] == "mid"]}
    folder.mkdir(parents=True, exist_ok=True)
    for name, table in tables.items():
        table.to_csv(folder / f"{name}.csv", index=False)
    beams = {"file": "beams.csv", "zones": {"start": zone, "end": dict(zone)}, "torsion": "compatibility"}
    return {
        "name": "Benchmark frame",
        "concrete": "C32/40",
        "exposure": "XC1",
        "seismic": {"ductility_class": "B", "mu_phi": 5},
        "sections": keys["sections"],
        "nodes": [{"file": "nodes.csv"}],
        "members": [{"file": "columns.csv", "braced": False}, beams],
        "loads": [{"file": "cases.csv"}],
        "combinations": COMBINATIONS,
        "limit_states": {"SLV*": "seismic"},
    }


def project(path: Path, keys: dict) -> Path:
    path.write_text(yaml.safe_dump(keys, sort_keys=False, default_flow_style=None))
    return path
