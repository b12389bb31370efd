"""End zones for the beams that have no bars yet, and zones that reach the critical length."""

import math
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from rcbatch.design.building.draft import named, with_members
from rcbatch.design.quantities import hinge_length
from rcbatch.inputs.project.zone_ends import with_zone_ends
from rcbatch.model.members import EndZone, Member
from rcbatch.model.project import ULTIMATE_STATES, Project
from rcbatch.model.sections import Section
from rcbatch.model.stretches import SAME_PLACE

_STEP = 50
_SHARE_OF_SPAN = 1 / 4
"""Added top bars customarily stop this far from the face."""
_LEAST_STATIONS = 3


def end_sections(project: Project, taken: Collection[str]) -> dict[str, str]:
    """For each section with no bars whose members could all have end zones, a name for the section of those zones."""
    loads = project.loads
    placed = loads["along"].notna() & loads["Vy_Ed"].notna()
    stations = loads["along"].where(placed).groupby([loads["member"], loads["combination"]]).nunique()
    fewest = stations.groupby(level=0).min().reindex(range(len(project.members)), fill_value=0).to_numpy()
    loaded = np.isin(np.arange(len(fewest)), loads["member"][loads["limit_state"].isin(ULTIMATE_STATES)])
    fit: dict[str, bool] = {}
    for i, member in enumerate(project.members):
        own = loaded[i] and fewest[i] >= _LEAST_STATIONS and _could_have_zones(project, i)
        fit[member.section.name] = fit.get(member.section.name, True) and bool(own)
        fit |= {zone.section.name: False for zone in member.zones if zone}
    names = {}
    for name in (name for name in fit if fit[name]):
        names[name] = f"{name}-ends"
        while names[name] in taken:
            names[name] += "'"
    return names


def _could_have_zones(project: Project, i: int) -> bool:
    member, span = project.members[i], project.frame.span_of.get(i)
    if member.is_column or any(member.zones) or member.section.bars or member.section.is_existing:
        return False
    if span is None or len(span.members) > 1 or span.is_cantilever or span.doubt:
        return False
    return 3 * _usual_length(project, member) <= member.clear_length


def _rounded_up(length: float) -> float:
    return float(_STEP * math.ceil(length / _STEP - 1e-9))


def _usual_length(project: Project, member: Member) -> float:
    return _rounded_up(max(hinge_length(project, member, member.section), _SHARE_OF_SPAN * member.clear_length))


def _lengthened(project: Project, member: Member) -> Member:
    """Zones that would meet stay as they are, and the middle then answers for the critical length."""
    if not any(member.zones) or member.section.is_existing:
        return member
    room = min(member.faces[1], member.length) - max(member.faces[0], 0)
    beyond = max(-member.faces[0], 0), max(member.faces[1] - member.length, 0)
    zones = list(member.zones)
    for k, zone in enumerate(member.zones):
        if zone and not (member.span_ends and member.span_ends[k] is None):
            needed = hinge_length(project, member, zone.section) - beyond[k]
            zones[k] = replace(zone, length=_rounded_up(needed)) if zone.length < needed - SAME_PLACE else zone
    fits = sum(zone.length for zone in zones if zone) < room - SAME_PLACE
    return replace(member, zones=(zones[0], zones[1])) if fits else member


def zoned(project: Project, ends: Mapping[str, str]) -> Project:
    """With the forces where its zones end."""
    sections: dict[int, Section] = {}

    def laid_out(member: Member) -> Member:
        own = member.section
        if own.name not in ends:
            return _lengthened(project, member)
        zone = EndZone(sections.setdefault(id(own), named(own, ends[own.name])), _usual_length(project, member))
        return replace(member, zones=(zone, zone))

    members = list(map(laid_out, project.members))
    if all(_zones(old) == _zones(new) for old, new in zip(project.members, members, strict=True)):
        return project
    loads, project = project.loads, with_members(project, members)
    given = loads[~loads["interpolated"]].reset_index(drop=True) if "interpolated" in loads else loads
    return replace(project, loads=with_zone_ends(given, project.members))


def _zones(member: Member) -> dict[str, Any]:
    pairs = zip(("start", "end"), member.zones, strict=True)
    return {end: {"section": zone.section.name, "length": zone.length} for end, zone in pairs if zone}


def zone_entries(before: Project, after: Project) -> dict[str, dict[str, Any]]:
    """The key `zones` of each member whose zones changed."""
    pairs = zip(before.members, after.members, strict=True)
    return {new.id: _zones(new) for old, new in pairs if _zones(old) != _zones(new)}
