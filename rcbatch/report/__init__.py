"""The reports: a PDF, a web page and a workbook. They show Results, and compute no resistance.

Each imports its own libraries, so that a run pays only for the formats that it asks for.
"""

from __future__ import annotations

import warnings
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from rcbatch.engine.workers import Workers
from rcbatch.errors import RunError

if TYPE_CHECKING:
    from rcbatch.results import Results

FILES = {"xlsx": "results.xlsx", "html": "report.html", "pdf": "report.pdf"}


def render(
    results: Results,
    workers: Workers,
    warn: Callable[[str], None] = warnings.warn,
    meanwhile: Callable[[], None] | None = None,
) -> bytes:
    """The PDF. Raises RunError without Pango. `warn` hears of each of the user's templates that cannot be used."""
    from rcbatch.report.contents import blocks, cover
    from rcbatch.report.document import assemble
    from rcbatch.report.notes import messages_of

    settings = results.project.report
    return assemble(cover(results), blocks(results), settings, workers, messages_of(results), warn, meanwhile)


def render_all(results: Results, workers: Workers, warn: Callable[[str], None]) -> dict[str, bytes | str]:
    """Each format that the project asks for, or the reason why it cannot be made. One does not stop the others."""
    kinds, made = [kind for kind in FILES if kind in results.project.report.formats], dict[str, bytes | str]()

    def attempt(kind: str, make: Callable[[], bytes]) -> None:
        try:
            made[kind] = make()
        except (RunError, ArithmeticError) as error:
            made[kind] = str(error)

    def others(helpers: Workers) -> None:
        for kind in kinds:
            if kind != "pdf" and kind not in made:
                attempt(kind, partial(render_as, kind, results, helpers, warn))

    if "pdf" in kinds:
        spare = workers if workers.jobs > 2 else Workers()  # a single helper is busy with the pages
        attempt("pdf", partial(render, results, workers, warn, partial(others, spare)))
    others(workers)
    return {kind: made[kind] for kind in kinds}


def render_as(kind: str, results: Results, workers: Workers, warn: Callable[[str], None]) -> bytes:
    """`kind` is a key of FILES."""
    if kind == "xlsx":
        from rcbatch.report import workbook

        return workbook.render(results)
    if kind == "html":
        from rcbatch.report import web

        return web.render(results, workers)
    return render(results, workers, warn)
