"""The project's one table of load rows, from the members' own lists and from the force tables."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from rcbatch.errors import choose_from
from rcbatch.inputs import limits
from rcbatch.inputs.project import action_cases, action_combinations, envelopes, gravity, limit_states, stations
from rcbatch.inputs.project.force_sources import Source, report_rows
from rcbatch.inputs.project.member_entries import Members
from rcbatch.inputs.project.schema import ProjectSpec
from rcbatch.inputs.reader import Reader
from rcbatch.inputs.tables.text_columns import among, distinct, texts
from rcbatch.locale import _
from rcbatch.model.coded import Coded
from rcbatch.model.combinations import Combination
from rcbatch.model.project import FORCES, GRAVITY, LOAD_LABELS, MID_SHEARS, ROTATIONS
from rcbatch.model.tabular import concatenated, typed

_COLUMNS = ["member", *LOAD_LABELS, *FORCES, "envelope", "by_pattern", "source", "line"]
_PROJECT_FILE = -1  # as a `source`: the one after the tables


def assemble(
    reader: Reader, project: ProjectSpec, members: Members, rows: pd.DataFrame | None, sources: Sequence[Source]
) -> tuple[pd.DataFrame, tuple[Combination, ...]]:
    frames = [_written(reader, members, project.actions)] if members.loads or rows is None else []
    # A load typed under its member is meant to be checked.
    cases = {name for written in frames for name in distinct(written["combination"])}
    generated = action_combinations.generate(reader, project, rows)
    if rows is not None:
        if unchecked := members.unchecked_ids:
            rows = rows[~among(rows["member"], *unchecked)]
        cases.update(distinct(rows["combination"], among(rows["kind"], "case") | rows["summand"].to_numpy()))
        rows = rows.assign(member=_known_members(reader, members, rows, sources))
        static = _static_parts(project, generated, rows) if has_existing(project, members) else {}
        made = envelopes.design_rows(reader, rows, sources, project.combinations, generated, static)
        frames.append(made[[key for key in (*_COLUMNS, *MID_SHEARS, *GRAVITY, *ROTATIONS) if key in made]])
    elif project.combinations and not project.loads:
        reader.error(reader.root / "combinations", _("sums take their load cases from tables; add one under `loads`"))
    loads = concatenated(frames)
    if len(loads) > limits.ROWS:
        reader.error(reader.root / "loads", limits.exceeded(_("load rows"), limits.ROWS))
    loads, combinations = limit_states.assign(reader, loads, project.limit_states, cases)
    combinations = _with_factors(combinations, project, generated, rows)
    sections = (member.section for member in members.found.values() if member)
    limit_states.report(reader, combinations, any(section.is_existing for section in sections))
    files, names = pd.factorize(pd.Index([*(source.name for source in sources), reader.root.file]))
    source = loads.pop("source").to_numpy()
    loads["file"] = pd.Categorical.from_codes(files[source], names)
    number = {name: i for i, name in enumerate(members.found)}
    ids = Coded.of(loads["member"])
    loads["member"] = member = np.array([number.get(name, -1) for name in ids.words.to_pylist()], dtype=int)[ids.codes]
    declared = [*members.found.values(), None]
    stated = stations.scales(reader.opened)
    scales = [*(stated[table.name] for table in sources), stations.Scale()]
    places = stations.locate(loads["station"], member, source, scales, declared)
    stations.refuse_beyond(reader, loads, places["distance"], declared)
    return pd.concat([loads, pd.DataFrame(places, copy=False)], axis=1), combinations


def has_existing(project: ProjectSpec, members: Members) -> bool:
    """Only then is gravity kept apart from the earthquake."""
    return bool(project.assessment) or any(m and m.section.is_existing for m in members.found.values())


def _static_parts(project: ProjectSpec, generated: Sequence[Combination], rows: pd.DataFrame) -> dict[str, set[str]]:
    """The cases that are no earthquake, of each sum that surely tells them from those that are."""
    seismic = gravity.seismic_cases(project, rows)
    unclear = gravity.unclear_cases(project, seismic)
    sums = {name: set(factors) for name, factors in project.combinations.items()}
    parts = {name: cases - seismic for name, cases in sums.items() if cases & seismic and not cases & unclear}
    return parts | {c.name: set(c.gravity) for c in generated if c.seismic_cases}


def _with_factors(
    found: Sequence[Combination], project: ProjectSpec, generated: Sequence[Combination], rows: pd.DataFrame | None
) -> tuple[Combination, ...]:
    made = {c.name: c for c in generated}
    seismic = gravity.seismic_cases(project, rows)

    def described(c: Combination) -> Combination:
        if c.name in made and c.limit_state == made[c.name].limit_state:
            return replace(made[c.name], rows=c.rows)
        if not (factors := project.combinations.get(c.name)):
            return c
        return replace(c, factors=tuple(factors.items()), seismic_cases=frozenset(seismic & set(factors)))

    return tuple(map(described, found))


def _written(reader: Reader, members: Members, actions: Collection[str]) -> pd.DataFrame:
    records = []
    for name, loads, place in members.loads:
        for i, load in enumerate(loads):
            given = load.model_fields_set
            for short, long in (("M_Ed", "Mx_Ed"), ("V_Ed", "Vy_Ed")):
                if {short, long} <= given:
                    reader.error(
                        place / i / short, _("{short} is another name for {long}; keep one", short=short, long=long)
                    )
            if not any(key.endswith("_Ed") for key in given):
                reader.error(place / i, _("the load has no force; add N_Ed, Mx_Ed or another"))
            if load.combination in actions:
                reader.error(place / i / "combination", action_cases.typed(load.combination))
            Vy = load.Vy_Ed if load.V_Ed is None else load.V_Ed
            forces = load.N_Ed, load.Mx_Ed or load.M_Ed, load.My_Ed, load.Vx_Ed, Vy, load.T_Ed
            labels = load.combination or f"#{i + 1}", load.station, "", load.limit_state or ""
            records.append((name, *labels, *forces, False, False, _PROJECT_FILE, place.locate((*place.path, i))))
    kinds = dict.fromkeys(("member", *LOAD_LABELS), "str") | dict.fromkeys(FORCES, "float")
    kinds |= {"envelope": "bool", "by_pattern": "bool", "source": "int", "line": "int"}
    rotations = {key: [getattr(load, key) for entry in members.loads for load in entry[1]] for key in ROTATIONS}
    turned = {key: np.array(own, dtype=float) for key, own in rotations.items() if set(own) - {None}}
    return typed(records, {key: kinds[key] for key in _COLUMNS}).assign(**turned)


def _known_members(reader: Reader, members: Members, rows: pd.DataFrame, sources: Sequence[Source]) -> pd.Series:
    names = texts(rows["member"], lambda name: members.resolve(name) or "")
    if not (unknown := among(names, "")).any():
        return names
    if members.complete:
        report_rows(
            reader,
            sources,
            rows[unknown & (rows["member"] != "")].drop_duplicates("member"),
            lambda row: _(
                "there is no member '{member}'; add it under `members`, or leave its rows out with "
                "`exclude_members` beside `file` ({hint})",
                member=row.member,
                hint=choose_from(row.member, members.found),
            ),
        )
    return names.mask(unknown, rows["member"])


def mostly_in_tension(loads: pd.DataFrame, is_column: Sequence[bool]) -> bool:
    """Nearly every loaded column is, on average, in tension: the usual sign of a flipped N."""
    total = np.bincount(loads["member"].to_numpy(), loads["N_Ed"].to_numpy(), len(is_column))
    total = total[np.asarray(is_column, dtype=bool) & (total != 0)]
    return len(total) > 0 and bool((total < 0).mean() >= 0.8)
