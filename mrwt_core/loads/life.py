"""A lifetime of power production (load case 1.2) as a set of runs: their wind speeds, seeds, length and weights."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from math import floor
from typing import Literal

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.errors import InputError
from mrwt_core.loads.rainflow import range_moment
from mrwt_core.loads.simulation import Run, longest_run_s, time_step_s
from mrwt_core.results import Evaluation
from mrwt_core.structure.dynamics import Dynamics
from mrwt_core.structure.spectral import EQUIVALENT_CYCLES, SLOPE, Exposure
from mrwt_core.wind.climate import Weibull

Progress = Callable[[int, int], None]
Climate = Literal["site", "class"]

WINDS_M_S = np.arange(4.0, 25.0, 2.0)
_EDGES_M_S = np.arange(3.0, 26.0, 2.0)
USUAL_SEEDS, MOST_SEEDS = 6, 60
RUN_S, _LEAST_RUN_S = 600.0, 60.0
_STEPS_A_SPEED = 4e6  # Of one rotor, over all seeds: a few seconds of work.


def exposure(result: Evaluation, climate: Climate = "site") -> Exposure:
    """At the array's mean hub height: the site's wind, or the wind class's, for which the structure is sized."""
    sized_for, site = result.multi.support.sized.brief.exposure, result.design.site
    if climate == "class":
        return sized_for
    if climate != "site":
        raise InputError(f"The climate must be 'site' or 'class', not {climate!r}.")
    rise = (result.multi.machine.layout.centre_height_m / site.reference_height_m) ** site.shear_exponent
    hub = Weibull(site.mean_wind_speed_m_s * rise, site.weibull_k)
    return replace(sized_for, climate=hub, shear=site.shear_exponent)


def seconds_at_winds(life: Exposure) -> Floats:
    return life.seconds_between(_EDGES_M_S)


def shares_at_winds(life: Exposure) -> Floats:
    return np.diff(life.climate.share_below(_EDGES_M_S))


@dataclass(frozen=True)
class Plan:
    """So many runs of this length at each wind speed."""

    seeds: int
    duration_s: float

    def runs(self, winds_m_s: Floats, progress: Progress | None) -> Iterator[tuple[int, int, float, int]]:
        """(index of the seed, index of the speed, speed, random seed). No two runs share their gusts."""
        total = self.seeds * len(winds_m_s)
        for done, (seed, (at, wind)) in enumerate(product(range(self.seeds), enumerate(winds_m_s))):
            if progress:
                progress(done, total)
            yield seed, at, float(wind), done
        if progress:
            progress(total, total)


def plan(machines: Sequence[Dynamics], seeds: int | None = None) -> Plan:
    """Ten minutes if that fits in memory. Unless `seeds` is given, slow runs get fewer."""
    if seeds is not None and not 1 <= seeds <= MOST_SEEDS:
        raise InputError(f"The number of seeds must be from 1 to {MOST_SEEDS}, not {seeds}.")
    duration = min(RUN_S, *(10.0 * floor(longest_run_s(each) / 10) for each in machines))
    if duration < _LEAST_RUN_S:
        raise InputError("So many small rotors take too many time steps to count fatigue. Use fewer or larger rotors.")
    steps = max(each.machine.layout.count * duration / time_step_s(each.machine.rotor) for each in machines)
    return Plan(seeds or min(max(round(_STEPS_A_SPEED / steps), 1), USUAL_SEEDS), duration)


@dataclass(frozen=True, eq=False)
class Damage:
    """One moment's sum(n S^m) over the life, by (seed, wind speed), with S in N m and m = `SLOPE`."""

    sums: Floats

    @property
    def total(self) -> float:
        return float(self.sums.mean(axis=0).sum())

    @property
    def shares(self) -> Floats:
        """Of the life's damage, by wind speed."""
        return self.sums.mean(axis=0) / self.total

    @property
    def equivalent_nm(self) -> float:
        """The range that does the same damage in `EQUIVALENT_CYCLES`."""
        return float((self.total / EQUIVALENT_CYCLES) ** (1 / SLOPE))

    @property
    def by_seed_nm(self) -> Floats:
        """The same, from one seed at each speed."""
        return (self.sums.sum(axis=1) / EQUIVALENT_CYCLES) ** (1 / SLOPE)

    @property
    def scatter(self) -> float | None:
        """The standard deviation between seeds, over their mean. One seed has none."""
        return float(self.by_seed_nm.std(ddof=1) / self.by_seed_nm.mean()) if len(self.sums) > 1 else None


def moment_sums(run: Run) -> list[float]:
    """sum(n S^m) of each of the run's moments."""
    return [range_moment(series, SLOPE) for series in run.moments_nm.values()]


def lifetime(dynamics: Dynamics, sums: Floats, life: Exposure, duration_s: float) -> dict[str, Damage]:
    """From `moment_sums` by (seed, wind speed, moment)."""
    repeats = seconds_at_winds(life) / duration_s
    return {name: Damage(sums[:, :, i] * repeats) for i, name in enumerate(dynamics.moments)}
