"""Which member, combination and station each row of a force table belongs to."""

import re
from pathlib import PurePosixPath

import numpy as np
import pandas as pd

from rcbatch.inputs import text
from rcbatch.inputs.fields import LIMIT_STATE
from rcbatch.inputs.programs.preset import ANY_SERVICE, Labels, Preset, bound
from rcbatch.inputs.project.load_schema import LoadTable
from rcbatch.inputs.project.state_names import infer
from rcbatch.inputs.tables.table import Table, without_float_tail
from rcbatch.inputs.tables.text_columns import among, distinct, flagged, replaced, texts
from rcbatch.locale import _
from rcbatch.locale.wording import some
from rcbatch.mechanics.arrays import Mask

_KEY = ["member", "combination", "station", "step", "variant", "element", "storey"]
_LABELS = (*_KEY, "kind", "label", "type", "shared_id")
_MONTH = "(?:jan|gen|feb|mar|apr|may|mag|jun|giu|jul|lug|aug|ago|sep|set|oct|ott|nov|dec|dic)[a-z]{0,6}"
_DATE = re.compile(
    rf"(?:\d{{4}}-\d\d-\d\d|\d\d?([-/.])\d\d?\1(?:\d\d|\d{{4}}))(?:[ T][\d:.]+)?|\d\d?:\d\d:\d\d"
    rf"|\d\d?[-/ ]{_MONTH}\.?(?:[-/ ]\d{{2,4}})?|{_MONTH}[-/]\d{{1,4}}",
    re.IGNORECASE,
)
_TOTALS = ("total", "totals", "totale", "totali", "tot", "sum", "somma", "subtotal", "subtotale")
_DITTO = ('"', "''", "”", "“", "„", "〃", "»", "idem", "ditto", "c.s.", "come sopra")


def read(table: Table, preset: Preset, spec: LoadTable) -> Labels:
    """Every label, with `limit_state`, `line` and `by_pattern`."""
    before = len(table.reader.problems)
    labels, blank = preset.labels(table), table.text("")
    rows = {field: labels.get(field, blank) for field in _LABELS}
    sound = len(table.reader.problems) == before
    named = any(field in table for field in ("combination", "key", "case"))
    for field, column in (("member", id_field(table)), ("combination", "combination"), ("storey", "storey")):
        ditto = flagged(rows[field], lambda cell: cell.lower() in _DITTO)
        if spec.fill_down:
            rows[field] = replaced(rows[field], ditto, "")
        elif column in table:
            table.errors(ditto, column, _a_ditto)
    if spec.fill_down:
        _fill_down(table, rows)
    if not named:
        rows["combination"] = blank + _only_combination(table, rows, spec)
    elif spec.combination:
        message = _("{table}: the table names its combinations, so `combination` was not used", table=table.name)
        table.reader.warnings.append(message)
    empty = _("the cell is empty; fill it, or add `fill_down: true` to repeat the one above")
    summary = _summaries(rows) if named else np.zeros(len(blank), dtype=bool)
    table.errors(summary, id_field(table), _a_summary)
    alone = table.alone(id_field(table)) & ~summary
    table.errors(alone, id_field(table), _a_subtitle)
    summary = summary | alone
    for field, column in (("member", id_field(table)), ("combination", "combination")):
        if column in table and column != "key":
            table.errors(among(rows[field], "") & ~summary, column, lambda _cell: empty)
    stations = distinct(rows["station"])
    if "station" in table and sound:  # a workbook's dates are refused as they are read; a CSV holds them as text
        table.errors(flagged(rows["station"], _DATE.fullmatch, stations), "station", _a_date)
    for field in ("combination", "storey"):
        rows[field] = texts(rows[field], without_float_tail)
    rows["station"] = texts(rows["station"], _station, stations)
    rows["limit_state"] = states = _limit_states(table, rows["combination"], spec)
    if "limit_state" in labels:
        given = _of_the_file(table, rows["combination"], labels["limit_state"].where(states == "", ""))
        rows["limit_state"] = states.where(states != "", given)
    by_pattern = ~among(states, "") & among(table.text("limit_state"), "")
    return rows | {"line": pd.Series(table.lines, copy=False), "by_pattern": pd.Series(by_pattern, copy=False)}


def id_field(table: Table) -> str:
    """The column that names the member."""
    return next(field for field in table.words.required[0] if field in table)


def _a_date(cell: str) -> str:
    # Whether day or month came first depends on the computer that saved the file, so it cannot be undone.
    return _(
        "'{cell}' is a date: a spreadsheet makes dates of stations such as 1/4. "
        "Format the column as text, then enter or import the stations again",
        cell=cell,
    )


def _a_ditto(cell: str) -> str:
    return _("'{cell}' stands for the name above; write that name, or add `fill_down: true`", cell=cell)


def _a_summary(cell: str) -> str:
    return _(
        "'{cell}' has no combination and looks like a total; delete the row, or give it its member and combination",
        cell=cell,
    )


def _a_subtitle(cell: str) -> str:
    return _(
        "'{cell}' stands alone in its row, like a subtitle or a note. Put what it says (a storey, a unit, a limit "
        "state) in a column or a header, and delete the row",
        cell=cell,
    )


def _summaries(rows: Labels) -> Mask:
    """Rows such as MAX, or the 'P1 Totale' of a spreadsheet's subtotals."""

    def fits(name: str) -> bool:
        return any(word in _TOTALS or bound(word) for word in re.findall(r"[^\W_]+", name.lower()))

    unnamed = among(rows["combination"], "")
    return unnamed & flagged(rows["member"], fits, distinct(rows["member"], unnamed))


def _fill_down(table: Table, rows: Labels) -> None:
    message = _("the row names no member and combination of its own, and may be a total; say whose forces it holds")
    table.errors(_totals(rows), id_field(table), lambda _cell: message)
    unnamed = rows["member"] == ""
    for field in ("member", "type", "label", "shared_id"):
        rows[field] = rows[field].mask(unnamed).ffill().fillna("")
    for field in ("combination", "storey"):
        rows[field] = rows[field].mask(rows[field] == "").ffill().fillna("")


def _totals(rows: Labels) -> Mask:
    """Rows with no label at all are the other stations of a member only if its fellows have as many."""
    bare = pd.Series(np.logical_and.reduce([among(rows[field], "") for field in _KEY[:-1]]))
    block = (~bare).cumsum()
    usual = block.value_counts().mode().min() if len(bare) else 0
    total = bare & (block.groupby(block).cumcount() >= usual)
    for field, other in (("member", "combination"), ("combination", "member"), ("station", "member")):
        total |= texts(rows[field], text.fold).isin(_TOTALS) & (rows[other] == "")
    return np.asarray(total | _summaries(rows), dtype=bool)


def _only_combination(table: Table, rows: Labels, spec: LoadTable) -> str:
    name = spec.combination or text.name(table.sheet or PurePosixPath(table.file).stem)
    if spec.combination or not pd.DataFrame(rows).duplicated(_KEY).any():
        return name
    message = _(
        "no column names the combination, and a member has several rows at one station. Head that column "
        "'{header}', or name the table's one combination with `combination`",
        header=table.words.headers["combination"][0],
    )
    table.header_error(table.header[table.index[id_field(table)]], message)
    return name


def _station(cell: str) -> str:
    """A distance is spelt one way, whatever wrote it."""
    try:
        return f"{float(cell.replace(',', '.')):.10g}" if cell[:1].isdigit() and "_" not in cell else cell
    except ValueError:
        return cell


def _of_the_file(table: Table, names: pd.Series, states: pd.Series) -> pd.Series:
    """The states that a program gives, where neither a pattern of the project nor the name settles one."""
    general = table.reader.document.get("limit_states")
    patterns = list(map(str, general)) if isinstance(general, dict) else []
    states = states.mask(texts(names, lambda name: text.first_match(name, patterns) or infer(name) or "") != "", "")
    if unsure := list(names[states == ANY_SERVICE].unique()):
        said = _(
            "{table}: the file calls these combinations SLS without saying which, so they are checked as ultimate; "
            "give their states under `limit_states`: {names}",
            table=table.name,
            names=some(unsure),
        )
        table.reader.warnings.append(said)
    return states.mask(states == ANY_SERVICE, "")


def _limit_states(table: Table, combinations: pd.Series, spec: LoadTable) -> pd.Series:
    """Empty where neither the column nor the entry states one."""

    def standard(cell: str) -> str:
        try:
            return cell and LIMIT_STATE.read(cell)
        except ValueError:
            return "?"

    def unknown(cell: str) -> str:
        try:
            return LIMIT_STATE.read(cell)
        except ValueError as error:
            return str(error)

    states = texts(table.text("limit_state"), standard)
    if "limit_state" in table:
        table.errors(among(states, "?"), "limit_state", unknown)
    if not spec.limit_states:
        return states
    by_name = texts(
        combinations, lambda name: spec.limit_states.get(text.first_match(name, spec.limit_states) or "", "")
    )
    return states.where(states != "", by_name)
