"""Hardening steel folds the surface, so that a ray can meet it three times."""

import numpy as np
import pytest

from benchmarks.robustness import brute_force
from rcbatch.inputs.project.resolve import read_project
from rcbatch.mechanics import radial
from rcbatch.mechanics.capacity import moment_capacity
from rcbatch.mechanics.subdivision import nearest_crossing
from rcbatch.mechanics.surface import Surface
from tests.projects import F_YD, area, one_beam

STEEL = {"grade": "B450C", "law": "hardening", "k": 1.15, "eps_uk": 0.06, "eps_ud": 0.06}
ONE_ROW = "C25/30", {"shape": "rectangle", "b": 260, "h": 470}, 26, [(45, 45), (130, 45), (215, 45)]
TEE_BARS = [(290, 45), (420, 45), (550, 45), (290, 100), (550, 100), (60, 655), (780, 655)]
TEE = "C80/95", {"shape": "T", "h": 700, "bw": 350, "bf": 840, "tf": 140}, 20, TEE_BARS


@pytest.fixture
def surface(write):
    def surface(concrete, shape, diameter, places):
        section = shape | {"bars": [{"x": x, "y": y, "diameter": diameter} for x, y in places]}
        return Surface(read_project(write(concrete=concrete, steel=STEEL, sections={"S": section})).sections[0].body())

    return surface


@pytest.mark.parametrize(
    ("section", "load", "expected"),
    [(ONE_ROW, (-296922.944, 56368057.8, -1242443.42), 0.443), (TEE, (-1024063.44, 220545133, 53539438.9), 1.293)],
)
def test_loads_that_are_a_known_multiple_of_a_failure_plane(surface, section, load, expected):
    own, loads = surface(*section), np.array(load)[:, None]
    assert radial.utilisation(own, loads).value[0] == pytest.approx(expected, rel=1e-5)
    assert moment_capacity(own, loads).converged.all()


@pytest.mark.parametrize("section", [ONE_ROW, TEE])
def test_no_failure_plane_lies_inside_the_surface(surface, section):
    own, rng = surface(*section), np.random.default_rng(0)
    loads = own.body.forces(own.planes(rng.uniform(0, 2 * np.pi, 400), rng.uniform(0.5, 2.2, 400)))
    assert (radial.utilisation(own, loads).value >= 1 - 1e-5).all()


def test_the_search_alone_agrees_with_brute_force(surface, monkeypatch):
    for method in ("_in_symmetry_plane", "_from_nearest_node", "_from_other_nodes", "_by_bracketing"):
        size = 2 if method == "_by_bracketing" else 3
        monkeypatch.setattr(radial, method, lambda surface, rays, size=size: np.full((size, rays.shape[1]), np.nan))
    own, loads = surface(*TEE), np.random.default_rng(1).normal(size=(3, 6)) * [[2e6], [3e8], [2e8]]
    np.testing.assert_allclose(radial.utilisation(own, loads).value, brute_force(own, loads), rtol=1e-5)


def test_brute_force_is_exact_on_a_ridge(write):
    """Under Mx alone a wall fails on a ridge of its surface."""
    section = {
        "shape": "rectangle",
        "b": 200,
        "h": 4400,
        "bars": [{"x": x, "y": 40, "diameter": 32} for x in (40, 160)],
    }
    own = Surface(read_project(write(concrete="C35/45", sections={"S": section})).sections[0].body())
    x = 20  # of the neutral axis from the bottom, which is compressed
    C, T = 17 / 21 * 200 * x * 0.85 * 35 / 1.5, area(2, 32) * F_YD
    load = np.array([[C - T], [T * 2160 - C * (2200 - 99 / 238 * x)], [0]])
    assert brute_force(own, load)[0] == pytest.approx(1, rel=1e-7)
    assert radial.utilisation(own, load).value[0] == pytest.approx(1, rel=1e-7)


def test_a_fold_that_the_mesh_misses_gives_no_pass(run, write):
    """The load lies inside the farthest crossing of its ray, which Newton finds, but beyond the nearest."""
    places = [(286.4, 61.7), (335.9, 305.1), (75.9, 102.6), (88.8, 322.1)]
    places += [(207.7, 369.9), (369.3, 218.5), (43.1, 173.8)]
    section = {"shape": "circle", "D": 410, "bars": [{"x": x, "y": y, "diameter": 20} for x, y in places]}
    keys = {"concrete": {"class": "C25/30", "law": "stress_block"}, "checks": ["bending"]}
    keys["steel"] = {"grade": "B450C", "law": "hardening", "k": 1.3, "eps_ud": 0.06}
    own = Surface(read_project(write(sections={"S": section}, **keys)).sections[0].body())
    load = own.body.forces(own.planes(np.array([0.416]), np.array([2.0005]))) * 0.999
    N, Mx, My = (load[:, 0] / (1e3, 1e6, 1e6)).tolist()
    row = run(**one_beam(section, {"N_Ed": N, "Mx_Ed": Mx, "My_Ed": My}), **keys).bending.iloc[0]
    assert radial.utilisation(own, load).value[0] < 1
    assert row.status == "fail" and row.utilisation == pytest.approx(brute_force(own, load)[0], rel=1e-5)


@pytest.mark.parametrize("steel", ["B450C", STEEL])
def test_the_origin_is_no_crossing_of_plain_concrete(write, steel):
    """Each load is 0.96 times a failure plane's forces."""
    project = read_project(write(steel=steel, sections={"S": {"shape": "rectangle", "b": 400, "h": 600}}))
    own, rng = Surface(project.sections[0].body()), np.random.default_rng(0)
    loads = 0.96 * own.body.forces(own.planes(rng.uniform(0, 2 * np.pi, 60), rng.uniform(2.1, 3.9, 60)))
    np.testing.assert_allclose(radial.utilisation(own, loads, deciding=True).value, 0.96, rtol=1e-7)
    size = np.linalg.norm(scaled := own.scaled(loads), axis=0)
    assert np.isnan(nearest_crossing(own, scaled / size, size / 0.96)).all()
