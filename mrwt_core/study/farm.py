"""A farm of the stated size, built from the array, from its single rotor, or from smaller single rotors."""

from dataclasses import dataclass, replace
from math import sqrt

from mrwt_core.evaluate import run_chain, standing
from mrwt_core.layout import Layout, lowest_centre_height_m
from mrwt_core.machines import Machine
from mrwt_core.results import Evaluation, Outcome

SPLITS = (2, 4)


@dataclass(frozen=True, eq=False)
class Option:
    """`split` of these machines have the design's rating. `count` of them, not rounded, have the farm's."""

    outcome: Outcome
    split: int
    count: float


def options(result: Evaluation) -> list[Option]:
    """The array, the single rotor, then that rotor split in two and in four, each part on its own tower."""
    design, whole = result.design, result.single.machine.rotor
    found = [(result.multi, 1), (result.single, 1)]
    for split in SPLITS:
        diameter_m = whole.diameter_m / sqrt(split)
        table = whole.table and whole.table.scaled(1 / split)
        rotor = replace(whole, diameter_m=diameter_m, rated_power_w=whole.rated_power_w / split, table=table)
        height_m = lowest_centre_height_m((1,), diameter_m, 1, design.array.min_clearance_m)
        machine = Machine(rotor, Layout((1,), diameter_m, design.array.spacing_d, height_m))
        # A stated mass or diameter belongs to the whole rotor's tower.
        own = design.with_changes({"structure.single_mass_t": None, "structure.tower_diameter_m": None})
        found.append((run_chain(machine, own, standing(machine, own)), split))
    return [Option(each, split, 1e6 * design.farm.size_mw / each.machine.rated_power_w) for each, split in found]
