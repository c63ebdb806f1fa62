"""One machine's maintenance problem, which the analytic model and the Monte Carlo both solve."""

from dataclasses import dataclass, replace
from functools import cached_property, partial
from math import log2

import numpy as np

from mrwt_core.cost.components import Parts
from mrwt_core.design import Design
from mrwt_core.design.maintenance import Maintenance
from mrwt_core.energy import Yield
from mrwt_core.machines import Machine
from mrwt_core.maintenance import data
from mrwt_core.maintenance.data import Fault, Need, Vessel
from mrwt_core.maintenance.weather import DAYS_PER_YEAR, Weather, Window
from mrwt_core.money import rate


@dataclass(frozen=True, eq=False)
class Case:
    """Prices are in the design's currency. `service_hours` and `service_parts` are one rotor's, each year."""

    rotors: int
    machines: float
    rotor_faults: tuple[Fault, ...]
    common_faults: tuple[Fault, ...]
    service_hours: float
    service_parts: float
    vessels: dict[Need, Vessel]
    weather: Weather
    travel_hours: float
    teams_per_vessel: int
    technician_per_year: float
    fixed_per_year: float
    energy_mwh: float
    worth_per_mwh: float

    @cached_property
    def windows(self) -> dict[Need, Window]:
        return {need: self.weather.window(v.wave_limit_m, v.wind_limit_m_s) for need, v in self.vessels.items()}

    def calls_per_year(self, need: Need) -> float:
        """Of one machine, if it never stood still."""
        each, common = (
            sum(f.per_year for f in faults if f.need == need) for faults in (self.rotor_faults, self.common_faults)
        )
        return self.rotors * each + common

    def joining_calls(self, need: Need) -> float:
        """Calls made in the farm while a chartered vessel is on its way."""
        return self.machines * self.calls_per_year(need) * self.vessels[need].notice_days / DAYS_PER_YEAR


def lift_kg(one_rotor: Parts) -> float:
    """A rotor with its nacelle."""
    return sum(part.mass_kg for part in one_rotor.values() if part.group != "Electrical")


def own_lift_share(machine: Machine, one_rotor: Parts, inputs: Maintenance) -> float:
    """Replacements made by the structure's crane: all up to its limit, fading to none at twice that.

    A heavier nacelle comes down in pieces, ever fewer of which are light enough. A lone tower has no crane.
    """
    if not machine.is_array or inputs.crane_limit_t == 0:
        return 0.0
    return min(max(2 - lift_kg(one_rotor) / (1e3 * inputs.crane_limit_t), 0.0), 1.0)


def _faults(rating_w: float, share: float, price: float, own_lifts: float, inputs: Maintenance) -> tuple[Fault, ...]:
    """rate = rate_3MW (P / 3 MW)^exponent (1 - effect)^log2(service / 60 h), split among the classes."""
    size = rating_w / data.REFERENCE_W
    factor = share * inputs.failures_per_year / sum(f.per_year for f in data.FAULTS) * size**inputs.failure_exponent
    factor *= (1 - inputs.service_effect) ** log2(inputs.service_hours / data.SERVICE_HOURS)
    longer, dearer = size**data.REPAIR_TIME_EXPONENT, price / data.REFERENCE_PRICE
    reset, *repairs, swap = (
        Fault(f.name, factor * f.per_year, longer * f.hours, dearer * f.parts, f.need) for f in data.FAULTS
    )
    faults = (
        replace(reset, per_year=(1 - inputs.remote_reset_share) * reset.per_year),
        *repairs,
        replace(swap, per_year=(1 - own_lifts) * swap.per_year),
        replace(swap, name="Replacement by own crane", per_year=own_lifts * swap.per_year, need="support"),
    )
    return tuple(fault for fault in faults if fault.per_year > 1e-12)


def build_case(machine: Machine, one_rotor: Parts, energy: Yield, design: Design) -> Case:
    inputs, count, wind = design.maintenance, machine.layout.count, energy.exposure
    site = data.OFFSHORE if design.site.offshore else data.ONSHORE
    usd, hire = rate(design.money, "USD 2024"), inputs.vessel_price_factor * rate(design.money, site.currency)
    vessels = {
        need: replace(v, day_rate=hire * v.day_rate, mobilisation=hire * v.mobilisation)
        for need, v in site.vessels.items()
    }
    if design.site.offshore:
        vessels["crew"] = replace(vessels["crew"], wave_limit_m=inputs.boat_wave_limit_m)
    price, rotor_w = sum(part.cost for part in one_rotor.values()), machine.rotor.rated_power_w
    common = inputs.common_fault_share
    fixed = site.fixed_usd_per_kw if inputs.fixed_usd_per_kw is None else inputs.fixed_usd_per_kw
    return Case(
        rotors=count,
        machines=max(1e6 * design.farm.size_mw / machine.rated_power_w, 1.0),
        rotor_faults=_faults(rotor_w, 1 - common, price, own_lift_share(machine, one_rotor, inputs), inputs),
        common_faults=_faults(machine.rated_power_w, common, count * price, 0.0, inputs),
        service_hours=inputs.service_hours * (rotor_w / data.REFERENCE_W) ** data.SERVICE_EXPONENT,
        service_parts=data.SERVICE_PARTS * price / data.REFERENCE_PRICE * inputs.service_hours / data.SERVICE_HOURS,
        vessels=vessels,
        weather=Weather(
            wind.climate,
            float(np.average(wind.factors, weights=wind.rows)),
            partial(wind.power_w, energy.curve),
            inputs.mean_wave_height_m,
            inputs.winter_wave_rise,
            inputs.wind_wave_correlation,
        ),
        travel_hours=site.travel_hours,
        teams_per_vessel=site.teams_per_vessel,
        technician_per_year=data.TECHNICIAN_GBP_PER_YEAR * rate(design.money, "GBP 2012"),
        fixed_per_year=fixed * usd * machine.rated_power_w / 1e3,
        energy_mwh=energy.net_mwh,
        worth_per_mwh=usd * (inputs.lost_energy_usd_per_mwh or site.lost_energy_usd_per_mwh),
    )
