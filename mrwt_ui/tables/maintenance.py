"""Tables of the Maintenance page. Costs are one machine's, in thousands a year."""

import numpy as np
import pandas as pd

from mrwt_core.design.maintenance import POLICIES
from mrwt_core.maintenance.analytic import Plan
from mrwt_core.maintenance.monte_carlo import Lives
from mrwt_core.results import Evaluation
from mrwt_core.study import upkeep as study
from mrwt_ui import formatting as fmt
from mrwt_ui.tables import both

Spread = list[tuple[Plan, Lives]]
Trades = list[dict[float, Plan]]
NAMES = (fmt.MULTI, fmt.SINGLE)


def unit(currency: str) -> str:
    return f"k{fmt.symbol(currency)} a year"


def _cells(plan: Plan, result: Evaluation) -> dict[str, float]:
    money = unit(result.design.money.currency)
    return {
        "Availability (%)": 100 * plan.availability,
        "Visits a year": plan.visits_per_year,
        f"Running cost ({money})": plan.cost_per_year / 1e3,
        f"Lost energy ({money})": plan.lost_worth / 1e3,
        f"Together ({money})": plan.burden_per_year / 1e3,
    }


def policies(result: Evaluation) -> pd.DataFrame:
    return pd.DataFrame(
        {"Machine": name, "Policy": POLICIES[policy], "k": "–" if policy == "scheduled" else str(plan.rule.rotors_down)}
        | _cells(plan, result)
        for name, outcome in both(result)
        for policy, plan in study.policies(outcome, result.design).items()
    )


def thresholds(result: Evaluation) -> pd.DataFrame:
    return pd.DataFrame(
        {"Rotors down, k": p.rule.rotors_down} | _cells(p, result) for p in study.thresholds(result.multi)
    )


def service(trades: Trades, result: Evaluation) -> pd.DataFrame:
    return pd.DataFrame(
        {"Machine": name, "Service at 3 MW (h)": hours} | _cells(plan, result)
        for name, plans in zip(NAMES, trades, strict=True)
        for hours, plan in plans.items()
    )


def breakdown(result: Evaluation) -> pd.DataFrame:
    multi, single = result.multi.upkeep.plan, result.single.upkeep.plan
    money = unit(result.design.money.currency)
    rows = [(key, "% of the energy", 100 * multi.losses[key], 100 * single.losses[key]) for key in multi.losses]
    rows += [(key, money, multi.costs[key] / 1e3, single.costs[key] / 1e3) for key in multi.costs]
    return pd.DataFrame(rows, columns=["Item", "Unit", *NAMES])


def faults(result: Evaluation) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Machine": name,
            "Where": where,
            "Class": fault.name,
            "Each, a year": fault.per_year,
            "Hours": fault.hours,
            f"Parts ({fmt.symbol(result.design.money.currency)})": fault.parts,
            "Needs": o.upkeep.case.vessels[fault.need].name,
        }
        for name, o in both(result)
        for where, group in (("Rotor", o.upkeep.case.rotor_faults), ("Yaw and export", o.upkeep.case.common_faults))
        for fault in group
    )


def vessels(result: Evaluation) -> pd.DataFrame:
    case, sign = result.multi.upkeep.case, fmt.symbol(result.design.money.currency)
    return pd.DataFrame(
        {
            "Vessel": vessel.name,
            f"Day rate ({sign})": vessel.day_rate,
            f"Mobilisation ({sign})": vessel.mobilisation,
            "Notice (days)": vessel.notice_days,
            "Workable days at the array (%)": 100 * case.windows[need].open_share,
        }
        for need, vessel in case.vessels.items()
    )


def spread(runs: Spread, currency: str) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Machine": name,
            "Analytic (%)": 100 * plan.availability,
            "Simulated (%)": 100 * float(lives.availability.mean()),
            "Standard error": 100 * lives.standard_error,
            "Worst year in ten (%)": 100 * float(np.quantile(lives.yearly_availability, 0.1)),
            "Best year in ten (%)": 100 * float(np.quantile(lives.yearly_availability, 0.9)),
            f"Analytic ({unit(currency)})": plan.cost_per_year / 1e3,
            f"Simulated ({unit(currency)})": float(lives.cost_per_year.mean()) / 1e3,
        }
        for name, (plan, lives) in zip(NAMES, runs, strict=True)
    )
