"""Which columns of a record hold mean wind speed, at what height and in what unit."""

import re
from dataclasses import dataclass, replace

from mrwt_core.errors import InputError
from mrwt_core.files.cells import METRES_PER_FOOT, SPEED_UNITS, small_number, unit_of, words
from mrwt_core.files.table import Column, Table
from mrwt_core.files.wind.reading import USUAL_HEIGHT_M, WindChoice

# Searched in lower case and inside words, since loggers write "Spd80mNStd".
_SPEED = r"spd|speed|anem|veloc|vitesse|geschw|hastighe|(?<![a-z])(ws|wv|ff|v)(?![a-z])|^wind[\W_\d]*(m|ft)?$"
_SPREAD = r"standard.?dev\w*|st\.?d\.?ev|std|sigma|sd(?![a-z])"
_INTENSITY = r"(?<![a-z])ti(?![a-z])|\dm[a-z]{0,2}ti$|turbulence.?intensity"
_NOT_MEAN = (
    rf"{_SPREAD}|{_INTENSITY}|max|(?<!\d)(?<!\d[ _-])min|gust|gst|dir|vert|peak|flag|qual|avail|count|cnr|rotor|"
    r"generator|friction|current|volt|batt|^w[\d_]"
)
_FILLER = r"average|avg|mean|wind|speed|spd|ws|[\W_]"
_HEIGHT = re.compile(r"(\d+(?:[.,]\d+)?) ?(m(?!/s|ph|ps|in|ean|ax)|ft(?!/)|feet)")
_BARE_HEIGHT = re.compile(r"(?<![\d.])(?<!ch)([1-4]\d\d|[1-9]\d)(?![\d.]|\W?min)")
_COMPONENT = re.compile(r"(?<![a-z])u(?=wnd|grd|[\W_\d]|$)|eastward")


@dataclass(frozen=True)
class Sensor:
    """`north` is the other component, where `column` is u. `spread` holds its standard deviation or intensity."""

    name: str
    column: Column
    height_m: float | None
    unit: str | None
    north: Column | None = None
    spread: Column | None = None

    @property
    def spread_is_intensity(self) -> bool:
        return bool(self.spread and re.search(_INTENSITY, self.spread.name.lower()))


def height_in(text: str) -> float | None:
    if found := _HEIGHT.search(text.lower()):
        return (small_number(found[1]) or 0) * (1 if found[2] == "m" else METRES_PER_FOOT) or None
    found = _BARE_HEIGHT.search(text.lower())
    return float(found[1]) if found else None


def speed_units_in(text: str) -> set[str]:
    """Every unit of speed that is spelled out, whatever stands before it."""
    found = re.findall(r"\b(m/s(?:ec)?|mph|km/h|kmh|kph|knots|kts|ft/s|miles per hour)\b", text.lower())
    return {unit for unit in map(unit_of, found) if unit}


def _sensor(column: Column, table: Table) -> Sensor:
    def stem(each: Column) -> str:
        return re.sub(rf"{_SPREAD}|{_INTENSITY}|[(\[].*|{_FILLER}", "", each.name.lower())

    spreads = (each for each in table.all_columns if re.search(f"{_SPREAD}|{_INTENSITY}", each.heading.lower()))
    spread = next((each for each in spreads if stem(each) == stem(column)), None)
    unit = column.unit if column.unit in SPEED_UNITS else min(speed_units_in(column.heading), default=None)
    return Sensor(column.name or column.label, column, height_in(column.name), unit, spread=spread)


def sensors(table: Table) -> list[Sensor]:
    by_name = {column.name.lower(): column for column in table.all_columns}
    pairs = []
    for name, column in by_name.items():
        other = _COMPONENT.sub(lambda found: "v" if found[0] == "u" else "northward", name)
        if other != name and other in by_name and not re.search(_NOT_MEAN, name):
            north = by_name[other]
            pairs.append(replace(_sensor(column, table), name=f"{column.name}, {north.name}", north=north, spread=None))
    paired = {each for pair in pairs for each in (pair.column, pair.north)}
    return [
        _sensor(column, table)
        for column in table.all_columns
        if column not in paired
        and (column.unit in SPEED_UNITS or re.search(_SPEED, column.name.lower()))
        and not re.search(_NOT_MEAN, column.heading.lower())
    ] + pairs


def choose(found: list[Sensor], others: list[Column], table: Table, choice: WindChoice) -> Sensor:
    """`others` are the columns of numbers that are not time: any may be named, and a lone one is taken."""
    rest = [_sensor(column, table) for column in others]
    if choice.column is not None:
        wanted = words(choice.column)
        for each in (*found, *rest):
            if wanted in (words(each.name), words(each.column.heading), words(re.sub(r"[(\[].*", "", each.name))):
                return replace(each, height_m=choice.height_m or each.height_m)
        raise InputError(f'No column is named "{choice.column[:60]}". Choose from: {_names(found or rest)}.')
    if not found and (len(rest) != 1 or re.search(f"{_NOT_MEAN}|power|electric|temp", rest[0].name.lower())):
        raise InputError(f"No column is headed as a mean wind speed. Choose one by name from: {_names(rest)}.")
    found = [each for each in found if each.column in table.columns] or found or rest
    target_m = choice.height_m or USUAL_HEIGHT_M
    nearest = min(found, key=lambda each: (abs((each.height_m or 1e9) - target_m), each.name.lower()))
    if choice.height_m is None or (nearest.height_m and abs(nearest.height_m - target_m) <= 0.5):
        return nearest
    if nearest.height_m:
        heights = ", ".join(f"{each:g}" for each in sorted({each.height_m for each in found if each.height_m}))
        raise InputError(
            f"No column is at {target_m:g} m; the file has {heights} m. To correct a height, name the column too."
        )
    return replace(nearest, height_m=target_m)


def _names(found: list[Sensor]) -> str:
    return "; ".join(each.name[:60] for each in found[:20]) + " and more" * (len(found) > 20) or "none in this file"
