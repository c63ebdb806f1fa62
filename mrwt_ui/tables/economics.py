"""Tables of investment, learning, the farm, and size against site."""

from dataclasses import replace
from math import nan

import numpy as np
import pandas as pd

from mrwt_core.cost.finance import Investment, investment
from mrwt_core.cost.learning import learned
from mrwt_core.evaluate import run_chain
from mrwt_core.results import Evaluation
from mrwt_core.study import size_and_site as sites
from mrwt_core.study.farm import Option
from mrwt_ui import formatting as fmt
from mrwt_ui.tables import both
from mrwt_ui.tables.cost import if_feasible

FLEETS_MW = (20, 100, 500, 2000, 10_000, 50_000)
NEVER = "Never pays back"


def investments(result: Evaluation) -> dict[str, Investment]:
    finance = result.design.finance
    return {
        name: investment(o.capex, o.opex_per_year, o.energy.net_mwh, finance) for name, o in both(result) if o.feasible
    }


def measures(result: Evaluation) -> pd.DataFrame:
    def years(value: float | None) -> str:
        return NEVER if value is None else f"{fmt.figure(value)} years"

    columns = {
        name: {
            "Net present value": fmt.money(each.net_present_value, result.design.money.currency),
            "Internal rate of return": "None" if each.internal_rate is None else fmt.percent(each.internal_rate),
            "Simple payback": years(each.simple_payback_years),
            "Discounted payback": years(each.discounted_payback_years),
            "Benefit-to-cost ratio": fmt.figure(each.benefit_to_cost),
        }
        for name, each in investments(result).items()
    }
    return pd.DataFrame(columns).rename_axis("Measure").reset_index()


def cash_flow(result: Evaluation) -> pd.DataFrame:
    unit, columns = f"(M{fmt.symbol(result.design.money.currency)})", {}
    for name, each in investments(result).items():
        columns[f"{name} {unit}"] = each.cash_flow / 1e6
        columns[f"{name}, discounted total {unit}"] = np.cumsum(each.discounted) / 1e6
    return pd.DataFrame(columns).rename_axis("Year").reset_index()


def learning(result: Evaluation) -> pd.DataFrame:
    """Cost of energy against the fleet's size, under each curve, on the structures as sized."""
    unlearned = result.design.with_changes({"learning.curve": "none"})
    firsts = {name: run_chain(o.machine, unlearned, o.support) for name, o in both(result)}
    rows = []
    for fleet in FLEETS_MW:
        row: dict[str, float] = {"Fleet (MW)": fleet}
        for curve in ("Crawford", "Wright"):
            inputs = result.design.learning.model_copy(update={"curve": curve.lower(), "fleet_mw": fleet})
            for name, first in firsts.items():
                mean = replace(first, parts=learned(first.parts, first.machine, inputs))
                row[f"{name}, {curve}"] = if_feasible(mean, mean.lcoe_per_mwh)
        rows.append(row)
    return pd.DataFrame(rows)


def farm(options: list[Option], currency: str) -> pd.DataFrame:
    sign, rows = fmt.symbol(currency), []
    for i, option in enumerate(options):
        o, rating = option.outcome, option.outcome.machine.rated_power_w
        rows.append(
            {
                "Built from": f"{option.split} × {fmt.power(rating)}" if i > 1 else (fmt.MULTI, fmt.SINGLE)[i],
                f"Cost of energy ({sign}/MWh)": if_feasible(o, o.lcoe_per_mwh),
                "Machines": option.count,
                "Energy (GWh)": option.count * o.energy.net_mwh / 1e3,
                "Capacity factor (%)": 100 * o.capacity_factor,
                "Availability (%)": 100 * o.availability,
                f"Capital (M{sign}/MW)": if_feasible(o, o.capex / rating),
                f"Running ({sign}/MWh)": o.opex_per_year / o.energy.net_mwh if o.feasible else nan,
            }
        )
    return pd.DataFrame(rows)


def size_and_site(rows: list[tuple[float, float, float, float]]) -> pd.DataFrame:
    return pd.DataFrame(rows, columns=["Rating (MW)", "Mean wind (m/s)", fmt.MULTI, fmt.SINGLE])


def bajaj() -> pd.DataFrame:
    return pd.DataFrame(
        {"Turbine": turbine.name, "Rating (kW)": int(turbine.rating_kw)}
        | {
            f"{site}, {wind:g} m/s": sites.by_materials_rs_per_kwh(turbine, wind)
            for site, wind in sites.BAJAJ_SITES_M_S.items()
        }
        for turbine in sites.BAJAJ_TURBINES
    )
