"""The time simulation against the steady curves, closed forms and its own linearisation."""

import os
import subprocess
import sys
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from mrwt_core import Design, InputError, evaluate
from mrwt_core.loads.rainflow import equivalent_range
from mrwt_core.loads.simulation import Stop, simulate, time_step_s, wind_for
from mrwt_core.machines import machines
from mrwt_core.rotor.control import controller, thrust_response
from mrwt_core.structure.dynamics import Dynamics
from mrwt_core.structure.solver import Solver

SITE = Design().site
UNIFORM = Design().with_changes({"site.shear_exponent": 0}).site
UNUSUAL = [
    {},
    {"rotor.blade_count": 2},
    {"array.specific_power_w_m2": 100},
    {"array.specific_power_w_m2": 800, "rotor.tip_speed_limit_m_s": 130},
]


@cache
def sized(count=1, rating_mw=5.0):
    design = Design().with_changes({"array.rotor_count": count, "array.rated_power_mw": rating_mw})
    return evaluate(design).multi.support.sized


def rigid(changes):
    design = Design().with_changes({"array.rotor_count": 1, "array.rated_power_mw": 5} | changes)
    return replace(sized().dynamics(rigid=True), machine=machines(design)[0])


def steady(dynamics, wind, duration):
    return wind_for([dynamics], UNIFORM, wind, 0.0, 0, duration)[0]


def swaying(dynamics, wind, hz):
    """A run in a wind of 0.05 m/s amplitude about `wind`, and the complex amplitude of any of its series."""
    field = steady(dynamics, wind, 600)
    run = simulate(dynamics, field.changed(0.05 * np.cos(2 * np.pi * hz * field.time_s)))
    late = run.time_s > 300
    phase = 2 * np.pi * hz * run.time_s[late]
    fit = np.linalg.pinv(np.column_stack([np.cos(phase), -np.sin(phase), np.ones_like(phase)]))
    return run, lambda series: complex(*(fit @ series[late])[:2]) / 0.05


@pytest.mark.parametrize("changes", UNUSUAL, ids=str)
@pytest.mark.parametrize("wind", [5.5, 8.0, 10.6, 15.0, 24.0])
def test_steady_wind_settles_on_the_steady_curves(changes, wind):
    dynamics = rigid(changes)
    rotor, at, field = dynamics.machine.rotor, np.array([wind]), steady(dynamics, wind, 400)
    run = simulate(dynamics, field.changed(-2.0 * (field.time_s < 0)), 400)  # It starts from another state.
    assert run.power_w[-1] == pytest.approx(rotor.power_curve(at)[0], rel=0.01)
    assert run.thrust_n[-1] == pytest.approx(rotor.thrust_n(at)[0], rel=0.01)
    assert run.rotor_speed_rad_s[-1] == pytest.approx(rotor.speed_rad_s(at), rel=0.01)


@pytest.mark.parametrize("count", [1, 7, 45])
@pytest.mark.parametrize("wind", [8.0, 12.0, 20.0])
def test_halving_the_step_barely_moves_equivalent_loads(count, wind):
    dynamics = sized(count, 14.0).dynamics()
    (field,) = wind_for([dynamics], SITE, wind, 0.16 * wind, 1, 200)
    step = time_step_s(dynamics.machine.rotor)
    usual, finer = (simulate(dynamics, field, 200, step_s=each).moments_nm for each in (step, step / 2))
    for name, series in usual.items():
        assert equivalent_range(series, 4, 200) == pytest.approx(equivalent_range(finer[name], 4, 200), rel=0.03), name


@pytest.mark.parametrize("diameter", [20, 60, 126, 200, 300])
@pytest.mark.parametrize("is_rigid", [True, False])
def test_the_controller_settles_after_a_step_in_the_wind(diameter, is_rigid):
    dynamics = sized(1, 400e-6 * np.pi * diameter**2 / 4).dynamics(is_rigid)
    rotor = dynamics.machine.rotor
    for wind in (5.0, 8.0, 10.5, 11.6, 13.0, 18.0, 24.0):
        field = steady(dynamics, wind, 600)
        run = simulate(dynamics, field.changed(-1.0 * (field.time_s < 10)))
        assert run.rotor_speed_rad_s.max() < 1.1 * rotor.rated_speed_rad_s
        for series in (run.rotor_speed_rad_s, run.moments_nm["base_fore_aft_nm"]):
            assert np.ptp(series[run.time_s > 500]) < 0.002 * series.mean(), wind


@pytest.mark.parametrize("ratio", [0.3, 0.9, 1.0, 1.5])
def test_a_mass_on_a_light_tower_is_a_simple_oscillator(ratio):
    """Base moment over thrust is h / (1 - r² + 2 i zeta r), at r times the natural frequency."""
    tower = sized()
    mass = np.zeros_like(tower.model.point_mass_kg)
    mass[tower.model.mesh.hubs] = 500e3
    model = replace(tower.model, density_kg_m3=1e-3, point_mass_kg=mass)
    dynamics = Dynamics(tower.brief.machine, model, Solver(model).modes(2), 0.05)
    run, amplitude = swaying(dynamics, 8.0, ratio * dynamics.first_mode_hz)
    expected = dynamics.machine.layout.centre_height_m / (1 - ratio**2 + 2j * 0.05 * ratio)
    assert amplitude(run.moments_nm["base_fore_aft_nm"]) / amplitude(run.thrust_n) == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize("wind", [5.0, 8.0, 14.0, 22.0])
@pytest.mark.parametrize("hz", [0.01, 0.05, 0.2])
def test_a_small_wave_of_wind_follows_the_linear_response(wind, hz):
    dynamics = rigid({})
    rotor = dynamics.machine.rotor
    run, amplitude = swaying(dynamics, wind, hz)
    expected, frozen = thrust_response(rotor, controller(rotor), np.array([wind]), np.array([hz, np.inf]))[0]
    assert amplitude(run.thrust_n) == pytest.approx(expected, abs=0.05 * abs(frozen))


def test_more_wind_above_nods_downwind_and_more_at_positive_y_yaws_negative():
    """The moment r x F of a force along x is (0, z F, -y F)."""
    dynamics = rigid({})
    for harmonic, signs in ((1, [1, 0]), (2, [0, -1])):
        field = steady(dynamics, 8.0, 60)
        field.harmonics_m_s[:, :, harmonic] = 0.5
        moments = simulate(dynamics, field, 60).moments_nm
        found = np.array([moments["nodding_nm"].mean(), moments["yawing_nm"].mean()])
        assert found / np.linalg.norm(found) == pytest.approx(signs, abs=0.01)


@pytest.mark.parametrize("changes", UNUSUAL, ids=str)
@pytest.mark.parametrize("wind", [12.0, 24.0])
def test_stops_end_feathered_and_at_rest(changes, wind):
    dynamics = rigid(changes)
    rotor, field = dynamics.machine.rotor, steady(dynamics, wind, 150)
    normal = simulate(dynamics, field, 150, Stop(np.array([5.0]), np.array([np.inf]), 2.0))
    grid_loss = simulate(dynamics, field, 150, Stop(np.array([5.2]), np.array([5.0]), 8.0))
    for run in (normal, grid_loss):
        assert run.rotor_pitch_rad[-1] == pytest.approx(np.pi / 2)
        assert 0 <= run.rotor_speed_rad_s[-1, 0] < 0.02 * rotor.rated_speed_rad_s
        assert abs(run.thrust_n[-1]) < 0.05 * rotor.peak_thrust_n
        assert run.power_w.min() >= 0
    assert not grid_loss.power_w[grid_loss.time_s > 5].any()
    assert normal.rotor_speed_rad_s.max() < grid_loss.rotor_speed_rad_s.max() < 1.2 * rotor.rated_speed_rad_s
    assert -rotor.peak_thrust_n < grid_loss.thrust_n.min() < min(normal.thrust_n.min(), 0)


def test_a_short_run_is_the_start_of_a_long_one():
    dynamics = sized(7, 14.0).dynamics()
    short, long = (simulate(dynamics, wind_for([dynamics], SITE, 12, 2, 5, time)[0], time) for time in (30, 600))
    assert np.array_equal(short.thrust_n, long.thrust_n[: len(short.time_s)])
    assert np.array_equal(short.ringing, long.ringing[: len(short.time_s)])


@pytest.mark.parametrize(
    ("name", "word", "values"),
    [
        ("seed", "seed", [-1, 1.5]),
        ("wind_m_s", "mean wind", [0, -5, np.nan, np.inf]),
        ("sigma_m_s", "deviation", [-1, np.nan]),
        ("duration_s", "duration|memory", [0, -1, np.nan, np.inf, 1e9]),
    ],
)
def test_bad_wind_is_refused(name, word, values):
    for value in values:
        with pytest.raises(InputError, match=word):
            wind_for([rigid({})], SITE, **{"wind_m_s": 10, "sigma_m_s": 1, name: value})


def test_bad_runs_are_refused():
    one, seven = rigid({}), sized(7, 14.0).dynamics()
    field, now = steady(one, 10, 20), np.zeros(1)
    for word, arguments in [
        ("duration", (one, field, 0)),
        ("wind lasts", (one, field, 30)),
        ("time step", (one, field, 20, None, 0)),
        ("time step", (one, field, 20, None, 5)),
        ("too many steps", (one, field, 20, None, 1e-9)),
        ("this machine", (seven, field, 20)),
        ("finite", (one, field.changed(np.nan * field.time_s), 20)),
        ("each of the 7", (seven, steady(seven, 10, 20), 20, Stop(now, now, 8.0))),
    ]:
        with pytest.raises(InputError, match=word):
            simulate(*arguments)
    with pytest.raises(InputError, match="pitch rate"):
        Stop(now, now, 0.0)
    with pytest.raises(InputError, match="times"):
        Stop(now * np.nan, now, 8.0)


def test_evaluating_never_imports_numba():
    code = "import sys, mrwt_core as m, mrwt_core.loads.simulation; m.evaluate(m.Design())"
    subprocess.run([sys.executable, "-c", f"{code}; assert 'numba' not in sys.modules"], check=True)


def test_the_loop_loads_with_nowhere_to_cache_it():
    nowhere = {"NUMBA_CACHE_LOCATOR_CLASSES": "UserProvidedCacheLocator", "NUMBA_CACHE_DIR": ""}
    code = "from mrwt_core.loads.kernel import run; assert run.stats.cache_path is None"
    subprocess.run([sys.executable, "-c", code], env=os.environ | nowhere, check=True)
