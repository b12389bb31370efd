"""The governing cases of one section, with the Steps that let a reader follow them by hand."""

import math
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
import shapely

from rcbatch.codes.formula import SCALES, Step
from rcbatch.codes.materials import Situation
from rcbatch.engine.explanation import explain, sections_of
from rcbatch.engine.runner import all_loads, batch_of, domain_label
from rcbatch.engine.service_limits import Limit, governing_limits
from rcbatch.findings.batch import MARGIN, SITUATIONS, Batch, Columns, severity, worst_of
from rcbatch.mechanics import radial
from rcbatch.mechanics.arrays import Array
from rcbatch.mechanics.capacity import moment_capacity
from rcbatch.mechanics.domains import contour
from rcbatch.model.members import Member
from rcbatch.model.project import KN, KNM, Project
from rcbatch.model.sections import Section
from rcbatch.model.stretches import sections_along

Row = dict[str, Any]


@dataclass(frozen=True)
class Failure:
    """The section at M_Rd or, where there is none, where the load's ray meets the surface. Forces in kN and kNm."""

    at_M_Rd: bool
    angle: float
    """Of the compressed side, in radians from +x."""
    top: float
    """Level of the most compressed fibre, from the centroid."""
    profile: Array
    """Depth from that fibre, strain and concrete stress (rows)."""
    bars: Array
    """Depth, area, strain, stress, N, Mx and My (rows), one column for the bars at each depth."""
    concrete: Array
    total: Array
    places: Array
    """Of the bars at each depth: x and y (rows) from the centroid."""
    compressed: Any
    """The part of the outline that is in compression, from the centroid, as a shapely geometry."""

    @property
    def block(self) -> tuple[float, ...]:
        """The compressed concrete: x and y of its resultant, its area and its mean stress."""
        (N, Mx, My), area = self.concrete, self.compressed.area
        if N <= 0 or not area:
            return (math.nan,) * 4
        return My * KNM / (N * KN), Mx * KNM / (N * KN), area, N * KN / area

    @property
    def moment(self) -> float:
        return math.hypot(*self.total[1:])

    @property
    def steel(self) -> Array:
        return np.asarray(self.bars[4:].sum(axis=1))

    @property
    def printed_bars(self) -> Array:
        """A row for each depth, with the strain in ‰."""
        return np.asarray(self.bars.T / np.array([1, 1, SCALES["‰"], 1, 1, 1, 1]))


@dataclass(frozen=True)
class Case:
    check: str
    row: Row
    member: Member
    situation: Situation
    terms: Row
    """Some values of the Steps, as users' templates read them."""
    steps: Sequence[Step] = ()
    rules: Sequence[tuple[Row, Sequence[Step]]] = ()
    """In a table of rules, every row of the member."""
    limits: Sequence[tuple[Limit, Row]] = ()
    """In service, the section's governing row for each limit."""
    cracks: tuple[Row, Sequence[Step]] | None = None
    """The row that governs the crack width, if it is another."""


@dataclass(frozen=True)
class Details:
    section: Section
    members: int
    cases: Mapping[str, Case]
    """By check."""
    domain: str
    """The label in `domains` that the governing load is checked on."""
    points: Array
    """N, Mx, My and utilisation (rows) of the bending rows that are checked on that domain."""
    contour: Array
    failure: Failure | None

    @property
    def steel_percent(self) -> float:
        return 100 * self.section.A_s / self.section.shape.properties.area

    @property
    def inertias(self) -> tuple[float, ...]:
        """About x, about y and the product, in cm⁴."""
        own = self.section.shape.properties
        return tuple(value / 1e4 for value in (own.Ix, own.Iy, own.Ixy))


def moment_ratio(rows: Any) -> Any:
    """M_Ed/M_Rd of a row of `bending`, or of a table of them."""
    return np.hypot(rows["Mx_design"], rows["My_design"]) / np.where(rows["M_Rd"] > 0, rows["M_Rd"], np.nan)


def details(
    project: Project,
    columns: Mapping[str, Columns],
    tables: Mapping[str, pd.DataFrame],
    labels: Collection[str] | None = None,
) -> list[Details]:
    """For each section that has design laws, or for those with these labels."""
    named = {section.label: section for section in project.sections if section.has_design_laws}
    sections = [named[label] for label in (named if labels is None else labels)]
    number = {section.label: i for i, section in enumerate(sections)}
    place = np.array([number.get(section.label, -1) for section in project.sections], dtype=int)
    owners = {name: place[sections_of(project, name, found)] for name, found in columns.items()}
    users = Counter(label for m in project.members for label in {own.label for own in sections_along(m) if own})
    loads = all_loads(project)
    cases: list[dict[str, Case]] = [{} for _ in sections]
    governing: dict[int, Batch] = {}
    for name, found in columns.items():
        owner = owners[name]
        mine = np.flatnonzero(owner >= 0)
        ductility = np.zeros(len(mine), dtype=bool)
        if "rule" in found:
            ductility = np.char.startswith(found["rule"][mine].astype(str), "mu_phi")
            ductility &= ~np.isnan(found["utilisation"][mine])
        judged, failing = ~found["note"].reported[mine], found["utilisation"][mine] > 1 + MARGIN
        pick = mine[worst_of(owner[mine], judged, failing, ductility, *(key[mine] for key in severity(found)))]
        whose = found["member"][mine] * len(sections) + owner[mine]
        shown = mine[np.isin(whose, whose[np.isin(mine, pick)])] if "rule" in found else pick
        limits: dict[int, list[Limit]] = {}
        for i in pick if "w_max" in found else ():
            rows = np.flatnonzero(owner == owner[i])
            limits[i] = list(governing_limits(found, rows, loads.state[found["row"][rows]]))
        widest = {i: at for i, own in limits.items() if (at := _widest(own, i)) is not None}
        shown = np.array(sorted({*shown, *widest.values()}), dtype=int)
        steps = explain(project, name, found, shown, loads)
        read = sorted({*shown, *(limit.at for own in limits.values() for limit in own)})
        records: dict[int, Any] = dict(zip(read, tables[name].iloc[read].to_dict("records"), strict=True))
        for i in pick:
            row = records[i]
            rules = [(records[j], steps[j]) for j in shown[owner[shown] == owner[i]] if "rule" in found]
            own = loads[found["row"][[i]][found["row"][[i]] >= 0]]
            batch = batch_of(project, sections[owner[i]], [found["member"][i]], own).whole
            situation = SITUATIONS[int(own.state[0]) if len(own) and own.state[0] < len(SITUATIONS) else 0]
            terms = _terms(row, steps[i], batch)
            bounds = [(limit, records[limit.at]) for limit in limits.get(i, ())]
            cracks = (records[widest[i]], steps[widest[i]]) if i in widest else None
            cases[owner[i]][name] = Case(name, row, batch.members[0], situation, terms, steps[i], rules, bounds, cracks)
            if name == "bending" and not math.isnan(row["utilisation"]):
                governing[owner[i]] = batch

    found_all, bent = [], columns.get("bending")
    for i, section in enumerate(sections):
        case, points, failure = cases[i].get("bending"), np.empty((4, 0)), None
        ring: Array = np.empty((2, 0))
        label = domain_label(section, case.situation if case else "persistent")
        if bent and case and i in governing:
            rows = np.flatnonzero(owners["bending"] == i)
            same = np.array([domain_label(section, situation) == label for situation in SITUATIONS])
            rows = rows[same[loads.state[bent["row"][rows]]]]
            points = np.stack([bent[key][rows] for key in ("N_Ed", "Mx_design", "My_design", "utilisation")])
            failure = _failure(governing[i], case)
            if np.nan_to_num(points[2]).any():
                ring = contour(governing[i].surface(case.situation), case.row["N_Ed"] * KN) / KNM
        found_all.append(Details(section, users[section.label], cases[i], label, points, ring, failure))
    return found_all


def _widest(limits: Sequence[Limit], worked: int) -> int | None:
    """The row of the crack that is nearest its limit, unless it is the one already worked."""
    crack = max((own for own in limits if own.symbol == "w_k" and own.value > 0), key=lambda c: c.share, default=None)
    return crack.at if crack and crack.at != worked else None


def _terms(row: Row, steps: Sequence[Step], batch: Batch) -> Row:
    values = {step.symbol: step.value / SCALES.get(step.unit, 1) for step in steps}
    if "phi_u" in values and "phi_yd" in values and len(batch.loads):
        return values | {"N_Ed": batch.loads.N[0] / KN, "core": batch.layout.core, "mu_phi": row["value"]}
    return {key: values[key] for key in ("e_min_x", "e_min_y") if key in values}


def _failure(batch: Batch, case: Case) -> Failure | None:
    row, surface = case.row, batch.surface(case.situation)
    body, load = surface.body, np.array([[row["N_Ed"] * KN], [row["Mx_design"] * KNM], [row["My_design"] * KNM]])
    at_M_Rd = not math.isnan(row["M_Rd"])
    hits = (
        moment_capacity(surface, load, np.array([row["utilisation"] <= 1]))
        if at_M_Rd
        else radial.utilisation(surface, load, deciding=True)
    )
    if np.isnan(hits.stage[0]):
        return None
    plane = surface.planes(hits.angle, hits.stage)
    bottom, top, _ = (float(level[0]) for level in body.fibres(plane.cos, plane.sin))
    levels = np.linspace(top, bottom, 401)
    profile = np.stack([top - levels, plane.strain(levels), body.regions[0][1].stress(plane.strain(levels))])
    x, y, area = (column[:, 0] for column in body.bar_columns)
    force = body.bar_forces(plane)[:, 0]
    depth, group = np.unique(np.round(top - body.bar_levels(plane.cos, plane.sin)[:, 0], 3), return_inverse=True)
    A, N, Mx, My = (np.bincount(group, values) for values in (area, force, force * y, force * x))
    bars = np.stack([depth, A, plane.strain(top - depth), N / A, N / KN, Mx / KNM, My / KNM])
    scale = np.array([KN, KNM, KNM])
    concrete, total = replace(body, bars=()).forces(plane)[:, 0] / scale, body.forces(plane)[:, 0] / scale
    places = np.stack([np.bincount(group, area * along) / A for along in (x, y)])
    angle = math.atan2(plane.sin[0], plane.cos[0])
    neutral = top - float(np.interp(0, profile[1, ::-1], profile[0, ::-1]))
    zone = _beyond(batch.section, angle, neutral)
    return Failure(at_M_Rd, angle, top, profile, bars, concrete, total, places, zone)


def _beyond(section: Section, angle: float, level: float) -> Any:
    """The part of the outline past a level, which is measured from the centroid in the direction of `angle`."""
    shape, cos, sin = section.shape, math.cos(angle), math.sin(angle)
    outer, *holes = (np.array(ring) - (shape.properties.x, shape.properties.y) for ring in shape.rings)
    far = 2 * (shape.b + shape.h)
    half = np.array([[level, -far], [far, -far], [far, far], [level, far]]) @ np.array([[cos, sin], [-sin, cos]])
    return shapely.make_valid(shapely.Polygon(outer, holes)).intersection(shapely.Polygon(half))
