"""The time-stepping loop, compiled by numba. Import it only when it is needed: numba takes a second to load.

The cache on disk watches this file alone, so touch it after changing a constant or a tuple that it imports.
"""

from math import cos, exp, pi, sin, sqrt

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.loads.compiler import compiled
from mrwt_core.rotor.control import MOST_THRUST_COEFFICIENT, Controller, Tables
from mrwt_core.wind.disc import THRUST_ARM

FINE_PITCH_STEP_M_S = 0.2
_LEAST_WIND_M_S = 0.5
_ABOVE_FINE_RAD = 0.005
_TORQUE_SHORTFALL = 0.3  # Keeps the pitch loop at rest until the torque is rated.
_FEATHER_RAD = pi / 2


@compiled
def _coefficients(tables: Tables, ratio: float, pitch: float) -> tuple[float, float]:
    values = tables.values
    x = min(max(ratio / tables.ratio_step, 0.0), values.shape[0] - 1.001)
    y = min(max((pitch - tables.least_pitch) / tables.pitch_step, 0.0), values.shape[1] - 1.001)
    i, j = int(x), int(y)
    x, y = x - i, y - j
    a, b, c, d = (1 - x) * (1 - y), x * (1 - y), (1 - x) * y, x * y
    return (
        a * values[i, j, 0] + b * values[i + 1, j, 0] + c * values[i, j + 1, 0] + d * values[i + 1, j + 1, 0],
        a * values[i, j, 1] + b * values[i + 1, j, 1] + c * values[i, j + 1, 1] + d * values[i + 1, j + 1, 1],
    )


@compiled
def run(
    c: Controller,
    tables: Tables,
    fine_pitch: Floats,  # At steps of `FINE_PITCH_STEP_M_S` from zero.
    wind: Floats,  # (times, rotors, harmonics).
    wind_step: float,
    wind_lead: float,  # How long before the run the wind starts.
    step: float,
    state: Floats,  # (rotors, 4): speed, pitch, generator torque and azimuth at the start.
    stops: Floats,  # (rotors, 2): when pitching to feather starts, and when the generator is lost.
    stop_rate: float,
    shapes: Floats,  # (rotors, 3, modes): downwind movement, nod and yaw of each hub.
    advance: Floats,  # (modes, 2, 2): one step of free vibration.
    stiffness: Floats,
    hub: Floats,  # Out, (6, steps, rotors): thrust, nodding and yawing moments, shaft power, speed, pitch.
    ringing: Floats,  # Out, (steps, modes): each mode's movement beyond its static answer.
) -> None:
    count, modes = len(state), len(stiffness)
    speed, pitch, torque, azimuth = state[:, 0].copy(), state[:, 1].copy(), state[:, 2].copy(), state[:, 3].copy()
    seen, torque_sum, pitch_sum = speed.copy(), torque.copy(), pitch.copy()
    wake, calm = np.zeros(count), wind[0, :, 0].astype(np.float64)
    move, rate, force, h = np.zeros(modes), np.zeros(modes), np.zeros(modes), np.zeros(8)
    smoothing = 1 - exp(-c.filter_rate * step)
    turn_cos, turn_sin = cos(2 * pi / c.blades), sin(2 * pi / c.blades)

    for n in range(hub.shape[1]):
        time = n * step
        place = (time + wind_lead) / wind_step
        at = int(place)
        part = place - at
        force[:] = 0
        for r in range(count):
            for k in range(8):
                h[k] = wind[at, r, k] + part * (wind[at + 1, r, k] - wind[at, r, k])
            for k in range(modes):
                h[0] -= shapes[r, 0, k] * rate[k]

            # Dynamic inflow: the induced wind that the wake has yet to take up acts as more wind.
            mean, tip = max(h[0], _LEAST_WIND_M_S), speed[r] * c.radius
            ct = min(_coefficients(tables, tip / mean, pitch[r])[0], MOST_THRUST_COEFFICIENT)
            induced = mean * (1 - sqrt(1 - ct)) / 2
            if n == 0:
                wake[r] = induced
            following = min(step * mean / (c.wake_lag * c.radius), 1.0)
            wake[r] += following * (induced - wake[r])
            calm[r] += 0.2 * following * (mean - calm[r])

            thrust = driving = nodding = yawing = 0.0
            c1, s1 = cos(azimuth[r]), sin(azimuth[r])
            for _ in range(c.blades):
                c2, s2 = c1 * c1 - s1 * s1, 2 * s1 * c1
                local = h[0] + induced - wake[r] + h[1] * c1 + h[2] * s1 + h[3] * c2 + h[4] * s2
                local += h[5] * (c2 * c1 - s2 * s1) + h[6] * (s2 * c1 + c2 * s1) + h[7] * (c2 * c2 - s2 * s2)
                local = max(local, _LEAST_WIND_M_S)
                ct, cq = _coefficients(tables, tip / local, pitch[r])
                share = c.force_per_wind2 / c.blades * local * local
                thrust += share * ct
                driving += share * cq * c.radius
                nodding += share * ct * THRUST_ARM * c.radius * c1
                yawing -= share * ct * THRUST_ARM * c.radius * s1
                c1, s1 = c1 * turn_cos - s1 * turn_sin, s1 * turn_cos + c1 * turn_sin

            # The pitch that is set now acts in the next step, so the filter reads that step's speed.
            seen[r] += smoothing * (speed[r] + (driving - torque[r]) / c.inertia * step - seen[r])
            knot = min(calm[r] / FINE_PITCH_STEP_M_S, len(fine_pitch) - 1.001)
            fine = fine_pitch[int(knot)] + (knot - int(knot)) * (fine_pitch[int(knot) + 1] - fine_pitch[int(knot)])
            best = min(c.optimal_gain * seen[r] ** 2, c.rated_torque)
            if time >= stops[r, 0]:
                # A generator that is still there brakes the rotor, but never drives it.
                torque[r] = 0.0 if time >= stops[r, 1] else min(torque[r], best * c.top_speed / c.least_speed)
                wanted, most = _FEATHER_RAD, stop_rate * step
            else:
                if 2 * seen[r] < c.least_speed + c.top_speed:
                    error, low, high = seen[r] - c.least_speed, 0.0, best
                else:
                    error, low, high = seen[r] - c.top_speed, best, c.rated_torque
                    if pitch[r] > fine + _ABOVE_FINE_RAD and torque[r] >= high:
                        low = high
                torque_sum[r] = min(max(torque_sum[r] + c.torque_i * error * step, low), high)
                torque[r] = min(max(torque_sum[r] + c.torque_p * error, low), high)
                error = seen[r] - c.top_speed * (1 + _TORQUE_SHORTFALL * (1 - torque[r] / c.rated_torque))
                if time >= stops[r, 1]:
                    torque[r], error = 0.0, seen[r] - c.top_speed
                error /= 1 + max(pitch[r], 0.0) / c.gain_halving
                pitch_sum[r] = min(max(pitch_sum[r] + c.pitch_i * error * step, fine), _FEATHER_RAD)
                wanted, most = min(max(pitch_sum[r] + c.pitch_p * error, fine), _FEATHER_RAD), c.pitch_rate * step

            hub[0, n, r], hub[1, n, r], hub[2, n, r] = thrust, nodding, yawing
            hub[3, n, r], hub[4, n, r], hub[5, n, r] = torque[r] * speed[r], speed[r], pitch[r]
            pitch[r] += min(max(wanted - pitch[r], -most), most)
            speed[r] = max(speed[r] + (driving - torque[r]) / c.inertia * step, 0.0)
            azimuth[r] += speed[r] * step
            if azimuth[r] > 2 * pi:
                azimuth[r] -= 2 * pi
            for k in range(modes):
                force[k] += shapes[r, 0, k] * thrust + shapes[r, 1, k] * nodding + shapes[r, 2, k] * yawing

        # Exact for a force that is held over the step.
        for k in range(modes):
            static = force[k] / stiffness[k]
            beyond = move[k] - static if n else 0.0
            after = advance[k, 0, 0] * beyond + advance[k, 0, 1] * rate[k]
            rate[k] = advance[k, 1, 0] * beyond + advance[k, 1, 1] * rate[k]
            move[k], ringing[n, k] = static + after, (beyond + after) / 2
