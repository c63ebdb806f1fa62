"""The run of both machines that the Loads page shows at once, cached for every user."""

from dataclasses import dataclass
from functools import lru_cache

from mrwt_core import InputError
from mrwt_core.design.machine import Site
from mrwt_core.loads.cases import DURATION_RANGE_S, RECIPES, run_cases
from mrwt_core.loads.simulation import Run, longest_run_s, time_step_s
from mrwt_core.results import Evaluation
from mrwt_core.structure.dynamics import Dynamics
from mrwt_core.structure.sized import Sized
from mrwt_ui import formatting as fmt

FULL_S, EVENT_RUN_S = 600.0, 60.0
_ROTOR_STEPS = 1_500_000  # 36 MB of results.
_dynamics = lru_cache(maxsize=2)(Sized.dynamics)  # Its moments need a solve, and the wind does not change them.


@dataclass(frozen=True, eq=False)
class ShortRun:
    case: str
    wind_m_s: float
    duration_s: float
    multi: Run
    single: Run

    @property
    def runs(self) -> dict[str, Run]:
        return {fmt.MULTI: self.multi, fmt.SINGLE: self.single}

    @property
    def is_turbulent(self) -> bool:
        return RECIPES[self.case].is_turbulent


def short_run(result: Evaluation, case: str, wind_m_s: float, seed: int, rigid: bool) -> ShortRun:
    structures = result.multi.support.sized, result.single.support.sized
    # A run has a wind speed of its own, so the long-term wind is no reason to run it again.
    site = result.design.site.model_copy(update={"mean_wind_speed_m_s": 10, "weibull_k": 2, "histogram": None})
    return _run(structures, site, case, wind_m_s, seed * RECIPES[case].is_turbulent, rigid)


@lru_cache(maxsize=6)
def _run(structures: tuple[Sized, ...], site: Site, case: str, wind_m_s: float, seed: int, rigid: bool) -> ShortRun:
    machines = [_dynamics(each, rigid) for each in structures]
    duration_s = min(FULL_S if RECIPES[case].is_turbulent else EVENT_RUN_S, *map(_affordable_s, machines))
    return ShortRun(case, wind_m_s, duration_s, *run_cases(machines, site, case, wind_m_s, seed, duration_s))


def _affordable_s(dynamics: Dynamics) -> float:
    rotor, count, least_s = dynamics.machine.rotor, dynamics.machine.layout.count, DURATION_RANGE_S[0]
    if longest_run_s(dynamics) < least_s:
        raise InputError(
            f"Rotors of {fmt.figure(rotor.diameter_m)} m turn too fast to simulate {count} of them: "
            "use fewer or larger rotors."
        )
    return max(10 * (_ROTOR_STEPS / count * time_step_s(rotor) // 10), least_s)
