"""rcbatch run"""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from rcbatch.cli import console, understood
from rcbatch.cli.common import FAILED, Jobs, ProjectFile, exit_codes
from rcbatch.cli.language import spoken
from rcbatch.errors import RunError
from rcbatch.locale import _, joined

_SHORT_FILE = 1000  # bytes


def run(
    project: ProjectFile,
    out: Annotated[
        Path | None, typer.Option(help=spoken(_("Folder for the results. Default: outputs/<file stem>.")))
    ] = None,
    no_report: Annotated[
        bool, typer.Option("--no-report", help=spoken(_("Write the tables, but no PDF, web page or workbook.")))
    ] = False,
    no_csv: Annotated[bool, typer.Option("--no-csv", help=spoken(_("Write the tables as Parquet only.")))] = False,
    strict: Annotated[
        bool, typer.Option("--strict", help=spoken(_("Exit 1 also when something is not checked.")))
    ] = False,
    jobs: Jobs = None,
) -> None:
    with exit_codes():
        from rcbatch.engine.workers import Workers, default_jobs

        out = out or Path("outputs") / project.stem
        with console.progress() as progress, Workers(jobs or default_jobs(), progress) as workers:
            from rcbatch.report.parts import FEW_SECTIONS, prepare

            if not no_report and _is_long(project):  # the PDF's libraries take as long to load as the checks to run
                workers.start(prepare)
            from rcbatch.inputs.project.yamlfile import looks_large, open_project

            reader = open_project(project)
            if looks_large(reader):
                workers.start()
            from rcbatch import pipeline
            from rcbatch.inputs.project.resolve import resolve

            read = resolve(reader)
            del reader  # it holds the cells of every table
            if not no_report and "pdf" in read.report.formats and len(read.sections) > FEW_SECTIONS:
                workers.start(partial(prepare, read.report))
            results = pipeline.check(replace(read, report=replace(read.report, csv=False)) if no_csv else read, workers)
            missing = pipeline.write(results, out, workers, not no_report, strict, console.warn)
        understood.show_briefly(results.project)
        console.summary(results)
        console.say(_("Results are in {folder}", folder=out))
        if missing:
            raise RunError(joined("\n", missing))
        missed = results.safety and results.safety.fails(strict)
        raise typer.Exit(
            FAILED if missed or results.counts["fail"] or (strict and results.counts["not_checked"]) else 0
        )


def _is_long(project: Path) -> bool:
    """A guess, before the file is read, that it has more than a few sections."""
    with suppress(OSError, ValueError):
        return project.stat().st_size > _SHORT_FILE
    return False
