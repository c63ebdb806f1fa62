"""Availability and cost under a repair policy, by renewal theory.

A running unit fails at a constant rate. With x_i the days lost to cause i for each day of running, weighted by
the power on those days, its availability is 1 / (1 + sum of x_i). The machine's is that of a rotor times that
of what the rotors share. Jobs never queue for a crew. Job times are exponential.
"""

from dataclasses import dataclass
from math import expm1

import numpy as np

from mrwt_core.design.maintenance import Policy
from mrwt_core.maintenance.case import Case
from mrwt_core.maintenance.costs import yearly_costs
from mrwt_core.maintenance.data import Fault
from mrwt_core.maintenance.weather import DAYS_PER_YEAR

_UNTIL_MORNING_DAYS = 0.5


@dataclass(frozen=True)
class Rule:
    """A crew goes out when `rotors_down` wait for it, or else `interval_days` after its last visit."""

    policy: Policy
    rotors_down: int = 1
    interval_days: float = 0.0


@dataclass(frozen=True, eq=False)
class Plan:
    """One machine's year under one rule. `losses` are shares of the energy, and `lost_worth` is their price."""

    rule: Rule
    losses: dict[str, float]
    costs: dict[str, float]
    visits_per_year: float
    lost_worth: float

    @property
    def availability(self) -> float:
        return 1 - sum(self.losses.values())

    @property
    def cost_per_year(self) -> float:
        return sum(self.costs.values())

    @property
    def burden_per_year(self) -> float:
        """What a policy should make least: spending plus lost energy."""
        return self.cost_per_year + self.lost_worth


def _repair_days(case: Case, fault: Fault) -> float:
    """From the first morning of work to the restart, with the nights and closed days between."""
    shift, window = case.vessels[fault.need].shift_hours, case.windows[fault.need]
    nights = 1 / expm1(shift / fault.hours)
    return window.open_power * (fault.hours + nights * (24 - shift)) / 24 + nights * window.wait_between_days


def _charter_days(case: Case, fault: Fault) -> float:
    """The first call waits the whole notice L; the r L calls that join it wait half."""
    notice = case.vessels[fault.need].notice_days
    joining = case.joining_calls(fault.need)
    wait = notice * (1 + joining / 2) / (1 + joining)
    return wait + _UNTIL_MORNING_DAYS + case.windows[fault.need].first_wait_days


def _call_out(case: Case, units: int, per_day: float, rule: Rule) -> tuple[float, float]:
    """Mean days that a fault waits for a crew, and the faults that one visit finds."""
    weather = case.windows["crew"].first_wait_days
    if rule.policy == "scheduled":
        period = rule.interval_days + weather
        failed = -expm1(-per_day * period)
        return period / failed - 1 / per_day, units * failed / -expm1(-units * per_day * period)
    k, delay = min(rule.rotors_down, units), _UNTIL_MORNING_DAYS + weather
    down = np.arange(k)
    gathering = float((down / (units - down)).sum()) / per_day
    found = k + (units - k) * per_day * delay / (1 + per_day * delay)
    return gathering / found + delay, found


def _group(
    case: Case, units: int, faults: tuple[Fault, ...], rule: Rule
) -> tuple[dict[str, float], list[tuple[Fault, float]], float]:
    """Like units' losses by cause, and their repairs and visits in a year."""
    losses = dict.fromkeys(("Waiting for a crew", "Waiting for a charter", "Under repair"), 0.0)
    if not faults:
        return losses, [], 0.0
    light = sum(fault.per_year for fault in faults if fault.need == "crew")
    wait, found = _call_out(case, units, light / DAYS_PER_YEAR, rule)
    losses["Waiting for a crew"] = light * wait
    for fault in faults:
        losses["Under repair"] += fault.per_year * _repair_days(case, fault)
        if fault.need != "crew":
            losses["Waiting for a charter"] += fault.per_year * _charter_days(case, fault)
    year = DAYS_PER_YEAR + sum(losses.values())
    running = units * DAYS_PER_YEAR / year
    repairs = [(fault, running * fault.per_year) for fault in faults]
    return {cause: days / year for cause, days in losses.items()}, repairs, running * light / found


def service_loss(case: Case) -> float:
    """A rotor stops only while it is worked on, which is on open days."""
    return case.service_hours / (24 * DAYS_PER_YEAR) * case.windows["crew"].open_power


def plan(case: Case, rule: Rule) -> Plan:
    """Yaw and export faults are answered at once, whatever the rule."""
    losses, repairs, visits = _group(case, case.rotors, case.rotor_faults, rule)
    common, common_repairs, common_visits = _group(case, 1, case.common_faults, Rule("at_once"))
    losses["Yaw and export faults"] = (1 - sum(losses.values())) * sum(common.values())
    losses["Service"] = (1 - sum(losses.values())) * service_loss(case)
    visits += common_visits
    lost_worth = sum(losses.values()) * case.energy_mwh * case.worth_per_mwh
    return Plan(rule, losses, yearly_costs(case, repairs + common_repairs, visits), visits, lost_worth)


def best_threshold(case: Case) -> Plan:
    """The k of least burden. Waiting costs ever more and saves ever less, so the first rise ends the search."""
    best = plan(case, Rule("threshold"))
    for k in range(2, case.rotors + 1):
        trial = plan(case, Rule("threshold", k))
        if trial.burden_per_year >= best.burden_per_year:
            break
        best = trial
    return best
