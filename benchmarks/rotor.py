"""A 1,000-point table of Cp for the same blade and airfoils, against WISDEM's CCBlade."""

import numpy as np
from wisdem.ccblade.ccblade import CCAirfoil, CCBlade

from benchmarks._measure import Row, timed
from mrwt_core.arrays import Floats
from mrwt_core.rotor import bem, blade

WIND_M_S = 10.0


class LinearAirfoil:
    """Stands in for `CCAirfoil`, whose smoothing spline moves the drag of so sparse a table."""

    def __init__(self, name: str) -> None:
        self.tables = blade.polar(name)

    def evaluate(self, angle_rad: float, reynolds: float) -> list[float]:
        return [float(np.interp(np.degrees(angle_rad), blade.POLAR_ANGLES_DEG, t)) for t in self.tables]


def run() -> list[Row]:
    ratio, pitch_deg = (grid.ravel() for grid in np.meshgrid(np.linspace(2, 12, 40), np.linspace(-2, 22, 25)))

    radius, length, twist_deg, chord, names = zip(*blade.STATIONS, strict=True)
    airfoils = [CCAirfoil(blade.POLAR_ANGLES_DEG, [], *blade.polar(name)) for name in names]
    # With no shear, tilt or yaw, CCBlade solves one azimuth, as we do.
    rotor = CCBlade(radius, chord, twist_deg, airfoils, blade.HUB_RADIUS_M, blade.RADIUS_M, B=3, shearExp=0)
    rpm = ratio * WIND_M_S / blade.RADIUS_M * 30 / np.pi

    def ccblade() -> Floats:
        return rotor.evaluate(np.full_like(rpm, WIND_M_S), rpm, pitch_deg, coefficients=True)[0]["CP"]

    reference_ms, reference = timed(ccblade, min_runs=3)
    ours_ms, (ours, _) = timed(lambda: bem.coefficients(ratio, pitch_deg, 3))

    # Untimed: CCBlade's element loads with our interpolation and our sum along the span, to compare solvers.
    rotor.af = [LinearAirfoil(name) for name in names]
    driving = [rotor.distributedAeroLoads(WIND_M_S, n, p, 0)[0]["Tp"] for n, p in zip(rpm, pitch_deg, strict=True)]
    power_w = 3 * np.dot(driving, np.multiply(radius, length)) * rpm * np.pi / 30
    alike = power_w / (0.5 * rotor.rho * np.pi * blade.RADIUS_M**2 * WIND_M_S**3)

    agreement = (
        f"peak Cp {ours.max():.4f} against {reference.max():.4f}; "
        f"largest gap {np.abs(ours - reference)[reference > 0].max():.3f} where Cp > 0, "
        f"and {np.abs(ours - alike).max():.0e} anywhere with like interpolation and summing"
    )
    return [Row("Cp table, 1,000 points", ours_ms, reference_ms, "CCBlade", 30, agreement)]
