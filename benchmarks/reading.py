"""Reading ten years of 10-minute data, against a bare `pandas.read_csv`."""

import io
import tracemalloc
from functools import partial

import numpy as np
import pandas as pd

from benchmarks._measure import Row, timed
from mrwt_core.files.wind import read_wind

_ROWS = 525_600


def _mast(rows: int, stamp: str = "%Y-%m-%d %H:%M:%S") -> bytes:
    """Twenty columns: time, four heights with mean, deviation, maximum and direction, and three others."""
    speeds = 9 * np.random.default_rng(0).weibull(2, rows)
    columns = {"Timestamp": pd.date_range("2010-01-01", periods=rows, freq="10min").strftime(stamp)}
    for z in (40, 60, 80, 100):
        mean = speeds * (z / 100) ** 0.14
        columns |= {f"Spd{z}m": mean, f"Spd{z}mStd": mean / 8, f"Spd{z}mMax": 1.4 * mean, f"Dir{z}m": 97 * mean % 360}
    others = {"T2m": speeds + 3, "P2m": speeds + 990, "RH2m": speeds + 60}
    text: str = pd.DataFrame(columns | others).round(2).to_csv(index=False)
    return text.encode()


def _peak_mb(data: bytes) -> float:
    tracemalloc.start()
    read_wind(data)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def _bare(data: bytes) -> pd.DataFrame:
    return pd.read_csv(io.BytesIO(data))


def run() -> list[Row]:
    rows = []
    for name, stamp in (("day-first", "%d/%m/%Y %H:%M"), ("ISO", "%Y-%m-%d %H:%M:%S")):
        data = _mast(_ROWS, stamp)
        # In turn, so that a change in the machine's speed meets both sides.
        rounds = [(timed(partial(read_wind, data), 0, 1), timed(partial(_bare, data), 0, 1)) for _ in range(5)]
        ours_ms, bare_ms = np.median([(ours[0], bare[0]) for ours, bare in rounds], axis=0).tolist()
        (_, reading), (_, frame) = rounds[0]
        gap = f"means differ by {abs(reading.mean_wind_speed_m_s - frame['Spd100m'].mean()):.0e} m/s"
        rows.append(Row(f"Ten years of wind, {name} dates", ours_ms, bare_ms, "Bare `read_csv`", 0.5, gap))
    part, scaled = _mast(_ROWS // 4), "A quarter, times four"
    return [
        *rows,
        Row("The same: growth of time", ours_ms, 4 * timed(partial(read_wind, part), 1, 3)[0], scaled, 0.8, ""),
        Row("The same: growth of memory", _peak_mb(data), 4 * _peak_mb(part), scaled, 0.8, "", "MB"),
    ]
