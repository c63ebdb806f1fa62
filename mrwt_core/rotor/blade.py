"""The NREL 5 MW blade (Jonkman et al. 2009, as tabulated by Mate 2014, Table 33) and its airfoils."""

import numpy as np

from mrwt_core.arrays import Floats

RADIUS_M = 63.0
HUB_RADIUS_M = 1.5

# radius [m], element length [m], twist [deg], chord [m], airfoil
STATIONS = (
    (2.8667, 2.7333, 13.308, 3.542, "Cylinder1"),
    (5.6, 2.7333, 13.308, 3.854, "Cylinder1"),
    (8.3333, 2.7333, 13.308, 4.167, "Cylinder2"),
    (11.75, 4.1, 13.308, 4.557, "DU40"),
    (15.85, 4.1, 11.48, 4.652, "DU35"),
    (19.95, 4.1, 10.162, 4.458, "DU35"),
    (24.05, 4.1, 9.011, 4.249, "DU30"),
    (28.15, 4.1, 7.795, 4.007, "DU25"),
    (32.25, 4.1, 6.544, 3.748, "DU25"),
    (36.35, 4.1, 5.361, 3.502, "DU21"),
    (40.45, 4.1, 4.188, 3.256, "DU21"),
    (44.55, 4.1, 3.125, 3.01, "NACA64"),
    (48.65, 4.1, 2.319, 2.764, "NACA64"),
    (52.75, 4.1, 1.526, 2.518, "NACA64"),
    (56.1667, 2.7333, 0.863, 2.313, "NACA64"),
    (58.9, 2.7333, 0.37, 2.086, "NACA64"),
    (61.6333, 2.7333, 0.106, 1.419, "NACA64"),
)

# DOWEC lift and drag at these angles of attack [deg].
_ANGLES_DEG = (-10, -5, 0, 3, 6, 9, 12, 16, 22)
_POLARS = {
    "DU40": (
        (-0.31, -0.07, 0.14, 0.58, 0.97, 1.29, 1.47, 1.65, 1.83),
        (0.0931, 0.0547, 0.0113, 0.0123, 0.0135, 0.0275, 0.0816, 0.225, 0.483),
    ),
    "DU35": (
        (-0.48, -0.36, 0.20, 0.61, 1.01, 1.37, 1.64, 1.65, 1.56),
        (0.0534, 0.0223, 0.0094, 0.0103, 0.0110, 0.0133, 0.0269, 0.1377, 0.382),
    ),
    "DU30": (
        (-0.85, -0.38, 0.29, 0.68, 1.07, 1.39, 1.55, 1.33, 1.42),
        (0.0718, 0.0097, 0.0087, 0.0092, 0.0101, 0.0155, 0.0370, 0.1592, 0.3246),
    ),
    "DU25": (
        (-0.83, -0.22, 0.44, 0.83, 1.16, 1.40, 1.28, 1.29, 1.32),
        (0.0287, 0.0073, 0.0065, 0.0070, 0.0099, 0.0181, 0.0601, 0.1433, 0.2814),
    ),
    "DU21": (
        (-0.83, -0.11, 0.52, 0.89, 1.19, 1.40, 1.27, 1.28, 1.28),
        (0.0287, 0.0069, 0.0057, 0.0063, 0.0113, 0.0181, 0.0468, 0.1170, 0.2499),
    ),
    "NACA64": (
        (-0.71, -0.15, 0.44, 0.78, 1.10, 1.33, 1.43, 1.45, 1.36),
        (0.0111, 0.0079, 0.0052, 0.0053, 0.0091, 0.0136, 0.0613, 0.1509, 0.2799),
    ),
}
_CYLINDER_DRAG = {"Cylinder1": 0.50, "Cylinder2": 0.35}
_BROADSIDE_DRAG = 1.35

# Every tabulated angle is a whole degree, so this grid holds the tables exactly.
POLAR_ANGLES_DEG = np.arange(-180.0, 181.0)


def polar(airfoil: str) -> tuple[Floats, Floats]:
    """Lift and drag at `POLAR_ANGLES_DEG`: the table, then Viterna's extension, mirrored beyond 90 degrees."""
    angles = POLAR_ANGLES_DEG
    if airfoil in _CYLINDER_DRAG:
        return np.zeros_like(angles), np.full_like(angles, _CYLINDER_DRAG[airfoil])
    lifts, drags = _POLARS[airfoil]
    reverse = np.abs(angles) > 90
    folded = np.where(reverse, np.sign(angles) * 180 - angles, angles)
    lift, drag = np.interp(folded, _ANGLES_DEG, lifts), np.interp(folded, _ANGLES_DEG, drags)
    for end, beyond in ((0, folded < _ANGLES_DEG[0]), (-1, folded > _ANGLES_DEG[-1])):
        lift[beyond], drag[beyond] = _viterna(folded[beyond], _ANGLES_DEG[end], lifts[end], drags[end])
    return np.where(reverse, -lift, lift), drag


def _viterna(angles_deg: Floats, edge_deg: float, lift: float, drag: float) -> tuple[Floats, Floats]:
    """Viterna and Corrigan's stalled airfoil, meeting the table at its edge."""
    sin, cos = np.sin(np.radians(angles_deg)), np.cos(np.radians(angles_deg))
    sin_edge, cos_edge = np.sin(np.radians(edge_deg)), np.cos(np.radians(edge_deg))
    a2 = (lift - _BROADSIDE_DRAG * sin_edge * cos_edge) * sin_edge / cos_edge**2
    b2 = (drag - _BROADSIDE_DRAG * sin_edge**2) / cos_edge
    return _BROADSIDE_DRAG * sin * cos + a2 * cos**2 / sin, _BROADSIDE_DRAG * sin**2 + b2 * cos
