from dataclasses import replace

import numpy as np
import pytest

from rcbatch.checks.seismic import CHECK
from rcbatch.checks.seismic.ductility import _last_traced
from rcbatch.codes.formula import SCALES
from rcbatch.engine.runner import all_loads, batch_of
from rcbatch.findings.workings import unfolded
from rcbatch.inputs.project.resolve import read_project
from tests.projects import F_CD, F_YD, area, beam, column, one, one_beam

SECTION = column(b=500, h=500, spacing=80, legs_x=3, legs_y=3)


def bisect(f, low, high):
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if f(middle) < 0 else (low, middle)
    return low


def by_strips(N):
    """μφ of SECTION by NTC 4.1.2.1.2.1 and 4.1.2.3.4.2, with 5,000 strips."""
    y, bars, areas = np.arange(-249.95, 250, 0.1), np.array([210, 0, -210]), np.array([area(n, 20) for n in (3, 2, 3)])
    sigma_2 = (1 - 8 * 210**2 / (6 * 448**2)) * (1 - 80 / 896) ** 2 * area(3, 8) * 450 / (448 * 80)
    gain, core = 1.125 + 2.5 * sigma_2 / 25 if sigma_2 > 1.25 else 1 + sigma_2 / 5, 448.0 * (np.abs(y) < 224)

    def forces(eps, level, k, confined=True):
        e, width = eps + k * (y - level), core * confined
        strip = (500 - width) * (1 - (1 - np.clip(e / 0.002, 0, 1)) ** 2) * (e <= 0.0035)
        strip = 0.1 * F_CD * (strip + width * gain * (1 - (1 - np.clip(e / (0.002 * gain**2), 0, 1)) ** 2))
        steel = np.clip(2e5 * (eps + k * (bars - level)), -F_YD, F_YD) * areas
        return strip.sum() + steel.sum() - N, strip @ y + steel @ bars

    k_y = bisect(lambda k: forces(-F_YD / 2e5, -210, k)[0], 0, 1e-5)
    k_Rd = bisect(lambda k: -forces(0.0035, 250, k, False)[0], 1e-6, 1e-3)
    k_u = bisect(lambda k: -forces(0.0035 + 0.2 * sigma_2 / 25, 224, k)[0], 4e-5, 1e-3)
    return k_u / (k_y * forces(0.0035, 250, k_Rd, False)[1] / forces(-F_YD / 2e5, -210, k_y)[1])


def rules(run, demand, N=500, section=SECTION, **member):
    keys = one(section, {"N_Ed": N, "limit_state": "SLV"}, **member)
    return run(checks="seismic", seismic={"ductility_class": "B"} | demand, **keys).seismic.set_index("rule")


def mu_phi(run, demand, N=500):
    return rules(run, demand, N).loc["mu_phi_x"]


def ductility(table):
    return [name for name in table.index if name.startswith(("mu_phi", "confinement"))]


# A core of 340 x 340 with three legs of 8 mm each way at 100, and eight held bars 155 apart.
HOOPED = {
    "shape": "rectangle",
    "b": 400,
    "h": 400,
    "bars": [{"nx": 3, "ny": 3, "diameter": 22, "axis_distance": 45}],
    "stirrups": {"diameter": 8, "spacing": 100, "legs_x": 3, "legs_y": 3},
}
DEMAND = {"q0": 3.9, "T1": 0.6, "TC": 0.5}


def test_confinement_stands_for_the_analysis(run):
    table = rules(run, DEMAND, 600, HOOPED)
    row = table.loc["confinement"]
    assert (row.value, row.limit) == pytest.approx((0.1289, 0.1142), abs=1e-4)
    assert ductility(table) == ["confinement"]
    assert set(table.status) == {"pass"}


def test_the_analysis_runs_where_confinement_falls_short(run):
    N = 600 * (0.1289 + 0.035) / (0.1142 + 0.035)
    found = [ductility(rules(run, DEMAND, N * share, HOOPED)) for share in (0.995, 1.005)]
    assert found == [["confinement"], ["mu_phi_x", "mu_phi_y"]]


def test_class_A_needs_more_hoops_to_use_the_formula(run):
    section = HOOPED | {"stirrups": HOOPED["stirrups"] | {"spacing": 220}}  # ωwd = 0.245·100/220
    found = [ductility(rules(run, DEMAND | {"ductility_class": name}, 100, section)) for name in "BA"]
    assert found == [["confinement"], ["mu_phi_x", "mu_phi_y"]]


def test_a_beam_is_analysed_only_if_it_breaks_a_detailing_rule(run):
    tables = [rules(run, DEMAND, 0, beam(top=(3, 20), spacing_critical=s), type="beam") for s in (115, 116)]
    assert [ductility(table) for table in tables] == [[], ["mu_phi_x"]]


def test_curvature_ductility_agrees_with_strips(run):
    row = mu_phi(run, {"mu_phi": 100})
    assert (row.value, row.status) == (pytest.approx(by_strips(500e3), rel=2e-3), "fail")


def test_a_column_can_pass_by_the_analysis_alone(run):
    section = HOOPED | {"stirrups": HOOPED["stirrups"] | {"spacing": 220}}
    assert rules(run, {"ductility_class": "A", "mu_phi": 2}, 100, section).status["mu_phi_x"] == "pass"


def test_the_steps_lead_to_the_value_and_the_limit(write):
    keys = one(HOOPED, {"N_Ed": 900, "limit_state": "SLV"})
    project = read_project(write(seismic={"ductility_class": "B"} | DEMAND, **keys))
    batch = batch_of(project, project.members[0].section, [0], all_loads(project))
    found = CHECK.run(replace(batch, explained=True))
    assert "mu_phi_y" in found["rule"]
    for value, limit, trail in zip(found["value"], found["limit"], found["steps"], strict=True):
        shown = [step.value / SCALES.get(step.unit, 1) for step in unfolded(trail)[-2:]]
        assert shown == pytest.approx([value, limit])


@pytest.mark.parametrize(("T1", "demand"), [(0.6, 1.2 * 5), (0.25, 1.2 * (1 + 4 * 2))])
def test_the_demand(run, T1, demand):
    assert mu_phi(run, {"q0": 3, "T1": T1, "TC": 0.5}, N=2000).limit == pytest.approx(demand)


def test_no_demand_or_too_much_force_never_passes(run):
    assert mu_phi(run, {}).status == "not_checked"
    assert mu_phi(run, {"mu_phi": 2}, N=9000).status == "fail"


def test_first_yield_of_non_dissipative_design(run):
    T = area(3, 16) * F_YD

    def share(x):
        return F_YD / 2e5 * x / (460 - x) / 0.002

    x = bisect(lambda x: 300 * x * F_CD * (share(x) - share(x) ** 2 / 3) - T, 1, 230)
    M_y = T * (460 - x * (4 - share(x)) / (12 - 4 * share(x))) / 1e6
    for factor, status in ((0.999, "pass"), (1.001, "fail")):
        keys = one_beam(beam(bottom=(3, 16), top=None), {"M_Ed": factor * M_y, "limit_state": "SLV"})
        row = run(checks="seismic", seismic={"ductility_class": "non_dissipative"}, **keys).seismic.iloc[0]
        assert (row.limit, row.status) == (pytest.approx(M_y), status)


def test_first_yield_takes_the_moments_of_a_slender_column(run):
    keys = one(SECTION, {"N_Ed": 1500, "Mx_Ed": 200, "limit_state": "SLV"}, length=4000, l0_x=8000, l0_y=2000)
    results = run(seismic={"ductility_class": "non_dissipative"}, **keys)
    row, slender = results.seismic.iloc[0], results.slenderness.set_index("axis").loc["x"]
    assert slender.M2 > 50
    assert row.value == pytest.approx(np.hypot(slender.Mx_design, slender.My_design), rel=0.01)


def test_first_yield_of_an_unbraced_column_is_judged_at_both_ends_of_its_length(run):
    def status(**member):
        keys = one(SECTION, {"N_Ed": 1000, "Mx_Ed": 120, "limit_state": "SLV"}, length=5000, braced=False, **member)
        return run(checks="seismic", seismic={"ductility_class": "non_dissipative"}, **keys).seismic.status[0]

    assert [status(l0=1.22 * 5000), status(), status(l0=2.2 * 5000)] == ["pass", "not_checked", "fail"]


def test_the_steps_are_the_same_whether_or_not_the_check_has_just_run(write):
    keys = one(HOOPED, {"N_Ed": 900, "limit_state": "SLV"}, {"N_Ed": 200, "limit_state": "SLV"})
    project = read_project(write(seismic={"ductility_class": "B", "mu_phi": 100}, **keys))
    batch = batch_of(project, project.members[0].section, [0], all_loads(project))
    part = replace(batch, loads=batch.loads[np.array([1])], explained=True)
    CHECK.run(batch)
    remembered = CHECK.run(part)
    _last_traced.cache_clear()
    assert "mu_phi_x" in remembered["rule"] and remembered["value"].tolist() == CHECK.run(part)["value"].tolist()
