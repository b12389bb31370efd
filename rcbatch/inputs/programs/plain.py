"""rcbatch's own table of forces, and free mappings onto it."""

import re
from collections.abc import Mapping
from functools import partial

from rcbatch.inputs import text
from rcbatch.inputs.programs import recognition
from rcbatch.inputs.programs.preset import Labels, Preset, bound
from rcbatch.inputs.tables.table import Table, Vocabulary
from rcbatch.inputs.tables.text_columns import among, replaced, texts
from rcbatch.locale import _
from rcbatch.model.project import FORCES


def _symbols(*symbols: str) -> list[str]:
    return [symbol + suffix for symbol in symbols for suffix in ("_Ed", "_Sd", "")]


_HEADERS = {
    "member": ("member", "member id", "id", "element", "elemento", "asta", "membro", "membratura"),
    "column": ("column", "pilastro", "pilastri", "colonna"),
    "beam": ("beam", "trave", "travi"),
    "storey": ("storey", "story", "floor", "level", "piano", "livello", "impalcato"),
    "combination": (
        "combination",
        "load combination",
        "combo",
        "comb",
        "cmb",
        "combinazione",
        "combinazione di carico",
    ),
    "station": ("station", "stazione", "posizione", "ascissa"),
    "limit_state": ("limit_state", "stato limite"),
    "step": ("step", "step type", "max/min", "min/max"),
    "N_Ed": (*_symbols("N"), "sforzo normale", "sforzo assiale", "azione assiale"),
    "Mx_Ed": (*_symbols("Mx", "M"), "M_Ed,x", "momento", "momento x", "momento flettente"),
    "My_Ed": (*_symbols("My"), "M_Ed,y", "momento y"),
    "Vx_Ed": (*_symbols("Vx"), "V_Ed,x", "taglio x"),
    "Vy_Ed": (*_symbols("Vy", "V"), "V_Ed,y", "taglio", "taglio y"),
    "T_Ed": ("T_Ed", "Mt", "torsione", "momento torcente"),  # a bare T is a shear in Italian tables
    "rotation_x": ("rotation_x", "chord rotation x", "rotazione alla corda x"),
    "rotation_y": ("rotation_y", "chord rotation y", "rotazione alla corda y"),
}
BARE_AXES = ("Mx", "My", "Vx", "Vy")
"""Other programs use these for other axes: their Mx is often the torque."""
_NO_FORCE = ("node", "nodo", "joint", "index", "length", "lunghezza", "dx", "location", "section at")


def preset(columns: Mapping[str, str]) -> Preset:
    """A mapping that names a force shows that the table has its own axes, so no bare axis is taken on trust."""
    distrusted = BARE_AXES if not columns.keys().isdisjoint(FORCES) else ()
    mapped = {*columns, *(("column", "beam") if "member" in columns else ())}
    headers = {f: tuple(n for n in names if n not in distrusted) for f, names in _HEADERS.items() if f not in mapped}
    headers |= {field: (header, re.sub(r"\s*[\[(].*", "", header) or header) for field, header in columns.items()}
    ids = [field for field in ("member", "column", "beam") if field in headers]
    required = [ids, FORCES[:5], *([field] for field in columns)]
    words = Vocabulary(headers, required, _NO_FORCE if columns else (), partial(recognition.foreign, "table"))
    return Preset(words, partial(_labels, bool(columns)))


def _labels(mapped: bool, table: Table) -> Labels:
    step, column, beam = (table.text(field) for field in ("step", "column", "beam"))
    labels = {field: table.text(field) for field in ("member", "combination", "station", "storey")}
    is_column, is_beam = ~among(column, ""), ~among(beam, "")
    labels["label" if "member" in table else "member"] = column + beam if is_beam.any() else column
    if "beam" in table:
        both = is_column & is_beam
        table.errors(both, "beam", lambda cell: _("the row names both a column and beam '{cell}'; keep one", cell=cell))
    header = text.fold(table.header[table.index.get("beam", table.index.get("member", 0))])
    if mapped and header == "beam":  # STAAD and others call every member a beam
        is_column[:] = is_beam[:] = False
    elif "beam" not in table and header in ("trave", "travi"):
        is_beam[:] = True
    kind = replaced(replaced(table.text(""), is_column, "column"), is_beam, "beam")
    return labels | {"type": kind, "step": texts(step, bound), "variant": texts(step, lambda s: "" if bound(s) else s)}
