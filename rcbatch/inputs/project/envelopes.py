"""Max and Min rows, and factored sums of load cases, turned into forces that act together.

In between, a row is a box: each force lies between its column and the same column with `_hi`.
"""

from collections.abc import Collection, Mapping, Sequence
from itertools import product

import numpy as np
import pandas as pd

from rcbatch.errors import choose_from
from rcbatch.inputs import limits
from rcbatch.inputs.project.action_combinations import refuse_count
from rcbatch.inputs.project.force_sources import Source, report_rows
from rcbatch.inputs.reader import Reader
from rcbatch.inputs.tables.text_columns import among
from rcbatch.locale import _
from rcbatch.locale.wording import some
from rcbatch.model.coded import Coded
from rcbatch.model.combinations import Combination
from rcbatch.model.project import FORCES, GRAVITY, MID_SHEARS

_LOW, _HIGH = list(FORCES), [f"{force}_hi" for force in FORCES]
_G_LOW, _G_HIGH = list(GRAVITY), [f"{force}_hi" for force in GRAVITY]
_WHERE = ["member", "station", "element"]
_CORNERS = np.array(list(product((1, 0), repeat=3)), dtype=bool)
_CORNER_NAMES = [" ".join(map("".join, zip(("N", "Mx", "My"), s, strict=True))) for s in product("+-", repeat=3)]


def design_rows(
    reader: Reader,
    rows: pd.DataFrame,
    sources: Sequence[Source],
    combinations: Mapping[str, Mapping[str, float]],
    generated: Sequence[Combination] = (),
    static: Mapping[str, Collection[str]] | None = None,
) -> pd.DataFrame:
    """Each row keeps its `source` and `line`; a sum has those of its first case.

    A sum that is in `static` gains the columns GRAVITY: the part of it that those cases give.
    """
    static = static or {}
    if _count(rows, [*combinations.values(), *(dict(c.factors) for c in generated)]) > limits.ROWS:
        if generated:
            refuse_count(reader, limits.exceeded(_("load rows"), limits.ROWS))
        else:
            reader.error(reader.root / "loads", limits.exceeded(_("load rows"), limits.ROWS))
        return rows[:0].assign(envelope=False)
    if rows.empty or (not (combinations or generated) and among(rows["step"], "").all()):
        return rows.assign(envelope=False)
    boxes = _boxes(reader, rows, sources)
    cases = boxes[boxes["summand"]]
    sums = [_sum(reader, cases, sources, name, factors, static.get(name)) for name, factors in combinations.items()]
    sums += _generated(reader, cases, sources, generated, static)
    return _corners(pd.concat([boxes[boxes["design"]], *sums], ignore_index=True))


def _count(rows: pd.DataFrame, combinations: Sequence[Mapping[str, float]]) -> int:
    """The rows that there will be, without building them. A sum has as many as the largest of its cases."""
    size = np.full(len(rows), len(_CORNERS), dtype=np.int8)
    size[among(rows["step"], "")], size[among(rows["step"], "min")] = 1, 0
    by_case = {}
    if (summand := rows["summand"].to_numpy()).any():
        cases = Coded.of(rows["combination"][summand])
        by_case = dict(zip(cases.words.to_pylist(), np.bincount(cases.codes, size[summand]), strict=True))
    sums = (max((by_case.get(case, 0) for case in factors), default=0) for factors in combinations)
    return int(size[rows["design"].to_numpy()].sum() + sum(sums))


def _boxes(reader: Reader, rows: pd.DataFrame, sources: Sequence[Source]) -> pd.DataFrame:
    key = [*_WHERE, "combination", "variant"]
    rows = rows.assign(repeat=rows.groupby([*key, "step"], sort=False).cumcount())
    bounds = rows[rows["step"].isin(["max", "min"])]
    pairs = bounds.groupby([*key, "repeat"], sort=False)
    lonely = pd.concat([bounds[pairs["step"].transform("size") != 2], rows[rows["step"] == "all"]])
    report_rows(
        reader,
        sources,
        lonely,
        lambda row: _(
            "'{combination}' has only its {step} row for member '{member}' at station '{station}'; "
            "export both Max and Min, or list it under `spectrum_cases` if it is a response spectrum",
            combination=row.combination,
            step=row.step.capitalize(),
            member=row.member,
            station=row.station,
        ),
    )
    low = rows[_LOW].to_numpy(copy=True)
    high = low.copy()
    at = rows.index.get_indexer(bounds.index)
    low[at], high[at] = pairs[_LOW].transform("min"), pairs[_LOW].transform("max")
    peak = (rows["step"] == "peak").to_numpy()
    low[peak], high[peak] = -np.abs(low[peak]), np.abs(high[peak])
    rows[_LOW], rows[_HIGH] = low, high
    return rows.assign(envelope=rows["step"] != "")[rows["step"] != "min"]


def _sum(
    reader: Reader,
    cases: pd.DataFrame,
    sources: Sequence[Source],
    name: str,
    factors: Mapping[str, float],
    static: Collection[str] | None,
) -> pd.DataFrame:
    place, known = reader.root / "combinations" / name, set(cases["combination"].unique())
    if not factors:
        example = "{G1: 1.3, Q: 1.5}"
        reader.error(place, _("give the load cases and their factors, as in {example}", example=example))
    for case in factors.keys() - known:
        reader.error(
            place / case, _("no force table has this load case; {hint}", hint=choose_from(case, sorted(known)))
        )
    parts = cases[cases["combination"].isin(list(factors))].copy()
    factor = parts["combination"].map(factors).to_numpy(dtype=float)[:, None]
    a, b = parts[_LOW].to_numpy() * factor, parts[_HIGH].to_numpy() * factor
    parts[_LOW], parts[_HIGH] = np.minimum(a, b), np.maximum(a, b)
    groups = parts.groupby([*_WHERE, "repeat"], sort=False)
    complete = (groups["line"].transform("size") == len(factors)) & (
        groups["combination"].transform("nunique") == len(factors)
    )
    if known >= factors.keys():
        report_rows(
            reader,
            sources,
            parts[~complete & (groups.cumcount() == 0)],
            lambda row: _(
                "'{name}' cannot be summed for member '{member}' at station '{station}': "
                "it needs exactly one row of each of {cases}",
                name=name,
                member=row.member,
                station=row.station,
                cases=", ".join(factors),
            ),
        )
    total = groups.head(1).copy()
    total[_LOW + _HIGH] = groups[_LOW + _HIGH].sum(min_count=1).to_numpy()
    if static is not None:
        lasting = parts[_LOW + _HIGH].mul(parts["combination"].isin(list(static)), axis=0)
        total[_G_LOW + _G_HIGH] = lasting.groupby(groups.ngroup()).sum(min_count=1).to_numpy()
    envelope = groups["envelope"].any().to_numpy()
    return total.assign(combination=name, variant="", limit_state="", by_pattern=False, envelope=envelope)


def _generated(
    reader: Reader,
    boxes: pd.DataFrame,
    sources: Sequence[Source],
    combinations: Sequence[Combination],
    static: Mapping[str, Collection[str]],
) -> list[pd.DataFrame]:
    """All the sums at once, as a matrix of factors times a matrix of cases: there may be thousands."""
    factors = pd.DataFrame([dict(c.factors) for c in combinations]).fillna(0.0)
    parts = boxes[boxes["combination"].isin(factors.columns)]
    if parts.empty:
        return []
    if (stepped := parts[parts.duplicated([*_WHERE, "combination", "repeat"])]).size:
        report_rows(
            reader,
            sources,
            stepped.drop_duplicates("combination"),
            lambda row: _(
                "'{name}' has several steps, and an action takes one; make each step a load case, and give them "
                "one `group`, or export the case's Max and Min",
                name=row.combination,
            ),
        )
        return []
    case = factors.columns.get_indexer(pd.Index(parts["combination"]))
    spot = parts.groupby([*_WHERE, "repeat"], sort=False).ngroup().to_numpy()
    first = np.unique(spot, return_index=True)[1]
    held = np.zeros((factors.shape[1], len(first)), dtype=int)
    np.add.at(held, (case, spot), 1)
    if (faulty := np.flatnonzero((held != 1).any(axis=0))).size:
        report_rows(
            reader,
            sources,
            parts.take(first[faulty]).assign(spot=faulty),
            lambda row: _(
                "the actions cannot be combined for member '{member}' at station '{station}': "
                "it needs exactly one row of each of {cases}",
                member=row.member,
                station=row.station,
                cases=some(factors.columns[held[:, row.spot] != (0 if row.repeat else 1)].tolist()),
            ),
        )
        return []
    by_case = parts.take(np.lexsort((spot, case)))
    low, high = (by_case[columns].to_numpy().reshape(len(held), -1) for columns in (_LOW, _HIGH))
    F = factors.to_numpy()
    plus, minus, given = np.maximum(F, 0), np.minimum(F, 0), (F != 0) @ ~np.isnan(low)
    low, high = np.nan_to_num(low), np.nan_to_num(high)
    total = parts.take(np.tile(first, len(F))).reset_index(drop=True)
    for columns, sums in ((_LOW, plus @ low + minus @ high), (_HIGH, plus @ high + minus @ low)):
        total[columns] = np.where(given, sums, np.nan).reshape(-1, len(FORCES))
    if static:
        lasting = np.array([factors.columns.isin(list(static.get(c.name, ()))) for c in combinations])
        given, plus, minus = (
            given & np.array([[c.name in static] for c in combinations]),
            plus * lasting,
            minus * lasting,
        )
        for columns, sums in ((_G_LOW, plus @ low + minus @ high), (_G_HIGH, plus @ high + minus @ low)):
            total[columns] = np.where(given, sums, np.nan).reshape(-1, len(FORCES))
    which = np.repeat(np.arange(len(F)), len(first))
    return [
        total.assign(
            combination=pd.array([c.name for c in combinations], dtype="str").take(which),
            limit_state=pd.array([c.limit_state for c in combinations], dtype="str").take(which),
            variant="",
            by_pattern=False,
            envelope=((F != 0) @ by_case["envelope"].to_numpy(dtype=bool).reshape(held.shape)).ravel(),
        )
    ]


def _corners(boxes: pd.DataFrame) -> pd.DataFrame:
    """Each box becomes the 8 corners of (N, Mx, My), all with the larger shears and torque."""
    counts = np.where(boxes["envelope"], 8, 1)
    rows = boxes.take(np.repeat(np.arange(len(boxes)), counts)).reset_index(drop=True)
    corner = np.arange(len(rows)) - np.repeat(np.cumsum(counts) - counts, counts)
    low, high = rows[_LOW].to_numpy(), rows[_HIGH].to_numpy()
    rows[list(MID_SHEARS)] = (low + high)[:, 3:5] / 2
    upper = np.abs(high) >= np.abs(low)
    upper[:, :3] = _CORNERS[corner]
    rows[_LOW] = np.where(upper, high, low) + 0.0
    if _G_LOW[0] in rows:
        rows[_G_LOW] = np.where(upper, rows[_G_HIGH], rows[_G_LOW]) + 0.0
    named = (rows["variant"] + " " + pd.Series(pd.array(_CORNER_NAMES, dtype="str").take(corner))).str.strip()
    return rows.assign(variant=named.where(rows["envelope"], rows["variant"])).drop(columns=_HIGH)
