"""Rainflow, Miner's sum, and the spectral estimate against the simulation."""

import json
from functools import cache

import numpy as np
import pytest

from mrwt_core import InputError, evaluate, preset
from mrwt_core.loads import life
from mrwt_core.loads.coherence import coherence_and_energy, energy_in_turbulence
from mrwt_core.loads.fatigue import fatigue
from mrwt_core.loads.rainflow import cycles, equivalent_range
from mrwt_core.loads.welds import miner_damage, worst_welds
from mrwt_core.structure.strength import weld_factor


@cache
def _study(name):
    return fatigue(evaluate(preset(name)), seeds=1, climate="class")


def test_the_example_of_astm_e1049():
    found = sorted(zip(*cycles(np.array([-2, 1, -3, 5, -1, 3, -4, 4, -2])), strict=True))
    assert found == [(3, 0.5), (4, 0.5), (4, 1), (6, 0.5), (8, 0.5), (8, 0.5), (9, 0.5)]


@pytest.mark.parametrize("seed", range(5))
def test_cycles_add_up_to_the_path_travelled(seed):
    series = np.random.default_rng(seed).integers(-5, 6, 500).astype(float)  # With ties and flat stretches.
    ranges, counts = cycles(series)
    assert 2 * counts @ ranges == np.abs(np.diff(series)).sum()
    assert ranges.max() == np.ptp(series)
    assert equivalent_range(7 - 3 * series, 4, 10) == pytest.approx(3 * equivalent_range(series, 4, 10))


@pytest.mark.parametrize("series", [[], [1.0], [2.0, 2.0, 2.0]])
def test_a_still_series_does_no_damage(series):
    assert equivalent_range(np.array(series), 4, 1) == 0


def test_bad_input_is_refused():
    with pytest.raises(InputError, match="finite"):
        cycles(np.array([0, np.nan, 1]))
    with pytest.raises(InputError, match="seeds"):
        fatigue(evaluate(preset("nrel-5mw")), seeds=0)


@pytest.mark.parametrize(("mpa", "endurance"), [(100, 10**12.164 / 100**3), (20, 10**15.606 / 20**5)])
def test_constant_ranges_follow_dnv_curve_d(mpa, endurance):
    assert miner_damage(np.arange(201) % 2 * mpa * 1e6) == pytest.approx(100 / endurance)


def test_thrust_stresses_a_towers_foot_as_a_cantilever():
    sized = evaluate(preset("nrel-5mw")).multi.support.sized
    mesh, tube = sized.model.mesh, sized.model.tube
    welds = worst_welds(sized, sized.dynamics(rigid=True), -mesh.middle_m[:, 2])
    foot = welds.members[0]
    expected = 90 / tube.modulus_m3[foot] * weld_factor(mesh, tube, sized.brief)[foot]
    assert welds.stress_pa[0, :, 0].max() == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("name", ["nrel-5mw", "default", "branney-45"])
def test_the_spectral_estimate_is_within_a_quarter_of_the_simulation(name):
    # One seed is eleven independent runs, whose equivalent load scatters by a few per cent.
    found = _study(name).multi
    simulated = {moment: damage.equivalent_nm for moment, damage in found.moments.items()}
    assert found.estimated_nm == pytest.approx(simulated, rel=0.25)


def test_the_summary_is_plain_json():
    summary = json.loads(json.dumps(_study("default").summary(), allow_nan=False))
    for machine in (summary, summary["single"]):
        assert set(machine["damage_equivalent_loads"]) == {*machine["spectral_estimate"], "slope", "cycles"}
        assert sum(machine["damage_share_by_wind"]["nodding_nm"]) == pytest.approx(1)


def test_the_sites_climate_follows_the_power_law_to_the_hub():
    result = evaluate(preset("nrel-5mw").with_changes({"site.reference_height_m": 45}))
    assert life.exposure(result).climate.mean_m_s == pytest.approx(10 * 2**0.14)


def test_gusts_add_energy_below_rated_and_take_it_at_rated():
    # The power curve is convex below rated and concave at it. The cube law bounds the gain by 3 I².
    energy = energy_in_turbulence(evaluate(preset("nrel-5mw")), 1, winds_m_s=np.array([7.0, 11.5]))
    assert 1 < energy.multi[0, 0] < 1 + 3 * (0.14 * (0.75 * 7 + 3.8) / 7) ** 2
    assert energy.multi[0, 1] < 1


@pytest.mark.parametrize("study", [fatigue, coherence_and_energy])
def test_progress_can_stop_a_study(study):
    def stop(done, total):
        if done:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        study(evaluate(preset("nrel-5mw")), progress=stop)
