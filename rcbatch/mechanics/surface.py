"""The N-Mx-My failure surface of a section, in coordinates that suit the solvers."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rcbatch.mechanics.arrays import Array, Index, Mask
from rcbatch.mechanics.body import Body
from rcbatch.mechanics.failure import LAST_STAGE, failure_planes, first_stage
from rcbatch.mechanics.laws import ConcreteLaw, Polynomial
from rcbatch.mechanics.mesh import STAGES, Mesh, faces_inwards, meridians
from rcbatch.mechanics.regions import Disc, Planes
from rcbatch.mechanics.stack import Stack, build

_UNIT_MODULUS = ConcreteLaw((Polynomial(-math.inf, math.inf, 0, 1),))


class Surface:
    """Points of the surface by an angle and a stage (see `failure`).

    Angles and moments are measured after the linear map that makes the outline's inertia isotropic, so a
    long wall is solved as easily as a square. A point is (n, m1, m2): n is about 1 at the squash load, and the
    plane at angle θ has its moment near (cos θ, sin θ).

    A surface that `joined` gives is another for each load: `which` says whose, and `tips` has one more axis.
    The solvers take either kind, since they index it along with the loads.
    """

    def __init__(self, body: Body | _Family, which: Index | int = 0) -> None:
        self._family, self.which = _Family((body,)) if isinstance(body, Body) else body, which

    @staticmethod
    def of_each(bodies: Iterable[Body]) -> dict[Body, Surface]:
        """Surfaces that can be joined, where the bodies are of one build."""
        builds: dict[Hashable, list[Body]] = {}
        for body in dict.fromkeys(bodies):
            builds.setdefault(build(body), []).append(body)
        families = [_Family(own) for own in builds.values()]
        return {body: Surface(family, i) for family in families for i, body in enumerate(family.bodies)}

    @staticmethod
    def joined(surfaces: Sequence[Surface]) -> Iterator[tuple[Surface, list[int]]]:
        """As few as can stand for them all, each with the places of those that it stands for."""
        places: dict[_Family, list[int]] = {}
        for i, surface in enumerate(surfaces):
            places.setdefault(surface._family, []).append(i)
        for family, own in places.items():
            which = [surfaces[i].which for i in own]
            yield Surface(family, np.array(which)) if len(set(which)) > 1 else surfaces[own[0]], own

    def __getitem__(self, loads: slice | Index | Mask) -> Surface:
        return self if isinstance(self.which, int) else Surface(self._family, self.which[loads])

    def apart(self, count: int) -> Iterator[tuple[Surface, slice]]:
        """Single surfaces, each with a run of the `count` loads."""
        if isinstance(self.which, int):
            yield self, slice(0, count)
        else:
            for start, end in pairwise([*np.flatnonzero(np.diff(self.which, prepend=-1)).tolist(), count]):
                yield Surface(self._family, int(self.which[start])), slice(start, end)

    @cached_property
    def body(self) -> Body:
        return self._family[self.which]

    @property
    def like(self) -> Body:
        """A body of the same build, for its laws and limits."""
        return self._family.bodies[0]

    @property
    def tips(self) -> Array:
        """N, Mx and My (rows) in uniform tension and in uniform compression (columns)."""
        return self._family.tips[:, :, self.which]

    @cached_property
    def _map(self) -> tuple[Array, ...]:
        """xx, xy and yy of the map, and the squash load."""
        return tuple(self._family.maps.take(self.which, axis=1))

    def scaled(self, forces: Array) -> Array:
        xx, xy, yy, squash = self._map
        N, Mx, My = forces
        scaled: Array = np.array([N, xx * My + xy * Mx, xy * My + yy * Mx]) / squash
        return scaled

    def planes(self, angle: Array, t: Array) -> Planes:
        xx, xy, yy, _ = self._map
        half = np.tan(angle * 0.5)
        c, s = 1 - half * half, 2 * half  # as cos to sin, for the price of one of them
        c, s = xx * c + xy * s, xy * c + yy * s
        size = np.sqrt(c * c + s * s)
        return failure_planes(self.body, c / size, s / size, t)

    def points(self, angle: Array, t: Array) -> Array:
        return self.like.in_blocks(lambda rows: self[rows]._points(angle[rows], t[rows]), len(t))

    def _points(self, angle: Array, t: Array) -> Array:
        return self.scaled(self.body.block_forces(self.planes(angle, t)))

    def mirrored(self, loads: Array) -> tuple[Array, Callable[[Array], Array]]:
        """The loads with each moment positive whose sign symmetry makes idle, so that a part of the mesh will do;
        and what turns the angles of their failure planes back.
        """
        about_x, about_y = (loads[1:] < 0) & np.array(self.like.mirrors)[:, None]

        def back(angle: Array) -> Array:
            return np.where(about_y, np.pi - angle, angle) * np.where(about_x, -1, 1)

        return np.where([np.zeros_like(about_x), about_x, about_y], -loads, loads), back

    def skew(self, angle: Array) -> Array:
        """How far the section is from being symmetric about each direction, -π to π: zero where it looks so."""
        _, first, back = np.unique(angle + 8 * self.which, return_index=True, return_inverse=True)
        rows = np.repeat(first, 3)
        _, m1, m2 = self[rows].points(angle[rows], np.tile([2.2, 2.7, 3.3], len(first)))
        skew: Array = np.abs(m2 * np.cos(angle[rows]) - m1 * np.sin(angle[rows])).reshape(-1, 3).max(axis=1)[back]
        return skew

    @property
    def mesh(self) -> Mesh:
        """`which` picks this surface in it."""
        return self._family.mesh

    def sampled(self, cells: Array) -> Array:
        """3 × 3 points of each cell (last axis). A cell is its first angle and stage, and its width in each."""
        shares = np.array([0, 0.5, 1])[:, None]
        angle, t = np.broadcast_arrays((cells[0] + cells[2] * shares)[:, None], cells[1] + cells[3] * shares)
        return self.points(angle.ravel(), t.ravel()).reshape(3, 3, 3, -1)

    @property
    def patches(self) -> tuple[Array, Array]:
        """Of a single surface: the cells of the mesh, split at its ridges, and their points as `sampled` gives them."""
        if (which := int(self.which)) not in self._family.patches:
            stages, round_ = self.mesh.stages, meridians((False, False))[:-1]
            angles = np.unique(np.round(np.concatenate([round_, self._ridges()]) % (2 * np.pi), 12))[:, None]
            steps = np.diff(angles, axis=0, append=angles[:1] + 2 * np.pi)
            cells = np.stack(np.broadcast_arrays(angles, stages[:-1], steps, np.diff(stages))).reshape(4, -1)
            self._family.patches[which] = cells, self.sampled(cells)
        return self._family.patches[which]

    def _ridges(self) -> Array:
        """The angles at which another corner becomes the top, or another bar the lowest.

        The surface can change sharply about them, and a cell that straddled one would not show it.
        """
        outline, normals = self.body.outline, []
        if not isinstance(outline, Disc):
            normals += [(y1 - y0, x0 - x1) for (x0, y0), (x1, y1) in outline.hull_edges()]
        if self.body.bars:
            turn = np.linspace(0, 2 * np.pi, 721) + 0.001
            lowest = self.body.bar_levels(np.cos(turn), np.sin(turn)).argmin(axis=0)
            x, y, _ = (np.diff(column[lowest, 0]) for column in self.body.bar_columns)
            normals += [(-dy, dx) for dx, dy in zip(x, y, strict=True) if dx or dy]
        (c, s), (xx, xy, yy, _) = np.reshape(normals, (-1, 2)).T, self._map
        return np.asarray(np.arctan2(xx * s - xy * c, yy * c - xy * s))

    @property
    def may_fold(self) -> Mask:
        """Small folds are common with hardening steel or no axis of symmetry, and where there is a large one."""
        prone = bool(self.like.bars) and (len(self.like.steel.points) > 1 or not any(self.like.mirrors))
        return np.asarray(prone | self.mesh.folded[self.which].any(axis=-1))

    def near_fold(self, t: Array) -> Mask:
        """Whether, close to these stages, the surface folds over as seen from the origin.

        It can near the tips, above all with hardening steel; a ray then meets it more than once.
        """
        near, stages, folded = np.zeros(len(t), dtype=bool), self.mesh.stages, self.mesh.folded
        for one, rows in self.apart(len(t)) if folded.any() else ():
            if folded[one.which].any():  # a surface that folds anywhere gets a closer look
                closely = faces_inwards(np.moveaxis(one.patches[1], 3, 1)).reshape(-1, len(stages) - 1, 4)
                bands = np.convolve(folded[one.which] | closely.any(axis=(0, 2)), np.ones(5), "same") > 0
                near[rows] = bands[np.clip(np.searchsorted(stages, t[rows]) - 1, 0, len(bands) - 1)]
        return near & np.isfinite(t)


def in_few_calls(
    find: Callable[..., Mapping[str, NDArray[Any]]], parts: Sequence[tuple[Surface, Sequence[NDArray[Any]]]]
) -> list[dict[str, NDArray[Any]]]:
    """`find(surface, *arrays)` for each part. The last axis of every array, given or found, is the load's."""
    answers: dict[int, dict[str, NDArray[Any]]] = {}
    for surface, places in Surface.joined([surface for surface, _ in parts]):
        sizes = [parts[i][1][0].shape[-1] for i in places]
        arrays = (np.concatenate(own, axis=-1) for own in zip(*(parts[i][1] for i in places), strict=True))
        found = find(surface[np.repeat(np.arange(len(places)), sizes)], *arrays)
        for i, (start, end) in zip(places, pairwise(accumulate(sizes, initial=0)), strict=True):
            answers[i] = {key: values[..., start:end] for key, values in found.items()}
    return [answers[i] for i in range(len(parts))]


class _Family(Stack):
    """What the surfaces of some bodies need before any load is solved. The last axis is the body's."""

    def __init__(self, bodies: Sequence[Body]) -> None:
        super().__init__(bodies)
        self.patches: dict[int, tuple[Array, Array]] = {}

    def _each(self, times: int) -> Index | int:
        return np.repeat(np.arange(len(self.bodies)), times) if len(self.bodies) > 1 else 0

    @cached_property
    def tips(self) -> Array:
        body, count = self[self._each(2)], len(self.bodies)
        t = np.tile([first_stage(body), LAST_STAGE], count)
        forces = body.forces(failure_planes(body, np.zeros_like(t), np.ones_like(t), t))
        if first_stage(body) > 0 and body.bars:
            x, y, area = body.bar_columns
            moments = np.stack([area, area * y, area * x]).cumsum(axis=1)[:, -1]  # in order, whatever the shape
            forces[:, ::2] = -body.steel.points[-1][1] * moments[:, ::2]
        elif first_stage(body) > 0:
            forces[:, ::2] = 0
        return forces.reshape(3, count, 2).swapaxes(1, 2)

    @cached_property
    def maps(self) -> Array:
        """xx, xy and yy of the inverse square root of the outline's inertia over its area; and the squash load."""
        planes = Planes.from_gradient(*np.tile(np.eye(3), len(self.bodies)))
        force, about_v, about_u = self[self._each(3)].outline.integrate(_UNIT_MODULUS, planes)
        xx, xy, yy = np.stack([about_v[2::3], -about_u[2::3], about_v[1::3]]) / force[::3]
        xy = np.where(np.abs(xy) > 1e-12 * (xx + yy), xy, 0.0)
        root = np.sqrt(xx * yy - xy * xy)
        scale = root * np.sqrt(xx + yy + 2 * root)
        return np.stack([(yy + root) / scale, -xy / scale, (xx + root) / scale, self.tips[0, 1]])

    @cached_property
    def mesh(self) -> Mesh:
        stages, count = STAGES[first_stage(self.bodies[0]) <= STAGES], len(self.bodies)
        angles = meridians(self.bodies[0].mirrors)
        angle, t = np.tile(np.repeat(angles, len(stages)), count), np.tile(stages, len(angles) * count)
        points = Surface(self, self._each(len(t) // count)).points(angle, t)
        return Mesh(angles, stages, points.reshape(3, count, len(angles), -1), self.tips[0, 0] / self.tips[0, 1])
