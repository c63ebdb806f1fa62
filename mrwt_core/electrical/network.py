"""The sized cables, transformers and breakers of one collection scheme (Branney 2017, 6.3.3)."""

from dataclasses import dataclass
from functools import lru_cache
from math import floor

import numpy as np

from mrwt_core.arrays import Bools, Floats, Ints
from mrwt_core.design.electrical import Electrical
from mrwt_core.electrical import equipment
from mrwt_core.electrical.routes import Routes, backup, groups, meeting_station


@dataclass(frozen=True, eq=False)
class Cables:
    """Three-phase circuits between stations. `carries` is (cable, rotor) in normal running; a tie carries none.

    `current_a` is the most after any single fault, and `rotors_lost` counts those that its own fault cuts off.
    """

    ends: Ints
    carries: Bools
    rotors_lost: Ints
    length_m: Floats
    voltage_v: Floats
    current_a: Floats
    area_m2: Floats
    conductor: equipment.Conductor

    @property
    def is_tie(self) -> Bools:
        return np.asarray(~self.carries.any(axis=1))

    @property
    def metal_kg(self) -> Floats:
        return 3 * self.conductor.kg_m3 * self.area_m2 * self.length_m

    @property
    def cover_kg(self) -> Floats:
        return equipment.cover_kg_per_m(self.area_m2, self.voltage_v) * self.length_m

    @property
    def mass_kg(self) -> Floats:
        return self.metal_kg + self.cover_kg

    def loss_w(self, mean_square_va2: Floats) -> Floats:
        """3 I^2 R = S^2 R / V^2, with R the resistance of one phase."""
        return mean_square_va2 * self.conductor.ohm_m * self.length_m / self.area_m2 / self.voltage_v**2


@dataclass(frozen=True, eq=False)
class Transformers:
    """`carries` is (transformer, rotor). Station 0 is the base."""

    station: Ints
    carries: Bools
    rating_va: Floats
    low_v: Floats
    high_v: Floats


@dataclass(frozen=True, eq=False)
class Network:
    """`panel_v` is the voltage of each breaker panel, and `panel_station` its place."""

    routes: Routes
    rotor_va: float
    cables: Cables
    transformers: Transformers
    panel_v: Floats
    panel_station: Ints

    @property
    def rotor_count(self) -> int:
        return len(self.routes.hubs)

    @property
    def worst_fault(self) -> float:
        """The largest share of the rating that one cable's fault cuts off, once the ties have closed."""
        return float(self.cables.rotors_lost.max()) / self.rotor_count

    @property
    def rated_cable_loss_w(self) -> float:
        return float(self.cables.loss_w((self.rotor_va * self.cables.carries.sum(axis=1)) ** 2).sum())

    @property
    def panel_kg(self) -> Floats:
        return equipment.at_voltage(equipment.PANEL_KG, self.panel_v)

    @property
    def aloft_kg(self) -> float:
        transformers = equipment.transformer_kg(self.transformers.rating_va[self.transformers.station > 0])
        return float(self.cables.mass_kg.sum() + transformers.sum() + self.panel_kg[self.panel_station > 0].sum())

    @property
    def fault_currents_a(self) -> dict[str, float]:
        """From one generator, and at the largest first transformer with a stiff grid behind it.

        A busbar's fault is fed through the transformer and by all its generators. Cable impedance is left out.
        """
        each = self.transformers
        first = int(np.argmax(each.rating_va * (each.low_v == each.low_v[0])))
        rating, low, high = float(each.rating_va[first]), float(each.low_v[first]), float(each.high_v[first])
        reactances = (equipment.GENERATOR_REACTANCE, equipment.TRANSFORMER_REACTANCE)
        return {
            "One generator": equipment.fault_current_a(self.rotor_va, low, equipment.GENERATOR_REACTANCE),
            "Generators' busbar": sum(equipment.fault_current_a(rating, low, x) for x in reactances),
            "Transformer's high side": equipment.fault_current_a(rating, high, equipment.TRANSFORMER_REACTANCE),
        }


@lru_cache(maxsize=64)
def network(routes: Routes, rotor_w: float, inputs: Electrical) -> Network:
    """Branches join each rotor to its group's transformer, and the trunk goes on to the base."""
    count, rotor_va = len(routes.hubs), rotor_w / inputs.power_factor
    low_v = inputs.generator_voltage_v
    trunk_v = low_v if inputs.scheme == "base" else max(1e3 * inputs.collection_voltage_kv, low_v)
    stepped_aloft = trunk_v > low_v
    most = max(floor(1e6 * inputs.group_mw / rotor_w + 1e-9), 1) if inputs.scheme == "group" and stepped_aloft else 1

    entry, units = routes.hubs.copy(), []
    for group in groups(routes, most) if stepped_aloft else ():
        entry[group] = meeting_station(routes, group)
        units.append((entry[group[0]], np.bincount(group, minlength=count) > 0, low_v, trunk_v))
    if trunk_v < equipment.FARM_VOLTAGE_V:
        units.append((0, np.ones(count, dtype=bool), trunk_v, equipment.FARM_VOLTAGE_V))
    station, carries, low, high = map(np.array, zip(*units, strict=True))
    transformers = Transformers(station, carries, rotor_va * carries.sum(axis=1), low, high)
    cables = _cables(routes, entry, rotor_va, trunk_v, inputs)

    # A breaker for each generator, each transformer, each end of a tie, and the trunk where it reaches the base.
    at_trunk = np.append(cables.ends[cables.is_tie], 0)
    panel_v = np.concatenate([np.full(count, low_v), high, np.full(len(at_trunk), trunk_v)])
    return Network(routes, rotor_va, cables, transformers, panel_v, np.concatenate([routes.hubs, station, at_trunk]))


def _cables(routes: Routes, entry: Ints, rotor_va: float, trunk_v: float, inputs: Electrical) -> Cables:
    """`entry` is the station at which each rotor's power joins the trunk."""
    count, trunk = len(entry), routes.passes[entry].T
    branch = routes.passes[routes.hubs].T & ~trunk
    on_trunk, on_branch = trunk.sum(axis=1), branch.sum(axis=1)
    limit = 1.0 if inputs.fault_limit is None else inputs.fault_limit
    ties = backup(routes, on_trunk, max(floor(limit * count + 1e-9), 1))
    runs, tied = np.column_stack([np.arange(len(routes.node)), routes.parent]), len(ties.ends)

    load = np.concatenate([on_branch, ties.run_load, ties.tie_load])
    laid = load > 0
    ends = np.vstack([runs, runs, np.array(ties.ends, dtype=np.intp).reshape(-1, 2)])[laid]
    carries = np.vstack([branch, trunk, np.zeros((tied, count), dtype=bool)])[laid]
    lost = np.concatenate([on_branch, on_trunk * ~ties.covered, np.zeros(tied, dtype=np.intp)])[laid]
    voltage = np.repeat([inputs.generator_voltage_v, trunk_v], [len(runs), len(runs) + tied])[laid]

    conductor = equipment.CONDUCTORS[inputs.conductor]
    current = equipment.line_current_a(rotor_va * load[laid], voltage)
    needed_mm2 = current / (inputs.current_density_a_mm2 or conductor.usual_a_mm2)
    area = np.maximum(needed_mm2, equipment.at_voltage(equipment.LEAST_CORE_MM2, voltage)) / 1e6
    return Cables(ends, carries, lost, routes.distance_m[ends[:, 0], ends[:, 1]], voltage, current, area, conductor)
