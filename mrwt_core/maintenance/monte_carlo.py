"""Seeded lives of one machine, fault by fault, in sampled weather. Time is in days; shifts start on whole ones."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from math import inf

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.maintenance.analytic import Rule, service_loss
from mrwt_core.maintenance.case import Case
from mrwt_core.maintenance.costs import yearly_costs
from mrwt_core.maintenance.data import Fault, Need
from mrwt_core.maintenance.weather import DAYS_PER_YEAR

_WARM_UP_YEARS = 2  # Every life starts with nothing broken, which would flatter it.


@dataclass(frozen=True, eq=False)
class Lives:
    """Energy-based availability by life and year, and each life's means."""

    yearly_availability: Floats
    availability: Floats
    cost_per_year: Floats

    @property
    def standard_error(self) -> float:
        return float(self.availability.std(ddof=1) / np.sqrt(len(self.availability)))


class _Life:
    def __init__(self, case: Case, years: int, rng: np.random.Generator) -> None:
        self.case, self.rng = case, rng
        self.start, self.end = _WARM_UP_YEARS * DAYS_PER_YEAR, (_WARM_UP_YEARS + years) * DAYS_PER_YEAR
        wind, wave, self.power = case.weather.sample(self.end, rng)
        self.open_days = {
            need: np.flatnonzero((wind <= v.wind_limit_m_s) & (wave <= v.wave_limit_m)).tolist()
            for need, v in case.vessels.items()
        }
        self.charters: dict[Need, list[float]] = {
            need: self._farm_charters(need) for need in case.vessels if need != "crew"
        }
        self.repairs: Counter[Fault] = Counter()
        self.visits = 0

    def _farm_charters(self, need: Need) -> list[float]:
        """When the rest of the farm orders this vessel."""
        per_day = (self.case.machines - 1) * self.case.calls_per_year(need) / DAYS_PER_YEAR
        if per_day <= 0:
            return []
        notice = self.case.vessels[need].notice_days
        return (np.cumsum(notice + self.rng.exponential(1 / per_day, int(self.end / notice) + 1)) - notice).tolist()

    def _arrival(self, need: Need, day: float) -> float:
        orders, notice = self.charters[need], self.case.vessels[need].notice_days
        at = bisect_right(orders, day)
        if at and orders[at - 1] + notice > day:
            return orders[at - 1] + notice
        orders.insert(at, day)
        return day + notice

    def _open_day(self, need: Need, day: float, later: int = 0) -> float:
        days = self.open_days[need]
        at = bisect_left(days, day) + later
        return days[at] if at < len(days) else inf

    def _restart(self, need: Need, ready: float, hours: float) -> float:
        nights, left = divmod(hours, self.case.vessels[need].shift_hours)
        return self._open_day(need, ready, int(nights)) + left / 24

    def running(self, units: int, faults: tuple[Fault, ...], rule: Rule) -> Floats:
        """The share of these units that runs, on each day."""
        if not faults:
            return np.ones(self.end)
        rng, rates = self.rng, np.array([fault.per_year for fault in faults])
        count = rng.poisson(units * rates.sum() * self.end / DAYS_PER_YEAR)
        events = zip(
            np.sort(rng.uniform(0, self.end, count)).tolist(),
            rng.integers(units, size=count).tolist(),
            rng.choice(len(faults), count, p=rates / rates.sum()).tolist(),
            rng.exponential(size=count).tolist(),
            strict=True,
        )
        scheduled = rule.policy == "scheduled"
        visit = self._open_day("crew", rule.interval_days) if scheduled else inf
        back = [0.0] * units
        waiting: list[tuple[int, float]] = []
        stops, restarts = [], []
        for day, unit, kind, luck in (*events, (self.end, -1, 0, 0.0)):
            while visit <= day:
                self.visits += bool(waiting) and visit >= self.start
                for stopped, hours in waiting:
                    back[stopped] = self._restart("crew", visit, hours)
                    restarts.append(back[stopped])
                waiting = []
                visit = self._open_day("crew", visit + rule.interval_days) if scheduled else inf
            if unit < 0 or back[unit] > day:
                continue
            fault = faults[kind]
            stops.append(day)
            self.repairs[fault] += day >= self.start
            if fault.need == "crew":
                back[unit] = inf
                waiting.append((unit, luck * fault.hours))
                if not scheduled and len(waiting) == min(rule.rotors_down, units):
                    visit = self._open_day("crew", day)
            else:
                back[unit] = self._restart(fault.need, self._arrival(fault.need, day), luck * fault.hours)
                restarts.append(back[unit])
        return 1 - (self._passed(stops) - self._passed(restarts)) / units

    def _passed(self, times: list[float]) -> Floats:
        """How many of `times` have passed, averaged over each day."""
        part, whole = np.modf(np.minimum(np.array(times, dtype=float), self.end))
        days, size = whole.astype(int), self.end + 1
        return (np.bincount(days, minlength=size).cumsum() - np.bincount(days, part, size))[:-1]


def simulate(
    case: Case,
    rule: Rule,
    lives: int = 100,
    years: int = 25,
    seed: int = 0,
    progress: Callable[[float, float], None] | None = None,
) -> Lives:
    """Service and the prices of the work are the analytic model's; the faults, waits and weather are sampled."""
    made, offered, costs = np.zeros((lives, years)), np.zeros((lives, years)), np.zeros(lives)
    for i, stream in enumerate(np.random.SeedSequence(seed).spawn(lives)):
        life = _Life(case, years, np.random.default_rng(stream))
        running = life.running(case.rotors, case.rotor_faults, rule) * life.running(
            1, case.common_faults, Rule("at_once")
        )
        made[i], offered[i] = (
            x[life.start :].reshape(years, -1).sum(axis=1) for x in (running * life.power, life.power)
        )
        repairs = [(fault, count / years) for fault, count in life.repairs.items()]
        costs[i] = sum(yearly_costs(case, repairs, life.visits / years).values())
        if progress:
            progress(i + 1, lives)
    made *= 1 - service_loss(case)
    return Lives(made / offered, made.sum(axis=1) / offered.sum(axis=1), costs)
