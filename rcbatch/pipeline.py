"""The stages of a run, in order."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from rcbatch.engine import balance, coverage, inventory, linearity, runner, summary
from rcbatch.engine.labels import Labelled
from rcbatch.engine.memory import release
from rcbatch.engine.workers import Workers
from rcbatch.locale import _
from rcbatch.locale.wording import listed
from rcbatch.model.project import Project
from rcbatch.report import FILES, render_all
from rcbatch.results import Results, ci
from rcbatch.results.folder import replacing
from rcbatch.results.lazy import Tables
from rcbatch.results.manifest import run_fields, write_manifest
from rcbatch.results.tables import write_tables


def check(project: Project, workers: Workers) -> Results:
    outcomes = {}
    if project.studies:
        from rcbatch.studies import run_studies

        outcomes = run_studies(project, workers.progress)
    release(len(project.loads))
    columns, said, domains = runner.run_checks(project, workers)
    verdicts = summary.verdicts(project, columns, said)
    tables: dict[str, Any] = {"summary": summary.summary(project, verdicts)}
    tables |= {name: Labelled(project, found) for name, found in columns.items()} | {"domains": domains}
    tables["coverage"] = partial(coverage.coverage_table, project, columns, said)
    tables["assumptions"] = partial(coverage.assumptions_table, project, said)
    tables |= {"members": partial(inventory.members, project), "sections": partial(inventory.sections, project)}
    tables["combinations"] = partial(inventory.combinations, project)
    safety = None
    if project.assessment and project.members:
        from rcbatch.assessment import assess

        tables["assessment"], safety = assess(project, columns, said, workers)
    warnings = [*project.warnings, *runner.unanswered(project, said, domains)]
    warnings += balance.wrong_axes(project)
    tables |= linearity.tables(project)
    warnings += linearity.warnings(tables.get("linearity"))
    for name, outcome in outcomes.items():
        tables[f"studies/{name}"] = outcome.table
        tables |= {f"studies/{name}/{part}": table for part, table in outcome.parts.items()}
        warnings += [_("study '{name}': {warning}", name=name, warning=warning) for warning in outcome.warnings]
    return Results(project, Tables(tables), verdicts, columns, tuple(said), outcomes, tuple(warnings), safety)


def unanswered(results: Results) -> list[str]:
    return list(runner.unanswered(results.project, results.said, results["domains"]))


def write(
    results: Results, out: Path, workers: Workers, report: bool, strict: bool, warn: Callable[[str], None]
) -> list[str]:
    """Write the folder. Returns what is missing from it, if anything: the run should then end as an error."""
    missing = unanswered(results) + [
        _("study '{name}' {unfinished}", name=name, unfinished=outcome.unfinished)
        for name, outcome in results.outcomes.items()
        if outcome.unfinished
    ]
    of_report: list[str] = []
    if not report:
        workers.dismiss()
    with replacing(out, warn, results.project.inputs.values()) as folder:
        digests = write_tables(results.tables.to_write(), folder, workers.jobs, results.project.report.csv)
        ci.write_junit(results, folder, strict)
        ci.write_markdown(results, folder)
        missing += _write_reports(results, folder, workers, of_report.append) if report else []
        write_manifest(folder, run_fields(results) | {"warnings": (*results.warnings, *of_report)}, digests)
    for warning in of_report:
        warn(warning)
    return missing


def _write_reports(results: Results, folder: Path, workers: Workers, warn: Callable[[str], None]) -> list[str]:
    """A format that cannot be made does not stop the others. Returns what to say of it."""
    written, faults = [], {}
    for kind, content in render_all(results, workers, warn).items():
        if isinstance(content, str):
            faults[kind] = content
        else:
            (folder / FILES[kind]).write_bytes(content)
            written.append(FILES[kind])
    there = listed([_("the tables"), *written])
    said: list[str] = [
        _("{written} were written, but not {file}: {reason}", written=there, file=FILES[kind], reason=reason)
        for kind, reason in faults.items()
    ]
    if "pdf" in faults and "report.html" in written:
        said.append(_("For a copy on paper, open report.html in a browser and print it, or save it there as a PDF."))
    return said
