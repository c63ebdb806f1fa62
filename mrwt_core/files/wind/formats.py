"""What some formats say outside the headings: heights and units in a preamble, or in rows of their own."""

import re
from dataclasses import dataclass, replace

from mrwt_core.errors import InputError
from mrwt_core.files.cells import METRES_PER_FOOT, SPEED_UNITS, small_number, unit_of
from mrwt_core.files.table import Table
from mrwt_core.files.wind.columns import Sensor, height_in, sensors, speed_units_in

_SIGNS = {
    "Campbell TOA5": r"\btoa5\b",
    "Windographer": r"windographer",
    "NRG": r"\bnrg\b|symphonie|\[channel\d",
    "WIND Toolkit": r"site ?id\b.*timezone",
    "Open-Meteo": r"utc_offset_seconds",
    "NDBC": r"\bwdir\b.*\bwspd\b",
}
_CHANNEL = re.compile(r"^\W*channel[\s#:,;]*(\d+)", re.IGNORECASE | re.MULTILINE)


@dataclass(frozen=True)
class Layout:
    format: str
    sensors: list[Sensor]
    first_line: int
    step_s: float | None = None


def layout(table: Table) -> Layout:
    if _is_srw(table):
        return _srw(table)
    preamble = "\n".join(table.preamble)
    top = f"{preamble}\n{' '.join(column.name for column in table.all_columns)}"
    name = next((name for name, sign in _SIGNS.items() if re.search(sign, top, re.IGNORECASE)), "Table")
    found = _with_channels(table, preamble) if _CHANNEL.search(preamble) else sensors(table)
    stated = re.search(r'(?:measurement |sensor |anemometer |hub |^\W*|")height\b([^\n]{0,30})', preamble, re.I | re.M)
    if stated and len(found) == 1 and found[0].height_m is None:
        found = [replace(found[0], height_m=_height(stated[1], _is_imperial(preamble)))]
    return Layout(name, found, table.rows[0].line)


def preamble_unit(table: Table) -> str | None:
    """The unit of speed that the lines above the table name."""
    preamble = "\n".join(table.preamble)
    units = speed_units_in(preamble)
    if len(units) > 1 or (not units and _is_imperial(preamble)):
        named = " and ".join(sorted(units)) or "English units"
        raise InputError(f"The lines above the table name {named}. Choose the unit: {', '.join(SPEED_UNITS)}.")
    return min(units, default=None)


def _is_imperial(preamble: str) -> bool:
    return bool(re.search(r"units\W+(english|imperial)", preamble, re.IGNORECASE))


def _height(text: str, imperial: bool) -> float | None:
    if not (found := re.search(r"\d+(?:[.,]\d+)?", text)):
        return None
    unit = unit_of(text.replace(found[0], " "))
    return (small_number(found[0]) or 0) * (
        METRES_PER_FOOT if unit == "ft" or (imperial and unit != "m") else 1
    ) or None


def _is_srw(table: Table) -> bool:
    """SAM's file has no time, and a row of heights under the names and units."""
    names = [column.name.lower() for column in table.all_columns]
    heights = [small_number(cell) for cell in table.rows[0].cells]
    return (
        "speed" in names
        and all(name.startswith(("temp", "pres", "speed", "dir")) for name in names)
        and len(table.rows) > 1
        and all(height is not None and 0 <= height <= 1000 for height in heights)
        and any(column.heading != column.name for column in table.all_columns)
        and len(table.preamble) > 0
    )


def _srw(table: Table) -> Layout:
    found = []
    for each in sensors(table):
        height_m = small_number(table.rows[0].cell(each.column.index)) or None
        found.append(replace(each, name=f"{each.name} at {height_m or 0:g} m", height_m=height_m))
    return Layout("SAM .srw", found, table.rows[1].line, step_s=3600.0)


def _with_channels(table: Table, preamble: str) -> list[Sensor]:
    """NRG loggers describe each channel in a block. Older ones give its unit and height nowhere else."""
    _, *parts = _CHANNEL.split(preamble)
    anemometers = {}
    for number, block in zip(parts[::2], parts[1::2], strict=True):
        stated, height = (re.search(rf"^\W*{key}\b(.*)", block, re.I | re.M) for key in ("units", "height"))
        if stated and (units := speed_units_in(stated[1])):
            anemometers[int(number)] = (height and _height(height[1], _is_imperial(preamble)), min(units))

    def channel(name: str) -> int | None:
        found = re.match(r"ch(\d{1,3})", name, re.IGNORECASE)
        return int(found[1]) if found else min(anemometers) if len(anemometers) == 1 else None

    headed = tuple(
        replace(column, unit=anemometers[number][1])
        if column.name[:2].lower() == "ch" and not column.unit and (number := channel(column.name)) in anemometers
        else column
        for column in table.all_columns
    )
    found = []
    for each in sensors(replace(table, all_columns=headed)):
        height_m, unit = anemometers.get(channel(each.name) or -1, (None, None))
        own_m = height_in(re.sub(r"(?i)^ch\d+", "", each.name))
        found.append(replace(each, height_m=own_m or height_m or None, unit=each.unit or unit))
    return found
