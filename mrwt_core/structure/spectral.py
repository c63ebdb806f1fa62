"""A quick estimate of fatigue from spectra, for sizing.

Each rotor is linearised about the steady states that its gusts reach. The loads' spectra follow from Kaimal's,
the coherence between discs, the blades' sampling and the modes. The single-moment method (Lutes and Larsen 1990)
then gives the damage rate from one moment, the integral of f^(2/m) S(f). That is a quadratic form in the loads,
so a single covariance matrix serves every member.
"""

from dataclasses import dataclass
from math import gamma

import numpy as np
from scipy.spatial.distance import cdist
from scipy.special import ndtri

from mrwt_core.arrays import Floats
from mrwt_core.rotor.control import controller, thrust_response
from mrwt_core.rotor.schedule import CUT_IN_M_S, CUT_OUT_M_S
from mrwt_core.structure.dynamics import DAMPING_RATIO, Dynamics
from mrwt_core.wind import iec
from mrwt_core.wind.climate import HOURS_PER_YEAR, Weibull
from mrwt_core.wind.disc import THRUST_ARM, disc, harmonic_variance
from mrwt_core.wind.turbulence import LEAST_PERIOD_S, STEP_S, Turbulence

SLOPE, EQUIVALENT_CYCLES = 4, 1e7
_WIND_EDGES_M_S = np.array([CUT_IN_M_S, 7, 10, 13, 16, 20, CUT_OUT_M_S])
_GUSTS = ndtri((np.arange(7) + 0.5) / 7)  # Equally likely, in standard deviations.
_RATES = np.geomspace(2e-4, 20, 40)  # Of the coherence [1/m].
_FREQUENCY_RATIO = 1 + 1.2 * DAMPING_RATIO
_HUB_PATTERNS = 8
_PAST_RATED_M_S = 0.7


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
class Estimate:
    """Squared equivalent ranges for each wind speed: covariances of the thrusts and modes, and a hub moment's own."""

    dynamics: Dynamics
    covariance: Floats
    hub_moment: Floats

    def _squared(self, influence: Floats) -> Floats:
        count = self.dynamics.machine.layout.count
        thrust, moments, modal = np.split(influence, [count, 3 * count])
        shared = np.concatenate([thrust, modal])
        return self.covariance @ shared @ shared + self.hub_moment * (moments @ moments)

    def equivalent_nm(self) -> dict[str, float]:
        """The range of each of the three moments that does its lifetime's damage in `EQUIVALENT_CYCLES`."""
        return {
            name: float(np.sum(self._squared(influence) ** (SLOPE / 2)) ** (1 / SLOPE))
            for name, influence in self.dynamics.moments.items()
        }

    def member_ranges(self) -> tuple[Floats, Floats]:
        """Each member's equivalent range of tension [N] and of bending [N m].

        The wind speeds are weighted as they are for the base moment, for which this is then exact.
        """
        count = self.dynamics.machine.layout.count
        base = self._squared(self.dynamics.moments["base_fore_aft_nm"])
        weights = (base / np.sum(base ** (SLOPE / 2)) ** (2 / SLOPE)) ** (SLOPE / 2 - 1)
        mixed = np.tensordot(weights, self.covariance, 1)
        scale = np.sqrt(np.diag(mixed)) + 1e-30
        values, vectors = np.linalg.eigh(mixed / np.outer(scale, scale))
        shared = scale[:, None] * vectors * np.sqrt(np.maximum(values, 0))
        # Hub moments are independent and act near their own rotor, so a few patterns of signs stand for them all.
        signs = np.random.default_rng(0).choice([-1.0, 1.0], 2 * count)[:, None]
        own = signs * np.eye(_HUB_PATTERNS)[np.arange(2 * count) % _HUB_PATTERNS] * np.sqrt(weights @ self.hub_moment)
        patterns = np.zeros((2 * count + len(shared), len(shared) + _HUB_PATTERNS))
        patterns[:count, : len(shared)], patterns[3 * count :, : len(shared)] = shared[:count], shared[count:]
        patterns[count : 3 * count, len(shared) :] = own
        tension, bending = self.dynamics.member_forces(patterns)
        return np.linalg.norm(tension, axis=1), np.sqrt(np.einsum("meip,meip->me", bending, bending).max(axis=1))


def estimate(dynamics: Dynamics, exposure: Exposure, detuned: bool = False) -> Estimate:
    """If `detuned`, blade passing does not excite the first two modes: it loads them as if they were rigid."""
    rotor, layout = dynamics.machine.rotor, dynamics.machine.layout
    control, passing = controller(rotor, dynamics.first_mode_hz), rotor.blades * rotor.rated_speed_rad_s / (2 * np.pi)
    fine = 0.05 * _FREQUENCY_RATIO ** np.arange(np.log(max(60, 30 * passing)) / np.log(_FREQUENCY_RATIO))
    edges = np.concatenate([np.geomspace(0.5 / LEAST_PERIOD_S, 0.05, 25)[:-1], fine])
    frequency = np.sqrt(edges[1:] * edges[:-1])
    between, within = _disc_coherences(dynamics)
    shapes, circular = dynamics.hub_shapes[:, 0], 2 * np.pi * dynamics.frequencies_hz
    turning = np.einsum("idk,idl->kl", dynamics.hub_shapes[:, 1:], dynamics.hub_shapes[:, 1:])
    excited = np.arange(len(circular)) >= 2 * detuned
    coupled = between @ shapes
    modal = shapes.T @ coupled
    arm, count = THRUST_ARM * rotor.radius_m, layout.count
    neighbours = (between.sum(axis=(1, 2)) - np.einsum("gii->g", between)) / max(count * (count - 1), 1)

    covariances, hub_moments = [], []
    winds = (_WIND_EDGES_M_S[1:] + _WIND_EDGES_M_S[:-1]) / 2
    for wind, seconds in zip(winds, exposure.seconds_between(_WIND_EDGES_M_S), strict=True):
        sigma = iec.normal_sigma(exposure.turbulence_class, wind)
        turbulence = Turbulence(wind, sigma, iec.length_scale_m(layout.centre_height_m), exposure.coherence_decay)
        variance = turbulence.spectrum(frequency) * np.diff(edges) * (frequency < 0.5 / STEP_S)
        at_rate = _interpolation(turbulence.rate(frequency))
        harmonics = (at_rate @ within) * variance[:, None]

        # Shear spreads the rows' steady states as gusts do.
        apart = np.var(wind * (layout.z_m / layout.centre_height_m) ** exposure.shear)
        spread = harmonics[:, 0].sum() + apart
        states = np.clip(wind + np.sqrt(spread) * _GUSTS / _GUSTS.std(), CUT_IN_M_S, CUT_OUT_M_S)
        # Thrust falls with an infinite slope at rated, which no gust of any size feels.
        rated = rotor.steady.rated_wind_m_s
        states = np.where(states > rated, np.maximum(states, rated + _PAST_RATED_M_S), states)
        response = thrust_response(rotor, control, states, np.append(frequency, np.inf))
        gains, stiff = response[:, :-1], response[:, -1].real
        # Two rotors share the scatter of their gains only as far as they share their steady state.
        together = variance @ at_rate @ neighbours / spread
        common = np.abs(gains.mean(axis=0)) ** 2 + together * gains.var(axis=0)
        turn_hz = rotor.speed_rad_s(states) / (2 * np.pi)
        sampled = _sampled(edges, harmonics, turn_hz * rotor.blades, stiff**2 / len(states))
        own = (1 - together) * gains.var(axis=0) * harmonics[:, 0]

        moment = np.mean(stiff**2) * harmonics[:, 1] * (arm / 2) ** 2
        passing_moment = (sampled[rotor.blades - 1] + sampled[rotor.blades + 1]) * (arm / 2) ** 2

        s = 2j * np.pi * frequency[:, None]
        air = gains.mean(axis=0)[:, None] * np.sum(shapes**2, axis=0)
        damping = 2 * dynamics.damping_ratios * circular + np.maximum(air.real, 0)
        beyond = 1 / (circular**2 + s * damping + s**2) - circular**-2.0

        cycles = 8 * (gamma(1 + SLOPE / 2) * seconds / EQUIVALENT_CYCLES * frequency) ** (2 / SLOPE)
        shared = (cycles * common * variance)[:, None] * at_rate
        thrusts = np.tensordot(shared.sum(axis=0), between, 1)
        cross = np.einsum("gik,gk->ik", coupled, shared.T @ beyond.real)
        modes = np.sum(modal * np.array([(beyond.T * each @ beyond.conj()).real for each in shared.T]), axis=0)
        for thrust, hub, answer in ((own, moment, beyond), (sampled[rotor.blades], passing_moment, beyond * excited)):
            thrusts += cycles @ thrust * np.eye(count)
            cross += shapes * (cycles * thrust @ answer.real)
            modes += shapes.T @ shapes * (answer.T * cycles * thrust @ answer.conj()).real
            modes += turning * (answer.T * cycles * hub @ answer.conj()).real
        covariances.append(np.block([[thrusts, cross], [cross.T, modes]]))
        hub_moments.append(cycles @ (moment + passing_moment))
    return Estimate(dynamics, np.array(covariances), np.array(hub_moments))


def _interpolation(rates: Floats) -> Floats:
    """(rates, tabulated rates): weights that interpolate a table over `_RATES`."""
    position = np.interp(np.log(rates), np.log(_RATES), np.arange(len(_RATES)))
    return np.maximum(1 - np.abs(position[:, None] - np.arange(len(_RATES))), 0)


def _disc_coherences(dynamics: Dynamics) -> tuple[Floats, Floats]:
    """Over `_RATES`: the covariance of the discs' mean winds, and the variance of a harmonic of each order."""
    layout = dynamics.machine.layout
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
