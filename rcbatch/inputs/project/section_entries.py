"""From the entries under `sections` to Sections."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

from rcbatch.codes.materials import Concrete, Steel
from rcbatch.inputs import limits
from rcbatch.inputs.project import bar_entries
from rcbatch.inputs.project.material_entries import Materials
from rcbatch.inputs.project.model_entries import Model
from rcbatch.inputs.project.schema import ProjectSpec
from rcbatch.inputs.project.section_schema import SHAPES, Polygon, SectionSpec
from rcbatch.inputs.reader import Place, Reader
from rcbatch.locale import _
from rcbatch.model import geometry
from rcbatch.model.layout import Layout
from rcbatch.model.sections import Bar, BentBars, Details, Section, Stirrups

_NO_SIZES = frozenset(SectionSpec.model_fields)
_ROUNDING = 5.0
"""Of a spacing read from a drawing, in mm."""


@dataclass(frozen=True)
class _Draft:
    """A section that may still wait for a member to give its materials."""

    spec: SectionSpec
    shape: geometry.Shape
    bars: tuple[Bar, ...]
    concrete: Concrete | None
    steel: Steel | None


class Sections:
    def __init__(self, reader: Reader, project: ProjectSpec, materials: Materials, model: Model) -> None:
        self.reader, self.project, self.materials, self.model = reader, project, materials, model
        self.resolved: dict[tuple[str, Concrete, Steel], Section] = {}
        self._labels: set[str] = set()
        self._refused: set[str] = set()
        root, steel = (
            reader.root,
            project.steel if project.steel is not None else materials.code.materials.default_steel,
        )
        self._concrete = None if project.concrete is None else materials.concrete(project.concrete, root / "concrete")
        self._steel = None if steel is None else materials.steel(steel, root / "steel")
        self._drafts = {name: self._draft(data, self._place(name)) for name, data in project.sections.items()}

    def _place(self, name: str) -> Place:
        return self.model.places.get(name) or self.reader.root / "sections" / name

    def get(self, name: str, concrete: Concrete | None = None, steel: Steel | None = None) -> Section | None:
        """The section with a member's own materials, if it has any. None if the reader knows of a problem."""
        draft = self._drafts.get(name)
        if draft is None:
            return None
        concrete, steel = concrete or draft.concrete, steel or draft.steel
        if steel is None and not draft.bars and not draft.spec.stirrups:
            steel = self.materials.steel("B500B", self.reader.root)  # never used: plain concrete has no steel
        if concrete is None or steel is None:
            self._require("concrete", concrete or draft.spec.concrete, self._place(name))
            self._require("steel", steel or draft.spec.steel, self._place(name))
            return None
        if (name, concrete, steel) not in self.resolved:
            self.resolved[name, concrete, steel] = self._section(name, draft, concrete, steel)
        return self.resolved[name, concrete, steel]

    def materials_of(self, concrete: Any, steel: Any, place: Place) -> tuple[Concrete, Steel] | None:
        """Of an entry that has no section: its own, or else the project's."""
        own_concrete = self._concrete if concrete is None else self.materials.concrete(concrete, place / "concrete")
        own_steel = self._steel if steel is None else self.materials.steel(steel, place / "steel")
        self._require("concrete", own_concrete or concrete, place)
        self._require("steel", own_steel or steel, place)
        return (own_concrete, own_steel) if own_concrete and own_steel else None

    def _require(self, key: str, given: Any, place: Place) -> None:
        if given is None and getattr(self.project, key) is None:
            example = "C25/30" if key == "concrete" else "B500B"
            self.reader.error(
                place,
                _("has no {key}; add `{key}: {example}` here or at the top of the project", key=key, example=example),
            )

    def all(self) -> tuple[Section, ...]:
        """In the project's order, with the unused ones."""
        for name in self._drafts.keys() - {name for name, _concrete, _steel in self.resolved}:
            self.get(name)
        order = {name: i for i, name in enumerate(self._drafts)}
        return tuple(sorted(self.resolved.values(), key=lambda section: (order[section.name], section.variant)))

    def _section(self, name: str, draft: _Draft, concrete: Concrete, steel: Steel) -> Section:
        spec, options = draft.spec, self.project.options
        changed = [new.name for new, old in ((concrete, draft.concrete), (steel, draft.steel)) if new != old]
        section = Section(
            name,
            draft.shape,
            draft.bars,
            Stirrups(**vars(spec.stirrups)) if spec.stirrups else None,
            concrete if draft.bars or name in self.model.unreinforced else concrete.unreinforced(),
            steel,
            reduce_thin_flanges=spec.cast_in_place and self.materials.code.materials.reduces_thin_flanges,
            compression_pivot=options.compression_pivot,
            deduct_bar_area=options.deduct_bar_area,
            variant=", ".join(changed if draft.bars or spec.stirrups else changed[: concrete != draft.concrete]),
            slab_area=spec.slab_bars.total if spec.slab_bars else 0.0,
            slab_depth=spec.slab_bars.depth if spec.slab_bars else None,
            bent_bars=BentBars(bent.total, bent.spacing, bent.angle) if (bent := spec.bent_bars) else None,
            diagonal_area=spec.diagonal_bars.total if spec.diagonal_bars else 0.0,
            details=Details(**dict(spec.details or ())),
            bars_unknown=name in self.model.unreinforced,
        )
        section = self._restrained(section, spec)
        while section.label in self._labels:  # materials written in place can differ under one name
            section = replace(section, variant=section.variant + "′")
        self._labels.add(section.label)
        return section

    def _restrained(self, section: Section, spec: SectionSpec) -> Section:
        """Held bars are no closer than the bars. A `restrained_spacing` that says so is corrected or refused."""
        ties = section.stirrups
        if not ties or not ties.restrained_spacing or section.has_layers or section.shape.kind == "circle":
            return section
        least = Layout(section).bar_spacing if len(section.bars) > 2 else 0
        if ties.restrained_spacing >= least - 1e-6:
            return section
        # Rows are how a beam is written, and there the spacing may be meant across the width alone.
        in_rows = all(entry.depth for entry in spec.bars)
        possible = _spacing_in_outer_rows(section.bars) if in_rows else least
        if ties.restrained_spacing < possible - _ROUNDING and section.name not in self._refused:
            self._refused.add(section.name)
            self.reader.error(
                self._place(section.name) / "stirrups" / "restrained_spacing",
                _(
                    "held bars cannot be {given:g} mm apart, as neighbouring bars are up to {least:.0f} mm apart; "
                    "correct it, or add bars",
                    given=ties.restrained_spacing,
                    least=possible,
                ),
            )
        return replace(section, stirrups=replace(ties, restrained_spacing=least))

    def _draft(self, data: Any, place: Place) -> _Draft | None:
        picked = self.reader.pick("shape", SHAPES, data, place)
        spec, faulty = self.reader.salvage(*picked, place) if picked else (None, set())
        own = data if isinstance(data, dict) else {}
        concrete, steel = self._concrete, self._steel
        if "concrete" in own:
            concrete = self.materials.concrete(own["concrete"], place / "concrete")
        if "steel" in own:
            steel = self.materials.steel(own["steel"], place / "steel")
        if spec is None:
            return None
        try:
            shape = _shape(spec)
        except ValueError as error:
            self.reader.error(place / "points" if isinstance(spec, Polygon) else place, str(error))
            return None
        if spec.slab_bars and (spec.slab_bars.depth or 0) >= shape.h:
            self.reader.error(place / "slab_bars" / "depth", _("lies below the section; measure it from the top"))
        entries: list[list[Bar]] = []
        problems = {}
        for i, entry in enumerate(spec.bars):
            if sum(map(len, entries)) > limits.BARS or i > limits.BARS:
                break
            try:
                entries.append(
                    bar_entries.place(entry, shape, spec.stirrups.diameter if spec.stirrups else 0, spec.bars)
                )
            except ValueError as error:
                entries.append([])
                problems[i] = str(error)
        problems |= bar_entries.misfits(shape, entries)
        for i, message in problems.items():
            self.reader.error(place / "bars" / i, message)
        if faulty or problems:
            return None
        return _Draft(spec, shape, tuple(bar for entry in entries for bar in entry), concrete, steel)


def _spacing_in_outer_rows(bars: tuple[Bar, ...]) -> float:
    levels = [bar.y for bar in bars]
    rows = (sorted(bar.x for bar in bars if bar.y == level) for level in (min(levels), max(levels)))
    return max(min((b - a for a, b in pairwise(row)), default=0) for row in rows)


def _shape(spec: SectionSpec) -> geometry.Shape:
    if not isinstance(spec, Polygon):
        sizes = {key: value for key, value in vars(spec).items() if key not in _NO_SIZES and value}
        return geometry.named(sizes.pop("shape"), **sizes)
    if sum(map(len, (spec.points, *spec.holes))) > limits.VERTICES:
        raise ValueError(limits.exceeded(_("vertices"), limits.VERTICES))
    shape = geometry.polygon(spec.points, spec.holes)
    if max(shape.b, shape.h) < 100:
        raise ValueError(
            _("the outline is {b:g} by {h:g} mm, which looks like cm or m; give points in mm", b=shape.b, h=shape.h)
        )
    return shape
