"""Yearly energy, from the wind at each row of rotors down to the net figure."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import log2

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.design.machine import Energy, Site
from mrwt_core.machines import Machine
from mrwt_core.rotor.power_curve import PowerCurve
from mrwt_core.wind.climate import HOURS_PER_YEAR, STANDARD_AIR_KG_M3, Measured, Weibull, speed_factors

FULL_REYNOLDS_DIAMETER_M = 80.0


@dataclass(frozen=True, eq=False)
class Exposure:
    """Rows of like rotors in one wind climate. Each row sees `factors` times the reference wind."""

    climate: Weibull
    factors: Floats
    rows: tuple[int, ...]

    def power_w(self, curve: PowerCurve, reference_m_s: Floats) -> Floats:
        """Power of all the rotors at each reference wind speed."""
        return np.dot(self.rows, curve(np.outer(self.factors, reference_m_s)))

    def row_means(self, speeds_m_s: Floats, values: Floats) -> Floats:
        """Long-term mean, in each row, of a quantity that is linear between `speeds_m_s` and zero outside.

        Exact: over a segment, the integral of (a + b v) f(v) is a dF + b dM, with F the
        distribution and M its first moment.
        """
        edges = speeds_m_s / self.factors[:, None]
        share, moment = np.diff(self.climate.share_below(edges)), np.diff(self.climate.moment_below(edges))
        width = np.diff(edges)
        rise = np.divide(moment - edges[:, :-1] * share, width, out=np.zeros_like(width), where=width > 1e-9)
        return share @ values[:-1] + rise @ np.diff(values)

    def aep_mwh(self, curve: PowerCurve) -> float:
        return float(np.dot(self.rows, self.row_means(curve.speeds_m_s, curve.power_w))) * HOURS_PER_YEAR / 1e6


def exposure(machine: Machine, site: Site, inputs: Energy) -> Exposure:
    layout = machine.layout
    disc_m = layout.diameter_m if inputs.wind_average == "rotor" else 0.0
    factors = speed_factors(layout.row_heights_m, disc_m, site.reference_height_m, site.shear_exponent)
    mean, k, bins = site.mean_wind_speed_m_s, site.weibull_k, site.histogram
    return Exposure(Measured(mean, k, bins.edges_m_s, bins.shares) if bins else Weibull(mean, k), factors, layout.rows)


@dataclass(frozen=True, eq=False)
class Yield:
    """`gross_curve` is one rotor in the site's air; `curve` has the aerodynamic gains and losses too."""

    exposure: Exposure
    gross_curve: PowerCurve
    curve: PowerCurve
    gross_mwh: float
    steps_mwh: Mapping[str, float]

    @property
    def net_mwh(self) -> float:
        return self.gross_mwh + sum(self.steps_mwh.values())

    def less(self, name: str, share: float) -> "Yield":
        """This yield after losing `share` of what is left."""
        steps = {**self.steps_mwh, name: -share * self.net_mwh}
        return Yield(self.exposure, self.gross_curve, self.curve, self.gross_mwh, steps)


def aerodynamic_yield(machine: Machine, site: Site, inputs: Energy) -> Yield:
    """Gross energy, then the gains and losses that act below rated power only."""
    wind = exposure(machine, site, inputs)
    halvings = 0 if machine.rotor.table else max(log2(FULL_REYNOLDS_DIAMETER_M / machine.rotor.diameter_m), 0)
    boost = site.air_density_kg_m3 / STANDARD_AIR_KG_M3
    curve = gross_curve = machine.rotor.power_curve.boosted(boost)
    energy = gross = wind.aep_mwh(curve)
    steps = {}
    for name, factor in (
        ("Small blades", (1 - inputs.reynolds_loss) ** halvings),
        ("Rotor interaction", 1 + inputs.interaction_gain * machine.is_array),
        ("Structure's shadow", 1 - inputs.shadow_loss * machine.is_array),
    ):
        steps[name] = 0.0
        if factor != 1:
            boost *= factor
            curve = machine.rotor.power_curve.boosted(boost)
            steps[name] = wind.aep_mwh(curve) - energy
            energy += steps[name]
    return Yield(wind, gross_curve, curve, gross, steps)
