"""Measure rcbatch beside structuralcodes, as ratios in one run: python -m benchmarks.run [group ...]"""

import filecmp
import os
import platform
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import yaml
from scipy.spatial import ConvexHull
from structuralcodes.geometry import RectangularGeometry, add_reinforcement
from structuralcodes.materials.concrete import ConcreteEC2_2004
from structuralcodes.materials.reinforcement import ReinforcementEC2_2004
from structuralcodes.sections import BeamSection

import rcbatch
from benchmarks import building, frame
from benchmarks.timing import Run, best, command, fastest, show
from rcbatch.assessment import assess
from rcbatch.engine.runner import run_checks
from rcbatch.engine.workers import Workers
from rcbatch.inputs.project.resolve import read_project
from rcbatch.mechanics.capacity import moment_capacity
from rcbatch.mechanics.radial import utilisation
from rcbatch.mechanics.surface import Surface
from rcbatch.model.project import CHECK_NAMES
from rcbatch.studies import STUDIES

ROWS = 96_000
SECTION = {"shape": "rectangle", "b": 300, "h": 500, "bars": [{"nx": 3, "ny": 3, "diameter": 20, "axis_distance": 40}]}


def check(folder: Path, *flags, **shape):
    """Writes a building, and gives the job that checks it."""
    return partial(command, "run", building.write(folder, **shape), "--out", folder / "out", *flags)


def peer():
    geometry = RectangularGeometry(300, 500, ConcreteEC2_2004(25, alpha_cc=0.85))
    steel = ReinforcementEC2_2004(450, 200000, 450, 0.075)
    for point in ((x, y) for x in (-110, 0, 110) for y in (-210, 0, 210) if x or y):
        geometry = add_reinforcement(geometry, point, 20, steel)
    return BeamSection(geometry, integrator="fiber").section_calculator


def peer_call() -> float:
    calculator = peer()
    return best(lambda: calculator.calculate_bending_strength(n=-800e3), 5, 30)


def small_project(folder: Path, *studies: dict, **keys):
    project = {"concrete": "C25/30", "sections": {"S": SECTION}, "studies": list(studies)} | keys
    (folder / "small.yaml").write_text(yaml.safe_dump(project))
    return read_project(folder / "small.yaml")


def solver(folder: Path) -> None:
    body, call = small_project(folder).sections[0].body(), peer_call()
    show("One `calculate_bending_strength` of structuralcodes, ms", call * 1e3)
    loads = np.random.default_rng(0).uniform((-3e5, -2e8, -1e8), (2.2e6, 2e8, 1e8), (4800, 3)).T

    def solve(rows) -> None:
        surface = Surface(body)
        moment_capacity(surface, rows, utilisation(surface, rows).value <= 1)

    for name, rows, target in (("biaxial", loads, 250), ("uniaxial", loads * [[1], [1], [0]], 600)):
        show(
            f"Solver, times faster per {name} row", call * 4800 / best(lambda rows=rows: solve(rows), 7), f"≥ {target}"
        )


def hull(folder: Path) -> None:
    """The peer's quickest route to utilisations: its surface, and each ray against that surface's convex hull."""
    body, calculator, scale = small_project(folder).sections[0].body(), peer(), np.array([1e6, 1e8, 1e8])
    loads = np.random.default_rng(0).uniform((-3e5, -2e8, -1e8), (2.2e6, 2e8, 1e8), (4800, 3))

    def theirs():
        facets = ConvexHull(calculator.calculate_nmm_interaction_domain().forces * [-1, 1, 1] / scale).equations
        return (loads / scale @ (facets[:, :3] / -facets[:, 3:]).T).max(axis=1)

    def ours():
        return utilisation(Surface(body), loads.T).value

    path, route = building.write(folder / "one", columns=24, sections=1, checks=["bending"]), best(theirs, 9)
    show("Utilisation of 4,800 rows, times faster than the surface and its hull", route / best(ours, 9))
    whole = best(lambda: dict(rcbatch.run(path)), 9)
    show("All of `rcbatch.run` on 4,800 rows, with every table built, times faster than that", route / whole, "≥ 3")
    show("Largest error of that route, %", 100 * np.abs(theirs() / ours() - 1).max())


def scale(folder: Path) -> None:
    plain = {"checks": ["bending"]}
    jobs = (check(folder / f"members{n}", "--no-report", columns=n, **plain) for n in (480, 4800))
    few, many = fastest(1, *jobs)
    show("Ten times the members, time over the base", many.seconds / few.seconds, "≤ 11")
    huge = check(folder / "huge", "--no-report", columns=25_000, **plain)
    for jobs in (1, 2, 8):
        show(f"5,000,000 rows, with `--jobs {jobs}`, GB", huge("--jobs", jobs, pause=0.02).gigabytes, "< 2")


def in_turn(rounds: int, **jobs) -> tuple[dict[str, Run], float]:
    """The fastest run of each job, and of the peer's call. They take turns, so that a slow spell hits them alike."""
    runs, calls = {name: [] for name in jobs}, []
    for _ in range(rounds):
        calls.append(peer_call())
        for name, job in jobs.items():
            runs[name].append(job())
    return {name: min(own, key=lambda run: run.seconds) for name, own in runs.items()}, min(calls)


def process(folder: Path) -> None:
    plain = {"checks": ["bending"]}
    runs, call = in_turn(
        3,
        base=check(folder / "base", "--no-report", **plain),
        alone=check(folder / "alone", "--no-report", "--jobs", 1, **plain),
        varied=check(folder / "varied", "--no-report", sections=480, **plain),
        every=check(folder / "every", "--no-report", every_check=True),
    )
    base, names = runs["base"].seconds, [path.name for path in (folder / "base/out").iterdir()]
    same = filecmp.cmpfiles(folder / "base/out", folder / "alone/out", names, shallow=False)[0]
    show("Whole process, bending alone (the base), s", base)
    show("Whole process, times faster per row", call * ROWS / base, "≥ 120")
    show("With `--jobs 1`, time over the base", runs["alone"].seconds / base, "> 1")
    show("With `--jobs 1`, files that differ", len(names) - len(same), "0")
    show("480 different sections, time over the base", runs["varied"].seconds / base, "≤ 1.5")
    show("Every check, time over the base", runs["every"].seconds / base, "≤ 3")


def report(folder: Path) -> None:
    runs, call = in_turn(2, base=check(folder / "report"), more=check(folder / "more", columns=1920))
    base = runs["base"].seconds
    show("With the default PDF, s", base)
    show("With the default PDF, in structuralcodes calls", base / call, "≤ 3500")
    show("With the default PDF, GB", runs["base"].gigabytes, "< 1.5")
    show("With the PDF, four times the members, time over that", runs["more"].seconds / base, "≤ 4")


def design(folder: Path, every_check: bool = False) -> None:
    checked = in_turn(3, job=check(folder / "design", "--no-report", every_check=every_check))[0]["job"]
    designed = command("design", folder / "design" / "project.yaml", "--out", folder / "designed")
    show(
        "Design over check with `--no-report`" + ", every check" * every_check,
        designed.seconds / checked.seconds,
        "≤ 20",
    )


def seismic_design(folder: Path) -> None:
    design(folder, every_check=True)


def frame_design(folder: Path) -> None:
    """A small frame with no bars, where checking is quickest beside designing."""

    def over_check(keys: dict) -> float:
        designed = command("design", frame.project(folder / "bare.yaml", keys), "--out", folder / "barred")
        checking = partial(command, "run", folder / "barred" / "project.yaml", "--out", folder / "proof", "--no-report")
        return designed.seconds / fastest(3, checking)[0].seconds

    keys = frame.write(folder, lines_x=4, lines_y=3, storeys=4, open_bays=0)
    bare = {name: {key: own[key] for key in ("shape", "b", "h")} for name, own in keys["sections"].items()}
    show("Design over check, frame of 116 members", over_check(keys | {"sections": bare}), "≤ 20")
    sections = {}
    for entry in keys["members"]:
        members = pd.read_csv(folder / entry["file"])
        sections |= {name: dict(bare[own]) for name, own in zip(members["id"], members["section"], strict=True)}
        members.assign(section=members["id"]).to_csv(folder / entry["file"], index=False)
        entry.pop("zones", None)
    show("The same with a section for each member", over_check(keys | {"sections": sections}), "≤ 20")


def frames(folder: Path) -> None:
    """In processor time, which other work on the machine disturbs less."""
    keys, fewer = frame.write(folder), [name for name in CHECK_NAMES if name not in ("capacity", "joints")]

    def seconds(checks) -> float:
        path, before = frame.project(folder / "frame.yaml", keys | {"checks": list(checks)}), os.times()
        command("run", path, "--out", folder / "framed", "--no-report", "--jobs", 1)
        return sum(os.times()[2:4]) - sum(before[2:4])

    without, whole = np.min([(seconds(fewer), seconds(CHECK_NAMES)) for _ in range(2)], axis=0)
    show("Frame of 4,000 members without `capacity` and `joints`, processor s", without)
    show("With them, time over that", whole / without, "≤ 1.30")


def assessment(folder: Path) -> None:
    """In processor time, with no reading and no writing."""
    keys = frame.write(folder, lines_x=8, lines_y=6, open_bays=0) | {"assessment": {"q": 2}}
    keys |= {"concrete": {"fcm": 28, "confidence": "LC2"}, "steel": {"fym": 430, "confidence": "LC2"}}
    keys["actions"] = {"G": {"kind": "structural"}, "Q": {"kind": "imposed", "category": "A"}}
    keys["actions"] |= {f"E{way}": {"kind": "seismic", "direction": way} for way in "xy"}
    keys = {key: value for key, value in keys.items() if key not in ("seismic", "combinations", "limit_states")}
    project, start = read_project(frame.project(folder / "old.yaml", keys)), time.process_time()
    columns, said, _domains = run_checks(project, Workers())
    checked = time.process_time()
    assess(project, columns, said, Workers())
    show(f"Checks of an existing frame of {len(project.members):,} members, processor s", checked - start)
    show("Finding ζE, time over that", (time.process_time() - checked) / (checked - start), "≤ 5")


def studies(folder: Path) -> None:
    calculator = peer()
    for points in (20, 100):
        study = {"id": "curve", "type": "moment_curvature", "section": "S", "N_Ed": 500, "points": points}
        own = small_project(folder, study).studies[0]
        counts = {"num_pre_yield": points // 2, "num_post_yield": points // 2}
        theirs = best(lambda counts=counts: calculator.calculate_moment_curvature(n=-500e3, **counts))
        show(
            f"Moment-curvature, times faster for {points} points",
            theirs / best(lambda own=own: STUDIES[own.type](own), 9),
            "≥ 20",
        )
    grid = [(i, j) for i in range(4) for j in range(6)]
    columns = [{"id": f"C{i}{j}", "from": f"N{i}{j - 1}", "to": f"N{i}{j}", "section": "C"} for i, j in grid if j]
    beams = [{"id": f"B{i}{j}", "from": f"N{i - 1}{j}", "to": f"N{i}{j}", "section": "S"} for i, j in grid if i and j]
    pushed = {"id": "frame", "type": "frame", "confined": True, "members": columns + beams}
    pushed |= {
        "nodes": {f"N{i}{j}": [5000 * i, 3200 * j] for i, j in grid},
        "supports": {f"N{i}0": "fixed" for i in range(4)},
    }
    pushed["loads"] = [{"node": f"N0{j}", "Fx": 5 * j} for j in range(1, 6)]
    pushed["loads"].append({"member": [beam["id"] for beam in beams], "q": 25, "constant": True})
    materials = {
        "concrete": {"law": "kent_park", "fc": 33, "eps_cu": 0.012, "Z": 30},
        "steel": {"grade": "B450C", "law": "hardening"},
    }
    small_project(folder, pushed, sections={"S": SECTION, "C": SECTION | {"b": 500}}, **materials)
    show(
        "Frame of 5 storeys and 3 bays, whole process, s",
        command("run", folder / "small.yaml", "--no-report", "--out", folder / "frame").seconds,
        "seconds",
    )


if __name__ == "__main__":
    every = solver, hull, process, scale, report, design, seismic_design, frame_design, frames, assessment, studies
    groups = {group.__name__: group for group in every}
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| Measure | Result | Target |\n|---|--:|---|")
    with tempfile.TemporaryDirectory() as scratch:
        for name in sys.argv[1:] or groups:
            groups[name](Path(scratch))
