"""What `run` finds for one member or one node, without checking the rest of the building."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from rcbatch.assessment import assess
from rcbatch.codes.formula import Step
from rcbatch.engine import runner, summary
from rcbatch.engine.coverage import Said
from rcbatch.engine.explanation import explain
from rcbatch.engine.labels import Labelled
from rcbatch.engine.service_limits import governing_limits
from rcbatch.engine.workers import Workers
from rcbatch.findings.batch import NOT_CHECKED, STATUSES, Columns, severity, status, worst_of
from rcbatch.findings.notes import Gap, Note, in_order
from rcbatch.mechanics.arrays import Index, Mask
from rcbatch.model.project import Project

Row = dict[str, Any]
_APART = ("direction", "axis")
_BY_END = ("capacity", "rotation")


@dataclass(frozen=True)
class Worked:
    row: Row
    """As in the check's table."""
    load: int
    """In the project's loads, or -1."""
    steps: Sequence[Step]
    notes: Sequence[Note]


@dataclass(frozen=True)
class Dossier:
    status: str
    """Empty for a node that no rule judges."""
    verdicts: Sequence[Row]
    """Of each check, whichever were asked for."""
    cases: dict[str, list[Worked]]
    said: Sequence[Said]
    safety: Sequence[Row] = ()
    """Rows of `assessment`, with each note as a message."""


def of_member(project: Project, number: int, checks: Collection[str], combination: str | None) -> Dossier:
    """`checks` and `combination` choose the cases that are worked, and have no say in the verdict."""
    only = np.array([number])
    columns, said = _checked(project, only)
    verdicts = summary.verdicts(project, columns, said)
    rows: list[Any] = verdicts.to_dict("records")
    cases = _cases(project, {name: columns[name] for name in columns if name in checks}, combination)
    return Dossier(STATUSES[verdicts["rank"].max()], rows, cases, said, _safety(project, only, columns, said))


def of_node(project: Project, node: str, combination: str | None) -> Dossier:
    """A joint answers through the column below it, and a base through the column that stands on it."""
    spans = [span for span in project.frame.spans if span.is_column]
    below, above = ([span.members[-1] for span in spans if span.ends[k].node == node] for k in (1, 0))
    only = np.unique(np.array(below or above, dtype=int))
    if not len(only):
        return Dossier("", [], {}, [])
    columns, said = _checked(project, only)
    said = [item for item in said if item.check == "joints"]
    safety = [row for row in _safety(project, only, columns, said) if below and row["mechanism"] == "joint"]
    if "joints" not in columns:
        return Dossier("", [], {}, said, safety)
    found = columns["joints"]
    here = found["node"] == node
    notes = found["note"]
    elsewhere = {note for note in notes.masks if notes.has(note).any() and not notes.has(note)[here].any()}
    said = [item for item in said if item.note not in elsewhere and (below or item.note in notes.masks)]
    ranks = status(found["utilisation"], notes)[here].tolist()
    ranks += [NOT_CHECKED for item in said if isinstance(item.note, Gap)]
    cases = _cases(project, {"joints": found}, combination, here)
    return Dossier(STATUSES[max(ranks)] if ranks else "", [], cases, said, safety)


def _checked(project: Project, only: Index) -> tuple[dict[str, Columns], list[Said]]:
    columns, said, _domains = runner.run_checks(project, Workers(), only)
    own = {name: _among(found, np.isin(found["member"], only)) for name, found in columns.items()}
    return own, list(_said_of(said, only))


def _among(found: Columns, rows: Mask | Index) -> Columns:
    return {key: column[rows] for key, column in found.items()}


def _said_of(said: Sequence[Said], only: Index) -> Iterator[Said]:
    for item in said:
        if (own := np.isin(item.members, only)).any():
            yield replace(item, members=item.members[own], values=None if item.values is None else item.values[own])


def _safety(project: Project, only: Index, columns: dict[str, Columns], said: Sequence[Said]) -> list[Row]:
    if not project.assessment:
        return []
    table, safety = assess(project, columns, said, Workers(), only)
    own = np.flatnonzero(table["member"].isin([project.members[i].id for i in only]))
    rows: list[Any] = table.iloc[own].to_dict("records")
    return [row | {"note": safety.notes[i]} for i, row in zip(own, rows, strict=True)]


def _cases(
    project: Project, columns: dict[str, Columns], combination: str | None, among: Mask | bool = True
) -> dict[str, list[Worked]]:
    loads, cases = runner.all_loads(project), {}
    for name, found in columns.items():
        table = Labelled(project, found)()
        asked = np.ones(len(table), dtype=bool) & among
        if combination is not None:
            asked &= (table["combination"] == combination).to_numpy()
        rows = np.flatnonzero(asked)
        if "rule" not in found and len(rows):
            keys = [*_APART, *["station"] * (name in _BY_END), *["limit_state"] * (name == "service")]
            group = table.iloc[rows].assign(whole=0).groupby(["whole", *table.filter(keys)], sort=False).ngroup()
            rows = rows[_governing(_among(found, rows), group.to_numpy())]
        steps, (which, notes) = explain(project, name, found, rows, loads), found["note"].distinct()
        records: list[Any] = table.iloc[rows].to_dict("records")
        cases[name] = [
            Worked(record, int(found["row"][i]), steps[i], in_order(notes[which[i]]))
            for i, record in zip(rows.tolist(), records, strict=True)
        ]
    return cases


def _governing(found: Columns, group: Index) -> Index:
    """In each group the worst row, the worst against each service limit, and the worst that is not checked."""
    picks = [worst_of(group, ~found["note"].reported, *severity(found))]
    if "w_max" in found:
        limits = governing_limits(found, np.arange(len(group)), group)
        picks.append(np.array([limit.at for limit in limits if limit.share > 0], dtype=int))
    unknown = status(found["utilisation"], found["note"]) == NOT_CHECKED
    pick = worst_of(group, unknown, *severity(found))
    rows = np.unique(np.concatenate([*picks, pick[unknown[pick]]]))
    return np.asarray(rows[np.argsort(-severity(found)[0][rows], kind="stable")])
