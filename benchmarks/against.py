"""Time the working tree beside a commit, in one run: python -m benchmarks.against [--commit 9f8173b] [row ...]"""

import argparse
import subprocess
import tempfile
from functools import partial
from pathlib import Path

from benchmarks import building
from benchmarks.timing import Run, command, fastest, installed, python

RELEASE = "9f8173b"
SOLVER = """
import timeit
import numpy as np, rcbatch
from rcbatch.mechanics.capacity import moment_capacity
from rcbatch.mechanics.radial import utilisation
from rcbatch.mechanics.surface import Surface

body = rcbatch.run("section.yaml").project.sections[0].body()
rows = np.random.default_rng(0).uniform((-3e5, -2e8, -1e8), (2.2e6, 2e8, 1e8), (4800, 3)).T

def solve():
    surface = Surface(body)
    moment_capacity(surface, rows, utilisation(surface, rows).value <= 1)

print(min(timeit.repeat(solve, repeat=15, number=1)))
"""
SECTION = """
concrete: C25/30
sections: {S: {shape: rectangle, b: 300, h: 500, bars: [{nx: 3, ny: 3, diameter: 20, axis_distance: 40}]}}
"""


def solver(folder: Path, tree: Path) -> Run:
    (folder / "section.yaml").write_text(SECTION)
    return Run(float(python(tree, "-c", SOLVER, cwd=folder, stdout=subprocess.PIPE).communicate()[0]), 0)


def process(path: Path, *flags):
    return lambda folder, tree: command("run", path, "--out", folder / f"out-{tree.name}", *flags, tree=tree)


def rows(folder: Path, old: Path):
    """By name: what is timed, how often, the target, and what makes the job."""
    plain = partial(building.write, folder / "plain", checks=["bending"])
    large = partial(building.write, folder / "large", columns=1500, sections=120, every_check=True)
    example = old / "configs" / "building.yaml"
    return {
        "solver": ("Exact biaxial rows, solver alone", 3, 1.6, lambda: solver),
        "rows": ("96,000 rows of 20 sections, no report", 3, 1.3, lambda: process(plain(), "--no-report")),
        "example": ("The commit's configs/building.yaml, with its reports", 9, 1.6, lambda: process(example)),
        "checks": (
            "1,500 columns, 120 sections, every check, no report",
            3,
            2,
            lambda: process(large(), "--no-report"),
        ),
        "reports": ("The same with its reports", 1, 2, lambda: process(large())),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--commit", default=RELEASE)
    parser.add_argument("names", nargs="*")
    asked = parser.parse_args()
    print(f"| Work | {asked.commit}, s | Working tree, s | Times as fast | Target |\n|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        trees = installed(folder / "old", asked.commit), installed(folder / "new")
        for name, (what, rounds, target, make) in rows(folder, trees[0]).items():
            if name in asked.names or not asked.names:
                job = make()
                old, new = (run.seconds for run in fastest(rounds, *(partial(job, folder, tree) for tree in trees)))
                print(f"| {what} | {old:.3g} | {new:.3g} | {old / new:.2f} | {target} |", flush=True)


if __name__ == "__main__":
    main()
