"""What each file holds: a model, forces, or both."""

import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from rcbatch.errors import InputError, Problem
from rcbatch.inputs import limits, text
from rcbatch.inputs.programs import plain, recognition, registry
from rcbatch.inputs.programs.models import ModelKeys, read_model
from rcbatch.inputs.programs.structure import Structure
from rcbatch.inputs.project import force_labels
from rcbatch.inputs.project.load_schema import LoadTable
from rcbatch.inputs.reader import Place, Reader
from rcbatch.inputs.tables import grids
from rcbatch.inputs.tables.table import Table, open_tables
from rcbatch.locale import _
from rcbatch.model.project import FORCES

Heads = dict[str, list[tuple[str, ...]]]
_LABELS = ["combination", "kind", "step", "limit_state"]


@dataclass(frozen=True)
class Forces:
    keys: dict[str, Any]
    """Of its entry under `loads`."""
    names: pd.DataFrame
    """The different `combination`, `kind`, `step` and `limit_state` of its rows."""
    has_units: bool


@dataclass
class Survey:
    model: dict[str, Any] = field(default_factory=dict)
    """The keys of `model`. Empty if no file holds one."""
    structure: Structure = field(default_factory=Structure)
    lacks_units: bool = False
    unread_model: tuple[str, str] | None = None
    """A file of forces that also holds a model which cannot be read, and the reason."""
    forces: list[Forces] = field(default_factory=list)

    def described(self) -> Iterator[str]:
        for file in self.model.get("file", ()):
            yield _("{file}: a model, in the format {format}", file=file, format=self.model["format"])
        for table in self.forces:
            yield _("{file}: forces, in the format {format}", file=table.keys["file"], format=table.keys["format"])


def survey(files: Sequence[Path], folder: Path) -> Survey:
    """`folder` is the project's, and need not exist yet. Raises InputError."""
    found, problems, models = Survey(), list[Problem](), dict[Path, str]()

    def named(path: Path) -> str:
        return Reader(folder.resolve()).name_of(path.parent.resolve() / path.name)

    for path in {os.path.realpath(path): path for path in files}.values():
        try:
            heads, source = _opened(path)
            model, forces = recognition.model_format(heads, source), _forces(path, named(path), heads, source)
            if not (model or forces):
                raise ValueError(_unknown(heads))
        except ValueError as error:
            problems.append(Problem(str(path), None, "", str(error)))
        except InputError as error:
            problems += error.problems
        else:
            models |= {path: model} if model else {}
            found.forces += forces
    if problems:
        raise InputError(*problems)
    if models:
        path = _the_model(models, {table.keys["file"] for table in found.forces}, named)
        found.model = {"file": [named(path)], "format": models[path]}
        reader = _reader()
        found.structure = read_model(models[path], reader, _model_keys(path, models[path]), reader.root)
        found.lacks_units = any("model.units" in problem.message for problem in reader.problems)
        is_whole = found.lacks_units or (found.structure.members and not reader.problems)
        if not is_whole and any(table.keys["file"] == named(path) for table in found.forces):
            reason = (
                reader.problems[0].message
                if reader.problems
                else _("the model has no beams or columns; export its frames too")
            )
            return Survey(forces=found.forces, unread_model=(named(path), reason))
    return found


def _model_keys(path: Path, format_: str) -> ModelKeys:
    return ModelKeys.model_validate({"file": str(path), "format": format_})


def _the_model(models: dict[Path, str], with_forces: set[str], named: Callable[[Path], str]) -> Path:
    """A workbook of forces often repeats some of the model, so a file that holds only a model comes first."""
    first, *others = [path for path in models if named(path) not in with_forces] or list(models)[:1]
    if others:
        message = _("this is a second model, after {file}; a project has one", file=first)
        raise InputError(Problem(str(others[0]), None, "", message))
    return first


def _reader() -> Reader:
    reader = Reader(Path())
    reader.document, reader.root = {}, Place("--from", lambda _path: 1)
    return reader


def _opened(path: Path) -> tuple[Heads, str]:
    """The first rows of each sheet, and the whole of a text file. Raises ValueError."""
    data = _reader().read(path, limits.TABLE_BYTES, _("the size of a table"))
    vocabularies = [preset.words for preset in (plain.preset({}), *registry.PRESETS.values())]
    sheets = grids.open_sheets(data, lambda row: max(len(words.found(row)) for words in vocabularies))
    source = text.decode(data) if "" in sheets and not data.startswith(b"PAR1") else ""
    heads = Heads()
    for name, sheet in sheets.items():
        try:
            heads[name] = sheet().head()
        except ValueError:  # a program's own text need not be a table, and the ledger reports a faulty sheet
            heads[name] = [(line,) for line in source.split("\n", grids.HEAD_ROWS)[:-1]]
    return heads, source


def _unknown(heads: Heads) -> str:
    said = (
        recognition.foreign("table", head)
        for head in heads.values()
        if recognition.kind_of(head) not in registry.PRESETS
    )
    return next(filter(None, said), "") or _(
        "this is neither a model nor a table of forces that rcbatch knows. Models come from ETABS, SAP2000 or SAF; "
        "forces come in the formats {formats}, or in a table with the columns member, combination, N_Ed, Mx_Ed, …",
        formats=", ".join(registry.PRESETS),
    )


def _format_of(head: list[tuple[str, ...]], source: str) -> str | None:
    kind = recognition.kind_of(head)
    layout = registry.preset_for(kind or "sap2000", {}).layout  # its forces may come far down a text
    if source and layout and layout(source):
        return kind or "sap2000"
    words = registry.preset_for(kind or "table", {}).words
    if (kind is None or kind in registry.PRESETS) and any(not words.missing(row) for row in head):
        return kind or "table"
    return None


def _forces(path: Path, file: str, heads: Heads, source: str) -> list[Forces]:
    formats = {sheet: name for sheet, head in heads.items() if (name := _format_of(head, source))}
    # Beside a program's tables, one that passes for a plain table holds something else, such as reactions.
    of_program = recognition.model_format(heads, source) or set(formats.values()) - {"table"}
    found = []
    for name in dict.fromkeys(name for name in formats.values() if name != "table" or not of_program):
        preset, sheets = registry.preset_for(name, {}), [sheet for sheet in formats if formats[sheet] == name]
        sheets = [sheet for usual in preset.sheets for sheet in text.picked(sheets, usual)] or sheets
        keys: dict[str, Any] = {"file": file, "format": name} | ({"sheet": sheets} if len(heads) > 1 else {})
        spec, reader = LoadTable.model_validate(keys | {"file": str(path)}), _reader()
        tables = list(open_tables(reader, spec, reader.root, preset.words, preset.sheets, preset.layout))
        if not tables:
            raise InputError(*(Problem(str(path), None, "", problem.message) for problem in reader.problems))
        names = pd.concat(
            [pd.DataFrame(force_labels.read(table, preset, spec))[_LABELS].drop_duplicates() for table in tables]
        )
        if len(names := names[names["combination"] != ""]):
            found.append(Forces(keys, names, all(map(_has_units, tables))))
    return found


def _has_units(table: Table) -> bool:
    return all(
        table.units[force] or table.numbers(force, "force" if force[0] in "NV" else "moment", "")[1].all()
        for force in FORCES
        if force in table
    )
