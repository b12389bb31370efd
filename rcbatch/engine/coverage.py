"""What was run on each member, what was not and why, and what was assumed."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from rcbatch.codes.national import SETTABLE
from rcbatch.findings.batch import Columns
from rcbatch.findings.notes import NO_LOADS, Assumed, Gap, LeftOut, Note, Notes, Remark, in_order, spell
from rcbatch.locale import _
from rcbatch.mechanics.arrays import Array, Index
from rcbatch.model.combinations import SET_ASIDE
from rcbatch.model.members import Assumption
from rcbatch.model.project import CHECK_NAMES, Project

SWITCHED_OFF = LeftOut(_("switched off by `checks`"))
NO_RESULT = Gap(_("the check applies, but gave no result"))
NO_CHECK = Gap(_("none of the chosen `checks` applies to this member"))
ENDS_ONLY = LeftOut(
    _("the table has end forces only: add the span's forces for each limit state, at a station such as `mid`"),
    "span_moment",
)


@dataclass(frozen=True)
class Said:
    """One note of one check, and the project's members that have it. A `note` of None says that the check is due."""

    check: str
    note: Note | None
    members: Index
    values: Array | None = None

    @property
    def subject(self) -> str:
        return (isinstance(self.note, LeftOut) and self.note.subject) or self.check


def gather(project: Project, columns: Mapping[str, Columns], declared: Sequence[Said]) -> list[Said]:
    """Everything that bears on coverage or is assumed, from the checks' declarations and from their rows."""
    everyone, found = np.arange(len(project.members)), list[Said]()
    # Rows that were set aside are gone, so a member with none left may have had some.
    set_aside = any(combination.limit_state == SET_ASIDE for combination in project.combinations)
    unloaded = everyone[:0] if set_aside else np.setdiff1d(everyone, _each_once(project.loads["member"].to_numpy()))
    for name in CHECK_NAMES:
        own = [said for said in declared if said.check == name]
        due = _members(said for said in own if said.note is None)
        if name not in columns:
            found += _switched_off(name, own)
            continue
        member, notes = columns[name]["member"], columns[name]["note"]
        own = [_as_asked(said, project.checks is not None) for said in own if said.note]
        own += [Said(name, n, _each_once(member[notes.has(n)])) for n in notes.masks if not isinstance(n, Remark)]
        explained = _members(s for s in own if isinstance(s.note, Gap | LeftOut) and s.subject == name)
        rowless = np.setdiff1d(everyone, _each_once(member))
        own.append(Said(name, NO_RESULT, np.setdiff1d(np.intersect1d(due, rowless), explained)))
        found += _with_no_loads(own, np.intersect1d(rowless, unloaded))
    judged = [*map(_judged, columns.values())] + [s.members for s in found if isinstance(s.note, Gap)]
    if project.members:
        found.append(Said(next(iter(columns)), NO_CHECK, np.setdiff1d(everyone, np.concatenate(judged))))
    found += [*_national_values(project, everyone), *_from_model(project)]
    found.append(Said("bending", ENDS_ONLY, np.array(project.ends_only, dtype=int)))
    stated = project.stated_options
    return _merged(s for s in found if not (isinstance(s.note, Assumed) and s.note.key in stated))


def _judged(table: Columns) -> Index:
    reported = table["note"].reported
    return _each_once(table["member"][~reported] if reported.any() else table["member"])


def _each_once(members: Index) -> Index:
    return np.flatnonzero(np.bincount(members))


def _national_values(project: Project, everyone: Index) -> Iterator[Said]:
    """They are stated, but whoever signs must see that the code's own values were not used."""
    reason = _("set by the project in place of the value of {code}", code=project.code.title)
    for name, value in project.national_values.items():
        yield Said(SETTABLE[name].subject, Assumed(reason, f"national_values.{name}", f"{value:.6g}"), everyone)


def _from_model(project: Project) -> Iterator[Said]:
    members: dict[Assumption, list[int]] = {}
    for i, member in enumerate(project.members):
        for own in member.assumed:
            members.setdefault(own, []).append(i)
    return (Said(CHECK_NAMES[0], Assumed(a.reason, a.key, a.value), np.array(own)) for a, own in members.items())


def _members(items: Iterable[Said]) -> Index:
    return _each_once(np.concatenate([np.zeros(0, dtype=int), *(said.members for said in items)]))


def _switched_off(check: str, declared: Sequence[Said]) -> Iterator[Said]:
    """Wherever the check would have judged or objected, and with it the other subjects that it speaks for."""
    yield Said(check, SWITCHED_OFF, _members(s for s in declared if s.note is None or isinstance(s.note, Gap)))
    for said in declared:
        if said.subject != check:
            yield Said(check, LeftOut(SWITCHED_OFF.text, said.subject), said.members)


def _as_asked(said: Said, asked: bool) -> Said:
    """A check that the project names is not left out for want of data: it is not checked."""
    whole = isinstance(said.note, LeftOut) and not said.note.subject
    return Said(said.check, Gap(said.note.text), said.members) if said.note and asked and whole else said


def _with_no_loads(items: Iterable[Said], unloaded: Index) -> Iterator[Said]:
    """A member with no loads at all is told so once, not of each kind of load in turn."""
    for said in items:
        if isinstance(said.note, Gap):
            yield Said(said.check, NO_LOADS, np.intersect1d(said.members, unloaded))
            yield Said(said.check, said.note, np.setdiff1d(said.members, unloaded))
        else:
            yield said


def _merged(items: Iterable[Said]) -> list[Said]:
    groups: dict[tuple[str, Note], list[Said]] = {}
    for said in items:
        if said.note and len(said.members):
            groups.setdefault((said.check, said.note), []).append(said)
    order = {note: i for i, note in enumerate(in_order({note for _check, note in groups}))}
    merged = []
    for check, note in sorted(groups, key=lambda key: (CHECK_NAMES.index(key[0]), order[key[1]])):
        parts = sorted(groups[check, note], key=lambda part: part.values is None)
        members, first = np.unique(np.concatenate([part.members for part in parts]), return_index=True)
        values = [np.full(len(p.members), np.nan) if p.values is None else p.values for p in parts]
        merged.append(Said(check, note, members, None if parts[0].values is None else np.concatenate(values)[first]))
    return merged


def coverage_table(project: Project, columns: Mapping[str, Columns], said: Sequence[Said]) -> pd.DataFrame:
    """A row for each member and each check that applies to it."""
    everyone = np.arange(len(project.members))
    notes = dict.fromkeys((*CHECK_NAMES, *(item.subject for item in said)), Notes.none(len(everyone)))
    for item in said:
        if isinstance(item.note, Gap | LeftOut):
            notes[item.subject] |= item.note.where(np.isin(everyone, item.members))
    rows: list[tuple[int, str, str, str]] = []
    for subject, own in notes.items():
        which, sets = own.distinct()
        due = own.has(*own.masks)
        if subject in columns:
            due[_judged(columns[subject])] = True
        spelt = [(subject, _state(found), spell(found)) for found in sets]
        rows += [(i, *spelt[k]) for i, k in zip(everyone[due].tolist(), which[due].tolist(), strict=True)]
    named = [(project.members[i].id, *rest) for i, *rest in sorted(rows, key=lambda row: row[0])]
    named += [(member, "all", "left_out", why) for member, why in project.passed_over.items()]
    named += [(member, "all", "not_checked", why) for member, why in project.unshaped.items()]
    return pd.DataFrame(named, columns=["member", "check", "state", "reason"]).astype("str")


def _state(notes: Sequence[Note]) -> str:
    return "not_checked" if any(isinstance(note, Gap) for note in notes) else "left_out" if notes else "done"


def assumptions_table(project: Project, said: Sequence[Said]) -> pd.DataFrame:
    found: dict[tuple[int, str, str, str], None] = {}
    for item in said:
        if isinstance(note := item.note, Assumed):
            numbers = np.full(len(item.members), np.nan) if item.values is None else item.values
            values = [note.value if math.isnan(v) else f"{v:.6g}" for v in numbers.tolist()]
            found |= {(i, note.key, v, note.text): None for i, v in zip(item.members.tolist(), values, strict=True)}
    rows = [(project.members[i].id, *rest) for i, *rest in sorted(found, key=lambda row: row[0])]
    return pd.DataFrame(rows, columns=["member", "key", "value", "reason"]).astype("str")
