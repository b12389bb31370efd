"""All that talks to WeasyPrint: HTML to pages, and pages to a PDF."""

import atexit
import base64
import contextlib
import io
import logging
import multiprocessing
import os
import re
import sys
import threading
from collections.abc import Iterator, Mapping
from copy import copy
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import urlparse
from urllib.request import url2pathname

from rcbatch.errors import RunError
from rcbatch.locale import _, joined
from rcbatch.report import fonts
from rcbatch.report.loader import source_of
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
_DRAWING = re.compile(r'<img src="data:image/svg\+xml;base64,([\w+/=]+)">')
_STYLE = re.compile(r"<style>(.*?)</style>", re.DOTALL)
_BETWEEN_CELLS = re.compile(r"(?<=</t[dhr]>)\s+")
_NOTES = ("footnote-call", "footnote-marker", "note-call", "note-marker", "note-callback")


def library() -> Any:
    quiet = io.StringIO()
    try:
        with contextlib.redirect_stdout(quiet), contextlib.redirect_stderr(quiet):
            if sys.platform == "linux" and "weasyprint" not in sys.modules and _is_our_process():
                # ctypes would ask a compiler and a linker about each name that the libraries have on other systems.
                with contextlib.suppress(OSError), _variable("PATH", os.devnull):
                    import weasyprint
            import weasyprint
    except OSError:
        raise RunError(_NO_PANGO) from None
    logging.getLogger("fontTools").setLevel(logging.ERROR)
    return weasyprint


def _is_our_process() -> bool:
    """The environment of a program that calls the API is not ours to change."""
    return "rcbatch.cli" in sys.modules or multiprocessing.parent_process() is not None


def paginated(html: str, folder: Path | None) -> Any:
    """`folder` has the user's templates. They may ask for any style or font, so they take no short cut."""
    base, drawings = (folder or TEMPLATES).resolve(), dict[str, bytes]()

    def set_apart(found: re.Match[str]) -> str:
        drawings[url := f"drawing:{len(drawings)}"] = base64.b64decode(found[1])
        return f'<img src="{url}">'

    html = _DRAWING.sub(set_apart, _BETWEEN_CELLS.sub("", str.__str__(html)))  # both are slow to parse
    source = {"base_url": f"{base.as_uri()}/", "url_fetcher": _fetcher(base, drawings)}
    if folder:
        return library().HTML(string=html, **source).render()
    before, css, after = _STYLE.split(fonts.flattened(html), maxsplit=1)
    sheet, loaded = _standard_styles(css, threading.get_ident())
    return _without_notes()(string=before + after, **source).render(loaded, stylesheets=[sheet])


def pdf_of(document: Any) -> bytes:
    with _variable("SOURCE_DATE_EPOCH", "0"):  # fontTools dates each font that it embeds, and only this stops it
        return bytes(document.write_pdf())


@contextlib.contextmanager
def _variable(name: str, value: str) -> Iterator[None]:
    before = os.environ.get(name)
    os.environ[name] = value
    try:
        yield
    finally:
        del os.environ[name]
        os.environ |= {} if before is None else {name: before}


@cache
def _standard_styles(css: str, _thread: int) -> tuple[Any, Any]:
    """The parsed sheet, and the fonts that Pango has loaded for it. They serve every part that a thread lays out."""
    base = library().text.fonts.FontConfiguration
    # It has a temporary folder, and the process ends without the collection that would remove it.
    loaded = type("Kept", (base,), {"__del__": lambda self: None})()
    atexit.register(base.__del__, loaded)
    return library().CSS(string=css, font_config=loaded, url_fetcher=_fetcher(TEMPLATES, {})), loaded


@cache
def _without_notes() -> Any:
    """A class of documents that have no footnotes. The default styles would give every element five more for them."""

    class Plain(library().HTML):  # type: ignore[misc]
        def _ua_stylesheets(self, *arguments: Any, **keys: Any) -> list[Any]:
            sheets = [copy(sheet) for sheet in super()._ua_stylesheets(*arguments, **keys)]
            for sheet in sheets:
                with contextlib.suppress(AttributeError, TypeError):  # another WeasyPrint only takes longer
                    sheet.matcher = own = copy(sheet.matcher)
                    own.other_selectors = [rule for rule in own.other_selectors if not any(n in rule for n in _NOTES)]
            return sheets

    return Plain


def _fetcher(folder: Path, drawings: Mapping[str, bytes]) -> Any:
    """It gives the two fonts, the drawings, data URIs and the files of the templates' folder, and nothing else."""

    class Confined(library().URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            parts = urlparse(url)
            if parts.scheme == "font" and parts.path in fonts.NAMES:
                return library().urls.URLFetcherResponse(url, fonts.font(parts.path))
            if url in drawings:
                return library().urls.URLFetcherResponse(url, drawings[url], {"Content-Type": "image/svg+xml"})
            local = parts.scheme == "file" and not parts.netloc and not parts.path.startswith("//")
            inside = local and folder in Path(url2pathname(parts.path)).resolve().parents
            if parts.scheme != "data" and not inside:
                raise ValueError(f"{url} is not a file of the report")
            if inside and parts.path.endswith(".css"):  # from @import
                css = source_of(Path(url2pathname(parts.path))).encode()
                return library().urls.URLFetcherResponse(url, css, {"Content-Type": "text/css; charset=utf-8"})
            return super().fetch(url, headers)

    return Confined()
