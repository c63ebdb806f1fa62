"""What the Maintenance page says."""

from functools import partial

import numpy as np

from mrwt_core.maintenance.analytic import Rule, best_threshold
from mrwt_core.results import Evaluation
from mrwt_core.study import upkeep as study
from mrwt_ui import formatting as fmt
from mrwt_ui.sentences import Headline, compared
from mrwt_ui.tables.maintenance import Spread


def rule_text(rule: Rule) -> str:
    if rule.policy == "scheduled":
        return f"visited every {rule.interval_days:g} days"
    return "repaired at once" if rule.rotors_down == 1 else f"visited when {rule.rotors_down} rotors are down"


def answer(result: Evaluation) -> str:
    state = f"{rule_text(result.multi.upkeep.plan.rule)}, is {fmt.percent(result.multi.availability)} available"
    if not result.multi.machine.is_array:
        return f"One rotor, {state}."
    return f"The array, {state}, against {fmt.percent(result.single.availability)} for the single rotor."


def threshold_note(result: Evaluation) -> str:
    case, currency = result.multi.upkeep.case, result.design.money.currency
    best = best_threshold(case)
    worth = f"Lost energy is priced at {fmt.per_mwh(case.worth_per_mwh, currency)}."
    if best.rule.rotors_down == 1:
        return f"The best k is 1: a stopped rotor loses more than a shared visit saves. {worth}"
    saved = study.thresholds(result.multi)[0].burden_per_year - best.burden_per_year
    return f"The best k is {best.rule.rotors_down}, which saves {fmt.money(saved, currency)} a year. {worth}"


def headlines(result: Evaluation) -> list[Headline]:
    money, per_mwh = (partial(show, currency=result.design.money.currency) for show in (fmt.money, fmt.per_mwh))
    row = partial(compared, result)
    return [
        row("Availability", lambda o: o.availability, fmt.percent, 1, "Share of the energy that downtime leaves."),
        row("Running cost a year", lambda o: o.opex_per_year, money, -1, "Parts, crews, vessels and fixed costs."),
        row("Running cost per MWh", lambda o: o.opex_per_year / o.energy.net_mwh, per_mwh, -1, "Over the net energy."),
        row("Repair visits a year", lambda o: o.upkeep.plan.visits_per_year, fmt.figure, -1, "To one machine."),
    ]


def service_note(result: Evaluation) -> str:
    effect = fmt.percent(result.design.maintenance.service_effect)
    return f"Each doubling of service is assumed to avoid {effect} of the faults. The dots mark the least cost tried."


def spread_answer(runs: Spread) -> str:
    multi, single = (fmt.percent(float(np.quantile(lives.yearly_availability, 0.1))) for _, lives in runs)
    return f"One year in ten falls below {multi} for the array and {single} for the single rotor."
