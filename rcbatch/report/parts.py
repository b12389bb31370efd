"""Blocks to pages. A part is a run of blocks that one process lays out by itself."""

import contextlib
import io
import logging
import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from importlib import import_module
from pathlib import Path
from typing import Any
from urllib.parse import urlparse
from urllib.request import url2pathname

from rcbatch.errors import RunError
from rcbatch.locale import _, joined
from rcbatch.model.project import ReportSettings
from rcbatch.report import fonts
from rcbatch.shipped import TEMPLATES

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
_POINTS_PER_PIXEL = 0.75
_WORTH_TIGHTENING = 8  # pages; it takes a second layout


@dataclass(frozen=True)
class Block:
    template: str
    values: Mapping[str, Any]
    cost: int = 0
    """About how many table cells take as long to lay out."""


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


def _fetcher(folder: Path) -> Any:
    """It gives the two fonts, data URIs and the files of the templates' folder, and nothing else."""
    from rcbatch.report.loader import source_of

    class Confined(weasyprint().URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            parts = urlparse(url)
            if parts.scheme == "font" and parts.path in fonts.NAMES:
                return weasyprint().urls.URLFetcherResponse(url, fonts.font(parts.path))
            local = parts.scheme == "file" and not parts.netloc and not parts.path.startswith("//")
            inside = local and folder in Path(url2pathname(parts.path)).resolve().parents
            if parts.scheme != "data" and not inside:
                raise ValueError(f"{url} is not a file of the report")
            if inside and parts.path.endswith(".css"):  # from @import
                css = source_of(Path(url2pathname(parts.path))).encode()
                return weasyprint().urls.URLFetcherResponse(url, css, {"Content-Type": "text/css; charset=utf-8"})
            return super().fetch(url, headers)

    return Confined()


def prepare() -> None:
    """What a process must load before its first page. A missing Pango is said later."""
    with contextlib.suppress(RunError):
        weasyprint()
        import_module("rcbatch.report.rendering")
        for name in fonts.NAMES:
            fonts.font(name)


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
    base = (settings.templates or TEMPLATES).resolve()
    return (
        weasyprint().HTML(string=str.__str__(html), base_url=f"{base.as_uri()}/", url_fetcher=_fetcher(base)).render()
    )


def _ends_nearly_empty(document: Any) -> bool:
    last = document.pages[-1]
    return bool("end" in last.anchors and last.anchors["end"][1] < 0.18 * last.height)
