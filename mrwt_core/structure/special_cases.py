"""Mate's (2014) special cases, on a structure that is already sized: steady wind, zero thrust, and assembly.

As in the thesis, the wind loads the rotors alone, and all of them alike. Deflections are first-order and carry no
safety factor. Utilisation is that of the members' strength checks, with the load factor of the design basis.
"""

from dataclasses import dataclass, replace

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.structure.brief import Brief
from mrwt_core.structure.cases import NORMAL_FACTOR, Case, rated_case
from mrwt_core.structure.model import Model, Role, Tube
from mrwt_core.structure.sized import Sized, analyse

# In the order of fitting (6.3).
_CABLES = (
    (Role.NACELLE_HANGER, "Nacelle hangers (cables 2)"),
    (Role.ROTOR_HANGER, "Rotor hangers (cables 3)"),
    (Role.STAY, "Stays (cables 1)"),
)


@dataclass(frozen=True)
class State:
    """The structure under one case. Each movement is the largest of any node, from its drawn position."""

    case: Case
    deflection_m: float
    downwind_m: float
    upwind_m: float
    sag_m: float
    utilisation: float
    governing_role: Role


def steady_wind(sized: Sized) -> dict[float, State]:
    """By wind speed: every whole one from cut-in to cut-out, and rated (7.2.1)."""
    rotor = sized.brief.machine.rotor
    low, high = rotor.power_curve.cut_in_m_s, rotor.power_curve.cut_out_m_s
    speeds = np.unique(np.clip([*np.arange(np.floor(low), high + 1), rotor.steady.rated_wind_m_s], low, high))
    cases = [
        Case(f"Steady wind of {speed:.3g} m/s", thrust_n=float(thrust), torque_nm=float(torque))
        for speed, thrust, torque in zip(speeds, rotor.thrust_n(speeds), rotor.torque_nm(speeds), strict=True)
    ]
    return dict(zip(speeds.tolist(), _states(sized.brief, sized.model, *cases), strict=True))


def zero_thrust(sized: Sized) -> State:
    """Weight and pre-tension alone, so the stays pull the rotors upwind (6.2)."""
    return _states(sized.brief, sized.model, Case("Zero thrust"))[0]


def assembly(sized: Sized) -> list[State]:
    """Each stage that this form has, standing unpropped in still air (6.3). Cables go on a type at a time."""
    brief, model, mesh = sized.brief, sized.model, sized.model.mesh
    masses = model.point_mass_kg.copy()
    masses[mesh.hubs] -= brief.rotor_kg + brief.nacelle_kg
    missing = mesh.is_cable
    bare = model.without(missing)
    unladen = replace(bare, point_mass_kg=masses)

    stages = []
    if mesh.is_tower.any():
        stages.append((Case("Tower"), _tower_alone(unladen)))
    if not mesh.is_tower.all():
        stages.append((Case("Support structure"), unladen))
    stages.append((Case("Rotors and nacelles"), bare))
    for role, name in _CABLES:
        if role in mesh.role:
            missing = missing & (mesh.role != role)
            stages.append((Case(name), model.without(missing)))
    stages.append((replace(rated_case(brief), name="Thrust and torque"), model))
    return [_states(brief, standing, case)[0] for case, standing in stages]


def deflected_shape_m(sized: Sized, case: Case) -> Floats:
    """(nodes, 3), without the case's safety factor."""
    return sized.respond(replace(case, factor=1.0)).displacements[:, :3, 0]


def _states(brief: Brief, model: Model, *cases: Case) -> list[State]:
    factor = 1.0 if brief.is_narrow else NORMAL_FACTOR
    checked = analyse(brief, model, tuple(replace(case, factor=factor) for case in cases))
    moves = np.moveaxis(checked.respond(*cases).displacements[:, :3], 2, 0)
    return [
        State(
            case,
            deflection_m=float(np.linalg.norm(move, axis=1).max()),
            downwind_m=float(move[:, 0].max()),
            upwind_m=abs(float(move[:, 0].min())),
            sag_m=abs(float(move[:, 2].min())),
            utilisation=float(used.max()),
            governing_role=Role(model.mesh.role[used.argmax()]),
        )
        for case, move, used in zip(cases, moves, checked.by_case.T, strict=True)
    ]


def _tower_alone(model: Model) -> Model:
    """Other members leave with their nodes, which would otherwise float. The hubs, unloaded, move to the base."""
    mesh, kept = model.mesh, model.mesh.is_tower
    nodes = np.unique(mesh.ends[kept])
    supports = np.searchsorted(nodes, mesh.supports)
    tower = replace(
        mesh,
        nodes=mesh.nodes[nodes],
        ends=np.searchsorted(nodes, mesh.ends[kept]),
        role=mesh.role[kept],
        supports=supports,
        hubs=np.full_like(mesh.hubs, supports[0]),
        booms=(),
    )
    tube = Tube(model.tube.diameter_m[kept], model.tube.wall_m[kept])
    return Model(tower, tube, model.density_kg_m3[kept], model.pretension_n[kept], model.point_mass_kg[nodes])
