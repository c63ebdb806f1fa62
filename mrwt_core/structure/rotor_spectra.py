"""The spectra of the rotors' loads in turbulence, on a structure that stands still.

Each rotor is linearised about the steady states that its gusts reach. The spectra follow from Kaimal's, the
coherence between discs and the blades' sampling.
"""

from dataclasses import dataclass
from functools import lru_cache
from math import gamma

import numpy as np
from scipy.spatial.distance import cdist
from scipy.special import ndtri

from mrwt_core.arrays import Floats
from mrwt_core.layout import Layout
from mrwt_core.machines import Machine
from mrwt_core.rotor.control import controller, thrust_response
from mrwt_core.rotor.schedule import CUT_IN_M_S, CUT_OUT_M_S
from mrwt_core.structure.dynamics import DAMPING_RATIO
from mrwt_core.wind import iec
from mrwt_core.wind.climate import HOURS_PER_YEAR, Weibull
from mrwt_core.wind.disc import THRUST_ARM, disc, harmonic_variance
from mrwt_core.wind.turbulence import LEAST_PERIOD_S, STEP_S, Turbulence

SLOPE, EQUIVALENT_CYCLES = 4, 1e7
_WIND_EDGES_M_S = np.array([CUT_IN_M_S, 7, 10, 13, 16, 20, CUT_OUT_M_S])
_GUSTS = ndtri((np.arange(7) + 0.5) / 7)  # Equally likely, in standard deviations.
_PAST_RATED_M_S = 0.7
_RATES = np.geomspace(2e-4, 20, 40)  # Of the coherence [1/m].
_FREQUENCY_RATIO = 1 + 1.2 * DAMPING_RATIO


@dataclass(frozen=True)
class Exposure:
    """The life for which fatigue is counted. `climate` is at the mean hub height."""

    climate: Weibull
    turbulence_class: str
    coherence_decay: float
    shear: float
    years: float

    def seconds_between(self, edges_m_s: Floats) -> Floats:
        return np.diff(self.climate.share_below(edges_m_s)) * self.years * HOURS_PER_YEAR * 3600


@dataclass(frozen=True, eq=False)
class Spectra:
    """Variances by (wind speed, frequency), weighted so that their sum is a squared equivalent range.

    `shared` is thrust that rotors have in common, with a last axis over the matrices in `between`. The others are
    each rotor's own thrust and hub moment: from gusts, and from blade passing. `damping` is thrust per unit of speed.
    """

    frequency_hz: Floats
    between: Floats
    shared: Floats
    gusts: tuple[Floats, Floats]
    passing: tuple[Floats, Floats]
    damping: Floats


@dataclass(frozen=True, eq=False)
class _Wind:
    """All of one wind speed that does not depend on the controller's tuning. Variances are weighted as in `Spectra`.

    `states` are the steady winds that its gusts reach, and `together` is how far two rotors share theirs.
    """

    states: Floats
    together: float
    shared: Floats
    over_disc: Floats
    moment: Floats
    passing_thrust: Floats
    passing_moment: Floats


@lru_cache(maxsize=6)
def spectra(machine: Machine, exposure: Exposure, first_mode_hz: float) -> Spectra:
    frequency, between, winds = _winds(machine, exposure)
    states = np.concatenate([wind.states for wind in winds])
    responses = thrust_response(machine.rotor, controller(machine.rotor, first_mode_hz), states, frequency)
    found = []
    for wind, response in zip(winds, np.split(responses, len(winds)), strict=True):
        mean, scatter = response.mean(axis=0), response.var(axis=0)
        # Two rotors share the scatter of their gains only as far as they share their steady state.
        shared = (np.abs(mean) ** 2 + wind.together * scatter)[:, None] * wind.shared
        own = (1 - wind.together) * scatter * wind.over_disc
        found.append((shared, own, wind.moment, wind.passing_thrust, wind.passing_moment, mean.real))
    shared, thrust, moment, passing_thrust, passing_moment, damping = map(np.array, zip(*found, strict=True))
    return Spectra(frequency, between, shared, (thrust, moment), (passing_thrust, passing_moment), damping)


@lru_cache(maxsize=2)
def _winds(machine: Machine, exposure: Exposure) -> tuple[Floats, Floats, list[_Wind]]:
    rotor, layout = machine.rotor, machine.layout
    control, passing_hz = controller(rotor), rotor.blades * rotor.rated_speed_rad_s / (2 * np.pi)
    fine = 0.05 * _FREQUENCY_RATIO ** np.arange(np.log(max(60, 30 * passing_hz)) / np.log(_FREQUENCY_RATIO))
    edges = np.concatenate([np.geomspace(0.5 / LEAST_PERIOD_S, 0.05, 25)[:-1], fine])
    frequency = np.sqrt(edges[1:] * edges[:-1])
    between, within = _disc_coherences(layout)
    neighbours = (between.sum(axis=(1, 2)) - np.einsum("gii->g", between)) / max(layout.count**2 - layout.count, 1)
    lever, rated = (THRUST_ARM * rotor.radius_m / 2) ** 2, rotor.steady.rated_wind_m_s

    found = []
    winds = (_WIND_EDGES_M_S[1:] + _WIND_EDGES_M_S[:-1]) / 2
    for wind, seconds in zip(winds, exposure.seconds_between(_WIND_EDGES_M_S), strict=True):
        sigma = iec.normal_sigma(exposure.turbulence_class, wind)
        turbulence = Turbulence(wind, sigma, iec.length_scale_m(layout.centre_height_m), exposure.coherence_decay)
        variance = turbulence.spectrum(frequency) * np.diff(edges) * (frequency < 0.5 / STEP_S)
        at_rate = _interpolation(turbulence.rate(frequency))
        harmonics = (at_rate @ within) * variance[:, None]

        # Shear spreads the rows' steady states as gusts do.
        spread = harmonics[:, 0].sum() + np.var(wind * (layout.z_m / layout.centre_height_m) ** exposure.shear)
        states = np.clip(wind + np.sqrt(spread) * _GUSTS / _GUSTS.std(), CUT_IN_M_S, CUT_OUT_M_S)
        # Thrust falls with an infinite slope at rated, which no gust of any size feels.
        states = np.where(states > rated, np.maximum(states, rated + _PAST_RATED_M_S), states)
        stiff = thrust_response(rotor, control, states, np.array([np.inf]))[:, 0].real
        sampled = _sampled(
            edges, harmonics, rotor.blades * rotor.speed_rad_s(states) / (2 * np.pi), stiff**2 / len(states)
        )

        cycles = 8 * (gamma(1 + SLOPE / 2) * seconds / EQUIVALENT_CYCLES * frequency) ** (2 / SLOPE)
        found.append(
            _Wind(
                states,
                together=variance @ at_rate @ neighbours / spread,
                shared=(cycles * variance)[:, None] * at_rate,
                over_disc=cycles * harmonics[:, 0],
                moment=cycles * lever * np.mean(stiff**2) * harmonics[:, 1],
                passing_thrust=cycles * sampled[rotor.blades],
                passing_moment=cycles * lever * (sampled[rotor.blades - 1] + sampled[rotor.blades + 1]),
            )
        )
    return frequency, between, found


def _interpolation(rates: Floats) -> Floats:
    """(rates, tabulated rates): weights that interpolate a table over `_RATES`."""
    position = np.interp(np.log(rates), np.log(_RATES), np.arange(len(_RATES)))
    return np.maximum(1 - np.abs(position[:, None] - np.arange(len(_RATES))), 0)


@lru_cache(maxsize=2)
def _disc_coherences(layout: Layout) -> tuple[Floats, Floats]:
    """Over `_RATES`: the covariance of the discs' mean winds, and the variance of a harmonic of each order."""
    rings = disc(layout.diameter_m / 2, layout.count)
    inside = cdist(rings.points_m, rings.points_m)
    within = harmonic_variance(_RATES * rings.radius_m)
    hubs = np.column_stack([layout.y_m, layout.z_m])
    distances, index = np.unique(cdist(hubs, hubs).round(6), return_inverse=True)
    gaps, counts = np.unique(inside.round(6), return_counts=True)
    table = np.exp(-_RATES[:, None, None] * np.hypot(distances[:, None], gaps)) @ counts / inside.size
    return (table * within[:, :1] / table[:, :1])[:, index], within


def _sampled(edges_hz: Floats, harmonics: Floats, passing_hz: Floats, weights: Floats) -> Floats:
    """By order, each harmonic's variance in every bin once blade passing has moved it to either side of itself."""
    below = np.vstack([np.zeros(5), np.cumsum(harmonics, axis=0)])
    above, under = edges_hz - passing_hz[:, None], edges_hz + passing_hz[:, None]
    moved = [
        np.sign(above) * np.interp(np.abs(above), edges_hz, each) + np.interp(under, edges_hz, each) for each in below.T
    ]
    return weights @ np.diff(moved) / 2
