"""A rotor's inertia and controller, scaled from the NREL 5 MW (Jonkman et al. 2009), and their linear response."""

from functools import cache
from typing import NamedTuple

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.rotor import blade
from mrwt_core.rotor.bem import performance
from mrwt_core.rotor.schedule import LEAST_SPEED_SHARE, RotorModel
from mrwt_core.wind.climate import STANDARD_AIR_KG_M3

ROTOR_INERTIA_KG_M2, GENERATOR_INERTIA_KG_M2 = 38_759_228.0, 5_025_497.0
LOOP_RAD_S, LOOP_DAMPING, FILTER_HZ = 0.6, 0.7, 0.25
PITCH_RATE_DEG_S, GAIN_HALVING_DEG = 8.0, 6.30
POWER_PER_PITCH = 25.52e6 / 5.29661e6  # Rated shaft power lost per radian, at fine pitch.
# A faster pitch loop drives the structure's first mode (Larsen and Hanson 2007). The NREL 5 MW has 0.3.
MOST_LOOP_SHARE = 1 / 3
# The wake's lag over R / V: Oye's two time constants together, at an induction near 0.2.
WAKE_LAG = 1.0
MOST_THRUST_COEFFICIENT = 0.96  # Where momentum theory ends.


class Controller(NamedTuple):
    """SI, with pitch in radians. Gains act on the filtered rotor speed."""

    radius: float
    blades: int
    inertia: float
    least_speed: float
    top_speed: float
    rated_torque: float
    optimal_gain: float
    filter_rate: float
    torque_p: float
    torque_i: float
    pitch_p: float
    pitch_i: float
    gain_halving: float
    pitch_rate: float
    wake_lag: float
    force_per_wind2: float


def controller(rotor: RotorModel, first_mode_hz: float = np.inf) -> Controller:
    """Torque tracks the best Cp between two PI-held speed limits; a PI pitch loop holds the top speed above rated.

    Inertia scales with R^5, and every rate with 1 / R.
    """
    scale, table = rotor.radius_m / blade.RADIUS_M, performance(rotor.blades)
    inertia = (ROTOR_INERTIA_KG_M2 * rotor.blades / 3 + GENERATOR_INERTIA_KG_M2) * scale**5
    loop = min(LOOP_RAD_S / scale, MOST_LOOP_SHARE * 2 * np.pi * first_mode_hz)
    proportional, integral = 2 * LOOP_DAMPING * loop * inertia, loop**2 * inertia
    per_pitch = POWER_PER_PITCH * rotor.rated_torque_nm
    force = STANDARD_AIR_KG_M3 / 2 * rotor.area_m2
    return Controller(
        radius=rotor.radius_m,
        blades=rotor.blades,
        inertia=inertia,
        least_speed=LEAST_SPEED_SHARE * rotor.rated_speed_rad_s,
        top_speed=rotor.rated_speed_rad_s,
        rated_torque=rotor.rated_torque_nm,
        optimal_gain=force * table.best_cp * (rotor.radius_m / table.best_tip_speed_ratio) ** 3,
        filter_rate=2 * np.pi * FILTER_HZ / scale,
        torque_p=proportional,
        torque_i=integral,
        pitch_p=proportional / per_pitch,
        pitch_i=integral / per_pitch,
        gain_halving=float(np.radians(GAIN_HALVING_DEG)),
        pitch_rate=float(np.radians(PITCH_RATE_DEG_S)) / scale,
        wake_lag=WAKE_LAG,
        force_per_wind2=force,
    )


class Tables(NamedTuple):
    """Thrust and torque coefficients, (ratio, pitch, 2), on an even grid that starts at zero tip-speed ratio."""

    values: Floats
    ratio_step: float
    least_pitch: float
    pitch_step: float


@cache
def tables(blades: int) -> Tables:
    ratios, pitches = np.arange(0, 24.01, 0.1), np.arange(-5, 90.01, 0.25)
    held, table = np.maximum(ratios, 0.25), performance(blades)
    values = np.stack([table.ct.ev(held[:, None], pitches), table.cp.ev(held[:, None], pitches) / held[:, None]], -1)
    return Tables(values, 0.1, float(np.radians(-5)), float(np.radians(0.25)))


def induction(thrust_coefficient: Floats) -> Floats:
    return (1 - np.sqrt(1 - np.minimum(thrust_coefficient, MOST_THRUST_COEFFICIENT))) / 2


def thrust_response(rotor: RotorModel, control: Controller, wind_m_s: Floats, frequency_hz: Floats) -> np.ndarray:
    """Complex thrust per unit of wind over the disc [N s/m], by (wind, frequency), about each steady state.

    A frequency may be infinite: speed, pitch and wake then stand still, as they do for a passing blade.
    """
    table = performance(rotor.blades)

    def forces(wind: Floats, speed: Floats, pitch: Floats) -> Floats:
        """Thrust, torque and induced wind."""
        ratio, pressure = speed * control.radius / wind, control.force_per_wind2 * wind**2
        ct, cp = table.ct.ev(ratio, np.degrees(pitch)), table.cp.ev(ratio, np.degrees(pitch))
        return np.array([pressure * ct, pressure * cp * wind / speed, wind * induction(ct)])

    state = np.array([wind_m_s, rotor.speed_rad_s(wind_m_s), np.radians(rotor.pitch_deg(wind_m_s))])
    steps = np.array([0.05, 0.005 * control.top_speed, 0.002])
    above, below = (forces(*(state[:, None] + side * np.diag(steps)[:, :, None])) for side in (1, -1))
    by_wind, by_speed, by_pitch = ((above - below) / (2 * steps[:, None])).swapaxes(0, 1)[..., None]
    wind, speed, pitch = state[:, :, None]
    s = 2j * np.pi * np.minimum(frequency_hz, 1e6)
    seen = control.filter_rate / (s + control.filter_rate)
    pitching = wind > rotor.steady.rated_wind_m_s
    tracking = (speed > 1.001 * control.least_speed) & (speed < 0.999 * control.top_speed)
    # Pitch and generator torque per unit of rotor speed.
    to_pitch = pitching * seen * (control.pitch_p + control.pitch_i / s) / (1 + pitch / control.gain_halving)
    held = np.where(tracking, 2 * control.optimal_gain * speed, control.torque_p + control.torque_i / s)
    to_torque = ~pitching * seen * held

    # The part of a change in induced wind that the wake has yet to follow acts as more wind.
    lagging = 1 - 1 / (1 + s * control.wake_lag * control.radius / wind)
    closed = by_speed + by_pitch * to_pitch
    from_wind = by_wind[:2] * (1 + lagging * by_wind[2])
    from_speed = closed[:2] + by_wind[:2] * lagging * closed[2]
    return from_wind[0] + from_speed[0] * from_wind[1] / (control.inertia * s + to_torque - from_speed[1])
