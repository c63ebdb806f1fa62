"""A power curve as read from any source, and the checks that apply to every one."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

__all__ = ["CurveReading", "curve_warnings"]

_BETZ_LIMIT = 16 / 27
_STANDARD_AIR_KG_M3 = 1.225
_LOWEST_USUAL_CUT_OUT_M_S = 20.0
_FULL_POWER_SHARE = 0.9
# Real turbines peak at 0.2 to 0.5; a slip of unit is a factor of 1000.
_LOWEST_LIKELY_CP = 0.05


@dataclass(frozen=True)
class CurveReading:
    """Points sorted by speed, with sentences for the user on how they were read and what looks wrong."""

    name: str
    speeds_m_s: tuple[float, ...]
    power_kw: tuple[float, ...]
    thrust_coefficient: tuple[float, ...] | None = None
    diameter_m: float | None = None
    notes: tuple[str, ...] = ()


def curve_warnings(speeds_m_s: Sequence[float], power_kw: Sequence[float], diameter_m: float | None) -> list[str]:
    """Warn of a sorted curve that stops early, or whose Cp = P / (rho A v^3 / 2) cannot be right."""
    warnings = []
    if speeds_m_s[-1] < _LOWEST_USUAL_CUT_OUT_M_S and power_kw[-1] >= _FULL_POWER_SHARE * max(power_kw):
        warnings.append(
            f"The curve ends at {speeds_m_s[-1]:g} m/s at full power, and power is taken as zero above that. "
            "If the turbine runs on to a higher cut-out speed, its energy is understated."
        )
    if diameter_m is None:
        return warnings
    wind_kw_per_speed_cubed = _STANDARD_AIR_KG_M3 * math.pi * diameter_m**2 / 8 / 1000
    points = zip(speeds_m_s, power_kw, strict=True)
    cp, speed = max((p / (wind_kw_per_speed_cubed * v**3) if v > 0 else 0.0, v) for v, p in points)
    peak = f"With a {diameter_m:g} m rotor the power coefficient peaks at {cp:.3g} at {speed:g} m/s"
    if cp > _BETZ_LIMIT:
        warnings.append(
            f"{peak}, above the Betz limit of {_BETZ_LIMIT:.3f}. The power or the diameter is wrong, "
            "so the energy is likely to be overstated."
        )
    elif cp < _LOWEST_LIKELY_CP:
        warnings.append(f"{peak}, far below any real turbine's. Check the diameter and the unit of power.")
    return warnings
