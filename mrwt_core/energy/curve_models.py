"""Six simple power-curve models (Sandhu and Chanana 2018, equations 2 to 7) against a reference curve.

Each knows only the cut-in speed a, the rated speed b, the cut-out speed and the rated power.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.energy import Exposure
from mrwt_core.rotor.power_curve import PowerCurve
from mrwt_core.wind.climate import HOURS_PER_YEAR


def _power_law(v: Floats, a: float, b: float, exponent: float) -> Floats:
    return (v**exponent - a**exponent) / (b**exponent - a**exponent)


def _polynomial(v: Floats, a: float, b: float, _k: float) -> Floats:
    """The parabola that is 0 at a, 1 at b and on the cube law half way. Clipped: it can dip below zero."""
    middle = ((a + b) / (2 * b)) ** 3
    x = (v - a) / (b - a)
    return np.clip((4 * middle - 1) * x + (2 - 4 * middle) * x**2, 0, 1)


# Share of rated power from (speed, cut-in, rated speed, Weibull k).
MODELS: dict[str, Callable[[Floats, float, float, float], Floats]] = {
    "Linear": lambda v, a, b, _k: _power_law(v, a, b, 1),
    "Cubic law": lambda v, a, b, _k: _power_law(v, a, b, 3),
    "Weibull": _power_law,
    "Polynomial": _polynomial,
    "Quadratic": lambda v, a, b, _k: _power_law(v, a, b, 2),
    "Speed cube": lambda v, _a, b, _k: (v / b) ** 3,
}


@dataclass(frozen=True)
class Fit:
    """`energy_error` is (model - reference) / reference. `correlation` is None where power does not vary."""

    curve: PowerCurve
    aep_mwh: float
    energy_error: float
    correlation: float | None


def model_curve(name: str, reference: PowerCurve, weibull_k: float) -> PowerCurve:
    a, b = reference.cut_in_m_s, reference.rated_speed_m_s
    speeds = np.linspace(a, b, 145)
    share = MODELS[name](speeds, a, b, weibull_k) if b > a else np.ones_like(speeds)
    return PowerCurve(np.append(speeds, reference.cut_out_m_s), reference.rated_power_w * np.append(share, 1))


def whole_speed_aep_mwh(wind: Exposure, curve: PowerCurve) -> float:
    """Sandhu and Chanana's equation 10: power times density, summed at 3, 4, ... 25 m/s."""
    speeds = np.arange(3.0, 26.0)
    return float(wind.power_w(curve, speeds) @ wind.climate.density(speeds)) * HOURS_PER_YEAR / 1e6


def fits(
    reference: PowerCurve,
    wind: Exposure,
    weibull_k: float,
    integrate: Callable[[Exposure, PowerCurve], float] = Exposure.aep_mwh,
) -> dict[str, Fit]:
    """Every model for the whole machine. Correlation runs from the first row's cut-in to the last one's rating."""
    speeds = np.linspace(reference.cut_in_m_s / wind.factors.max(), reference.rated_speed_m_s / wind.factors.min(), 100)
    true_power, true_energy = wind.power_w(reference, speeds), integrate(wind, reference)
    result = {}
    for name in MODELS:
        curve = model_curve(name, reference, weibull_k)
        power, energy = wind.power_w(curve, speeds), integrate(wind, curve)
        varies = np.ptp(power) > 0 and np.ptp(true_power) > 0
        correlation = float(np.corrcoef(power, true_power)[0, 1]) if varies else None
        result[name] = Fit(curve, energy, energy / true_energy - 1, correlation)
    return result
