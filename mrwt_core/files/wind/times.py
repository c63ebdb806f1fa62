"""The time of each row, in seconds, however it is written.

A record has few different dates and times of day, so each is parsed once.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date

import numpy as np
import pandas as pd
import pyarrow as pa
from pyarrow import compute

from mrwt_core.arrays import Floats
from mrwt_core.files.cells import is_stamp, small_number, words
from mrwt_core.files.long_table import LongTable
from mrwt_core.files.table import Column, Table

DAY_S = 86_400
_FIELDS = ("year|yy|yyyy|yr", "month|mo|mm|mon", "day|dy|dd", "hour|hr|hh", "minute|min|mm|mn")
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_CLOCK = re.compile(r"(\d\d?):?(\d\d)(?::?(\d\d(?:[.,]\d+)?))?\s*([ap]m)?\s*(?:z|utc|gmt|([+-])(\d\d):?(\d\d)?)?", re.I)
_SPREADSHEET_DAYS_TO_1970 = 25_569


@dataclass(frozen=True)
class Clock:
    """`stamps` are a column of dates and times, or one of each. `fields` are year, month, day, hour and minute."""

    stamps: tuple[Column, ...] = ()
    fields: tuple[Column, ...] = ()


def find_clock(table: Table) -> Clock:
    def mostly(column: Column, test: Callable[[str], object]) -> bool:
        return 2 * sum(bool(test(row.cell(column.index))) for row in table.rows[:20]) > len(table.rows[:20])

    stamped = [column for column in table.all_columns if mostly(column, is_stamp)]
    clocks = [column for column in stamped if mostly(column, lambda cell: ":" in cell and _CLOCK.fullmatch(cell))]
    if dates := [column for column in stamped if column not in clocks]:
        return Clock((dates[0], *([] if mostly(dates[0], lambda cell: ":" in cell) else clocks[:1])))
    fields: list[Column] = []
    for pattern in _FIELDS:
        free = (column for column in table.all_columns if column not in fields)
        if not (found := next((column for column in free if re.fullmatch(pattern, words(column.name))), None)):
            break
        fields.append(found)
    if len(fields) >= 3:
        return Clock(fields=tuple(fields))
    return Clock(fields=tuple(each for each in table.columns if re.search("time|date|datum", each.name.lower()))[:1])


def seconds(clock: Clock, rows: LongTable, day_first: bool | None, notes: list[str]) -> Floats | None:
    """Since 1970, NaN where a row has no time. None if the record has none."""
    if clock.stamps:
        found = _from_stamps([rows.frame[column.index] for column in clock.stamps], day_first, notes)
    elif len(clock.fields) > 1:
        found = _from_fields(*(rows.numbers(column, []) for column in clock.fields))
    elif clock.fields:
        found = _from_number(pd.to_numeric(rows.frame[clock.fields[0].index], errors="coerce").to_numpy(float))
    else:
        return None
    found[~((found > -4e9) & (found < 8e9))] = np.nan
    return found if np.isfinite(found).sum() > max(len(found) / 3, 1) else None


def _from_fields(year: Floats, month: Floats, day: Floats, *clock: Floats) -> Floats:
    packed = 10_000 * np.where(year < 100, year + np.where(year < 70, 2000, 1900), year) + 100 * month + day
    dates, index = np.unique(packed, return_inverse=True)
    midnight = np.array([_midnight(f"{each:.0f}", False) for each in dates], float)[index]
    return midnight + sum(each * unit for each, unit in zip(clock, (3600, 60), strict=False))


def _from_number(values: Floats) -> Floats:
    """A spreadsheet's day number, Unix time, or digits run together as in 201601091530."""
    middle = float(np.median(values[np.isfinite(values)])) if np.isfinite(values).any() else 0.0
    if 2e4 < middle < 8e4:
        return np.round((values - _SPREADSHEET_DAYS_TO_1970) * DAY_S)
    digits = len(f"{middle:.0f}")
    if digits in (8, 10, 12, 14) and 1900 < middle / 10 ** (digits - 4) < 2100:
        year, *rest = (values // 10**power for power in range(digits - 4, -1, -2))
        return _from_fields(year, *(each % 100 for each in rest))
    return values / 1000 ** (digits > 11) if 3e8 < middle < 4e12 else np.full_like(values, np.nan)


def _is_ascii(cells: pa.Array) -> bool:
    return bool(compute.all(compute.string_is_ascii(cells)).as_py())


def _each_once(cells: pa.Array) -> tuple[list[str], np.ndarray]:
    coded = compute.dictionary_encode(cells)
    return coded.dictionary.to_pylist(), coded.indices.to_numpy()


def _from_stamps(columns: list[pd.Series], day_first: bool | None, notes: list[str]) -> Floats:
    dates, *others = (pa.chunked_array(pa.array(each.fillna(""))).combine_chunks() for each in columns)
    if others:
        times = others[0]
    else:
        # The common shapes split at a fixed place, many times quicker than by a pattern.
        for mark in " T":
            if compute.all(compute.equal(compute.find_substring(dates, mark), 10)).as_py() and _is_ascii(dates):
                raw = dates.cast(pa.large_binary())
                dates, times = (compute.binary_slice(raw, *at).cast(pa.large_string()) for at in ((0, 10), (11, 99)))
                break
        else:
            parts = compute.extract_regex(dates, r"(?s)^(?P<date>.*?)(?:[ Tt_](?P<time>\d\d?:.*|\d{6}Z?))?$")
            dates, times = parts.field(0), parts.field(1)
    (dates, date_of), (times, time_of) = _each_once(dates), _each_once(times)
    return _midnights(dates, day_first, notes)[date_of] + np.array([*map(_time_of_day, times)])[time_of]


def _midnights(dates: list[str], day_first: bool | None, notes: list[str]) -> Floats:
    """Of the two orders, the one that reads more dates; then the one that packs them closer."""
    orders = {first: np.array([_midnight(each, first) for each in dates], float) for first in (True, False)}

    def badness(first: bool) -> tuple[int, float]:
        known = orders[first][np.isfinite(orders[first])]
        return -len(known), float(np.ptp(known)) if len(known) else 0.0

    chosen = min(orders, key=badness) if day_first is None else day_first
    if not np.array_equal(orders[True], orders[False], equal_nan=True):
        notes.append(f"Dates were read with the {'day' if chosen else 'month'} first.")
    return orders[chosen]


def _midnight(text: str, day_first: bool) -> float:
    numbers = re.findall(r"\d+", text[:40])
    named = len(numbers) == 2 and next((i for i, month in enumerate(_MONTHS, 1) if month in text.lower()), None)
    if len(numbers) == 1 and len(numbers[0]) == 8:
        numbers = [numbers[0][:4], numbers[0][4:6], numbers[0][6:]]
    elif named:
        numbers, day_first = [numbers[0], str(named), numbers[1]], True
    if len(numbers) != 3:
        return np.nan
    a, b, c = map(int, numbers)
    year, month, day = (a, b, c) if len(numbers[0]) == 4 else (c, b, a) if day_first else (c, a, b)
    try:
        found = date(year if year >= 100 else year + (2000 if year < 70 else 1900), month, day)
        return (found - date(1970, 1, 1)).days * DAY_S
    except (ValueError, OverflowError):
        return np.nan


def _time_of_day(text: str) -> float:
    if not (found := _CLOCK.fullmatch(text.strip(" \"'"))):
        return np.nan if text.strip() else 0.0
    hour, minute, second, half, sign, zone_h, zone_min = found.groups("")
    hours = int(hour) % 12 + 12 * (half.lower() == "pm") if half else int(hour)
    zone_s = int(f"{sign}1") * (3600 * int(zone_h or 0) + 60 * int(zone_min or 0))
    return 3600 * hours + 60 * int(minute) + (small_number(second) or 0) - zone_s
