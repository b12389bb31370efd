"""The tables `members`, `sections` and `combinations`: the project as it was understood."""

import hashlib
from collections.abc import Sequence
from dataclasses import fields, is_dataclass
from functools import cache, lru_cache
from typing import Any

import pandas as pd

from rcbatch.codes.materials import Concrete, Steel
from rcbatch.model.members import EndZone
from rcbatch.model.project import Project
from rcbatch.model.sections import Section
from rcbatch.model.tabular import typed

_MEMBERS = dict.fromkeys(("member", "type", "section", "storey", "label", "start", "end"), "str")
_MEMBERS |= dict.fromkeys(("length", "angle", "clear_length"), "float")
_MEMBERS |= {"zone_start_section": "str", "zone_start_length": "float"}
_MEMBERS |= {"zone_end_section": "str", "zone_end_length": "float", "span": "str", "note": "str"}
_SECTIONS = {"section": "str", "shape": "str"} | dict.fromkeys(("b", "h", "A_c", "A_s"), "float")
_SECTIONS |= {"bars": "int", "concrete": "str", "steel": "str", "layout_id": "str", "materials_id": "str"}
_NUMBERS = (float, int)
_NOT_LAYOUT = ("concrete", "steel", "compression_pivot", "deduct_bar_area")


def members(project: Project) -> pd.DataFrame:
    frame, rows = project.frame, []
    for i, m in enumerate(project.members):
        span = project.members[min(frame.span_of[i].members)].id if m.start else ""
        names = m.id, m.type, m.section.label, m.storey, m.label, m.start, m.end
        sizes = m.length, m.angle, m.clear_length if m.start else None
        note = str(frame.doubt(i)) if frame.spans else ""
        rows.append((*names, *sizes, *_zone(m.zones[0]), *_zone(m.zones[1]), span, note))
    return typed(rows, _MEMBERS)


def _zone(zone: EndZone | None) -> tuple[str, float | None]:
    return (zone.section.label, zone.length) if zone else ("", None)


def sections(project: Project) -> pd.DataFrame:
    zoned = (zone.section for member in project.members for zone in member.zones if zone)
    found = {s.label: s for s in (*project.sections, *(member.section for member in project.members), *zoned)}
    rows = (
        (label, s.shape.kind, s.shape.b, s.shape.h, s.A_c, s.A_s, len(s.bars), s.concrete.name, s.steel.name, *_ids(s))
        for label, s in found.items()
    )
    return typed(rows, _SECTIONS)


def _ids(section: Section) -> tuple[str, str]:
    """Equal for equal outlines and cages, and for equal materials, whatever their names and the order of the bars."""
    layout = _record(section, _NOT_LAYOUT, bars=tuple(sorted(map(_record, section.bars))))
    return _id("L", layout), _materials_id(section.concrete, section.steel)


@lru_cache(maxsize=64)
def _materials_id(concrete: Concrete, steel: Steel) -> str:
    return _id("M", _spelt((concrete, steel)))


def _id(mark: str, text: str) -> str:
    return mark + hashlib.sha256(text.encode()).hexdigest()[:10]


def _spelt(value: Any) -> str:
    if isinstance(value, _NUMBERS):
        return _number(value)
    if isinstance(value, tuple):
        return "(" + ",".join(map(_spelt, value)) + ")"
    return _record(value) if is_dataclass(value) else str(value)


@lru_cache(maxsize=4096)
def _number(value: float) -> str:
    return f"{round(float(value), 8) + 0.0:.10g}"


def _record(value: Any, without: Sequence[str] = (), **instead: Any) -> str:
    """Fields at their defaults are left out, so that one which a later release adds changes no id."""
    parts = [
        f"{name}:{_spelt(instead.get(name, part))}"
        for name, default in _defaults(value.__class__).items()
        if name not in without and (part := getattr(value, name)) != default
    ]
    return "{" + ",".join(parts) + "}"


@cache
def _defaults(kind: Any) -> dict[str, Any]:
    return {field.name: field.default for field in fields(kind) if field.compare}


def combinations(project: Project) -> pd.DataFrame:
    rows = ((c.name, c.limit_state, *term) for c in project.combinations for term in c.factors)
    return typed(dict.fromkeys(rows), {"combination": "str", "limit_state": "str", "case": "str", "factor": "float"})
