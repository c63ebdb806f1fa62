"""The long-term wind: its distribution and its growth with height."""

from dataclasses import dataclass
from functools import cached_property
from math import gamma

import numpy as np
from scipy.special import gammainc

from mrwt_core.arrays import Floats

STANDARD_AIR_KG_M3 = 1.225
HOURS_PER_YEAR = 8760.0

# Gauss-Chebyshev points of the second kind: the weight is the width of a disc at that height.
_ANGLES = np.pi * np.arange(1, 33) / 33
_DISC_HEIGHTS, _DISC_WEIGHTS = np.cos(_ANGLES), np.sin(_ANGLES) ** 2 / np.sum(np.sin(_ANGLES) ** 2)


@dataclass(frozen=True)
class Weibull:
    """F(v) = 1 - exp(-(v/c)^k), with scale c = mean / Gamma(1 + 1/k) [m/s]."""

    mean_m_s: float
    k: float

    @property
    def scale_m_s(self) -> float:
        return self.mean_m_s / gamma(1 + 1 / self.k)

    def density(self, speeds_m_s: Floats) -> Floats:
        x = speeds_m_s / self.scale_m_s
        return self.k / self.scale_m_s * x ** (self.k - 1) * np.exp(-(x**self.k))

    def share_below(self, speeds_m_s: Floats) -> Floats:
        return -np.expm1(-((speeds_m_s / self.scale_m_s) ** self.k))

    def moment_below(self, speeds_m_s: Floats) -> Floats:
        """The integral of v f(v) from zero to each speed [m/s]."""
        return self.mean_m_s * gammainc(1 + 1 / self.k, (speeds_m_s / self.scale_m_s) ** self.k)


@dataclass(frozen=True)
class Measured(Weibull):
    """A histogram, level within each bin, with its speeds scaled to the mean. `k` is only that of its fit."""

    edges_m_s: tuple[float, ...]
    shares: tuple[float, ...]

    @cached_property
    def _bins(self) -> tuple[Floats, Floats]:
        """The scaled edges, and the density in each bin."""
        edges, shares = np.array(self.edges_m_s), np.array(self.shares) / sum(self.shares)
        edges *= self.mean_m_s / (shares @ (edges[1:] + edges[:-1]) / 2)
        return edges, shares / np.diff(edges)

    def density(self, speeds_m_s: Floats) -> Floats:
        edges, density = self._bins
        return np.pad(density, 1)[np.searchsorted(edges, speeds_m_s, side="right")]

    def share_below(self, speeds_m_s: Floats) -> Floats:
        edges, density = self._bins
        return np.interp(speeds_m_s, edges, np.append(0, np.cumsum(density * np.diff(edges))))

    def moment_below(self, speeds_m_s: Floats) -> Floats:
        edges, density = self._bins
        return np.interp(speeds_m_s**2, edges**2, np.append(0, np.cumsum(density * np.diff(edges**2) / 2)))


def speed_factors(hub_heights_m: Floats, diameter_m: float, reference_height_m: float, shear: float) -> Floats:
    """Wind seen by a rotor at each height, over the wind at the reference height.

    Power law v = v_ref (z / z_ref)^shear, averaged over the disc as (mean of v^3)^(1/3)
    (IEC 61400-12-1). A diameter of zero gives the wind at the hub.
    """
    heights = hub_heights_m[:, None] + diameter_m / 2 * _DISC_HEIGHTS
    return np.cbrt((heights / reference_height_m) ** (3 * shear) @ _DISC_WEIGHTS)
