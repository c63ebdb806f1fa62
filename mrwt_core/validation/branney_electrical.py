"""Branney (2017), chapter 6 and Appendix D: currents, cables, faults, shared speed and the dump load."""

from collections.abc import Iterator

import numpy as np

from mrwt_core.design.electrical import Electrical
from mrwt_core.electrical import equipment
from mrwt_core.electrical.network import Network, network
from mrwt_core.electrical.routes import between_hubs
from mrwt_core.machines import machines
from mrwt_core.presets import preset
from mrwt_core.study.electrical import IRON_J_KG_K, USUAL_FAULT_LIMIT
from mrwt_core.validation.row import Row, erratum, within

ROTOR_VA = 444e3 / 0.9
COPPER = {690: (39.972, 27.42), 3300: (8.358, 5.73)}  # Table 6.3: volts to tonnes, and kW lost at rated power.
_NO_ROOT = "Appendix D divides the rating by the line voltage, without the sqrt(3) of three phases."


def _grid(volts: float) -> Network:
    """His first case: copper from hub to hub at the generators' voltage, with ties."""
    machine = machines(preset("branney-45"))[0]
    inputs = Electrical(scheme="base", generator_voltage_v=volts, fault_limit=USUAL_FAULT_LIMIT)
    return network(between_hubs(machine.layout), machine.rotor.rated_power_w, inputs)


def rows() -> Iterator[Row]:
    yield within("Generator's full-load current, A", 412.5, equipment.line_current_a(ROTOR_VA, 690.0), 2)
    fault_a = equipment.fault_current_a(ROTOR_VA, 690, equipment.GENERATOR_REACTANCE)
    yield within("Generator's fault current, A", 2750, fault_a, 2)
    yield erratum("2 MVA transformer's current at 690 V, A", 2898, equipment.line_current_a(2e6, 690.0), 2, _NO_ROOT)
    fault_a = equipment.fault_current_a(2e6, 6000, equipment.TRANSFORMER_REACTANCE)
    yield erratum("2 MVA transformer's fault current at 6 kV, A", 5550, fault_a, 2, _NO_ROOT)
    yield within("2.5 MVA transformer's mass, kg", 5260, equipment.transformer_kg(np.array([2.5e6]))[0], 10)

    low, high = _grid(690), _grid(3300)
    (low_t, low_kw), (high_t, high_kw) = COPPER.values()
    metal_t = low.cables.metal_kg.sum() / 1e3
    yield within("Cable metal, 690 V over 3.3 kV", low_t / high_t, 1e3 * metal_t / high.cables.metal_kg.sum(), 2)
    yield within("Cable loss, 690 V over 3.3 kV", low_kw / high_kw, low.rated_cable_loss_w / high.rated_cable_loss_w, 2)
    yield within(
        "Copper at 690 V, t",
        low_t,
        metal_t,
        25,
        f"Ours is three phases at 2 A/mm², sized for the flow after any one fault. One phase of it is "
        f"{metal_t / 3:.0f} t, so he may have counted one conductor. He gives no current density.",
    )
    yield erratum(
        "Loss at rated power in his 40 t of copper at 690 V, kW",
        low_kw,
        _least_loss_w(low, 1e3 * low_t) / 1e3,
        25,
        "Ours is the least that three-phase cables of his mass can lose on the shortest routes.",
    )
    worst = 100 * low.worst_fault
    note = "Ties are added until no fault costs over 10 %, so this shows that his figure can be met."
    yield Row("Worst single cable fault, %", 8.9, worst, None, "agrees" if worst <= 8.9 else "differs", note)
    note = "He takes a specific heat of 20 J/kg K. Iron's is 450, and copper's 385."
    yield erratum("First heating of a 4.5 t dump load, K/s", 222, 20e6 / (4500 * IRON_J_KG_K), 2, note)


def _least_loss_w(grid: Network, metal_kg: float) -> float:
    """For a given mass, loss is least at one current density throughout: rho_e rho_m (3 sum I L)^2 / m."""
    cables = grid.cables
    amps = equipment.line_current_a(grid.rotor_va * cables.carries.sum(axis=1), cables.voltage_v)
    return float(cables.conductor.ohm_m * cables.conductor.kg_m3 * (3 * amps @ cables.length_m) ** 2 / metal_kg)
