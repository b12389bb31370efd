"""The short cuts of the usual shapes give what the same outline gives as a polygon."""

import numpy as np
import pytest

from rcbatch.model import geometry


def test_a_rectangle_is_its_polygon():
    named, drawn = geometry.named("rectangle", b=300, h=500), geometry.polygon([(0, 0), (300, 0), (300, 500), (0, 500)])
    x, y = np.random.default_rng(0).uniform(-200, 700, (2, 200))
    assert named.rings == drawn.rings
    assert named.edge_distance(x, y) == pytest.approx(drawn.edge_distance(x, y), abs=1e-9)


def test_a_sliver_is_still_refused():
    with pytest.raises(ValueError, match="almost no area"):
        geometry.named("rectangle", b=1, h=100_000)
