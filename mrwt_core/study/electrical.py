"""Studies of the electrical system: schemes, ties, shared speed, dump load and voltage dips (Branney 2017, ch. 6)."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.integrate import solve_ivp
from scipy.spatial.distance import cdist

from mrwt_core.arrays import Floats
from mrwt_core.cost.components import rotor_parts
from mrwt_core.design import Design
from mrwt_core.design.electrical import SCHEMES
from mrwt_core.design.machine import Site
from mrwt_core.electrical import Collection, collection
from mrwt_core.electrical.routes import between_hubs, groups
from mrwt_core.evaluate import evaluate_array
from mrwt_core.layout import Layout
from mrwt_core.loads.stops import plans, stop_delays_s
from mrwt_core.machines import Machine
from mrwt_core.results import Evaluation, Outcome
from mrwt_core.rotor.bem import performance
from mrwt_core.rotor.control import controller
from mrwt_core.rotor.schedule import RotorModel
from mrwt_core.wind import iec
from mrwt_core.wind.disc import harmonic_variance

USUAL_FAULT_LIMIT = 0.1
CLUSTER_SIZES = (2, 3, 5, 8)
IRON_J_KG_K, RESISTOR_RISE_K = 450.0, 400.0  # The rise is an assumption.
DIP_TIMES_S = np.linspace(0, 0.5, 51)  # Grid codes ask for 0.1 to 0.5 s (6.4.2).
_MEAN_CHORD_RADII = 128 / (45 * np.pi)  # The mean distance between two points of a disc.


@dataclass(frozen=True, eq=False)
class Scheme:
    """The multi-rotor under one scheme. `costs` are present values; the structure's is over the cheapest one's."""

    outcome: Outcome
    costs: dict[str, float]

    @property
    def lifetime_cost(self) -> float:
        return sum(self.costs.values())


def schemes(result: Evaluation) -> dict[str, Scheme]:
    """Each scheme through the whole chain, so that its mass sizes the structure. A stated loss is set aside."""
    computed = {"electrical.array_loss": None, "electrical.single_loss": None}
    design = result.design
    asked = {label: design.with_changes(computed | {"electrical.scheme": scheme}) for scheme, label in SCHEMES.items()}
    found = {label: result.multi if each == design else evaluate_array(each) for label, each in asked.items()}
    others = {label: each.capex - each.cost_of("Electrical") for label, each in found.items()}
    least = min([others[label] for label, each in found.items() if each.feasible] or others.values())
    price = design.finance.price_per_mwh
    return {
        label: Scheme(
            each,
            {name: part.cost for name, part in each.parts.items() if part.group == "Electrical"}
            | {
                "Extra structure": others[label] - least,
                "Lost energy": -each.energy.steps_mwh["Electrical"] * price / each.recovery_factor,
            },
        )
        for label, each in found.items()
    }


def with_and_without_ties(outcome: Outcome, design: Design) -> dict[str, Collection]:
    """Both on the present structure, at the design's fault limit or else a tenth of the rating."""
    stated, machine = design.electrical.fault_limit, outcome.machine
    one_rotor, mesh = rotor_parts(machine.rotor, design), outcome.support.sized.model.mesh
    return {
        name: collection(machine, one_rotor, mesh, outcome.energy, design.with_changes({"electrical.fault_limit": at}))
        for name, at in (("No ties", None), ("With ties", USUAL_FAULT_LIMIT if stated is None else stated))
    }


@dataclass(frozen=True)
class Sharing:
    """Up to `size` neighbours on each converter. `loss` is a share of the yearly energy."""

    size: int
    converters: int
    loss: float


def sharings(outcome: Outcome, site: Site) -> list[Sharing]:
    machine, steady = outcome.machine, outcome.machine.rotor.steady
    speeds = np.linspace(steady.wind_m_s[0], steady.rated_wind_m_s, 18)
    gusts = [_gust_covariance(machine, site, speed) for speed in speeds]
    sizes = sorted({min(size, machine.layout.count) for size in (1, *CLUSTER_SIZES)})
    return [_shared_speed(outcome, size, speeds, gusts) for size in sizes]


def _shared_speed(outcome: Outcome, size: int, speeds: Floats, gusts: list[Floats]) -> Sharing:
    """The energy lost when a cluster turns at the speed that suits its mean wind (6.3.1).

    That mean differs from a rotor's own wind by the shear, and by a normal scatter from turbulence. The loss is the
    fall in Cp at the wrong tip-speed ratio; above rated wind, pitch makes it up.
    """
    machine, wind = outcome.machine, outcome.energy.exposure
    rotor, layout, table = machine.rotor, machine.layout, performance(machine.rotor.blades)
    clusters = groups(between_hubs(layout), size)
    to_mean = np.zeros((layout.count, layout.count))
    for cluster in clusters:
        to_mean[np.ix_(cluster, cluster)] = 1 / len(cluster)
    factors, differences = wind.factors[layout.row_of], to_mean - np.eye(layout.count)
    points, weights = np.polynomial.hermite_e.hermegauss(9)

    def cp(own: float, followed: Floats) -> Floats:
        return table.cp.ev(rotor.speed_rad_s(followed) * rotor.radius_m / own, table.best_pitch_deg)

    lost_w = []
    for speed, covariance in zip(speeds, gusts, strict=True):
        scatter = np.sqrt(np.maximum(np.sum(differences @ covariance * differences, axis=1), 0))
        followed = (speed * to_mean @ factors / factors)[:, None] + np.outer(scatter, points)
        kept = cp(speed, followed) @ weights / weights.sum() / cp(speed, np.array([speed]))
        lost_w.append((1 - kept) * outcome.energy.curve(np.array([speed])))
    by_rotor = zip(layout.row_of, np.transpose(lost_w), strict=True)
    mean_lost_w = sum(wind.row_means(speeds, lost)[row] for row, lost in by_rotor)
    mean_w = np.dot(wind.rows, wind.row_means(outcome.energy.curve.speeds_m_s, outcome.energy.curve.power_w))
    return Sharing(size, len(clusters), max(float(mean_lost_w / mean_w), 0.0))


def _gust_covariance(machine: Machine, site: Site, wind_m_s: float) -> Floats:
    """Covariance of the discs' winds [m²/s²], over the gusts that a free rotor could have followed.

    A rotor that tracks its best Cp with a torque of K w^2 lags by J / (3 K w).
    """
    rotor, layout, control = machine.rotor, machine.layout, controller(machine.rotor)
    hertz, length_m = np.geomspace(1 / 600, 1, 24), iec.length_scale_m(layout.centre_height_m)
    rates = iec.coherence_rate(hertz, wind_m_s, length_m, site.coherence_decay)
    lag_s = control.inertia / (3 * control.optimal_gain * rotor.speed_rad_s(np.array([wind_m_s])))
    spectrum = iec.kaimal(hertz, wind_m_s, length_m) * harmonic_variance(rates * rotor.radius_m)[:, 0]
    spectrum /= 1 + (2 * np.pi * hertz * lag_s) ** 2
    hubs = np.column_stack([layout.y_m, layout.z_m])
    apart_m = np.maximum(cdist(hubs, hubs) - _MEAN_CHORD_RADII * rotor.radius_m, 0)
    variances = iec.normal_sigma(site.turbulence_class, wind_m_s) ** 2 * spectrum * np.gradient(hertz)
    return np.exp(-apart_m[..., None] * rates) @ variances


@dataclass(frozen=True)
class DumpLoad:
    """Resistors that hold each rotor at rated power, after a loss of the grid, until its turn to stop (6.4.5)."""

    power_w: float
    duration_s: float
    energy_j: float

    @property
    def mass_kg(self) -> float:
        """Iron that takes all the heat, with no cooling."""
        return self.energy_j / (IRON_J_KG_K * RESISTOR_RISE_K)


def dump_loads(layout: Layout, rotor_w: float) -> dict[str, DumpLoad]:
    delays = {name: stop_delays_s(layout, stages) for name, stages in plans(layout).items()}
    return {
        name: DumpLoad(rotor_w * float(np.count_nonzero(each)), float(each.max()), rotor_w * float(each.sum()))
        for name, each in delays.items()
    }


@lru_cache(maxsize=16)  # The wind does not change it.
def overspeed(rotor: RotorModel, voltage: float) -> Floats:
    """Speed over rated, less one, at `DIP_TIMES_S` into a dip to `voltage` per unit (6.4.3).

    J dw/dt = Q_aero(w) - voltage x P_rated / w, at rated wind: the converter is at its current limit. Pitch stays put
    and no chopper takes the surplus, so this is what the rotor's inertia alone can do.
    """
    control, table = controller(rotor), performance(rotor.blades)
    ratio = control.top_speed * rotor.radius_m / rotor.steady.rated_wind_m_s
    rated_cp = table.cp.ev(ratio, table.best_pitch_deg)
    per_s = control.rated_torque / (control.inertia * control.top_speed)

    def rise(_: float, speed: Floats) -> Floats:
        return per_s * (table.cp.ev(ratio * speed, table.best_pitch_deg) / rated_cp - voltage) / speed

    return solve_ivp(rise, (0, DIP_TIMES_S[-1]), [1.0], t_eval=DIP_TIMES_S, rtol=1e-7).y[0] - 1
