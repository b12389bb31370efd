"""What a file says of its forces away from their headers. It is too loose to act on, so it gives warnings."""

import re
from collections.abc import Iterator, Mapping
from itertools import islice
from pathlib import PurePosixPath

import pandas as pd

from rcbatch.inputs import limits, text
from rcbatch.inputs.programs.preset import bound
from rcbatch.inputs.project.load_schema import LoadTable
from rcbatch.inputs.project.state_names import infer, is_load_case
from rcbatch.inputs.tables import captions
from rcbatch.inputs.tables.table import Table
from rcbatch.inputs.tables.text_columns import among, distinct
from rcbatch.inputs.tables.vocabulary import measure
from rcbatch.locale import _
from rcbatch.model.combinations import SET_ASIDE
from rcbatch.model.project import FORCES, SERVICE_STATES

_SCALE = re.compile(r"(?:N|Nm|\bt|\btm|kg|kgm|valori|values)\s*[x×*/]\s*10+\b|[\[(]\s*[x×]\s*10+\s*[\])]")
_IS = r"[\s:=,(]*(?:(?:è|e'|is|se|if|di|a|in|per|for)\s+){0,2}"
_PLUS, _MINUS = r"(?:positiv\w*|>\s*0|\+(?!\w))", r"(?:negativ\w*|<\s*0|\(-\))"
_TENSION, _COMPRESSION = r"(?:trazione|tension)\b", r"compression\w?"
_SIGN = re.compile(
    rf"(?P<other>{_TENSION}{_IS}{_PLUS}|{_PLUS}{_IS}{_TENSION}|{_COMPRESSION}{_IS}{_MINUS}|{_MINUS}{_IS}{_COMPRESSION})"
    rf"|{_TENSION}{_IS}{_MINUS}|{_MINUS}{_IS}{_TENSION}|{_COMPRESSION}{_IS}{_PLUS}|{_PLUS}{_IS}{_COMPRESSION}",
    re.IGNORECASE,
)


def warn(table: Table, rows: pd.DataFrame, spec: LoadTable, patterns: Mapping[str, str]) -> None:
    """`patterns` are the project's `limit_states`."""
    if spec.format != "table":
        return
    names = distinct(rows["combination"], among(rows["limit_state"], ""))
    unstated = (name for name in names if not (text.first_match(name, patterns) or infer(name) or is_load_case(name)))
    states = [_state(table, name) for name in islice(unstated, 1)]
    for said in (_unit(table, spec), _sign(table, spec), _bounds(table), *states):
        if said:
            table.reader.warnings.append(_("{place}: {message}", place=table.name, message=said))


def _names(table: Table) -> Iterator[str]:
    yield from filter(None, (table.sheet, PurePosixPath(table.file).stem))


def _unit(table: Table, spec: LoadTable) -> str | None:
    if scaled := next((cell for cell in table.asides if _SCALE.search(cell)), None):
        return _("'{hint}' may state a scale, which was not applied; write the forces in full", hint=scaled[:80])
    kinds = {
        measure(field) for field in FORCES if field in table.bare and not getattr(spec.units, measure(field) or "")
    }
    if not kinds:
        return None
    columns = {table.index[field] for field in FORCES if field in table.bare}
    notes = [note for column, note in table.notes if column in columns or column not in table.index.values()]
    hints = [(hint, hint) for hint in (*notes, *table.asides[table.titles :], *table.legends())]
    # In a name, a lone t may as well be a beam or a floor.
    hints += [(name, re.sub(r"^[tN]$", "", name.replace("_", " "))) for name in _names(table)]
    for hint, words in hints:
        for mention in captions.mentions(words):
            if mention.kind in kinds and mention.factor != 1 and (mention.sure or mention.unit != "N"):
                return _(
                    "the forces have no unit and were read in kN and kNm, but '{hint}' mentions {unit}; "
                    "write their units in the headers, or set `units`",
                    hint=hint[:80],
                    unit=mention.unit,
                )
    return None


def _sign(table: Table, spec: LoadTable) -> str | None:
    if "N_Ed" not in table or "N_Ed" in spec.flip:
        return None
    for cell in (*table.asides, *(note for column, note in table.notes), table.header[table.index["N_Ed"]]):
        if (match := _SIGN.search(cell)) and match["other"]:
            return _(
                "'{hint}' says that tension is positive, but N > 0 was read as compression; if so, add `flip: N_Ed`",
                hint=cell[:80],
            )
    return None


def _bounds(table: Table) -> str | None:
    for header, cells in table.unread_text.items():
        if "step" not in table and {"max", "min"} <= set(map(bound, cells)):
            return _(
                "the Max and Min rows of column '{header}' were checked as forces that act together. "
                "If they are the bounds of an envelope, head that column `step`",
                header=header,
            )
    return None


def _state(table: Table, name: str) -> str | None:
    cells = [cell for cells in table.unread_text.values() for cell in cells]
    for hint in (*_names(table), *table.asides[: table.titles], *cells):
        words = re.sub(r"(?<=\b\w)\.", "", hint[: limits.TEXT])  # S.L.E.
        service = infer(words) in (*SERVICE_STATES, SET_ASIDE) or re.search(r"\bSL[ESDO]\b|limite di eserc", words)
        if service and not re.search(r"SL[UV]|ULS|ultim", words):
            return _(
                "combinations such as '{name}' were judged as ultimate, but '{hint}' names another limit state; "
                "state theirs in a column `limit_state`, or under `limit_states`",
                name=name,
                hint=hint[:80],
            )
    return None
