"""Why the two machines' costs of energy differ."""

from dataclasses import replace
from typing import get_args

from mrwt_core.cost.components import Group
from mrwt_core.energy import exposure
from mrwt_core.results import Evaluation


def waterfall(result: Evaluation) -> dict[str, float]:
    """Steps, in money per MWh, that lead exactly from the single rotor's cost of energy to the array's.

    Yearly costs change first, at the single rotor's energy; then the energy changes, at the array's costs.
    Hub height is what the single rotor would gain at the array's mean height.
    """
    multi, single, design = result.multi, result.single, result.design
    energy = single.energy.net_mwh
    steps = {
        str(group): (multi.cost_of(group) - single.cost_of(group)) * multi.recovery_factor / energy
        for group in get_args(Group)
    }
    steps["Maintenance"] += (multi.opex_per_year - single.opex_per_year) / energy

    # Never so low that its blades would be underground, as beside a wide, flat array.
    height_m = max(multi.machine.layout.centre_height_m, single.machine.rotor.radius_m)
    moved = replace(single.machine, layout=replace(single.machine.layout, centre_height_m=height_m))
    gain = exposure(moved, design.site, design.energy).aep_mwh(single.energy.gross_curve) / single.energy.gross_mwh
    yearly = multi.lcoe_per_mwh * multi.energy.net_mwh
    steps["Hub height"] = yearly / (energy * gain) - yearly / energy
    steps["Other energy"] = multi.lcoe_per_mwh - yearly / (energy * gain)
    return steps
