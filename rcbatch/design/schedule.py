"""The schedule of columns and beams: a page with drawn sections, and its tables."""

import math
import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import jinja2
import numpy as np

from rcbatch.design.quantities import GROUPS, NOT_COUNTED, Piece, pieces, totals, unweighed
from rcbatch.locale import _
from rcbatch.model.project import Project
from rcbatch.model.sections import Section
from rcbatch.model.tabular import of_rows
from rcbatch.report.language import Language
from rcbatch.report.svg import elements as svg
from rcbatch.report.templating import environment_for
from rcbatch.report.web import shapes
from rcbatch.results.tables import write_tables
from rcbatch.shipped import TEMPLATES

_ZONES = {"start": _("start zone"), "middle": _("main length"), "end": _("end zone"), "joint": _("joint above")}
_SCALES = (10, 20, 25, 50, 100, 200)
_ROOM = 48.0
"""For a drawn section, in mm on paper."""


def write_schedule(project: Project, folder: Path, failed: Sequence[str] = (), kept: Collection[str] = ()) -> None:
    """`failed` names the sections that do not pass, and `kept` those for which no bars were sought."""
    members = pieces(project)
    steel, spans = totals(members), _spans(project, members)
    rows = [_row(piece) for span in spans for piece in span]
    write_tables({"schedule": of_rows(rows), "steel": of_rows(steel)}, folder, 1)
    words = Language(project.report.language)
    sections = {piece.section.label: piece.section for span in spans for piece in span}
    size = max(max(own.shape.b, own.shape.h) for own in sections.values())
    scale = next((scale for scale in _SCALES if size / scale <= _ROOM), _SCALES[-1])
    environment = environment_for(words, jinja2.FileSystemLoader(TEMPLATES / "design"))
    page = environment.get_template("schedule.html").render(
        words=words,
        name=project.name,
        steel=steel,
        groups=GROUPS,
        zones=_ZONES,
        notes=[NOT_COUNTED, *[unweighed(steel[-1]["unknown"])] * bool(steel[-1]["unknown"])],
        failed=", ".join(name for name in failed if name not in kept),
        kept=", ".join(name for name in failed if name in kept),
        kinds={kind: [span for span in spans if span[0].member.type == kind] for kind in ("column", "beam")},
        sections={label: _card(sections[label], scale, words) for label in sorted(sections, key=_natural)},
        scale=scale,
        bars=_bars,
        stirrups=_stirrups,
    )
    (folder / "schedule.html").write_bytes(page.encode())


def _natural(name: str) -> list[Any]:
    return [int(part) if i % 2 else part for i, part in enumerate(re.split(r"([0-9]+)", name))]


def _spans(project: Project, members: list[list[Piece]]) -> list[list[Piece]]:
    """Columns by line and then upwards; beams by storey."""
    framed = [(span.members, project.frame.nodes[span.ends[0].node].Z) for span in project.frame.spans]
    placed = {i for own, _Z in framed for i in own}
    spans = [*framed, *(((i,), 0.0) for i in range(len(members)) if i not in placed)]

    def order(span: tuple[tuple[int, ...], float]) -> tuple[Any, ...]:
        first = project.members[span[0][0]]
        line = _natural(first.label or first.id) if first.is_column else []
        return not first.is_column, line, span[1], _natural(first.storey), _natural(first.id)

    return [[piece for i in own for piece in members[i]] for own, _Z in sorted(spans, key=order)]


def _bars(piece: Piece) -> str:
    """A beam's are told by level, from the top."""
    section = piece.section
    if piece.member.is_column or section.shape.kind == "circle":
        return section.bar_text
    levels = sorted({round(bar.y, -1) for bar in section.bars}, reverse=True)
    return " / ".join(
        replace(section, bars=tuple(b for b in section.bars if round(b.y, -1) == y)).bar_text for y in levels
    )


def _stirrups(piece: Piece) -> str:
    if not (links := piece.section.stirrups):
        return ""
    close, plain = piece.critical != 0, not piece.critical >= piece.length
    pitches = dict.fromkeys([piece.close_pitch] * close + [links.spacing] * (plain or not close))
    return f"Ø{links.diameter:g}/" + "–".join(f"{pitch:g}" for pitch in pitches)


def _row(piece: Piece) -> dict[str, Any]:
    member, links = piece.member, piece.section.stirrups
    return {
        "member": member.id,
        "type": member.type,
        "label": member.label,
        "storey": member.storey,
        "zone": piece.zone,
        "section": piece.section.label,
        "length": float(piece.length),
        "critical_length": float(piece.critical),
        "bars": _bars(piece),
        "stirrups": _stirrups(piece),
        "legs_x": float(links.legs_x) if links else math.nan,
        "legs_y": float(links.legs_y) if links else math.nan,
        **{key: float(getattr(piece, key)) for key in ("kg_bars", "kg_stirrups", "kg", "m3")},
    }


def _card(section: Section, scale: int, words: Language) -> dict[str, Any]:
    shown = shapes.section(section, {}, words)
    (left, bottom), (right, top) = np.min(shown["rings"][0], axis=0), np.max(shown["rings"][0], axis=0)
    b, h = (right - left) / scale, (top - bottom) / scale

    def at(points: Any) -> Any:
        return (np.asarray(points) - (left, top)) * (1, -1) / scale + 1

    parts = [
        svg.path([at([*ring, ring[0]])], svg.INK, 0.25, "white" if i else "#eef0f3")
        for i, ring in enumerate(shown["rings"])
    ]
    if section.stirrups:
        parts.append(
            svg.path(map(at, shown["stirrups"]), svg.BLUE, section.stirrups.diameter / scale, linejoin="round")
        )
    for x, y, diameter, layer in shown["bars"]:
        cx, cy = at([x, y])
        dot = f'<circle cx="{cx:.2f}" cy="{cy:.2f}" r="{diameter / 2 / scale:.2f}"/>'
        parts.append(svg.path([[(1 + b / 6, cy), (1 + b * 5 / 6, cy)]], svg.INK, 0.6) if layer else dot)
    parts.append(svg.text(1 + b / 2, h + 4.5, words.number(right - left), anchor="middle", size=2.6))
    parts.append(svg.text(b + 2, 2 + h / 2, words.number(top - bottom), size=2.6))
    return {"drawing": svg.drawing(round(b + 11, 1), h + 6, parts), "facts": shown["facts"]}
