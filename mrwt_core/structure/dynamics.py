"""A structure reduced to what its rotors shake. The simulation and the spectral estimate both use it.

Any force is a sum over the generalised loads: each rotor's thrust, then nodding moment, then yawing moment, all
acting statically; then each mode's movement beyond its static answer (the mode-acceleration method).
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.machines import Machine
from mrwt_core.structure.model import Model
from mrwt_core.structure.solver import Modes, Solver, unstressed

DAMPING_RATIO = 0.01  # The NREL 5 MW tower's.
HUB_DOFS = [0, 4, 5]


@dataclass(frozen=True, eq=False)
class Dynamics:
    """With no `modes` the structure is rigid."""

    machine: Machine
    model: Model
    modes: Modes | None
    first_damping: float

    @property
    def damping_ratios(self) -> Floats:
        """The first two modes may have a damper."""
        return np.where(np.arange(len(self.frequencies_hz)) < 2, self.first_damping, DAMPING_RATIO)

    @property
    def frequencies_hz(self) -> Floats:
        return self.modes.frequencies_hz if self.modes else np.zeros(0)

    @property
    def first_mode_hz(self) -> float:
        return float(self.frequencies_hz.min(initial=np.inf))

    @property
    def shapes(self) -> Floats:
        return self.modes.shapes if self.modes else np.zeros((len(self.model.mesh.nodes), 6, 0))

    @cached_property
    def hub_shapes(self) -> Floats:
        """(rotors, 3, modes)"""
        return self.shapes[self.model.mesh.hubs][:, HUB_DOFS]

    @cached_property
    def moments(self) -> dict[str, Floats]:
        """Per generalised load: at the base, fore-aft and about the vertical; and the rotors' about their centre."""
        layout, mesh, solver = self.machine.layout, self.model.mesh, unstressed(self.model)
        none, all_of = np.zeros(layout.count), np.ones(layout.count)
        base = -mesh.moment_nm(solver.reactions(self.shapes))
        return {
            "base_fore_aft_nm": np.concatenate([layout.z_m, all_of, none, base[1]]),
            "nodding_nm": np.concatenate([layout.z_m - layout.centre_height_m, all_of, none, 0 * base[1]]),
            "yawing_nm": np.concatenate([-layout.y_m, none, all_of, base[2]]),
        }

    @cached_property
    def _inertia_loads(self) -> Floats:
        """The nodal loads that hold the structure in each mode's shape."""
        return unstressed(self.model).restoring(self.shapes) if self.modes else self.shapes

    def nodal(self, patterns: Floats) -> Floats:
        """Each column of generalised loads as loads on the nodes: (nodes, 6, columns)."""
        hubs = self.model.mesh.hubs
        at_hubs, modal = np.split(patterns, [3 * len(hubs)])
        nodal = np.tensordot(self._inertia_loads, modal, 1)
        nodal[hubs[:, None], HUB_DOFS] += at_hubs.reshape(3, len(hubs), -1).swapaxes(0, 1)
        return nodal

    def member_forces(self, patterns: Floats, solver: Solver | None = None) -> tuple[Floats, Floats]:
        """Tension and bending as in `Solver.end_forces`, for each column of generalised loads.

        A `solver` of the same mesh with other sections takes the same loads, the modes' inertia among them.
        """
        solver = solver or unstressed(self.model)
        tension, _, bending = solver.end_forces(solver.deflect(self.nodal(patterns)))
        return tension, bending
