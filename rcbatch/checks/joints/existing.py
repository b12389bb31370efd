"""The diagonal tension and compression in joints of existing materials."""

from collections.abc import Iterator, Sequence

import numpy as np

from rcbatch.checks.joints import rows
from rcbatch.checks.joints.concurrent import Cases
from rcbatch.checks.joints.geometry import Panels
from rcbatch.codes.common.joints import ExistingJoints
from rcbatch.codes.formula import Formula
from rcbatch.findings.batch import MARGIN, Columns, ratio, worst_of
from rcbatch.findings.building import Building
from rcbatch.findings.notes import Gap, Remark
from rcbatch.findings.workings import Workings
from rcbatch.locale import _
from rcbatch.mechanics.arrays import Array, Index, Mask
from rcbatch.model.frame import Joint

RULES = ("tension", "compression")
NO_MOMENT = Gap(_("a beam has no seismic load at the joint: add one whose `station` is at that end"))
NO_GRAVITY = Gap(_("the verdict depends on the gravity forces: add one `quasi_permanent` load at each station"))
WHOLE = Remark(_("a load with no gravity part is scaled whole for a pass, and not at all for a fail"))
NO_RELIEF = Remark(
    _(
        "the shear of the column above is taken as 0, which is safe: it is missing, or comes from a spectrum or an "
        "envelope and so is not known to act with the beams' moments. Signed load cases let it count"
    )
)


def is_existing(joint: Joint) -> bool:
    return any(end.section.is_existing for end in (joint.below, *joint.beams))


def shaken(building: Building) -> list[Joint]:
    """The existing joints, unless neither the project nor their loads speak of an earthquake."""
    old = [joint for joint in building.frame.joints.values() if is_existing(joint)]
    if not old or building.seismic or building.assessment:
        return old
    loaded = building.having(building.loads.at("seismic"))
    return [j for j in old if any(loaded[end.member] for end in (j.below, j.above, *j.beams) if end)]


class Stresses:
    """Of some joints. What does not depend on the size of the earthquake is worked out once."""

    def __init__(self, building: Building, code: ExistingJoints, joints: Sequence[Joint]) -> None:
        self.building, self.code, self.panels = building, code, Panels.of(joints)
        self.q = building.assessment.q if building.assessment else code.q
        self.factor = float(code.factor(q=self.q))
        panels, beam = self.panels, self.panels.beam
        z = code.z(d=beam["d_least"])
        self.cases = Cases(building, panels, z)
        steels = (arm.end.section.steel for plane in panels.planes for arm in plane.arms)
        f_y = np.array([steel.transmitting().f_yd("seismic") for steel in steels])
        top, bottom = (beam["top"] + beam["slab"]) * f_y, beam["bottom"] * f_y
        ahead, behind = np.maximum(panels.cos, 0), np.maximum(-panels.cos, 0)
        sways = [panels.total(bottom * ahead + top * behind), panels.total(top * ahead + bottom * behind)]
        self.F_y = np.array(sways)[:, self.cases.panel]
        f_c = [min(end.section.concrete.f_cd("seismic", True) for end in (j.below, *j.beams)) for j in panels.joints]
        known = {key: panels.column[key] for key in ("b_c", "h_c", "h_jc")}
        known |= {"b_w": panels.least(beam["b_w"], panels.main), "f_c": np.array(f_c), "z": panels.least(z)}
        self.known = {key: values[self.cases.panel] for key, values in known.items()}
        self.gaps: dict[Gap, Mask] = {
            rows.ODD_COLUMN: np.isnan(self.known["h_c"]),
            rows.NO_COLUMN_BARS: np.isnan(self.known["h_jc"]) & ~np.isnan(self.known["h_c"]),
            rows.NO_BEAM_BARS: np.isnan(self.F_y[0]),
            rows.NO_FORCES: self.cases.no_column,
            NO_MOMENT: self.cases.no_beam,
        }

    def _worked(self, k: Array, whole: float) -> Iterator[tuple[Workings, tuple[Formula, Formula]]]:
        """For each rule, every case in its worse sway."""
        code, cases, k = self.code, self.cases, k * self.factor
        F_b, V_C = cases.pulls(k, whole), cases.shears(k, whole)
        V_j = code.V_j(F_b=F_b, V_C=V_C, F_y=self.F_y)
        worse = np.where(F_b >= 0, V_j, -1).argmax(axis=0), np.arange(len(k))
        for N, rule in zip(cases.axial(k, whole), (code.tension, code.compression), strict=True):
            w = self.building.workings(len(k), **self.known, q=self.q)
            w.find(code.factor, where=~cases.inseparable | (whole == self.factor))
            w.given(_("Least lever arm of the beams"), "mm", z=w["z"])
            w.given(_("Sum of the beams' moments over their lever arms"), "kN", F_b=F_b[worse])
            w.given(_("Force that yields their bars, at the mean strength times FC"), "kN", F_y=self.F_y[worse])
            w.given(_("Shear of the column above"), "kN", V_C=V_C[worse])
            w.given(_("Axial force of the column above"), "kN", N=N)
            w.given(_("Distance between the outer bars of the column"), "mm", h_jc=w["h_jc"])
            w.given(_("Strength of the concrete for brittle mechanisms"), "MPa", f_c=w["f_c"])
            w.find(code.V_j, code.b_j, code.A_j, *rule)
            yield w, rule

    def _shares(self, k: Array, whole: float) -> Array:
        found = [ratio(w[stress.symbol], w[limit.symbol]) for w, (stress, limit) in self._worked(k, whole)]
        return np.where(np.any(list(self.gaps.values()), axis=0), np.nan, found)

    def judged(self, k: Array) -> tuple[Array, Mask, Mask]:
        """By rule and case: the utilisation, whether it is that of rows scaled whole, and whether gravity decides."""
        given = self._shares(k, 1)
        scaled = self._shares(k, self.factor) if self.factor != 1 and self.cases.inseparable.any() else given
        fails, fails_scaled = given > 1 + MARGIN, scaled > 1 + MARGIN
        whole, open_ = ~fails & (scaled >= given), fails != fails_scaled
        open_ |= ~fails & ~np.isnan(given) & self.cases.loose_N & (self.factor > 1)
        return np.where(open_, np.nan, np.where(whole, scaled, given)), whole, open_

    def rules(self) -> Iterator[Columns]:
        """For each panel, in its worst combination. A failure comes before an unknown, and that before a pass."""
        cases, k = self.cases, np.ones(len(self.cases.panel))
        outcomes = zip(RULES, *self.judged(k), self._worked(k, 1), self._worked(k, self.factor), strict=True)
        for name, share, whole, open_, *both in outcomes:
            given, scaled = (rows.compared(name, w[s.symbol], w[f.symbol], s, w.steps()) for w, (s, f) in both)
            found = rows.either(whole, scaled, given) | {"panel": cases.panel, "row": cases.row, "utilisation": share}
            notes = {NO_GRAVITY: open_, WHOLE: cases.inseparable & (self.factor != 1), NO_RELIEF: cases.no_shear}
            for note, mask in (*self.gaps.items(), *notes.items()):
                found = rows.noted(found, note.where(mask))
            found["value"] = np.where(np.isnan(share) & ~open_, np.nan, found["value"])
            worst = rows.picked(found, worst_of(cases.panel, np.nan_to_num(share, nan=1 + MARGIN)))
            exempt = self.panels.confined
            yield rows.either(exempt, rows.spared(name, exempt, self.code.clause), worst)


class OldJoints:
    """The existing joints that are not exempt, for the search of the earthquake that each bears."""

    def __init__(self, building: Building) -> None:
        code = building.code.existing_joints
        due = shaken(building) if code else []
        joints = [j for j in due if building.wanted[j.below.member] and (j.doubt or not j.confined) and j.planes]
        self.member: Index = np.array([joint.below.member for joint in joints], dtype=int)
        """The column below each."""
        self.separable: Mask = np.ones(len(joints), dtype=bool)
        self._doubted = np.array([bool(joint.doubt) for joint in joints], dtype=bool)
        self._stresses = Stresses(building, code, joints) if code and joints else None
        if self._stresses:
            cases = self._stresses.cases
            self._joint = np.repeat(np.arange(len(joints)), [len(joint.planes) for joint in joints])[cases.panel]
            self.separable[self._joint[cases.inseparable]] = False

    def worst(self, k: Array | float) -> tuple[Array, Index]:
        """Of each joint, with its own factor on the earthquake as given: the utilisation, which is NaN where it neither
        passes nor fails, and a row of the project's loads in the combination that gives it, or -1.
        """
        if not self._stresses:
            return np.zeros(0), np.zeros(0, dtype=int)
        shares = self._stresses.judged(np.broadcast_to(k, len(self.member))[self._joint])[0]
        starts = np.searchsorted(self._joint, np.arange(len(self.member)))
        known = np.fmax.reduceat(np.fmax(*shares), starts)
        unknown = np.logical_or.reduceat(np.isnan(shares).any(axis=0), starts)
        row = self._stresses.cases.row[worst_of(self._joint, np.nan_to_num(np.fmax(*shares), nan=-1))]
        return np.where(self._doubted | (unknown & ~(known > 1 + MARGIN)), np.nan, known), row


def old_joints(building: Building) -> OldJoints:
    return OldJoints(building)
