"""The sheet ResultInternalForce1D of a SAF workbook. The rest of the workbook tells its axes, units and signs."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from itertools import pairwise
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa

from rcbatch.inputs import limits, text
from rcbatch.inputs.programs import recognition, saf_axes, saf_model, saf_signs
from rcbatch.inputs.programs.preset import ANY_SERVICE, N_AND_MOMENTS, Labels, Preset, force_headers
from rcbatch.inputs.programs.saf_axes import Conventions
from rcbatch.inputs.reader import Place, Reader
from rcbatch.inputs.tables import grids, sheets
from rcbatch.inputs.tables.grids import Column, Grid, Sheets
from rcbatch.inputs.tables.heading import header_row
from rcbatch.inputs.tables.table import Table, Vocabulary
from rcbatch.inputs.tables.table_schema import TableKeys
from rcbatch.inputs.tables.text_columns import texts
from rcbatch.inputs.tables.vocabulary import measure
from rcbatch.locale import _
from rcbatch.model.project import LIMIT_STATES

_HEADERS = {
    "member": ("Member",),
    "rib": ("Member Rib",),
    "on": ("Result on",),
    "of": ("Result for",),
    "case": ("Load case",),
    "combination": ("Load combination",),
    "terms": ("Combination key",),
    "station": ("Section at",),
    "index": ("Index",),
}


def _words(up: tuple[int, int]) -> Vocabulary:
    forces = ("My", "Mz", "Vy", "Vz") if up[1] else ("Mz", "My", "Vz", "Vy")
    required = [["member", "rib"], ["case", "combination"], ["station"], *N_AND_MOMENTS]
    return Vocabulary(_HEADERS | force_headers("N", *forces, "Mx"), required, (), partial(recognition.foreign, "saf"))


def _flipped(up: tuple[int, int]) -> set[str]:
    """For actions on the face that looks to the member's end, by the right-hand rule."""
    y, z = up
    signs = {"N_Ed": -1, "Mx_Ed": y - z, "My_Ed": -y - z, "Vx_Ed": y - z, "Vy_Ed": y + z}
    return {field for field, sign in signs.items() if sign < 0}


def _labels(table: Table, states: Mapping[str, str] | None = None) -> Labels:
    def either(choice: str, word: str, field: str, other: str) -> pd.Series:
        said = texts(table.text(choice), text.fold)
        return said.str.contains(word) | ((said == "") & (table.text(other) == "") & (table.text(field) != ""))

    rib, case = either("on", "rib", "rib", "member"), either("of", "case", "case", "combination")
    member = table.text("member").mask(rib, texts(table.text("rib"), saf_model.rib_id))
    name, terms, blank = table.text("combination").mask(case, table.text("case")), table.text("terms"), table.text("")
    if "combination" not in table:
        table.errors((name == "").to_numpy(), "case", lambda _cell: _("the cell is empty; fill in its value"))
    variant = terms.where(terms.groupby(name).transform("nunique") > 1, "")
    # Index counts along the whole member, and may differ between cases: only its order within a station is kept.
    order = pd.to_numeric(table.text("index").str.replace(",", "."), errors="coerce").fillna(0)
    side = order.groupby([member, name, variant, table.text("station")]).rank(method="dense").astype(int)
    return {
        "member": member,
        "combination": name,
        "station": table.text("station"),
        "kind": blank.mask(case, "case"),
        "variant": variant,
        "element": side.astype("str").where(side > 1, ""),
        "limit_state": texts(name, lambda own: (states or {}).get(own, "")).mask(case, ""),
    }


def _side_by_side(grid: Grid, words: Vocabulary) -> list[Grid]:
    """A long table goes on to the right, past an empty column. Each part keeps the letters of its columns."""
    head = grid.head()
    if (top := header_row(head, words)) is None:
        return [grid]
    header = head[top]
    starts = [i for i in range(1, len(header)) if header[i] and not header[i - 1]]
    cuts = [0, *(i for i in starts if not words.missing(header[:i]) and not words.missing(header[i:])), len(header)]
    empty = Column(pa.array([""] * len(grid.lines), pa.string()), np.full(len(grid.lines), np.nan))
    return [
        replace(grid, columns=[empty] * a + grid.columns[a:b], outliers=() if a else grid.outliers)
        for a, b in pairwise(cuts)
    ]


def _sheet(found: Sheets, name: str) -> Grid | None:
    return next((sheet() for own, sheet in found.items() if text.fold(own) == text.fold(name)), None)


def _states(grid: Grid | None) -> dict[str, str]:
    """The limit state of each combination, from its category or its national standard."""
    if grid is None or not len(grid.lines):
        return {}
    cells = {text.fold(own[0]): own[1:] for own in (column.text.to_pylist() for column in grid.columns)}
    states = {}
    for name, *said in zip(
        *(cells[key] for key in ("name", "category", "nationalstandard") if key in cells), strict=True
    ):
        words = " ".join(said).lower()
        if match := re.search("seismic|accidental|characteristic|frequent|quasi", words):
            states[text.name(name)] = next(state for state in LIMIT_STATES if match[0] in state)
        elif re.search("sls|service", words):
            states[text.name(name)] = ANY_SERVICE
    return states


def _open(reader: Reader, spec: TableKeys, place: Place, path: Path) -> list[tuple[Table, Preset]]:
    """Raises ValueError."""
    file, data = reader.name_of(path), reader.read(path, limits.TABLE_BYTES, _("the size of a table"))
    found = reader.workbooks.get(file) or grids.open_sheets(data, lambda row: len(SAF.words.found(row)))
    settings = _sheet(found, "Model")
    stated = saf_axes.conventions(settings) if settings else Conventions()
    words = _words(stated.up)
    chosen = sheets.choose(found, words, spec, SAF.sheets)
    others = {name: sheet for name, sheet in found.items() if name not in chosen}
    reading = sheets.Reading(file, words, spec, chosen, others, by_program=True)
    parts = [(name, part) for name in chosen for part in _side_by_side(found[name](), words)]
    tables = [Table(reader, file, name, part, words, spec) for name, part in parts]
    for table in tables:
        for field in table.units:
            table.units[field] = table.units[field] or stated.unit(
                "length" if field == "station" else measure(field) or ""
            )
        reading.tables.append((table.account(), table.skipped, table.block.likeness))
    reader.opened.append(reading)
    labels = [_labels(table) for table in tables]
    flipped = _flipped(stated.up)
    beams = saf_signs.level_beams(reader, file, found, place)
    if saf_signs.is_reversed(reader, place, tables, labels, beams, -1 if "Mx_Ed" in flipped else 1):
        flipped ^= {"Mx_Ed"}
    states = _states(_sheet(found, "StructuralLoadCombination"))
    preset = Preset(words, partial(_labels, states=states), tuple(flipped))
    return [(table, preset) for table in tables]


def _tables(reader: Reader, spec: TableKeys, place: Place) -> Iterator[tuple[Table, Preset]]:
    for path in reader.files(spec.file, place / "file"):
        try:
            yield from _open(reader, spec, place, path)
        except ValueError as error:
            reader.error(place / "file", _("{place}: {message}", place=reader.name_of(path), message=str(error)))


SAF = Preset(_words((0, 1)), _labels, sheets=(saf_model.FORCES_SHEET,), opens=_tables)
