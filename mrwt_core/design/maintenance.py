"""The inputs of maintenance."""

from typing import Literal

from mrwt_core.design.fields import Section, choice, number

Policy = Literal["at_once", "threshold", "scheduled"]
POLICIES: dict[Policy, str] = {
    "at_once": "Repair at once",
    "threshold": "Wait until k rotors are down",
    "scheduled": "Scheduled visits only",
}


class Maintenance(Section):
    policy: Policy = choice(
        "threshold", POLICIES, "Repair policy", "When a crew goes out to stopped rotors. Both machines follow it."
    )
    rotors_down: int | None = number(
        None,
        (1, 200, 1),
        "Rotors down before a visit, k",
        "",
        "Empty takes the best k. At most the rotor count is used.",
    )
    visit_interval_days: float = number(
        30.0, (7, 365, 1.0), "Days between scheduled visits", "days", "Used by the scheduled policy."
    )
    failures_per_year: float = number(
        10.9, (0.5, 40, 0.1), "Faults of a 3 MW turbine", "a year", "Dinwoodie et al. (2015) take 10.9, mostly resets."
    )
    failure_exponent: float = number(
        0.45,
        (0, 0.8, 0.05),
        "Failure-rate exponent",
        "",
        "A rotor's faults grow as its rating to this power. No multi-rotor field data exist.",
    )
    remote_reset_share: float = number(
        0.0,
        (0, 1, 0.05),
        "Resets made from the control room",
        "",
        "Share of the resets that need no visit and lose no energy.",
    )
    common_fault_share: float = number(
        0.05,
        (0, 0.5, 0.01),
        "Faults that stop every rotor",
        "",
        "Share of a turbine's faults that lie in what the rotors share, such as yaw and export cable.",
    )
    service_hours: float = number(
        60.0, (10, 240, 5.0), "Service of a 3 MW turbine", "h a year", "Scaled to each rotor by the root of its rating."
    )
    service_effect: float = number(
        0.3,
        (0, 0.6, 0.05),
        "Faults avoided by doubling service",
        "",
        "Share of the faults, from 60 hours. 0.3 is Branney's example, not a measurement.",
    )
    mean_wave_height_m: float = number(
        1.3, (0.3, 3, 0.1), "Mean wave height", "m", "Significant height, offshore only."
    )
    winter_wave_rise: float = number(
        0.3, (0, 0.6, 0.05), "Winter's rise in waves", "", "Share above the mean in midwinter, and below it in summer."
    )
    wind_wave_correlation: float = number(
        0.7,
        (0, 0.95, 0.05),
        "Wind and wave correlation",
        "",
        "The higher it is, the more energy a wait for calm seas loses.",
    )
    boat_wave_limit_m: float = number(
        1.5,
        (1, 3.5, 0.1),
        "Crew boat's wave limit",
        "m",
        "Significant height. A walk-to-work vessel manages about 2.5 m.",
    )
    crane_limit_t: float = number(
        50.0,
        (0, 300, 5.0),
        "Lift of the structure's crane",
        "t",
        "An array changes rotors and nacelles up to this mass itself, and none above twice it. 0 is no crane.",
    )
    vessel_price_factor: float = number(
        1.0, (0.2, 5, 0.1), "Vessel and crane hire factor", "", "Multiplies every day rate and mobilisation fee."
    )
    fixed_usd_per_kw: float | None = number(
        None,
        (0, 200, 1.0),
        "Fixed running cost",
        "$/kW a year",
        "Insurance, lease, base and plant upkeep, in 2024 dollars. Empty takes 40 offshore and 20 onshore.",
    )
    lost_energy_usd_per_mwh: float | None = number(
        None,
        (1, 1000, 5.0),
        "Worth of lost energy",
        "$/MWh",
        "In 2024 dollars, only to rank policies and choose k. Empty takes 110 offshore and 50 onshore.",
    )
    array_availability: float | None = number(
        None, (0.3, 1, 0.005), "Array's availability, stated", "", "Share of the energy. Replaces the computed one."
    )
    single_availability: float | None = number(
        None, (0.3, 1, 0.005), "Single rotor's availability, stated", "", "Replaces the computed share."
    )
