"""Blocks to pages. A part is a run of blocks that one process lays out by itself."""

from __future__ import annotations

import contextlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from rcbatch.errors import RunError
from rcbatch.report import fonts

if TYPE_CHECKING:
    from rcbatch.model.project import ReportSettings

FEW_SECTIONS = 2
"""A report of more comes in parts."""
_POINTS_PER_PIXEL = 0.75
_WORTH_TIGHTENING = 8  # pages; it takes a second layout


@dataclass(frozen=True)
class Block:
    template: str
    values: Mapping[str, Any]
    cost: int = 0
    """About how many table cells take as long to lay out."""
    ends_part: bool = False
    """What follows is long to work out, so the pages up to here are begun without it."""


@dataclass(frozen=True)
class Mark:
    """A heading or an anchor. `top` is in points from the top of its page."""

    label: str
    page: int
    top: float
    level: int = 0


@dataclass(frozen=True)
class Part:
    pdf: bytes
    pages: int
    headings: list[Mark]
    anchors: list[Mark]
    faults: Mapping[str, str]
    """A warning for each of the user's templates that was set aside."""


def prepare(settings: ReportSettings | None = None) -> None:
    """What a process must load before its first page. A missing Pango is said later."""
    with contextlib.suppress(RunError):
        from rcbatch.report.rendering import compile_ahead
        from rcbatch.report.weasy import library

        library()
        for name in fonts.NAMES:
            fonts.font(name)
        if settings:
            compile_ahead(settings)
            lay_out([Block("signs.html", {})], settings, {})  # the first page of a process takes much longer


def lay_out(blocks: Sequence[Block], settings: ReportSettings, notes: Mapping[str, str]) -> Part:
    from rcbatch.report.rendering import unusable

    try:
        return _laid_out(blocks, settings, notes)
    except Exception as error:  # WeasyPrint can fail in any way on a user's markup and styles
        if settings.templates is None:
            raise
        fault = unusable(settings.templates, f"{type(error).__name__}: {error}")
    return replace(_laid_out(blocks, replace(settings, templates=None), notes), faults={"": fault})


def _laid_out(blocks: Sequence[Block], settings: ReportSettings, notes: Mapping[str, str]) -> Part:
    from markupsafe import Markup

    from rcbatch.report.rendering import Renderer
    from rcbatch.report.weasy import paginated, pdf_of

    renderer = Renderer(settings, notes)
    body = Markup("").join(renderer.render(block.template, block.values) for block in blocks)
    pages = (renderer.render("page.html", {"body": body, "tight": tight}) for tight in (False, True))
    document = paginated(next(pages), settings.templates)
    if 1 < len(document.pages) <= _WORTH_TIGHTENING and _ends_nearly_empty(document):
        document = min(document, paginated(next(pages), settings.templates), key=lambda d: len(d.pages))
    headings, anchors = [], []
    for i, sheet in enumerate(document.pages):
        for level, label, at, _state in sheet.bookmarks:
            headings.append(Mark(fonts.plain(label), i, at[1] * _POINTS_PER_PIXEL, level))
        anchors += [Mark(name, i, at[1] * _POINTS_PER_PIXEL) for name, at in sheet.anchors.items()]
    return Part(pdf_of(document), len(document.pages), headings, anchors, renderer.faults)


def _ends_nearly_empty(document: Any) -> bool:
    last = document.pages[-1]
    return bool("end" in last.anchors and last.anchors["end"][1] < 0.18 * last.height)
