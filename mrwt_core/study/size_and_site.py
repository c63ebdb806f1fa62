"""Cost of energy for several turbines at several mean wind speeds."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import nan

import numpy as np

from mrwt_core.cost import materials
from mrwt_core.cost.finance import capital_recovery_factor, cost_of_energy
from mrwt_core.design import Design
from mrwt_core.energy import Exposure
from mrwt_core.energy.curve_models import model_curve
from mrwt_core.evaluate import evaluate
from mrwt_core.machines import with_generated_rotors
from mrwt_core.rotor.power_curve import PowerCurve
from mrwt_core.wind.climate import Weibull


@dataclass(frozen=True)
class Turbine:
    name: str
    rating_kw: float
    cut_in_m_s: float
    rated_m_s: float
    cut_out_m_s: float


# Bajaj and Sandhu, Table II.
BAJAJ_TURBINES = (
    Turbine("A27", 225, 3.5, 12, 25),
    Turbine("Vestas 52", 850, 3, 14, 25),
    Turbine("Allura 56", 1000, 3, 12, 25),
    Turbine("Vp 70", 1500, 3, 11, 25),
    Turbine("Vestas 82", 1650, 3.5, 13, 20),
    Turbine("Vestas 100", 1800, 4, 12, 20),
    Turbine("Impsa 83", 2100, 3, 13, 25),
)
BAJAJ_SITES_M_S = {"Kanyakumari": 5.41, "Rameshwaram": 6.83, "Blandford": 10.20}
BAJAJ_RATE, BAJAJ_YEARS = 0.08, 20


def by_materials_rs_per_kwh(turbine: Turbine, mean_wind_m_s: float) -> float:
    """Bajaj's capital and running costs. His paper gives no energy model: this is the quadratic curve, with k = 2."""
    speeds = np.array([turbine.cut_in_m_s, turbine.rated_m_s, turbine.cut_out_m_s])
    curve = model_curve("Quadratic", PowerCurve(speeds, 1e3 * turbine.rating_kw * np.array([0, 1, 1])), 2)
    kwh = 1e3 * Exposure(Weibull(mean_wind_m_s, 2), np.ones(1), (1,)).aep_mwh(curve)
    recovery = capital_recovery_factor(BAJAJ_RATE, BAJAJ_YEARS)
    return cost_of_energy(materials.capital_rs(turbine.rating_kw), materials.RUNNING_RS_PER_KWH * kwh, kwh, recovery)


def by_chain(
    design: Design, ratings_mw: Sequence[float], winds_m_s: Sequence[float], progress: Callable[[int, int], None]
) -> list[tuple[float, float, float, float]]:
    """(rating, mean wind, the array's cost of energy, the single rotor's). NaN where infeasible."""
    base, rows = with_generated_rotors(design), []
    for done, rating in enumerate(ratings_mw):
        progress(done, len(ratings_mw))
        for wind in winds_m_s:
            result = evaluate(base.with_changes({"array.rated_power_mw": rating, "site.mean_wind_speed_m_s": wind}))
            multi, single = (each.lcoe_per_mwh if each.feasible else nan for each in (result.multi, result.single))
            rows.append((rating, wind, multi, single))
    return rows
