"""The sections on offer, and the choice of the best one that carries a member's forces."""

import numpy as np

from mrwt_core.arrays import Bools, Floats, Ints
from mrwt_core.structure.model import Mesh, Role, Tube
from mrwt_core.structure.sized import Sized
from mrwt_core.structure.strength import Demand, fatigue_utilisation, slenderness_utilisation, strength_utilisation

_HALVINGS = 7
_SIZES = 2**_HALVINGS
TUBE_DIAMETERS_M = np.geomspace(0.03, 10, _SIZES).round(3)
# Branney's (2017) thinnest tubes have a diameter of 117 walls.
TUBE_DIAMETERS_PER_WALL = np.array([16, 28, 45, 72, 115])[:, None]
LEAST_WALL_M = 0.003
TOWER_WALLS_M = np.geomspace(0.004, 0.2, _SIZES).round(4)
TOWER_MOST_DIAMETERS_PER_WALL = 250
CABLE_DIAMETERS_M = np.geomspace(0.008, 0.6, _SIZES).round(4)  # Above 0.14 m, several strands side by side.
# Drag costs steel in the members below: a metre of diameter counts as this much area [m²] per metre of height.
DRAG_PENALTY = 3e-4
# A member shorter than this many diameters draws bending to itself through its rigid joints, and then grows again.
STOCKY = 12
# So does a spar's member that grows by going wider and thinner. Growth of inertia to this power counts as weight.
_WIDENING_PENALTY = 0.2


def _sections(mesh: Mesh, tower_diameter_m: Floats, size: Ints) -> Tube:
    diameter = np.where(mesh.is_cable, CABLE_DIAMETERS_M[size], TUBE_DIAMETERS_M[size])
    wall = np.where(mesh.is_cable, diameter / 2, np.maximum(diameter / TUBE_DIAMETERS_PER_WALL, LEAST_WALL_M).round(4))
    tower_wall = np.minimum(TOWER_WALLS_M[size], tower_diameter_m / 8)
    return Tube(np.where(mesh.is_tower, tower_diameter_m, diameter), np.where(mesh.is_tower, tower_wall, wall))


def choose(sized: Sized, moving: Bools, tower_diameter_m: Floats, floor: Tube, aim: Floats, growing: bool) -> Tube:
    """For each `moving` member and its mirror image, the best section with a utilisation of at most `aim`.

    It has no less area and inertia than `floor`. Where none will do, the largest. A tower keeps its diameter.
    """
    brief, model, twin = sized.brief, sized.model, sized.model.mesh.twin
    members = np.flatnonzero(moving & (twin >= np.arange(len(twin))))
    mesh, pairs = model.mesh.only(members), np.array([members, twin[members]])
    tower_diameter_m, floor, aim = tower_diameter_m[members], floor.only(members), aim[members]
    # Its worst case, and the one that pushes it most: a thinner section would buckle in that.
    cases = np.vstack([each[pairs].argmax(axis=2) for each in (sized.by_case, sized.response.compression_n)])
    demand = Demand.of(sized.response).only(np.vstack([pairs, pairs]), cases)
    ranges = sized.fatigue_ranges[0][pairs][:, None], sized.fatigue_ranges[1][pairs][:, None]
    least_area = np.where(mesh.is_tower, np.pi * tower_diameter_m**2 / TOWER_MOST_DIAMETERS_PER_WALL, 0)
    least_area = np.maximum(least_area, floor.area_m2) * (1 - 1e-9)

    def fits(tube: Tube) -> np.ndarray:
        enough = strength_utilisation(mesh, tube, demand, brief).max(axis=(0, 1, -1)) <= aim
        enough &= fatigue_utilisation(mesh, tube, ranges, brief).max(axis=0) <= aim
        enough &= slenderness_utilisation(mesh, tube) <= aim
        return enough & (tube.area_m2 >= least_area) & (tube.inertia_m4 >= floor.inertia_m4 * (1 - 1e-9))

    size = np.zeros((len(TUBE_DIAMETERS_PER_WALL), len(mesh.ends)), np.intp)
    for step in 2 ** np.arange(_HALVINGS)[::-1]:
        size += step * ~fits(_sections(mesh, tower_diameter_m, size + step - 1))
    tube = _sections(mesh, tower_diameter_m, size)
    penalty = 0.0 if brief.is_narrow else DRAG_PENALTY * mesh.middle_m[:, 2]
    burden = np.where(size == _SIZES - 1, np.inf, tube.area_m2 + penalty * tube.diameter_m)
    burden *= np.maximum(STOCKY * tube.diameter_m / mesh.length_m * (mesh.role != Role.JOINT), 1) ** 2
    if growing and brief.form == "spars":
        burden *= np.maximum(tube.inertia_m4 / model.tube.inertia_m4[members], 1) ** _WIDENING_PENALTY
    best = burden.argmin(axis=0), np.arange(len(mesh.ends))
    return model.tube.replacing(pairs, Tube(tube.diameter_m[best], tube.wall_m[best]))
