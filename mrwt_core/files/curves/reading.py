"""A power curve as read from any source, what a user can say about it, and the warnings that apply to every one."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from mrwt_core.errors import InputError
from mrwt_core.wind.climate import STANDARD_AIR_KG_M3

POWER_UNITS = {"kW": 1.0, "W": 1e-3, "MW": 1e3}
BETZ_LIMIT = 16 / 27
_LOWEST_USUAL_CUT_OUT_M_S = 20.0
_FULL_POWER_SHARE = 0.9
# Real turbines peak at 0.2 to 0.5; a slip of unit is a factor of 1000.
_LOWEST_LIKELY_CP = 0.05


@dataclass(frozen=True)
class CurveChoice:
    """What the user says in place of what the file does. None leaves it to the file."""

    name: str | None = None
    air_density_kg_m3: float = STANDARD_AIR_KG_M3
    unit: str | None = None
    rated_power_kw: float | None = None
    diameter_m: float | None = None
    cut_out_m_s: float | None = None


@dataclass(frozen=True)
class CurveReading:
    """Points sorted by speed. `rated_power_kw` is the nameplate, and the cut speeds are those that the file states.

    Where the file holds several curves, `options` names them and `chosen` is this one.
    """

    name: str
    speeds_m_s: tuple[float, ...]
    power_kw: tuple[float, ...]
    thrust_coefficient: tuple[float, ...] | None = None
    diameter_m: float | None = None
    format: str = "Table"
    rated_power_kw: float | None = None
    hub_height_m: float | None = None
    air_density_kg_m3: float = STANDARD_AIR_KG_M3
    cut_in_m_s: float | None = None
    cut_out_m_s: float | None = None
    options: tuple[str, ...] = ()
    chosen: str | None = None
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    def for_design(self) -> dict[str, Any]:
        """As `rotor.curve`, which has no cut-out of its own and so ends there."""
        kept = sum(speed <= (self.cut_out_m_s or math.inf) for speed in self.speeds_m_s)
        thrust = self.thrust_coefficient
        return {
            "name": self.name[:200],
            "diameter_m": self.diameter_m,
            "speeds_m_s": self.speeds_m_s[:kept],
            "power_kw": self.power_kw[:kept],
            "thrust_coefficient": thrust[:kept] if thrust else None,
            "air_density_kg_m3": self.air_density_kg_m3,
        }


class ChoiceError(InputError):
    """The file holds several curves, and the user must name one of `options`."""

    def __init__(self, message: str, options: Sequence[str]) -> None:
        listed = "; ".join(each[:70] for each in options[:12]) + f"; and {len(options) - 12} more" * (len(options) > 12)
        super().__init__(f"{message} Name one of: {listed}.", f"{message} Choose one.")
        self.options = tuple(options)


def labelled(names: Sequence[str]) -> list[str]:
    """Names that repeat are numbered."""
    return [f"{name} #{names[: i + 1].count(name)}" if names.count(name) > 1 else name for i, name in enumerate(names)]


def nearest_density(densities: Sequence[float], near: float) -> int:
    return min(range(len(densities)), key=lambda i: abs(densities[i] - near))


def pick(options: Sequence[str], wanted: str | None, densities: Sequence[float] = (), near: float = 0.0) -> int:
    """By name or a unique part of one; else the only one; else the first at the nearest density."""
    if wanted is None:
        if densities:
            return nearest_density(densities, near)
        if len(options) > 1:
            raise ChoiceError(f"The file holds {len(options)} curves.", options)
        return 0
    plain, names = wanted.strip().casefold(), [each.casefold() for each in options]
    found = [i for i, name in enumerate(names) if name == plain] or [i for i, name in enumerate(names) if plain in name]
    if len(found) != 1:
        raise ChoiceError(f'"{wanted[:60]}" matches {len(found)} curves.', [options[i] for i in found] or options)
    return found[0]


def wind_kw(diameter_m: float, speed_m_s: float, air_kg_m3: float = STANDARD_AIR_KG_M3) -> float:
    """rho A v³ / 2."""
    return air_kg_m3 * math.pi * diameter_m**2 / 8000 * speed_m_s**3


def curve_warnings(curve: CurveReading) -> Iterator[str]:
    speeds, power, diameter_m = curve.speeds_m_s, curve.power_kw, curve.diameter_m
    stops_early = speeds[-1] < _LOWEST_USUAL_CUT_OUT_M_S and power[-1] >= _FULL_POWER_SHARE * max(power)
    if stops_early and (curve.cut_out_m_s or math.inf) > speeds[-1]:
        yield (
            f"The curve ends at {speeds[-1]:g} m/s at full power, and power is taken as zero above that. "
            "If the turbine runs on, give its cut-out speed, or its energy is understated."
        )
    if diameter_m is None:
        return
    points = zip(speeds, power, strict=True)
    cp, speed = max((p / wind_kw(diameter_m, v, curve.air_density_kg_m3) if v > 0 else 0.0, v) for v, p in points)
    peak = f"With a {diameter_m:g} m rotor the power coefficient peaks at {cp:.3g} at {speed:g} m/s"
    if cp > BETZ_LIMIT:
        yield (
            f"{peak}, above the Betz limit of {BETZ_LIMIT:.3f}. The power or the diameter is wrong, "
            "so the energy is likely to be overstated."
        )
    elif cp < _LOWEST_LIKELY_CP:
        yield f"{peak}, far below any real turbine's. Check the diameter and the unit of power."
