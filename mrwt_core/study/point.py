"""One evaluated design, reduced to what a trade study plots. It is small enough to pass between processes."""

from dataclasses import dataclass, field
from math import nan
from typing import get_args

from mrwt_core.cost.components import Group
from mrwt_core.design import Design
from mrwt_core.errors import InputError
from mrwt_core.evaluate import evaluate
from mrwt_core.machines import with_generated_rotors


@dataclass(frozen=True)
class Point:
    """A cost is NaN where its machine is infeasible; `problem` then says why. `stack` adds up to `lcoe_per_mwh`."""

    design: Design
    problem: str = ""
    form: str = ""
    lcoe_per_mwh: float = nan
    single_lcoe_per_mwh: float = nan
    steel_kg: float = nan
    hub_height_m: float = nan
    frequency_margin: float = nan
    stack: dict[str, float] = field(default_factory=dict)

    @property
    def count(self) -> int:
        return self.design.array.rotor_count

    @property
    def feasible(self) -> bool:
        return bool(self.stack)

    @property
    def difference(self) -> float:
        """The array's cost of energy over the single rotor's, less one."""
        return self.lcoe_per_mwh / self.single_lcoe_per_mwh - 1


def point(design: Design) -> Point:
    try:
        result = evaluate(design)
    except InputError as error:
        return Point(design, str(error))
    multi, single = result.multi, result.single.lcoe_per_mwh if result.single.feasible else nan
    problem = " ".join(notice.text for notice in result.notices if notice.topic == "infeasible")
    if not multi.feasible:
        return Point(design, problem, multi.support.form, single_lcoe_per_mwh=single)
    stack = {str(group): multi.cost_of(group) * multi.recovery_factor for group in get_args(Group)}
    stack["Maintenance"] += multi.opex_per_year
    return Point(
        design,
        problem,
        multi.support.form,
        multi.lcoe_per_mwh,
        single,
        multi.support.mass_kg,
        multi.machine.layout.centre_height_m,
        multi.support.sized.frequency_margin,
        {group: cost / multi.energy.net_mwh for group, cost in stack.items()},
    )


def resizable(design: Design) -> Design:
    """The design at its rating and swept area, free of what holds for one rotor count only."""
    base = with_generated_rotors(design) if design.rotor.curve else design
    return base.with_changes({"array.rotor_count": 1, "array.rows": None, "structure.array_mass_t": None})
