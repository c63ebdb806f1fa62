"""Daily wind and waves, and the days on which a vessel can work.

Two correlated Gaussian AR(1) series map to Weibull wind and lognormal waves, each with a yearly cosine.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from math import sqrt

import numpy as np
from scipy.special import log_ndtr, ndtr, ndtri

from mrwt_core.arrays import Floats
from mrwt_core.wind.climate import Weibull

DAYS_PER_YEAR = 365
# Assumed for a northern European site.
PERSISTENCE = 0.6  # Correlation from one day to the next.
WAVE_LOG_SPREAD = 0.55
WINTER_WIND_SCORE = 0.35  # Standard deviations above the yearly median.

_WIND_SPREAD = sqrt(1 - WINTER_WIND_SCORE**2 / 2)  # With the seasons, the variance is one.
_SCORES, _STEP = np.linspace(-4.5, 4.5, 121, retstep=True)
_MONTHS = np.cos(np.pi * (np.arange(6) + 0.5) / 6)[:, None]  # The other six mirror these.
_FEWEST_OPEN_DAYS = 0.02  # A closed month ends: the next one is milder.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(20)


def _spell_days(open_share: Floats) -> Floats:
    """Mean days from a closed morning to the next open one, if a day is closed when an AR(1) score z exceeds h.

    The first-passage time solves w(z) = 1 + integral from h of p(y | z) w(y) dy, here by Nystrom's method.
    """
    low = ndtri(open_share)[:, None]
    half = (6 - low) / 2
    z, dz, variance = low + half * (1 + _NODES), half * _WEIGHTS, 1 - PERSISTENCE**2
    step = np.exp(-((z[:, None] - PERSISTENCE * z[..., None]) ** 2) / (2 * variance)) / sqrt(2 * np.pi * variance)
    days = np.linalg.solve(np.eye(len(_NODES)) - step * dz[:, None], np.ones_like(z)[..., None])[..., 0]
    return np.average(days, axis=1, weights=dz * np.exp(-(z**2) / 2))


@dataclass(frozen=True)
class Window:
    """Access for one vessel, averaged over the year. Waits are weighted by power over mean power."""

    open_share: float
    open_power: float
    first_wait_days: float  # From any morning to the first open one.
    wait_between_days: float  # From one open day to the next.
    days_per_open_day: float


@dataclass(frozen=True, eq=False)
class Weather:
    """`power_w` gives the machine's output in the reference wind. `hub_factor` takes that wind to the hubs."""

    wind: Weibull
    hub_factor: float
    power_w: Callable[[Floats], Floats]
    mean_wave_m: float
    winter_wave_rise: float
    correlation: float
    _windows: dict[tuple[float, float], Window] = field(default_factory=dict, init=False, repr=False)

    def _wind_m_s(self, scores: Floats) -> Floats:
        return self.wind.scale_m_s * (-log_ndtr(-scores)) ** (1 / self.wind.k)

    def _median_wave_m(self, season: Floats) -> Floats:
        return self.mean_wave_m * (1 + self.winter_wave_rise * season) * np.exp(-(WAVE_LOG_SPREAD**2) / 2)

    @cached_property
    def _months(self) -> tuple[Floats, Floats, Floats]:
        """Each wind score's anomaly and weight in each month, and its power over the mean."""
        anomaly = (_SCORES - WINTER_WIND_SCORE * _MONTHS) / _WIND_SPREAD
        weight = np.exp(-(anomaly**2) / 2)
        weight /= weight.sum(axis=1, keepdims=True)
        power = np.maximum(self.power_w(self._wind_m_s(_SCORES)), 0) + 1e-9  # Even if no score turns the rotor.
        return anomaly, weight, power / (weight @ power).mean()

    def window(self, wave_limit_m: float, wind_limit_m_s: float) -> Window:
        if (limits := (wave_limit_m, wind_limit_m_s)) not in self._windows:
            self._windows[limits] = self._window(*limits)
        return self._windows[limits]

    def _window(self, wave_limit_m: float, wind_limit_m_s: float) -> Window:
        """Each month's share of open days, and the power on them, by quadrature over the wind."""
        anomaly, weight, power = self._months
        wave_score = np.log(wave_limit_m / self._median_wave_m(_MONTHS)) / WAVE_LOG_SPREAD
        calm_sea = ndtr((wave_score - self.correlation * anomaly) / sqrt(1 - self.correlation**2))
        wind_score = ndtri(self.wind.share_below(np.array(wind_limit_m_s / self.hub_factor)))
        is_open = weight * calm_sea * np.clip((wind_score - _SCORES) / _STEP + 0.5, 0, 1)
        share = np.clip(is_open.sum(axis=1), _FEWEST_OPEN_DAYS, 1 - 1e-8)
        closed_power = (weight - is_open) @ power
        return Window(
            open_share=float(share.mean()),
            open_power=float((is_open @ power / share).mean()),
            first_wait_days=float((closed_power * _spell_days(share)).mean()),
            wait_between_days=float((closed_power / share).mean()),
            days_per_open_day=float((1 / share).mean()),
        )

    def sample(self, days: int, rng: np.random.Generator) -> tuple[Floats, Floats, Floats]:
        """Hub wind [m/s], wave height [m] and power over the long-term mean, day by day from midwinter."""
        from scipy.signal import lfilter  # Slow to import, and the chain never needs it.

        start = PERSISTENCE * rng.standard_normal((2, 1))
        (wind, other), _ = lfilter(
            [sqrt(1 - PERSISTENCE**2)], [1, -PERSISTENCE], rng.standard_normal((2, days)), zi=start
        )
        season = np.cos(2 * np.pi * np.arange(days) / DAYS_PER_YEAR)
        scores = WINTER_WIND_SCORE * season + _WIND_SPREAD * wind
        wave = self.correlation * wind + sqrt(1 - self.correlation**2) * other
        return (
            self.hub_factor * self._wind_m_s(scores),
            self._median_wave_m(season) * np.exp(WAVE_LOG_SPREAD * wave),
            np.interp(scores, _SCORES, self._months[2]),
        )
