"""From the entries under `loads` to rows of forces in rcbatch's signs and units."""

from collections.abc import Collection, Iterable

import numpy as np
import pandas as pd

from rcbatch.errors import choose_from
from rcbatch.inputs import text
from rcbatch.inputs.programs import registry
from rcbatch.inputs.programs.preset import Labels, Preset
from rcbatch.inputs.project import action_cases, force_columns, force_ends, force_hints, force_labels, spectra
from rcbatch.inputs.project.chord_rotations import with_rotations
from rcbatch.inputs.project.force_sources import Source, tell_apart
from rcbatch.inputs.project.load_schema import LoadTable
from rcbatch.inputs.project.schema import ProjectSpec
from rcbatch.inputs.reader import Place, Reader
from rcbatch.inputs.tables.table import Table, open_tables, without_float_tail
from rcbatch.inputs.tables.text_columns import among, flagged
from rcbatch.locale import _
from rcbatch.mechanics.arrays import Mask
from rcbatch.model.project import FORCES
from rcbatch.model.tabular import concatenated

_PICKS = ("members", "combinations", "cases")
"""A pattern of these that matches nothing loses rows that were asked for, so it is an error."""
_PATTERNS = (*_PICKS, "exclude_members", "exclude_combinations", "spectrum_cases", "limit_states")


def read(reader: Reader, project: ProjectSpec) -> tuple[pd.DataFrame | None, list[Source]]:
    """The rows that are wanted, with `design` and `summand` to say what for. None if there is no table."""
    frames: list[pd.DataFrame] = []
    sources: list[Source] = []
    summed = {case for factors in project.combinations.values() for case in factors} | set(project.actions)
    unsigned = [case for case, action in project.actions.items() if action.spectrum]
    for i, data in enumerate(project.loads):
        place = reader.root / "loads" / i
        spec = reader.parse(LoadTable, {"file": data} if isinstance(data, str) else data, place)
        if spec is None:
            continue
        preset = registry.preset_for(spec.format, spec.columns)
        if spec.format != "table" and spec.columns:
            reader.error(place / "columns", _("a preset has its own columns; remove `columns`"))
        seen: list[pd.DataFrame] = []
        before, first = len(reader.problems), len(frames)
        for table, own in _tables(reader, spec, place, preset):
            if force_columns.is_foreign(table, spec):
                continue
            rows = _rows(table, own, spec, summed, unsigned)
            action_cases.refuse_strays(table, rows, spec, project, _matching)
            combined = rows[~rows["combination"].isin(list(project.actions))] if project.actions else rows
            force_hints.warn(table, combined, spec, project.limit_states)
            rows["source"] = np.int32(len(sources))
            frames.append(_select(table, rows, spec, summed))
            if frames[-1].empty or any(getattr(spec, key) for key in _PATTERNS):
                names = rows[["member", "storey", "combination"]]
                seen += [names.drop_duplicates(key) for key in (["member", "storey"], "combination")]
            sources.append(Source(table.name, table.header[table.index[force_labels.id_field(table)]]))
            if (unfactored := table.skipped["unfactored load case"]) and not project.actions:
                reader.warnings.append(
                    _("{table}: {n} rows of load cases were skipped; see `cases`", table=table.name, n=unfactored)
                )
        if seen and len(reader.problems) == before:
            # A model with no concrete section has no use for any row.
            enough = any(map(len, frames[first:])) or bool(project.model and not project.sections)
            _check_patterns(reader, spec, place, pd.concat(seen), enough)
    return tell_apart(reader, concatenated(frames), sources) if frames else None, sources


def _tables(reader: Reader, spec: LoadTable, place: Place, preset: Preset) -> Iterable[tuple[Table, Preset]]:
    if preset.opens:
        return preset.opens(reader, spec, place)
    return ((table, preset) for table in open_tables(reader, spec, place, preset.words, preset.sheets, preset.layout))


def _check_patterns(reader: Reader, spec: LoadTable, place: Place, seen: pd.DataFrame, kept: bool) -> None:
    for key in (key for key in _PATTERNS if getattr(spec, key)):
        field = "member" if key.endswith("members") else "combination"
        names = set(seen[field].unique())
        for pattern in getattr(spec, key):
            if pattern in names or _matching(seen, field, [pattern]).any():
                continue
            hint = choose_from(pattern, sorted(names))
            if field == "member":
                message = _("no member matches '{pattern}'; {hint}", pattern=pattern, hint=hint)
            else:
                message = _("no combination matches '{pattern}'; {hint}", pattern=pattern, hint=hint)
            if key.startswith("exclude"):  # to suggest a name here would be to suggest leaving it unchecked
                message = _("'{pattern}' matches nothing, so it leaves nothing out", pattern=pattern)
            elif key == "limit_states":
                message = _("no combination matches '{pattern}'; capitals count", pattern=pattern)
            (reader.error if key in _PICKS else reader.warn)(place / key, message)
    if not kept and seen.empty:
        reader.error(place, _("the table has no rows"))
    elif not kept:
        message = _(
            "no row is left to check (found: {found}); "
            "list load cases to check under `cases`, or sum them under the project's `combinations`",
            found=", ".join(sorted(seen["combination"].unique())[:12]),
        )
        reader.error(place, message)


def _rows(table: Table, preset: Preset, spec: LoadTable, summed: Collection[str], unsigned: list[str]) -> pd.DataFrame:
    force_columns.check_unread(table, spec)
    labels = force_labels.read(table, preset, spec)
    forces = {field: force_columns.values(table, field, spec) for field in FORCES}
    declared = _matching(labels, "combination", spec.spectrum_cases) | among(labels["combination"], *unsigned)
    labels["step"] = spectra.steps(table, labels, list(forces.values()), declared, summed)
    columns = {field: cells.array for field, cells in labels.items()} | forces
    rows = with_rotations(table, pd.DataFrame(columns, copy=False), summed)
    if preset.end_actions:
        rows = force_ends.as_sections(table, rows)
    for field in {*preset.flipped} ^ {*spec.flip}:
        rows[field] = 0.0 - rows[field]  # so that no -0 is shown
    return rows


def _matching(rows: pd.DataFrame | Labels, field: str, patterns: list[str]) -> Mask:
    def fits(name: str) -> bool:
        return bool(text.first_match(name, patterns) or text.first_match(without_float_tail(name), patterns))

    if not patterns:
        return np.zeros(len(rows[field]), dtype=bool)
    found = flagged(rows[field], fits)
    if field == "member":  # storey-id only in full, lest "2*" should take the whole of storey 2
        found |= among(rows["storey"] + "-" + rows["member"], *patterns)
    return found


def _select(table: Table, rows: pd.DataFrame, spec: LoadTable, summed: set[str]) -> pd.DataFrame:
    def matching(field: str, patterns: list[str], empty: bool) -> Mask:
        return _matching(rows, field, patterns) if patterns else np.full(len(rows), empty)

    summand, asked = among(rows["combination"], *summed), matching("combination", spec.cases, False)
    unfactored = (among(rows["kind"], "case") | summand) & ~asked
    picked = matching("combination", spec.combinations, True) | asked
    picked &= ~matching("combination", spec.exclude_combinations, False)
    key = ["member", "combination", "station"]
    within_bounds = among(rows["step"], "all")
    if within_bounds.any():
        within_bounds = (
            within_bounds & (rows["step"] == "max").groupby([rows[k] for k in key]).transform("any").to_numpy()
        )
    keep = np.ones(len(rows), dtype=bool)
    for reason, dropped in {
        _("member not selected"): ~matching("member", spec.members, True)
        | matching("member", spec.exclude_members, False),
        _("mode shape"): among(rows["kind"], "mode"),
        _("unfactored load case"): unfactored & ~summand,
        _("combination not selected"): ~picked & ~summand,
        _("(all) row that repeats (max) and (min)"): within_bounds,
    }.items():
        table.skipped[reason] += int(np.count_nonzero(keep & dropped))
        keep &= ~dropped
    rows["design"], rows["summand"] = picked & ~unfactored, summand
    return rows if keep.all() else rows[keep]
