"""A structure as the solver sees it: tubes and cables between nodes. x is downwind, y across, z up; SI units."""

from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property

import numpy as np

from mrwt_core.arrays import Bools, Floats, Ints
from mrwt_core.structure.elements import Elements

GRAVITY_M_S2 = 9.80665
STEEL_KG_M3, STEEL_E_PA, STEEL_G_PA = 7850.0, 210e9, 80.8e9
# Locked-coil strand, over its metallic area (Mate 2014, 5.5.4).
CABLE_KG_M3, CABLE_E_PA = 8350.0, 160e9


class Role(IntEnum):
    """What a member is for. The last three are cables: Mate's types 1, 2 and 3."""

    TOWER = 0
    NACELLE = 1
    JOINT = 2
    SPAR = 3
    JIB = 4
    LOWER_LINK = 5
    FRONT_LAYER = 6
    REAR_LAYER = 7
    WEB = 8
    LEG = 9
    STAY = 10
    NACELLE_HANGER = 11
    ROTOR_HANGER = 12

    @property
    def label(self) -> str:
        return self.name.replace("_", " ").capitalize()


@dataclass(frozen=True, eq=False)
class Mesh:
    """Geometry without sections. `hubs` holds each rotor's node; tower members run upward, in order.

    Each of `booms` is a lattice's nodes as (rings, 3). A ring is joined to the two beside it, and to no other ring.
    """

    nodes: Floats
    ends: Ints
    role: Ints
    supports: Ints
    hubs: Ints
    booms: tuple[Ints, ...] = ()

    @cached_property
    def elements(self) -> Elements:
        return Elements(self.nodes, self.ends, self.supports, self.is_pinned, self.booms)

    @cached_property
    def length_m(self) -> Floats:
        return np.linalg.norm(self.nodes[self.ends[:, 1]] - self.nodes[self.ends[:, 0]], axis=1)

    @cached_property
    def middle_m(self) -> Floats:
        return self.nodes[self.ends].mean(axis=1)

    @cached_property
    def is_cable(self) -> Bools:
        return self.role >= Role.STAY

    @cached_property
    def is_pinned(self) -> Bools:
        """Members that pass on no moment: the cables, and the lower link."""
        return self.is_cable | (self.role == Role.LOWER_LINK)

    @cached_property
    def is_tower(self) -> Bools:
        return self.role <= Role.NACELLE

    @cached_property
    def strut_m(self) -> Floats:
        """The length over which a member can buckle by itself: none for a cable or the tower."""
        return self.length_m * ~(self.is_cable | self.is_tower)

    @cached_property
    def twin(self) -> Ints:
        """Each member's mirror image about the tower axis, or itself if it has none."""
        grid = np.round(self.middle_m / self.length_m.min() * 997).astype(np.intp)
        keys = list(zip(*grid.T.tolist(), self.role.tolist(), strict=True))
        index = {key: i for i, key in enumerate(keys)}
        twin = np.array([index.get((x, -y, z, role), i) for i, (x, y, z, role) in enumerate(keys)])
        own = np.arange(len(twin))
        return np.where(twin[twin] == own, twin, own)

    def moment_nm(self, reactions: Floats, about_m: Floats | float = 0.0) -> Floats:
        """Of reactions given as (supports, 6, cases), about a point, as (3, cases)."""
        arms = (self.nodes[self.supports] - about_m)[:, :, None]
        return np.sum(reactions[:, 3:] + np.cross(arms, reactions[:, :3], axis=1), axis=0)

    def only(self, members: Ints) -> "Mesh":
        return replace(self, ends=self.ends[members], role=self.role[members])


@dataclass(frozen=True)
class Tube:
    """Circular hollow sections. A cable is solid: its wall is half its diameter."""

    diameter_m: Floats
    wall_m: Floats

    @cached_property
    def area_m2(self) -> Floats:
        return np.pi * self.wall_m * (self.diameter_m - self.wall_m)

    @cached_property
    def inertia_m4(self) -> Floats:
        return self.area_m2 * (self.diameter_m**2 + (self.diameter_m - 2 * self.wall_m) ** 2) / 16

    @cached_property
    def modulus_m3(self) -> Floats:
        return 2 * self.inertia_m4 / self.diameter_m

    def only(self, members: Ints) -> "Tube":
        return Tube(self.diameter_m[members], self.wall_m[members])

    def replacing(self, members: Ints, new: "Tube") -> "Tube":
        diameter, wall = self.diameter_m.copy(), self.wall_m.copy()
        diameter[members], wall[members] = new.diameter_m, new.wall_m
        return Tube(diameter, wall)


@dataclass(frozen=True, eq=False)
class Model:
    """A mesh with sections. The density includes any allowance for joints.

    Pre-tension is a cable's force with every node at its drawn position, so the structure's own give relaxes it.
    """

    mesh: Mesh
    tube: Tube
    density_kg_m3: Floats
    pretension_n: Floats
    point_mass_kg: Floats

    @property
    def e_pa(self) -> Floats:
        return np.where(self.mesh.is_cable, CABLE_E_PA, STEEL_E_PA)

    @property
    def bending_inertia_m4(self) -> Floats:
        return np.where(self.mesh.is_pinned, 0.0, self.tube.inertia_m4)

    @property
    def mass_per_m(self) -> Floats:
        return self.density_kg_m3 * self.tube.area_m2

    @property
    def member_kg(self) -> Floats:
        return self.mass_per_m * self.mesh.length_m

    def without(self, cables: Bools) -> "Model":
        """This model with the marked cables taken off. They keep their place in the arrays."""
        wall = np.where(cables, 0.0, self.tube.wall_m)
        return replace(self, tube=Tube(self.tube.diameter_m, wall), pretension_n=np.where(cables, 0, self.pretension_n))
