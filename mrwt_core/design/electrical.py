"""The inputs of the electrical system."""

from typing import Literal

from mrwt_core.design.fields import Section, choice, number

SCHEMES = {"base": "At the base", "group": "One per group", "rotor": "One per rotor"}


class Electrical(Section):
    scheme: Literal["base", "group", "rotor"] = choice(
        "group", SCHEMES, "Transformers", "Where the generators' voltage is stepped up: Branney's three cases."
    )
    group_mw: float = number(
        2.5, (0.1, 50, 0.1), "Largest group", "MW", "Neighbours share a transformer up to this rating, if grouped."
    )
    conductor: Literal["copper", "aluminium"] = choice(
        "copper",
        {"copper": "Copper", "aluminium": "Aluminium"},
        "Conductor",
        "Aluminium is lighter and cheaper, but its joints corrode more readily at sea.",
    )
    current_density_a_mm2: float | None = number(
        None,
        (0.3, 4, 0.1),
        "Current density",
        "A/mm²",
        "At rated power. Lower means more metal and less loss. If empty, 2 for copper and 1.3 for aluminium.",
    )
    generator_voltage_v: float = number(
        690.0, (400, 6600, 10.0), "Generator voltage", "V", "Between lines, from each converter to its transformer."
    )
    collection_voltage_kv: float = number(
        33.0,
        (1, 66, 0.5),
        "Collection voltage",
        "kV",
        "From the transformers aloft to the base. Below the farm's 33 kV, the base needs a second transformer.",
    )
    power_factor: float = number(
        0.9, (0.8, 1, 0.01), "Power factor", "", "Real over apparent power. Lower means more current."
    )
    fault_limit: float | None = number(
        None,
        (0, 1, 0.01),
        "Tie cables: most power lost to a fault",
        "",
        "Ties are added until no trunk cable's fault cuts off more than this share of the rating, or one rotor. "
        "If empty, there are no ties.",
    )
    array_loss: float | None = number(
        None, (0, 0.3, 0.005), "Array's electrical loss, stated", "", "Share of the energy. Replaces the computed one."
    )
    single_loss: float | None = number(
        None, (0, 0.3, 0.005), "Single rotor's electrical loss, stated", "", "Replaces the computed share."
    )
