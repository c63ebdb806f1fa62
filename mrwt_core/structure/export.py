"""A sized structure as plain JSON data, from which another solver can rebuild it."""

from typing import Any

import numpy as np

from mrwt_core.structure.model import STEEL_G_PA, Role
from mrwt_core.structure.sized import Sized
from mrwt_core.structure.solver import Solver


def exported(sized: Sized) -> dict[str, Any]:
    """SI units; x is downwind, y across, z up.

    `check_case` is peak steady thrust alone, to first order: no weight, torque or pre-tension, and every cable taut.
    """
    model, mesh = sized.model, sized.model.mesh
    thrust = np.zeros((len(mesh.nodes), 6, 1))
    thrust[mesh.hubs, 0] = sized.brief.machine.rotor.peak_thrust_n
    columns = {
        "nodes": mesh.ends,
        "kind": np.where(mesh.is_pinned, "cable", "beam"),
        "area_m2": model.tube.area_m2,
        "inertia_m4": model.bending_inertia_m4,
        "torsion_m4": 2 * model.bending_inertia_m4,
        "e_pa": model.e_pa,
        "g_pa": np.full(len(mesh.ends), STEEL_G_PA),
        "density_kg_m3": model.density_kg_m3,
        "diameter_m": model.tube.diameter_m,
        "wall_m": model.tube.wall_m,
        "role": np.array([Role(role).name.lower() for role in mesh.role]),
        "pretension_n": model.pretension_n,
    }
    rows = zip(*(column.tolist() for column in columns.values()), strict=True)
    return {
        "nodes": mesh.nodes.tolist(),
        "elements": [dict(zip(columns, row, strict=True)) for row in rows],
        "supports": mesh.supports.tolist(),
        "point_masses_kg": model.point_mass_kg.tolist(),
        "frequencies_hz": sized.modes.frequencies_hz.tolist(),
        "check_case": {
            "loads": thrust[:, :, 0].tolist(),
            "displacements": Solver(model).deflect(thrust)[:, :, 0].tolist(),
        },
    }
