"""Parts to one PDF: contents, running header, page numbers and bookmarks."""

import io
import math
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from rcbatch.engine.workers import Workers
from rcbatch.model.project import ReportSettings
from rcbatch.report.fonts import restore_letters
from rcbatch.report.parts import Block, Mark, Part, lay_out, prepare
from rcbatch.version import __version__

_PART_COST = 6500
_FIRST_PART_COST = 5000  # a short report is one part, so that no page is left half empty
_HEAD_START = 3000  # the last part goes to the process that first makes the other reports and loads the libraries


def _run(blocks: Iterator[Block]) -> list[Block]:
    """The next blocks, up to one that ends a part."""
    run = []
    for block in blocks:
        run.append(block)
        if block.ends_part:
            break
    return run


def _parts(blocks: list[Block]) -> list[list[Block]]:
    """An even number of parts, about equal but for the last. They do not depend on the number of workers."""
    total, done = sum(block.cost for block in blocks), 0
    if total <= _FIRST_PART_COST:
        return [blocks]
    total += _HEAD_START
    count, parts = 2 * math.ceil(total / (2 * _PART_COST)), dict[int, list[Block]]()
    for block in blocks:
        parts.setdefault(min(int((done + block.cost / 2) * count / total), count - 1), []).append(block)
        done += block.cost
    return list(parts.values())


def assemble(
    cover: Mapping[str, Any],
    blocks: Iterable[Block],
    settings: ReportSettings,
    workers: Workers,
    notes: Mapping[str, str] | None = None,
    warn: Callable[[str], None] = warnings.warn,
    meanwhile: Callable[[], None] | None = None,
) -> bytes:
    """`notes` has the messages behind the tables' notes. `warn` hears of each template that was set aside.

    This process does `meanwhile` while the others begin on the pages.
    """
    laid_out = partial(lay_out, settings=settings, notes=notes or {})
    blocks = iter(blocks)
    first = _parts(_run(blocks))

    def pages_then_the_rest() -> Iterator[Callable[[], Part]]:
        yield from (partial(laid_out, part) for part in first)
        while run := _run(blocks):
            yield from (partial(laid_out, part) for part in _parts(run))
        if meanwhile:
            meanwhile()
        prepare()  # before it takes a part, which another process might finish sooner

    body = workers.run_as_made("Report", pages_then_the_rest(), heavy=len(first) > 1 or first[0][-1].ends_part)
    headings, pages = [], 0
    for part in body:
        headings += [replace(mark, page=mark.page + pages) for mark in part.headings]
        pages += part.pages

    def framing(length: int) -> list[Part]:
        """The cover with the contents, and the headers and footers, were the first so many pages long."""
        entries = [replace(mark, page=mark.page + length + 1) for mark in headings]
        values = {**cover, "logo": settings.logo, "entries": entries, "pages": length + pages}
        tasks = [partial(laid_out, [Block(name, values)]) for name in ("front.html", "stamps.html")]
        return workers.run("Contents", tasks, heavy=len(body) > 1)

    opening, stamps = framing(2)
    if opening.pages != 2:
        opening, stamps = framing(opening.pages)
    headings = [replace(mark, page=mark.page + opening.pages) for mark in headings]
    for fault in {name: text for part in (opening, stamps, *body) for name, text in part.faults.items()}.values():
        warn(fault)
    return _joined([opening, *body], stamps, headings, cover["title"], settings.language)


def _overlay(writer: Any, page: Any, stamp: Any) -> None:
    """The stamp becomes a form that the page draws last. `merge_page` would parse and compress the page again."""
    from pypdf.generic import ArrayObject, DictionaryObject, NameObject, StreamObject

    form, before, after = StreamObject(), StreamObject(), StreamObject()
    name = f"/Stamp{stamp.page_number}"  # the pages of a part share their resources
    form.set_data(stamp["/Contents"].get_data())
    form[NameObject("/Subtype")], form[NameObject("/BBox")] = NameObject("/Form"), stamp.mediabox
    form[NameObject("/Resources")] = stamp.raw_get("/Resources").clone(writer)
    forms = page["/Resources"].setdefault(NameObject("/XObject"), DictionaryObject()).get_object()
    forms[NameObject(name)] = writer._add_object(form.flate_encode())
    before.set_data(b"q\n")
    after.set_data(f"\nQ {name} Do".encode())
    streams = [writer._add_object(before), page.raw_get("/Contents"), writer._add_object(after)]
    page[NameObject("/Contents")] = ArrayObject(streams)


def _joined(parts: list[Part], stamps: Part, headings: list[Mark], title: str, language: str) -> bytes:
    from pypdf import PdfReader, PdfWriter
    from pypdf.annotations import Link
    from pypdf.generic import Fit, NameObject, TextStringObject

    writer = PdfWriter()
    for part in parts:
        writer.append(io.BytesIO(part.pdf), import_outline=False)
        restore_letters(writer.pages[-1])  # the pages of a part share their fonts
    for page, stamp in zip(writer.pages[1:], PdfReader(io.BytesIO(stamps.pdf)).pages[1:], strict=False):
        _overlay(writer, page, stamp)
    width, height = (float(size) for size in writer.pages[0].mediabox.upper_right)
    entries, chapter = {mark.label: mark for mark in parts[0].anchors}, None
    for i, mark in enumerate(headings):
        fit = Fit.xyz(0, height - mark.top + 8)
        item = writer.add_outline_item(
            title=mark.label, page_number=mark.page, parent=None if mark.level == 1 else chapter, fit=fit
        )
        chapter = item if mark.level == 1 else chapter
        if entry := entries.get(f"entry-{i}"):
            area = (50, height - entry.top - 12, width - 50, height - entry.top)
            link = writer.add_annotation(entry.page, Link(rect=area, target_page_index=mark.page, fit=fit))
            link["/Dest"][0] = writer.pages[mark.page].indirect_reference  # type: ignore[index]
    writer.metadata = {"/Title": title, "/Creator": f"rcbatch {__version__}"}
    writer.root_object[NameObject("/Lang")] = TextStringObject(language)
    writer.pdf_header, writer.page_mode = "%PDF-1.7", "/UseOutlines"
    out = io.BytesIO()
    writer.write(out)
    return out.getvalue()
