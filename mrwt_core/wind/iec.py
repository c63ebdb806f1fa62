"""The design wind of IEC 61400-1 ed. 3. Speeds are in m/s and heights in m."""

from mrwt_core.arrays import Floats

REFERENCE_WIND_M_S = {"I": 50.0, "II": 42.5, "III": 37.5}


def storm_gust(wind_class: str, height_m: Floats, hub_height_m: float) -> Floats:
    """The 50-year gust: 1.4 Vref (z / z_hub)^0.11."""
    return 1.4 * REFERENCE_WIND_M_S[wind_class] * (height_m / hub_height_m) ** 0.11
