"""Seeded Kaimal turbulence along the wind at many points, by Veers's method."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import cholesky
from scipy.linalg.blas import strmm
from scipy.spatial.distance import cdist

from mrwt_core.arrays import Floats
from mrwt_core.errors import InputError
from mrwt_core.wind.iec import coherence_rate, kaimal

STEP_S = 0.2
LEAST_PERIOD_S = 600.0
LEAST_WIND_M_S, MOST_WIND_M_S = 0.5, 100.0
_RATE_RATIO = 1.2  # Frequencies whose coherence rates lie within this share one factor: an error under 0.035.
_INCOHERENT = 5.0  # exp(-5) is no coherence.
_NUGGET = 1e-4  # Lets two points coincide.


@dataclass(frozen=True)
class Turbulence:
    wind_m_s: float
    sigma_m_s: float
    length_m: float
    decay: float

    def __post_init__(self) -> None:
        if not LEAST_WIND_M_S <= self.wind_m_s <= MOST_WIND_M_S:
            raise InputError(
                f"The mean wind must be {LEAST_WIND_M_S:g} to {MOST_WIND_M_S:g} m/s, not {self.wind_m_s:g}."
            )
        if not 0 <= self.sigma_m_s <= MOST_WIND_M_S:
            raise InputError(
                f"The wind's standard deviation must be 0 to {MOST_WIND_M_S:g} m/s, not {self.sigma_m_s:g}. "
                "Use 0 for a steady wind."
            )

    def spectrum(self, frequency_hz: Floats, period_s: float = LEAST_PERIOD_S) -> Floats:
        """Kaimal's, raised so that the frequencies that a series holds add up to the full variance [m²/s²/Hz]."""
        held = kaimal(frequencies_hz(period_s), self.wind_m_s, self.length_m).sum() / period_s
        return self.sigma_m_s**2 / held * kaimal(frequency_hz, self.wind_m_s, self.length_m)

    def rate(self, frequency_hz: Floats) -> Floats:
        return coherence_rate(frequency_hz, self.wind_m_s, self.length_m, self.decay)


def frequencies_hz(period_s: float) -> Floats:
    return np.arange(1, round(period_s / STEP_S / 2), dtype=float) / period_s


def spectral_lines(points_m: Floats, turbulence: Turbulence, seed: int, period_s: float = LEAST_PERIOD_S) -> np.ndarray:
    """(points, lines), whose `irfft` is gusts about a zero mean [m/s] at steps of `STEP_S`, repeating after `period_s`.

    Coherence depends on frequency through one rate, so a few dozen Cholesky factors serve every frequency.
    Points added at the end of the list leave those before them as they were, but for coherences under exp(-5).
    """
    frequency = frequencies_hz(period_s)
    phase = np.random.default_rng(seed).random((len(points_m), len(frequency)), np.float32) * np.float32(2 * np.pi)
    parts = np.stack([np.cos(phase.T), np.sin(phase.T)], axis=1)
    distance = cdist(points_m, points_m).astype(np.float32)
    nearest = distance[distance > 0].min(initial=np.inf)

    rate = turbulence.rate(frequency)
    _, starts = np.unique(np.floor(np.log(rate / rate[0]) / np.log(_RATE_RATIO)), return_index=True)
    for band, rates in zip(np.split(parts, starts[1:]), np.split(rate, starts[1:]), strict=True):
        if rates[0] * nearest > _INCOHERENT and len(np.unique(points_m, axis=0)) == len(points_m):
            break
        factor = _factor(distance, float(np.sqrt(rates[0] * rates[-1])))
        band[:] = strmm(1.0, factor, band.reshape(-1, len(points_m)).T, lower=1).T.reshape(band.shape)

    steps = 2 * len(frequency) + 2
    amplitude = (steps / 2 * np.sqrt(2 * turbulence.spectrum(frequency, period_s) / period_s)).astype(np.float32)
    lines = np.zeros((len(points_m), len(frequency) + 2), np.complex64)
    lines.real[:, 1:-1], lines.imag[:, 1:-1] = parts[:, 0].T * amplitude, parts[:, 1].T * amplitude
    return lines


def _factor(distance_m: Floats, rate: float) -> Floats:
    # The cap keeps single precision out of its slow, denormal range.
    coherence = np.exp(-np.minimum(np.float32(rate) * distance_m, 16)) * np.float32(1 - _NUGGET)
    np.fill_diagonal(coherence, 1)
    try:
        return cholesky(coherence.T, lower=True, check_finite=False)
    except np.linalg.LinAlgError:
        return cholesky(coherence.astype(float), lower=True).astype(np.float32)
