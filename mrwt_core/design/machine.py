"""The inputs that describe the site and the machine."""

from itertools import pairwise
from typing import Literal, Self

from pydantic import model_validator

from mrwt_core.design.fields import Section, choice, number, plain

MAX_CURVE_POINTS = 500
MAX_RATING_MW = 50.0


class Histogram(Section):
    """The share of the time in each bin. Its speeds are scaled to the site's mean."""

    edges_m_s: tuple[float, ...] = plain(..., "Histogram edges", "Rising, in m/s.", max_length=MAX_CURVE_POINTS + 1)
    shares: tuple[float, ...] = plain(..., "Histogram shares", "One for each bin, in any unit.")

    @model_validator(mode="after")
    def _check_bins(self) -> Self:
        edges, shares = self.edges_m_s, self.shares
        if (
            len(edges) != len(shares) + 1
            or edges[0] < 0
            or edges[-1] > 200
            or any(b - a < 1e-3 for a, b in pairwise(edges))
        ):
            raise ValueError("a histogram needs rising edges from 0 to 200 m/s, one more than it has shares.")
        if min(shares, default=-1) < 0 or not 1e-9 < sum(shares) < 1e15:
            raise ValueError("a histogram's shares must be zero or more, and not all zero.")
        return self


class Site(Section):
    mean_wind_speed_m_s: float = number(
        9.5, (3, 15, 0.1), "Mean wind speed", "m/s", "Long-term mean at the reference height."
    )
    reference_height_m: float = number(
        100.0, (2, 400, 1.0), "Reference height", "m", "The height at which the mean wind speed is known."
    )
    weibull_k: float = number(
        2.0,
        (1.2, 4, 0.05),
        "Weibull k",
        "",
        "Shape of the wind distribution. Higher is steadier; 2 is typical.",
    )
    histogram: Histogram | None = plain(
        None, "Measured histogram", "Energy comes from it in place of the Weibull shape. A new Weibull k removes it."
    )
    shear_exponent: float = number(
        0.14,
        (0, 0.5, 0.01),
        "Shear exponent",
        "",
        "Growth of wind with height: about 0.1 at sea, 0.2 on land.",
    )
    air_density_kg_m3: float = number(
        1.225,
        (0.7, 1.5, 0.005),
        "Air density",
        "kg/m³",
        "Yearly mean. It moves energy, not the design loads.",
    )
    offshore: bool = plain(True, "Offshore", "Sets the balance of plant, running costs and tip-speed limit.")
    wind_class: Literal["I", "II", "III"] = choice(
        "I",
        {"I": "I (50 m/s)", "II": "II (42.5 m/s)", "III": "III (37.5 m/s)"},
        "Wind class",
        "IEC 61400-1 class. The structure is designed to it, not to the wind sliders.",
    )
    turbulence_class: Literal["A", "B", "C"] = choice(
        "B", {"A": "A (16 %)", "B": "B (14 %)", "C": "C (12 %)"}, "Turbulence class", "IEC 61400-1 category."
    )
    coherence_decay: float = number(
        12.0,
        (1, 50, 1.0),
        "Coherence decay",
        "",
        "IEC uses 12. Lower means that the rotors feel the same gusts.",
    )


class Array(Section):
    rotor_count: int = number(
        7,
        (1, 200, 1),
        "Rotor count",
        "",
        "The total rating and swept area stay the same, unless a curve is in use.",
    )
    rated_power_mw: float = number(
        14.0, (0.1, MAX_RATING_MW, 0.5), "Total rating", "MW", "Electrical rating of all rotors together."
    )
    specific_power_w_m2: float = number(
        400.0,
        (100, 800, 10.0),
        "Specific power",
        "W/m²",
        "Rating over swept area. Lower means larger rotors.",
    )
    centre_height_m: float | None = number(
        None,
        (1, 600, 1.0),
        "Mean hub height",
        "m",
        "Empty: each machine stands as low as its clearance allows.",
    )
    min_clearance_m: float = number(
        22.0, (1, 100, 1.0), "Tip clearance", "m", "Least gap between a blade tip and the ground or sea."
    )
    spacing_d: float = number(1.05, (1, 1.5, 0.01), "Hub spacing", "diameters", "Distance between next hubs.")
    rows: tuple[int, ...] | None = plain(
        None, "Rows", "Rotors in each row from the bottom, such as 2, 3, 2. Empty: the most compact pattern."
    )
    equal_height: bool = plain(
        False, "Compare at equal height", "Raise the lower machine to the other's mean hub height."
    )

    @model_validator(mode="after")
    def _check_rows(self) -> Self:
        if self.rows is not None and (sum(self.rows) != self.rotor_count or min(self.rows) < 1):
            raise ValueError(
                f"the rows must each hold at least 1 rotor and add up to the rotor count, {self.rotor_count}; "
                f"they add up to {sum(self.rows)}. Change the rows or the count."
            )
        return self


class Curve(Section):
    """A real turbine's table: linear between its points and zero outside them."""

    name: str = plain("Table curve", "Curve name", "The turbine's name.", max_length=200)
    diameter_m: float = number(..., (0.5, 500, 1.0), "Rotor diameter", "m", "Of one rotor.")  # type: ignore[arg-type]
    speeds_m_s: tuple[float, ...] = plain(..., "Curve wind speeds", "Rising, in m/s.")
    power_kw: tuple[float, ...] = plain(..., "Curve power", "Electrical power at each speed, in kW.")
    thrust_coefficient: tuple[float, ...] | None = plain(None, "Curve thrust coefficient", "At each speed.")
    air_density_kg_m3: float = number(
        1.225, (0.7, 1.5, 0.005), "Curve air density", "kg/m³", "The air that the table is for."
    )

    @property
    def rated_power_kw(self) -> float:
        return max(self.power_kw)

    def scaled(self, factor: float) -> Self:
        """With `factor` times the swept area and power."""
        power_kw = tuple(factor * power for power in self.power_kw)
        return self.model_copy(update={"diameter_m": self.diameter_m * factor**0.5, "power_kw": power_kw})

    @model_validator(mode="after")
    def _check_table(self) -> Self:
        speeds, thrust = self.speeds_m_s, self.thrust_coefficient
        if not 2 <= len(speeds) <= MAX_CURVE_POINTS:
            raise ValueError(f"a curve needs 2 to {MAX_CURVE_POINTS} points; this one has {len(speeds)}.")
        if len(self.power_kw) != len(speeds) or (thrust is not None and len(thrust) != len(speeds)):
            raise ValueError(f"give one power (and thrust coefficient) for each of the {len(speeds)} wind speeds.")
        for before, after in pairwise(speeds):
            if after <= before:
                raise ValueError(f"wind speeds must rise, but {after:g} follows {before:g}. Sort the table.")
        if speeds[0] < 0 or speeds[-1] > 100:
            raise ValueError("wind speeds must lie from 0 to 100 m/s. Check the order of the columns.")
        if not 0.01 <= self.rated_power_kw <= MAX_RATING_MW * 1000:
            raise ValueError(
                f"the highest power must be 0.01 to {MAX_RATING_MW * 1000:g} kW, not {self.rated_power_kw:g}. "
                "Check that the table is in kW."
            )
        if min(self.power_kw) < -0.1 * self.rated_power_kw:
            raise ValueError("standby power may be no lower than -10 % of the rating. Check the signs.")
        if thrust is not None and not (min(thrust) >= 0 and 0 < max(thrust) <= 3):
            raise ValueError("thrust coefficients must lie from 0 to 3. Check that they are not forces.")
        return self


Drivetrain = Literal["geared", "direct", "single_stage", "multi_path"]


class Rotor(Section):
    blade_count: Literal[2, 3] = choice(3, {3: "Three", 2: "Two"}, "Blades", "Two-bladed rotors use the same blade.")
    curve: Curve | None = plain(None, "Power curve", "A real turbine for every rotor. Empty: a generated rotor.")
    baseline_curve: Curve | None = plain(
        None, "Single rotor's power curve", "Empty: the array's curve times the rotor count."
    )
    drivetrain: Drivetrain = choice(
        "geared",
        {
            "geared": "Three-stage gearbox",
            "direct": "Direct drive",
            "single_stage": "Single-stage gearbox",
            "multi_path": "Multi-path gearbox",
        },
        "Drivetrain",
        "Sets the mass and cost of gearbox, generator and mainframe.",
    )
    tip_speed_limit_m_s: float | None = number(
        None, (60, 130, 1.0), "Tip-speed limit", "m/s", "Empty: 80 m/s onshore and 90 m/s offshore."
    )
    drivetrain_efficiency: float = number(
        0.944, (0.8, 1, 0.005), "Drivetrain efficiency", "", "Electrical over shaft power (NREL 5 MW: 0.944)."
    )


class Energy(Section):
    wind_average: Literal["rotor", "hub"] = choice(
        "rotor",
        {"rotor": "Rotor-equivalent wind", "hub": "Hub-height wind"},
        "Wind seen by a rotor",
        "Rotor-equivalent wind averages the cube of the speed over the disc (IEC 61400-12-1).",
    )
    interaction_gain: float = number(
        0.0,
        (0, 0.15, 0.005),
        "Rotor interaction gain",
        "",
        "Extra power below rated, array only: 0.018 measured on four rotors, 0.08 simulated for 45.",
    )
    shadow_loss: float = number(
        0.0,
        (0, 0.15, 0.005),
        "Structure's shadow",
        "",
        "Power lost below rated to the spars or frame, array only.",
    )
    reynolds_loss: float = number(
        0.01,
        (0, 0.03, 0.005),
        "Small-blade loss",
        "",
        "Fall in Cp for each halving of the diameter below 80 m. Not applied to table curves.",
    )
