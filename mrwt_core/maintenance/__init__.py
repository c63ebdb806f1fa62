"""Availability and running cost."""

from dataclasses import dataclass

from mrwt_core.cost.components import Parts
from mrwt_core.cost.plant import running_cost_per_year
from mrwt_core.design import Design
from mrwt_core.energy import Yield
from mrwt_core.machines import Machine


@dataclass(frozen=True, eq=False)
class Upkeep:
    """`availability` is a share of the energy. `cost_per_year` is all of one machine's running cost."""

    availability: float
    cost_per_year: float
    parts: Parts
    warnings: tuple[str, ...] = ()


def crane_kg(machine: Machine, one_rotor: Parts, design: Design) -> float:
    """The crane that the structure carries."""
    return 0.0


def upkeep(machine: Machine, one_rotor: Parts, energy: Yield, design: Design) -> Upkeep:
    stated = design.maintenance.array_availability if machine.is_array else design.maintenance.single_availability
    return Upkeep(stated or 0.95, running_cost_per_year(machine, 0.93 * energy.net_mwh, design), {})
