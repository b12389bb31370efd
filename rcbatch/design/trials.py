"""Try reinforcement against the members of a section, as cheaply as its failure allows."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from rcbatch.checks import CHECKS, SECTION_CHECKS, seismic
from rcbatch.checks.seismic import ductility
from rcbatch.checks.seismic.zone import Zone
from rcbatch.findings import rules
from rcbatch.findings.batch import FAIL, Batch, Columns, Loads, status, worst_of
from rcbatch.findings.notes import Gap, Note
from rcbatch.mechanics.arrays import Array, Mask
from rcbatch.model.geometry import Shape
from rcbatch.model.sections import Section


def _confinement(batch: Batch) -> Columns:
    """Ductility by the code's formula wherever the shape has one, which spares an analysis of each candidate."""
    zone = Zone.of(batch.whole)
    if zone is None or zone.is_wall or math.isnan(zone.demand.value):
        return rules.columns([])
    binding = replace(zone, limits=replace(zone.limits, by_rules_alone=True))
    return rules.columns(ductility.rules(binding, seismic.at_base(batch) & batch.having(zone.loads)))


STEPS: dict[str, Callable[[Batch], Columns]] = {name: CHECKS[name].run for name in SECTION_CHECKS}
STEPS |= {"seismic layout": seismic.check_layout, "seismic confinement": _confinement}
STRENGTH = ("bending", "slenderness", "service")
"""The stirrups have no part in these."""
_BY_COMBINATION = ("bending", "slenderness", "shear", "torsion")
"""A verdict of any other check can rest on every row of its member."""
_WITNESSES = 3
_FEW_ROWS = 150
"""A check of so many takes about as long as one of its witnesses."""


@dataclass(frozen=True)
class Shortfall:
    check: str
    rule: str = ""
    member: str = ""
    utilisation: float = math.nan
    sign: float = 0.0
    """Of the moment Mx, if one row is at fault."""
    gap: Note | None = None
    """It does not fail, but cannot be shown to pass."""
    of_stirrups: bool = False
    """The strongest stirrups of these bars fall short of a demand of the frame."""

    @property
    def name(self) -> str:
        return f"{self.check} {self.rule}".strip()

    @property
    def excess(self) -> float:
        """The utilisation, where that measures how much is lacking."""
        return self.utilisation if 1 < self.utilisation < math.inf else 1.0


_Outcome = tuple[list[Shortfall], set[Note]]
"""The failures, and the notes of what could not be checked."""


@dataclass(frozen=True)
class _Witnesses:
    """Members and cases of a batch, and a batch of those alone."""

    members: frozenset[int]
    cases: frozenset[int]
    batch: Batch


class Trials:
    """The members that fare worst in a check become its witnesses, and candidates are tried on those alone.

    A gap counts as a failure, unless it remains with the heaviest reinforcement, `ample`.
    """

    def __init__(self, batches: Sequence[Batch]) -> None:
        self.batches = batches
        self.ample: Section | None = None
        self._witnesses: dict[tuple[int, str], _Witnesses] = {}
        self._known: dict[tuple[object, ...], list[Shortfall]] = {}
        self._lasting: dict[tuple[int, str, Shape], set[tuple[str, Note]]] = {}
        self._disproved: dict[tuple[object, ...], list[Shortfall]] = {}
        self._on_everyone: dict[tuple[object, ...], _Outcome] = {}

    def on_witnesses(self, section: Section, step: str) -> list[Shortfall]:
        key = self._key(section, step)
        if key not in self._known:
            self._known[key] = [short for i in range(len(self.batches)) for short in self._try(i, section, step)[0]]
        return self._disproved.get(key) or self._known[key]

    def on_all(self, section: Section, steps: Sequence[str]) -> _Outcome:
        """With the failures of the first step that has any."""
        gaps = set[Note]()
        for step in steps:
            for i in range(len(self.batches)):
                found, own = self._try(i, section, step, everyone=True)
                if found:
                    self._known.clear()
                    self._disproved[self._key(section, step)] = found
                    return found, gaps
                gaps |= own
        return [], gaps

    def disproved(self, section: Section, step: str) -> list[Shortfall]:
        return self._disproved.get(self._key(section, step), [])

    def accept_gaps(self) -> None:
        self.ample, self._known, self._disproved, self._on_everyone = None, {}, {}, {}

    @staticmethod
    def _key(section: Section, step: str) -> tuple[object, ...]:
        return step, section.shape, section.bars, None if step in STRENGTH else section.stirrups

    def _is_large(self, i: int) -> bool:
        return len(self.batches[i].whole.loads) > _FEW_ROWS

    def _try(self, i: int, section: Section, step: str, everyone: bool = False) -> _Outcome:
        """A small batch is always tried whole, so the winner has been proved on it already."""
        if self._is_large(i):
            return self._run(i, section, step, everyone)
        if (key := (i, *self._key(section, step))) not in self._on_everyone:
            self._on_everyone[key] = self._run(i, section, step, everyone=True)
        return self._on_everyone[key]

    def _run(self, i: int, section: Section, step: str, everyone: bool) -> _Outcome:
        few = None if everyone else self._witnesses.get((i, step))
        batch = _with(few.batch if few else self.batches[i], section, step)
        columns = STEPS[step](batch)
        member, u = columns["member"], columns["utilisation"]
        failing = status(u, columns["note"]) == FAIL
        found = [_shortfall(batch, step, columns, row) for row in _worst_by_rule(columns, failing)]
        gaps = [] if found else list(_gaps(batch, step, columns))
        open_ = [gap for gap in gaps if self.ample and (batch.members[gap[0]].id, gap[1]) not in self._stays(i, step)]
        for m, note, row in open_[:1]:
            short = _shortfall(batch, step, columns, row) if row >= 0 else Shortfall(step, member=batch.members[m].id)
            found.append(replace(short, gap=note, utilisation=math.nan))
        if self._is_large(i) and not few and (found or not everyone):
            worst = worst_of(member, failing, u)
            worst = worst[np.argsort(-np.nan_to_num(u[worst]), kind="stable")[:_WITNESSES]]
            rows = [*worst.tolist(), *_worst_by_rule(columns, failing), *(gap[2] for gap in open_[:1] if gap[2] >= 0)]
            members = {*member[rows].tolist(), *(gap[0] for gap in open_[:1])} or {0}
            self._add_witnesses(i, step, members, columns["row"][rows])
        return found, {note for _member, note, _row in gaps}

    def _stays(self, i: int, step: str) -> set[tuple[str, Note]]:
        """The gaps that no reinforcement closes."""
        assert self.ample
        if (key := (i, step, self.ample.shape)) not in self._lasting:
            batch = _with(self.batches[i], self.ample, step)
            self._lasting[key] = {
                (batch.members[m].id, note) for m, note, _row in _gaps(batch, step, STEPS[step](batch))
            }
        return self._lasting[key]

    def _add_witnesses(self, i: int, step: str, members: set[int], rows: Array) -> None:
        batch = self.batches[i]
        every = batch.whole.loads
        cases = set(every.case[np.isin(every.row, rows)].tolist())
        if known := self._witnesses.get((i, step)):
            members, cases = members | known.members, cases | known.cases
        own = sorted(members)

        def kept(loads: Loads) -> Loads:
            wanted = np.isin(loads.case, list(cases)) if step in _BY_COMBINATION else np.isin(loads.member, own)
            return replace(loads[wanted], member=np.searchsorted(own, loads.member[wanted]))

        share = batch.share and replace(batch.share, stretches=batch.share.stretches[own], loads=kept(every))
        few = replace(batch, members=tuple(batch.members[m] for m in own), loads=kept(batch.loads), share=share)
        self._witnesses[i, step] = _Witnesses(frozenset(members), frozenset(cases), few)


def _with(batch: Batch, section: Section, step: str) -> Batch:
    """Each batch keeps its materials."""
    own = replace(batch.section, shape=section.shape, bars=section.bars, stirrups=section.stirrups, bars_unknown=False)
    return replace(batch.whole if step == "slenderness" else batch, section=own)


def _worst_by_rule(columns: Columns, failing: Mask) -> list[int]:
    rows = np.flatnonzero(failing)
    names = columns["rule"][rows].astype(str) if "rule" in columns else np.zeros(len(rows))
    return [int(row) for row in rows[worst_of(np.unique(names, return_inverse=True)[1], columns["utilisation"][rows])]]


def _shortfall(batch: Batch, step: str, columns: Columns, row: int) -> Shortfall:
    sign = float(np.sign(batch.loads.Mx[batch.loads.row == columns["row"][row]].sum()))
    rule, member = columns["rule"][row] if "rule" in columns else "", batch.members[columns["member"][row]]
    return Shortfall(step.split()[0], rule, member.id, float(columns["utilisation"][row]), sign)


def _gaps(batch: Batch, step: str, columns: Columns) -> Iterator[tuple[int, Note, int]]:
    """The member, the note and a row of the table, or -1."""
    for note, mask in columns["note"].masks.items():
        if isinstance(note, Gap):
            rows = np.flatnonzero(mask)
            members, first = np.unique(columns["member"][rows], return_index=True)
            yield from ((m, note, row) for m, row in zip(members.tolist(), rows[first].tolist(), strict=True))
    for said in CHECKS[step].needs(batch) if step == "service" else ():
        if isinstance(said.note, Gap):
            members = np.flatnonzero(np.broadcast_to(said.members, len(batch.members)))
            yield from ((m, said.note, -1) for m in members.tolist())
