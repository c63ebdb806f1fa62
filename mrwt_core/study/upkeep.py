"""The studies of the Maintenance page: policies, the best k, service hours and the Monte Carlo."""

from collections.abc import Callable
from dataclasses import replace

from mrwt_core.cost.components import rotor_parts
from mrwt_core.design import Design
from mrwt_core.design.maintenance import POLICIES, Policy
from mrwt_core.maintenance import under_policy
from mrwt_core.maintenance.analytic import Plan, Rule, best_threshold, plan
from mrwt_core.maintenance.case import build_case
from mrwt_core.maintenance.monte_carlo import Lives, simulate
from mrwt_core.results import Evaluation, Outcome

SERVICE_HOURS = (15.0, 30.0, 45.0, 60.0, 90.0, 120.0, 180.0, 240.0)
_LIVES = 100
_FEWEST_THRESHOLDS = 8


def policies(outcome: Outcome, design: Design) -> dict[Policy, Plan]:
    return {policy: under_policy(outcome.upkeep.case, policy, design.maintenance) for policy in POLICIES}


def thresholds(outcome: Outcome) -> list[Plan]:
    """From k = 1 to well past the best."""
    case = outcome.upkeep.case
    last = max(3 * best_threshold(case).rule.rotors_down, outcome.upkeep.plan.rule.rotors_down, _FEWEST_THRESHOLDS)
    return [plan(case, Rule("threshold", k)) for k in range(1, min(last, case.rotors) + 1)]


def service_trades(result: Evaluation) -> list[dict[float, Plan]]:
    """More service hours against fewer faults (Branney 2017, section 9.5.3.1): the array's, then the single rotor's."""
    return [_service_trade(outcome, result.design) for outcome in (result.multi, result.single)]


def _service_trade(outcome: Outcome, design: Design) -> dict[float, Plan]:
    one_rotor, own, found = rotor_parts(outcome.machine.rotor, design), outcome.upkeep.case, {}
    for hours in sorted({*SERVICE_HOURS, design.maintenance.service_hours}):
        inputs = design.maintenance.model_copy(update={"service_hours": hours})
        case = build_case(outcome.machine, one_rotor, outcome.energy, design.model_copy(update={"maintenance": inputs}))
        # The outcome's energy is already net of downtime, and its weather has its windows worked out.
        case = replace(case, energy_mwh=own.energy_mwh, weather=own.weather)
        found[hours] = under_policy(case, inputs.policy, inputs)
    return found


def spread(
    result: Evaluation, seed: int = 0, progress: Callable[[float, float], None] = lambda done, total: None
) -> list[tuple[Plan, Lives]]:
    """The array's and the single rotor's analytic plan, each beside its simulated lives."""
    years = round(result.design.finance.lifetime_years)

    def run(outcome: Outcome, before: int) -> tuple[Plan, Lives]:
        care = outcome.upkeep
        return care.plan, simulate(
            care.case, care.plan.rule, _LIVES, years, seed, lambda done, total: progress(before + done / total, 2)
        )

    return [run(result.multi, 0), run(result.single, 1)]
