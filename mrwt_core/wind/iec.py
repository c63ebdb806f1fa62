"""The design wind of IEC 61400-1 ed. 3. Speeds are in m/s, lengths in m and frequencies in Hz."""

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.wind.climate import Weibull

REFERENCE_WIND_M_S = {"I": 50.0, "II": 42.5, "III": 37.5}
REFERENCE_INTENSITY = {"A": 0.16, "B": 0.14, "C": 0.12}
ONSHORE_SHEAR, OFFSHORE_SHEAR = 0.2, 0.14  # The second is from IEC 61400-3.
ONE_YEAR_SHARE = 0.8
OPERATING_GUST_S, DIRECTION_CHANGE_S, COHERENT_GUST_M_S = 10.5, 10.0, 15.0


def class_climate(wind_class: str) -> Weibull:
    """Rayleigh, with a mean of 0.2 Vref at the hub."""
    return Weibull(0.2 * REFERENCE_WIND_M_S[wind_class], 2.0)


def storm_gust(wind_class: str, height_m: Floats, hub_height_m: float) -> Floats:
    """The 50-year gust: 1.4 Vref (z / z_hub)^0.11."""
    return 1.4 * REFERENCE_WIND_M_S[wind_class] * (height_m / hub_height_m) ** 0.11


def turbulence_scale_m(hub_height_m: float) -> float:
    return 0.7 * min(hub_height_m, 60.0)


def length_scale_m(hub_height_m: float) -> float:
    """Of both the Kaimal spectrum and the coherence."""
    return 8.1 * turbulence_scale_m(hub_height_m)


def normal_sigma(turbulence_class: str, wind_m_s: float) -> float:
    return REFERENCE_INTENSITY[turbulence_class] * (0.75 * wind_m_s + 5.6)


def extreme_sigma(turbulence_class: str, wind_class: str, wind_m_s: float) -> float:
    mean = class_climate(wind_class).mean_m_s
    return 2 * REFERENCE_INTENSITY[turbulence_class] * (0.072 * (mean / 2 + 3) * (wind_m_s / 2 - 4) + 10)


def operating_gust_m_s(
    turbulence_class: str, wind_class: str, wind_m_s: float, diameter_m: float, hub_height_m: float
) -> float:
    one_year = ONE_YEAR_SHARE * float(storm_gust(wind_class, np.ones(1), 1.0)[0])
    by_turbulence = 3.3 * normal_sigma(turbulence_class, wind_m_s)
    return min(1.35 * (one_year - wind_m_s), by_turbulence / (1 + 0.1 * diameter_m / turbulence_scale_m(hub_height_m)))


def operating_gust_shape(time_s: Floats) -> Floats:
    """The change of wind over the gust's size, from time zero."""
    phase = np.pi * np.clip(time_s / OPERATING_GUST_S, 0, 1)
    return -0.37 * np.sin(3 * phase) * (1 - np.cos(2 * phase))


def direction_change(time_s: Floats, wind_m_s: float) -> tuple[Floats, Floats]:
    """The coherent gust from time zero: added speed, and direction in degrees."""
    share = (1 - np.cos(np.pi * np.clip(time_s / DIRECTION_CHANGE_S, 0, 1))) / 2
    return COHERENT_GUST_M_S * share, min(720 / wind_m_s, 180) * share


def kaimal(frequency_hz: Floats, wind_m_s: float | Floats, length_m: float) -> Floats:
    """The one-sided spectrum over the variance [1/Hz]: 4 (L/V) / (1 + 6 f L/V)^(5/3)."""
    return 4 * length_m / wind_m_s / (1 + 6 * frequency_hz * length_m / wind_m_s) ** (5 / 3)


def coherence_rate(frequency_hz: Floats, wind_m_s: float | Floats, length_m: float, decay: float) -> Floats:
    """k [1/m], where points r apart have a coherence of exp(-k r): C sqrt((f/V)^2 + (0.12/L)^2)."""
    return decay * np.hypot(frequency_hz / wind_m_s, 0.12 / length_m)
