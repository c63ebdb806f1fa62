"""Mass and cost of the rotors, nacelles, yaw system and steel, under any of the three models."""

from dataclasses import dataclass, replace
from math import log, sqrt
from typing import Literal

from mrwt_core.cost import laws
from mrwt_core.cost.laws import Law, Size
from mrwt_core.design import Design
from mrwt_core.machines import Machine
from mrwt_core.money import rate
from mrwt_core.rotor.schedule import RotorModel

Group = Literal["Rotors", "Structure", "Electrical", "Plant", "Maintenance"]
ELECTRICAL_PARTS = ("Transformer", "Converter", "Electrical connections")


@dataclass(frozen=True)
class Part:
    mass_kg: float
    cost: float
    group: Group = "Rotors"

    def times(self, factor: float) -> "Part":
        return Part(factor * self.mass_kg, factor * self.cost, self.group)


Parts = dict[str, Part]


def rotor_parts(rotor: RotorModel, design: Design) -> Parts:
    """One rotor with its nacelle. It has no yaw system: the machine turns as a whole."""
    parts = _turbine(_size(rotor), design)
    del parts["Yaw system"]
    if design.cost.rotor_controllers:
        (small_kw, small), (large_kw, large) = laws.CONTROLLER_POINTS
        price = small * (rotor.rated_power_w / 1e3 / small_kw) ** (log(large / small) / log(large_kw / small_kw))
        parts["Controls"] = Part(0.0, price * rate(design.money, "EUR 2012"))
    return {
        name: replace(part, group="Electrical") if name in ELECTRICAL_PARTS else part for name, part in parts.items()
    }


def yaw_system(machine: Machine, form: str, design: Design) -> Part:
    """That of one rotor with the same swept area, plus the second bearing of the structural form."""
    yaw = _turbine(_scaled(_size(machine.rotor), sqrt(machine.layout.count)), design)["Yaw system"]
    more_mass, more_cost = laws.SECOND_YAW_BEARING[form]
    return Part(yaw.mass_kg * (1 + more_mass), yaw.cost * (1 + more_cost), "Structure")


def steel_parts(tower_kg: float, lattice_kg: float, design: Design) -> Parts:
    price, currency = laws.TOWER_PER_KG[design.cost.model]
    price *= rate(design.money, currency)
    return {
        "Tower": Part(tower_kg, tower_kg * price, "Structure"),
        "Spars or frame": Part(lattice_kg, lattice_kg * price * design.cost.lattice_price_factor, "Structure"),
    }


def _size(rotor: RotorModel) -> Size:
    return Size(rotor.diameter_m, rotor.rated_power_w / 1e3, rotor.rated_torque_nm / 1e3, rotor.blades, 0.0)


def _scaled(size: Size, factor: float) -> Size:
    """A rotor `factor` times as wide, with the same specific power and tip speed."""
    return replace(size, d=size.d * factor, p=size.p * factor**2, q=size.q * factor**3)


def _turbine(size: Size, design: Design) -> Parts:
    return _by_similarity(size, design) if design.cost.model == "similarity" else _by_fit(size, design)


def _by_fit(size: Size, design: Design) -> Parts:
    """The fitted laws. Below their range, a pure power from the value at its edge.

    There the fits turn negative or charge a large turbine's fixed terms once for every rotor.
    """
    cost = design.cost
    if cost.model == "nrel2015":
        table, blade = (
            laws.NREL_2015,
            "2015 class I" if design.site.wind_class == "I" else "2015 class II and III",
        )
    elif cost.advanced_blades:
        table, blade = laws.NREL_2006 | {"Blades": laws.ADVANCED_BLADES_2006}, "2006 advanced"
    else:
        table, blade = laws.NREL_2006, "2006"
    if design.rotor.drivetrain != "geared":
        table = table | laws.DRIVETRAINS_2006[design.rotor.drivetrain]
    shrink = min(size.d / laws.FITTED_RANGE_M[cost.model][0], 1.0)
    parts = _priced(table, blade, _scaled(size, 1 / shrink), design)
    return {
        name: part.times(shrink ** (2 if table[name].by_rating else cost.small_rotor_exponent))
        for name, part in parts.items()
    }


def _priced(table: dict[str, Law], blade: str, size: Size, design: Design) -> Parts:
    factor, exponent = laws.BLADE_LAWS[blade]
    size = replace(size, blade_kg=factor * (size.d / 2) ** exponent)
    parts = {}
    for name, law in table.items():
        mass = law.mass_kg(size)
        parts[name] = Part(mass, (mass * law.per_kg + size.p * law.per_kw) * rate(design.money, law.currency))
    return parts


def _by_similarity(size: Size, design: Design) -> Parts:
    """N = N_ref (D / D_ref)^a (P / P_ref)^b (Branney 2017, equation 8.1), with the reference's 2006 masses.

    The reference is geared and has three blades. Other choices change its cost as they do in the 2006 model.
    """
    d, p = size.d / laws.SIMILARITY_DIAMETER_M, size.p / laws.SIMILARITY_RATING_KW
    reference = replace(size, d=laws.SIMILARITY_DIAMETER_M, p=laws.SIMILARITY_RATING_KW, q=size.q / (p * d))
    usual = _priced(laws.NREL_2006, "2006", replace(reference, blades=3), design)
    chosen = _priced(laws.NREL_2006 | laws.DRIVETRAINS_2006[design.rotor.drivetrain], "2006", reference, design)
    parts = {}
    for name, (thousands, by_diameter, by_rating) in laws.SIMILARITY.items():
        names = [name, *(inner for inner, outer in laws.SIMILARITY_WITHIN.items() if outer == name)]
        mass = sum(chosen[each].mass_kg for each in names if each in chosen)
        change = chosen[name].cost / usual[name].cost if name in usual else 1.0
        # A direct-drive generator is sized by torque.
        scale = p * d if (name, design.rotor.drivetrain) == ("Generator", "direct") else d**by_diameter * p**by_rating
        parts[name] = Part(mass, 1e3 * thousands * change * rate(design.money, "EUR 2012")).times(scale)
    return parts
