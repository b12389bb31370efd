"""A symmetric section is tried in one sense only, so no other may be taken for one."""

import pytest

from rcbatch.inputs.project.resolve import read_project
from tests.projects import beam, column, one

S = [(-400, -400), (100, 0), (400, -400), (400, 400), (-100, 0), (-400, 400)]


def layers(*own):
    return {"shape": "rectangle", "b": 300, "h": 500, "bars": [{"depth": depth, "area": area} for depth, area in own]}


@pytest.mark.parametrize(
    ("section", "axes"),
    [
        (column(), "xy"),
        (beam(), "y"),
        ({"shape": "circle", "D": 500, "bars": [{"ring": 8, "diameter": 20, "axis_distance": 50}]}, "xy"),
        ({"shape": "L", "b": 600, "h": 600, "tw": 250, "tf": 250}, ""),
        ({"shape": "polygon", "points": [list(point) for point in S]}, ""),
        (layers((50, 600), (50, 600), (450, 600)), "y"),
    ],
)
def test_axes_of_symmetry(write, section, axes):
    found = read_project(write(sections={"S": section})).sections[0]
    assert "".join(filter(found.symmetric, "xy")) == axes


def test_two_layers_at_one_depth_are_their_sum(run):
    split, whole = (
        run(**one(section, {"N_Ed": 2500, "M_Ed": 1}), checks=["bending"]).bending
        for section in (layers((50, 600), (50, 600), (450, 600)), layers((50, 1200), (450, 600)))
    )
    assert split.Mx_design[0] == -2500 * 0.02 and split.status[0] == "fail"
    assert split.utilisation[0] == pytest.approx(whole.utilisation[0])
