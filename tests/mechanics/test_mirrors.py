"""A symmetric section is solved in a half or a quarter of its surface, and gives what the whole of it gives."""

from dataclasses import replace

import numpy as np
import pytest

from rcbatch.inputs.project.resolve import read_project
from rcbatch.mechanics.capacity import moment_capacity
from rcbatch.mechanics.radial import utilisation
from rcbatch.mechanics.surface import Surface
from tests.projects import beam, column

ONE_SIDE = column() | {"bars": [{"x": 40, "y": y, "diameter": 24} for y in (40, 250, 460)]}


@pytest.mark.parametrize(
    ("section", "mirrors"), [(column(), (True, True)), (beam(), (False, True)), (ONE_SIDE, (True, False))]
)
def test_the_part_stands_for_the_whole(write, section, mirrors):
    body = read_project(write(sections={"S": section})).sections[0].body()
    assert body.mirrors == mirrors
    rng = np.random.default_rng(0)
    loads = rng.uniform((-6e5, -2e8, -1e8), (2.6e6, 2e8, 1e8), (300, 3)).T * (rng.random((3, 300)) > 0.15)
    part, whole = Surface(body), Surface(replace(body, mirrors=(False, False)))
    for solve in (utilisation, moment_capacity):
        found, expected = solve(part, loads), solve(whole, loads)
        assert found.converged.all()
        np.testing.assert_allclose(found.value, expected.value, rtol=1e-7)
        at_failure = [body.forces(part.planes(hits.angle, hits.stage)) for hits in (found, expected)]
        np.testing.assert_allclose(*map(part.scaled, at_failure), atol=1e-7)
