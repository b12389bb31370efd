"""Blocks to pages. A part is a run of blocks that one process lays out by itself."""

from __future__ import annotations

import atexit
import base64
import contextlib
import io
import logging
import os
import re
import threading
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import urlparse

from rcbatch.errors import RunError
from rcbatch.locale import _, joined
from rcbatch.report import fonts
from rcbatch.shipped import TEMPLATES

if TYPE_CHECKING:
    from rcbatch.model.project import ReportSettings

_NO_PANGO = joined(
    "\n",
    (
        _("WeasyPrint needs the Pango library, which was not found. To install it:"),
        "  Linux (Debian, Ubuntu): sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
        "  macOS: brew install pango",
        joined("", ("  Windows: ", _("install MSYS2, run `pacman -S mingw-w64-x86_64-pango` in its shell,"))),
        joined("", ("    ", _("and set {variable}", variable=r"WEASYPRINT_DLL_DIRECTORIES=C:\msys64\mingw64\bin"))),
        _("To do without the PDF, write `formats: [html, xlsx]` under `report`, or run with --no-report."),
    ),
)
FEW_SECTIONS = 2
"""A report of more comes in parts."""
_POINTS_PER_PIXEL = 0.75
_WORTH_TIGHTENING = 8  # pages; it takes a second layout
_DRAWING = re.compile(r'<img src="data:image/svg\+xml;base64,([\w+/=]+)">')
_STYLE = re.compile(r"<style>(.*?)</style>", re.DOTALL)
_BETWEEN_CELLS = re.compile(r"(?<=</t[dhr]>)\s+")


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


def weasyprint() -> Any:
    try:
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            import weasyprint
    except OSError:
        raise RunError(_NO_PANGO) from None
    logging.getLogger("fontTools").setLevel(logging.ERROR)
    return weasyprint


def _fetcher(folder: Path, drawings: Mapping[str, bytes]) -> Any:
    """It gives the two fonts, the drawings, data URIs and the files of the templates' folder, and nothing else."""
    from urllib.request import url2pathname

    from rcbatch.report.loader import source_of

    class Confined(weasyprint().URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            parts = urlparse(url)
            if parts.scheme == "font" and parts.path in fonts.NAMES:
                return weasyprint().urls.URLFetcherResponse(url, fonts.font(parts.path))
            if url in drawings:
                return weasyprint().urls.URLFetcherResponse(url, drawings[url], {"Content-Type": "image/svg+xml"})
            local = parts.scheme == "file" and not parts.netloc and not parts.path.startswith("//")
            inside = local and folder in Path(url2pathname(parts.path)).resolve().parents
            if parts.scheme != "data" and not inside:
                raise ValueError(f"{url} is not a file of the report")
            if inside and parts.path.endswith(".css"):  # from @import
                css = source_of(Path(url2pathname(parts.path))).encode()
                return weasyprint().urls.URLFetcherResponse(url, css, {"Content-Type": "text/css; charset=utf-8"})
            return super().fetch(url, headers)

    return Confined()


def prepare(settings: ReportSettings | None = None) -> None:
    """What a process must load before its first page. A missing Pango is said later."""
    with contextlib.suppress(RunError):
        weasyprint()
        from rcbatch.report.rendering import compile_ahead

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

    renderer = Renderer(settings, notes)
    body = Markup("").join(renderer.render(block.template, block.values) for block in blocks)
    if settings.templates is None:  # a user's styles may choose another font, or set the tags otherwise
        body = Markup(fonts.flattened(body))
    pages = (renderer.render("page.html", {"body": body, "tight": tight}) for tight in (False, True))
    document = _document(next(pages), settings)
    if 1 < len(document.pages) <= _WORTH_TIGHTENING and _ends_nearly_empty(document):
        document = min(document, _document(next(pages), settings), key=lambda d: len(d.pages))
    headings, anchors = [], []
    for i, sheet in enumerate(document.pages):
        for level, label, at, _state in sheet.bookmarks:
            headings.append(Mark(fonts.plain(label), i, at[1] * _POINTS_PER_PIXEL, level))
        anchors += [Mark(name, i, at[1] * _POINTS_PER_PIXEL) for name, at in sheet.anchors.items()]
    with _clock_stopped():
        return Part(document.write_pdf(), len(document.pages), headings, anchors, renderer.faults)


@contextlib.contextmanager
def _clock_stopped() -> Iterator[None]:
    """fontTools dates each font that it embeds, and only this variable stops it."""
    before = os.environ.get("SOURCE_DATE_EPOCH")
    os.environ["SOURCE_DATE_EPOCH"] = "0"
    try:
        yield
    finally:
        del os.environ["SOURCE_DATE_EPOCH"]
        os.environ |= {} if before is None else {"SOURCE_DATE_EPOCH": before}


def _document(html: str, settings: ReportSettings) -> Any:
    base, drawings = (settings.templates or TEMPLATES).resolve(), dict[str, bytes]()

    def set_apart(found: re.Match[str]) -> str:
        drawings[url := f"drawing:{len(drawings)}"] = base64.b64decode(found[1])
        return f'<img src="{url}">'

    html = _DRAWING.sub(set_apart, _BETWEEN_CELLS.sub("", str.__str__(html)))  # both are slow to parse
    styles, known = [], None
    if settings.templates is None:  # of a user's templates, each part may declare other fonts
        before, css, after = _STYLE.split(html, maxsplit=1)
        html, (sheet, known) = before + after, _standard_styles(css, threading.get_ident())
        styles = [sheet]
    page = weasyprint().HTML(string=html, base_url=f"{base.as_uri()}/", url_fetcher=_fetcher(base, drawings))
    return page.render(known, stylesheets=styles)


@cache
def _standard_styles(css: str, _thread: int) -> tuple[Any, Any]:
    """The parsed sheet, and the fonts that Pango has loaded for it. They serve every part that a thread lays out."""
    base = weasyprint().text.fonts.FontConfiguration
    # It has a temporary folder, and the process ends without the collection that would remove it.
    known = type("Kept", (base,), {"__del__": lambda self: None})()
    atexit.register(base.__del__, known)
    return weasyprint().CSS(string=css, font_config=known, url_fetcher=_fetcher(TEMPLATES, {})), known


def _ends_nearly_empty(document: Any) -> bool:
    last = document.pages[-1]
    return bool("end" in last.anchors and last.anchors["end"][1] < 0.18 * last.height)
