from math import gamma

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import dblquad
from scipy.stats import weibull_min

from mrwt_core import Design, preset
from mrwt_core.energy import aerodynamic_yield
from mrwt_core.energy.curve_models import MODELS, model_curve
from mrwt_core.machines import machines
from mrwt_core.rotor.power_curve import PowerCurve
from mrwt_core.wind.climate import speed_factors

seeded = settings(derandomize=True, max_examples=25, deadline=None)


def yields(design):
    return [aerodynamic_yield(machine, design.site, design.energy) for machine in machines(design)]


@seeded
@given(st.floats(3, 15), st.floats(1.2, 4), st.floats(0, 0.5), st.integers(1, 12), st.floats(0.9, 1.4))
def test_gross_energy_matches_fine_quadrature(mean, k, shear, count, density):
    site = {"mean_wind_speed_m_s": mean, "weibull_k": k, "shear_exponent": shear, "air_density_kg_m3": density}
    design = preset("sandhu-3").with_changes(
        {f"site.{key}": v for key, v in site.items()} | {"array.rotor_count": count}
    )
    curve, speeds = design.rotor.curve, np.linspace(0, 25, 50_001)
    power = np.interp(speeds * (density / 1.225) ** (1 / 3), curve.speeds_m_s, curve.power_kw, left=0)
    scales = mean / gamma(1 + 1 / k) * (machines(design)[0].layout.z_m / 91) ** shear
    expected = sum(np.trapezoid(power * weibull_min.pdf(speeds, k, scale=c), speeds) for c in scales) * 8.76
    assert yields(design)[0].gross_mwh == pytest.approx(expected, rel=5e-4)


def test_rotor_equivalent_wind_matches_a_double_integral():
    cube = dblquad(lambda r, t: r * ((90 + r * np.sin(t)) / 100) ** (3 * 0.2), 0, 2 * np.pi, 0, 63)[0] / (np.pi * 63**2)
    assert speed_factors(np.array([90.0]), 126, 100, 0.2) == pytest.approx(cube ** (1 / 3))


@seeded
@given(st.sampled_from(["default", "sandhu-3"]), st.floats(3, 15), st.floats(0.7, 1.4))
def test_thinner_air_gives_less_energy_and_the_same_cut_out(name, mean, density):
    thin, dense = (
        yields(preset(name).with_changes({"site.mean_wind_speed_m_s": mean, "site.air_density_kg_m3": rho}))[0]
        for rho in (density, density + 0.05)
    )
    assert thin.gross_mwh < dense.gross_mwh
    assert thin.gross_curve.cut_out_m_s == dense.gross_curve.cut_out_m_s == 25


def test_without_shear_both_machines_have_the_same_gross_energy():
    multi, single = yields(Design().with_changes({"site.shear_exponent": 0, "array.rotor_count": 45}))
    assert multi.gross_mwh == pytest.approx(single.gross_mwh)
    assert multi.steps_mwh["Small blades"] < 0 == single.steps_mwh["Small blades"]


def test_interaction_gain_acts_below_rated_and_on_the_array_only():
    multi, single = yields(Design().with_changes({"energy.interaction_gain": 0.08, "energy.reynolds_loss": 0}))
    winds = np.array([8.0, 20.0])
    assert multi.curve(winds) / multi.gross_curve(winds) == pytest.approx([1.08, 1], rel=2e-3)  # P grows as v^3
    assert single.net_mwh == single.gross_mwh


@pytest.mark.parametrize("name", MODELS)
def test_curve_models_follow_the_papers_equations(name):
    a, b, v, k = 3.0, 12.0, 9.0, 2.6
    m = ((a + b) / (2 * b)) ** 3
    expected = {  # Sandhu and Chanana (2018), equations 2 to 7
        "Linear": (v - a) / (b - a),
        "Cubic law": (v**3 - a**3) / (b**3 - a**3),
        "Weibull": a**k / (a**k - b**k) + v**k / (b**k - a**k),
        "Polynomial": (a * (a + b) - 4 * a * b * m + (4 * (a + b) * m - 3 * a - b) * v + (2 - 4 * m) * v**2)
        / (a - b) ** 2,
        "Quadratic": (v**2 - a**2) / (b**2 - a**2),
        "Speed cube": (v / b) ** 3,
    }
    curve = model_curve(name, PowerCurve(np.array([a, b, 25]), np.array([0, 1, 1.0])), k)
    assert curve(np.array([v, 20, 26])) == pytest.approx([expected[name], 1, 0])
    assert curve.power_w.min() >= 0


@seeded
@given(st.floats(100, 600), st.sampled_from([2, 3]), st.floats(75, 130))
def test_generated_rotors_rise_to_their_rating_below_betz(specific_power, blades, tip):
    changes = {
        "array.specific_power_w_m2": specific_power,
        "rotor.blade_count": blades,
        "rotor.tip_speed_limit_m_s": tip,
    }
    rotor = machines(Design().with_changes(changes))[0].rotor
    curve = rotor.power_curve
    assert curve.rated_power_w == pytest.approx(2e6)
    assert np.all(np.diff(curve.power_w) >= 0)
    assert np.all(curve.power_w < 16 / 27 * 0.6125 * rotor.area_m2 * curve.speeds_m_s**3)
    assert rotor.rated_speed_rad_s * rotor.radius_m <= tip + 1e-9
