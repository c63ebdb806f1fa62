"""Curves that do not run down columns: SAM's library, oedb's and other wide tables, and .pow."""

import re
from collections import defaultdict
from dataclasses import replace
from itertools import zip_longest

from mrwt_core.errors import InputError
from mrwt_core.files.cells import is_missing, readings, small_number, words
from mrwt_core.files.curves import table
from mrwt_core.files.curves.points import Point, curve, listed, number
from mrwt_core.files.curves.reading import BETZ_LIMIT, POWER_UNITS, CurveChoice, CurveReading, labelled, pick, wind_kw
from mrwt_core.files.table import LONGEST_LINE, Row, split

_POW_POINTS = 30


def _rows_from(text: str, header: str) -> list[Row]:
    """From the first line that matches, split as that line is."""
    lines = text.split("\n")
    start = next((i for i, line in enumerate(lines[:50]) if re.search(header, line[:200], re.IGNORECASE)), None)
    if start is None or len(lines) > table.MOST_LINES or max(map(len, lines)) > LONGEST_LINE:
        return []
    separator = next((each for each in "\t;|," if lines[start].count(each) > 3), ",")
    rows = (Row(number, split(line, separator)) for number, line in enumerate(lines[start:], start + 1))
    return [row for row in rows if row.cells]


def read_sam(text: str, _name: str, choice: CurveChoice) -> CurveReading | None:
    """One turbine a row, with its two arrays joined by "|"."""
    header, *rows = _rows_from(text, r"wind.speed.array") or [Row(0, ())]
    keys = [words(cell) for cell in header.cells]
    if not {"name", "wind speed array", "power curve array"} <= set(keys):
        return None
    at, turbines = keys.index("name"), []
    for row in rows:
        if arrays := [i for i, cell in enumerate(row.cells) if cell.count("|") > 1]:
            # A comma in a name shifts the cells after it.
            end = at + 1 + max(arrays[0] - next(i for i, key in enumerate(keys) if "array" in key), 0)
            cells = (*row.cells[:at], ",".join(row.cells[at:end]), *row.cells[end:])
            turbines.append((row.line, defaultdict(str, zip(keys, cells, strict=False))))
    if not turbines:
        raise InputError('The library has no turbine. Each needs a row with speeds and powers joined by "|".')
    options = labelled([each["name"] for _, each in turbines])
    line, turbine = turbines[chosen := pick(options, choice.name)]
    speeds, power = (
        [number(each, f"Line {line}: each value of the {key}") for each in turbine[key].split("|")]
        for key in ("wind speed array", "power curve array")
    )
    return curve(
        turbine["name"],
        listed(speeds, power),
        format="SAM library",
        rated_power_kw=small_number(turbine["kw rating"]) or None,
        diameter_m=small_number(turbine["rotor diameter"]) or None,
        options=tuple(options),
        chosen=options[chosen],
    )


def read_wide(text: str, name: str, choice: CurveChoice) -> CurveReading | None:
    """Wind speeds along the first row. Under it, oedb has a turbine a row, and a maker's sheet a quantity a row."""
    header, *rows = _rows_from(text, r"^\W*(turbine.type|wind|speed|v\b)[^\n]*?[\t;,|]\W*\d") or [Row(0, ())]
    speeds = [small_number(cell) for cell in header.cells[1:]]
    known = [each for each in speeds if each is not None]
    if len(known) < 4 or len(known) < len(speeds) or max(known) < 5 or not rows:
        return None
    if words(header.cell(0)) != "turbine type":
        columns = zip_longest(*(row.cells for row in (header, *rows)), fillvalue="")
        return table.read("\n".join(map("\t".join, columns)), name, choice)
    rows = [row for row in rows if row.cells != header.cells and any(map(readings, row.cells[1:]))]
    if not rows:
        raise InputError("The library has a row of wind speeds, but no turbine under it.")
    options = labelled([row.cell(0) for row in rows])
    row = rows[chosen := pick(options, choice.name)]
    found = _oedb(row, known, choice)
    return replace(found, options=tuple(options), chosen=options[chosen])


def _oedb(row: Row, speeds: list[float], choice: CurveChoice) -> CurveReading:
    """In W, or Cp. All turbines share the speeds, so an empty cell is no point rather than no power."""
    cells = [(speed, cell) for speed, cell in zip(speeds, row.cells[1:], strict=False) if not is_missing(cell)]
    values = [number(cell, f"Line {row.line}: the value at {speed:g} m/s") for speed, cell in cells]
    if max(values, default=0) > 2 * BETZ_LIMIT:
        watts = [max(readings(cell).values(), key=abs) for _, cell in cells]  # Here "1,375" is never under 2 W.
        power = [each * POWER_UNITS[choice.unit or "W"] for each in (values if choice.unit else watts)]
    elif choice.diameter_m:
        power = [cp * wind_kw(choice.diameter_m, speed) for (speed, _), cp in zip(cells, values, strict=True)]
    else:
        raise InputError("These are power coefficients, which need the rotor diameter. Give the diameter.")
    points = (Point(speed, kw, None, f"Line {row.line}") for (speed, _), kw in zip(cells, power, strict=True))
    return curve(row.cell(0), points, format="oedb library")


def read_pow(text: str, _name: str, _choice: CurveChoice) -> CurveReading | None:
    """WindPower's file, a value a line: name, diameter, one unused, cut-out, cut-in, then kW at 1 to 30 m/s."""
    lines = [cell for line in text.split("\n")[:200] if (cell := line.strip(" \t,;").strip('"').strip())]
    values = [small_number(each) for each in lines]
    start = next((i for i, value in enumerate(values[:5]) if value is not None), 0)
    # Lines such as "3,120" under a header are rows of a table.
    if not start or all("," in each for each in lines[start : start + 10]):
        return None
    if None in values[start : start + 10] or len(values) < start + 10:
        return None
    diameter_m, _, cut_out, cut_in, *power = (
        number(each, f"Value {i} of the .pow file") for i, each in enumerate(lines[start : start + 4 + _POW_POINTS], 2)
    )
    if len(power) < _POW_POINTS or not 0 <= cut_in < cut_out:
        raise InputError(
            "This is not WindPower's .pow layout: a name, diameter, 0, cut-out, cut-in and 30 powers, a line each. "
            "Give a table of wind speed and power."
        )
    points = listed([float(speed) for speed in range(1, _POW_POINTS + 1)], power)
    return curve(lines[start - 1], points, format=".pow", diameter_m=diameter_m, cut_in_m_s=cut_in, cut_out_m_s=cut_out)
