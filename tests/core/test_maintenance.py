"""Maintenance against closed forms, its own Monte Carlo and its invariants."""

from dataclasses import replace
from math import exp, inf, log

import numpy as np
import pytest
from scipy.special import ndtr

from mrwt_core import Design, preset
from mrwt_core.design.maintenance import POLICIES, Maintenance
from mrwt_core.machines import machines
from mrwt_core.maintenance import upkeep_alone
from mrwt_core.maintenance.analytic import Rule, best_threshold, plan
from mrwt_core.maintenance.data import Fault
from mrwt_core.maintenance.monte_carlo import simulate
from mrwt_core.maintenance.weather import WAVE_LOG_SPREAD


def care(count=45, mw=20, changes=None, **inputs):
    changes = {"array.rotor_count": count, "array.rated_power_mw": mw} | (changes or {})
    design = Design().with_changes(changes | {f"maintenance.{key}": value for key, value in inputs.items()})
    return upkeep_alone(machines(design)[0], design)


def fair_weather(count, per_year):
    """One class of instant repair, with every day open and no service."""
    case = care(count).case
    vessels = {
        need: replace(v, wave_limit_m=inf, wind_limit_m_s=inf, shift_hours=0.5) for need, v in case.vessels.items()
    }
    faults = (Fault("Reset", per_year, 1e-3, 0, "crew"),)
    return replace(case, vessels=vessels, rotor_faults=faults, common_faults=(), service_hours=0)


def test_one_unit_is_mtbf_over_mtbf_plus_wait():
    assert plan(fair_weather(1, 36.5), Rule("at_once")).availability == pytest.approx(10 / 10.5, rel=1e-4)


def test_scheduled_visits_give_the_mean_of_the_survival_curve():
    found = plan(fair_weather(7, 3.65), Rule("scheduled", interval_days=100))
    assert found.availability == pytest.approx(1 - exp(-1), rel=1e-4)


def test_waiting_for_both_of_two_rotors_loses_a_third():
    # Two run for 1/(2 rate), then one for 1/rate.
    assert plan(fair_weather(2, 0.01), Rule("threshold", 2)).availability == pytest.approx(2 / 3, rel=1e-4)


def test_open_days_follow_the_lognormal_and_the_weibull():
    weather = care(winter_wave_rise=0).case.weather
    waves = ndtr(log(1.5 / 1.3) / WAVE_LOG_SPREAD + WAVE_LOG_SPREAD / 2)
    assert weather.window(1.5, inf).open_share == pytest.approx(waves, abs=1e-3)
    wind = weather.wind.share_below(np.array(10 / weather.hub_factor))
    assert weather.window(inf, 10).open_share == pytest.approx(wind, abs=2e-3)


def test_sampled_weather_has_the_stated_means_seasons_and_correlation():
    weather = care().case.weather
    wind, wave, power = weather.sample(365 * 400, np.random.default_rng(0))
    assert (wind.mean() / weather.hub_factor, wave.mean(), power.mean()) == pytest.approx((9.5, 1.3, 1), rel=0.01)
    assert wave.reshape(-1, 365)[:, :15].mean() == pytest.approx(1.3 * 1.3, rel=0.03)
    assert np.corrcoef(wind, wave)[0, 1] == pytest.approx(0.7, abs=0.05)


@pytest.mark.parametrize("offshore", [True, False])
@pytest.mark.parametrize(
    ("count", "inputs"),
    [(1, {}), (7, {}), (45, {}), (45, {"rotors_down": 6}), (45, {"policy": "scheduled"})],
)
def test_monte_carlo_agrees_within_one_point(count, inputs, offshore):
    found = care(count, changes={"site.offshore": offshore}, **inputs)
    lives = simulate(found.case, found.plan.rule, lives=60 if count == 1 else 12, years=20)
    assert lives.availability.mean() == pytest.approx(found.availability, abs=0.01)
    assert lives.cost_per_year.mean() == pytest.approx(found.cost_per_year, rel=0.1)


def test_a_seed_repeats():
    case = care(3).case
    first, again, other = (simulate(case, Rule("at_once"), 2, 2, seed).availability.tolist() for seed in (1, 1, 2))
    assert first == again != other


def test_the_preset_has_branneys_failure_rates():
    design = preset("branney-45").with_changes({"maintenance.common_fault_share": 0})
    rates = [sum(f.per_year for f in upkeep_alone(m, design).case.rotor_faults) for m in machines(design)]
    assert rates == pytest.approx([2.26, 27.04], rel=0.005)  # Table 9.6.


def test_cheap_energy_makes_waiting_pay():
    assert (
        care(lost_energy_usd_per_mwh=5).plan.rule.rotors_down > care(lost_energy_usd_per_mwh=500).plan.rule.rotors_down
    )


def test_the_crane_fades_without_a_step():
    costs = np.array([care(14, crane_limit_t=limit).cost_per_year for limit in range(10, 100)])
    assert costs[-1] < costs[0]
    assert np.abs(np.diff(costs)).max() < 0.25 * (costs[0] - costs[-1])


def test_random_designs_are_finite_and_find_the_best_k():
    rng = np.random.default_rng(5)
    for _ in range(25):
        count = int(rng.choice([1, 2, 7, 45, 200]))
        site = {"site.offshore": bool(rng.integers(2)), "site.mean_wind_speed_m_s": rng.uniform(3, 15)}
        found = care(
            count,
            rng.uniform(max(0.1, 0.02 * count), 50),
            site,
            policy=str(rng.choice(list(POLICIES))),
            mean_wave_height_m=rng.uniform(0.3, 3),
        )
        assert 0 < found.availability < 1
        assert all(0 <= x < inf for x in (*found.plan.losses.values(), *found.plan.costs.values()))
        least = min(plan(found.case, Rule("threshold", k)).burden_per_year for k in range(1, count + 1))
        assert best_threshold(found.case).burden_per_year == pytest.approx(least)


CHANGED = {
    "policy": "scheduled",
    "rotors_down": 9,
    "failures_per_year": 5,
    "failure_exponent": 0.2,
    "remote_reset_share": 0.5,
    "common_fault_share": 0.2,
    "service_hours": 90,
    "mean_wave_height_m": 2,
    "winter_wave_rise": 0,
    "wind_wave_correlation": 0,
    "boat_wave_limit_m": 2.5,
    "crane_limit_t": 0,
    "vessel_price_factor": 2,
    "fixed_usd_per_kw": 0,
    "lost_energy_usd_per_mwh": 5,
    "array_availability": 0.8,
    "single_availability": 0.8,
    "visit_interval_days": 90,
    "service_effect": 0,
}
NEEDS = {
    "visit_interval_days": {"policy": "scheduled"},
    "service_effect": {"service_hours": 90},
    "single_availability": {"count": 1},
}


@pytest.mark.parametrize("name", Maintenance.model_fields)
def test_every_input_moves_an_output(name):
    before, after = care(**NEEDS.get(name, {})), care(**NEEDS.get(name, {}), **{name: CHANGED[name]})
    assert (before.availability, before.cost_per_year) != (after.availability, after.cost_per_year)
