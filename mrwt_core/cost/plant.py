"""Balance of plant. It follows the whole machine, by one law for any rotor count."""

from math import pi, sqrt

import numpy as np

from mrwt_core.cost.components import Part, Parts
from mrwt_core.design import Design
from mrwt_core.machines import Machine
from mrwt_core.money import rate

# EUR 2012 for a 10 MW turbine: Branney (2017), Table 9.12.
_OFFSHORE_PER_10_MW = {
    "Foundation": 9_496_800,
    "Transport": 1_613_636,
    "Port and staging": 216_667,
    "Installation": 1_625_000,
    "Grid connection": 3_401_667,
    "Scour protection": 595_833,
}
# USD 2002 per kW, as polynomials in the rating [kW]: Fingersh et al. (2006).
_ONSHORE_PER_KW = {
    "Transport": (1.581e-5, -0.0375, 54.7),
    "Roads": (2.17e-6, -0.0145, 69.54),
    "Grid connection": (3.49e-6, -0.0221, 109.7),
    "Permits": (9.94e-4, 20.31),
}
# Beyond this the polynomials leave their data: transport alone would reach 3 000 $/kW at 15 MW.
_ONSHORE_HELD_ABOVE_KW = 3000.0


def plant_parts(machine: Machine, design: Design) -> Parts:
    rating_kw = machine.rated_power_w / 1e3
    if design.site.offshore:
        worth = rate(design.money, "EUR 2012")
        costs = {name: cost * rating_kw / 1e4 for name, cost in _OFFSHORE_PER_10_MW.items()}
    else:
        worth = rate(design.money, "USD 2002")
        height, area = machine.layout.centre_height_m, machine.layout.swept_area_m2
        held_kw = min(rating_kw, _ONSHORE_HELD_ABOVE_KW)
        costs = {
            "Foundation": 303.24 * (height * area) ** 0.4037,
            "Installation": 1.965 * (height * sqrt(4 * area / pi)) ** 1.1736,
            **{name: rating_kw * float(np.polyval(law, held_kw)) for name, law in _ONSHORE_PER_KW.items()},
        }
    return {name: Part(0.0, cost * worth, "Plant") for name, cost in costs.items()}
