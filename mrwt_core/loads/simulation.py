"""One machine through one stretch of wind: each rotor with its own speed, torque and pitch, on a flexible structure."""

from dataclasses import dataclass
from math import ceil, floor

import numpy as np
from scipy.linalg import expm

from mrwt_core.arrays import Floats
from mrwt_core.design.machine import Site
from mrwt_core.errors import InputError
from mrwt_core.loads.field import Field, check_duration, fields
from mrwt_core.rotor.control import controller, tables
from mrwt_core.rotor.schedule import CUT_IN_M_S, CUT_OUT_M_S, RotorModel
from mrwt_core.structure.dynamics import HUB_DOFS, Dynamics
from mrwt_core.wind import iec
from mrwt_core.wind.turbulence import STEP_S, Turbulence

STEPS_PER_TURN = 60
MOST_ROTOR_STEPS = 16_000_000  # 400 MB of results.
_LEAD_TURNS, _LEAST_LEAD_S = 12, 20.0


@dataclass(frozen=True, eq=False)
class Stop:
    """For each rotor, when it starts to feather and when it loses its generator [s]. Infinity is never."""

    feather_s: Floats
    generator_lost_s: Floats
    pitch_rate_deg_s: float

    def __post_init__(self) -> None:
        if np.isnan(self.feather_s).any() or np.isnan(self.generator_lost_s).any():
            raise InputError("A stop's times must be numbers. Use infinity for never.")
        if np.isfinite(self.feather_s).any() and not 0 < self.pitch_rate_deg_s < np.inf:
            raise InputError(f"A stop's pitch rate must be finite and above 0 °/s, not {self.pitch_rate_deg_s:g}.")


@dataclass(frozen=True, eq=False)
class Run:
    """Series from time zero, after the start-up. The `rotor_` ones are (steps, rotors).

    Loads are what the wind and the structure's motion add to weight and pre-tension.
    """

    dynamics: Dynamics
    field: Field
    time_s: Floats
    rotor_hub_loads: Floats
    rotor_power_w: Floats
    rotor_speed_rad_s: Floats
    rotor_pitch_rad: Floats
    ringing: Floats

    @property
    def rotor_thrust_n(self) -> Floats:
        return self.rotor_hub_loads[0]

    @property
    def rotor_wind_m_s(self) -> Floats:
        """At the hubs."""
        return np.column_stack([np.interp(self.time_s, self.field.time_s, each) for each in self.field.hub_m_s.T])

    @property
    def power_w(self) -> Floats:
        return self.rotor_power_w.sum(axis=1, dtype=float)

    @property
    def thrust_n(self) -> Floats:
        return self.rotor_thrust_n.sum(axis=1, dtype=float)

    def through(self, influence: Floats) -> Floats:
        """Series (steps, ...) of quantities whose last axis runs over the generalised loads of `Dynamics`."""
        *hub, modal = np.split(influence.astype(np.float32), self.rotor_thrust_n.shape[1] * np.arange(1, 4), axis=-1)
        pairs = zip((*self.rotor_hub_loads, self.ringing), (*hub, modal), strict=True)
        return np.sum([np.tensordot(series, each, (1, -1)) for series, each in pairs], axis=0, dtype=float)

    @property
    def moments_nm(self) -> dict[str, Floats]:
        """`base_fore_aft_nm`, `nodding_nm` and `yawing_nm`."""
        return {name: self.through(influence) for name, influence in self.dynamics.moments.items()}


def time_step_s(rotor: RotorModel) -> float:
    return min(2 * np.pi / rotor.rated_speed_rad_s / STEPS_PER_TURN, 0.1)


def longest_run_s(dynamics: Dynamics, step_s: float | None = None) -> float:
    """What fits in memory, after the start-up."""
    machine = dynamics.machine
    return MOST_ROTOR_STEPS / machine.layout.count * (step_s or time_step_s(machine.rotor)) - lead_s(machine.rotor)


def lead_s(rotor: RotorModel) -> float:
    """The start-up that is thrown away."""
    return max(_LEAD_TURNS * 2 * np.pi / rotor.rated_speed_rad_s, _LEAST_LEAD_S)


def wind_for(
    machines: list[Dynamics], site: Site, wind_m_s: float, sigma_m_s: float, seed: int = 0, duration_s: float = 600.0
) -> list[Field]:
    """The same wind over each machine, with its mean at the first one's mean hub height. Zero sigma is steady."""
    layouts = [each.machine.layout for each in machines]
    turbulence = Turbulence(wind_m_s, sigma_m_s, iec.length_scale_m(layouts[0].centre_height_m), site.coherence_decay)
    distinct = list(dict.fromkeys(layouts))
    lead = max(lead_s(each.machine.rotor) for each in machines)
    found = fields(distinct, turbulence, site.shear_exponent, seed, duration_s, lead)
    return [found[distinct.index(layout)] for layout in layouts]


def _check(dynamics: Dynamics, field: Field, duration_s: float, stop: Stop, step_s: float) -> None:
    """The compiled loop checks no index, so nothing that does not fit may reach it."""
    rotor, count = dynamics.machine.rotor, dynamics.machine.layout.count
    check_duration(duration_s)
    if not 0 < step_s <= STEP_S:
        raise InputError(f"The time step must be above 0 and at most {STEP_S:g} s, not {step_s:g}.")
    if duration_s > (longest := longest_run_s(dynamics, step_s)):
        fix = f"Ask for at most {int(longest)} s." if longest >= 10 else "Use fewer or larger rotors."
        raise InputError(f"{duration_s:g} s of {count} rotors of {rotor.diameter_m:.3g} m takes too many steps. {fix}")
    if duration_s > field.time_s[-2]:
        raise InputError(f"The wind lasts {field.time_s[-2]:.0f} s. Generate at least {duration_s:g} s of it.")
    if field.harmonics_m_s.shape[1] != count or not np.isfinite(field.harmonics_m_s).all():
        raise InputError(f"The wind must be finite at each of the {count} rotors. Generate it for this machine.")
    if np.shape(stop.feather_s) != (count,) or np.shape(stop.generator_lost_s) != (count,):
        raise InputError(f"A stop needs a time for each of the {count} rotors. Use infinity for never.")


def simulate(
    dynamics: Dynamics, field: Field, duration_s: float = 600.0, stop: Stop | None = None, step_s: float | None = None
) -> Run:
    """In standard air, on the generated rotor's Cp and Ct. Rotors neither cut in nor cut out unless `stop` says so."""
    from mrwt_core.loads import kernel

    rotor, count = dynamics.machine.rotor, dynamics.machine.layout.count
    step = time_step_s(rotor) if step_s is None else step_s
    stop = stop or Stop(np.full(count, np.inf), np.full(count, np.inf), 0.0)
    _check(dynamics, field, duration_s, stop, step)
    skipped = max(int((-field.start_s - lead_s(rotor)) / STEP_S), 0)
    wind_start_s = field.start_s + skipped * STEP_S
    # A whole number of usual steps, so that they and their fractions start alike and land on time zero.
    start_s = -floor(-wind_start_s / time_step_s(rotor)) * time_step_s(rotor)
    first = ceil(-start_s / step - 1e-9)
    steps = first + round(duration_s / step)

    wind = np.clip(field.harmonics_m_s[skipped, :, 0].astype(float), CUT_IN_M_S, CUT_OUT_M_S)
    speed = rotor.speed_rad_s(wind)
    torque = np.interp(wind, rotor.steady.wind_m_s, rotor.steady.power_w_m2) * rotor.area_m2 / rotor.efficiency / speed
    # The golden angle keeps the rotors' blades out of step.
    state = np.column_stack(
        [speed, np.radians(rotor.pitch_deg(wind)), torque, np.arange(count) * 2.39996 % (2 * np.pi)]
    )
    knots = np.arange(0, CUT_OUT_M_S + 1, kernel.FINE_PITCH_STEP_M_S)
    fine = rotor.pitch_deg(np.minimum(knots, rotor.steady.rated_wind_m_s - 0.2))
    # Fast maths has no infinity.
    stops = np.minimum(np.column_stack([stop.feather_s, stop.generator_lost_s]) - start_s, 1e30)

    circular = 2 * np.pi * dynamics.frequencies_hz
    pairs = zip(circular, dynamics.damping_ratios, strict=True)
    advance = np.array([expm(step * np.array([[0, 1], [-w * w, -2 * ratio * w]])) for w, ratio in pairs])
    hub, ringing = np.empty((6, steps, count), np.float32), np.empty((steps, len(circular)), np.float32)
    kernel.run(
        controller(rotor, dynamics.first_mode_hz),
        tables(rotor.blades),
        np.radians(fine),
        field.harmonics_m_s[skipped:],
        STEP_S,
        start_s - wind_start_s,
        step,
        state,
        stops,
        float(np.radians(stop.pitch_rate_deg_s)),
        np.ascontiguousarray(dynamics.hub_shapes),
        advance.reshape(-1, 2, 2),
        circular**2,
        hub,
        ringing,
    )
    hub = hub[:, first:]
    hub[3] *= rotor.efficiency
    time_s = step * np.arange(steps - first, dtype=float)
    return Run(dynamics, field, time_s, hub[: len(HUB_DOFS)], hub[3], hub[4], hub[5], ringing[first:])
