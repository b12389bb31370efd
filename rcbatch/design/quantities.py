"""The steel and the concrete of each stretch of each member."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from typing import Any

from rcbatch.design.weights import KG_PER_MM2, hoop_weight
from rcbatch.locale import _, ngettext
from rcbatch.model.members import Member
from rcbatch.model.project import Project
from rcbatch.model.sections import Section
from rcbatch.model.stretches import STRETCHES, limits, sections_along

GROUPS = {"column": _("Columns"), "beam": _("Beams"), "all": _("All members")}
NOT_COUNTED = _("Laps, anchorages, hooks, starter bars, diagonal and bent bars, slab bars and waste are not counted.")


def unweighed(n: int) -> str:
    return ngettext(
        "{n} member has no length or no bars, and is left out of the totals.",
        "{n} members have no length or no bars, and are left out of the totals.",
        n,
    )


@dataclass(frozen=True)
class Piece:
    """A stretch of a member, or the joint above a column. Unknown lengths are NaN."""

    member: Member
    zone: str
    section: Section
    length: float
    bar_length: float
    critical: float
    """How much of the length has the closer pitch."""

    @property
    def close_pitch(self) -> float:
        links = self.section.stirrups
        return math.nan if not links else links.joint_pitch if self.zone == "joint" else links.critical_pitch

    @property
    def kg_bars(self) -> float:
        return KG_PER_MM2 * self.section.A_s * self.bar_length / 1000 if self.section.bars else math.nan

    @property
    def kg_stirrups(self) -> float:
        if not (links := self.section.stirrups):
            return 0 * self.kg_bars
        hoops = self.critical / self.close_pitch + (self.length - self.critical) / links.spacing
        return hoops * hoop_weight(self.section, links)

    @property
    def kg(self) -> float:
        return self.kg_bars + self.kg_stirrups

    @property
    def m3(self) -> float:
        return self.section.A_c * self.length / 1e9


def pieces(project: Project) -> list[list[Piece]]:
    """By member. A joint, over its whole depth, belongs to the column below it."""
    found = [list(_along(project, member)) for member in project.members]
    for top in (span.ends[1] for span in project.frame.spans if span.is_column):
        if depth := 2 * top.face:
            found[top.member].append(Piece(project.members[top.member], "joint", top.section, depth, depth, depth))
    return found


def _along(project: Project, member: Member) -> Iterator[Piece]:
    if math.isnan(member.length):
        yield Piece(member, "middle", member.section, math.nan, math.nan, math.nan)
        return
    first, last = member.faces
    near = min(max(first, 0), member.length)
    far = max(min(last, member.length), near)
    cuts = [near, *(min(max(x, near), far) for x in limits(member)), far]
    plain_from = first + _critical_length(project, member, 0)
    plain_to = last - _critical_length(project, member, 1)
    own = [stretch for stretch in zip(STRETCHES, sections_along(member), cuts, cuts[1:], strict=False) if stretch[1]]
    for i, (zone, section, a, b) in enumerate(own):
        assert section
        # A beam's bars run on to the nodes.
        beyond = 0 if member.is_column else near * (i == 0) + (member.length - far) * (i == len(own) - 1)
        plain = max(min(b, plain_to) - max(a, plain_from), 0)
        yield Piece(member, zone, section, b - a, b - a + beyond, b - a - plain)


def _critical_length(project: Project, member: Member, end: int) -> float:
    """As the check of shear takes it, and the whole of a column beside a partial infill."""
    if member.span_ends and not member.span_ends[end]:
        return 0.0
    section = member.section_at_end(not end)
    l_cr = hinge_length(project, member, section)
    return member.clear_length if l_cr and member.free_height < member.clear_length else l_cr or _depth(member, section)


def hinge_length(project: Project, member: Member, section: Section) -> float:
    """The code's critical length, at an end with this section. 0 with no dissipative class."""
    if not project.seismic:
        return 0.0
    length = project.code.seismic.critical_length
    return float(
        length(project.seismic.ductility_class, member.is_column, _depth(member, section), member.clear_length)
    )


def _depth(member: Member, section: Section) -> float:
    return max(section.shape.b, section.shape.h) if member.is_column else section.shape.h


def kg_by_section(project: Project) -> dict[str, float]:
    """As the schedule weighs them. A section with no bars weighs nothing."""
    weights = defaultdict[str, list[float]](list)
    for piece in chain.from_iterable(pieces(project)):
        weights[piece.section.name].append(piece.kg if piece.section.bars else 0 * piece.length)
    return {name: math.fsum(own) for name, own in weights.items()}


def totals(members: list[list[Piece]]) -> list[dict[str, Any]]:
    """Of the members whose every piece is known."""
    rows = []
    for group in GROUPS:
        if not (own := [parts for parts in members if group in ("all", parts[0].member.type)]):
            continue
        known = [parts for parts in own if not any(math.isnan(piece.kg) for piece in parts)]
        sums = {
            key: math.fsum(getattr(piece, key) for parts in known for piece in parts) if known else math.nan
            for key in ("kg_bars", "kg_stirrups", "kg", "m3")
        }
        ratio = sums["kg"] / sums["m3"] if sums["m3"] else math.nan
        rows.append({"group": group, "members": len(own), "unknown": len(own) - len(known), **sums, "kg_m3": ratio})
    return rows
