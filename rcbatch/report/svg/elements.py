"""The few SVG elements that the drawings need. Sizes are in mm, and y runs down the page."""

import base64
from collections.abc import Iterable

import numpy as np
from markupsafe import Markup, escape
from numpy.typing import ArrayLike

from rcbatch.locale.wording import printable
from rcbatch.mechanics.arrays import Array

INK, BLUE, RED, AMBER, GREY = "#1c2430", "#1f4e79", "#b3261e", "#8a6500", "#8a929c"
TEXT = 2.0
_LETTER = 0.6
"""The mean width of a letter over its size."""
_FIGURES = dict.fromkeys("0123456789", 0.636) | {".": 0.318, ",": 0.318, "−": 0.838}
"""Their widths in DejaVu Sans."""
_BEFORE = {"start": 0, "middle": 0.5, "end": 1}


def path(lines: Iterable[ArrayLike], stroke: str, width: float, fill: str = "none", **more: str) -> str:
    """Many lines of points as one element, since the time to lay a drawing out goes with its elements."""
    finite = (points for line in lines if np.isfinite(points := np.asarray(line, dtype=float)).all() and points.size)
    data = "".join("M" + "L".join(f"{x:.2f} {y:.2f}" for x, y in points.tolist()) for points in finite)
    rest = "".join(f' stroke-{key}="{value}"' for key, value in more.items() if value)
    return f'<path d="{data}" stroke="{stroke}" stroke-width="{width:g}" fill="{fill}"{rest}/>' if data else ""


def around(centre: ArrayLike, radius: float, sides: int = 4) -> Array:
    """A closed regular polygon with a level base."""
    angles = (np.arange(sides + 2) + 0.5) * 2 * np.pi / sides
    return np.asarray(np.add(centre, radius / np.cos(np.pi / sides) * np.c_[np.cos(angles), np.sin(angles)]))


def text(x: float, y: float, words: str, colour: str = INK, anchor: str = "start", size: float = TEXT) -> str:
    if set(words) <= _FIGURES.keys():  # an anchored text would be an object of its own in the PDF
        x, anchor = x - _BEFORE[anchor] * size * sum(map(_FIGURES.__getitem__, words)), "start"
    style = f'font-size="{size:g}" font-family="Report Sans, DejaVu Sans, sans-serif" text-anchor="{anchor}"'
    return f'<text x="{x:.2f}" y="{y:.2f}" fill="{colour}" {style}>{escape(printable(words))}</text>'


def upright(x: float, y: float, words: str, size: float = TEXT) -> str:
    """A centred text that reads from below."""
    turn = f'<text transform="matrix(0 -1 1 0 {x:.2f} {y:.2f})"'
    return text(0, 0, words, INK, "middle", size).replace("<text", turn, 1)


def width_of(words: str, size: float = TEXT) -> float:
    return _LETTER * size * len(words)


def shortened(name: str, length: int) -> str:
    """The middle goes, since names differ at either end."""
    return name if len(name) <= length else f"{name[: length // 2]}…{name[-((length - 1) // 2) :]}"


def drawing(width: float, height: float, elements: Iterable[str]) -> Markup:
    size = f'width="{width:g}mm" height="{height:.1f}mm" viewBox="0 0 {width:g} {height:.1f}"'
    return Markup(f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{"".join(elements)}</svg>')


def image(svg: str) -> Markup:
    return Markup(f'<img src="data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}">')
