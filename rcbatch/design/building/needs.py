"""Run the checks of the frame on a draft, and learn from them what each section needs."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from rcbatch.checks import CHECKS, capacity
from rcbatch.checks.capacity.demands import of_beams, of_columns
from rcbatch.checks.capacity.places import places
from rcbatch.checks.capacity.resisting import resistances, with_diagonals
from rcbatch.checks.hinges import ends_of, rules_of
from rcbatch.checks.hinges.ends import groups
from rcbatch.checks.joints import forces
from rcbatch.checks.joints.detailing import ductility_demand
from rcbatch.checks.joints.geometry import Panels, column_sizes, upward
from rcbatch.design.building import demands
from rcbatch.design.building.demands import Asked
from rcbatch.engine.unsolved import answered
from rcbatch.findings.batch import MARGIN, Columns
from rcbatch.findings.building import Building
from rcbatch.model.frame import End, Frame

_MOST_PLACES = 4
"""Of one section, direction and pitch: those with the highest shear, and as many with the highest utilisation."""
_RELAXED, _MOST_RELAXED = 1.15, 2.0


def _lists() -> defaultdict[str, list[Asked]]:
    return defaultdict(list)


@dataclass
class Needs:
    """By section. What concerns the bars is kept from round to round, so that the rounds cannot go in circles."""

    bars: defaultdict[str, list[Asked]] = field(default_factory=_lists)
    shear: defaultdict[str, list[Asked]] = field(default_factory=_lists)
    hoops: defaultdict[str, list[Asked]] = field(default_factory=_lists)
    pitch: defaultdict[str, list[Asked]] = field(default_factory=_lists)
    bond: defaultdict[str, dict[tuple[float, ...], demands.BarDiameter]] = field(
        default_factory=lambda: defaultdict(dict)
    )
    """Once for each set of operands."""
    strut: dict[str, float] = field(default_factory=dict)
    """The most steel of a beam. It is infinite once that has proved too little."""
    diagonals: dict[str, float] = field(default_factory=dict)
    """The area of the bars at 45°, each way."""
    anchored: bool = False
    """Some beam bars are too thick to end straight in an exterior joint."""

    def learn(self, building: Building, checks: Sequence[str], excess: float) -> None:
        """Moments that fall short are raised by this factor more than they lack."""
        self.shear, self.hoops, self.diagonals = _lists(), _lists(), {}
        if "joints" in checks:
            self._of_joints(building, joint_rows(building), excess)
        if "capacity" in checks and rules_of(building):
            self._of_shear(building, is_column=False)
            self._of_shear(building, is_column=True)

    def of_bars(self, name: str) -> list[Asked]:
        strut = [demands.BeamSteel(self.strut[name])] if math.isfinite(self.strut.get(name, math.inf)) else []
        return [*self.bars[name], *strut, *self.bond[name].values()]

    def relax(self, name: str) -> bool:
        """Ask less of a beam that cannot mend its joints, so that it comes as near as it can. False if no less."""
        if math.isfinite(self.strut.get(name, math.inf)):
            self.strut[name] = math.inf
            return True
        bond = self.bond[name]
        bond |= {key: replace(own, allowance=own.allowance * _RELAXED) for key, own in bond.items()}
        return any(own.allowance < _MOST_RELAXED for own in bond.values())

    def forget_stirrups(self) -> None:
        """They belong to bars that are about to change."""
        self.shear, self.hoops, self.pitch = _lists(), _lists(), _lists()

    def _of_joints(self, building: Building, found: Columns, excess: float) -> None:
        panels = Panels.of(building.frame.joints.values())
        pairs = zip(panels.joints, panels.planes, strict=True)
        number = {(joint.node, plane.name): i for i, (joint, plane) in enumerate(pairs)}
        h_jw = panels.least(panels.beam["h_jw"], panels.main) if len(panels) else np.zeros(0)
        hoops: dict[tuple[str, str, float], float] = {}
        moments: dict[tuple[str, str, str], list[tuple[float, float]]] = defaultdict(list)
        thick: dict[tuple[str, ...], tuple[float, int]] = {}
        keys = ("member", "node", "plane", "rule", "value", "limit", "utilisation")
        for member, node, plane, rule, value, limit, utilisation in zip(*(found[key] for key in keys), strict=True):
            i, fails = number.get((node, plane), -1), utilisation > 1 + MARGIN
            if rule == "hoops" and value > 0:
                key = (panels.joints[i].below.section.name, plane, float(h_jw[i]))
                hoops[key] = max(hoops.get(key, 0), value)
            elif rule == "beam_bar_diameter" and math.isnan(utilisation) and value > limit:
                self.anchored = True
            elif fails and rule in ("strong_column", "base_moment") and math.isfinite(utilisation):
                for end, axis in _column_ends(building, member, plane, rule):
                    moments[end.section.name, axis, rule] += _raised(building, end, axis, utilisation * excess)
            elif fails and rule == "beam_bar_diameter":
                kind = (*(arm.end.section.name for arm in panels.planes[i].arms), panels.joints[i].below.section.name)
                thick[kind] = max(thick.get(kind, (0, i)), (utilisation, i))
            elif fails and i >= 0:
                self._of_panel(panels, i, rule, limit, utilisation)
        for _utilisation, i in thick.values():
            self._of_bond(building, Panels((panels.joints[i],), (panels.planes[i],)))
        for (name, axis, depth), A_sh in hoops.items():
            self.hoops[name].append(demands.JointHoops(axis, depth, A_sh))
        for (name, axis, rule), points in moments.items():
            self.bars[name].append(demands.Moments(f"joints {rule}", axis, *np.array(points).T))

    def _of_panel(self, panels: Panels, i: int, rule: str, limit: float, utilisation: float) -> None:
        column, plane = panels.joints[i].below.section, panels.planes[i]
        beams = [arm.end.section for arm in plane.arms]
        if rule == "least_hoops":
            _add(self.pitch[column.name], demands.JointPitch(plane.name, limit, column_sizes(column, plane.name).layer))
        elif rule == "intermediate_bars":
            _add(self.bars[column.name], demands.IntermediateBars(limit))
        elif rule == "strut":
            for beam in (beam for beam in beams if self.strut.get(beam.name) != math.inf):
                self.strut[beam.name] = min(self.strut.get(beam.name, math.inf), beam.A_s / utilisation)

    def _of_bond(self, building: Building, panel: Panels) -> None:
        assert building.seismic
        code, above = building.code.joints[building.seismic.ductility_class], forces.above(building, panel).lightest()
        assert code.detailing
        known = panel.concrete | {"h_c": panel.column["h_c"], "sides": panel.sides, "A_c": above.A_c, "N_Ed": above.N}
        joint = {key: float(own[0]) for key, own in known.items()}
        mu_phi = np.broadcast_to(ductility_demand(building, panel.beam), len(panel.main))
        for k in np.flatnonzero(panel.main):
            end = panel.planes[0].arms[k].end
            demand = demands.BarDiameter(code.detailing, code.nu_d, upward(end), joint | {"mu_phi": float(mu_phi[k])})
            self.bond[end.section.name].setdefault((*joint.values(), *demand.up), demand)

    def _of_shear(self, building: Building, is_column: bool) -> None:
        rules, sound = rules_of(building), [not building.frame.doubt(i) for i in range(len(building.members))]
        chosen = np.flatnonzero(building.shared(capacity.applies) & (building.each("is_column") == is_column) & sound)
        if not rules or not len(chosen):
            return
        at, sections = places(building, chosen)
        demand = of_columns(building, rules.column, at) if is_column else of_beams(building, rules.beam, at)
        at, V_Ed, found = demand.places, demand.work["V_Ed"], resistances(building, demand, sections, is_column)
        if rules.diagonals and not is_column:
            areas = with_diagonals(building, rules.diagonals, demand, sections, found)["A_diagonal"]
            for i in np.flatnonzero(areas > 0):
                name = sections[at.section[i]].name
                self.diagonals[name] = max(self.diagonals.get(name, 0), float(areas[i]))
        with np.errstate(all="ignore"):
            keys = np.nan_to_num([V_Ed, V_Ed / found["V_Rd"]])
        kind, seismic = 2 * demand.along_y + at.critical, building.loads.at("seismic")
        for number, own in groups(at.section):
            alike = [own[rows] for _kind, rows in groups(kind[own])]
            worst = [rows[np.argsort(-key[rows], kind="stable")[:_MOST_PLACES]] for rows in alike for key in keys]
            rows = np.unique(np.concatenate(worst))
            members, local = np.unique(at.member[rows], return_inverse=True)
            loads = seismic[np.isin(seismic.member, members)]
            few = replace(
                building,
                members=tuple(building.members[i] for i in members),
                loads=replace(loads, member=np.searchsorted(members, loads.member)),
                frame=Frame({}, {}, (), {}),
            )
            there = replace(at[rows], member=local, section=np.zeros(len(rows), dtype=int))
            asked = replace(demand, places=there, along_y=demand.along_y[rows], work=few.workings(len(rows)))
            self.shear[sections[number].name].append(demands.Shears(few, asked, V_Ed[rows], is_column))


def joint_rows(building: Building) -> Columns:
    """On this very building, which keeps the resistances of its members' ends for the capacity shears."""
    return answered(CHECKS["joints"], building)


def _add(known: list[Asked], demand: Asked) -> None:
    if demand not in known:
        known.append(demand)


def _column_ends(building: Building, member: int, plane: str, rule: str) -> Iterator[tuple[End, str]]:
    """Those that resist in a rule, each with the axis of its section that lies in the plane."""
    foot, top = building.frame.span_of[member].ends
    for end in (foot,) if rule == "base_moment" else (top, building.frame.joints[top.node].above):
        if end:
            yield end, "xy"[int(np.abs(end.axes[:2] @ top.axes["xy".index(plane)]).argmax())]


def _raised(building: Building, end: End, axis: str, factor: float) -> list[tuple[float, float]]:
    """The least and the greatest seismic axial force of an end, each with its plastic moment times the factor."""
    second = building.frame.spans[end.span].ends[1] is end
    N = np.nan_to_num(building.shared(ends_of).N[:, 2 * end.span + second])
    return list(zip(N, factor * demands.plastic_moment(end.section, axis, N), strict=True))
