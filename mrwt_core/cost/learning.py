"""Learning curves (Branney 2017, 9.6.3). The cost models' prices are taken as those of the first unit."""

from dataclasses import replace
from math import log2

from mrwt_core.cost.components import Part, Parts
from mrwt_core.design.economy import Learning
from mrwt_core.machines import Machine

_ROTOR_AND_NACELLE = ("Blades", "Hub", "Pitch system", "Nose cone", "Mainframe", "Platforms", "Nacelle cover")
_ELECTRONICS_IN_EVERY_ROTOR = ("Controls", "Converter")


def unit_share(rate: float, unit: float) -> float:
    """unit^b with b = log2(rate): each doubling of the number made multiplies the cost by `rate`."""
    return unit ** log2(rate)


def mean_share(curve: str, rate: float, units: float) -> float:
    """Mean cost of a lot over that of the first unit.

    Wright's law gives that mean itself. Crawford's gives each unit's cost, summed here about the lot's midpoints.
    """
    units, power = max(units, 1.0), 1 + log2(rate)
    if curve == "wright":
        return unit_share(rate, units)
    return (1 + ((units + 0.5) ** power - 1.5**power) / power) / units


def subsystem(name: str, part: Part) -> tuple[str, bool]:
    """The input that holds a part's rate, and whether every rotor has one, rather than every machine."""
    if name in _ELECTRONICS_IN_EVERY_ROTOR or part.group == "Electrical":
        return "electronics_rate", name in _ELECTRONICS_IN_EVERY_ROTOR
    if part.group == "Rotors":
        return "rotor_rate" if name in _ROTOR_AND_NACELLE else "drivetrain_rate", True
    return "plant_rate" if part.group == "Plant" and name != "Foundation" else "structure_rate", False


def learned(parts: Parts, machine: Machine, inputs: Learning) -> Parts:
    """The parts at their mean cost over the fleet, which has the same rating for both machines."""
    if inputs.curve == "none":
        return parts
    machines = max(1e6 * inputs.fleet_mw / machine.rated_power_w, 1.0)
    found = {}
    for name, part in parts.items():
        rate, per_rotor = subsystem(name, part)
        share = mean_share(inputs.curve, getattr(inputs, rate), machines * (machine.layout.count if per_rotor else 1))
        found[name] = replace(part, cost=share * part.cost)
    return found
