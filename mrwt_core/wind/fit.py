"""The wind climate that a record shows."""

from collections.abc import Mapping
from math import lgamma, log

import numpy as np
from scipy.optimize import brentq

from mrwt_core.arrays import Floats

_SHAPES = (0.3, 50.0)
_LEAST_ROWS = 10


def weibull_k(mean_m_s: float, mean_cube: float) -> float:
    """The shape that keeps both the mean and the energy content: mean(v³) / mean³ = Γ(1 + 3/k) / Γ(1 + 1/k)³.

    It is held to 0.3 to 50.
    """

    def pattern(k: float) -> float:
        return lgamma(1 + 3 / k) - 3 * lgamma(1 + 1 / k)

    target = np.clip(log(mean_cube / mean_m_s**3), pattern(_SHAPES[1]), pattern(_SHAPES[0]))
    return float(brentq(lambda k: pattern(k) - target, *_SHAPES))


def histogram(speeds_m_s: Floats, unit_m_s: float) -> tuple[Floats, Floats]:
    """Edges and shares. Bins are centred on round speeds in the file's unit, so rounding keeps the mean."""
    in_unit = speeds_m_s[:1000] / unit_m_s
    whole = unit_m_s < 1 or np.allclose(in_unit, in_unit.round())
    width = unit_m_s * (1 if whole else 0.5)
    counts = np.bincount((speeds_m_s / width + 0.5).astype(int))
    return np.append(0, width * (np.arange(len(counts)) + 0.5)), counts / counts.sum()


def shear_exponent(speeds_by_height: Mapping[float, Floats], least_rows: int = _LEAST_ROWS) -> float | None:
    """The slope of log mean speed on log height, over the rows that have every height."""
    if len(speeds_by_height) < 2:
        return None
    speeds = np.array(list(speeds_by_height.values()))
    together = speeds[:, np.isfinite(speeds).all(axis=0)]
    if together.shape[1] < least_rows or together.mean(axis=1).min() <= 0:
        return None
    return float(np.polyfit(np.log(list(speeds_by_height)), np.log(together.mean(axis=1)), 1)[0])


def turbulence_at_15_m_s(speeds_m_s: Floats, sigmas_m_s: Floats) -> float | None:
    """Mean intensity at 15 m/s, which is the reference value of IEC 61400-1, from a line through sigma above 5 m/s."""
    used = (speeds_m_s > 5) & (sigmas_m_s >= 0) & (sigmas_m_s < speeds_m_s)
    if used.sum() < _LEAST_ROWS or speeds_m_s[used].std() < 1:
        return None
    intensity = float(np.polyval(np.polyfit(speeds_m_s[used], sigmas_m_s[used], 1), 15) / 15)
    return intensity if intensity > 0 else None
