"""What one cell of a table holds: a number in either spelling, a missing marker or a unit."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

SPEED_UNITS = {"m/s": 1.0, "km/h": 1 / 3.6, "mph": 0.44704, "knots": 1852 / 3600, "ft/s": 0.3048}
METRES_PER_FOOT = 0.3048

MISSING = frozenset(
    ("", "-", "--", "---", "–", "—", "?", ".", "na", "n/a", "n.a.", "#n/a", "nan", "null", "none", "\\n")
)
_SENTINEL = re.compile(r"-9{3,}([.,][09]+)?")


def _number_pattern(decimal: str, grouping: str) -> re.Pattern[str]:
    whole = rf"[1-9]\d{{0,2}}(?:[{grouping} '’]\d{{3}})+|\d+"
    return re.compile(rf"[+-]?(?:(?:{whole})(?:[{decimal}]\d+|\.)?|[{decimal}]\d+)(?:[eE][+-]?\d{{1,2}})?")


_NUMBER_BY_MARK = {".": _number_pattern(".", ","), ",": _number_pattern(",", ".")}
_LONGEST_NUMBER = 60
_STAMP = re.compile(
    r"(\d{1,4}[-/. ]+(\d\d?|[^\W\d]{3,9})[-/. ]+\d{1,4}|[^\W\d]{3,9}\.? \d\d?,? \d{4}|\d\d?:\d\d|\d{8}[ T]\d\d).{0,30}"
)

# Spellings as `words` leaves them. Units that no reader converts are listed so that they can be refused.
_UNIT_SPELLINGS = {
    "m/s": r"m (per )?s(ec)?( 1)?|ms( 1)?|mps|met(er|re)s? (per )?second",
    "km/h": r"km (per )?hr?|kmh|kph|kmph",
    "mph": r"mph|miles per hour|mi h",
    "knots": r"knots?|kts?",
    "ft/s": r"ft s|fps",
    "kW": r"k we?|kwe?|kilowatts?",
    "MW": r"mwe?|megawatts?",
    "GW": r"gw",
    "W": r"w|watts?",
    "hp": r"hp",
    "kWh": r"k ?wh",
    "MWh": r"mwh",
    "per unit": r"p ?u|normali[sz]ed",
    "%": r"%|percent",
    "ft": r"ft|feet",
    "m": r"m|met(er|re)s?",
}
# A unit that follows a number belongs to it, as in "Power of the 2 MW turbine".
_UNITS = {unit: re.compile(rf"(?<!\S)(?<!\d )({names})(?!\S)") for unit, names in _UNIT_SPELLINGS.items()}
_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")


def is_missing(cell: str) -> bool:
    """Whether the cell is empty or holds a marker such as N/A or -999."""
    return cell.lower() in MISSING or _SENTINEL.fullmatch(cell) is not None


@lru_cache(maxsize=4096)
def readings(cell: str) -> dict[str, float]:
    """The cell's value under each decimal mark that fits: none for text, two that differ for "1,375"."""
    if len(cell) > _LONGEST_NUMBER:
        return {}
    cell = unicodedata.normalize("NFKC", cell)
    return {
        mark: float(re.sub(rf"[^\d{mark}eE+-]", "", cell).replace(",", "."))
        for mark, pattern in _NUMBER_BY_MARK.items()
        if pattern.fullmatch(cell)
    }


def is_stamp(cell: str) -> bool:
    """Whether the cell starts as a date or a time of day does."""
    return _STAMP.fullmatch(cell) is not None and not readings(cell)


def small_number(cell: str) -> float | None:
    """The value of a cell that cannot run to thousands, such as a density or a speed: "1,225" is 1.225."""
    return min(readings(cell.strip()).values(), key=abs, default=None)


def decimal_mark(cells: Iterable[str]) -> str | None:
    """The decimal mark that the cells show beyond doubt, or None if they show neither or both."""
    marks = {mark for found in map(readings, cells) if len(found) == 1 for mark in found}
    return marks.pop() if len(marks) == 1 else None


def words(heading: str) -> str:
    """Lower-case words with single spaces, so that "WindSpeed" and "wind_speed" compare equal."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", heading)
    return " ".join(re.findall(r"[^\W_]+|%", spaced.lower()))


def unit_of(heading: str) -> str | None:
    """The unit that a heading states, looked for in brackets first. "-" is dimensionless."""
    bracketed = [part.strip() for part in _BRACKETED.findall(heading)]
    for part in (*bracketed, heading):
        plain = words(part)
        for unit, pattern in _UNITS.items():
            if pattern.search(plain):
                return unit
    ending = re.search(r"\d (w|kw|mw|m s|mph|km h|kmh|kph|knots|kts)$", words(heading))
    if ending and "_" in heading:  # "power_1225_kw"
        return unit_of(ending[1])
    return "-" if "-" in bracketed else None
