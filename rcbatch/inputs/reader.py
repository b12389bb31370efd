"""What the parts of a reading share: the files that were opened, and the problems found so far."""

from __future__ import annotations

import glob
import hashlib
import os
import pathlib
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import reduce
from operator import truediv
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError

from rcbatch.errors import InputError, Problem, choose_from
from rcbatch.inputs import limits
from rcbatch.inputs.fields import Spec, keyword
from rcbatch.locale import _, ngettext

S = TypeVar("S", bound=Spec)
Path = tuple[str | int, ...]
_REPEATS = 10
_MESSAGES = {
    "missing": _("this key is missing; add it"),
    "list_type": _("must be a list: [a, b], or lines that start with '- '"),
    "dict_type": _("must be a mapping of keys to values"),
    "string_type": _("must be text"),
    "tuple_type": _("Input should be a valid tuple"),
}


def dotted(path: Path) -> str:
    return "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path).lstrip(".")


@dataclass(frozen=True)
class Place:
    """A spot in the input. `place / key` is the spot of a key or an item within it. Line 0 is no line."""

    file: str
    locate: Callable[[Path], int]
    path: Path = ()

    def __truediv__(self, step: str | int) -> Place:
        return Place(self.file, self.locate, (*self.path, step))

    def problem(self, message: str) -> Problem:
        return Problem(self.file, self.locate(self.path) or None, dotted(self.path), message)


class Reader:
    document: dict[str, Any]
    root: Place

    def __init__(self, folder: pathlib.Path) -> None:
        self.folder = folder
        self.hashes: dict[str, str] = {}
        self.warnings: list[str] = []
        self.problems: list[Problem] = []
        self.sections: dict[str, Any] = {}
        """In a project with a model: the entries that the two give together."""
        self.opened: list[Any] = []
        """The files of tables, for the ledger that accounts for their cells at the end."""
        self.workbooks: dict[str, Any] = {}
        """The parsed sheets of a model's files, which may hold its forces too."""
        self.dataframes: dict[str, Any] = {}
        """The tables that were given in Python, by the names that stand for them under `file`."""

    def name_of(self, path: pathlib.Path) -> str:
        try:
            return pathlib.Path(os.path.relpath(path, self.folder)).as_posix()
        except ValueError:  # on another drive
            return path.as_posix()

    def read(self, path: pathlib.Path, limit: int, what: str) -> bytes:
        """The bytes of an input, whose hash is recorded. Raises ValueError."""
        if self.name_of(path) in self.dataframes:
            raise ValueError(_("this format is read from its whole workbook; give the path, not a DataFrame"))
        try:
            if not path.is_file():
                siblings = [p.name for p in path.parent.glob(f"*{glob.escape(path.suffix)}") if p.is_file()]
                hint = choose_from(path.name, sorted(siblings)) if siblings else _("check the path")
                raise ValueError(_("there is no such file; {hint}", hint=hint))
            if path.stat().st_size > limit:
                raise ValueError(limits.exceeded(what, limit, "bytes"))
            data = path.read_bytes()
        except OSError as error:
            raise ValueError(
                _("cannot be read ({reason}); close it if another program has it open", reason=error.strerror)
            ) from None
        self.hashes[self.name_of(path)] = hashlib.sha256(data).hexdigest()
        return data

    def path(self, name: str) -> pathlib.Path:
        """Backslashes count as separators, so that a project written on Windows runs in a Linux CI."""
        return self.folder / name.replace("\\", "/")

    def files(self, patterns: Iterable[str], place: Place) -> list[pathlib.Path]:
        found: list[pathlib.Path] = []
        for pattern in patterns:
            if "*" not in pattern and "?" not in pattern:
                found.append(self.path(pattern))
                continue
            names = glob.glob(pattern.replace("\\", "/").replace("[", "[[]"), root_dir=self.folder)  # noqa: PTH207
            # "~$" starts the lock file of a workbook that is open in Excel.
            paths = [path for name in sorted(names) if not (path := self.folder / name).name.startswith("~$")]
            if not paths:
                self.error(
                    place, _("no file matches '{pattern}'; paths start from the project's folder", pattern=pattern)
                )
            found += paths
        return list(dict.fromkeys(found))

    def error(self, place: Place, message: str) -> None:
        self.problems.append(place.problem(message))

    def warn(self, place: Place, message: str) -> None:
        self.warnings.append(_("{place}: {message}", place=str(place.problem("")), message=message))

    def parse(self, model: type[S], data: Any, place: Place) -> S | None:
        """The validated entry, or None once its problems are recorded."""
        spec, faulty = self.salvage(model, data, place)
        return None if faulty else spec

    def salvage(self, model: type[S], data: Any, place: Place) -> tuple[S | None, set[str | int]]:
        """The entry without its faulty keys, if it can stand without them, and those keys."""
        sections = self.sections or self.document.get("sections")
        context = {"sections": sections if isinstance(sections, dict) else {}}
        try:
            return model.model_validate(data, context=context), set()
        except ValidationError as invalid:
            errors = invalid.errors()
        for error in errors:
            path = tuple(step for step in error["loc"] if step != "[key]")
            message = _MESSAGES.get(error["type"]) or str(error.get("ctx", {}).get("error", error["msg"]))
            if error["type"] == "extra_forbidden":
                message = _("unknown key; {hint}", hint=choose_from(str(path[-1]), _keys_at(model, path[:-1])))
            elif error["type"] == "model_type":
                message = _(
                    "must be a mapping, {{key: value, …}}; its keys are {options}",
                    options=", ".join(_keys_at(model, path)),
                )
            elif error["type"] == "too_long":
                message = _(
                    "Tuple should have at most {most} items after validation, not {count}",
                    most=error["ctx"]["max_length"],
                    count=error["ctx"]["actual_length"],
                )
            self.error(reduce(truediv, path, place), message)
        faulty = {error["loc"][0] if error["loc"] else "" for error in errors}
        try:
            return model.model_validate({k: v for k, v in data.items() if k not in faulty}, context=context), faulty
        except (ValidationError, AttributeError):
            return None, faulty

    def pick(self, key: str, models: Mapping[str, type[S]], data: Any, place: Place) -> tuple[type[S], Any] | None:
        """The model that the entry's `key` names, and the entry with that name spelt the standard way."""
        if not isinstance(data, dict) or key not in data:
            self.error(place, _("needs the key '{key}'; use one of: {options}", key=key, options=", ".join(models)))
            return None
        try:
            kind = data[key] if data[key] in list(models) else keyword(models)(data[key])
        except ValueError as error:
            self.error(place / key, str(error))
            return None
        return models[kind], data | {key: kind}

    def stop_if_wrong(self) -> None:
        if self.problems:
            unique = dict.fromkeys(self.problems)
            ordered = sorted(unique, key=lambda p: (p.file != self.root.file, p.file, p.line or 0))
            raise InputError(*map(self._in_python, _grouped(ordered)))

    def _in_python(self, problem: Problem) -> Problem:
        """A mapping has no lines, and a DataFrame's row is named as pandas would find it."""
        frame = self.dataframes.get(problem.file)
        if not problem.line and (frame is not None or problem.file == self.root.file):
            return replace(problem, line=None)
        if frame is None or not problem.line:
            return problem
        row = problem.line - 1
        label = str(frame.index[row : row + 1].tolist()[0])[:80]
        said = _("{message} (row iloc[{row}], index {label})", message=problem.message, row=str(row), label=label)
        return replace(problem, message=said)


def _grouped(problems: list[Problem]) -> Iterator[Problem]:
    """One fault that recurs down a file is shown a few times, and then counted."""

    def kind(problem: Problem) -> tuple[str, str, str]:
        return problem.file, re.sub(r"\[\d+\]", "", problem.key), re.sub(r"\b\d[\d.,]*", "", problem.message)

    totals, seen = Counter(map(kind, problems)), Counter[tuple[str, str, str]]()
    for problem in problems:
        seen[own := kind(problem)] += 1
        if seen[own] == _REPEATS < totals[own]:
            more = totals[own] - _REPEATS
            said = ngettext(
                "{message} ({n} more is alike)", "{message} ({n} more are alike)", more, message=problem.message
            )
            yield replace(problem, message=said)
        elif seen[own] <= _REPEATS:
            yield problem


def _model_in(annotation: Any) -> type[BaseModel] | None:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_model_in, get_args(annotation))), None)


def _keys_at(model: type[BaseModel], path: Path) -> list[str]:
    for step in path:
        if isinstance(step, str) and step in model.model_fields:
            model = _model_in(model.model_fields[step].annotation) or model
    return [field.alias or name for name, field in model.model_fields.items()]
