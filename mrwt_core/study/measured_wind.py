"""From a wind reading to a design's site."""

from typing import Any

import numpy as np

from mrwt_core.design import SPECS, Design
from mrwt_core.energy import aerodynamic_yield
from mrwt_core.errors import InputError
from mrwt_core.files.wind.reading import WindReading
from mrwt_core.machines import machines


def with_wind(design: Design, reading: WindReading, histogram: bool = False) -> Design:
    """The site's wind as read. Shear stays as it is if the file gives none within the slider's range."""
    if reading.refusal:
        raise InputError(reading.refusal)
    if reading.height_m is None:
        raise InputError("The file does not say how high the wind was measured. Enter the height.")
    changes: dict[str, Any] = {
        "site.mean_wind_speed_m_s": round(reading.mean_wind_speed_m_s, 3),
        "site.reference_height_m": reading.height_m,
        "site.histogram": None,
    }
    if histogram:
        changes["site.histogram"] = {
            "edges_m_s": reading.edges_m_s.tolist(),
            "shares": reading.shares.round(7).tolist(),
        }
    shape, shear = SPECS["site.weibull_k"], SPECS["site.shear_exponent"]
    # With a histogram, k only guides maintenance and fatigue, so the nearest allowed one will do.
    k = np.clip(reading.weibull_k or 2, shape.low, shape.high) if histogram else reading.weibull_k or 2
    changes["site.weibull_k"] = round(float(k), 3)
    if reading.shear_exponent is not None and (shear.low or 0) <= reading.shear_exponent <= (shear.high or 0):
        changes["site.shear_exponent"] = round(reading.shear_exponent, 3)
    return design.with_changes(changes)


def gross_mwh(design: Design) -> float:
    """The array's, without sizing its structure."""
    return aerodynamic_yield(machines(design)[0], design.site, design.energy).gross_mwh
