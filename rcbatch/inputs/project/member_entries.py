"""From the entries under `members` to Members: written out, read from tables, or declared by pattern."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import pandas as pd

from rcbatch.errors import choose_from
from rcbatch.inputs import text
from rcbatch.inputs.programs import etabs_frames
from rcbatch.inputs.project import member_tables
from rcbatch.inputs.project.lengths import ShortLengths
from rcbatch.inputs.project.member_schema import (
    LoadSpec,
    MemberAddition,
    MemberKeys,
    MemberPattern,
    MemberSpec,
    MemberTable,
)
from rcbatch.inputs.project.model_members import ModelMembers
from rcbatch.inputs.project.node_entries import Nodes
from rcbatch.inputs.project.placement import between_nodes
from rcbatch.inputs.project.schema import ProjectSpec
from rcbatch.inputs.project.section_entries import Sections
from rcbatch.inputs.reader import Place, Reader
from rcbatch.inputs.tables.table import Table, Vocabulary, open_tables, without_float_tail
from rcbatch.locale import _, ngettext
from rcbatch.locale.wording import some
from rcbatch.model.coded import Coded, arrow, firsts
from rcbatch.model.members import EndZone, Member

_HINTS = ["storey", "label", "type", "shared_id"]


class Members:
    """`found` holds None for a member that is declared but wrong, so that its loads raise no second error."""

    def __init__(self, reader: Reader, project: ProjectSpec, sections: Sections, rows: pd.DataFrame | None) -> None:
        self.reader, self.project, self.sections = reader, project, sections
        self.nodes = Nodes(reader, project.nodes, sections.model.structure.nodes)
        self.modelled = ModelMembers(reader, sections.model, project.sections)
        self.found: dict[str, Member | None] = {}
        self.passed_over: dict[str, str] = {}
        """Frames of the force tables that are not of concrete, each with the reason. Their rows are not checked."""
        self.loads: list[tuple[str, list[LoadSpec], Place]] = []
        self.complete = True
        """False when a table or a pattern could not be read, and so some ids are unknown."""
        self.declared: dict[str, Place] = {}
        """The entry that each member comes from."""
        self._places: dict[str, Place] = {}
        self._keys: dict[str, MemberKeys] = {}
        self._short = ShortLengths()
        self._untyped: set[str] = set()
        self._unsurveyed: dict[tuple[str, bool], dict[str, Place]] = {}
        self._hints: dict[str, dict[str, str]] = {}
        self._of_model: dict[str, str] = {}
        """The model's member for each id of the force tables that has one."""
        if rows is not None:
            first = firsts(Coded.of(rows["member"]).codes)
            columns = (arrow(rows[key].array).take(first).to_pylist() for key in ("member", *_HINTS))
            self._hints = {name: dict(zip(_HINTS, row, strict=True)) for name, *row in zip(*columns, strict=True)}
        self._rezoned: dict[str, tuple[Any, Place]] = {}
        """Entries of only `id` and `zones`, until the member that they are about is declared."""
        for i, data in enumerate(project.members):
            if name := self._zoned_id(data):
                self._rezoned.setdefault(name, (data, reader.root / "members" / i))
        rezoning = {place.path for _data, place in self._rezoned.values()}
        # Entries that take whoever is left come after those that name their members.
        later: list[Callable[[], None]] = []
        for i, data in enumerate(project.members):
            place = reader.root / "members" / i
            if place.path in rezoning:
                continue
            if isinstance(data, dict) and "match" in data:
                if not self.modelled.takes_pattern(data, place):
                    later.append(partial(self._by_pattern, data, place))
            elif isinstance(data, dict) and "file" in data:
                spec = reader.parse(MemberTable, data, place)
                self.complete &= spec is not None
                if spec and spec.format == "etabs":
                    later.append(partial(self._by_assignment, spec, data, place))
                elif spec:
                    self._from_table(spec, data, place)
            else:
                self._written(data, place)
        self._from_model()
        self._on_each_storey()
        for declare in later:
            declare()
        for data, place in list(self._rezoned.values()) if self.complete else ():
            self._written(data, place)
        self._short.warn(reader)
        self._warn_of_unsurveyed_steel()

    def _zoned_id(self, data: Any) -> str:
        if not (isinstance(data, dict) and data.keys() == {"id", "zones"} and isinstance(data["id"], str)):
            return ""
        return "" if self.modelled.is_alias(name := text.name(data["id"])) else name

    def resolve(self, name: str) -> str | None:
        """The member that a table's id stands for."""
        if name in self._of_model:
            return self._of_model[name]
        plain, storey = without_float_tail(name), self._hints.get(name, {}).get("storey")
        names = name, plain, f"{storey}-{plain}" if storey else name
        return next((known for known in names if known in self.found), None)

    @property
    def unchecked_ids(self) -> list[str]:
        """Those of the force tables whose rows go to no check."""
        gone = self.passed_over.keys() | self.modelled.unshaped.keys()
        return [name for name in self._hints if self._of_model.get(name, name) in gone]

    def _from_model(self) -> None:
        own, self.found = self.found, {}
        self._of_model = self.modelled.meet({name: hints for name, hints in self._hints.items() if name not in own})
        for name, keys, place in self.modelled.entries():
            member = self._member(name, keys, {}, place) if keys else None
            self.found[name] = self.modelled.completed(member, keys) if member and keys else None
        self.found |= own
        self.loads += self.modelled.loads
        self.passed_over |= self.modelled.passed_over

    def _written(self, data: Any, place: Place, among_mm: bool = False) -> None:
        if self.modelled.takes(data, place):
            return
        spec, faulty = self.reader.salvage(MemberSpec, data, place)
        name = data.get("id") if isinstance(data, dict) else None
        if not isinstance(name, str):
            return
        name = text.name(name)
        if name in self._places:
            first = self._places[name].problem("")
            message = _(
                "member '{name}' is already at {file}:{line}; rename one",
                name=name,
                file=first.file,
                line=first.line or first.key,
            )
            self.reader.error(place / "id", message)
        self._places.setdefault(name, place)
        member = self._member(name, spec, {} if faulty else data, place, among_mm) if spec else None
        self.found[name] = None if faulty else member
        if spec and spec.loads:
            self.loads.append((name, spec.loads, place / "loads"))

    def _member(
        self, name: str, keys: MemberKeys, data: Mapping[str, Any], place: Place, among_mm: bool = False
    ) -> Member | None:
        materials, project, hints = self.sections.materials, self.project, self._hints.get(name, {})
        self.declared[name], self._keys[name] = place, keys
        if name in self._rezoned and (added := self.reader.parse(MemberAddition, *self._rezoned.pop(name))):
            keys = keys.model_copy(update={"zones": added.zones})
        concrete = None if keys.concrete is None else materials.concrete(keys.concrete, place / "concrete")
        steel = None if keys.steel is None else materials.steel(keys.steel, place / "steel")
        section = self.sections.get(keys.section or "", concrete, steel)
        if section is None:
            return None
        if not section.has_design_laws:
            message = _(
                "kent_park and polyline are laws for studies; a member is checked with design strengths, "
                "so give it another concrete or steel"
            )
            self.reader.error(place / "section", message)
        zones: list[EndZone | None] = []
        for zone in (keys.zones.start, keys.zones.end) if keys.zones else (None, None):
            own = self.sections.get(zone.section, concrete, steel) if zone else None
            zones.append(EndZone(own, zone.length) if zone and own else None)
        l0 = keys.l0 or keys.length or math.nan
        braced = project.braced if keys.braced is None else keys.braced
        member = Member(
            id=name,
            section=section,
            type=keys.type or hints.get("type") or "column",
            storey=keys.storey or hints.get("storey", ""),
            label=keys.label or hints.get("label", ""),
            length=keys.length or math.nan,
            l0_x=keys.l0_x or l0,
            l0_y=keys.l0_y or l0,
            braced=bool(braced),
            phi_ef=next(value for value in (keys.phi_ef, project.phi_ef, math.nan) if value is not None),
            exposure=tuple(keys.exposure or project.exposure or ()),
            w_max=keys.w_max or math.nan,
            unbraced=braced is False,
            l0_given_x=bool(keys.l0_x or keys.l0),
            l0_given_y=bool(keys.l0_y or keys.l0),
            curvature_factor=keys.curvature_factor or math.nan,
            type_given=bool(keys.type or hints.get("type")),
            steel_given=any(given is not None for given in (keys.steel, project.steel, self._steel_of(section.name))),
            angle=keys.angle,
            zones=(zones[0], zones[1]),
            torsion=keys.torsion or project.torsion or "equilibrium",
            secondary=keys.secondary,
            shear_span=keys.shear_span or math.nan,
            free_height=keys.free_height or math.nan,
        )
        is_new = member.steel_given and section.steel.grade and not section.steel.is_old
        if section.bars and section.concrete.confidence and not (section.steel.confidence or is_new):
            self._unsurveyed.setdefault((section.steel.name, member.steel_given), {})[name] = place
        placed = between_nodes(member, keys, self.nodes, place)
        if placed and placed.unbraced and max(placed.l0_x, placed.l0_y) < 0.8 * placed.length:
            message = _("`l0` is well below `length`, which cannot be in a column that sways; correct `l0` or `braced`")
            self.reader.warn(place, message)
        if not keys.type:
            self._untyped.add(name)
        return placed if not placed or placed.start else self._short.screened(placed, data, place, among_mm)

    def _steel_of(self, section: str) -> Any:
        entry: Any = self.project.sections[section]
        return entry.get("steel")

    def _warn_of_unsurveyed_steel(self) -> None:
        for (steel, given), places in self._unsurveyed.items():
            values = {"steel": steel, "names": some(list(places))}
            if given:
                message = _(
                    "the concrete of {names} is existing, but the steel ({steel}) has no confidence factor and is "
                    "taken as new; give `steel` by `fym` and `confidence`",
                    **values,
                )
            else:
                message = _(
                    "the concrete of {names} is existing, but no steel is given and new {steel} is taken; "
                    "give `steel` by `fym` and `confidence`",
                    **values,
                )
            self.reader.warn(next(iter(places.values())), message)

    def _undeclared(self) -> list[str]:
        return [name for name in self._hints if name and not self.resolve(name) and name not in self.passed_over]

    def _on_each_storey(self) -> None:
        """A member declared once, whose id stands on several storeys of the forces, is one member on each."""
        ids = {name: self.resolve(self._hints[name]["shared_id"]) for name in self._undeclared()}
        copies = {name: shared for name, shared in ids.items() if shared}
        if not copies:
            return
        for name, shared in copies.items():
            member, hints = self.found[shared], self._hints[name]
            if member:
                kind = hints["type"] if hints["type"] and shared in self._untyped else member.type
                member = replace(member, id=name, type=kind, storey=hints["storey"], label=member.label or shared)
                member = replace(member, type_given=member.type_given or bool(hints["type"]))
                if name in self._rezoned and (own := self._member(name, self._keys[shared], {}, self._places[shared])):
                    member = replace(member, zones=own.zones)
            self.found[name], self.declared[name] = member, self._places[shared]
        loaded = {name for name, _loads, _place in self.loads} | set(map(self.resolve, self._hints))
        for shared in set(copies.values()) - loaded:
            del self.found[shared]
        message = _(
            "the force tables have the same id on several storeys; {names} are checked as members of their own, "
            "each with the section and the length given for its id",
            names=some(list(copies)),
        )
        self.reader.warn(self._places[next(iter(copies.values()))], message)

    def _by_pattern(self, data: Any, place: Place) -> None:
        spec = self.reader.parse(MemberPattern, data, place)
        self.complete &= spec is not None
        if spec is None:
            return

        def fits(name: str) -> bool:
            ids = name, self._hints[name]["shared_id"]
            return any(text.first_match(without_float_tail(one), spec.match) for one in ids if one)

        names = [without_float_tail(name) for name in self._undeclared() if fits(name)]
        if not names:
            self.reader.warn(place / "match", _("no member of the force tables is left for this pattern"))
        self.found |= {name: self._member(name, spec, data, place) for name in names}

    def _tables(self, spec: MemberTable, place: Place, words: Vocabulary, usual: tuple[str, ...] = ()) -> list[Table]:
        before = len(self.reader.problems)
        tables = list(open_tables(self.reader, spec, place, words, usual))
        self.complete &= len(self.reader.problems) == before
        return tables

    def _by_assignment(self, spec: MemberTable, data: dict[str, Any], place: Place) -> None:
        for table in self._tables(spec, place, etabs_frames.ASSIGNMENTS, etabs_frames.SHEETS):
            types = etabs_frames.material_types(self.reader, table.file, place) if table.sheet else {}
            wanted, unknown, passed, overruled = set(self._undeclared()), set(), {}, set()
            columns = (table.text(key) for key in ("id", "storey", "label", "property", "shape"))
            for unique, storey, label, assigned, shape in zip(*columns, strict=True):
                name = unique if unique in wanted else f"{storey}-{label}"  # old force tables have no unique name
                if name not in wanted:
                    table.skipped[_("frame with no forces, or declared elsewhere")] += 1
                    continue
                pattern = text.first_match(assigned, spec.sections) or ""
                if other := etabs_frames.other_material(assigned, shape, types):
                    # Only a project that singles the section out overrules the model: a catch-all does not.
                    if not pattern.strip("*") and assigned not in self.project.sections:
                        self.passed_over[name] = _(
                            "{section} is not of concrete ({kind})", section=assigned, kind=other
                        )
                        passed[name] = assigned
                        table.skipped[_("frame that is not concrete")] += 1
                        continue
                    overruled.add(assigned)
                section = spec.sections.get(pattern) or (
                    assigned if assigned in self.project.sections else spec.section
                )
                self.found[name] = self._member(name, spec.model_copy(update={"section": section}), data, place)
                if not section:
                    unknown.add(assigned)
            self._report_assignments(place, unknown, passed, overruled)

    def _report_assignments(self, place: Place, unknown: set[str], passed: dict[str, str], overruled: set[str]) -> None:
        for assigned in sorted(unknown):
            hint = choose_from(assigned, self.project.sections)
            message = _(
                "ETABS assigns '{name}'; define it, or map it under `sections` ({hint})", name=assigned, hint=hint
            )
            self.reader.error(place, message)
        if passed:
            message = ngettext(
                "{n} frame is not of concrete ({sections}) and is not checked: {names}",
                "{n} frames are not of concrete ({sections}) and are not checked: {names}",
                len(passed),
                sections=some(sorted(set(passed.values()))),
                names=some(list(passed)),
            )
            self.reader.warn(place, message)
        if overruled:
            message = _(
                "the project gives a concrete section to what is not concrete in ETABS: {sections}",
                sections=some(sorted(overruled)),
            )
            self.reader.warn(place, message)

    def _from_table(self, spec: MemberTable, data: dict[str, Any], place: Place) -> None:
        defaults = {key: value for key, value in data.items() if key in MemberKeys.model_fields}
        tables = self._tables(spec, place, member_tables.WORDS)
        found = [entry for table in tables for entry in member_tables.entries(table, defaults, self.project.sections)]
        member_tables.name_by_storey(found)
        for entry in found:
            self._written(entry.data, entry.place, entry.among_mm)
