"""Size the bars and the stirrups of a building, write the project again with them, and check what was written."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from rcbatch.checks import SECTION_CHECKS
from rcbatch.design.building import draft, zoning
from rcbatch.design.building.families import Sizer, reinforced
from rcbatch.design.building.proof import Fault, faults
from rcbatch.design.building.rounds import Designer
from rcbatch.design.building.table import design_rows
from rcbatch.design.rewrite import rewritten
from rcbatch.design.schedule import write_schedule
from rcbatch.design.search import Design, Wishes, lightest
from rcbatch.engine.runner import chosen_checks, unsolved_message
from rcbatch.engine.workers import Workers
from rcbatch.errors import InputError, Problem, RunError
from rcbatch.findings.batch import Batch, Unsolved
from rcbatch.inputs.project.resolve import resolve
from rcbatch.inputs.project.section_schema import BarSpec
from rcbatch.inputs.project.yamlfile import open_project, parse
from rcbatch.inputs.reader import Place, Reader
from rcbatch.locale import _
from rcbatch.locale.wording import some
from rcbatch.model.project import Choices, Project
from rcbatch.model.tabular import of_rows
from rcbatch.results.folder import replacing
from rcbatch.results.manifest import write_manifest
from rcbatch.results.tables import write_tables

BENT = _(
    "beam bars are too thick to end straight in the exterior joints, so the new project says "
    "`exterior_anchorage: bent`; draw them with bends"
)
_REPAIRS = 2


def design_project(path: Path, out: Path, workers: Workers, warn: Callable[[str], None]) -> list[dict[str, Any]]:
    """A row for each section that a member uses. One that cannot be designed keeps its bars."""
    reader = open_project(path)
    project = resolve(reader)
    if not project.members:
        raise InputError(reader.root.problem(_("there is nothing to design; add members with their loads")))
    if (out / "project.yaml").exists() and (out / "project.yaml").samefile(path):
        message = _("the new project would replace this one; choose another --out")
        raise InputError(Problem(str(path), None, "", message))
    for warning in project.warnings:
        warn(warning)
    try:
        designer, ends = _first_draft(reader, project, workers)
        with replacing(out, warn, project.inputs.values()) as folder:
            text, designed, found = _repaired(partial(_text, reader, project, ends, out), designer, out)
            rows = design_rows(designer, designed, found, list(dict.fromkeys(own.name for own in project.sections)))
            (folder / "project.yaml").write_bytes(text.encode())
            write_tables({"design": of_rows(rows)}, folder, 1)
            kept = {name for name, own in designer.designs.items() if own.section and not own.entry}
            write_schedule(designed, folder, [row["section"] for row in rows if row["status"] == "fail"], kept)
            write_manifest(folder, {"project": project.name, "inputs": dict(project.inputs)})
    except Unsolved as unsolved:
        raise RunError(unsolved_message(zoning.zoned(project, {}), unsolved)) from None
    if designer.needs.anchored:
        warn(BENT)
    if project.unshaped:
        warn(_("not designed, since their shapes are not known: {members}", members=some(list(project.unshaped))))
    return rows


def _first_draft(reader: Reader, project: Project, workers: Workers) -> tuple[Designer, dict[str, str]]:
    """Each section for its own forces; and the sections that get end zones, since those need more steel."""
    named = draft.changed(project, draft.named)
    ends = zoning.end_sections(named, _section_entries(reader))
    designer = Designer(zoning.zoned(named, ends), _sizers(reader, project, ends), workers)
    designer.size(designer.batches)
    done = reinforced(designer.designs)
    paying = {
        name: end for name, end in ends.items() if name in done and end in done and done[end].A_s > done[name].A_s
    }
    if paying != ends:
        known, uniform = designer.designs, set(ends) - set(paying)
        designer = Designer(zoning.zoned(named, paying), designer.sizers, workers)
        designer.designs = {name: known[name] for name in designer.batches if name not in uniform}
        designer.size(uniform)
    return designer, paying


def _repaired(write: Callable[[Designer], str], designer: Designer, out: Path) -> tuple[str, Project, list[Fault]]:
    """The new project's text, the project that it gives, and what that does not pass."""
    tried: list[set[str]] = []
    while True:
        designer.settle()
        text = write(designer)
        designed = _read_back(text, out)
        found = faults(designed, designer.workers)
        # A section can fail by the bars that a neighbour took after it.
        failing = (fault for fault in found if fault.fails and fault.check in SECTION_CHECKS)
        sized = reinforced(designer.designs).keys()
        again = {name for fault in failing if sized >= set(fault.sections) for name in fault.sections}
        if not again or again in tried or len(tried) == _REPAIRS:
            return text, designed, found
        tried.append(again)
        designer.size(again)


def _text(reader: Reader, project: Project, ends: Mapping[str, str], out: Path, designer: Designer) -> str:
    changes, origin = designer.entries(), {end: name for name, end in ends.items()}
    for name in changes:
        if _needs_steel(reader, project, origin.get(name, name)):
            changes[name] = {"steel": designer.batches[name][0].section.steel.name} | changes[name]
        if name in origin:
            changes[name] = {"like": origin[name]} | changes[name]
    settings = {"seismic": {"exterior_anchorage": "bent"}} if designer.needs.anchored else {}
    return rewritten(reader, changes, out, zones=zoning.zone_entries(project, designer.project), settings=settings)


def _read_back(text: str, out: Path) -> Project:
    """As if it stood in its folder already."""
    reader = Reader(out)
    reader.document, reader.problems = parse("project.yaml", text)
    reader.root = Place("project.yaml", lambda _steps: 0)
    return replace(resolve(reader), studies=())


def _sizers(reader: Reader, project: Project, ends: Mapping[str, str]) -> dict[str, Sizer]:
    checks = [name for name in dict.fromkeys([*chosen_checks(project), "detailing"]) if name in SECTION_CHECKS]
    given, sizers = _section_entries(reader), dict[str, Sizer]()
    for name in dict.fromkeys(name for member in project.members for name in draft.names_of(member)):
        bars = [BarSpec.model_validate(entry).model_dump(exclude_none=True) for entry in given[name].get("bars") or []]
        sizers[name] = partial(_sized, bars, checks, project.choices)
    return sizers | {end: sizers[name] for name, end in ends.items()}


def _sized(
    bars: list[dict[str, Any]], checks: list[str], choices: Choices, batches: Sequence[Batch], wishes: Wishes
) -> Design:
    return lightest(batches, bars, checks, choices, wishes)


def _section_entries(reader: Reader) -> dict[str, Any]:
    return {key.strip(): data for key, data in (reader.sections or reader.document["sections"]).items()}


def _needs_steel(reader: Reader, project: Project, name: str) -> bool:
    """A model names no steel for a section that it gives no bars."""
    if name not in reader.sections or "steel" in reader.sections[name]:
        return False
    return not (reader.document.get("steel") or project.code.materials.default_steel)
