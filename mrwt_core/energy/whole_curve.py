"""All of a machine's rotors as one turbine, which is what a wind-farm tool takes."""

from dataclasses import dataclass
from math import sqrt

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.design.machine import Site
from mrwt_core.energy import Yield
from mrwt_core.machines import Machine
from mrwt_core.wind.climate import STANDARD_AIR_KG_M3

_STEP_M_S, _EDGE_M_S = 0.25, 0.005


@dataclass(frozen=True, eq=False)
class WholeCurve:
    """Gross, against the wind at the mean hub height, in the site's shear and air. The diameter is of equal area."""

    speeds_m_s: Floats
    power_w: Floats
    thrust_coefficient: Floats
    diameter_m: float
    hub_height_m: float
    air_density_kg_m3: float
    tip_speed_ratio: float


def whole_curve(machine: Machine, energy: Yield, site: Site) -> WholeCurve:
    layout, rotor, curve = machine.layout, machine.rotor, energy.gross_curve
    at_hub = (layout.centre_height_m / site.reference_height_m) ** site.shear_exponent
    factors = energy.exposure.factors / at_hub
    # Each row starts and stops at its own speed, so the table has a point on either side of each step.
    steps = np.outer([curve.cut_in_m_s, curve.cut_out_m_s], 1 / factors).ravel()
    speeds = np.concatenate([np.arange(0, steps.max(), _STEP_M_S), steps - _EDGE_M_S, steps + _EDGE_M_S])
    speeds = np.unique(speeds[speeds > max(steps.min() - 2 * _EDGE_M_S, 0)].round(3))
    local = np.outer(factors, speeds)
    # Thinner air moves the thrust coefficient along the curve as it does the power.
    same_state = np.minimum(local * np.cbrt(site.air_density_kg_m3 / STANDARD_AIR_KG_M3), curve.cut_out_m_s)
    thrust = rotor.thrust_coefficient(same_state) * (local <= curve.cut_out_m_s) * factors[:, None] ** 2
    return WholeCurve(
        speeds,
        energy.exposure.power_w(curve, speeds / at_hub),
        np.dot(layout.rows, thrust) / layout.count,
        layout.diameter_m * sqrt(layout.count),
        layout.centre_height_m,
        site.air_density_kg_m3,
        rotor.rated_speed_rad_s * rotor.radius_m / rotor.steady.rated_wind_m_s,
    )
