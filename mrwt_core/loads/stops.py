"""Stopping an array all at once, or in symmetric stages (Branney 2017, 5.6.3)."""

from collections.abc import Callable
from dataclasses import dataclass
from math import ceil

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.errors import InputError
from mrwt_core.layout import Layout
from mrwt_core.loads.cases import EVENT_S, GUST_PHASES_S, RECIPES, case_winds, rated_wind_m_s, run_case, transient_s
from mrwt_core.loads.field import Field
from mrwt_core.loads.simulation import longest_run_s
from mrwt_core.results import Evaluation
from mrwt_core.structure.dynamics import Dynamics

INTERVAL_S = 2.35  # Between stages (Branney 2017, 5.6.3).
STOPPED_SHARE = 0.2  # Of rated speed. There is no brake, so a feathered rotor idles.
STOP_CASES = ("eog-stop", "eog-grid-loss")
AT_ONCE = "All at once"
_TRACE_POINTS = 1500


def stop_order(layout: Layout) -> list[tuple[int, ...]]:
    """The rotors in pairs, first to stop first. An odd one goes alone.

    Mirror images go together, which cancels yaw, and each next pair is the one that best cancels the nodding so far.
    """
    pairs: list[tuple[int, ...]] = []
    middles: list[int] = []
    for row in range(len(layout.rows)):
        own = np.flatnonzero(layout.row_of == row).tolist()
        pairs += _outside_in(own[: len(own) // 2] + own[(len(own) + 1) // 2 :])
        middles += own[len(own) // 2 : (len(own) + 1) // 2]
    arms = {
        pair: float(np.sum(layout.z_m[list(pair)] - layout.centre_height_m)) for pair in pairs + _outside_in(middles)
    }
    order, unbalanced = [], 0.0
    while arms:
        _, pair = min((round(abs(unbalanced + arm), 6), pair) for pair, arm in arms.items())
        unbalanced += arms.pop(pair)
        order.append(pair)
    return order


def _outside_in(rotors: list[int]) -> list[tuple[int, ...]]:
    return [tuple(sorted({rotors[i], rotors[-1 - i]})) for i in range(ceil(len(rotors) / 2))]


def stop_delays_s(layout: Layout, stages: int, interval_s: float = INTERVAL_S) -> Floats:
    """When each rotor starts to stop, after the call. No stage is smaller than a pair of `stop_order`."""
    if stages < 1 or not 0 <= interval_s < np.inf:
        raise InputError(f"A stop needs 1 stage or more, 0 s or more apart, not {stages} at {interval_s:g} s.")
    order, delays = stop_order(layout), np.zeros(layout.count)
    for i, pair in enumerate(order):
        delays[list(pair)] = interval_s * (i * min(stages, len(order)) // len(order))
    return delays


def plans(layout: Layout) -> dict[str, int]:
    """The ways to stop that differ on this array, and their stages."""
    pairs = ceil(layout.count / 2)
    names = {2: "Two groups", 4: "Four groups", ceil(pairs / 2): "In fours", pairs: "In pairs", 1: AT_ONCE}
    return {names[stages]: stages for stages in sorted(names) if stages <= pairs}


@dataclass(frozen=True, eq=False)
class Stopping:
    """One stop, called at the gust's worst phase. Loads have no safety factor, and time counts from the call.

    `stopping_s` is None if some rotor still turns at the end. `dumped_j` is what a dump load takes after a grid loss.
    """

    case: str
    plan: str
    phase_s: float
    peak_thrust_n: float
    reversal_n: float
    peak_base_nm: float
    peak_yawing_nm: float
    stopping_s: float | None
    dumped_j: float
    time_s: Floats
    thrust_n: Floats


@dataclass(frozen=True, eq=False)
class Stops:
    """`left_out` names the plans that last longer than a run can."""

    wind_m_s: float
    multi: tuple[Stopping, ...]
    single: tuple[Stopping, ...]
    left_out: tuple[str, ...]


def stopping_run_s(dynamics: Dynamics, plan: str) -> float:
    return transient_s(dynamics.machine) + INTERVAL_S * (plans(dynamics.machine.layout)[plan] - 1)


def stopping(dynamics: Dynamics, field: Field, case: str, plan: str) -> Stopping:
    machine = dynamics.machine
    delays = stop_delays_s(machine.layout, plans(machine.layout)[plan])
    phase = max(
        GUST_PHASES_S,
        key=lambda phase: run_case(dynamics, field, case, 2.5 * EVENT_S, phase, delays).thrust_n.max(),
    )
    run = run_case(dynamics, field, case, stopping_run_s(dynamics, plan), phase, delays)
    time, thrust, moments = run.time_s - EVENT_S - phase, run.thrust_n, run.moments_nm
    turning = run.rotor_speed_rad_s.max(axis=1) > STOPPED_SHARE * machine.rotor.rated_speed_rad_s
    every = ceil(len(time) / _TRACE_POINTS)
    return Stopping(
        case,
        plan,
        phase,
        float(thrust.max()),
        max(-float(thrust.min()), 0.0),
        float(np.abs(moments["base_fore_aft_nm"]).max()),
        float(np.abs(moments["yawing_nm"]).max()),
        None if turning[-1] else float(time[turning].max(initial=0.0)),
        float(run.power_w[time > 0].sum() * (time[1] - time[0])) * RECIPES[case].grid_lost,
        time[::every],
        thrust[::every],
    )


def stop_study(result: Evaluation, rigid: bool = False, progress: Callable[[int, int], None] | None = None) -> Stops:
    """Every plan, as a normal stop and after a grid loss, in the operating gust at rated wind."""
    machines = [each.support.sized.dynamics(rigid) for each in (result.multi, result.single)]
    wind, array = rated_wind_m_s(result.multi.machine), machines[0]
    every = plans(array.machine.layout)
    kept = [plan for plan in every if plan == AT_ONCE or stopping_run_s(array, plan) <= longest_run_s(array)]
    duration = max(stopping_run_s(array, kept[-1]), stopping_run_s(machines[1], AT_ONCE))
    winds = case_winds(machines, result.design.site, "eog", wind, 0, duration)
    work = [(i, case, plan) for i, own in enumerate((kept, [AT_ONCE])) for case in STOP_CASES for plan in own]
    found: tuple[list[Stopping], ...] = ([], [])
    for done, (i, case, plan) in enumerate(work, 1):
        found[i].append(stopping(machines[i], winds[i], case, plan))
        if progress:
            progress(done, len(work))
    return Stops(wind, tuple(found[0]), tuple(found[1]), tuple(plan for plan in every if plan not in kept))
