"""The layouts of bars that can be chosen, as the entries of a project file, and what each costs on site."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise, product
from typing import Any

import numpy as np
import shapely

from rcbatch.checks.torsion import carries_torque
from rcbatch.checks.torsion.tube import webs as tubes
from rcbatch.findings.batch import Batch
from rcbatch.inputs.project import bar_entries
from rcbatch.inputs.project.section_schema import BarSpec
from rcbatch.model.geometry import Shape
from rcbatch.model.sections import Bar, bar_area

Entry = dict[str, Any]
USUAL_COVER = 30.0
_MOST_IN_A_ROW, _WIDEST_GAP, _LIKE_DIAMETERS = 24, 300, 1.25
_EACH_BAR = 25.0
"""The work of cutting and tying one more bar, in mm2 of steel."""
_UNUSUAL, _MIXED, _SECOND_LAYER, _LOPSIDED = 0.06, 0.08, 0.08, 0.25
"""The share of steel that it is worth spending to avoid each."""


@dataclass(frozen=True)
class Room:
    """Where bars may lie: under a cover to the stirrups, or at an axis distance if that is more."""

    cover: float
    axis_distance: float
    clear: tuple[tuple[float, float], ...]
    """The least clear spacing of each diameter."""

    def inset(self, link: float, d: float) -> float:
        return max(self.axis_distance, max(self.cover, 10) + link + d / 2)

    def pitch(self, d: float) -> float:
        return d + dict(self.clear)[d]


@dataclass(frozen=True)
class Cage:
    """Longitudinal bars. Their places follow from the diameter of the stirrups."""

    kind: str
    diameters: tuple[float, ...]
    """Of a beam's top and bottom; one for any other layout."""
    counts: tuple[int, ...]
    """`layers`: the top's two rows, then the bottom's. `perimeter`: nx and ny. `outline`: the gaps on each side."""
    room: Room
    area: float
    faces: tuple[float, float]
    """The steel that works: at a beam's top and bottom, or about x and y."""
    legs: tuple[float, float] = (2, 2)
    """The most that these bars can take, along x and y."""
    gap: float = 0.0
    """The widest between neighbours."""
    others: tuple[Entry, ...] = ()
    """A beam's side bars, or the whole of a layout that is kept."""
    lopsided: bool = False
    """A square column with unlike faces, whose cage could be set the wrong way round."""

    def cost(self, preferred: Sequence[float]) -> float:
        """In mm2 of steel."""
        unusual = bool(preferred) and not (self.diameters[0] in preferred and self.diameters[-1] in preferred)
        return self.area * (1 + _UNUSUAL * unusual + self._work)

    @cached_property
    def _work(self) -> float:
        second = sum(map(bool, self.counts[1::2])) if self.kind == "layers" else 0
        extra = _MIXED * (len(set(self.diameters)) > 1) + _SECOND_LAYER * second
        return extra + _LOPSIDED * self.lopsided + _EACH_BAR / bar_area(min(self.diameters))

    def holds(self, other: Cage) -> bool:
        """Whether the other's bars can run on through these."""
        if self.kind != other.kind or len(self.counts) != len(other.counts):
            return self.area >= other.area
        alike = self.diameters == other.diameters if self.kind == "layers" else self.diameters >= other.diameters
        return alike and all(own >= n for own, n in zip(self.counts, other.counts, strict=True))

    def entries(self, shape: Shape, link: float) -> list[Entry]:
        d, room = self.diameters[0], self.room
        inset = room.inset(link, d)
        at = {"diameter": d} | ({"axis_distance": inset} if room.axis_distance else {"cover": room.cover})
        if self.kind == "perimeter":
            return [{"nx": self.counts[0], "ny": self.counts[1]} | at]
        if self.kind == "ring":
            return [{"ring": self.counts[0]} | at]
        if self.kind == "outline":
            sides = zip(_sides(shape, inset), self.counts, strict=True)
            points = np.concatenate([np.linspace(a, b, n, endpoint=False) for (a, b), n in sides])
            return [{"x": x, "y": y, "diameter": d} for x, y in points.round(4).tolist()]
        if self.kind == "layers":
            sides_at = [side | {"axis_distance": room.inset(link, side["diameter"])} for side in self.others]
            return [*self._rows(shape, link, True), *sides_at, *self._rows(shape, link, False)[::-1]]
        return list(self.others)

    def _rows(self, shape: Shape, link: float, top: bool) -> list[Entry]:
        d, rows = self.diameters[not top], []
        inset = self.room.inset(link, d)
        for i, n in enumerate(self.counts[:2] if top else self.counts[2:]):
            depth = inset + i * self.room.pitch(d)
            depth = depth if top else shape.h - depth
            webs, _width, overhang = _web(shape, depth)
            side = math.ceil(1000 * (inset + overhang) - 1e-6) / 1000
            rows += [{"depth": depth, "n": n * webs, "diameter": d, "axis_distance": side}] * bool(n)
        return rows

    def placed(self, shape: Shape, link: float) -> tuple[Bar, ...]:
        """None of them if they have no room."""
        try:
            specs = [BarSpec.model_construct(**entry) for entry in self.entries(shape, link)]
            placed = [bar_entries.place(spec, shape, link, specs) for spec in specs]
        except ValueError:
            return ()
        return () if bar_entries.misfits(shape, placed) else tuple(bar for entry in placed for bar in entry)


def _web(shape: Shape, depth: float) -> tuple[int, float, float]:
    """How many there are, the width of each, and the overhang of a flange: bars stand where stirrups hold them."""
    chords = shape.chords(shape.bounds[3] - depth)
    width = chords[0][1] - chords[0][0] if chords else 0
    overhang = (width - shape.size("bw")) / 2 if shape.kind in ("T", "I") else 0
    return len(chords), width - 2 * overhang, overhang


def _sides(shape: Shape, inset: float) -> list[tuple[Any, Any]]:
    inner = shape.polygon.buffer(-inset - 1e-3, join_style="mitre")
    rings = shapely.get_rings(shapely.get_parts(inner))
    return [side for ring in rings for side in pairwise(shapely.get_coordinates(ring))]


def room_of(batches: Sequence[Batch], entries: Sequence[Entry], diameters: Sequence[float]) -> Room:
    """A section keeps its cover or axis distance, unless its exposure asks for more."""
    section, limits, options = batches[0].section, batches[0].code.detailing, batches[0].options
    exposed = {
        (m.exposure, batch.section.concrete.f_ck_class) for batch in batches for m in batch.members if m.exposure
    }
    needed = (limits.c_min_dur(*own).value + options.cover_tolerance for own in exposed)
    cover, axis_distance = max((float(cover) for cover in needed if not math.isnan(cover)), default=0.0), 0.0
    if covers := [entry["cover"] for entry in entries if "cover" in entry]:
        cover = max(cover, min(covers))
    elif section.bars:
        axis_distance = round(float(section.shape.edge_distance(*section.bar_table[:2]).min()), 3)
    else:
        cover = max(cover, USUAL_COVER)
    clear = tuple((d, math.ceil(float(limits.clear_spacing(phi=d, d_g=options.aggregate_size)))) for d in diameters)
    return Room(cover, axis_distance, clear)


@dataclass(frozen=True)
class Family:
    """The cages of one section, within its thinnest stirrups."""

    batches: Sequence[Batch]
    entries: Sequence[Entry]
    shape: Shape
    room: Room
    link: float
    side_diameter: float

    def cages(self, diameters: Sequence[float], like: Cage | None = None) -> list[Cage]:
        section, kind = self.batches[0].section, self.shape.kind
        beams = not any(member.is_column for batch in self.batches for member in batch.members)
        struts = like.kind == "perimeter" if like else any(batch.acts_as_column.any() for batch in self.batches)
        if kind == "circle":
            family = self._rings
        elif kind == "rectangle" and (struts or not beams):
            family = self._perimeters
        elif beams and kind != "polygon":
            sides = tuple(tuple(side.items()) for side in self._side_bars())
            return list(_beam_cages(replace(self, batches=(), entries=()), tuple(diameters), sides))
        else:
            family = self._as_given if section.bars and not section.has_layers else self._outlines
        return [cage for d in diameters for cage in family(d)]

    def _counts(self, width: float, d: float) -> range:
        most = int((width - 2 * self.room.inset(self.link, d) + 1e-6) // self.room.pitch(d)) + 1
        return range(2, min(most, _MOST_IN_A_ROW) + 1)

    def _perimeters(self, d: float) -> Iterator[Cage]:
        b, h, A, inset = self.shape.b, self.shape.h, bar_area(d), self.room.inset(self.link, d)
        for nx, ny in product(self._counts(b, d), self._counts(h, d)):
            gaps = (b - 2 * inset) / (nx - 1), (h - 2 * inset) / (ny - 1)
            faces = A * (nx + (ny - 2) / 2), A * (ny + (nx - 2) / 2)
            area, lopsided = (2 * (nx + ny) - 4) * A, b == h and nx != ny
            yield Cage("perimeter", (d,), (nx, ny), self.room, area, faces, (ny, nx), max(gaps), lopsided=lopsided)

    def _rings(self, d: float) -> Iterator[Cage]:
        length = math.pi * (self.shape.h - 2 * self.room.inset(self.link, d))
        for n in range(6, min(int(length // self.room.pitch(d)), 4 * _MOST_IN_A_ROW) + 1, 2):
            area = n * bar_area(d)
            yield Cage("ring", (d,), (n,), self.room, area, (area, area), gap=length / n)

    def _outlines(self, d: float) -> Iterator[Cage]:
        """A bar at each corner, and others evenly between them. A tie holds each."""
        lengths = np.array([math.dist(*side) for side in _sides(self.shape, self.room.inset(self.link, d))])
        for gap in (_WIDEST_GAP, 250, 200, 150, 100) if len(lengths) else ():
            counts = np.ceil(lengths / gap).astype(int)
            area, widest = float(counts.sum() * bar_area(d)), float((lengths / counts).max())
            yield Cage("outline", (d,), tuple(counts.tolist()), self.room, area, (area, area), gap=widest)

    def _as_given(self, d: float) -> Iterator[Cage]:
        """The layout and its ties stay, and all its bars take one diameter."""
        section = self.batches[0].section
        kept = tuple({k: v for k, v in e.items() if k not in ("area", "bars")} | {"diameter": d} for e in self.entries)
        area, links = len(section.bars) * bar_area(d), section.stirrups
        legs = (links.legs_x, links.legs_y) if links else (2, 2)
        yield Cage("given", (d,), (), self.room, area, (area, area), legs, others=kept)

    def _faces(self, d: float, top: bool) -> Iterator[tuple[int, int, float]]:
        """The bars of a web's two rows, and their area. A second row lies only over a first that is all but full."""
        h, inset = self.shape.h, self.room.inset(self.link, d)
        depths = inset, inset + self.room.pitch(d)
        (webs, width, _), (inner_webs, inner, _) = (_web(self.shape, at if top else h - at) for at in depths)
        counts, A = self._counts(width, d), bar_area(d)
        for n in counts:
            if width - 2 * inset <= _WIDEST_GAP * (n - 1) or n == counts[-1]:
                yield n, 0, webs * n * A
            if n >= max(counts[-1] - 1, min(counts[-1], 3)) and 2 * depths[1] + self.room.pitch(d) <= h:
                yield from ((n, m, (webs * n + inner_webs * m) * A) for m in self._counts(inner, d) if m <= n)

    def _layers(self, diameters: Sequence[float], sides: tuple[Entry, ...]) -> Iterator[Cage]:
        tops, bottoms = ({d: list(self._faces(d, top)) for d in diameters} for top in (True, False))
        webs = len(self.shape.chords(self.shape.h / 2))
        A_sides = sum(side["n"] * bar_area(side["diameter"]) for side in sides)
        for pair in product(diameters, repeat=2):
            if max(pair) <= _LIKE_DIAMETERS * min(pair):
                for (n, n2, top), (m, m2, bottom) in product(tops[pair[0]], bottoms[pair[1]]):
                    legs = 2, 2 * webs if webs > 1 else min(n, m)
                    area = top + bottom + A_sides
                    yield Cage("layers", pair, (n, n2, m, m2), self.room, area, (top, bottom), legs, others=sides)

    def _side_bars(self) -> Iterator[Entry]:
        """As few and as thin as torsion allows."""
        limit, d = self.batches[0].code.torsion.bar_spacing_max, self.side_diameter
        if limit and any(carries_torque(batch).any() for batch in self.batches):
            inset = self.room.inset(self.link, d)
            height = self.shape.h - 2 * inset
            gaps = math.ceil(height / float(limit()))
            for i in range(1, gaps):
                yield {"depth": round(inset + height * i / gaps, 3), "n": 2 * len(tubes(self.shape)), "diameter": d}


@lru_cache(maxsize=8)
def _beam_cages(family: Family, diameters: tuple[float, ...], sides: tuple[Any, ...]) -> tuple[Cage, ...]:
    """There are thousands, and the beams of a building have few shapes. `sides` has the items of each entry."""
    return tuple(family._layers(diameters, tuple(map(dict, sides))))
