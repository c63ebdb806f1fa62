"""A time series of wind speed, from any logger, model or buoy."""

from dataclasses import dataclass, replace

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.errors import InputError
from mrwt_core.files.cells import SPEED_UNITS
from mrwt_core.files.long_table import LongTable, Source, read_rest, top_of
from mrwt_core.files.wind import formats, quality
from mrwt_core.files.wind.columns import Sensor, choose
from mrwt_core.files.wind.reading import ROTOR_HEIGHTS_FROM_M, WindChoice, WindReading
from mrwt_core.files.wind.times import find_clock, seconds
from mrwt_core.wind import fit

_FASTEST_M_S = 75.0
_MARKERS = (99.0, 99.9, 99.99)


@dataclass(frozen=True, eq=False)
class _Record:
    rows: LongTable
    kept: np.ndarray

    def speeds(self, sensor: Sensor, notes: list[str]) -> Floats:
        """In m/s and in order of time, NaN where missing."""
        values = self.rows.numbers(sensor.column, notes)[self.kept]
        if sensor.north:
            values = np.hypot(values, self.rows.numbers(sensor.north, notes)[self.kept])
        speeds = values * SPEED_UNITS[sensor.unit or "m/s"]
        markers = np.isin(values, _MARKERS[-1:] if sensor.unit == "km/h" else _MARKERS)
        if (wrong := markers | (speeds < 0) | (speeds > _FASTEST_M_S)).any():
            notes.append(
                f"Values such as {values[wrong][0]:g}, which are markers or lie outside 0 to {_FASTEST_M_S:g} m/s, "
                f"count as missing: {wrong.sum():,} in all."
            )
        return np.where(wrong, np.nan, speeds)


def read_record(file: Source, choice: WindChoice) -> WindReading:
    table, notes = top_of(file.text), list[str]()
    layout, clock = formats.layout(table), find_clock(table)
    others = [column for column in table.columns if column not in (*clock.stamps, *clock.fields)]
    sensor = choose(layout.sensors, others, table, choice)
    unit = choice.unit or sensor.unit or formats.preamble_unit(table)
    if unit is None:
        notes.append("The file states no unit, so m/s was assumed.")
    # A unit that the user corrects holds for every column that the file puts in the same one.
    profile = [
        replace(each, unit=unit) if each.unit == sensor.unit else each for each in _profile(layout.sensors, sensor)
    ]
    sensor = replace(sensor, unit=unit)

    used = [sensor.spread, *clock.fields, *(part for each in (sensor, *profile) for part in (each.column, each.north))]
    numbers, texts = {each.index for each in used if each}, {each.index for each in clock.stamps}
    rows = read_rest(file, table, layout.first_line, numbers, texts)
    times = seconds(clock, rows, choice.day_first, notes)
    record = _Record(rows, _in_order(times, rows.numbers(sensor.column, []), notes))
    speeds = record.speeds(sensor, notes)
    valid = speeds[np.isfinite(speeds)]
    if not len(valid):
        raise InputError(f'The column "{sensor.name[:60]}" holds no wind speed. Choose another column.')

    dated = times is not None
    times = times[record.kept] if times is not None else np.arange(len(speeds)) * (layout.step_s or np.nan)
    span = quality.span(times, speeds)
    refusal = quality.refusal(valid)
    edges, shares = fit.histogram(valid, SPEED_UNITS[unit or "m/s"])
    return WindReading(
        format=layout.format,
        column=sensor.name,
        columns=tuple(dict.fromkeys([*(each.name for each in layout.sensors), sensor.name])),
        unit=unit or "m/s",
        height_m=sensor.height_m,
        mean_wind_speed_m_s=float(valid.mean()),
        weibull_k=None if refusal else fit.weibull_k(float(valid.mean()), float(np.mean(valid**3))),
        edges_m_s=edges,
        shares=shares,
        shear_exponent=None if refusal else _shear(record, profile, notes),
        turbulence_at_15_m_s=None if refusal else _turbulence(record, sensor, speeds),
        valid_rows=len(valid),
        valid_share=span.valid_share,
        period=(quality.stamp(times[0]), quality.stamp(times[-1])) if dated else None,
        step_s=span.step_s,
        trace=quality.trace(times, speeds, span),
        notes=tuple(notes),
        warnings=tuple(quality.warnings(times, speeds, span, sensor.height_m)),
        refusal=refusal,
    )


def _in_order(times: Floats | None, values: Floats, notes: list[str]) -> np.ndarray:
    """The rows to keep, by time: not those with no time, nor repeats of a row."""
    if times is None:
        return np.arange(len(values))
    if lost := int(np.sum(np.isnan(times) & np.isfinite(values))):
        notes.append(f"Rows with no readable time were left out: {lost:,} in all.")
    order = np.argsort(times, kind="stable")[: np.isfinite(times).sum()]
    same_time = np.diff(times[order]) == 0
    repeated = same_time & (np.diff(np.nan_to_num(values[order], nan=-1)) == 0)
    if repeated.any():
        notes.append(f"Rows that repeat the time and speed of another were left out: {repeated.sum():,} in all.")
    if clashes := int(np.sum(same_time & ~repeated)):
        notes.append(f"Rows that share a time but differ in speed were all kept: {clashes:,}. Is this one site?")
    return order[np.append(True, ~repeated)]


def _profile(found: list[Sensor], chosen: Sensor) -> list[Sensor]:
    """One sensor at each height, on the chosen one's boom where there are two. Low ones count only if they must."""
    by_height: dict[float, Sensor] = {}
    for each in sorted(found, key=lambda each: (each.column != chosen.column, each.name[-1:] != chosen.name[-1:])):
        if each.height_m:
            by_height.setdefault(each.height_m, each)
    high = [each for height_m, each in by_height.items() if height_m >= ROTOR_HEIGHTS_FROM_M]
    return high if len(high) > 1 else list(by_height.values())


def _shear(record: _Record, profile: list[Sensor], notes: list[str]) -> float | None:
    working = {}
    for each in profile:
        try:
            speeds = record.speeds(each, [])
        except InputError:
            continue
        if np.isfinite(speeds).any() and not quality.refusal(speeds[np.isfinite(speeds)]):
            working[each.height_m or 0.0] = speeds
    exponent = fit.shear_exponent(working)
    if exponent is not None:
        heights = ", ".join(f"{each:g}" for each in sorted(working))
        notes.append(f"Shear is fitted at {heights} m, to the rows that have them all.")
    return exponent


def _turbulence(record: _Record, sensor: Sensor, speeds: Floats) -> float | None:
    if not sensor.spread:
        return None
    try:
        spread = record.rows.numbers(sensor.spread, [])[record.kept]
    except InputError:
        return None
    if not sensor.spread_is_intensity:
        return fit.turbulence_at_15_m_s(speeds, spread * SPEED_UNITS[sensor.unit or "m/s"])
    in_percent = np.sum(spread > 1) > np.sum(spread <= 1)
    return fit.turbulence_at_15_m_s(speeds, spread * speeds / (100 if in_percent else 1))
