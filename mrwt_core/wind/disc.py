"""How blades feel the wind: rings of points on the disc, read as harmonics of the azimuth."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.spatial.distance import cdist
from scipy.special import jv

from mrwt_core.arrays import Floats

STATIONS = 8
AZIMUTHS_RAD = 2 * np.pi * np.arange(STATIONS) / STATIONS  # From straight up, toward positive y.
THRUST_ARM = 2 / 3  # Of the radius, for an evenly loaded disc.
_MOST_ROTORS_WITH_TWO_RINGS = 60

# Station values to the mean, then cos and sin of 1, 2 and 3 times the azimuth, then cos of 4 times it.
ORDERS = np.array([0, 1, 1, 2, 2, 3, 3, 4])
_WAVES = np.cos(np.outer(ORDERS, AZIMUTHS_RAD) - np.pi / 2 * np.array([0, 0, 1, 0, 1, 0, 1, 0])[:, None])
_TO_HARMONICS = _WAVES / np.sum(_WAVES**2, axis=1, keepdims=True)


@dataclass(frozen=True, eq=False)
class Disc:
    """`points_m` are (y, z) from the hub; `harmonics` @ their winds gives the series that a blade sweeps through."""

    points_m: Floats
    harmonics: Floats
    radius_m: float

    def unaliasing(self, rates: Floats) -> Floats:
        """(rates, harmonics): the gain that gives each harmonic the variance that it has over the whole disc.

        A few points cannot average out eddies smaller than their spacing, as a blade does along its span.
        """
        coherence = np.exp(-rates[:, None, None] * cdist(self.points_m, self.points_m))
        sampled = np.sum(self.harmonics @ coherence * self.harmonics, axis=2)
        return np.sqrt(harmonic_variance(rates * self.radius_m)[:, ORDERS] / sampled)


def disc(radius_m: float, rotor_count: int) -> Disc:
    """Rings of equal area. Many rotors are small ones, over which one ring is enough."""
    rings = 2 if rotor_count <= _MOST_ROTORS_WITH_TWO_RINGS else 1
    radii = radius_m * np.sqrt((np.arange(rings) + 0.5) / rings)
    unit = np.column_stack([np.sin(AZIMUTHS_RAD), np.cos(AZIMUTHS_RAD)])
    return Disc(np.concatenate([radius * unit for radius in radii]), np.tile(_TO_HARMONICS, rings) / rings, radius_m)


def harmonic_variance(rate_radii: Floats) -> Floats:
    """(rates, orders 0 to 4): the variance of each cosine over an evenly loaded disc, as a share of a point's.

    A coherence of exp(-a r / R) has the wavenumber density a k / (a^2 + k^2)^1.5, and order n keeps the square
    of the disc's mean of J_n(k r / R) from it: twice that for n > 0.
    """
    edges, kept = _kept_by_wavenumber()
    above = rate_radii[:, None] / np.hypot(rate_radii[:, None], edges)
    return -np.diff(above) @ kept


@cache
def _kept_by_wavenumber() -> tuple[Floats, Floats]:
    edges = np.append(0, np.geomspace(0.01, 60, 120))
    nodes, weights = np.polynomial.legendre.leggauss(40)
    radii = (nodes + 1) / 2
    means = jv(np.arange(5)[:, None, None], np.outer((edges[1:] + edges[:-1]) / 2, radii)) @ (weights * radii)
    return edges, means.T**2 * [1, 2, 2, 2, 2]
