"""A power curve as straight lines between points, and what changes it."""

from dataclasses import dataclass

import numpy as np

from mrwt_core.arrays import Floats

_RATED_SHARE = 0.99


@dataclass(frozen=True, eq=False)
class PowerCurve:
    """Electrical power, linear between the points and zero outside them."""

    speeds_m_s: Floats
    power_w: Floats

    def __call__(self, speeds_m_s: Floats) -> Floats:
        return np.interp(speeds_m_s, self.speeds_m_s, self.power_w, left=0, right=0)

    @property
    def rated_power_w(self) -> float:
        return float(self.power_w.max())

    @property
    def cut_in_m_s(self) -> float:
        """Where power starts: the last point of a leading run without power, or else the first point."""
        return float(self.speeds_m_s[max(int(np.argmax(self.power_w > 0)) - 1, 0)])

    @property
    def rated_speed_m_s(self) -> float:
        """The first point within 1 % of full power: measured curves creep up their last kilowatts."""
        return float(self.speeds_m_s[np.argmax(self.power_w >= _RATED_SHARE * self.rated_power_w)])

    @property
    def cut_out_m_s(self) -> float:
        return float(self.speeds_m_s[self.power_w > 0][-1])

    def boosted(self, factor: float) -> "PowerCurve":
        """The curve when the wind carries `factor` times the power: P(v factor^(1/3)) (IEC 61400-12-1).

        This serves air density and every aerodynamic gain or loss. Rated power and cut-out stay.
        """
        if factor == 1:
            return self
        cut_out = self.cut_out_m_s
        running = self.speeds_m_s <= cut_out
        speeds, power = self.speeds_m_s[running] / np.cbrt(factor), self.power_w[running]
        kept = speeds < cut_out
        return PowerCurve(
            np.concatenate([speeds[kept], [cut_out], self.speeds_m_s[~running]]),
            np.concatenate([power[kept], [np.interp(cut_out, speeds, power)], self.power_w[~running]]),
        )
