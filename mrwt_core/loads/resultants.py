"""Four loads of the whole machine, measured alike in simulated runs and in the structure's static cases.

They are the wind's alone, without weight and pre-tension. Thrust and nodding are the rotors'; the base and yawing
moments include the members' drag.
"""

from dataclasses import dataclass, replace

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.loads.field import Field
from mrwt_core.loads.simulation import Run
from mrwt_core.structure.cases import Case, loads
from mrwt_core.structure.dynamics import Dynamics
from mrwt_core.structure.sized import Sized
from mrwt_core.structure.solver import Solver
from mrwt_core.structure.strength import Demand, strength_utilisation

QUANTITIES = {
    "thrust_n": "Thrust",
    "base_nm": "Base moment",
    "nodding_nm": "Nodding moment",
    "yawing_nm": "Yawing moment",
}


def static(sized: Sized, *cases: Case) -> Floats:
    """(quantities, cases), factored. Thrust and base moment are resultants, as a storm may come from the side."""
    mesh, layout = sized.model.mesh, sized.brief.machine.layout
    reactions = sized.respond(*cases, *(replace(case, thrust_n=0, wind_m_s=0) for case in cases)).reactions
    base = mesh.moment_nm(reactions[..., len(cases) :] - reactions[..., : len(cases)])
    hubs = loads(sized.model, sized.brief, cases).nodal[mesh.hubs]
    nodding = (layout.z_m - layout.centre_height_m) @ hubs[:, 0]
    found = np.array([np.hypot(*hubs[:, :2].sum(axis=0)), np.hypot(*base[:2]), nodding, base[2]])
    # What symmetry cancels is zero, not the solver's rounding.
    found[2:] *= np.abs(found[2:]) > 1e-6 * found[1]
    return found


def simulated(run: Run, drag: Floats) -> Floats:
    """(quantities, steps), with the members' `drag` in the mean wind, from `static`."""
    moments = run.moments_nm
    series = [run.thrust_n, moments["base_fore_aft_nm"], moments["nodding_nm"], moments["yawing_nm"]]
    return np.array(series) + drag[:, None]


def buffeted(sized: Sized, dynamics: Dynamics, field: Field, wind_m_s: float) -> Floats:
    """(quantities, times) when parked in turbulence: the drag follows the square of the wind, with no ringing."""
    case, count = Case("Idling", wind_m_s=wind_m_s, parked=True), dynamics.machine.layout.count
    wind = field.harmonics_m_s[field.time_s >= 0, :, 0].astype(float)
    change = (wind / wind.mean(axis=0)) ** 2 - 1
    drag = loads(sized.model, sized.brief, (case,)).nodal[sized.model.mesh.hubs, 0, 0]
    arms = [dynamics.moments[name][:count] for name in ("base_fore_aft_nm", "nodding_nm", "yawing_nm")]
    of_rotors, mean = np.array([np.ones(count), *arms]) * drag, static(sized, case)
    of_members = mean - of_rotors.sum(axis=1, keepdims=True)
    return mean + of_rotors @ change.T + of_members * change.mean(axis=1)


@dataclass(frozen=True, eq=False)
class Instant:
    """One step of a run: `hub_loads` (3, rotors) and `ringing` (modes), in a case with this mean wind and factor."""

    hub_loads: Floats
    ringing: Floats
    wind_m_s: float
    factor: float


def member_utilisation(sized: Sized, dynamics: Dynamics, instants: list[Instant]) -> Floats:
    """The worst member's at each instant, to first order, with weight, rated torque and the mean wind's drag."""
    model, torque = sized.model, sized.brief.machine.rotor.rated_torque_nm
    cases = tuple(Case("Simulated", each.factor, torque_nm=torque, wind_m_s=each.wind_m_s) for each in instants)
    applied = loads(model, sized.brief, cases)
    patterns = np.column_stack([each.factor * np.append(each.hub_loads, each.ringing) for each in instants])
    demand = Demand.of(Solver(model).static(replace(applied, nodal=applied.nodal + dynamics.nodal(patterns))))
    with np.errstate(all="ignore"):
        found = strength_utilisation(model.mesh, model.tube, demand, sized.brief)
    return found[:, model.tube.wall_m > 0].max(axis=(0, 1))
