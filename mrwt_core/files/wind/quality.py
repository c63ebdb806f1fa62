"""How far a wind record can be trusted."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.files.wind.times import DAY_S

_LONG_GAP_DAYS, _LEAST_VALID_SHARE = 7, 0.9
_STUCK_S, _STUCK_ROWS = 6 * 3600, 12
_LIKELY_MEANS_M_S = (2.0, 15.0)
_PLOTTED = 1500


@dataclass(frozen=True)
class Span:
    """`valid_share` counts absent rows as well as empty cells. The rest are None without times."""

    valid_share: float
    step_s: float | None = None
    days: float | None = None


def stamp(seconds: float) -> str:
    return str(np.datetime64(round(seconds), "s").astype("datetime64[m]")).replace("T", " ")


def span(times: Floats, speeds: Floats) -> Span:
    valid, steps = int(np.isfinite(speeds).sum()), np.diff(times)
    if not (steps > 0).any():
        return Span(valid / len(speeds))
    step_s = float(np.median(steps[steps > 0]))
    length_s = float(times[-1] - times[0]) + step_s
    return Span(valid / max(length_s / step_s, len(speeds)), step_s, length_s / DAY_S)


def refusal(valid: Floats) -> str:
    """A stopped anemometer reads its offset: a low value that hardly varies."""
    if valid.std() > 0.02 * valid.mean() and valid.mean() > 0.5:
        return ""
    return (
        f"The speed stays near {valid.mean():.3g} m/s, so this is no wind climate: the sensor is stuck or indoors. "
        "Choose another column or file."
    )


def warnings(times: Floats, speeds: Floats, found: Span, height_m: float | None) -> Iterator[str]:
    is_valid = np.isfinite(speeds)
    times, speeds = times[is_valid], speeds[is_valid]
    if height_m is None:
        yield "The file does not say how high the wind was measured. Give the height."
    if not _LIKELY_MEANS_M_S[0] <= speeds.mean() <= _LIKELY_MEANS_M_S[1]:
        yield f"A mean of {speeds.mean():.3g} m/s is unlikely. Check the column and the unit."
    if found.step_s is None or found.days is None:
        yield "No times were read, so the record's length and gaps are unknown."
    else:
        if found.days < 360:
            yield f"The record is short: {found.days:.3g} days. Less than a year misses some seasons."
        elif found.days < 1000 and 45 < found.days % 365 < 320:
            yield f"The record spans {found.days / 365:.1f} years, so some seasons count more than others."
        if len(gaps := np.diff(times)) and gaps.max() > max(_LONG_GAP_DAYS * DAY_S, 2 * found.step_s):
            yield f"There is a gap of {gaps.max() / DAY_S:.0f} days, from {stamp(times[gaps.argmax()])}."
        if found.step_s > 6 * 3600:
            yield "Means over more than six hours hide the wind's spread, so Weibull k comes out too high."
    if found.valid_share < _LEAST_VALID_SHARE:
        yield f"Only {100 * found.valid_share:.0f} % of the period has a valid speed, so the mean may be biased."
    starts = np.flatnonzero(np.diff(speeds, prepend=np.nan) != 0)
    runs = np.diff(starts, append=len(speeds))
    # Speeds rounded to whole numbers repeat for hours in a steady wind.
    limit = max(_STUCK_S / (found.step_s or 600), _STUCK_ROWS) * (4 if (speeds == speeds.round()).all() else 1)
    if runs.max() >= limit:
        yield (
            f"The sensor may be stuck: it reads {speeds[starts[runs.argmax()]]:.3g} m/s for {runs.max():,} rows "
            f"on end. The {runs[runs >= limit].sum():,} rows in such runs are counted; empty them to leave them out."
        )


def trace(times: Floats, speeds: Floats, found: Span) -> tuple[Floats, Floats] | None:
    """Days from the start and the mean speed in equal windows, NaN in a gap."""
    if found.step_s is None or found.days is None:
        return None
    width_s, valid = max(found.days * DAY_S / _PLOTTED, found.step_s), np.isfinite(speeds)
    window = ((times[valid] - times[0]) // width_s).astype(int)
    means = np.bincount(window, speeds[valid]) / np.bincount(window)
    return np.arange(len(means)) * width_s / DAY_S, means
