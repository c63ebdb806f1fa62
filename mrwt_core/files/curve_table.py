"""A power curve from a table of wind speed and power, with a thrust coefficient if it has one."""

import re
from itertools import pairwise
from typing import NamedTuple

from mrwt_core.errors import InputError
from mrwt_core.files.cells import readings, unit_of, words
from mrwt_core.files.curve import CurveReading, curve_warnings
from mrwt_core.files.table import Column, Table, read_table
from mrwt_core.files.text import decode

__all__ = ["MAX_BYTES", "CurveReading", "read_curve"]

MAX_BYTES = 250_000
_MIN_POINTS = 3
_MAX_SPEED_M_S = 100.0
_MAX_POWER_KW = 50_000.0
_MAX_THRUST_COEFFICIENT = 3.0

# Factors to the first unit of each table, which is assumed where none is stated.
_SPEED_UNITS = {"m/s": 1.0, "km/h": 1 / 3.6, "mph": 0.44704, "knots": 1852 / 3600, "ft/s": 0.3048}
_POWER_UNITS = {"kW": 1.0, "W": 1e-3, "MW": 1e3}
_METRES_PER_FOOT = 0.3048

# The first pattern that matches a heading's words gives the column its role.
_ROLES = {
    "thrust coefficient": r"\bc ?t\b|thrust co|schubbeiwert",
    "diameter": r"diam|durchmesser",
    "other": r"\bc ?p\b|co ?eff|beiwert|thrust|rpm|(rotor|tip|generator) speed|pitch|sound|noise|\bstd\b",
    "power": r"power|leistung|puissance|potencia|output|^p\b",
    "wind speed": r"wind|speed|veloci|vitesse|^(ws|v|u|v ?hub)\b",
}
_DIAMETER_LINE = re.compile(r"(?:diameter|durchmesser)([^\d]{0,20})(\d+(?:[.,]\d+)?)\W*(\w*)", re.IGNORECASE)


class _Point(NamedTuple):
    speed_m_s: float
    power_kw: float
    thrust_coefficient: float | None
    line: int


def read_curve(data: bytes, name: str) -> CurveReading:
    """Read a delimited text file with one row for each wind speed."""
    if len(data) > MAX_BYTES:
        raise InputError(
            f"The file is larger than the {MAX_BYTES // 1000} kB allowed for a power curve. "
            "Give a table with one row for each wind speed, not a time series."
        )
    table = read_table(decode(data))
    notes: list[str] = []
    points = _one_per_speed(_points(table, notes))
    _check_shape(points)
    if table.footer:
        notes.append(f"The text from line {table.footer[0].line} on, below the table, was left out.")
    speeds = tuple(point.speed_m_s for point in points)
    power = tuple(point.power_kw for point in points)
    thrust = _thrust(points, notes)
    diameter = _diameter(table)
    if diameter is not None:
        notes.append(f"The rotor diameter was read as {diameter:g} m.")
    notes += curve_warnings(speeds, power, diameter)
    return CurveReading(name, speeds, power, thrust, diameter, tuple(notes))


def _role(column: Column) -> str | None:
    heading = words(column.heading)
    named = next((role for role, pattern in _ROLES.items() if re.search(pattern, heading)), None)
    if named in (None, "power", "wind speed"):
        if column.unit in _POWER_UNITS:
            return "power"
        if column.unit in _SPEED_UNITS:
            return "wind speed"
    return named


def _column(table: Table, role: str) -> Column | None:
    found = [column for column in table.columns if _role(column) == role]
    if len(found) > 1:
        raise InputError(f"Both {found[0].label} and {found[1].label} could hold the {role}. Keep only the one to use.")
    return found[0] if found else None


def _speed_and_power(table: Table) -> tuple[Column, Column]:
    speed, power = _column(table, "wind speed"), _column(table, "power")
    unnamed = [column for column in table.columns if _role(column) is None]
    if len(unnamed) == [speed, power].count(None):
        speed, power = speed or unnamed.pop(0), power or unnamed.pop(0)
    if speed is None or power is None:
        raise InputError(
            f"It is not clear which column holds the {'power' if speed else 'wind speed'}. Give one row for "
            'each wind speed, under the headings "Wind speed (m/s)" and "Power (kW)".'
        )
    return speed, power


def _factor(column: Column, quantity: str, units: dict[str, float], notes: list[str]) -> float:
    usual, *others = units
    if column.unit is None:
        notes.append(
            f"{quantity} was read from {column.label}, which states no unit, so {usual} was assumed. "
            f"For another unit, put it in the heading: {', '.join(others)}."
        )
        return 1.0
    if column.unit not in units:
        raise InputError(
            f'{quantity} in {column.label} has the unit "{column.unit}". '
            f"Convert it to one of {', '.join(units)}, and put that unit in the heading."
        )
    notes.append(f"{quantity} was read in {column.unit} from {column.label}.")
    return units[column.unit]


def _points(table: Table, notes: list[str]) -> list[_Point]:
    speed_column, power_column = _speed_and_power(table)
    thrust_column = _column(table, "thrust coefficient")
    to_m_s = _factor(speed_column, "Wind speed", _SPEED_UNITS, notes)
    to_kw = _factor(power_column, "Power", _POWER_UNITS, notes)
    points, skipped = [], []
    for row in table.rows:
        speed, power = table.number(row, speed_column), table.number(row, power_column)
        if speed is None or power is None:
            skipped.append(str(row.line))
            continue
        thrust = table.number(row, thrust_column) if thrust_column else None
        # Rounding drops the noise of a change of unit, and of speeds saved as 24.99999882.
        points.append(_Point(round(speed * to_m_s, 5), round(power * to_kw, 9), thrust, row.line))
        _check_range(points[-1])
    if skipped:
        lines = ", ".join(skipped[:8]) + (" and more" if len(skipped) > 8 else "")
        notes.append(f"Rows with no wind speed or no power were left out: line {lines}.")
    return sorted(points, key=lambda point: point.speed_m_s)


def _check_range(point: _Point) -> None:
    speed, power, thrust, line = point
    if not 0 <= speed <= _MAX_SPEED_M_S:
        raise InputError(
            f"Line {line}: a wind speed of {speed:g} m/s is outside 0 to {_MAX_SPEED_M_S:g} m/s. "
            'Check the value, and head the columns "Wind speed (m/s)" and "Power (kW)".'
        )
    if abs(power) > _MAX_POWER_KW:
        raise InputError(
            f"Line {line}: a power of {power:,.0f} kW is beyond the limit of {_MAX_POWER_KW:,.0f} kW. "
            'Check the unit: if the values are in watts, head the column "Power (W)".'
        )
    if thrust is not None and not 0 <= thrust <= _MAX_THRUST_COEFFICIENT:
        raise InputError(
            f"Line {line}: a thrust coefficient of {thrust:g} is outside 0 to {_MAX_THRUST_COEFFICIENT:g}. "
            "Give the coefficient, not a force or a percentage, or remove the column."
        )


def _one_per_speed(points: list[_Point]) -> list[_Point]:
    """Drop repeated rows, and the zeros that draw an upright step at cut-in or cut-out."""
    running = [point.speed_m_s for point in points if point.power_kw > 0]
    if not running:
        raise InputError("The curve has no power above zero. Check that the power column is filled in.")
    idle = {point.speed_m_s for point in points if point.power_kw == 0}
    if running[0] in idle:
        points = [point for point in points if point.speed_m_s > running[0] or point.power_kw > 0]
    if running[-1] in idle:
        points = [point for point in points if point.speed_m_s < running[-1] or point.power_kw > 0]
    kept: dict[float, _Point] = {}
    for point in points:
        first = kept.setdefault(point.speed_m_s, point)
        if (first.power_kw, first.thrust_coefficient) != (point.power_kw, point.thrust_coefficient):
            raise InputError(
                f"Lines {first.line} and {point.line} give different values at {point.speed_m_s:g} m/s. "
                "Keep one row for each wind speed."
            )
    return list(kept.values())


def _check_shape(points: list[_Point]) -> None:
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
                f"Line {point.line}: power falls from {before.power_kw:g} to {point.power_kw:g} kW. "
                "Correct the value, or remove the thousands separators if there are any."
            )


def _thrust(points: list[_Point], notes: list[str]) -> tuple[float, ...] | None:
    if all(point.thrust_coefficient is None for point in points):
        return None
    gaps = [point for point in points if point.thrust_coefficient is None]
    running = next((point for point in gaps if point.power_kw > 0), None)
    if running:
        notes.append(f"The thrust coefficients were left out, because line {running.line} has none.")
        return None
    if gaps:
        notes.append("The thrust coefficient was taken as zero in rows that have neither it nor any power.")
    return tuple(point.thrust_coefficient or 0.0 for point in points)


def _diameter(table: Table) -> float | None:
    """The diameter from its own column or a line such as "Rotor diameter: 90 m", if all agree."""
    stated: set[tuple[float | None, str | None]] = set()
    if column := _column(table, "diameter"):
        stated |= {(table.number(row, column), column.unit) for row in table.rows}
    for line in table.preamble:
        if match := _DIAMETER_LINE.search(line):
            value = min(readings(match[2]).values(), default=None)
            stated.add((value, unit_of(f"{match[1]} {match[3]}")))
    metres = {value * (_METRES_PER_FOOT if unit == "ft" else 1) for value, unit in stated if value}
    diameter = metres.pop() if len(metres) == 1 else 0
    return diameter if 0.1 <= diameter <= 1000 else None
