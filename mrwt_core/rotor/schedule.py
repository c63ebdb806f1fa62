"""Steady operation of a variable-speed, pitch-regulated rotor in standard air."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import pi

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.design.machine import Curve
from mrwt_core.rotor.bem import performance
from mrwt_core.rotor.power_curve import PowerCurve
from mrwt_core.wind.climate import STANDARD_AIR_KG_M3

# NREL 5 MW (Jonkman et al. 2009).
CUT_IN_M_S, CUT_OUT_M_S = 3.0, 25.0
LEAST_SPEED_SHARE = 6.9 / 12.1


@dataclass(frozen=True, eq=False)
class Schedule:
    """The steady state per square metre of swept area, so that one serves every rotor size."""

    wind_m_s: Floats
    tip_speed_m_s: Floats
    pitch_deg: Floats
    power_w_m2: Floats
    thrust_coefficient: Floats
    rated_wind_m_s: float


@lru_cache(maxsize=64)
def schedule(specific_power_w_m2: float, blades: int, tip_limit_m_s: float, efficiency: float) -> Schedule:
    """Track the best tip-speed ratio between the speed limits, then pitch to feather to hold the rating.

    P / A = efficiency x rho v^3 Cp(tip speed / v, pitch) / 2. The top speed is the limit, or the
    speed at which the rating is met if that comes first.
    """
    table = performance(blades)
    gain = efficiency * STANDARD_AIR_KG_M3 / 2
    earliest_rated = np.cbrt(specific_power_w_m2 / (gain * table.best_cp))
    top = min(tip_limit_m_s, table.best_tip_speed_ratio * earliest_rated)
    pitches = table.best_pitch_deg + np.arange(0, 55, 0.25)

    def operate(wind: Floats) -> tuple[Floats, Floats, Floats]:
        """Tip speed, pitch and the most power that could be had."""
        tip = np.clip(table.best_tip_speed_ratio * wind, LEAST_SPEED_SHARE * top, top)
        power = gain * wind[:, None] ** 3 * table.cp.ev((tip / wind)[:, None], pitches)
        pitch = np.array(
            [np.interp(-specific_power_w_m2, -row[row.argmax() :], pitches[row.argmax() :]) for row in power]
        )
        return tip, pitch, power.max(axis=1)

    wind = np.arange(CUT_IN_M_S, CUT_OUT_M_S + 0.1, 0.2).round(1)
    available = np.maximum.accumulate(operate(wind)[2])
    rated_wind = float(np.interp(np.cbrt(specific_power_w_m2), np.cbrt(available), wind))
    wind = np.union1d(wind, [rated_wind])
    tip, pitch, power = operate(wind)
    power = np.clip(power, 0, specific_power_w_m2)
    return Schedule(wind, tip, pitch, power, table.ct.ev(tip / wind, pitch), rated_wind)


@dataclass(frozen=True)
class RotorModel:
    """One rotor. With a `table`, power (and thrust, if it has any) come from that; the rest is generated."""

    diameter_m: float
    rated_power_w: float
    blades: int
    tip_limit_m_s: float
    efficiency: float
    table: Curve | None = None

    @property
    def radius_m(self) -> float:
        return self.diameter_m / 2

    @property
    def area_m2(self) -> float:
        return pi * self.radius_m**2

    @cached_property
    def steady(self) -> Schedule:
        specific_power = float(f"{self.rated_power_w / self.area_m2:.12g}")  # So that all counts share one.
        return schedule(specific_power, self.blades, self.tip_limit_m_s, self.efficiency)

    @cached_property
    def power_curve(self) -> PowerCurve:
        if self.table:
            stated = PowerCurve(np.array(self.table.speeds_m_s), 1e3 * np.array(self.table.power_kw))
            return stated.boosted(STANDARD_AIR_KG_M3 / self.table.air_density_kg_m3)
        return PowerCurve(self.steady.wind_m_s, self.area_m2 * self.steady.power_w_m2)

    @cached_property
    def rated_speed_rad_s(self) -> float:
        return float(self.steady.tip_speed_m_s.max()) / self.radius_m

    @property
    def rated_torque_nm(self) -> float:
        return self.rated_power_w / (self.efficiency * self.rated_speed_rad_s)

    @cached_property
    def peak_thrust_n(self) -> float:
        return float(self.thrust_n(np.union1d(self.steady.wind_m_s, self.power_curve.speeds_m_s)).max())

    def speed_rad_s(self, wind_m_s: Floats) -> Floats:
        return np.interp(wind_m_s, self.steady.wind_m_s, self.steady.tip_speed_m_s) / self.radius_m

    def pitch_deg(self, wind_m_s: Floats) -> Floats:
        return np.interp(wind_m_s, self.steady.wind_m_s, self.steady.pitch_deg)

    def torque_nm(self, wind_m_s: Floats) -> Floats:
        return self.power_curve(wind_m_s) / (self.efficiency * self.speed_rad_s(wind_m_s))

    def thrust_coefficient(self, wind_m_s: Floats) -> Floats:
        if self.table and self.table.thrust_coefficient:
            return np.interp(wind_m_s, self.table.speeds_m_s, self.table.thrust_coefficient, left=0, right=0)
        running = (wind_m_s >= self.power_curve.cut_in_m_s) & (wind_m_s <= self.power_curve.cut_out_m_s)
        return running * np.interp(wind_m_s, self.steady.wind_m_s, self.steady.thrust_coefficient)

    def thrust_n(self, wind_m_s: Floats) -> Floats:
        return STANDARD_AIR_KG_M3 / 2 * self.area_m2 * wind_m_s**2 * self.thrust_coefficient(wind_m_s)
