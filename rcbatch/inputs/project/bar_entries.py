"""From the entries under `bars` to positions, and whether the bars fit."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from rcbatch.inputs import limits
from rcbatch.inputs.project.section_schema import BarSpec
from rcbatch.locale import _
from rcbatch.mechanics.regions import Point
from rcbatch.model import geometry
from rcbatch.model.geometry import Shape
from rcbatch.model.sections import Bar, bar_area

_SIZE, _INSET = {"diameter", "area"}, {"axis_distance", "cover"}
_FORMS = {  # the keys that each form needs, and those that it may add
    "point": ({"x", "y"}, _SIZE),
    "layer": ({"depth"}, {"n"} | _SIZE | _INSET),
    "perimeter": ({"nx", "ny"}, {"diameter"} | _INSET),
    "ring": ({"ring"}, _SIZE | _INSET),
}
_SLACK = 1e-3
_LEAST_COVER = 10.0
"""No code allows less."""


def form_of(spec: BarSpec) -> str:
    """Raises ValueError when the keys make no complete entry."""
    keys = {key for key, value in vars(spec).items() if value is not None} - {"bars"}
    form = next((name for name, (needs, _may) in _FORMS.items() if needs & keys), None)
    if form is None:
        raise ValueError(_("say where the bars are: by x and y, by depth, by nx and ny, or by ring"))
    needs, may = _FORMS[form]
    if missing := needs - keys:
        raise ValueError(_("add {keys}", keys=", ".join(sorted(missing))))
    if extra := keys - needs - may:
        raise ValueError(
            _(
                "{extra} does not go with {keys}; remove it",
                extra=", ".join(sorted(extra)),
                keys=", ".join(sorted(needs)),
            )
        )
    if len(keys & _SIZE) != 1:
        raise ValueError(_("give either diameter or area") if "area" in may else _("add diameter"))
    if keys >= _INSET or (form in ("perimeter", "ring") and not keys & _INSET):
        raise ValueError(_("give either axis_distance or cover"))
    if form == "layer" and spec.diameter and not spec.n:
        raise ValueError(_("add n, the number of bars, or write them as 4Ø20"))
    return form


def place(spec: BarSpec, shape: Shape, stirrup: float, others: Sequence[BarSpec]) -> list[Bar]:
    """The bars of one entry. `stirrup` is the stirrups' diameter. Raises ValueError."""
    form, diameter = form_of(spec), spec.diameter or 0.0
    counts = Counter[float]()
    for count, size in spec.bars or ():
        counts[size] += count
    diameter, sizes = max(counts, default=diameter), []

    def inset_of(size: float) -> float:
        return spec.axis_distance or (spec.cover + stirrup + size / 2 if spec.cover else 0)

    inset = inset_of(diameter)
    x0, y0, x1, y1 = shape.bounds
    if form in ("perimeter", "ring") and 2 * inset >= min(shape.b, shape.h):
        raise ValueError(
            _("bars {inset:g} mm from the faces pass the middle of the section; reduce the distance", inset=inset)
        )
    if form == "point":
        points = [(spec.x or 0.0, spec.y or 0.0)]
    elif form == "ring":
        sizes = _mingled(counts) or [diameter] * (spec.ring or 0)
        radii = {size: min(shape.b, shape.h) / 2 - inset_of(size) for size in sizes}
        rings = {size: geometry.on_circle((x0 + x1) / 2, (y0 + y1) / 2, r, len(sizes)) for size, r in radii.items()}
        points = [rings[size][i] for i, size in enumerate(sizes)]
    elif form == "perimeter":
        xs = np.linspace(x0 + inset, x1 - inset, spec.nx or 0).tolist()
        ys = np.linspace(y0 + inset, y1 - inset, spec.ny or 0).tolist()
        points = [(x, y) for y in ys for x in (xs if y in (ys[0], ys[-1]) else (xs[0], xs[-1]))]
    elif not 0 < (depth := spec.depth or 0) < shape.h:
        raise ValueError(
            _("depth {depth:g} is outside the concrete; it runs from the top, from 0 to {h:g}", depth=depth, h=shape.h)
        )
    elif not spec.n:
        return [Bar(shape.properties.x, y1 - depth, spec.area or 0, layer=True)]
    else:
        faces = [min(o.depth, shape.h - o.depth) for o in others if o.depth and o.depth < shape.h]
        chords = min((shape.chords(y1 - depth + side * diameter / 2) for side in (0, -1, 1)), key=_total)
        if not chords:
            raise ValueError(_("the bars stand out of the concrete; move them inwards"))
        sizes = _row(counts, len(chords))
        if not inset and diameter and spec.n > len(chords):
            _require_room(sizes or [diameter] * spec.n, _total(chords), 2 * len(chords) * (stirrup + _LEAST_COVER))
        points = _across(chords, y1 - depth, spec.n, diameter, inset_of(sizes[0] if sizes else diameter), min(faces))
    return [
        Bar(x, y, spec.area / len(points) if spec.area else bar_area(size), size)
        for (x, y), size in zip(points, sizes or [diameter] * len(points), strict=True)
    ]


def _require_room(sizes: Sequence[float], width: float, sides: float) -> None:
    """A row with no stated inset is squeezed to fit, which must not hide bars that cannot lie side by side."""
    if sum(sizes) + sides > width + _SLACK:
        raise ValueError(
            _(
                "{count} bars overlap in a width of {width:g} mm, as they need {needed:g} with the least cover; "
                "put them in two rows, or give their `area`",
                count=len(sizes),
                width=width,
                needed=sum(sizes) + sides,
            )
        )


def _mingled(counts: Mapping[float, int]) -> list[float]:
    """Diameters in an order that spreads each evenly among the others, the largest first."""
    largest = max((size for size, n in counts.items() if n), default=0)
    order = sorted(((k + (size != largest) / 2) / n, -size) for size, n in counts.items() for k in range(n))
    return [-size for _turn, size in order]


def _row(counts: Mapping[float, int], webs: int) -> list[float]:
    """Diameters from left to right: in mirrored pairs from the corners inwards, and odd bars in the middle."""
    if any(n % webs for n in counts.values()):
        raise ValueError(
            _("each diameter must be shared equally among {webs} webs; change the counts, or give x and y", webs=webs)
        )
    half = _mingled({size: n // webs // 2 for size, n in counts.items()})
    web = [*half, *sorted((size for size, n in counts.items() if n // webs % 2), reverse=True), *half[::-1]]
    return [size for i in range(webs) for size in (web if 2 * i < webs else web[::-1])]


def _across(
    chords: Sequence[tuple[float, float]], y: float, count: int, diameter: float, inset: float, usual: float
) -> list[Point]:
    """Bars spread evenly over the width. With no inset given, the sides get that of the outermost layer."""
    if count % len(chords):
        raise ValueError(
            _(
                "{count} bars cannot be shared among {webs} webs; change n, or give x and y",
                count=count,
                webs=len(chords),
            )
        )
    each, points = count // len(chords), []
    for start, end in chords:
        width = end - start
        side = inset or min(usual, width / 3)
        if not inset and width - 2 * side < (each - 1) * 2 * diameter:
            side = min(side, width / (2 * each))
        xs = np.linspace(start + side, end - side, each).tolist() if each > 1 else [(start + end) / 2]
        points += [(x, y) for x in xs]
    return points


def _total(chords: list[tuple[float, float]]) -> float:
    return round(sum(end - start for start, end in chords), 6)


def misfits(shape: Shape, entries: Sequence[Sequence[Bar]]) -> dict[int, str]:
    """What is wrong with each entry whose bars leave the concrete or overlap others."""
    if sum(map(len, entries)) > limits.BARS:
        return {0: limits.exceeded(_("bars in a section"), limits.BARS)}
    rows = [(i, b.x, b.y, b.diameter / 2) for i, entry in enumerate(entries) for b in entry if not b.layer]
    owner, x, y, radius = np.array(rows).reshape(-1, 4).T
    found: dict[int, str] = {}
    for i in np.flatnonzero(shape.edge_distance(x, y) < np.maximum(radius - _SLACK, 1)):
        x0, y0, x1, y1 = shape.bounds
        found.setdefault(
            int(owner[i]),
            _(
                "the bar at ({x:g}, {y:g}) is outside the concrete, wholly or in part; "
                "the section spans x {x0:g} to {x1:g} and y {y0:g} to {y1:g}",
                x=x[i],
                y=y[i],
                x0=x0,
                x1=x1,
                y0=y0,
                y1=y1,
            ),
        )
    gap = np.hypot(x - x[:, None], y - y[:, None]) - np.maximum(radius + radius[:, None] - _SLACK, _SLACK)
    later, earlier = np.nonzero(gap < 0)
    for i, j in np.column_stack([later, earlier])[earlier < later][: limits.BARS]:
        message = _(
            "the bar at ({x:g}, {y:g}) overlaps the one at ({x2:g}, {y2:g}); move or remove one",
            x=x[i],
            y=y[i],
            x2=x[j],
            y2=y[j],
        )
        found.setdefault(int(owner[i]), message)
    if not found and sum(bar.area for entry in entries for bar in entry) > shape.properties.area / 2:
        found[0] = _("the bars take more than half of the section; areas are in mm2")
    return found
