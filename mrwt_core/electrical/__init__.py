"""The electrical system, from the generators to the base."""

from dataclasses import dataclass

from mrwt_core.cost.components import ELECTRICAL_PARTS, Parts
from mrwt_core.design import Design
from mrwt_core.energy import Yield
from mrwt_core.machines import Machine
from mrwt_core.structure.model import Mesh


@dataclass(frozen=True, eq=False)
class Collection:
    """`parts` is all the machine's electrical equipment; `loss` is a share of the energy."""

    parts: Parts
    loss: float
    warnings: tuple[str, ...] = ()


def aloft_kg(machine: Machine, one_rotor: Parts, design: Design) -> float:
    """Electrical mass that the structure carries, from the layout alone."""
    return machine.layout.count * sum(one_rotor[name].mass_kg for name in ELECTRICAL_PARTS if name in one_rotor)


def collection(machine: Machine, one_rotor: Parts, mesh: Mesh, energy: Yield, design: Design) -> Collection:
    stated = design.electrical.array_loss if machine.is_array else design.electrical.single_loss
    parts = {name: one_rotor[name].times(machine.layout.count) for name in ELECTRICAL_PARTS if name in one_rotor}
    return Collection(parts, 0.02 if stated is None else stated)
