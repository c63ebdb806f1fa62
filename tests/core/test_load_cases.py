from dataclasses import replace

import numpy as np
import pytest

from mrwt_core import InputError, evaluate, preset
from mrwt_core.layout import Layout, compact_rows
from mrwt_core.loads import resultants
from mrwt_core.loads.case_table import case_table
from mrwt_core.loads.cases import EVENT_S, run_cases
from mrwt_core.loads.stops import AT_ONCE, INTERVAL_S, plans, stop_delays_s, stop_order, stop_study
from mrwt_core.structure.cases import PARKED_DRAG_ON_AXIS, Case
from mrwt_core.structure.sized import analyse


@pytest.fixture(scope="module")
def result():
    return evaluate(preset("default").with_changes({"array.rotor_count": 7}))


@pytest.fixture(scope="module")
def table(result):
    return case_table(result, seeds=2, run_s=60)


def run(result, case, wind=10.0):
    return run_cases([result.multi.support.sized.dynamics(rigid=True)], result.design.site, case, wind, 0, 60)[0]


def test_the_coherent_gust_ends_at_the_standards_speed_and_angle(result):
    # IEC 61400-1, 6.3.2.5: 15 m/s more, from 720 / V degrees.
    wind = run(result, "ecd").rotor_wind_m_s
    assert wind[-1] == pytest.approx((wind[0] + 15) * np.cos(np.radians(72)), rel=1e-4)


def test_a_grid_loss_ends_power_at_once_and_a_normal_stop_does_not(result):
    lost, normal = run(result, "grid-loss"), run(result, "stop")
    after = lost.time_s > EVENT_S + 0.1
    assert not lost.power_w[after].any()
    assert normal.power_w[after][0] > 0.9 * normal.power_w[0]
    assert lost.rotor_pitch_rad[-1] == pytest.approx(np.pi / 2)


@pytest.mark.parametrize(("case", "wind", "words"), [("x", 10, "ntm"), ("ntm", 40, "to 25"), ("ntm", np.nan, "to 25")])
def test_bad_cases_say_what_is_allowed(result, case, wind, words):
    with pytest.raises(InputError, match=words):
        run(result, case, wind)


@pytest.mark.parametrize("count", [1, 2, 3, 7, 12, 45, 200])
def test_every_rotor_stops_once_and_no_stage_yaws_the_array(count):
    layout = Layout(compact_rows(count), 40.0, 1.05, 400.0)
    assert sorted(i for pair in stop_order(layout) for i in pair) == list(range(count))
    for stages in plans(layout).values():
        delays = stop_delays_s(layout, stages)
        assert np.unique(delays) == pytest.approx(INTERVAL_S * np.arange(stages))
        assert [layout.y_m[delays == each].sum() for each in np.unique(delays)] == pytest.approx([0] * stages, abs=1e-6)


def test_static_resultants_are_force_times_arm(result):
    sized, layout = result.multi.support.sized, result.multi.machine.layout
    found = resultants.static(sized, Case("", 1.35, 1e5, 2e5, stopped_side=1))[:, 0]
    force = 1.35e5 * (layout.y_m <= 0)
    arms = [np.ones(7), layout.z_m, layout.z_m - layout.centre_height_m, -layout.y_m]
    assert found == pytest.approx(np.array(arms) @ force, rel=1e-5, abs=1)


def test_the_storm_rows_are_the_sizing_loads(result, table):
    rows = {row.case.number: row for row in table.single.rows}
    # Drag at the class I gust of 70 m/s, with the normal safety factor.
    drag = 1.35 * 1.225 / 2 * 70**2 * PARKED_DRAG_ON_AXIS * result.single.machine.rotor.area_m2
    assert rows["6.1"].extremes["thrust_n"].value == pytest.approx(drag)
    assert {number: row.case.factor for number, row in rows.items() if not row.case.is_fatigue} == {
        "1.3": 1.35,
        "1.4": 1.35,
        "2.3": 1.1,
        "4.2": 1.35,
        "6.1": 1.35,
        "6.2": 1.1,
        "6.3": 1.35,
    }  # Branney (2017), Table 5.1.


def test_only_turbulence_scatters_and_it_dominates_fatigue(table):
    for cases in (table.multi, table.single):
        rows = {row.case.number: row for row in cases.rows}
        assert [n for n, row in rows.items() if row.extremes["thrust_n"].least < row.extremes["thrust_n"].most] == [
            "1.3"
        ]
        assert rows["1.2"].equivalent_ranges["thrust_n"] > rows["6.4"].equivalent_ranges["thrust_n"] > 0


def test_a_warning_comes_only_when_a_limit_is_passed(table):
    ample = replace(table.multi, sized_for=dict.fromkeys(resultants.QUANTITIES, 1e15), utilisation=0.5)
    assert ample.warning("array") is None
    peak = ample.governing("thrust_n", simulated=True).extremes["thrust_n"].value
    assert "thrust (2.00 times" in replace(ample, sized_for=ample.sized_for | {"thrust_n": peak / 2}).warning("array")
    assert "120 %" in replace(ample, utilisation=1.2).warning("array")


def test_an_instant_of_steady_thrust_loads_the_members_as_the_static_case_does(result):
    sized, rotor = result.single.support.sized, result.single.machine.rotor
    instant = resultants.Instant(np.array([[rotor.peak_thrust_n], [0], [0]]), np.zeros(0), 12.0, 1.35)
    case = Case("", 1.35, rotor.peak_thrust_n, rotor.rated_torque_nm, wind_m_s=12.0)
    ours = resultants.member_utilisation(sized, sized.dynamics(rigid=True), [instant])[0]
    # Sizing adds the second-order effect of weight, a few per cent on a tower.
    assert ours == pytest.approx(analyse(sized.brief, sized.model, (case,)).by_case.max(), rel=0.08)


def test_staging_trades_reversal_for_time_and_reports_progress(result):
    seen = []
    study = stop_study(result, rigid=True, progress=lambda *step: seen.append(step))
    assert seen[-1] == (len(seen), len(seen))
    first, *_, last = (each for each in study.multi if each.case == "eog-grid-loss")
    assert (first.plan, last.plan) == (AT_ONCE, "In pairs")
    assert last.reversal_n < first.reversal_n
    assert last.stopping_s > first.stopping_s
    assert first.dumped_j == 0 < last.dumped_j < 3 * INTERVAL_S * result.multi.machine.rated_power_w
