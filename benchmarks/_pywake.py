"""Gross energy from PyWake without wakes, for the benchmark and the tests."""

from collections.abc import Callable
from math import gamma

import numpy as np
from py_wake.deficit_models import NoWakeDeficit
from py_wake.site import UniformWeibullSite
from py_wake.site.shear import PowerShear
from py_wake.wind_farm_models import PropagateDownwind
from py_wake.wind_turbines import WindTurbine
from py_wake.wind_turbines.power_ct_functions import PowerCtTabular

from mrwt_core.design.machine import Curve, Site


def gross_energy(curve: Curve, site: Site, rotors: list[dict[str, float]], step_m_s: float) -> Callable[[], float]:
    """A function that gives the energy in MWh, from hub-height wind in standard air, in bins of `step_m_s`.

    Building the model is kept out of that function, and one wind direction is enough without wakes.
    """
    # PyWake holds a table's end values beyond it, so the zeros outside are spelled out.
    speeds = [curve.speeds_m_s[0] - 1e-9, *curve.speeds_m_s, curve.speeds_m_s[-1] + 1e-9]
    table = PowerCtTabular(speeds, [0, *curve.power_kw, 0], "kW", np.zeros(len(speeds)))
    turbine = WindTurbine(curve.name, curve.diameter_m, site.reference_height_m, table)
    scale = site.mean_wind_speed_m_s / gamma(1 + 1 / site.weibull_k)
    shear = PowerShear(site.reference_height_m, site.shear_exponent)
    climate = UniformWeibullSite([1], [scale], [site.weibull_k], ti=0.1, shear=shear)
    model = PropagateDownwind(climate, turbine, NoWakeDeficit())

    y, z = np.array([(rotor["y_m"], rotor["z_m"]) for rotor in rotors]).T
    lowest_row_stops_m_s = speeds[-1] * (site.reference_height_m / z.min()) ** site.shear_exponent
    centres = np.arange(step_m_s / 2, lowest_row_stops_m_s + step_m_s, step_m_s)
    return lambda: 1e3 * float(model.aep(np.zeros_like(y), y, z, wd=[270], ws=centres))
