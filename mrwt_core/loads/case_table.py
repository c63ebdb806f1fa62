"""The design load cases of Branney (2017, Table 5.1) for both machines, and the one that governs each load."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.design.machine import Site
from mrwt_core.errors import InputError
from mrwt_core.loads import resultants
from mrwt_core.loads.cases import (
    DURATION_RANGE_S,
    GUST_PHASES_S,
    RECIPES,
    case_winds,
    rated_wind_m_s,
    run_case,
    transient_s,
)
from mrwt_core.loads.rainflow import equivalent_range
from mrwt_core.loads.resultants import QUANTITIES, Instant
from mrwt_core.loads.simulation import longest_run_s, wind_for
from mrwt_core.machines import Machine
from mrwt_core.results import Evaluation
from mrwt_core.rotor.schedule import CUT_IN_M_S, CUT_OUT_M_S
from mrwt_core.structure.cases import ABNORMAL_FACTOR, NORMAL_FACTOR, YAW_ERROR_DEG, Case
from mrwt_core.structure.dynamics import Dynamics
from mrwt_core.structure.sized import Sized
from mrwt_core.wind import iec
from mrwt_core.wind.climate import HOURS_PER_YEAR

SEEDS, MOST_SEEDS, RUN_S = 3, 12, 600.0
SLOPE, CYCLES, YEARS = 4.0, 1e7, 20  # Of the equivalent ranges. IEC 61400-1 asks for a life of 20 years or more.
STOPS_PER_YEAR = (1000, 50, 50)  # At cut-in, rated and cut-out wind. Assumed.
EXTREME_YAW_DEG, IDLING_SHARE, _FATIGUE_BINS = 30, 0.7, 4


@dataclass(frozen=True)
class DesignCase:
    """`case` is the name of a simulated one; the parked ones have none."""

    number: str
    label: str
    factor: float
    case: str = ""
    is_fatigue: bool = False


DESIGN_CASES = (
    DesignCase("1.2", "Normal turbulence", 1.0, "ntm", is_fatigue=True),
    DesignCase("1.3", "Extreme turbulence", NORMAL_FACTOR, "etm"),
    DesignCase("1.4", "Gust with a change of direction", NORMAL_FACTOR, "ecd"),
    DesignCase("2.3", "Grid loss in a gust", ABNORMAL_FACTOR, "eog-grid-loss"),
    DesignCase("4.1", "Normal stop", 1.0, "stop", is_fatigue=True),
    DesignCase("4.2", "Normal stop in a gust", NORMAL_FACTOR, "eog-stop"),
    DesignCase("6.1", "50-year storm", NORMAL_FACTOR),
    DesignCase("6.2", "50-year storm, no yaw", ABNORMAL_FACTOR),
    DesignCase("6.3", "1-year storm, far off axis", NORMAL_FACTOR),
    DesignCase("6.4", "Parked in turbulence", 1.0, is_fatigue=True),
)
# The share of the 50-year gust, and its directions.
_STORMS = {
    "6.1": (1.0, range(-YAW_ERROR_DEG, YAW_ERROR_DEG + 1, YAW_ERROR_DEG)),
    "6.2": (1.0, range(-180 + YAW_ERROR_DEG, 181, YAW_ERROR_DEG)),
    "6.3": (iec.ONE_YEAR_SHARE, range(-EXTREME_YAW_DEG, EXTREME_YAW_DEG + 1, YAW_ERROR_DEG)),
}


@dataclass(frozen=True)
class Extreme:
    """A factored magnitude at the worst wind speed: the mean of the seeds' peaks, and the least and most of them."""

    value: float
    least: float
    most: float
    wind_m_s: float


@dataclass(frozen=True, eq=False)
class CaseRow:
    """Both by quantity. Only a fatigue case has `equivalent_ranges`: its damage over `YEARS`, in `CYCLES` cycles."""

    case: DesignCase
    extremes: dict[str, Extreme]
    equivalent_ranges: dict[str, float]


@dataclass(frozen=True, eq=False)
class MachineCases:
    """`sized_for` is the envelope of the sizing cases; `utilisation` the worst member's at any simulated extreme."""

    rows: tuple[CaseRow, ...]
    sized_for: dict[str, float]
    utilisation: float
    utilisation_case: DesignCase

    def governing(self, quantity: str, simulated: bool = False) -> CaseRow:
        rows = (row for row in self.rows if not row.case.is_fatigue and (row.case.case or not simulated))
        return max(rows, key=lambda row: row.extremes[quantity].value)

    def warning(self, name: str) -> str | None:
        """Where a simulated, factored extreme passes the sizing cases', and whether the members can bear it."""
        passed = []
        for quantity, label in QUANTITIES.items():
            row, limit = self.governing(quantity, simulated=True), self.sized_for[quantity]
            if (value := row.extremes[quantity].value) > limit:
                by = f"{value / limit:.2f} times" if value < 10 * limit else "all but absent from sizing"
                passed.append(f"{label.lower()} ({by}, DLC {row.case.number})")
        if not passed and self.utilisation <= 1:
            return None
        how = f"passes what it was sized for in {', '.join(passed)}" if passed else "is loaded unlike its sizing cases"
        return (
            f"The {name} {how}. At the simulated extremes its worst member reaches {100 * self.utilisation:.0f} % of "
            f"its strength (DLC {self.utilisation_case.number})."
            + " Its steel is underestimated."
            * (self.utilisation > 1)
        )


@dataclass(frozen=True, eq=False)
class CaseTable:
    multi: MachineCases
    single: MachineCases
    seeds: int
    run_s: float


@dataclass(frozen=True, eq=False)
class _Sample:
    """One run's peaks and its sums of range ** SLOPE over the life, by quantity."""

    wind_m_s: float
    seed: int
    peaks: Floats
    damage: Floats
    instants: tuple[Instant, ...] = ()


def _winds(case: DesignCase, machine: Machine, site: Site, run_s: float) -> list[tuple[float, float]]:
    """The case's wind speeds, and how many of its runs a year holds at each."""
    rated, around = rated_wind_m_s(machine), [rated_wind_m_s(machine, offset) for offset in (-2, 0, 2)]
    if case.number == "4.1":
        return list(zip((CUT_IN_M_S, rated, CUT_OUT_M_S), STOPS_PER_YEAR, strict=True))
    if not case.is_fatigue:
        speeds = {"1.3": [rated, around[2], CUT_OUT_M_S], "1.4": around}.get(case.number, [*around, CUT_OUT_M_S])
        return [(speed, 0.0) for speed in dict.fromkeys(speeds)]
    idling = np.array([CUT_OUT_M_S, IDLING_SHARE * iec.REFERENCE_WIND_M_S[site.wind_class]])
    edges = np.linspace(CUT_IN_M_S, CUT_OUT_M_S, _FATIGUE_BINS + 1) if case.case else idling
    runs = np.diff(iec.class_climate(site.wind_class).share_below(edges)) * HOURS_PER_YEAR * 3600 / run_s
    return list(zip(((edges[1:] + edges[:-1]) / 2).tolist(), runs.tolist(), strict=True))


def _sample(series: Floats, wind: float, seed: int, per_year: float, instants: tuple[Instant, ...] = ()) -> _Sample:
    ranges = np.array([equivalent_range(each, SLOPE, 1.0) if per_year else 0.0 for each in series])
    return _Sample(wind, seed, np.abs(series).max(axis=1), YEARS * per_year * ranges**SLOPE, instants)


def _running(
    case: DesignCase, both: dict[Dynamics, Sized], site: Site, wind: float, seed: int, per_year: float, run_s: float
) -> Iterator[list[_Sample]]:
    """Each machine's runs in one wind."""
    recipe = RECIPES[case.case]
    lengths = [run_s if recipe.is_turbulent else transient_s(each.machine) for each in both]
    fields = case_winds(list(both), site, case.case, wind, seed, max(lengths))
    for (dynamics, sized), field, length in zip(both.items(), fields, lengths, strict=True):
        drag, samples = resultants.static(sized, Case("Drag", wind_m_s=wind))[:, 0], []
        for phase in GUST_PHASES_S if recipe.stops and recipe.gust else (0.0,):
            run = run_case(dynamics, field, case.case, length, phase)
            series = resultants.simulated(run, drag)
            instants = tuple(
                Instant(run.rotor_hub_loads[:, step].astype(float), run.ringing[step].astype(float), wind, case.factor)
                for step in np.abs(series).argmax(axis=1)
            )
            samples.append(_sample(series, wind, seed, per_year, instants))
        yield samples


def _idling(
    case: DesignCase, both: dict[Dynamics, Sized], site: Site, wind: float, seed: int, per_year: float, run_s: float
) -> Iterator[list[_Sample]]:
    fields = wind_for(list(both), site, wind, iec.normal_sigma(site.turbulence_class, wind), seed, run_s)
    for (dynamics, sized), field in zip(both.items(), fields, strict=True):
        yield [_sample(resultants.buffeted(sized, dynamics, field, wind), wind, seed, per_year)]


def _storm(case: DesignCase, sized: Sized) -> _Sample:
    share, directions = _STORMS[case.number]
    wind = share * float(iec.storm_gust(sized.brief.wind_class, np.ones(1), 1.0)[0])
    cases = (Case(case.label, wind_m_s=wind, direction_deg=each, parked=True) for each in directions)
    return _sample(resultants.static(sized, *cases), wind, 0, 0.0)


def _row(case: DesignCase, samples: list[_Sample]) -> tuple[CaseRow, list[Instant]]:
    """With the instant behind each extreme: in turbulence, that of the seed nearest the mean."""
    extremes, instants = {}, []
    for i, quantity in enumerate(QUANTITIES):
        by_wind: dict[float, dict[int, _Sample]] = {}
        for sample in sorted(samples, key=lambda each: each.peaks[i]):  # A seed keeps its worst gust phase.
            by_wind.setdefault(sample.wind_m_s, {})[sample.seed] = sample
        worst = list(max(by_wind.values(), key=lambda own: sum(each.peaks[i] for each in own.values())).values())
        peaks = case.factor * np.array([each.peaks[i] for each in worst])
        extremes[quantity] = Extreme(float(peaks.mean()), float(peaks.min()), float(peaks.max()), worst[0].wind_m_s)
        instants += worst[np.abs(peaks - peaks.mean()).argmin()].instants[i : i + 1]
    damage = np.sum([each.damage for each in samples], axis=0)
    ranges = dict(zip(QUANTITIES, ((damage / CYCLES) ** (1 / SLOPE)).tolist(), strict=True))
    return CaseRow(case, extremes, ranges if case.is_fatigue else {}), instants


def _machine(dynamics: Dynamics, sized: Sized, samples: dict[DesignCase, list[_Sample]]) -> MachineCases:
    found = [_row(case, samples.get(case) or [_storm(case, sized)]) for case in DESIGN_CASES]
    checked = [(row.case, each) for row, instants in found if not row.case.is_fatigue for each in instants]
    used = resultants.member_utilisation(sized, dynamics, [each for _, each in checked])
    envelope = np.abs(resultants.static(sized, *sized.cases)).max(axis=1)
    sized_for = dict(zip(QUANTITIES, envelope.tolist(), strict=True))
    return MachineCases(tuple(row for row, _ in found), sized_for, float(used.max()), checked[used.argmax()][0])


def case_table(
    result: Evaluation,
    rigid: bool = False,
    seeds: int = SEEDS,
    run_s: float = RUN_S,
    first_seed: int = 0,
    progress: Callable[[int, int], None] | None = None,
) -> CaseTable:
    """Turbulent runs last `run_s`, or what fits in memory. The fatigue cases take one seed at each wind speed."""
    if not 1 <= seeds <= MOST_SEEDS:
        raise InputError(f"The number of seeds must be from 1 to {MOST_SEEDS}, not {seeds}.")
    site = result.design.site
    both = {each.support.sized.dynamics(rigid): each.support.sized for each in (result.multi, result.single)}
    run_s = min(run_s, max(min(map(longest_run_s, both)) // 10 * 10, DURATION_RANGE_S[0]))
    work = [
        (case, wind, first_seed + MOST_SEEDS * i + seed, per_year)
        for case in DESIGN_CASES
        if case.number not in _STORMS
        for i, (wind, per_year) in enumerate(_winds(case, result.multi.machine, site, run_s))
        for seed in range(seeds if case.case == "etm" else 1)
    ]
    samples: list[dict[DesignCase, list[_Sample]]] = [{}, {}]
    for done, (case, wind, seed, per_year) in enumerate(work, 1):
        runs = (_running if case.case else _idling)(case, both, site, wind, seed, per_year, run_s)
        for own, found in zip(samples, runs, strict=True):
            own.setdefault(case, []).extend(found)
        if progress:
            progress(done, len(work))
    multi, single = (_machine(*pair, own) for pair, own in zip(both.items(), samples, strict=True))
    return CaseTable(multi, single, seeds, run_s)
