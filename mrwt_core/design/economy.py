"""The inputs that turn a machine into money."""

from typing import Literal

from mrwt_core.design.fields import Section, choice, number, plain

CostModel = Literal["nrel2006", "nrel2015", "similarity"]
Currency = Literal["USD 2024", "USD 2015", "USD 2002", "EUR 2012", "GBP 2012"]


class Cost(Section):
    model: CostModel = choice(
        "nrel2015",
        {"nrel2015": "NREL 2015", "nrel2006": "NREL 2006", "similarity": "Similarity"},
        "Cost model",
        "The NREL models are fits to real turbines. Similarity scales one 5 MW design and favours small rotors.",
    )
    advanced_blades: bool = plain(False, "Advanced blades", "The lighter, dearer blade of the NREL 2006 model.")
    small_rotor_exponent: float = number(
        2.5,
        (2, 3, 0.05),
        "Small-rotor exponent",
        "",
        "Below the NREL fits, parts that carry load scale with diameter to this power.",
    )
    lattice_price_factor: float = number(
        1.7,
        (1, 4, 0.05),
        "Lattice price factor",
        "",
        "Price of spars and frames per kg, over that of a tube tower.",
    )
    foundation_exponent: float = number(
        0.5,
        (0, 1, 0.05),
        "Foundation exponent",
        "",
        "The array's foundation is the single rotor's times the ratio of base moments to this power.",
    )
    rotor_controllers: bool = plain(
        True,
        "A controller for every rotor",
        "Each rotor pays for its own control and monitoring (Branney 2017).",
    )


def _rate(default: float, what: str) -> float:
    return number(default, (0.7, 1, 0.01), f"Learning rate: {what}", "", "Cost after each doubling of the number made.")


class Learning(Section):
    curve: Literal["none", "wright", "crawford"] = choice(
        "none",
        {"none": "None", "wright": "Wright: mean cost", "crawford": "Crawford: unit cost"},
        "Learning curve",
        "Treats the cost model's prices as those of the first unit, for both machines.",
    )
    fleet_mw: float = number(500.0, (1, 100_000, 100.0), "Fleet built", "MW", "The same for both machines.")
    rotor_rate: float = _rate(0.85, "rotor and nacelle")
    drivetrain_rate: float = _rate(0.85, "drivetrain")
    structure_rate: float = _rate(0.9, "structure and foundation")
    electronics_rate: float = _rate(0.9, "electronics")
    plant_rate: float = _rate(0.9, "balance of plant")


class Farm(Section):
    size_mw: float = number(500.0, (1, 5000, 50.0), "Farm size", "MW", "Its machines share vessels and crews.")
    array_wake_loss: float = number(
        0.0, (0, 0.4, 0.01), "Array's wake loss", "", "Share of the energy. Branney assumes 0.07 in a 500 MW farm."
    )
    single_wake_loss: float = number(
        0.0, (0, 0.4, 0.01), "Single rotor's wake loss", "", "Share of the energy. Branney assumes 0.09."
    )


class Money(Section):
    currency: Currency = choice(
        "USD 2024",
        {name: name for name in ("USD 2024", "USD 2015", "USD 2002", "EUR 2012", "GBP 2012")},
        "Currency and year",
        "Every cost is converted to this before anything is added.",
    )
    cpi_2002: float = number(179.9, (50, 1000, 1.0), "Price index, 2002", "", "US consumer prices.")
    cpi_2012: float = number(229.6, (50, 1000, 1.0), "Price index, 2012", "", "US consumer prices.")
    cpi_2015: float = number(237.0, (50, 1000, 1.0), "Price index, 2015", "", "US consumer prices.")
    cpi_2024: float = number(313.7, (50, 1000, 1.0), "Price index, 2024", "", "US consumer prices.")
    usd_per_eur: float = number(1.285, (0.5, 3, 0.01), "Dollars per euro", "", "In 2012.")
    usd_per_gbp: float = number(1.6, (0.5, 3, 0.01), "Dollars per pound", "", "In 2012.")


class Finance(Section):
    discount_rate: float = number(0.06, (0, 0.25, 0.005), "Discount rate", "", "Real, a year: 0.06 is 6 %.")
    lifetime_years: int = number(
        25, (5, 50, 1), "Lifetime", "years", "The years over which the capital is repaid and fatigue counts."
    )
    price_per_mwh: float = number(
        150.0, (0, 2000, 5.0), "Price of energy", "per MWh", "Real, in the chosen currency. It values lost energy too."
    )
