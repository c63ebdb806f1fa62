"""What was read from a file."""

from collections.abc import Mapping, Sequence

import pandas as pd

from mrwt_core.files.curves.reading import CurveReading
from mrwt_core.files.wind.reading import WindReading
from mrwt_ui import formatting as fmt


def wind(reading: WindReading, more: Mapping[str, str] | None = None) -> pd.DataFrame:
    facts = {
        "Format": reading.format,
        "Column": reading.column,
        "Height": reading.height_m and f"{reading.height_m:.4g} m",
        "Unit in the file": reading.unit,
        "Roughness": None if reading.roughness_m is None else f"{reading.roughness_m:g} m",
        "Period": reading.period and " to ".join(reading.period),
        "Step": reading.step_s and f"{reading.step_s / 60:.4g} min",
        "Valid rows": reading.valid_rows and fmt.figure(reading.valid_rows, 1),
        "Valid share of the period": reading.valid_share and fmt.percent(reading.valid_share),
        "Mean wind": f"{reading.mean_wind_speed_m_s:.2f} m/s",
        "Weibull k": reading.weibull_k and f"{reading.weibull_k:.2f}",
        "Shear exponent": None if reading.shear_exponent is None else f"{reading.shear_exponent:.3f}",
        "Turbulence at 15 m/s": reading.turbulence_at_15_m_s and fmt.percent(reading.turbulence_at_15_m_s),
        **(more or {}),
    }
    return pd.DataFrame([pair for pair in facts.items() if pair[1]], columns=["What was read", "Value"])


def curve_sentence(reading: CurveReading) -> str:
    speeds, nameplate = reading.speeds_m_s, reading.rated_power_kw
    return (
        f"{reading.format}, {len(speeds)} points from {speeds[0]:g} to {speeds[-1]:g} m/s, "
        f"up to {fmt.power(1e3 * max(reading.power_kw))}"
        + (f" (nameplate {fmt.power(1e3 * nameplate)})" if nameplate else "")
        + (f", {reading.diameter_m:g} m across" if reading.diameter_m else "")
        + f", for air of {reading.air_density_kg_m3:g} kg/m³."
    )


def curve_columns(reading: CurveReading) -> dict[str, Sequence[float | None]]:
    """Under headings that the table reader knows, so that an edited table is read like any other."""
    thrust = reading.thrust_coefficient or [None] * len(reading.speeds_m_s)
    return {"Wind (m/s)": reading.speeds_m_s, "Power (kW)": reading.power_kw, "Ct": thrust}
