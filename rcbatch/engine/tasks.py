"""The work on some batches, as a worker process runs it. It needs no pandas, so a worker starts quickly."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rcbatch.checks import CHECKS, FRAME_CHECKS, SECTION_CHECKS
from rcbatch.codes.materials import Situation
from rcbatch.engine.unsolved import answered
from rcbatch.findings.batch import SITUATIONS, Batch, Columns, Group, find_ahead, words
from rcbatch.findings.building import Building
from rcbatch.findings.notes import Note
from rcbatch.mechanics.arrays import Array, Index, Mask
from rcbatch.mechanics.domains import Cut
from rcbatch.mechanics.domains import domains as cuts_of
from rcbatch.mechanics.surface import Surface
from rcbatch.model.project import KN, KNM

Declaration = tuple[str, Note | None, Index, Array | None]
"""The fields of a `coverage.Said`."""


class Solved(NamedTuple):
    tables: dict[str, Columns]
    cuts: dict[Situation, Columns]
    """The section's domains: none if one of them fails."""
    declared: list[Declaration]


OF_WHOLE_MEMBERS = ("slenderness",)
"""They need the rows of a member's other sections too, and give one result for each combination."""


def run(check: str, batch: Batch) -> Columns:
    return answered(CHECKS[check], _batch_for(check, batch))


def _batch_for(check: str, batch: Batch) -> Batch:
    return batch.whole if check in OF_WHOLE_MEMBERS else batch


class Job(NamedTuple):
    batch: Batch
    members: Index
    """The project's numbers of the batch's."""
    situations: Sequence[Situation]
    """Those whose domains are wanted."""


def solve(jobs: Sequence[Job], checks: Sequence[str]) -> list[Solved]:
    """What costs less for several sections at once is found first."""
    stacked = Surface.of_each(job.batch.section.body(situation) for job in jobs for situation in _situations(job))
    # Copies, so that what the checks keep on them ends with the task.
    jobs = [job._replace(batch=replace(job.batch, loads=replace(job.batch.loads), stacked=stacked)) for job in jobs]
    found: list[dict[str, Columns]] = [{} for _job in jobs]
    for name in checks:
        batches = {i: _batch_for(name, job.batch) for i, job in enumerate(jobs) if len(job.members)}
        if (ahead := CHECKS[name].ahead) and len(batches) > 1:
            find_ahead(ahead, list(batches.values()))
        for i, batch in batches.items():
            found[i][name] = _without_steps(answered(CHECKS[name], batch))
    return [
        Solved(tables, cuts, list(_declared(SECTION_CHECKS, job.batch.whole, job.members)))
        for job, tables, cuts in zip(jobs, found, domains(jobs), strict=True)
    ]


def _situations(job: Job) -> list[Situation]:
    counts = np.bincount(job.batch.loads.state, minlength=len(SITUATIONS))
    return [situation for i, situation in enumerate(SITUATIONS) if counts[i] or situation in job.situations]


def solve_frame(building: Building, checks: Sequence[str]) -> Solved:
    """One task, so that the checks share what they find of the members' ends."""
    building = replace(building, loads=replace(building.loads))
    found = {name: _without_steps(answered(CHECKS[name], building)) for name in checks}
    return Solved(found, {}, list(_declared(FRAME_CHECKS, building, np.arange(len(building.members)))))


def _declared(names: Iterable[str], group: Group, members: Index) -> Iterator[Declaration]:
    """Whom each check is due for, and what it says of them, whether it is run or not."""
    for name in names if len(members) else ():
        check = CHECKS[name]
        yield name, None, members[_of_each(check.applies(group), members)], None
        for statement in check.needs(group):
            if np.count_nonzero(statement.members):
                own = _of_each(statement.members, members)
                yield name, statement.note, members[own], None if statement.values is None else statement.values[own]


def _of_each(holds: Mask | bool, members: Index) -> Mask:
    return np.full(len(members), holds)


def domains(jobs: Sequence[Job]) -> list[dict[Situation, Columns]]:
    """A section has none if one of its domains fails."""
    asked = [
        (i, situation, Cut(batch.surface(situation), axis, batch.section.symmetric_in_plane(axis)))
        for i, (batch, _members, situations) in enumerate(jobs)
        for situation in situations
        for axis in filter(batch.section.can_bend, "xy")
    ]
    try:
        cuts = cuts_of([cut for _i, _situation, cut in asked])
    except ArithmeticError:
        return [{}] if len(jobs) == 1 else [domains([job])[0] for job in jobs]
    found: list[dict[Situation, Columns]] = [{} for _job in jobs]
    for (i, situation, cut), line in zip(asked, cuts, strict=True):
        axis, branch = np.full(len(line.N), cut.axis, dtype=object), words(["negative", "positive"], line.positive)
        part = {"axis": axis, "branch": branch, "N": line.N / KN, "M": line.M / KNM, "field": line.field}
        before = found[i].get(situation)
        found[i][situation] = {key: np.concatenate([before[key], part[key]]) for key in part} if before else part
    return found


def _without_steps(columns: Columns) -> Columns:
    return {key: value for key, value in columns.items() if key != "steps"}
