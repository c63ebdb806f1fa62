"""What a simulated series amounts to: its statistics, its spectrum, and how far the rotors' loads average out."""

from dataclasses import dataclass

import numpy as np

from mrwt_core.arrays import Floats

_SEGMENTS, _SPECTRUM_BANDS = 3, 400


@dataclass(frozen=True)
class Statistics:
    mean: float
    deviation: float
    least: float
    most: float

    @property
    def peak(self) -> float:
        return max(self.most, -self.least)


def statistics(series: Floats) -> Statistics:
    return Statistics(float(series.mean()), float(series.std()), float(series.min()), float(series.max()))


def spectrum(series: Floats, step_s: float) -> tuple[Floats, Floats]:
    """Frequency [Hz] and one-sided density [unit²/Hz], by Welch's (1967) method with half-overlapping Hann windows.

    Lines are then averaged in bands of equal ratio, which keeps the variance and steadies the high frequencies.
    """
    from scipy.signal import welch  # Slow to import, and only one tab needs it.

    frequency, density = (each[1:] for each in welch(series, 1 / step_s, nperseg=len(series) // _SEGMENTS))
    starts = np.unique(np.geomspace(1, len(frequency), _SPECTRUM_BANDS, endpoint=False).astype(int)) - 1
    widths = np.diff(starts, append=len(frequency))
    return np.add.reduceat(frequency, starts) / widths, np.add.reduceat(density, starts) / widths


@dataclass(frozen=True)
class Averaging:
    """Standard deviations of one load: of a rotor (the root mean square over rotors), and of the rotors' mean."""

    count: int
    one_rotor: float
    array_mean: float

    @property
    def if_independent(self) -> float:
        """What `array_mean` would be if no two rotors felt the same gust: one_rotor / sqrt(count)."""
        return float(self.one_rotor / np.sqrt(self.count))


def averaging(by_rotor: Floats) -> Averaging:
    """From a series of (steps, rotors)."""
    one_rotor = np.sqrt(by_rotor.var(axis=0, dtype=float).mean())
    return Averaging(by_rotor.shape[1], float(one_rotor), float(by_rotor.mean(axis=1, dtype=float).std()))


def thinned(time_s: Floats, series: Floats, most: int = 720) -> tuple[Floats, Floats]:
    """About `most` samples for drawing: the lowest and highest of each stretch, so that no peak is lost.

    The default gives a stretch to every pixel or two of a chart that is half a projector wide.
    """
    if len(series) <= most:
        return time_s, series
    width = -(-2 * len(series) // most)
    stretches = np.pad(series, (0, -len(series) % width), mode="edge").reshape(-1, width)
    starts = width * np.arange(len(stretches))
    kept = np.unique(np.r_[0, len(series) - 1, starts + stretches.argmin(axis=1), starts + stretches.argmax(axis=1)])
    return time_s[kept], series[kept]
