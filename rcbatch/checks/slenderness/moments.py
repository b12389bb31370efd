"""The design moments of a column: imperfections, and second-order moments by nominal curvature."""

from itertools import product

import numpy as np

from rcbatch.checks.on_surface import Candidate
from rcbatch.checks.slenderness import axes
from rcbatch.checks.slenderness.ends import find_ends, of_whole_span, peak
from rcbatch.checks.slenderness.lengths import Lengths
from rcbatch.findings.batch import Batch, Loads
from rcbatch.locale import _
from rcbatch.mechanics.arrays import Array, Mask


class Analysis:
    """Ultimate rows, in whole combinations. What is not known is taken at its worst, or if `hopeful` at its best."""

    def __init__(self, batch: Batch, loads: Loads, hopeful: bool = False, members: Mask | None = None) -> None:
        """`members` are those to take as columns, if not the ones that act as such."""
        self.batch, self.loads, self.hopeful = batch, loads, hopeful
        section, rules = batch.section, batch.code.slenderness
        self.case = np.unique(loads.case, return_inverse=True)[1]
        self.ends, self.most_compressed = find_ends(loads, self.case), peak(self.case, loads.N)
        self.lengths = x, y = Lengths(batch, "x", hopeful), Lengths(batch, "y", hopeful)
        self.braced = np.where(x.from_frame | y.from_frame, ~x.sways & ~y.sways, batch.each("braced"))[loads.member] > 0
        members = batch.acts_as_column if members is None else members
        self.wanted = members[loads.member] & (not batch.options.second_order_included)
        l0_x, l0_y = x.l0[loads.member], y.l0[loads.member]
        self.unbounded = ((x.from_frame & np.isnan(x.l0)) | (y.from_frame & np.isnan(y.l0)))[loads.member]

        self.angle, self.one_plane = self._axes(np.abs(l0_x - l0_y) <= 1e-6 * l0_x)
        Mx, My = axes.turn(loads.Mx, loads.My, self.angle)
        self.x = Axis(self, "x", Mx, axes.buckling_length(l0_x, l0_y, self.angle))
        self.y = Axis(self, "y", My, axes.buckling_length(l0_y, l0_x, self.angle))
        self.slender = self.x.slender | self.y.slender
        known = ~np.isnan(self.x.l0) | ~np.isnan(self.y.l0)
        self.tilted_only = self.wanted & ~self.slender & known & self.x.compressed & rules.stocky_imperfection
        self.beyond_layers = batch.beyond_layers(loads) | (self.y.slender & section.has_layers)
        self.solvable = ((self.slender & bool(section.bars)) | self.tilted_only) & ~self.beyond_layers
        self.x.find_moments(self)
        self.y.find_moments(self)

    def _axes(self, same_length: Mask) -> tuple[Array, Mask]:
        """The turn of each row's axes, and the rows that deflect in one plane."""
        own, loads = axes.own_axes(self.batch.section), self.loads
        angle = np.full(len(loads), own.angles[0])
        if own.round or len(own.angles) > 1:
            largest = peak(self.case, np.hypot(loads.Mx, loads.My), loads.N, loads.Mx, loads.My)
            lead = np.where(self.braced & ~loads.envelope, largest, np.arange(len(loads)))
            angle = own.nearest(loads.Mx[lead], loads.My[lead])
        # With one inertia and two buckling lengths, it is x and y that are the weakest and the strongest axes.
        return np.where(own.free & ~same_length, 0.0, angle), same_length & own.round

    def candidates(self, rows: Mask) -> list[Candidate]:
        """About the section's x and y."""
        both = self.batch.options.imperfection == "both_axes"
        found: list[Candidate] = []
        for tilted in ("xy",) if both else ("x", "y"):
            moments = [a.design(a.name in tilted, deflected=True) for a in (self.x, self.y)]
            found += [(rows & ~self.one_plane, Mx, My) for Mx, My in product(*moments)]
        if self.one_plane.any():
            found = found if (rows & ~self.one_plane).any() else []
            for plane in "xy":
                moments = [a.design(both or a.name == plane, a.name == plane) for a in (self.x, self.y)]
                moments = [M if a == plane else M[:1] for a, M in zip("xy", moments, strict=True)]
                found += [(rows & self.one_plane, Mx, My) for Mx, My in product(*moments)]
        return [(applies, *axes.turn(Mx, My, -self.angle)) for applies, Mx, My in found]


class Axis:
    """The terms about one axis, for each load row. The limit is that of the most compressed row of its case."""

    def __init__(self, whole: Analysis, name: str, M: Array, l0: Array) -> None:
        batch, loads = whole.batch, whole.loads
        section, rules = batch.section, batch.code.slenderness
        self.name, self.M, self.l0, self.rules = name, M, l0, rules
        self.symmetric = section.symmetric(name) and not whole.angle.any()
        self.can_bend = section.can_bend(name)
        i, h, self.d_outer, self.i_s = axes.sizes(section, name, whole.angle)
        creep, N_max = batch.of_members("phi_ef", loads), loads.N[whole.most_compressed]
        N_max = N_max if loads.span is None else np.fmax(N_max, loads.span[:, -1])
        self.compressed, self.lengths = N_max > 0, whole.lengths["xy".index(name)]

        self.work = work = batch.workings(len(loads), N_max=N_max, h=h, theta_0=rules.theta_0, n_bal=rules.n_bal)
        work.let(A_c=section.A_c, A_s=section.A_s, f_ck=section.concrete.f_ck, E_s=section.steel.E_s)
        work.let(f_cd=loads.by_situation(section.concrete.f_cd), f_yd=loads.by_situation(section.steel.f_yd))
        work.let(L=np.fmax(batch.of_members("length", loads), batch.of_members("span_length", loads)))
        work.let(phi_ef=np.nan_to_num(creep, nan=rules.phi_ef_unknown))
        work.given(_("Axial force"), "kN", N_Ed=loads.N)
        work.given(_("Turn of the axes from x and y"), "°", where=whole.angle != 0, theta=whole.angle)
        shown = self.lengths.show(work, loads) & (l0 == self.lengths.l0[loads.member])
        work.given(_("Buckling length"), "mm", where=~shown, l_0=l0)
        work.given(_("Radius of gyration of the concrete"), "mm", i=i)
        work.find(rules.slenderness, rules.n, rules.omega)
        n_max = rules.n(**(work.known | {"N_Ed": N_max}))
        work.given(_("Relative axial force of the most compressed station"), n_max=n_max)
        work.let(e_i=np.nan_to_num(work.find(rules.alpha_h, rules.e_i)))

        small, large, straight = whole.ends.moments(M)
        usable = whole.braced & straight
        self.by_ends = usable & (whole.ends.possible if whole.hopeful else whole.ends.sure)
        self.ends_in_doubt = usable & whole.ends.possible & ~whole.ends.sure
        largest = M[peak(whole.case, np.abs(M), M)]
        if loads.span is not None:
            split = ~np.isnan(loads.span[:, 0])
            least, most, anywhere, straight = of_whole_span(loads.span, name, whole.angle)
            small, large = np.where(split, (least, most), (small, large))
            largest = np.where(np.abs(anywhere) > np.abs(largest), anywhere, largest)
            self.by_ends = np.where(split, whole.braced & straight, self.by_ends)
            self.ends_in_doubt &= ~split
        # With no usable end moments, a braced member takes its largest moment as constant along it.
        constant = np.where(whole.braced & ~loads.envelope, largest, M)
        self.lead = np.where(self.by_ends, large, constant)
        M_01 = np.where(self.by_ends, np.where(large < 0, -small, small), np.abs(self.lead))
        work.given(_("End moments"), "kNm", where=self.by_ends, M_01=M_01, M_02=np.abs(self.lead))
        self.M_01, self.M_02 = M_01, work["M_02"]
        work.find(rules.r_m, where=self.by_ends & ("r_m" in rules.lambda_lim.names))
        self.slender = whole.wanted & (work.find(rules.lambda_lim) < work["lambda_"])

    def find_moments(self, whole: Analysis) -> None:
        batch, work, rules, solved = whole.batch, self.work, self.rules, whole.solvable
        self.curved = curved = self.slender & solved
        if batch.options.curvature_depth == "outer_bars":
            work.given(_("Effective depth"), "mm", where=curved, d=self.d_outer)
        else:
            work.let(i_s=self.i_s)
            work.find(rules.d, where=curved)
        work.let(c=np.nan_to_num(batch.of_members("curvature_factor", whole.loads), nan=batch.options.curvature_factor))
        work.let(M_2=np.where(curved, work.find(rules.K_r, rules.K_phi, rules.curvature, rules.M_2, where=curved), 0))

        # A column that does not deflect is checked station by station, each with its own moments.
        lead = np.where(whole.tilted_only, self.M, self.lead)
        self.sign, by_ends = np.where(lead < 0, -1.0, 1.0), self.by_ends & ~whole.tilted_only
        M_01 = np.where(by_ends, self.M_01, np.abs(lead))
        label = _("First-order moment, taken as constant")
        work.given(label, "kNm", where=solved & ~by_ends, M_01=M_01, M_02=np.abs(lead))
        work.let(e_min=np.nan_to_num(work.find(batch.code.bending.e_min, where=solved)))
        work.find(rules.M_0e, rules.M_max, rules.M_i, rules.M_Ed, where=solved)

    def design(self, imperfect: bool, deflected: bool) -> list[Array]:
        """The design moment; and, where the sign matters, the largest one that the other sign can reach."""
        work, imperfect = self.work, imperfect and self.can_bend
        M_i, M_2 = work["M_i"] * imperfect, work["M_2"] * deflected
        main = work["M_max" if deflected else "M_02"]
        if imperfect:
            main = self.rules.M_Ed(**(work.known | {"M_max": main}))
        if self.symmetric:
            return [self.sign * main]
        reverse = -np.minimum(work["M_01"], self.M * self.sign)
        # Where the first-order moments favour neither sign, rounding must not choose one.
        other = np.where(work["M_02"] - reverse <= 1e-3 * main, main, np.minimum(M_i + M_2 + reverse, main))
        return [self.sign * main, -self.sign * other]
