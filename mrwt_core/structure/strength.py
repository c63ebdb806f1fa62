"""How hard a member works: its utilisation under each check, which is 1 at the limit."""

from dataclasses import dataclass

import numpy as np

from mrwt_core.arrays import Floats, Ints
from mrwt_core.structure.brief import Brief
from mrwt_core.structure.model import STEEL_E_PA, Mesh, Tube
from mrwt_core.structure.solver import Response

CHECKS = ("Yield", "Member buckling", "Shell buckling", "Slenderness", "Fatigue")
BY_CASE = 3  # How many of them depend on the load case.
YIELD_PA, MATERIAL_FACTOR = 355e6, 1.1
# Mate (2014), 5.5.4 and 5.7.
CABLE_YIELD_PA, NARROW_STRESS_RATIO, MOST_SLENDER = 379.2e6, 0.95, 200.0
# DNV curve D in air: log N = a - m log(range in MPa), before and after its knee at 1e7 cycles.
WELD_CURVE = ((12.164, 3), (15.606, 5))
WELD_KNEE_PA = 1e6 * 10 ** ((WELD_CURVE[0][0] - 7) / WELD_CURVE[0][1])
WELD_WALL_M, WELD_WALL_EXPONENT = 0.025, 0.2
_IMPERFECTION = 0.21  # Curve a: hot-finished hollow sections.
_FABRICATION_QUALITY = 25  # Class B.

Ranges = tuple[Floats, Floats]  # Each member's fatigue-equivalent ranges of tension and bending.


@dataclass(frozen=True, eq=False)
class Demand:
    """Design forces as (members, cases)."""

    tension_n: Floats
    compression_n: Floats
    bending_nm: Floats
    torque_nm: Floats

    @classmethod
    def of(cls, response: Response) -> "Demand":
        return cls(response.tension_n, response.compression_n, response.bending_nm, response.torque_nm)

    def only(self, members: Ints, cases: Ints) -> "Demand":
        """Each of `members` in its own one of `cases`, both given as (few, members).

        The few come first, as (few, 1, members, 1): NumPy is slow along a short last axis.
        """
        forces = self.tension_n, self.compression_n, self.bending_nm, self.torque_nm
        return Demand(*(each[members, cases][:, None, :, None] for each in forces))


def weld_factor(mesh: Mesh, tube: Tube, brief: Brief) -> Floats:
    """Stress at a weld over nominal stress: for a thick wall, and at a lattice's joints. Cables have no welds."""
    thick = np.maximum(tube.wall_m / WELD_WALL_M, 1) ** WELD_WALL_EXPONENT
    return np.where(mesh.is_tower, 1, brief.inputs.stress_concentration) * thick * ~mesh.is_cable


def buckling_reduction(slenderness: Floats) -> Floats:
    """EN 1993-1-1, 6.3.1.2, for the slenderness sqrt(A fy / Ncr)."""
    phi = (1 + _IMPERFECTION * (slenderness - 0.2) + slenderness**2) / 2
    return np.minimum(1 / (phi + np.sqrt(phi**2 - slenderness**2)), 1)


def shell_reduction(radius_over_wall: Floats) -> Floats:
    """Buckling stress of a cylinder's wall over yield: EN 1993-1-6, 8.5.2 and D.1.2, with Cx = 1."""
    slenderness = np.sqrt(YIELD_PA * radius_over_wall / (0.605 * STEEL_E_PA))
    alpha = 0.62 / (1 + 1.91 * (np.sqrt(radius_over_wall) / _FABRICATION_QUALITY) ** 1.44)
    plastic = np.sqrt(alpha / 0.4)
    stocky = np.minimum(1 - 0.6 * (slenderness - 0.2) / (plastic - 0.2), 1)
    return np.where(slenderness < plastic, stocky, alpha / slenderness**2)


def slenderness_utilisation(mesh: Mesh, tube: Tube) -> Floats:
    return mesh.strut_m * np.sqrt(tube.area_m2 / tube.inertia_m4) / MOST_SLENDER


def fatigue_utilisation(mesh: Mesh, tube: Tube, ranges: Ranges, brief: Brief) -> Floats:
    """On a slope of 4 through the curve's knee, which lies below both of its branches."""
    nominal = ranges[0] / tube.area_m2 + ranges[1] / tube.modulus_m3
    return weld_factor(mesh, tube, brief) * nominal / WELD_KNEE_PA


def strength_utilisation(mesh: Mesh, tube: Tube, demand: Demand, brief: Brief) -> Floats:
    """The checks that depend on the case, by (check, ..., member, case), for sections shaped (..., member).

    Yield is von Mises stress. Member buckling is n + (1 + 0.6 min(slenderness, 1) n) m (EN 1993-1-1, annex B),
    pinned over the full length. A tower buckles as a whole instead, which the solver covers.
    """
    share = NARROW_STRESS_RATIO if brief.is_narrow else 1 / MATERIAL_FACTOR
    strength = share * np.where(mesh.is_cable, CABLE_YIELD_PA, YIELD_PA)
    squash, bend = (1 / (strength * tube.area_m2))[..., None], (1 / (strength * tube.modulus_m3))[..., None]
    pushed, bent = demand.compression_n * squash, demand.bending_nm * bend
    stress = np.maximum(demand.tension_n * squash, pushed) + bent

    ratio = slenderness_utilisation(mesh, tube)[..., None]
    slenderness = ratio * (MOST_SLENDER * np.sqrt(YIELD_PA / STEEL_E_PA) / np.pi)
    # A thin wall's buckling stress takes the place of yield (EN 1993-1-1, class 4).
    wall = shell_reduction((tube.diameter_m / tube.wall_m - 1) / 2)[..., None]
    slenderness = slenderness * np.sqrt(wall)
    column = pushed / (wall * buckling_reduction(slenderness))

    found = np.empty((BY_CASE, *stress.shape))
    found[0] = np.sqrt(stress**2 + 0.75 * (demand.torque_nm * bend) ** 2)
    found[1] = (column + (1 + 0.6 * np.minimum(slenderness, 1) * column) * bent / wall) * ((ratio > 0) & (pushed > 0))
    found[2] = (pushed + bent) / wall
    return found
