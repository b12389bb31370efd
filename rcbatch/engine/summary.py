"""From the rows of the checks to one verdict for each member and check, and one for each member."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from rcbatch.engine.coverage import Said
from rcbatch.engine.explanation import sections_of
from rcbatch.engine.labels import shown
from rcbatch.engine.runner import chosen_checks
from rcbatch.findings.batch import FAIL, NOT_CHECKED, STATUSES, Columns, severity, status, worst_of
from rcbatch.findings.notes import SEPARATOR, Gap, Notes, spell
from rcbatch.mechanics.arrays import Index
from rcbatch.model.coded import Coded
from rcbatch.model.project import Project
from rcbatch.model.tabular import frame, rows_of

_BLOCK_ROWS = 65_536
_LABELS = ("combination", "station")
_KINDS: dict[str, type] = dict.fromkeys(_LABELS, object) | {"utilisation": float, "clause": object, "number": int}
_KINDS |= {"check": object, "at": int, "rank": int} | dict.fromkeys(("node", "section", "note"), object)


def verdicts(project: Project, columns: Mapping[str, Columns], said: Sequence[Said]) -> pd.DataFrame:
    """A row for each member and check that judged it, or could not.

    `at` is the governing row of the check's table (-1 for none), `number` the member's place in the project, and
    `note` says what could not be checked. `section` is that of the governing row, as is `node` if it is a joint's.
    """
    parts = [_of_check(project, name, found, said) for name, found in columns.items()]
    table = {key: np.concatenate([np.empty(0, kind), *(part[key] for part in parts)]) for key, kind in _KINDS.items()}
    order = np.argsort(table["number"], kind="stable")
    table = {key: column[order] for key, column in table.items()}
    member, state = project.labels["member"].at(table["number"]), Coded.chosen(STATUSES, table["rank"])
    return frame(table | {"member": member, "status": state})


def _of_check(project: Project, name: str, found: Columns, said: Sequence[Said]) -> Columns:
    count = len(project.members)
    pick, rank = _governing(found, count)
    gaps = Notes.none(count)
    for item in said:
        if item.check == name and isinstance(item.note, Gap):
            gaps |= item.note.where(np.isin(np.arange(count), item.members))
    which, notes = gaps.distinct()
    top = {key: column[pick] for key, column in found.items()}
    top = {key: project.labels[key].at(top["row"]).objects() for key in _LABELS} | top

    def by_member(values: Any, otherwise: Any, kind: type) -> Any:
        column: Any = np.full(count, otherwise, dtype=kind)
        column[top["member"]] = values
        return column

    sections = np.array([section.label for section in project.sections], dtype=object)[sections_of(project, name, top)]
    part = {
        **{key: by_member(top[key], "", object) for key in _LABELS},
        "utilisation": by_member(shown(top["utilisation"]), np.nan, float),
        "clause": by_member(top["clause"], "", object),
        "number": np.arange(count),
        "check": np.full(count, name, dtype=object),
        "at": by_member(pick, -1, int),
        "rank": np.maximum(rank, NOT_CHECKED * gaps.gaps),
        "node": by_member(top.get("node", ""), "", object),
        "section": by_member(sections, [member.section.label for member in project.members], object),
        "note": np.array([spell(own) for own in notes], dtype=object)[which],
    }
    judged = (part["at"] >= 0) | gaps.gaps
    return {key: column[judged] for key, column in part.items()}


def _governing(found: Columns, count: int) -> tuple[Index, Index]:
    """The rows that govern their members, and the worst status of each member. In blocks, to spare memory."""

    def among(rows: Index | slice) -> Columns:
        return {key: found[key][rows] for key in ("member", "utilisation", "ratio", "note") if key in found}

    def worst(own: Columns) -> Index:
        return worst_of(own["member"], ~own["note"].reported, *severity(own))

    rank, picks = np.zeros(count, dtype=int), [np.zeros(0, dtype=int)]
    for first in range(0, len(found["row"]), _BLOCK_ROWS):
        block = among(slice(first, first + _BLOCK_ROWS))
        np.maximum.at(rank, block["member"], status(block["utilisation"], block["note"]))
        picks.append(first + worst(block))
    rows = np.concatenate(picks)
    rows = rows[worst(among(rows))]
    return rows[~found["note"][rows].reported], rank


def summary(project: Project, verdicts: pd.DataFrame) -> pd.DataFrame:
    """A member has the worst status of its checks, and the highest utilisation."""
    members = project.members
    number, rank, utilisation = (verdicts[key].to_numpy() for key in ("number", "rank", "utilisation"))
    checks, top, worst = verdicts["check"].to_numpy(), worst_of(number, utilisation), np.zeros(len(members), dtype=int)
    np.maximum.at(worst, number, rank)
    notes: list[list[str]] = [[] for _ in members]
    for i, check, state, note, node in rows_of(verdicts, "number", "check", "rank", "note", "node"):
        notes[i] += [f"{check}: {note}"] if note else []
        if node and state == FAIL:
            notes[i].insert(0, f"{check}: the joint at node {node} fails")

    def governing(key: str) -> Any:
        return verdicts[key].array.take(top)

    table = {
        "member": governing("member"),
        "type": np.array([member.type for member in members], dtype=object),
        "section": governing("section"),
        "storey": np.array([member.storey for member in members], dtype=object),
        **{key: governing(key) for key in ("check", "combination", "station")},
        "utilisation": utilisation[top],
        "status": Coded.chosen(STATUSES, worst),
        "clause": governing("clause"),
        "note": np.array([SEPARATOR.join(own) for own in notes], dtype=object),
    }
    for name in chosen_checks(project):
        own, column = checks == name, np.full(len(members), np.nan)
        column[number[own]] = utilisation[own]
        table[f"utilisation_{name}"] = column
    return _with_unshaped(project, frame(table))


def _with_unshaped(project: Project, table: pd.DataFrame) -> pd.DataFrame:
    """They come last, so that the other rows keep the order of the project's members."""
    if not project.unshaped:
        return table
    blank = {key: np.nan if key.startswith("utilisation") else "" for key in table.columns}
    rows = [
        {**blank, **project.unshaped_as.get(name, {}), "member": name, "status": STATUSES[NOT_CHECKED], "note": reason}
        for name, reason in project.unshaped.items()
    ]
    return pd.concat([table, pd.DataFrame(rows).astype(table.dtypes)], ignore_index=True)
