"""The electrical system, from the generators to the farm's cable at the base."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import ceil

import numpy as np

from mrwt_core.arrays import Bools, Floats
from mrwt_core.cost.components import Part, Parts
from mrwt_core.design import Design
from mrwt_core.electrical import equipment
from mrwt_core.electrical.network import Network, network
from mrwt_core.electrical.routes import along_members, between_hubs
from mrwt_core.energy import Yield
from mrwt_core.machines import Machine
from mrwt_core.money import rate
from mrwt_core.structure.model import Mesh

MOST_LOSS = 0.95  # In a near calm the transformers' cores can take more than the rotors give.
HIGH_LOSS = 0.05
_WIND_BINS = 400


@dataclass(frozen=True, eq=False)
class Collection:
    """`parts` is all the machine's electrical equipment; `loss` is a share of the energy.

    `losses` holds the computed shares, which add up to `loss` unless that is stated.
    """

    parts: Parts
    loss: float
    network: Network
    losses: Mapping[str, float]
    warnings: tuple[str, ...] = ()


def aloft_kg(machine: Machine, one_rotor: Parts, design: Design) -> float:
    """Electrical mass that the structure carries, from the layout alone."""
    estimate = network(between_hubs(machine.layout), machine.rotor.rated_power_w, design.electrical)
    return estimate.aloft_kg + machine.layout.count * one_rotor["Converter"].mass_kg


def collection(machine: Machine, one_rotor: Parts, mesh: Mesh, energy: Yield, design: Design) -> Collection:
    """Cables, switchgear and joints take the place of the component models' "Electrical connections"."""
    inputs = design.electrical
    grid = network(along_members(mesh), machine.rotor.rated_power_w, inputs)
    parts = {"Converter": one_rotor["Converter"].times(machine.layout.count), **_priced(grid, machine, design)}
    losses = _yearly_losses(grid, machine, energy, inputs.power_factor)
    stated = inputs.array_loss if machine.is_array else inputs.single_loss
    loss = sum(losses.values()) if stated is None else stated
    return Collection(parts, loss, grid, losses, _warnings(grid, machine, losses if stated is None else {}))


def _priced(grid: Network, machine: Machine, design: Design) -> Parts:
    cables, ratings, usd = grid.cables, grid.transformers.rating_va, rate(design.money, "USD 2015")
    cable_usd = (
        cables.metal_kg * cables.conductor.usd_2015_per_kg
        + cables.cover_kg * equipment.COVER_USD_2015_PER_KG
        + cables.length_m * equipment.LAYING_USD_2015_PER_M
    )
    by_rating = machine.rated_power_w / 1e3 * equipment.SWITCHGEAR_USD_2002_PER_KW * rate(design.money, "USD 2002")
    panels = usd * equipment.at_voltage(equipment.PANEL_USD_2015, grid.panel_v).sum()
    joints = equipment.cores(cables.area_m2).sum() * equipment.JOINT_GBP_2012 * rate(design.money, "GBP 2012")
    found = {
        "Transformer": (equipment.transformer_kg(ratings).sum(), usd * equipment.transformer_usd_2015(ratings).sum()),
        "Power cables": (cables.mass_kg.sum(), usd * cable_usd.sum()),
        "Switchgear": (grid.panel_kg.sum(), by_rating + panels),
        "Cable joints": (0.0, joints),
    }
    return {name: Part(float(mass), float(cost), "Electrical") for name, (mass, cost) in found.items()}


def _yearly_losses(grid: Network, machine: Machine, energy: Yield, power_factor: float) -> dict[str, float]:
    """Mean loss over mean power. Loss follows the square of the flow, so it needs the mean of P_i P_j for all rows."""
    wind, curve, row_of = energy.exposure, energy.curve, machine.layout.row_of
    edges = np.linspace(curve.speeds_m_s[0] / wind.factors.max(), curve.speeds_m_s[-1] / wind.factors.min(), _WIND_BINS)
    share = np.diff(wind.climate.share_below(edges))
    power = curve(np.outer(wind.factors, (edges[1:] + edges[:-1]) / 2))
    products, in_row = power * share @ power.T / power_factor**2, np.eye(len(wind.rows))[row_of]

    def mean_square_va2(carries: Bools) -> Floats:
        counts = carries @ in_row
        return np.sum(counts @ products * counts, axis=1)

    units = grid.transformers
    lost_w = {
        "Cables": grid.cables.loss_w(mean_square_va2(grid.cables.carries)).sum(),
        "Transformers": equipment.transformer_loss_w(
            units.rating_va, mean_square_va2(units.carries) / units.rating_va**2
        ).sum(),
    }
    mean_w = max(np.dot(wind.rows, power @ share), sum(lost_w.values()) / MOST_LOSS)
    return {name: float(watts / mean_w) for name, watts in lost_w.items()}


def _warnings(grid: Network, machine: Machine, losses: Mapping[str, float]) -> tuple[str, ...]:
    found, name = [], "array" if machine.is_array else "single rotor"
    if sum(losses.values()) > HIGH_LOSS:
        remedy = (
            "Raise the voltage or lower the current density."
            if losses["Cables"] > losses["Transformers"]
            else "Most goes in the transformers, whose cores draw power all year."
        )
        found.append(f"The {name} loses {100 * sum(losses.values()):.0f} % of its energy electrically. {remedy}")
    busbar_a = grid.fault_currents_a["Generators' busbar"]
    # One large generator is built with several windings as a matter of course.
    if busbar_a > equipment.MOST_BREAKING_A and _shares_a_busbar(grid):
        found.append(
            f"A fault on the generators' busbar would draw {busbar_a / 1e3:.0f} kA, over the "
            f"{equipment.MOST_BREAKING_A / 1e3:.0f} kA taken as a breaker's limit. It needs "
            f"{ceil(busbar_a / equipment.MOST_BREAKING_A)} separate windings, which are not priced."
        )
    return tuple(found)


def _shares_a_busbar(grid: Network) -> bool:
    units = grid.transformers
    return bool(units.carries[units.low_v == units.low_v[0]].sum(axis=1).max() > 1)
