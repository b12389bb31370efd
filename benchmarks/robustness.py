"""Random loads on random sections: is every row solved, and is none understated?

    python -m benchmarks.robustness [ROWS] [SEED]

It exits with 1 if not. docs/theory.md describes the method.
"""

import sys
import tempfile
import time
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
import shapely
import yaml

from rcbatch.inputs.project.resolve import read_project
from rcbatch.mechanics.arrays import Array
from rcbatch.mechanics.capacity import moment_capacity
from rcbatch.mechanics.failure import LAST_STAGE, first_stage
from rcbatch.mechanics.radial import utilisation
from rcbatch.mechanics.surface import Surface

ROWS_A_SECTION = 2000
SAMPLE = 10  # rows of each section that are searched by brute force
SHAPES = ("rectangle", "T", "L", "I", "box", "pi", "circle", "ring", "polygon", "wall")
LAWS = ("parabola_rectangle", "bilinear", "stress_block")
CLASSES = ("C20/25", "C25/30", "C35/45", "C50/60", "C60/75", "C80/95")


def outline(rng: np.random.Generator, kind: str) -> shapely.Polygon:
    b, h = rng.uniform(400, 1200, 2)
    w, f, box = b * rng.uniform(0.25, 0.4), h * rng.uniform(0.22, 0.35), shapely.box
    top, bottom, web = box(0, h - f, b, h), box(0, 0, b, f), box((b - w) / 2, 0, (b + w) / 2, h)
    left, right = box(0, 0, w, h), box(b - w, 0, b, h)
    if kind == "polygon":
        count = rng.integers(4, 9)
        angles = (np.arange(count) + rng.uniform(-0.3, 0.3, count)) * 2 * np.pi / count
        return shapely.Polygon(rng.uniform(220, 600, (count, 1)) * np.c_[np.cos(angles), np.sin(angles)])
    if kind in ("circle", "ring"):
        disc = shapely.Point(b / 2, b / 2).buffer(b / 2)
        return disc if kind == "circle" else disc - disc.centroid.buffer(b / 5)
    parts = {"rectangle": [box(0, 0, b / 2, h)], "wall": [box(0, 0, 200, 5 * h)], "T": [top, web], "L": [left, bottom]}
    parts |= {"I": [top, web, bottom], "box": [top, bottom, left, right], "pi": [top, left, right]}
    return shapely.union_all(parts[kind]).simplify(0)


def bar_places(rng: np.random.Generator, shape: shapely.Polygon) -> Array:
    """None, one row, the corners, or anywhere round the outline."""
    path, pattern = shape.buffer(-40, join_style="mitre").exterior, rng.integers(8)
    places = np.array(path.coords[:-1])
    if pattern == 0:
        return places[:0]
    if pattern == 1:
        places = places[places[:, 1] < places[:, 1].min() + 1]
    elif pattern > 3 or len(places) > 20:
        shares = rng.random(rng.integers(1, 16)) if pattern > 3 else np.arange(8) / 8
        places = shapely.get_coordinates(path.interpolate(shares, normalized=True))
    close = np.linalg.norm(places[:, None] - places, axis=2) < 60
    return np.asarray(places[~np.tril(close, -1).any(axis=1)])


def random_surface(rng: np.random.Generator, kind: str) -> Surface:
    shape, section = outline(rng, kind), dict[str, Any]()
    if kind in ("circle", "ring"):
        D = shape.bounds[2]
        section = {"shape": "circle", "D": D} | ({"D_inner": 0.4 * D} if kind == "ring" else {})
    else:
        section = {"shape": "polygon", "points": np.array(shape.exterior.coords[:-1]).tolist()}
        section |= {"holes": [np.array(hole.coords[:-1]).tolist() for hole in shape.interiors]}
    diameter = int(rng.choice([12, 16, 20, 26, 32]))
    section["bars"] = [{"x": x, "y": y, "diameter": diameter} for x, y in bar_places(rng, shape).tolist()]
    steel = [{}, {"eps_ud": 0.01}, {"law": "hardening"}, {"law": "hardening", "k": 1.3, "eps_ud": 0.06}]
    project = {
        "concrete": {"class": str(rng.choice(CLASSES)), "law": str(rng.choice(LAWS))},
        "steel": {"grade": "B450C"} | steel[rng.integers(4)],
        "options": {"deduct_bar_area": bool(rng.random() < 0.3), "compression_pivot": bool(rng.random() < 0.8)},
        "sections": {"S": section},
    }
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "project.yaml").write_text(yaml.safe_dump(project))
        return Surface(read_project(path).sections[0].body())


def random_loads(rng: np.random.Generator, surface: Surface, count: int) -> tuple[Array, Array]:
    """Loads, and the least utilisation of each: half are the forces of failure planes, and so have at least 1."""
    first, pick = first_stage(surface.body), rng.integers(4, size=count)
    small = 10 ** rng.uniform(-4, -0.5, count)
    edge = rng.integers(first, LAST_STAGE + 1, count) + small * rng.choice([-1, 1], count)
    stage = np.clip(np.where(pick == 0, edge, rng.uniform(first, LAST_STAGE, count)), first + 1e-4, LAST_STAGE)
    square = rng.integers(4, size=count) * np.pi / 2 + rng.choice([-1, 0, 1], count) * 10 ** rng.uniform(-5, -1, count)
    angle = np.where(rng.random(count) < 0.3, square, rng.uniform(0, 2 * np.pi, count))
    loads = surface.body.forces(surface.planes(angle, stage))
    noise = rng.normal(size=(3, count)) * np.abs(loads).max(axis=1, keepdims=True)
    tips = surface.tips[:, rng.integers(2, size=count)] + noise * small / 10
    noise[2, rng.random(count) < 0.2] = 0
    on_surface = np.arange(count) % 2 == 0
    return np.where(on_surface, loads, np.where(rng.random(count) < 0.4, tips, noise / 3)), on_surface * 1.0


def brute_force(surface: Surface, loads: Array) -> Array:
    """Utilisation from every triangle of a fine mesh. It shares only the integration with the solver.

    A flat triangle cuts inside the surface, so each one that is hit is meshed again, with its neighbours. Across
    a ridge the error falls only as fast as the triangle's size, so that goes on until rounding hides the hit.
    """

    def hits(load: Array, angles: Array, stages: Array, points: Array) -> list[tuple[float, float, float]]:
        across = np.linalg.svd(load[None])[2][1:]
        u, v, reach = np.tensordot(np.vstack([across, load / (load @ load)]), points, 1)
        found, low, high = [], slice(None, -1), slice(1, None)
        for corners in (((low, low), (high, low), (high, high)), ((low, low), (high, high), (low, high))):
            (ua, ub, uc), (va, vb, vc) = ([f[corner] for corner in corners] for f in (u, v))
            w = np.stack([ub * vc - uc * vb, uc * va - ua * vc, ua * vb - ub * va])
            for i, j in np.argwhere((w > 0).all(axis=0) | (w < 0).all(axis=0)):
                distance = w[:, i, j] @ [reach[corner][i, j] for corner in corners] / w[:, i, j].sum()
                found += [(distance, angles[i : i + 2].mean(), stages[j : j + 2].mean())] * int(distance > 0)
        return sorted(found)[:3]

    def mesh(angle: float, stage: float, width: float, depth: float, count: int) -> tuple[Array, Array, Array]:
        a = np.linspace(angle - width, angle + width, count)
        t = np.linspace(max(stage - depth, first_stage(surface.body)), min(stage + depth, LAST_STAGE), count)
        return a, t, surface.points(np.repeat(a, count), np.tile(t, count)).reshape(3, count, count)

    whole, result = mesh(0.01, 2, np.pi, 2, 161), np.full(loads.shape[1], np.nan)
    for row, load in enumerate(surface.scaled(loads).T):
        for _distance, angle, stage in hits(load, *whole):
            distances: list[float] = []
            for zoom in 5.0 ** -np.arange(11):
                if not (found := hits(load, *mesh(angle, stage, 0.1 * zoom, 0.06 * zoom, 21))):
                    break
                distance, angle, stage = found[0]
                distances.append(distance)
            if len(distances) >= 6:
                result[row] = np.fmax(result[row], 1 / distances[-1])
    return result


def trial(seed: int, number: int, rows: int = ROWS_A_SECTION) -> Counter[str]:
    rng = np.random.default_rng([seed, number])
    surface = random_surface(rng, SHAPES[number % len(SHAPES)])
    loads, least = random_loads(rng, surface, rows)
    hits = utilisation(surface, loads, deciding=True)
    M_Rd = moment_capacity(surface, loads, hits.value <= 1)
    sample = np.flatnonzero(np.isfinite(hits.value) & (least == 0))[:SAMPLE]
    searched = brute_force(surface, loads[:, sample])
    masks = {
        "rows": np.ones(rows),
        "searched by brute force": np.isfinite(searched),
        "FAULT utilisation unconverged": ~hits.converged,
        "FAULT M_Rd unconverged": ~M_Rd.converged,
        "FAULT failure plane understated": hits.value < least * (1 - 1e-5),
        "FAULT understated against brute force": hits.value[sample] < searched * (1 - 1e-5),
    }
    return Counter({name: int(mask.sum()) for name, mask in masks.items()})


def main(rows: int = 1_000_000, seed: int = 0) -> int:
    total, start = Counter[str](), time.process_time()
    for number in range(-(-rows // ROWS_A_SECTION)):
        total.update(counts := trial(seed, number))
        if faults := {name: n for name, n in counts.items() if n and name.startswith("FAULT")}:
            print(f"section {number}: {faults}", flush=True)
        if number % 10 == 9:
            print(f"{total['rows']} rows, {total['searched by brute force']} by brute force", flush=True)
    for name, count in total.items():
        print(f"{count:>9} {name.removeprefix('FAULT ')}")
    print(f"{time.process_time() - start:>9.0f} s")
    return int(any(count for name, count in total.items() if name.startswith("FAULT")))


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
