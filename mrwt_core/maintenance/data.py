"""Failure classes, vessels and crews, beside their sources."""

from dataclasses import dataclass
from math import inf
from typing import Literal

from mrwt_core.design.economy import Currency

Need = Literal["crew", "support", "lift"]


@dataclass(frozen=True)
class Fault:
    """`per_year` is for one running unit. `hours` is the mean time on the job; `parts` is a price."""

    name: str
    per_year: float
    hours: float
    parts: float
    need: Need


@dataclass(frozen=True)
class Vessel:
    """A boat, van, lorry or crane. `shift_hours` is the time on the job in an open day."""

    name: str
    day_rate: float
    mobilisation: float
    notice_days: float
    wave_limit_m: float
    wind_limit_m_s: float
    shift_hours: float


@dataclass(frozen=True)
class Logistics:
    vessels: dict[Need, Vessel]
    currency: Currency
    travel_hours: float  # A team's, for one visit.
    teams_per_vessel: int
    fixed_usd_per_kw: float
    lost_energy_usd_per_mwh: float


# A 3 MW offshore turbine in GBP 2012: Dinwoodie et al. (2015), as WOMBAT ships the case.
REFERENCE_W = 3e6
FAULTS = (
    Fault("Reset", 7.5, 3, 0, "crew"),
    Fault("Minor repair", 3, 7.5, 1_000, "crew"),
    Fault("Medium repair", 0.275, 22, 18_500, "crew"),
    Fault("Major repair", 0.04, 26, 73_500, "support"),
    Fault("Replacement", 0.08, 52, 334_500, "lift"),
)
SERVICE_HOURS, SERVICE_PARTS = 60.0, 18_500.0
TECHNICIAN_GBP_PER_YEAR = 80_000.0
CHARTER_DAYS = 30.0
# That case's turbine costs 1,300 a kW. We assume that four fifths of it is the rotor and nacelle.
REFERENCE_PRICE = 0.8 * 1300 * 3000
# Branney (2017), Table 9.5: repairs take 0.9 times as long at 444 kW, and 1.2 times at 20 MW.
REPAIR_TIME_EXPONENT = 0.075
VISITS_PER_VESSEL_DAY = 4

# Assumptions.
SERVICE_EXPONENT = 0.5
TEAM_SIZE, TECHNICIAN_HOURS_PER_YEAR = 3, 1800.0
SET_UP_DAYS = 1.0  # To move a hired vessel or crane to each job.
CRANE_KG_PER_KG_LIFTED, CRANE_USD_PER_KG = 1.0, 25.0

# The offshore vessels are Dinwoodie's. The rest is assumed.
OFFSHORE = Logistics(
    {
        "crew": Vessel("Crew boat", 1_750, 0, 0, 1.5, inf, 10),
        "support": Vessel("Support vessel", 9_500, 0, 21, 1.5, inf, 10),
        "lift": Vessel("Jack-up", 150_000, 500_000, 60, 2.0, 10, 24),
    },
    "GBP 2012",
    travel_hours=2,
    teams_per_vessel=4,
    fixed_usd_per_kw=40,
    lost_energy_usd_per_mwh=110,
)
ONSHORE = Logistics(
    {
        "crew": Vessel("Van", 150, 0, 0, inf, 20, 10),
        "support": Vessel("Lorry and hoist", 1_500, 0, 7, inf, 15, 10),
        "lift": Vessel("Mobile crane", 15_000, 100_000, 21, inf, 10, 10),
    },
    "USD 2024",
    travel_hours=1,
    teams_per_vessel=1,
    fixed_usd_per_kw=20,
    lost_energy_usd_per_mwh=50,
)
