"""From the points that a file lists to a curve, with the checks that every format needs."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from mrwt_core.errors import InputError
from mrwt_core.files.cells import small_number
from mrwt_core.files.curves.reading import CurveReading

_MIN_POINTS = 3
_MAX_SPEED_M_S = 100.0
_MAX_POWER_KW = 50_000.0
_MAX_THRUST_COEFFICIENT = 3.0


class Point(NamedTuple):
    """`place` is where a message sends the user, such as "Line 4"."""

    speed_m_s: float
    power_kw: float
    thrust_coefficient: float | None
    place: str


def number(value: Any, what: str) -> float:
    """A value in a format that has no thousands separators."""
    if not isinstance(value, str) or (found := small_number(value)) is None:
        shown = f'"{value[:40]}"' if isinstance(value, str) else "missing" if value is None else "a list or a section"
        raise InputError(f"{what} must be a number, but is {shown}.")
    return found


def optional(value: Any, what: str) -> float | None:
    return None if value in (None, "", "null", "~") else number(value, what)


def listed(speeds: Sequence[float], power_kw: Sequence[float], thrust: Sequence[float] | None = None) -> list[Point]:
    if len(power_kw) != len(speeds) or (thrust is not None and len(thrust) != len(speeds)):
        raise InputError(f"Give one power (and thrust coefficient) for each of the {len(speeds)} wind speeds.")
    return [Point(v, power_kw[i], thrust[i] if thrust else None, f"Point {i + 1}") for i, v in enumerate(speeds)]


def with_thrust(points: list[Point], speeds: Sequence[float], thrust: Sequence[float]) -> list[Point]:
    """From a table on speeds of its own."""
    if len(speeds) != len(thrust) or not speeds:
        raise InputError(f"Give one thrust coefficient for each of its {len(speeds)} wind speeds.")
    at, values = zip(*sorted(zip(speeds, thrust, strict=True)), strict=True)
    return [each._replace(thrust_coefficient=float(np.interp(each.speed_m_s, at, values))) for each in points]


def curve(name: str, given: Iterable[Point], notes: Sequence[str] = (), **facts: Any) -> CurveReading:
    # Rounding drops the noise of a change of unit, and of speeds saved as 24.99999882.
    points = [Point(round(v, 5), round(p, 9), thrust, place) for v, p, thrust, place in given]
    for point in points:
        _check_range(point)
    points, notes = _one_per_speed(sorted(points, key=lambda point: point.speed_m_s)), list(notes)
    _check_shape(points)
    speeds, power, *_ = zip(*points, strict=True)
    return CurveReading(name, speeds, power, _thrust(points, notes), notes=tuple(notes), **facts)


def _check_range(point: Point) -> None:
    speed, power, thrust, place = point
    if not 0 <= speed <= _MAX_SPEED_M_S:
        raise InputError(
            f"{place}: a wind speed of {speed:g} m/s is outside 0 to {_MAX_SPEED_M_S:g} m/s. "
            'Check the value, and head the columns "Wind speed (m/s)" and "Power (kW)".'
        )
    if abs(power) > _MAX_POWER_KW:
        raise InputError(
            f"{place}: a power of {power:,.0f} kW is beyond the limit of {_MAX_POWER_KW:,.0f} kW. "
            'Check the unit: if the values are in watts, head the column "Power (W)".'
        )
    if thrust is not None and not 0 <= thrust <= _MAX_THRUST_COEFFICIENT:
        raise InputError(
            f"{place}: a thrust coefficient of {thrust:g} is outside 0 to {_MAX_THRUST_COEFFICIENT:g}. "
            "Give the coefficient, not a force or a percentage, or remove the column."
        )


def _one_per_speed(points: list[Point]) -> list[Point]:
    """Drop repeated rows, and the zeros that draw an upright step at cut-in or cut-out."""
    running = [point.speed_m_s for point in points if point.power_kw > 0]
    if not running:
        raise InputError("The curve has no power above zero. Check that the power column is filled in.")
    idle = {point.speed_m_s for point in points if point.power_kw == 0}
    if running[0] in idle:
        points = [point for point in points if point.speed_m_s > running[0] or point.power_kw > 0]
    if running[-1] in idle:
        points = [point for point in points if point.speed_m_s < running[-1] or point.power_kw > 0]
    kept: dict[float, Point] = {}
    for point in points:
        first = kept.setdefault(point.speed_m_s, point)
        if (first.power_kw, first.thrust_coefficient) != (point.power_kw, point.thrust_coefficient):
            raise InputError(
                f"{first.place} and {point.place.lower()} give different values at {point.speed_m_s:g} m/s. "
                "Keep one row for each wind speed."
            )
    return list(kept.values())


def _check_shape(points: list[Point]) -> None:
    if len(points) < _MIN_POINTS:
        raise InputError(
            f"A power curve needs at least {_MIN_POINTS} wind speeds, and this has {len(points)}. "
            "Give one row for each wind speed, from cut-in to cut-out."
        )
    peak = max(point.power_kw for point in points)
    for before, point in pairwise(points):
        # 980 followed by 1.250, in a file whose other numbers have decimal points.
        if 1 <= point.power_kw < before.power_kw / 100 or point.power_kw < -peak / 2:
            raise InputError(
                f"{point.place}: power falls from {before.power_kw:g} to {point.power_kw:g} kW. "
                "Correct the value, or remove the thousands separators if there are any."
            )


def _thrust(points: list[Point], notes: list[str]) -> tuple[float, ...] | None:
    if not any(point.thrust_coefficient for point in points):
        return None
    gaps = [point for point in points if point.thrust_coefficient is None]
    running = next((point for point in gaps if point.power_kw > 0), None)
    if running:
        notes.append(f"The thrust coefficients were left out, because {running.place.lower()} has none.")
        return None
    if gaps:
        notes.append("The thrust coefficient was taken as zero in rows that have neither it nor any power.")
    return tuple(point.thrust_coefficient or 0.0 for point in points)
