"""Natural frequencies of a turning blade, out of the rotor's plane (flap) and in it (edge)."""

from dataclasses import dataclass
from functools import cache
from typing import Literal

import numpy as np
from scipy.integrate import cumulative_trapezoid
from scipy.linalg import eigh

from mrwt_core.arrays import Floats
from mrwt_core.rotor.blade import HUB_RADIUS_M, RADIUS_M

Direction = Literal["flap", "edge"]

# The NREL 5 MW blade (Jonkman et al. 2009, as tabulated by Mate 2014, Table 33):
# share of the length from the root, mass [kg/m], flap and edge stiffness [MN m^2].
SECTIONS = (
    (0.0, 678.935, 18110.0, 18113.6),
    (0.044, 740.55, 17455.9, 19497.8),
    (0.089, 450.275, 7229.72, 10220.6),
    (0.133, 382.062, 4980.06, 6884.44),
    (0.199, 406.186, 3386.52, 7081.7),
    (0.267, 346.538, 2271.99, 4808.02),
    (0.333, 330.004, 1828.25, 4244.07),
    (0.399, 313.82, 1361.93, 3750.76),
    (0.467, 287.12, 875.8, 3139.07),
    (0.533, 253.207, 534.72, 2554.87),
    (0.599, 220.638, 314.54, 1828.73),
    (0.667, 179.404, 175.88, 1323.36),
    (0.733, 154.41, 107.26, 1020.16),
    (0.799, 129.55, 76.31, 709.61),
    (0.867, 98.776, 49.48, 454.87),
    (0.911, 72.906, 30.41, 304.73),
    (0.956, 55.914, 16.0, 137.88),
    (0.999, 10.319, 0.17, 5.01),
)
_TERMS, _POINTS = 14, 2001


@dataclass(frozen=True, eq=False)
class Cantilever:
    """A beam clamped at its first radius and turning about radius zero, in the basis of its parked modes.

    (EI w'')'' - (T w')' = m omega^2 w, where the tension T is Omega^2 times the integral of m r out to the tip.
    In the plane of rotation omega^2 is less by Omega^2. No twist, shear or rotary inertia.
    """

    parked: Floats
    stiffening: Floats

    @classmethod
    def of(cls, radii_m: Floats, mass_kg_m: Floats, stiffness_nm2: Floats) -> "Cantilever":
        """Rayleigh-Ritz with Legendre polynomials for the curvature. Properties are linear between the radii."""
        r = np.linspace(radii_m[0], radii_m[-1], _POINTS)
        mass, stiffness = np.interp(r, radii_m, mass_kg_m), np.interp(r, radii_m, stiffness_nm2)
        curvature = np.polynomial.legendre.legvander(np.linspace(-1, 1, _POINTS), _TERMS - 1).T
        slope = cumulative_trapezoid(curvature, r, initial=0)
        deflection = cumulative_trapezoid(slope, r, initial=0)
        inboard = cumulative_trapezoid(mass * r, r, initial=0)
        weights = np.convolve(np.diff(r), [0.5, 0.5])

        def energy(shapes: Floats, density: Floats) -> Floats:
            return (shapes * density * weights) @ shapes.T

        parked, modes = eigh(energy(curvature, stiffness), energy(deflection, mass))
        return cls(parked, modes.T @ energy(slope, inboard[-1] - inboard) @ modes)

    def frequencies_rad_s(self, speeds_rad_s: Floats, direction: Direction, count: int) -> Floats:
        """The lowest modes at each speed of rotation, as (modes, speeds). Good for the first five."""
        squared = np.linalg.eigvalsh(np.diag(self.parked) + speeds_rad_s[:, None, None] ** 2 * self.stiffening)
        return np.sqrt(squared[:, :count].T - speeds_rad_s**2 * (direction == "edge"))


@cache
def _nrel_blade(direction: Direction) -> Cantilever:
    share, mass, flap, edge = np.array(SECTIONS).T
    radii = HUB_RADIUS_M + share * (RADIUS_M - HUB_RADIUS_M)
    return Cantilever.of(radii, mass, 1e6 * (flap if direction == "flap" else edge))


def blade_frequencies_hz(radius_m: float, speeds_rad_s: Floats, direction: Direction, count: int = 1) -> Floats:
    """(modes, speeds) for the NREL 5 MW blade at zero pitch, scaled to this radius.

    Mass per length goes with R^2 and stiffness with R^4 (Mate 2014, 7.2.3), so at one tip speed f goes with 1 / R.
    """
    scale = radius_m / RADIUS_M
    return _nrel_blade(direction).frequencies_rad_s(scale * speeds_rad_s, direction, count) / (2 * np.pi * scale)
