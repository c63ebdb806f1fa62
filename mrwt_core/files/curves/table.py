"""A power curve from a table: one column of power or one for each air density, with thrust if it has any."""

import re
from dataclasses import replace

from mrwt_core.errors import InputError
from mrwt_core.files.cells import METRES_PER_FOOT, SPEED_UNITS, is_missing, small_number, unit_of, words
from mrwt_core.files.curves.points import Point, curve, with_thrust
from mrwt_core.files.curves.reading import (
    BETZ_LIMIT,
    POWER_UNITS,
    CurveChoice,
    CurveReading,
    labelled,
    nearest_density,
    pick,
)
from mrwt_core.files.table import Column, Row, Table, read_table
from mrwt_core.wind.climate import STANDARD_AIR_KG_M3

MOST_LINES = 5000
_NORMALISED = {"-": 1.0, "per unit": 1.0, "%": 0.01}
_DENSITY = re.compile(r"(?<![\d.,])(0[.,][7-9]\d*|1[.,][0-4]\d*|1)(?![\d.,])")
# The first pattern that matches a heading's words gives the column its role.
_ROLES = {
    "thrust coefficient": r"\bc ?t\b|thrust co|schubbeiwert",
    "diameter": r"diam|durchmesser",
    "other": r"\bc ?p\b|co ?eff|beiwert|thrust|rpm|(rotor|tip|generator) speed|pitch|sound|noise|\bstd\b",
    "power": r"power|leistung|puissance|potencia|output|^p\b",
    "wind speed": r"wind|speed|veloci|vitesse|^(ws|v|u|v ?hub)\b",
}
_DIAMETER_LINE = re.compile(r"(?:diameter|durchmesser)([^\d]{0,20})(\d+(?:[.,]\d+)?)\W*(\w*)", re.IGNORECASE)


def read(text: str, name: str, choice: CurveChoice) -> CurveReading:
    if text.count("\n") > MOST_LINES:
        raise InputError(
            f"The file is longer than the {MOST_LINES:,} lines allowed for a power curve. "
            "Give a table with one row for each wind speed, not a time series."
        )
    text, thrust_text = _two_tables(text)
    table, notes = _headed(read_table(text)), list[str]()
    speed, powers = _speed_and_powers(table)
    options, densities = labelled([each.heading or each.label for each in powers]), _densities(powers)
    chosen = pick(options, choice.name if len(powers) > 1 else None, densities, choice.air_density_kg_m3)
    density = densities[chosen] if densities else _stated_density(table, powers[0])
    to_m_s = _factor(speed, speed.unit, "Wind speed", SPEED_UNITS, notes)
    points = _points(table, speed, powers[chosen], _thrust_column(table, density), notes)
    to_kw = _to_kw(table, powers[chosen], max((each.power_kw for each in points), default=0), choice, notes)
    if thrust_text:
        points = _with_second_table(points, _headed(read_table(thrust_text)), density)
    if table.footer:
        notes.append(f"The text from line {table.footer[0].line} on, below the table, was left out.")
    if diameter := _diameter(table):
        notes.append(f"The rotor diameter was read as {diameter:g} m.")
    return curve(
        name,
        (each._replace(speed_m_s=each.speed_m_s * to_m_s, power_kw=each.power_kw * to_kw) for each in points),
        notes,
        diameter_m=diameter,
        **({"air_density_kg_m3": density} if density else {}),
        **({"options": tuple(options), "chosen": options[chosen]} if len(options) > 1 else {}),
    )


def _two_tables(text: str) -> tuple[str, str]:
    """A maker's sheet often has thrust in a second table. Both keep their line numbers."""
    lines, rows = text.split("\n"), 0
    for index, line in enumerate(lines):
        rows += bool(re.match(r"\W*\d", line))
        starts_one = re.search(_ROLES["thrust coefficient"], words(line)) and not re.search(
            _ROLES["power"], words(line)
        )
        if rows >= 3 and starts_one and sum(bool(re.match(r"\W*\d", each)) for each in lines[index + 1 :]) >= 3:
            return "\n".join(lines[:index]), "\n" * index + "\n".join(lines[index:])
    return text, ""


def _headed(table: Table) -> Table:
    """Densities with no heading over the speeds beside them look like a row of data."""
    first, *values = table.columns
    cells = [table.rows[0].cell(each.index) for each in values]
    if table.rows[0].cell(first.index) or len(values) < 2 or not all(map(_DENSITY.fullmatch, cells)):
        return table
    above = " ".join(each.heading for each in values)
    columns = (first, *(Column(each.index, cell, None, cell) for each, cell in zip(values, cells, strict=True)))
    return replace(table, all_columns=columns, rows=table.rows[1:], preamble=(*table.preamble, above))


def _role(column: Column) -> str | None:
    heading = words(column.heading)
    named = next((role for role, pattern in _ROLES.items() if re.search(pattern, heading)), None)
    if named in (None, "power", "wind speed"):
        if column.unit in POWER_UNITS:
            return "power"
        if column.unit in SPEED_UNITS:
            return "wind speed"
    return named


def _columns(table: Table, role: str | None) -> list[Column]:
    return [column for column in table.columns if _role(column) == role]


def _column(table: Table, role: str) -> Column | None:
    if len(found := _columns(table, role)) > 1:
        raise InputError(f"Both {found[0].label} and {found[1].label} could hold the {role}. Keep only the one to use.")
    return found[0] if found else None


def _densities(columns: list[Column]) -> list[float]:
    """One for each column, if there are several and every heading has one."""
    found = [_DENSITY.search(each.heading) for each in columns]
    return [small_number(each[1]) or 0 for each in found if each] if len(found) > 1 and all(found) else []


def _stated_density(table: Table, power: Column) -> float | None:
    lines = [line for line in (power.heading, *table.preamble) if re.search(r"densit|dichte|kg/m|rho|ρ", line.lower())]
    found = {small_number(each) for line in lines for each in _DENSITY.findall(line) if each != "1"}
    return found.pop() if len(found) == 1 else None


def _speed_and_powers(table: Table) -> tuple[Column, list[Column]]:
    speed, powers, unnamed = _column(table, "wind speed"), _columns(table, "power"), _columns(table, None)
    if not speed and unnamed and (len(unnamed) == 2 - bool(powers) or _densities(unnamed[1:])):
        speed = unnamed.pop(0)
    if speed and (
        _densities(powers + unnamed) or (not powers and (len(unnamed) == 1 or all(c.heading for c in unnamed)))
    ):
        powers = powers + unnamed
    if speed is None or not powers:
        raise InputError(
            f"It is not clear which column holds the {'power' if speed else 'wind speed'}. Give one row for "
            'each wind speed, under the headings "Wind speed (m/s)" and "Power (kW)".'
        )
    return speed, powers


def _nearest(columns: list[Column], density: float | None) -> Column | None:
    if densities := _densities(columns):
        return columns[nearest_density(densities, density or STANDARD_AIR_KG_M3)]
    return columns[0] if len(columns) == 1 else None


def _thrust_column(table: Table, density: float | None) -> Column | None:
    return _nearest(_columns(table, "thrust coefficient"), density)


def _with_second_table(points: list[Point], table: Table, density: float | None) -> list[Point]:
    speed, *others = table.columns
    if not (column := _thrust_column(table, density) or _nearest(others, density)):
        raise InputError(f"Line {table.rows[0].line}: it is not clear which column holds the thrust coefficient.")
    pairs = [(small_number(row.cell(speed.index)), small_number(row.cell(column.index))) for row in table.rows]
    known = [(v, ct) for v, ct in pairs if v is not None and ct is not None]
    return with_thrust(points, [v for v, _ in known], [ct for _, ct in known])


def _factor(column: Column, unit: str | None, quantity: str, units: dict[str, float], notes: list[str]) -> float:
    """To the first of `units`, which is assumed where none is stated."""
    usual, *others = units
    if unit is None:
        notes.append(
            f"{quantity} was read from {column.label}, which states no unit, so {usual} was assumed. "
            f"For another unit, put it in the heading: {', '.join(others)}."
        )
        return 1.0
    if unit not in units:
        raise InputError(
            f'{quantity} in {column.label} has the unit "{unit}". '
            f"Convert it to one of {', '.join(units)}, and put that unit in the heading."
        )
    notes.append(f"{quantity} was read in {unit} from {column.label}.")
    return units[unit]


def _to_kw(table: Table, column: Column, peak: float, choice: CurveChoice, notes: list[str]) -> float:
    """A table by density states its unit once, in another heading or above the table."""
    lines = (*table.preamble, *(each.heading for each in table.all_columns))
    around = {unit_of(line) for line in lines if re.search(_ROLES["power"], words(line))} & POWER_UNITS.keys()
    unit = choice.unit or column.unit or (around.pop() if len(around) == 1 and _role(column) is None else None)
    if unit is None and 0 < peak < BETZ_LIMIT and _role(column) is None:
        raise InputError(f"The values in {column.label} may be power coefficients. If they are power, give the unit.")
    if unit not in _NORMALISED:
        return _factor(column, unit, "Power", POWER_UNITS, notes)
    if choice.rated_power_kw is None:
        raise InputError(
            f"The power in {column.label} is a share of the rating, which is missing. Give the rating in kW."
        )
    notes.append(f"Power was read as a share of {choice.rated_power_kw:g} kW from {column.label}.")
    return _NORMALISED[unit] * choice.rated_power_kw


def _points(table: Table, speeds: Column, powers: Column, thrusts: Column | None, notes: list[str]) -> list[Point]:
    """In the file's units."""
    points, skipped = [], []

    def never_thousands(row: Row, column: Column) -> float | None:
        found = None if is_missing(row.cell(column.index)) else small_number(row.cell(column.index))
        return table.number(row, column) if found is None else found

    for row in table.rows:
        speed, power = never_thousands(row, speeds), table.number(row, powers)
        if speed is None or power is None:
            skipped.append(str(row.line))
        else:
            points.append(Point(speed, power, never_thousands(row, thrusts) if thrusts else None, f"Line {row.line}"))
    if skipped:
        lines = ", ".join(skipped[:8]) + (" and more" if len(skipped) > 8 else "")
        notes.append(f"Rows with no wind speed or no power were left out: line {lines}.")
    return points


def _diameter(table: Table) -> float | None:
    """The diameter from its own column or a line such as "Rotor diameter: 90 m", if all agree."""
    stated: set[tuple[float | None, str | None]] = set()
    if column := _column(table, "diameter"):
        stated |= {(table.number(row, column), column.unit) for row in table.rows}
    for line in table.preamble:
        if match := _DIAMETER_LINE.search(line):
            value = small_number(match[2])
            stated.add((value, unit_of(f"{match[1]} {match[3]}")))
    metres = {value * (METRES_PER_FOOT if unit == "ft" else 1) for value, unit in stated if value}
    diameter = metres.pop() if len(metres) == 1 else 0
    return diameter if 0.1 <= diameter <= 1000 else None
