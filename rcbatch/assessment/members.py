"""ζE of each member and mechanism: the table `assessment`."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from rcbatch.assessment.joints import NO_GRAVITY, joint_failure
from rcbatch.assessment.safety import Safety, safety_of
from rcbatch.assessment.search import CAP, STEPS
from rcbatch.assessment.trials import Found, Trials, first_failure
from rcbatch.engine import runner
from rcbatch.engine.coverage import SWITCHED_OFF, Said
from rcbatch.engine.split_columns import whole_spans
from rcbatch.engine.workers import Workers
from rcbatch.findings.batch import FAIL, NOT_CHECKED, Columns, Loads, status, worst_of
from rcbatch.findings.notes import NO_STATION, SEPARATOR, Gap, LeftOut, Note, Notes
from rcbatch.locale import _, joined
from rcbatch.mechanics.arrays import Index, Mask
from rcbatch.model.project import CHECK_NAMES, LIMIT_STATES, Project
from rcbatch.model.tabular import frame

MECHANISMS = {"bending": ("bending", "slenderness"), "shear": ("shear", "torsion"), "joint": ("joints",)}
NO_EARTHQUAKE = Gap(_("no seismic load for this mechanism: add one, or give its state under `limit_states`"))
NO_GRAVITY_SHEAR = Gap(_("the gravity row lacks a shear that the seismic row has: add it, even if it is 0"))
UNJUDGED = Gap(_("a row of the check has no result: see its note"))
_WORTH_A_PROCESS = 8_000  # seismic rows; a section counts for 300
_STATUSES = ("gravity", "found", "not_checked", "above_cap")


def assess(
    project: Project, columns: Mapping[str, Columns], said: Sequence[Said], workers: Workers, only: Index | None = None
) -> tuple[pd.DataFrame, Safety]:
    """From the checks' results at the whole earthquake. The weakest come first. `only` is as in `run_checks`."""
    loads = runner.all_loads(project)
    searched, parts = _searched(project, loads, columns, workers, only), []
    for mechanism, checks in MECHANISMS.items():
        own = {name: columns[name] for name in checks if name in columns}
        found = [*searched[mechanism], *(_static(name, table, loads) for name, table in own.items())]
        gaps = [*_declared(checks, said), *(gap for table in own.values() for gap in _unjudged(table))]
        if mechanism != "joint":
            gaps += _lacking(project, loads, mechanism, own)
        parts.append(_rows(project, mechanism, found, gaps))
    rows = pd.concat([*parts, *_unshaped(project)], ignore_index=True)
    rank = pd.Index(_STATUSES).get_indexer(pd.Index(rows["status"]))
    level = rows["at_most"].fillna(np.inf).round(9)  # so that the solvers' last digits do not order equal members
    rows = rows.take(np.lexsort((rank, level))).reset_index(drop=True)
    table = frame({key: rows[key].to_numpy() for key in rows.columns})
    checks = tuple(name for own in MECHANISMS.values() for name in own)
    left_out = [s.subject for s in said if s.check in checks and s.subject in checks and isinstance(s.note, LeftOut)]
    return table, safety_of(project, table, tuple(rows["note"]), tuple(dict.fromkeys(left_out)))


def _searched(
    project: Project, loads: Loads, columns: Mapping[str, Columns], workers: Workers, only: Index | None
) -> dict[str, list[tuple[Index, Found]]]:
    spans = None if loads.span is None else np.array([whole_spans(project, loads.scaled(k)) for k in STEPS])
    work, owners, found = [], [], {mechanism: list[tuple[Index, Found]]() for mechanism in MECHANISMS}
    for batch, members in runner.batches_of(project, loads, only):
        own = None if spans is None else spans[:, batch.whole.loads.row]
        for mechanism in ("bending", "shear") if len(members) and not batch.section.bars_unknown else ():
            if checks := [name for name in MECHANISMS[mechanism] if name in columns]:
                work.append(partial(first_failure, Trials(batch, checks, own)))
                owners.append((mechanism, members, batch))
    solved = workers.run(_("Finding ζE"), work, loads.separable.sum() + 300 * len(work) > _WORTH_A_PROCESS)
    for (mechanism, members, batch), result in zip(owners, solved, strict=True):
        unplaced = np.isin(batch.loads.row, batch.share.unplaced if batch.share else ()) & batch.loads.separable
        gaps = [*result.gaps, (NO_STATION, batch.loads.member[unplaced])]
        found[mechanism].append((members, replace(result, gaps=gaps)))
    if "joints" in columns and project.frame.spans:
        found["joint"].append(joint_failure(runner.building_of(project, loads, only)))
    return found


def _static(check: str, table: Columns, loads: Loads) -> tuple[Index, Found]:
    """The members that fail with no earthquake at all."""
    static = np.append(loads.state == LIMIT_STATES.index("uls"), False)[table["row"]]
    rows = np.flatnonzero(static & (status(table["utilisation"], table["note"]) == FAIL) & (check != "joints"))
    rows = rows[worst_of(table["member"][rows], table["utilisation"][rows])]
    n = len(rows)
    found = Found(np.zeros(n), np.ones(n, dtype=bool), np.full(n, CHECK_NAMES.index(check)), table["row"][rows])
    return table["member"][rows], found


def _declared(checks: Sequence[str], said: Sequence[Said]) -> Iterator[tuple[Note, Index]]:
    for item in said:
        if item.check in checks and item.note and (isinstance(item.note, Gap) or item.note == SWITCHED_OFF):
            yield Gap(item.note.text), item.members


def _unjudged(table: Columns) -> Iterator[tuple[Note, Index]]:
    unknown = status(table["utilisation"], table["note"]) == NOT_CHECKED
    yield UNJUDGED, table["member"][unknown & ~table["note"].gaps]


def _lacking(
    project: Project, loads: Loads, mechanism: str, tables: Mapping[str, Columns]
) -> Iterator[tuple[Note, Index]]:
    """What the loads lack. Every member bends; shear counts where it was checked."""
    assert loads.gravity is not None
    shaken, V = loads.state == LIMIT_STATES.index("seismic"), np.column_stack([loads.Vx, loads.Vy])
    due = np.arange(len(project.members))
    if mechanism == "shear":
        due = np.unique(np.concatenate([due[:0], *(table["member"] for table in tables.values())]))
        bare = loads.separable & (np.isnan(loads.gravity[:, 3:5]) & (np.abs(V) > 0)).any(axis=1)
        yield NO_GRAVITY_SHEAR, np.intersect1d(due, loads.member[bare])
    telling = shaken & (~np.isnan(V).all(axis=1) | (mechanism != "shear"))
    yield NO_EARTHQUAKE, np.setdiff1d(due, loads.member[telling])
    yield NO_GRAVITY, np.intersect1d(due, loads.member[shaken & ~loads.separable])


def _rows(
    project: Project, mechanism: str, found: Sequence[tuple[Index, Found]], gaps: Sequence[tuple[Note, Index]]
) -> pd.DataFrame:
    """A member has the least factor of its sections."""
    count = len(project.members)
    k, gravity, (check, row) = np.full(count, np.inf), np.zeros(count, dtype=bool), np.full((2, count), -1)
    notes, due = Notes.none(count), np.zeros(count, dtype=bool)
    for members, own in found:
        worse = (own.factor < k[members]) | own.by_gravity
        for total, part in ((k, own.factor), (gravity, own.by_gravity), (check, own.check), (row, own.row)):
            total[members[worse]] = part[worse]
        due[members] = True
        gaps = [*gaps, *((note, members[local]) for note, local in own.gaps)]
    for note, members in gaps:
        notes |= note.where(np.isin(np.arange(count), members))
    if mechanism == "shear":
        due &= _sheared(project)
    state = np.select([gravity, notes.gaps, np.isinf(k)], ["gravity", "not_checked", "above_cap"], "found")
    zeta_E = np.where(np.isin(state, ("gravity", "found")), k, np.nan)
    which, sets = notes.distinct()
    texts = [joined(SEPARATOR, dict.fromkeys(note.text for note in own)) for own in sets]
    words = {"gravity": _("it fails under gravity alone"), "above_cap": _("above {cap:g}", cap=CAP)}
    table = {
        "member": [member.id for member in project.members],
        "storey": [member.storey for member in project.members],
        "mechanism": mechanism,
        "zeta_E": zeta_E,
        "status": state,
        "at_least": np.where(state == "above_cap", CAP, zeta_E),
        "at_most": np.where(np.isinf(k), np.nan, k),
        "check": np.array([*CHECK_NAMES, ""])[check],
        **{
            key: project.loads[key].array.take(row, allow_fill=True, fill_value="")
            for key in ("combination", "station")
        },
        "note": pd.Series([words.get(own, texts[i]) for own, i in zip(state, which, strict=True)], dtype=object),
    }
    if mechanism == "joint":  # its row is a neighbour's, and names only the combination
        table["station"] = ""
    return pd.DataFrame(table)[due | notes.gaps]


def _sheared(project: Project) -> Mask:
    loads = project.loads
    given = loads[["Vx_Ed", "Vy_Ed"]].notna().any(axis=1) | (loads["T_Ed"].abs() > 0)
    return np.isin(
        np.arange(len(project.members)), loads["member"][given & (loads["limit_state"].isin(("uls", "seismic")))]
    )


def _unshaped(project: Project) -> Iterator[pd.DataFrame]:
    if project.unshaped:
        blank = dict.fromkeys(("storey", "check", "combination", "station"), "")
        rows = {"member": list(project.unshaped), "note": pd.Series(list(project.unshaped.values()), dtype=object)}
        yield pd.DataFrame({**rows, **blank, "mechanism": "bending", "status": "not_checked"})
