"""What the report holds, as blocks in order: a template, and the values that it shows."""

import math
import os
import re
from collections.abc import Iterable, Iterator
from dataclasses import asdict, replace
from datetime import UTC, datetime
from itertools import count
from pathlib import Path
from typing import Any

import pandas as pd
from markupsafe import Markup

from rcbatch.checks import CHECKS
from rcbatch.engine.governing import Details, moment_ratio
from rcbatch.engine.governing import details as described
from rcbatch.engine.mechanisms import WORKED_ONCE
from rcbatch.engine.runner import chosen_checks
from rcbatch.findings.batch import STATUSES
from rcbatch.locale.catalogue import translate
from rcbatch.model.members import Member
from rcbatch.model.project import CHECK_NAMES, Options
from rcbatch.report import assessment_contents, frame_contents, input_contents, selection, study_tables, sum_contents
from rcbatch.report.banner import banner
from rcbatch.report.drawings import shown_utilisation
from rcbatch.report.parts import FEW_SECTIONS, Block
from rcbatch.report.typeset import Typesetter
from rcbatch.results import Results
from rcbatch.results.manifest import versions

_WORST, _MAP_COLUMNS, _ROWS_A_BLOCK = 12, 12, 1000
_SECTION_COST, _STUDY_COST, _ROW_COST = 1500, 700, 8  # in table cells
_RATIO = Markup("M<sub>Ed</sub>/M<sub>Rd</sub>")


def source_date() -> str:
    epoch = os.environ.get("SOURCE_DATE_EPOCH", "")
    return datetime.fromtimestamp(int(epoch), UTC).date().isoformat() if re.fullmatch(r"[0-9]{1,10}", epoch) else ""


def cover(results: Results) -> dict[str, Any]:
    project = results.project
    data = {"date": source_date()} | dict(project.report.data)
    return {"title": project.name, "kind": "calculation", "code": project.code.title, "data": data}


def blocks(results: Results) -> Iterator[Block]:
    project, chapters, detail = results.project, count(1), results.project.report.detail
    shared: dict[str, Any] = {"code": project.code, "options": project.options, "seismic": project.seismic}
    shared |= {"checks": chosen_checks(project) if project.members else []}
    typeset = Typesetter(project.report.language, html=True)
    shared |= {"titles": {name: translate(own.title, typeset.language) or name for name, own in CHECKS.items()}}
    shared["existing"] = any(section.is_existing for section in project.sections)
    shared["layouts"] = {name: _layout(name, project.report.templates) for name in CHECKS}
    shared["layouts"] |= {"summary": "checks/summary.html"}
    shared |= input_contents.shared(project) | {"csv": project.report.csv}

    def block(template: str, cost: int, **values: Any) -> Block:
        return Block(template, shared | values, cost)

    yield from input_contents.premise(project, chapters)
    if project.members:
        yield from assessment_contents.opening(results, chapters, shared)
        yield block(
            "verdict.html", 300 + 2 * min(len(project.members), 500), chapter=next(chapters), **_verdict(results)
        )
        yield from frame_contents.drawings(results, chapters, shared)
    combinations = project.loads.drop_duplicates(["limit_state", "combination"]).groupby("limit_state", sort=False)
    names = {state: rows["combination"].tolist() for state, rows in combinations}
    in_force = {"settings": asdict(project.options), "exceptions": {"curvature_factor": _own_factors(project.members)}}
    sums = sum_contents.listed(project)
    cost = 500 + 10 * len(sums["rows"])
    yield block("basis.html", cost, chapter=next(chapters), combinations=names, sums=sums, **in_force)
    yield from input_contents.inputs(project, chapters, shared)
    listings = selection.listings(results) if project.members else []
    chosen, pageless = selection.sections(results, listings) if detail != "summary" else ([], [])
    sections = [*project.sections, *(section for study in project.studies for section in study.sections.values())]
    if sections:
        concretes = list({(s.concrete.name, s.concrete): s.concrete for s in sections}.values())
        steels = list({(s.steel.name, s.steel): s.steel for s in sections}.values())
        situations = ["persistent", *(state for state in ("seismic", "accidental") if state in names)]
        materials = block(
            "materials.html", 500, chapter=next(chapters), concretes=concretes, steels=steels, situations=situations
        )
        yield replace(materials, ends_part=len(chosen) > FEW_SECTIONS)
    if chosen:
        chapter, domains = next(chapters), dict(list(results["domains"].groupby("section", sort=False)))
        by_section = {name: found for name, found in results.columns.items() if name not in WORKED_ONCE}
        for i, details in enumerate(described(project, by_section, results.tables, chosen), 1):
            rules = {
                name: selection.merged(row | {"lines": typeset.lines(steps)} for row, steps in case.rules)
                for name, case in details.cases.items()
                if case.rules
            }
            lines = {name: typeset.brief(case.steps) for name, case in details.cases.items() if not case.rules}
            cracks = {name: typeset.brief(case.cracks[1]) for name, case in details.cases.items() if case.cracks}
            bent = details.cases.get("bending")
            cuts = {
                key: column.to_numpy() for key, column in domains.get(details.domain, results["domains"][:0]).items()
            }
            yield block(
                "section.html",
                _SECTION_COST,
                chapter=chapter,
                number=i,
                details=details,
                cuts=cuts,
                rules=rules,
                lines=lines,
                cracks=cracks,
                moment_ratio=float(moment_ratio(bent.row)) if bent else math.nan,
                pageless=pageless,
                facts={name: typeset.facts(CHECKS[name].shown, case.row) for name, case in details.cases.items()},
                options=_options_of(details, project.options),
            )
    if detail != "summary" and project.members:
        yield from frame_contents.worked(results, chapters, shared, typeset)
    if project.members:
        chapter = next(chapters)
        for i, listing in enumerate(listings, 1):
            name, rows = listing.name, listing.rows
            declared = CHECKS[name].shown if name in CHECKS else ()
            columns = [(typeset.heading(own), own.key, own.digits) for own in declared if own.key in rows]
            if name == "bending":
                rows, columns = rows.assign(moment_ratio=moment_ratio(rows)), [*columns, (_RATIO, "moment_ratio", 2)]
            rest = {"shown": len(rows), "rest": listing.rest["status"].value_counts().to_dict()}
            for start in range(0, len(rows), _ROWS_A_BLOCK):
                part = _records(rows[start : start + _ROWS_A_BLOCK])
                part = selection.merged(part) if "rule" in rows else part
                place = {"chapter": chapter, "number": i, "continued": start > 0, "detail": detail} | rest
                yield block("table.html", _ROW_COST * len(part), check=name, rows=part, columns=columns, **place)
        if groups := selection.unlisted(listings):
            yield block("unlisted.html", 300, chapter=chapter, number=len(listings) + 1, groups=groups)
    chapter = next(chapters) if project.studies else 0
    for i, study in enumerate(project.studies, 1):
        outcome = results.outcomes[study.id]
        shown = {"id": study.id, "type": study.type, "sections": [name for name in study.sections if name]}
        printed, cut = study_tables.shown(study.type, outcome)
        tables = [(_records(table), study_tables.decimals(table)) for table in printed]
        stems = [study.id, *(f"{study.id}/{part}" for part in outcome.parts)]
        files = [f"studies/{name}.{'csv' if project.report.csv else 'parquet'}" for name in stems]
        cost, values = max(_STUDY_COST, sum(table.size for table in printed)), {"rest_in": files if cut else []}
        yield block(
            "study.html", cost, chapter=chapter, number=i, study=shown, outcome=outcome, tables=tables, **values
        )
    found: dict[str, Any] = {
        "gaps": _gaps(results),
        "without_data": _without_data(results),
        "warnings": results.warnings,
    }
    found |= {"caveats": results.caveats}
    found["left_out"] = [name for name in CHECK_NAMES if name not in chosen_checks(project)]
    traces = {"versions": versions(), "inputs": dict(project.inputs), "row_counts": project.row_counts}
    yield block("closing.html", 400, chapter=next(chapters), **found, **traces)


def _options_of(details: Details, options: Options) -> Options:
    """Users' templates print c from the options, so these hold that of the slender member."""
    case = details.cases.get("slenderness")
    own = case.member.curvature_factor if case else math.nan
    return options if math.isnan(own) else replace(options, curvature_factor=own)


def _own_factors(members: Iterable[Member]) -> dict[float, list[str]]:
    """The members that have a c of their own, by its value."""
    names: dict[float, list[str]] = {}
    for member in members:
        if not math.isnan(member.curvature_factor):
            names.setdefault(member.curvature_factor, []).append(member.id)
    return names


def _layout(check: str, folder: Path | None) -> str:
    """A user's folder can give a check a template of its own."""
    own = f"checks/{check}.html"
    return own if folder and (folder / own).is_file() else "checks/standard.html"


def _gaps(results: Results) -> list[tuple[str, str, list[str]]]:
    """The check, the reason and the members. Users' templates read it."""
    groups = results.verdicts[results.verdicts["note"] != ""].groupby(["check", "note"], sort=False)
    return [(str(check), str(note), rows["member"].tolist()) for (check, note), rows in groups]


def _without_data(results: Results) -> dict[str, int]:
    """The checks that were left out for want of forces, and the number of members for each."""
    project, done = results.project, results.verdicts["check"].value_counts()
    left = {name: len(project.members) - int(done.get(name, 0)) for name in ("shear", "service")}
    return {name: count for name, count in left.items() if count and project.checks is None}


def _records(table: pd.DataFrame) -> list[dict[Any, Any]]:
    return table.to_dict("records")


def _verdict(results: Results) -> dict[str, Any]:
    summary, verdicts = results["summary"], results.verdicts
    shown = summary.assign(shown=shown_utilisation(summary)).head(len(results.project.members))
    ranked = verdicts[(verdicts["status"] == "fail") | ~verdicts["check"].isin(["detailing", "seismic"])]
    ranked = (ranked if len(ranked) else verdicts).dropna(subset="utilisation")
    worst = ranked.sort_values("utilisation", ascending=False, kind="stable").drop_duplicates("member")
    worst = worst.head(min(max(_WORST, results.counts["fail"]), 3 * _WORST))
    members = results.project.members
    rows = [
        row
        | {"rule": results.rule_of(row["member"], row["check"]), "of": row["section"]}
        | {"storey": members[row["number"]].storey, "status": summary["status"].iloc[row["number"]]}
        for row in _records(worst)
    ]
    mapped = selection.mapped(shown.assign(label=[member.label for member in members]), results.project.report.detail)
    grids = list(_map(mapped, whole=len(mapped) == len(members)))
    return {
        "banner": banner(results),
        "counts": results.counts,
        "by_check": results.by_check,
        "worst": rows,
        "grids": grids,
        "unmapped": len(members) - len(mapped),
        "without_data": _without_data(results),
        "beside_verdict": results.beside_verdict,
        "partial": bool(results.left_out),  # users' templates read it
    }


def _natural(name: str) -> list[Any]:
    return [
        (0, int(part)) if re.fullmatch(r"-?[0-9]+", part) else (1, part)
        for part in re.split(r"(^-[0-9]+|[0-9]+)", name)
        if part
    ]


def _map(members: pd.DataFrame, *, whole: bool = True) -> Iterator[dict[str, Any]]:
    """Storeys by column lines, the top one first. If the storeys share no lines, members are named in turn."""
    rank = members["status"].map(STATUSES.index)
    storeys = sorted(members["storey"].unique(), key=_natural, reverse=True)
    lines = [
        label or re.sub(rf"^{re.escape(storey)}[-_./ ]|[-_./ ]\D?{re.escape(storey)}$", "", name, count=1)
        for name, storey, label in zip(members["member"], members["storey"], members["label"], strict=True)
    ]
    labels = sorted(set(lines), key=_natural)
    if whole and len(storeys) > 1 and len(labels) * len(storeys) <= 1.8 * len(members):
        ordered = members.assign(rank=rank, line=lines).sort_values(["rank", "shown"], na_position="first")
        cells = {(row["storey"], row["line"]): row for row in _records(ordered)}
        size = math.ceil(len(labels) / math.ceil(len(labels) / _MAP_COLUMNS))
        for start in range(0, len(labels), size):
            own = labels[start : start + size]
            rows = [(storey, [cells.get((storey, label)) for label in own]) for storey in storeys]
            yield {"labels": own, "width": size, "rows": [(storey, row) for storey, row in rows if any(row)]}
        return
    groups = {storey: _records(own) for storey, own in members.groupby("storey")}
    size = min(8, max(map(len, groups.values())))
    listed = [(storey, groups[storey][i : i + size]) for storey in storeys for i in range(0, len(groups[storey]), size)]
    yield {"labels": [], "width": size, "rows": listed}
