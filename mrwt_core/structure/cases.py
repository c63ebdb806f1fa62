"""The load cases that size every form."""

from dataclasses import dataclass

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.rotor import blade
from mrwt_core.structure.brief import Brief
from mrwt_core.structure.model import GRAVITY_M_S2, Model
from mrwt_core.structure.solver import Loads
from mrwt_core.wind.climate import STANDARD_AIR_KG_M3
from mrwt_core.wind.iec import storm_gust

# IEC 61400-1. A storm beyond the yaw system's reach is an abnormal case.
NORMAL_FACTOR, ABNORMAL_FACTOR = 1.35, 1.1
YAW_ERROR_DEG = 15
# A parked rotor's drag area over its swept area, near its axis and otherwise. Assumed.
PARKED_DRAG_ON_AXIS, PARKED_DRAG_OFF_AXIS = 0.01, 0.035
# A 126 m rotor's extreme hub moment over peak thrust x radius, as the time simulation gives it. The difference in
# wind across a disc grows as the cube root of its size.
HUB_MOMENT_SHARE = 0.3
CRITICAL_REYNOLDS, SUBCRITICAL_DRAG, AIR_VISCOSITY_M2_S = 5e5, 1.2, 1.46e-5


@dataclass(frozen=True)
class Case:
    """Weight, plus each running rotor's thrust and torque, plus drag on the members and any parked rotors.

    `wind_m_s` is the speed at the mean hub height, from `direction_deg` off the rotors' axis. `stopped_side`
    (-1 or 1) stops the rotors on that side of the tower. `factor` multiplies all but the pre-tension.
    """

    name: str
    factor: float = 1.0
    thrust_n: float = 0.0
    torque_nm: float = 0.0
    stopped_side: int = 0
    wind_m_s: float = 0.0
    direction_deg: float = 0.0
    parked: bool = False
    unrigged: bool = False
    hub_moments_nm: tuple[float, float] = (0.0, 0.0)


def rated_case(brief: Brief) -> Case:
    rotor = brief.machine.rotor
    return Case("Rated thrust", 1.0, rotor.peak_thrust_n, rotor.rated_torque_nm)


def design_cases(brief: Brief) -> tuple[Case, ...]:
    # The rotors go up before the cables (Mate 2014, 6.3).
    erection = [Case("Erection", 1.0 if brief.is_narrow else NORMAL_FACTOR, unrigged=True)] * (brief.form == "spars")
    if brief.is_narrow:
        return (rated_case(brief), Case("No thrust"), *erection)
    rotor, gust = brief.machine.rotor, brief.inputs.gust_factor
    running = (NORMAL_FACTOR, gust * rotor.peak_thrust_n, rotor.rated_torque_nm)
    wind = rotor.steady.rated_wind_m_s * gust**0.5
    cases = [Case("Operation", *running, 0, wind), Case("No thrust", NORMAL_FACTOR), *erection]
    moment = HUB_MOMENT_SHARE * rotor.peak_thrust_n * rotor.radius_m * (rotor.radius_m / blade.RADIUS_M) ** (1 / 3)
    steady = (NORMAL_FACTOR, rotor.peak_thrust_n, rotor.rated_torque_nm, 0, wind)
    cases.append(Case("Nodding gust", *steady, hub_moments_nm=(moment, 0)))
    cases.append(Case("Yawing gust", *steady, hub_moments_nm=(0, moment)))
    # Full torque with little thrust to offset the stays.
    cut_out = rotor.power_curve.cut_out_m_s
    least_thrust = float(rotor.thrust_n(np.array([cut_out]))[0]) / gust
    cases.append(Case("Cut-out", NORMAL_FACTOR, least_thrust, rotor.rated_torque_nm, 0, cut_out))
    if max(brief.machine.layout.rows) > 1:
        cases += [Case(f"{name} side stopped", *running, side, wind) for name, side in (("Left", 1), ("Right", -1))]
    storm = float(storm_gust(brief.wind_class, np.ones(1), 1.0)[0])
    for angle in range(-180 + YAW_ERROR_DEG, 181, YAW_ERROR_DEG):
        factor = NORMAL_FACTOR if abs(angle) <= YAW_ERROR_DEG else ABNORMAL_FACTOR
        cases.append(Case(f"Storm from {angle}°", factor, wind_m_s=storm, direction_deg=angle, parked=True))
    return tuple(cases)


def loads(model: Model, brief: Brief, cases: tuple[Case, ...]) -> Loads:
    """Members feel the wind's part across their axis, with no shelter from one another."""
    mesh, layout = model.mesh, brief.machine.layout
    factor, thrust, torque, stopped, wind, degrees, parked = np.array(
        [(c.factor, c.thrust_n, c.torque_nm, c.stopped_side, c.wind_m_s, c.direction_deg, c.parked) for c in cases]
    ).T
    heading = np.array([np.cos(np.radians(degrees)), np.sin(np.radians(degrees)), 0 * degrees])

    def speed(height_m: Floats) -> Floats:
        profile = storm_gust(brief.wind_class, np.append(height_m, layout.centre_height_m), layout.centre_height_m)
        return np.outer(profile[:-1] / profile[-1], wind)

    nodal = np.zeros((len(mesh.nodes), 6, len(cases)))
    nodal[:, 2] = -GRAVITY_M_S2 * model.point_mass_kg[:, None]
    running = np.outer(layout.y_m, stopped) <= 0
    on_axis = 90 - np.abs(90 - np.abs(degrees)) <= YAW_ERROR_DEG
    area = parked * brief.machine.rotor.area_m2 * np.where(on_axis, PARKED_DRAG_ON_AXIS, PARKED_DRAG_OFF_AXIS)
    nodal[mesh.hubs, :3] += (STANDARD_AIR_KG_M3 / 2 * area * speed(layout.z_m) ** 2)[:, None] * heading
    nodal[mesh.hubs, 0] += running * thrust
    nodal[mesh.hubs, 3] += running * torque
    nodal[mesh.hubs, 4:] += np.array([case.hub_moments_nm for case in cases]).T

    axis, diameter, local = mesh.elements.axis, model.tube.diameter_m[:, None], speed(mesh.middle_m[:, 2])
    along = axis @ heading
    smooth = (local * diameter > CRITICAL_REYNOLDS * AIR_VISCOSITY_M2_S) & ~mesh.is_cable[:, None]
    drag = np.where(smooth, brief.inputs.tube_drag, SUBCRITICAL_DRAG)
    size = STANDARD_AIR_KG_M3 / 2 * drag * diameter * local**2 * np.sqrt(np.maximum(1 - along**2, 0))
    line = size[:, None] * (heading - axis[:, :, None] * along[:, None])
    line[:, 2] -= GRAVITY_M_S2 * model.mass_per_m[:, None]
    return Loads(nodal * factor, line * factor, tuple(i for i, case in enumerate(cases) if case.unrigged))
