"""The wind that each rotor's blades sweep through."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import ceil, inf

import numpy as np
from scipy.fft import irfft

from mrwt_core.arrays import Floats
from mrwt_core.errors import InputError
from mrwt_core.layout import Layout
from mrwt_core.wind.disc import Disc, disc
from mrwt_core.wind.turbulence import LEAST_PERIOD_S, STEP_S, Turbulence, frequencies_hz, spectral_lines

_MOST_SAMPLES = 40_000_000  # Points times steps: about 800 MB while they are made.


@dataclass(frozen=True, eq=False)
class Field:
    """Wind [m/s] at steps of `STEP_S` from `start_s`: at the hubs (times, rotors), and as harmonics round each disc."""

    start_s: float
    hub_m_s: Floats
    harmonics_m_s: Floats

    @property
    def time_s(self) -> Floats:
        return self.start_s + STEP_S * np.arange(len(self.hub_m_s), dtype=float)

    def changed(self, added_m_s: Floats, direction_deg: Floats | float = 0.0) -> "Field":
        """With a gust, and a turn of the wind, that reach every point at once. Both are given at `time_s`.

        The rotors feel only the wind's part along their axis.
        """
        along = (np.cos(np.radians(direction_deg)) * np.ones_like(added_m_s))[:, None]
        harmonics = self.harmonics_m_s.copy()
        harmonics[:, :, 0] += added_m_s[:, None]
        harmonics *= along[:, :, None]
        return Field(self.start_s, (self.hub_m_s + added_m_s[:, None]) * along, harmonics)


def check_duration(duration_s: float) -> None:
    if not STEP_S <= duration_s < inf:
        raise InputError(f"The duration must be finite and at least {STEP_S:g} s, not {duration_s:g}.")


def fields(
    layouts: Sequence[Layout], turbulence: Turbulence, shear: float, seed: int, duration_s: float, lead_s: float
) -> list[Field]:
    """One wind over all the layouts, from `lead_s` before time zero. Its mean is set at the first one's mean hub.

    Up to `LEAST_PERIOD_S`, a shorter wind is the start of a longer one.
    """
    if not isinstance(seed, int | np.integer) or seed < 0:
        raise InputError(f"The seed must be a whole number from 0 up, not {seed}.")
    check_duration(duration_s)
    found = []
    for layout, gusts in zip(layouts, _gusts(tuple(layouts), turbulence, seed, duration_s, lead_s), strict=True):
        rings, points = _sampled(layout)
        mean = turbulence.wind_m_s * (points[:, :, 1] / layouts[0].centre_height_m) ** shear
        hubs, harmonics = mean[:, 0].astype(np.float32), (mean[:, 1:] @ rings.harmonics.T).astype(np.float32)
        found.append(Field(gusts.start_s, gusts.hub_m_s + hubs, gusts.harmonics_m_s + harmonics))
    return found


def _sampled(layout: Layout) -> tuple[Disc, Floats]:
    """A rotor's rings, and (rotors, points, 2): each hub and then the points of its rings."""
    rings = disc(layout.diameter_m / 2, layout.count)
    return rings, np.column_stack([layout.y_m, layout.z_m])[:, None] + np.vstack([(0, 0), rings.points_m])


@lru_cache(maxsize=2)  # So that a change of shear keeps them.
def _gusts(
    layouts: tuple[Layout, ...], turbulence: Turbulence, seed: int, duration_s: float, lead_s: float
) -> list[Field]:
    """The wind about a mean of zero."""
    discs, points = zip(*map(_sampled, layouts), strict=True)
    every = np.concatenate([each.reshape(-1, 2) for each in points])
    if duration_s > (longest := max(_MOST_SAMPLES // len(every) * STEP_S, LEAST_PERIOD_S)):
        raise InputError(f"{duration_s:g} s of wind takes too much memory. Ask for at most {int(longest)} s.")
    steps = np.arange(-ceil(lead_s / STEP_S), ceil(duration_s / STEP_S) + 3)
    period = max(LEAST_PERIOD_S, 10.0 * ceil(duration_s / 10))
    frequency = frequencies_hz(period)
    if turbulence.sigma_m_s:
        lines = spectral_lines(every, turbulence, seed, period)
    else:
        lines = np.zeros((len(every), len(frequency) + 2), np.complex64)

    def series(lines: Floats) -> Floats:
        return np.ascontiguousarray(np.moveaxis(irfft(lines).take(steps, axis=-1, mode="wrap"), -1, 0))

    found = []
    ends = np.cumsum([each.size // 2 for each in points])
    knots = np.geomspace(frequency[0], frequency[-1], 40)
    for own, each, at in zip(np.split(lines, ends[:-1]), discs, points, strict=True):
        by_rotor = own.reshape(*at.shape[:2], -1)
        harmonics = each.harmonics.astype(np.float32) @ by_rotor[:, 1:]
        harmonics[:, :, 1:-1] *= [
            np.interp(frequency, knots, gain) for gain in each.unaliasing(turbulence.rate(knots)).T
        ]
        found.append(Field(float(steps[0] * STEP_S), series(by_rotor[:, 0]), series(harmonics)))
    return found
