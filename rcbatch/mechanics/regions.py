"""Areas of concrete, and the exact integral of a stress law over them.

A strain plane varies along v = x·cos + y·sin only; u runs along the neutral axis. Green's theorem turns
∬ σ(v)·{1, v, u} dA into ∮ σ(v)·{u, u·v, u²/2} dv, taken edge by edge and piece by piece of the law.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from rcbatch.mechanics.arrays import Array, Index, Mask, Values
from rcbatch.mechanics.laws import ConcreteLaw, Piece, Polynomial

Point = tuple[float, float]
Integrals = tuple[Array, Array, Array]
"""∬σ, ∬σ·v and ∬σ·u."""

_NODES, _WEIGHTS = (a[:, None] for a in np.polynomial.legendre.leggauss(14))
_ENDS = np.array([[-1.0], [1.0]])
_CANCELLATION = 3e3  # terms this much larger than their sum still leave it 12 digits


@dataclass(frozen=True)
class Planes:
    """Strain planes ε = eps0 + k·(x·cos + y·sin), with k ≥ 0: (cos, sin) points to the compressed side."""

    eps0: Array
    k: Array
    cos: Array
    sin: Array

    @staticmethod
    def from_gradient(eps0: Array, along_y: Array, along_x: Array) -> Planes:
        k = np.hypot(along_x, along_y)
        safe = np.where(k > 0, k, 1.0)
        return Planes(eps0, k, along_x / safe, np.where(k > 0, along_y / safe, 1.0))

    def __getitem__(self, rows: slice | Index | Mask) -> Planes:
        return Planes(self.eps0[rows], self.k[rows], self.cos[rows], self.sin[rows])

    def strain(self, v: Array) -> Array:
        return self.k * v + self.eps0

    def band(self, piece: Piece, v: Array) -> Array:
        """v, clipped to where the strain lies within the piece."""
        k = np.maximum(self.k, 1e-40)
        v = np.maximum(v, np.minimum((piece.lo - self.eps0) / k, 1e9))
        return np.asarray(v if piece.hi == math.inf else np.minimum(v, np.maximum((piece.hi - self.eps0) / k, -1e9)))


@dataclass(frozen=True)
class Polygon:
    """A ring of vertices: anticlockwise for material, clockwise for a hole."""

    points: tuple[Point, ...]

    @cached_property
    def _closed(self) -> tuple[Array, Array]:
        xy = np.array([*self.points, self.points[0]], dtype=float)
        return xy[:, :1].copy(), xy[:, 1:].copy()

    @property
    def cost(self) -> int:
        return len(self.points)

    def reversed(self) -> Polygon:
        return Polygon(self.points[::-1])

    def extent(self, cos: Array, sin: Array) -> tuple[Array, Array]:
        x, y = self._closed
        v = x[1:] * cos + y[1:] * sin
        return v.min(axis=0), v.max(axis=0)

    def hull_edges(self) -> list[tuple[Point, Point]]:
        """The edges of the convex hull, anticlockwise."""
        import shapely

        hull = shapely.orient_polygons(shapely.Polygon(self.points).convex_hull)
        return list(pairwise((x, y) for x, y in shapely.get_coordinates(hull).tolist()))

    def integrate(self, law: ConcreteLaw, planes: Planes) -> Integrals:
        x, y = self._closed
        v = x * planes.cos + y * planes.sin
        u = x * planes.sin - y * planes.cos
        dv = v[1:] - v[:-1]
        dv += np.abs(dv) < 1e-30
        slope = (u[1:] - u[:-1]) / dv
        force, about_v, about_u = np.zeros((3, *dv.shape))
        for piece in law.pieces:
            # The solvers spend half their time here, so temporaries are reused.
            ends = planes.band(piece, v)
            hv = ends[1:] - ends[:-1]
            hv *= 0.5
            vm = ends[:-1] + hv
            hu = slope * hv
            um = vm - v[:-1]
            um *= slope
            um += u[:-1]
            if isinstance(piece, Polynomial) and piece.is_constant:
                even, odd = um * piece.c0, hu * (piece.c0 / 3)
            else:
                m0, m1, m2 = piece.moments(planes.strain(vm), planes.k * hv)
                even, odd = um * m0, um * m1
                even += np.multiply(hu, m1, out=dv)
                odd += np.multiply(hu, m2, out=dv)
            even *= hv
            odd *= hv
            force += even
            for total, mean, half in ((about_v, vm, hv), (about_u, um, hu)):
                mean *= even
                half *= odd
                total += mean
                total += half
        return 2 * force.sum(axis=0), 2 * about_v.sum(axis=0), about_u.sum(axis=0)


@dataclass(frozen=True)
class Disc:
    """A true circle about the origin; `sign` is -1 for a hole."""

    radius: Values
    """One for each plane, in a body from a `Stack`."""
    sign: float = 1.0
    cost = 4

    def reversed(self) -> Disc:
        return Disc(self.radius, -self.sign)

    def extent(self, cos: Array, sin: Array) -> tuple[Array, Array]:
        return np.full_like(cos, -self.radius), np.full_like(cos, self.radius)

    def integrate(self, law: ConcreteLaw, planes: Planes) -> Integrals:
        pieces = [piece for piece in law.pieces if isinstance(piece, Polynomial)]
        if len(pieces) < len(law.pieces):
            force, about_v = self._by_gauss(law, planes)
        else:
            force, about_v, terms = self._closed_form(pieces, planes)
            if len(shallow := np.flatnonzero(terms > _CANCELLATION * np.abs(force))):
                shallow = np.append(shallow, shallow[0])  # numpy would sum a lone column in another order
                own = Disc(np.broadcast_to(self.radius, len(force))[shallow], self.sign)
                force[shallow], about_v[shallow] = own._by_gauss(law, planes[shallow])
        return force, about_v, np.zeros_like(force)

    def _closed_form(self, pieces: list[Polynomial], planes: Planes) -> tuple[Array, Array, Array]:
        """∬σ and ∬σ·v, and the size of the terms that were added up to ∬σ."""
        R, eps0, k = self.radius, planes.eps0, planes.k * self.radius
        force, about_v, terms = np.zeros((3, len(k)))
        for piece in pieces:
            # With s = v/R, σ is the sum of a[j]·sʲ, and J[j] is ∫ sʲ·√(1 − s²) ds over the piece.
            s = np.minimum(np.maximum(planes.band(piece, R * _ENDS) / R, -1), 1)
            square = (1 - s) * (1 + s)
            root = np.sqrt(square)
            cube = root * square
            J0, J1 = _rise(np.arcsin(s) + s * root) / 2, _rise(cube) / -3
            if piece.is_constant:
                a: list[Values] = [piece.c0]
                J = [J0, J1]
            else:
                a = [piece.stress(eps0), (piece.c1 + 2 * piece.c2 * eps0) * k, piece.c2 * k * k]
                J = [J0, J1, (J0 - _rise(s * cube)) / 4, (2 * J1 - _rise(s * s * cube)) / 5]
            for j, a_j in enumerate(a):
                force += a_j * J[j]
                about_v += a_j * J[j + 1]
            terms += sum(map(np.abs, a)) * (s[1] > s[0])
        scale = 2 * self.sign * R * R
        return scale * force, scale * R * about_v, np.abs(scale) * terms

    def _by_gauss(self, law: ConcreteLaw, planes: Planes) -> tuple[Array, Array]:
        """With v = R·sin φ the integrand is smooth, and Gauss's rule is exact to rounding for polynomial laws."""
        R = self.radius
        force = about_v = np.zeros_like(planes.k)
        for piece in law.pieces:
            low, high = np.arcsin(np.clip(planes.band(piece, R * _ENDS) / R, -1, 1))
            half = (high - low) * 0.5
            v = R * np.sin(low + half * (1 + _NODES))
            strip = piece.stress(planes.strain(v)) * (R * R - v * v) * _WEIGHTS
            force = force + 2 * self.sign * half * strip.sum(axis=0)
            about_v = about_v + 2 * self.sign * half * (strip * v).sum(axis=0)
        return force, about_v


def _rise(ends: Array) -> Array:
    return np.asarray(ends[1] - ends[0])


Region = Polygon | Disc
