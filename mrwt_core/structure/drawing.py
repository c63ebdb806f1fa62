"""A mesh under construction, and the two things that forms are made of: tube towers and lattice booms."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import ceil

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.structure.model import Mesh, Role

TOWER_SEGMENTS = 14
# The NREL 5 MW tower ends at 87.6 m, under a hub at 90 m.
NREL_TOP_SHARE = 87.6 / 90
_TIP_SHARE = 0.6  # A boom's depth at its tip, over that at its root (Mate 2014, Tables 16 and 44: 0.4 to 0.5).
_BAY_DEPTHS, _MOST_BAYS = 1.5, 7


class Drawing:
    def __init__(self) -> None:
        self.nodes: list[Floats] = []
        self.members: list[tuple[int, int, Role]] = []
        self.pretension_n: dict[int, float] = {}
        self.booms: list[list[list[int]]] = []

    def node(self, position: Sequence[float] | Floats) -> int:
        self.nodes.append(np.array(position, float))
        return len(self.nodes) - 1

    def join(self, pairs: Iterable[Sequence[int]], role: Role) -> None:
        self.members += [(start, end, role) for start, end in pairs]

    def cable(self, start: int, end: int, role: Role, pretension_n: float) -> None:
        self.pretension_n[len(self.members)] = pretension_n
        self.join([(start, end)], role)

    def tower(self, height_m: float, stops_m: Iterable[float], nrel: bool) -> dict[float, int]:
        """A tower on node 0, and its node at each stop and at the top. The NREL tower ends below the hub."""
        top = NREL_TOP_SHARE * height_m if nrel else height_m
        node = self.node((0, 0, 0))
        found = {}
        for low, high in pairwise(sorted({0.0, top, height_m, *stops_m})):
            for z in np.linspace(low, high, ceil(TOWER_SEGMENTS * (high - low) / height_m) + 1)[1:]:
                self.join([(node, node := self.node((0, 0, z)))], Role.TOWER if low < top else Role.NACELLE)
            found[high] = node
        return found

    def boom(self, root: int, carried: Sequence[int], depth_m: float, role: Role) -> None:
        """A tapered three-chord lattice from `root` out through the `carried` nodes, which lie on one line.

        One chord lies upwind (on top, for the jib). Three stub tubes join a triangle to each of those nodes.
        """
        start = self.nodes[root]
        stops = [float(np.linalg.norm(self.nodes[node] - start)) for node in carried]
        length = stops[-1]
        axis = (self.nodes[carried[-1]] - start) / length
        apex = np.array([0, 0, 1.0]) if abs(axis[0]) > 0.9 else np.array([-1.0, 0, 0])
        side = np.cross(axis, apex) * (-1 if axis[1] < -1e-9 else 1)  # So that left and right booms mirror.
        corners = np.array([2 * apex, np.sqrt(3) * side - apex, -np.sqrt(3) * side - apex]) / 3

        def ring(distance: float) -> list[int]:
            depth = depth_m * (1 - (1 - _TIP_SHARE) * distance / length)
            nodes = [self.node(start + distance * axis + depth * corner) for corner in corners]
            self.join(pairwise([*nodes, nodes[0]]), role)
            self.booms[-1].append(nodes)
            return nodes

        self.booms.append([])
        reached = min(0.3 * depth_m, 0.3 * stops[0])
        inner = ring(reached)
        self.join([(root, node) for node in inner], Role.JOINT)
        zigzag = False
        for node, stop in zip(carried, stops, strict=True):
            bays = max(round((stop - reached) / max(_BAY_DEPTHS * depth_m, length / _MOST_BAYS)), 1)
            for distance in np.linspace(reached, stop, bays + 1)[1:]:
                if distance == length and role == Role.JIB:  # It carries no moment at its tip.
                    self.join([(each, node) for each in inner], role)
                    return
                outer = ring(distance)
                near, far = (outer, inner) if (zigzag := not zigzag) else (inner, outer)
                self.join(
                    [*zip(inner, outer, strict=True), *((near[i], far[j]) for i, j in ((0, 1), (0, 2), (1, 2)))], role
                )
                inner = outer
            self.join([(each, node) for each in inner], Role.JOINT)
            reached = stop

    def finish(self, supports: Sequence[int], hubs: Sequence[int]) -> tuple[Mesh, Floats]:
        """The mesh, and each member's pre-tension."""
        table = np.array(self.members, np.intp)
        pretension = np.zeros(len(table))
        pretension[list(self.pretension_n)] = list(self.pretension_n.values())
        booms = tuple(np.array(rings) for rings in self.booms)
        mesh = Mesh(np.array(self.nodes), table[:, :2], table[:, 2], np.array(supports), np.array(hubs), booms)
        return mesh, pretension
