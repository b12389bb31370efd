"""The table and line that a row of forces came from, and what only shows once all tables are together."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from rcbatch.errors import Problem
from rcbatch.inputs.reader import Reader
from rcbatch.inputs.tables.table import SHOWN, without_float_tail
from rcbatch.inputs.tables.text_columns import among, texts
from rcbatch.locale import _


@dataclass(frozen=True)
class Source:
    """A table that rows came from. Its cells are gone by now; this is enough to point at a row."""

    name: str
    member_header: str


def report_rows(reader: Reader, sources: Sequence[Source], rows: pd.DataFrame, message: Any) -> None:
    """Report rows that have `source` and `line`, with a message made from each."""
    if rows.empty:
        return
    shown: list[Any] = list(rows.head(SHOWN).itertuples())
    for count, row in enumerate(shown, 1):
        source, said = sources[row.source], message(row)
        if count == SHOWN < len(rows):
            said = _("{message} ({n} more are alike)", message=said, n=len(rows) - SHOWN)
        reader.problems.append(
            Problem(source.name, row.line, _("column '{header}'", header=source.member_header), said)
        )


def tell_apart(reader: Reader, rows: pd.DataFrame, sources: Sequence[Source]) -> pd.DataFrame:
    """An id that stands on several storeys becomes a member for each, named storey-id."""
    typed, placed = ~among(rows["type"], ""), ~among(rows["storey"], "")
    ids = texts(rows["member"], without_float_tail) if typed.any() or placed.any() else rows["member"]
    if typed.any():
        kinds = rows.assign(member=ids)[typed].drop_duplicates(["member", "type"])
        report_rows(
            reader,
            sources,
            kinds[kinds.duplicated("member")],
            lambda row: _("'{id}' names both a column and a beam; give them different ids", id=row.member),
        )
    if placed.any() and (shared := ids.isin(_on_several_storeys(rows.assign(member=ids)))).any():
        report_rows(
            reader,
            sources,
            rows[shared & (rows["storey"] == "")].drop_duplicates("member"),
            lambda row: _(
                "'{id}' stands on several storeys, and this row names none; fill it in, or add `fill_down: true`",
                id=row.member,
            ),
        )
        shared &= rows["storey"] != ""
        rows = rows.assign(
            member=rows["member"].mask(shared, rows["storey"] + "-" + ids),
            shared_id=rows["shared_id"].mask(shared, ids),
            label=rows["label"].mask(shared & (rows["label"] == ""), ids),
        )
    if len(sources) > 1:
        _warn_of_repeats(reader, rows, sources)
    return rows


def _on_several_storeys(rows: pd.DataFrame) -> list[str]:
    places = rows.loc[rows["storey"] != "", ["member", "storey", "station"]].drop_duplicates()
    groups = places.groupby("member")
    storeys, stations, size = groups["storey"].nunique(), groups["station"].nunique(), groups.size()
    # With one station of its own on each storey, the column gives the levels of one member's ends.
    levels = (storeys == size) & (stations == size)
    return list(storeys.index[(storeys > 1) & ~levels])


def _warn_of_repeats(reader: Reader, rows: pd.DataFrame, sources: Sequence[Source]) -> None:
    """A sheet for each storey, with the same ids on each, would make one member of a whole line of columns."""
    key = ["member", "combination", "limit_state", "station", "step", "variant", "element"]
    once = rows.drop_duplicates([*key, "source"])
    for row in once[once.duplicated(key)].drop_duplicates("source").head(SHOWN).to_dict("records"):
        reader.warnings.append(
            _(
                "{table}:{line}: another table also gives '{combination}' for member '{id}', and both were taken as "
                "one member's. If they are on different storeys, add a column `storey`",
                table=sources[row["source"]].name,
                line=row["line"],
                combination=row["combination"],
                id=row["member"],
            )
        )
