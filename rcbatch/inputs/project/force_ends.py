"""Tables of the actions on a member's two ends, as STAAD writes them: their signs, their order and what they omit."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from rcbatch.inputs.programs.staad import out_of_order
from rcbatch.inputs.project.force_sources import Source, report_rows
from rcbatch.inputs.project.member_entries import Members
from rcbatch.inputs.reader import Reader
from rcbatch.inputs.tables.table import Table, without_float_tail
from rcbatch.inputs.tables.text_columns import texts
from rcbatch.locale import _
from rcbatch.locale.wording import some
from rcbatch.mechanics.arrays import Array, Mask
from rcbatch.model.project import FORCES

_ROUNDING = 0.05
"""In kN and kNm. A report prints two decimals, which may be of kips."""
_OWN_WEIGHT = 50.0
"""In kN. More than this, pushing the same way on both ends, is not a member's own weight."""


def as_sections(table: Table, rows: pd.DataFrame) -> pd.DataFrame:
    """Every row with the signs of an end node. The start rows gain what `review` needs to know of their pair."""
    start = (rows["station"] == "start").to_numpy()
    forces = rows[list(FORCES)].to_numpy()
    signed = rows.assign(**dict(zip(FORCES, np.where(start[:, None], 0.0 - forces, forces).T, strict=True)))
    if len(rows) % 2 or not len(rows) or start[1::2].any():  # the preset has refused it
        return signed
    first, second = np.nan_to_num(forces[::2].T), np.nan_to_num(forces[1::2].T)
    node = texts(table.text("node"), without_float_tail)
    unsigned = ~(rows[list(FORCES)] < 0).any(axis=1).groupby(rows["combination"]).transform("any").to_numpy()[::2]
    facts = _statics(first, second, unsigned) | {"start_node": node.to_numpy()[::2], "end_node": node.to_numpy()[1::2]}
    pairs = pd.DataFrame(facts, rows.index[::2]).assign(may_be_sorted=_may_be_sorted(table, node, first, second))
    return signed.join(pairs)


def _statics(first: Array, second: Array, unsigned: Mask) -> dict[str, Array | Mask]:
    """From the table's own N, Mz, My, Fz, Fy and T at the two ends of each pair."""
    total, size = first + second, np.maximum(np.abs(first), np.abs(second))
    off = np.abs(total) > _ROUNDING + 0.01 * size
    N, Mz, My, Fz, Fy, T = range(6)
    # With no load on the span, Mz1 + Mz2 = Fy1 L and My1 + My2 = -Fz1 L. Swapped rows give a negative L.
    order, hogs = np.zeros((2, first.shape[1]))
    for M, V, sign in ((Mz, Fy, 1), (My, Fz, -1)):
        clear = ~off[V] & (size[V] > 10 * _ROUNDING) & (np.abs(total[M]) > 4 * _ROUNDING + 0.01 * size[M])
        order += np.where(clear, np.sign(sign * total[M] * first[V]), 0)
        # A loaded span hogs at held ends, and would sag at both if they were swapped.
        hogs += np.where(off[V] & (first[M] * second[M] < 0), np.sign(sign * total[V] * first[M]), 0)
    alike, least = first * second > 0, np.minimum(np.abs(first[N]), np.abs(second[N]))
    pushed = alike[N] & (least > _OWN_WEIGHT + np.hypot(total[Fy], total[Fz])) & (least > size[N] / 2)
    return {
        "order": order,
        "hogs": hogs,
        "loaded": off[Fy] | off[Fz],
        "unbalanced": pushed | (unsigned & alike[N] & (alike[Mz] | alike[My])),
        "doubtful": off[[N, Fy, Fz, T]].all(axis=0) | (np.abs(total[N]) > 5 * _OWN_WEIGHT + 0.25 * size[N]),
    }


def _may_be_sorted(table: Table, node: pd.Series, first: Array, second: Array) -> bool:
    """Every row is labelled, as a sort needs, and the node or a force runs one way in every pair."""
    if (table.text("member") == "").any() or (table.text("combination") == "").any():
        return False
    number = pd.to_numeric(node, errors="coerce").to_numpy(dtype=float)
    steps = np.vstack([second - first, number[1::2] - number[::2]])
    return bool((((steps >= 0).all(axis=1) | (steps <= 0).all(axis=1)) & steps.any(axis=1)).any())


def review(
    reader: Reader, members: Members, rows: pd.DataFrame | None, sources: Sequence[Source], loads: pd.DataFrame
) -> tuple[int, ...]:
    """Judges the pairs that were selected, with the frame's help. `loads` are the rows of every source.

    Gives the numbers of the members whose moment in the span is missing.
    """
    if rows is None or "start_node" not in rows:
        return ()
    pairs = rows[rows["start_node"].notna()]
    pairs = pairs.assign(member=texts(pairs["member"], lambda name: members.resolve(name) or ""))
    pairs = pairs[pairs["member"].isin([name for name, member in members.found.items() if member])]
    pairs = pairs.astype(dict.fromkeys(("loaded", "unbalanced", "doubtful", "may_be_sorted"), bool))
    signed = pairs["step"] == ""  # a spectrum's sizes obey no statics
    pairs = pairs.assign(**{key: pairs[key] & signed for key in ("loaded", "unbalanced", "doubtful")})
    pairs = pairs.assign(**{key: pairs[key] * signed for key in ("order", "hogs")})
    if pairs["unbalanced"].any():
        message = _(
            "the two ends do not balance, as STAAD's end forces do; export the table again, with its own signs. "
            "If this load is a response spectrum, list it under `spectrum_cases`; if it holds one, leave it out "
            "and sum its cases under the project's `combinations`"
        )
        report_rows(reader, sources, pairs[pairs["unbalanced"]].drop_duplicates("combination"), lambda _row: message)
        return ()
    _check_order(reader, members, pairs, sources)
    if names := list(pairs["member"][pairs["doubtful"]].unique()):
        message = _(
            "{names}: the two ends balance only with unusual loads along the member; "
            "check that no row of STAAD's table was removed or changed",
            names=some(names),
        )
        reader.warnings.append(message)
    return _bare_spans(reader, members, pairs, loads)


def _check_order(reader: Reader, members: Members, pairs: pd.DataFrame, sources: Sequence[Source]) -> None:
    votes = pairs.groupby(["source", "member"])[["order", "hogs"]].transform("sum")
    each = pairs.assign(order=votes["order"], hogs=votes["hogs"]).drop_duplicates(["source", "member"])
    nodes = {name: (member.start, member.end) for name, member in members.found.items() if member}
    start, end = (each["member"].map({name: ends[i] for name, ends in nodes.items()}) for i in (0, 1))
    agrees = (each["start_node"] == start) & (each["end_node"] == end)
    turned = (each["start_node"] == end) & (each["end_node"] == start)
    report_rows(
        reader,
        sources,
        each[turned],
        lambda row: _(
            "'{id}' starts at node {first} here, and at node {second} in the project. If the table was sorted, "
            "export it again; otherwise swap the member's `start` and `end`",
            id=row.member,
            first=row.start_node,
            second=row.end_node,
        ),
    )
    open_ = each["may_be_sorted"] & ~agrees & ~turned & (each["order"] == 0)
    backwards = ((each["order"] < 0) & ~turned & (~agrees | each["may_be_sorted"])) | (open_ & (each["hogs"] < 0))
    fault = out_of_order(_("the moments and shears show that the beam's end row comes before its start row"))
    report_rows(reader, sources, each[backwards], lambda _row: fault)
    if names := list(each["member"][open_ & (each["hogs"] == 0)]):
        message = _(
            "{names}: STAAD's table may have been sorted, and nothing confirms that the first row is the start, "
            "on which every sign depends; export it again, or give the members their `start` and `end`",
            names=some(names),
        )
        reader.warnings.append(message)
    known = list(members.nodes.found)
    comparable = each["start_node"].isin(known) & each["end_node"].isin(known) & start.astype(bool)
    if names := list(each["member"][comparable & ~agrees & ~turned]):
        message = _("{names}: STAAD's table gives other nodes than the project; check the ids", names=some(names))
        reader.warnings.append(message)


def _bare_spans(reader: Reader, members: Members, pairs: pd.DataFrame, loads: pd.DataFrame) -> tuple[int, ...]:
    """A beam, or a column with a load across it, with no station between the ends in one of its limit states."""
    inside = (loads["along"] > 0) & (loads["along"] < 1)
    inner = inside.groupby([loads["member"], loads["limit_state"]], observed=True).any()
    bare = set(inner.index.get_level_values("member")[~inner.to_numpy()])
    read, loaded = set(pairs["member"]), set(pairs["member"][pairs["loaded"]])
    names = {
        i: name
        for i, (name, member) in enumerate(members.found.items())
        if member and name in read and i in bare and (name in loaded or not member.is_column)
    }
    if names:
        message = _(
            "{names}: checked at the ends only, because STAAD's end forces do not hold the moment in the span; "
            "add the span's forces in a plain table, at a station such as `mid`",
            names=some(list(names.values())),
        )
        reader.warnings.append(message)
    return tuple(names)
