"""Blade-element momentum theory for a whole grid of operating points at once.

Ning's (2014) single equation in the inflow angle phi, with Prandtl's tip and hub loss and Buhl's
high-thrust correction, is bracketed on (0, 90 degrees]. The rotor is rigid, with no cone or tilt.
The results are dimensionless, so they serve every size of the scaled blade.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.interpolate import RectBivariateSpline
from scipy.optimize.elementwise import find_root

from mrwt_core.arrays import Floats, Ints
from mrwt_core.rotor import blade

_RADIUS, _LENGTH, _TWIST_DEG, _CHORD = np.array([station[:4] for station in blade.STATIONS]).T
_LIFT, _DRAG = np.array([blade.polar(station[4]) for station in blade.STATIONS]).transpose(1, 0, 2)
_TIP_GAP = (blade.RADIUS_M - _RADIUS) / _RADIUS
_HUB_GAP = (_RADIUS - blade.HUB_RADIUS_M) / blade.HUB_RADIUS_M

TIP_SPEED_RATIOS = np.concatenate([np.arange(0.25, 12, 0.25), np.arange(12.0, 25)])
PITCHES_DEG = np.concatenate([np.arange(-5.0, 12), np.arange(12.0, 46, 2), np.arange(50.0, 91, 5)])


def _element(phi: Floats, pitch_deg: Floats, station: Ints, blades: int) -> tuple[Floats, ...]:
    """1 / (1 - a), the swirl term cos(phi) / (1 + a'), and the normal and driving force coefficients."""
    sin, cos = np.sin(phi), np.cos(phi)
    position = np.degrees(phi) - _TWIST_DEG[station] - pitch_deg - blade.POLAR_ANGLES_DEG[0]
    below = position.astype(np.intp)
    part = position - below
    below += station * _LIFT.shape[1]
    lift, drag = (table.take(below) * (1 - part) + table.take(below + 1) * part for table in (_LIFT, _DRAG))
    normal, driving = lift * cos + drag * sin, lift * sin - drag * cos
    decay = -blades / 2 / sin
    loss = np.arccos(np.exp(decay * _TIP_GAP[station])) * np.arccos(np.exp(decay * _HUB_GAP[station]))
    loss *= 4 / np.pi**2
    loading = blades * (_CHORD / (8 * np.pi * _RADIUS))[station] / (loss * sin)
    k = loading * normal / sin
    # Buhl's thrust curve above a = 0.4, solved for 1 / (1 - a).
    buhl = 5 / 3 - loss + np.sqrt(np.maximum(loss * (2 * k + loss - 4 / 3), 0))
    return np.where(k > 2 / 3, buhl, 1 + k), cos - loading * driving, normal, driving


def coefficients(tip_speed_ratio: Floats, pitch_deg: Floats, blades: int) -> tuple[Floats, Floats]:
    """Power and thrust coefficients at each pair of tip-speed ratio and pitch (they broadcast)."""
    local_ratio, pitch, station = np.broadcast_arrays(
        np.asarray(tip_speed_ratio)[..., None] * _RADIUS / blade.RADIUS_M,
        np.asarray(pitch_deg)[..., None],
        np.arange(len(_RADIUS)),
    )

    def residual(phi: Floats, ratio: Floats, pitch: Floats, station: Floats) -> Floats:
        slowing, swirl, _, _ = _element(phi, pitch, station.astype(np.intp), blades)
        # Times sin(phi): the same root, without the pole at zero that slows the search.
        return np.sin(phi) * (np.sin(phi) * slowing * ratio - swirl)

    root = find_root(residual, (1e-6, np.pi / 2), args=(local_ratio, pitch, station), tolerances={"xatol": 1e-7})
    # A nearly still, feathered element has its root beyond 90 degrees and next to no induction.
    phi = np.where(root.success, root.x, np.arctan2(1, local_ratio))
    slowing, _, normal, driving = _element(phi, pitch, station, blades)
    inflow_squared = (np.where(root.success, slowing, 1) * np.sin(phi)) ** -2
    share = inflow_squared * blades * _CHORD * _LENGTH / (np.pi * blade.RADIUS_M**2)
    return np.sum(share * driving * local_ratio, axis=-1), np.sum(share * normal, axis=-1)


@dataclass(frozen=True)
class Performance:
    """Cp and Ct as splines of (tip-speed ratio, pitch [deg]), and the best operating point."""

    cp: RectBivariateSpline
    ct: RectBivariateSpline
    best_cp: float
    best_tip_speed_ratio: float
    best_pitch_deg: float


@cache
def performance(blades: int) -> Performance:
    cp, ct = (
        RectBivariateSpline(TIP_SPEED_RATIOS, PITCHES_DEG, table)
        for table in coefficients(TIP_SPEED_RATIOS[:, None], PITCHES_DEG, blades)
    )
    ratios, pitches = np.arange(5, 13, 0.05), np.arange(-4, 4, 0.1)
    fine = cp(ratios, pitches)
    i, j = np.unravel_index(np.argmax(fine), fine.shape)
    return Performance(cp, ct, float(fine[i, j]), float(ratios[i]), float(pitches[j]))
