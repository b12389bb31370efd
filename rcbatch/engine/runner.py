"""Run the checks over a project: split it into batches, and join their columns."""

from collections import deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from rcbatch.checks import CHECKS, FRAME_CHECKS, SECTION_CHECKS
from rcbatch.codes.formula import SCALES
from rcbatch.codes.materials import Situation
from rcbatch.engine import tasks, unreinforced, zones
from rcbatch.engine.coverage import Said, gather
from rcbatch.engine.memory import MANY_ROWS
from rcbatch.engine.split_columns import whole_spans
from rcbatch.engine.unsolved import NO_ANSWER, joined
from rcbatch.engine.workers import Workers
from rcbatch.findings.batch import SITUATIONS, Batch, Columns, Loads, Share, Unsolved
from rcbatch.findings.building import Building
from rcbatch.locale import _
from rcbatch.mechanics.arrays import Array, Index, Mask
from rcbatch.model.coded import Coded, numbered
from rcbatch.model.project import FORCES, GRAVITY, KN, KNM, LIMIT_STATES, MID_SHEARS, ROTATIONS, Project
from rcbatch.model.sections import Section
from rcbatch.model.stretches import locate, sections_along
from rcbatch.model.tabular import frame

BATCH_ROWS = 10_000
_FEW_ROWS, _STACKED = 1500, 32  # of a batch that shares its task, and the most batches that do
_WORTH_A_PROCESS = 25_000  # load rows; a section counts for 300


def chosen_checks(project: Project) -> list[str]:
    return [name for name in CHECKS if project.checks is None or name in project.checks]


def all_loads(project: Project) -> Loads:
    table = project.loads
    member, labels = table["member"].to_numpy(), project.labels
    state = np.array([*map(LIMIT_STATES.index, labels["limit_state"].words.to_pylist())], dtype=int)
    state, names = state[labels["limit_state"].codes], labels["combination"]
    case = numbered((member * len(names.words) + names.codes) * len(LIMIT_STATES) + state)
    forces = (_scaled(table[name].to_numpy(), KN if name[0] in "NV" else KNM) for name in FORCES)
    station, position, envelope = labels["station"].codes.astype(int), table["position"], table["envelope"]
    loads = Loads(
        np.arange(len(table)),
        member,
        case,
        station,
        state,
        position.to_numpy(),
        table["along"].to_numpy(),
        table["distance"].to_numpy(),
        envelope.to_numpy(),
        table["doubtful"].to_numpy(),
        *forces,
    )
    if GRAVITY[0] in table:
        loads = replace(loads, gravity=table[list(GRAVITY)].to_numpy() * [KN, KNM, KNM, KN, KN, KNM])
    if any(key in table for key in ROTATIONS):
        loads = replace(loads, rotation=table.reindex(columns=list(ROTATIONS)).to_numpy(dtype=float) * SCALES["mrad"])
    return replace(loads, span=whole_spans(project, loads))


def _scaled(values: Array, factor: float) -> Array:
    """A force that no row gives takes no memory."""
    return np.broadcast_to(np.nan, len(values)) if np.isnan(values).all() else values * factor


def batch_of(project: Project, section: Section, members: Sequence[int], loads: Loads) -> Batch:
    """`members` rise, and `loads` are theirs. Of a member with zones, the batch keeps the rows on this section."""
    local = replace(loads, member=np.searchsorted(members, loads.member))
    own = tuple(project.members[i] for i in members)
    batch = Batch(
        project.code,
        project.options,
        project.seismic,
        own,
        local,
        section,
        checks=project.checks,
        assessment=project.assessment,
    )
    if not any(any(member.zones) for member in own):
        return batch
    stretches = np.array([[other == section for other in sections_along(member)] for member in own])
    within, sure = locate(own, local.member, local.along, local.distance)
    here = np.asarray((within & stretches[local.member]).any(axis=1))
    unplaced = ~sure & (within & ~stretches[local.member]).any(axis=1)
    return replace(batch, loads=local[here], share=Share(stretches, local, local.row[here], local.row[unplaced]))


def building_of(project: Project, loads: Loads, wanted: Index | None = None) -> Building:
    everyone = np.arange(len(project.members))
    mask = np.isin(everyone, everyone if wanted is None else wanted)
    names = project.labels["combination"].codes.astype(int)
    mid = np.broadcast_to(np.nan, (len(names), len(MID_SHEARS)))
    if MID_SHEARS[0] in project.loads:
        mid = project.loads[list(MID_SHEARS)].to_numpy(dtype=float) * KN
    return Building(
        project.code,
        project.options,
        project.seismic,
        project.members,
        loads,
        project.frame,
        mask,
        names,
        mid,
        assessment=project.assessment,
    )


def batches_of(project: Project, loads: Loads, only: Index | None = None) -> Iterator[tuple[Batch, Index]]:
    """Members of equal sections go together. The split does not depend on the number of workers."""
    order = np.argsort(loads.member, kind="stable")
    starts = np.searchsorted(loads.member[order], np.arange(len(project.members) + 1))
    groups: dict[Section, list[int]] = {section: [] for section in project.sections if section.has_design_laws}
    homes = {id(section): group for section, group in groups.items()}  # a section takes long to hash
    for i in range(len(project.members)) if only is None else only.tolist():
        for section in filter(None, sections_along(project.members[i])):
            group = homes[id(section)] if id(section) in homes else groups[section]
            if group[-1:] != [i]:
                group.append(i)
    for section, group in (item for item in groups.items() if item[1] or only is None):
        members = np.array(group, dtype=int)
        part = starts[members + 1] - starts[members]
        part = (np.cumsum(part) - part) // BATCH_ROWS
        for own in np.split(members, np.flatnonzero(np.diff(part)) + 1) if part.any() else [members]:
            rows = np.concatenate([order[:0], *(order[starts[i] : starts[i + 1]] for i in own)])
            yield batch_of(project, section, own.tolist(), loads[rows]), own


def domain_label(section: Section, situation: Situation) -> str:
    """A situation has a domain of its own only when its design strengths differ."""
    own = situation != "persistent" and section.body(situation) != section.body()
    return f"{section.label} ({situation})" if own else section.label


def run_checks(
    project: Project, workers: Workers, only: Index | None = None
) -> tuple[dict[str, Columns], list[Said], pd.DataFrame]:
    """The columns of each check in the order of its table, with the project's member numbers; what the checks
    said of the members; and the domains. With `only`, there are no domains, and the rest holds for those members alone.
    """
    names = chosen_checks(project)
    solved, in_frame, homes = _solve(project, workers, names, only)
    if len(project.loads) >= MANY_ROWS:  # joining is the peak of memory, and they are quick to start again
        workers.dismiss()
    tables, zoned = in_frame.tables, None
    if zones.has_zones(project):
        loads = all_loads(project)
        zoned = loads, locate(project.members, loads.member, loads.along, loads.distance)[1]
    for name in (name for name in names if name in SECTION_CHECKS and project.members):
        parts = [(found.tables.pop(name), home) for found, home in zip(solved, homes, strict=True) if len(home.members)]
        tables[name] = _table(name, parts, zoned)
    tables = {name: tables[name] for name in names if name in tables}
    cuts = {home.section: found.cuts for home, found in zip(homes, solved, strict=True) if found.cuts}
    declared = [Said(*said) for found in (*solved, in_frame) for said in found.declared]
    declared += zones.declared(project, zoned[0], names) if zoned else ()
    tables, declared = unreinforced.withheld(project, tables, declared)
    return tables, gather(project, tables, declared), _domain_table(project, cuts)


class _Home(NamedTuple):
    """What is kept of a batch once it is solved."""

    section: Section
    members: Index
    stretches: Mask
    """As the batch's, for the members that have zones."""


def _solve(
    project: Project, workers: Workers, names: Sequence[str], only: Index | None
) -> tuple[list[tasks.Solved], tasks.Solved, list[_Home]]:
    """Only its task holds a batch, so that the results take the place of the loads."""
    loads = all_loads(project)
    batches = list(batches_of(project, loads, only))
    states: dict[Section, set[int]] = {}
    for batch, _own in batches:
        states.setdefault(batch.section, {0}).update(np.unique(batch.loads.state).tolist())
    of_sections = [name for name in names if name in SECTION_CHECKS]
    of_frame = [name for name in names if name in FRAME_CHECKS and project.members]
    work: deque[Callable[[], Any]] = deque([partial(tasks.solve_frame, building_of(project, loads, only), of_frame)])
    in_frame, jobs, homes = None if project.frame.spans else work.pop()(), [], []
    for batch, members in batches:
        wanted = () if batch.section.bars_unknown or only is not None else states.pop(batch.section, ())
        labels = {domain_label(batch.section, s): s for i, s in reversed(list(enumerate(SITUATIONS))) if i in wanted}
        jobs.append(tasks.Job(batch, members, [situation for situation in SITUATIONS if situation in labels.values()]))
        zoned = np.array([any(member.zones) for member in batch.members], dtype=bool)[:, None]
        homes.append(_Home(batch.section, members, batch.stretches & zoned))
    groups = list(_grouped([job.batch for job in jobs]))
    work += (partial(tasks.solve, [jobs[i] for i in group], of_sections) for group in groups)
    heavy = len(loads) + 300 * len(jobs) > _WORTH_A_PROCESS
    del loads, batches
    jobs.clear()
    done = workers.run(_("Checking"), (work.popleft() for _task in range(len(work))), heavy)
    in_frame = in_frame or done.pop(0)
    solved = dict(zip(chain(*groups), chain(*done), strict=True))
    return [solved[i] for i in range(len(homes))], in_frame, homes


def _grouped(batches: Sequence[Batch]) -> Iterator[list[int]]:
    """The batches of each task. Those with few rows go together, like with like, as their sections can be stacked."""
    small = [i for i, batch in enumerate(batches) if len(batch.loads) <= _FEW_ROWS]
    yield from ([i] for i, batch in enumerate(batches) if len(batch.loads) > _FEW_ROWS)
    small.sort(key=lambda i: (own := batches[i].section, own.shape.kind, own.concrete.f_ck, len(own.bars))[1:])
    group: list[int] = []
    for i in small:
        if len(group) == _STACKED or sum(len(batches[k].loads) for k in (*group, i)) > BATCH_ROWS:
            yield group
            group = []
        group.append(i)
    yield from [group] if group else ()


def _table(name: str, solved: Sequence[tuple[Columns, _Home]], zoned: tuple[Loads, Mask] | None) -> Columns:
    """From the batches' parts, which are emptied. `zoned` has the loads, and marks those whose section is known."""
    parts, of_rules = [], any("rule" in found for found, _home in solved)
    for part, home in solved:
        if zoned:
            part["section"] = np.full(len(part["row"]), home.section.label, dtype=object)
            part |= zones.zone_names(home.stretches[part["member"]]) if of_rules else {}
        part["member"] = home.members[part["member"]]
        parts.append(part)
    sizes = [len(part["row"]) for part in parts]
    order = np.argsort(np.concatenate([part["member" if of_rules else "row"] for part in parts]), kind="stable")
    table = joined(parts, order)
    if not zoned:
        return table
    return zones.settled(table, *zoned, np.repeat(np.arange(len(parts)), sizes)[order], name in tasks.OF_WHOLE_MEMBERS)


def unsolved_message(project: Project, unsolved: Unsolved) -> str:
    row = project.loads.iloc[unsolved.args[0]]
    return _(
        "the solver did not converge for member '{member}', combination '{combination}'; no result was written",
        member=project.members[row["member"]].id,
        combination=row["combination"],
    )


def unanswered(project: Project, said: Sequence[Said], domains: pd.DataFrame) -> Iterator[str]:
    """What the solvers left without an answer."""
    for item in said:
        if item.note == NO_ANSWER:
            names = ", ".join(project.members[i].id for i in item.members[:10]) + ", …" * (len(item.members) > 10)
            yield _("{check}: the solver did not converge; not checked: {members}", check=item.check, members=names)
    drawn = set(domains["section"].unique())
    for section in project.sections:
        if (
            section.has_design_laws
            and not section.bars_unknown
            and section.label not in drawn
            and any(map(section.can_bend, "xy"))
        ):
            yield _("section '{section}' has no domain: the solver did not converge", section=section.label)


def _domain_table(project: Project, cuts: Mapping[Section, Mapping[Situation, Columns]]) -> pd.DataFrame:
    found = [
        (domain_label(section, situation), cut)
        for section in project.sections
        for situation, cut in cuts.get(section, {}).items()
        if cut
    ]
    which = np.repeat(np.arange(len(found)), [len(cut["N"]) for _label, cut in found])
    table: Columns = {"section": Coded.chosen([label for label, _cut in found], which)}
    for key, kind in {"axis": object, "branch": object, "N": float, "M": float, "field": object}.items():
        table[key] = np.concatenate([np.empty(0, kind), *(cut[key] for _label, cut in found)])
    return frame(table)
