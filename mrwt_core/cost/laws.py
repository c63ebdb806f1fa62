"""Fitted mass laws for one rotor and its nacelle, with prices per kilogram.

NREL 2006: Fingersh et al. (2006), priced as in Mate (2014), Table 4. NREL 2015: the cost and scaling
model of WISDEM. Similarity: Branney (2017), Table 9.3. Masses are in kg.
"""

from collections.abc import Callable
from dataclasses import dataclass

from mrwt_core.design.economy import Currency
from mrwt_core.design.machine import Drivetrain


@dataclass(frozen=True)
class Size:
    """Diameter d [m], rating p [kW], rated shaft torque q [kN m], and the mass [kg] of one of the blades."""

    d: float
    p: float
    q: float
    blades: int
    blade_kg: float


@dataclass(frozen=True)
class Law:
    """`by_rating` parts follow the rating below the fitted range; the others carry load and follow diameter."""

    mass_kg: Callable[[Size], float]
    per_kg: float
    by_rating: bool = False
    per_kw: float = 0.0
    currency: Currency = "USD 2002"


def _per_kw(price: float, currency: Currency) -> Law:
    return Law(lambda _: 0.0, 0.0, by_rating=True, per_kw=price, currency=currency)


def _usd_2015(mass_kg: Callable[[Size], float], per_kg: float, by_rating: bool = False) -> Law:
    return Law(mass_kg, per_kg, by_rating, currency="USD 2015")


def _blades(s: Size) -> float:
    return s.blades * s.blade_kg


def _pitch(s: Size) -> float:
    return 1.328 * (0.1295 * _blades(s) + 491.31) + 555


def _drivetrain(gearbox: Law, generator: Law, frame_factor: float, frame_per_kg: float) -> dict[str, Law]:
    return {
        "Gearbox": gearbox,
        "Generator": generator,
        "Mainframe": Law(lambda s: frame_factor * s.d**1.953, frame_per_kg),
        "Platforms": Law(lambda s: 0.125 * frame_factor * s.d**1.953, 8.7),
    }


def _generator(factor: float, per_kg: float) -> Law:
    return Law(lambda s: factor * s.p**0.9223, per_kg, by_rating=True)


DRIVETRAINS_2006: dict[Drivetrain, dict[str, Law]] = {
    "geared": _drivetrain(Law(lambda s: 70.94 * s.q**0.759, 16.66), _generator(6.47, 19.47), 2.233, 4.25),
    "direct": _drivetrain(Law(lambda _: 0.0, 0), Law(lambda s: 661.25 * s.q**0.606, 10.31), 1.228, 2.46),
    "single_stage": _drivetrain(Law(lambda s: 88.29 * s.q**0.774, 6.38), _generator(10.51, 10.09), 1.295, 3.23),
    "multi_path": _drivetrain(Law(lambda s: 139.69 * s.q**0.774, 6.92), _generator(5.34, 17.43), 1.721, 2.68),
}

NREL_2006 = {
    "Blades": Law(_blades, 10.13),
    "Hub": Law(lambda s: 0.954 * s.blade_kg + 5680.3, 4.25),
    "Pitch system": Law(_pitch, 12.727),
    "Nose cone": Law(lambda s: 18.5 * s.d - 520.5, 5.57),
    "Main shaft": Law(lambda s: 0.0142 * s.d**2.888, 7.0),
    "Main bearings": Law(lambda s: 2 * (8 * s.d / 600 - 0.033) * 0.0092 * s.d**2.5, 17.6),
    **DRIVETRAINS_2006["geared"],
    "Brake": Law(lambda s: 0.19894 * s.p, 10, by_rating=True),
    "Hydraulics": Law(lambda s: 0.08 * s.p, 150, by_rating=True),
    "Nacelle cover": Law(lambda s: (11.537 * s.p + 3849.7) / 10, 10, by_rating=True),
    "Converter": _per_kw(79, "USD 2002"),
    "Electrical connections": _per_kw(40, "USD 2002"),
    "Yaw system": Law(lambda s: 1.6 * 0.0009 * s.d**3.314, 8.66),
}
ADVANCED_BLADES_2006 = Law(_blades, 13.13)

NREL_2015 = {
    "Blades": _usd_2015(_blades, 14.6),
    "Hub": _usd_2015(lambda s: 2.3 * s.blade_kg + 1320, 3.9),
    "Pitch system": _usd_2015(_pitch, 22.1),
    "Nose cone": _usd_2015(lambda s: 15.5 * s.d - 980, 11.1),
    "Main shaft": _usd_2015(lambda s: 13 * (s.blade_kg * s.p / 1000) ** 0.65 + 775, 11.9),
    "Main bearings": _usd_2015(lambda s: 2 * 0.0001 * s.d**3.5, 4.5),
    "Gearbox": _usd_2015(lambda s: 113 * s.q**0.71, 12.9),
    "Generator": _usd_2015(lambda s: 2.3 * s.p + 3400, 12.4, by_rating=True),
    "Mainframe": _usd_2015(lambda s: s.d**2.2, 2.9),
    "Platforms": _usd_2015(lambda s: 0.125 * s.d**2.2, 17.1),
    "Brake": _usd_2015(lambda s: 0.19894 * s.p, 6.8, by_rating=True),
    "Hydraulics": _usd_2015(lambda s: 0.08 * s.p, 124, by_rating=True),
    "Nacelle cover": _usd_2015(lambda s: 1.2817 * s.p + 428.19, 5.7, by_rating=True),
    "Transformer": _usd_2015(lambda s: 1.915 * s.p + 1910, 18.8, by_rating=True),
    "Converter": NREL_2006["Converter"],
    "Electrical connections": _per_kw(41.85, "USD 2015"),
    "Controls": _per_kw(21.15, "USD 2015"),
    "Yaw system": _usd_2015(lambda s: 1.5 * 0.0009 * s.d**3.314, 8.3),
}

# One blade's mass is factor x radius^exponent.
BLADE_LAWS = {
    "2006": (0.1452, 2.9158),
    "2006 advanced": (0.4948, 2.53),
    "2015 class I": (0.5, 2.54),
    "2015 class II and III": (0.5, 2.50),
}

# The diameters [m] over which each model was fitted.
FITTED_RANGE_M = {"nrel2006": (45.0, 126.0), "nrel2015": (77.0, 160.0)}

# Similarity has no price per kilogram, so it takes the later of the two.
TOWER_PER_KG: dict[str, tuple[float, Currency]] = {
    "nrel2006": (1.5, "USD 2002"),
    "nrel2015": (2.9, "USD 2015"),
    "similarity": (2.9, "USD 2015"),
}

SIMILARITY_DIAMETER_M, SIMILARITY_RATING_KW = 135.0, 5000.0
# Cost of the reference [thousand EUR 2012], and the powers of diameter and rating that scale it.
SIMILARITY = {
    "Blades": (920, 3, 0),
    "Hub": (398, 3, 0),
    "Pitch system": (224, 3, 0),
    "Main shaft": (124, 3, 0),
    "Main bearings": (68, 3, 0),
    "Gearbox": (939, 3, 0),
    "Generator": (348, 0, 1),
    "Mainframe": (398, 3, 0),
    "Brake": (10, 2, 0),
    "Hydraulics": (44, 2.5, 0),
    "Nacelle cover": (224, 3, 0),
    "Converter": (359, 0, 1),
    "Electrical connections": (213, 0, 1),
    "Controls": (36, 0, 0.2),
    "Yaw system": (75, 3, 0),
}
# Parts that the table prices within another.
SIMILARITY_WITHIN = {"Nose cone": "Hub", "Platforms": "Mainframe"}

# Control and monitoring of one rotor: (rating [kW], EUR 2012), Branney (2017), Table 9.12.
CONTROLLER_POINTS = ((444.0, 35_455.0), (10_000.0, 75_833.0))

# The second yaw bearing as a share of the main system's (mass, cost): Mate (2014) 5.5.5; Branney (2017) 9.4.1.3.
SECOND_YAW_BEARING = {"tower": (0.0, 0.0), "spars": (3946 / 13_152, 7000 / 113_896), "frame": (1.0, 1.0)}
