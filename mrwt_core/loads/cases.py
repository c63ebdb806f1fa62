"""The wind and the stop of each simulated case, after IEC 61400-1 ed. 3."""

from collections.abc import Callable
from dataclasses import dataclass
from math import sqrt

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.design.machine import Site
from mrwt_core.errors import InputError
from mrwt_core.layout import Layout
from mrwt_core.loads.field import Field
from mrwt_core.loads.simulation import Run, Stop, simulate, wind_for
from mrwt_core.machines import Machine
from mrwt_core.rotor.control import controller
from mrwt_core.rotor.schedule import CUT_IN_M_S, CUT_OUT_M_S
from mrwt_core.structure.dynamics import Dynamics
from mrwt_core.wind import iec

EVENT_S = 10.0  # When a gust or a stop begins.
DURATION_RANGE_S = (30.0, 3600.0)
NORMAL_PITCH_SHARE = 0.5  # Of the fastest pitch rate, which a grid loss uses (Branney 2017, Appendix C).


def _calm(site: Site, wind_m_s: float) -> float:
    return 0.0


def _normal(site: Site, wind_m_s: float) -> float:
    return iec.normal_sigma(site.turbulence_class, wind_m_s)


def _extreme(site: Site, wind_m_s: float) -> float:
    return iec.extreme_sigma(site.turbulence_class, site.wind_class, wind_m_s)


def _operating_gust(field: Field, layout: Layout, site: Site, wind_m_s: float) -> Field:
    """Sized for one rotor of the whole swept area, since it strikes all of that area at once."""
    diameter_m = layout.diameter_m * sqrt(layout.count)
    size = iec.operating_gust_m_s(site.turbulence_class, site.wind_class, wind_m_s, diameter_m, layout.centre_height_m)
    return field.changed(size * iec.operating_gust_shape(field.time_s - EVENT_S))


def _turning_gust(field: Field, layout: Layout, site: Site, wind_m_s: float) -> Field:
    return field.changed(*iec.direction_change(field.time_s - EVENT_S, wind_m_s))


@dataclass(frozen=True)
class Recipe:
    label: str
    sigma_m_s: Callable[[Site, float], float] = _calm
    gust: Callable[[Field, Layout, Site, float], Field] | None = None
    stops: bool = False
    grid_lost: bool = False

    @property
    def is_turbulent(self) -> bool:
        return self.sigma_m_s is not _calm


RECIPES = {
    "steady": Recipe("Steady wind"),
    "ntm": Recipe("Normal turbulence", _normal),
    "etm": Recipe("Extreme turbulence", _extreme),
    "eog": Recipe("Operating gust", gust=_operating_gust),
    "ecd": Recipe("Gust with a change of direction", gust=_turning_gust),
    "stop": Recipe("Normal stop", stops=True),
    "grid-loss": Recipe("Grid loss", stops=True, grid_lost=True),
    "eog-stop": Recipe("Normal stop in a gust", gust=_operating_gust, stops=True),
    "eog-grid-loss": Recipe("Grid loss in a gust", gust=_operating_gust, stops=True, grid_lost=True),
}
CASES = {name: recipe.label for name, recipe in RECIPES.items()}
# When the stop is called, from the gust's start: there, at its dip, on its rise and at its top (Branney 2017, 5.4.4).
GUST_PHASES_S = (0.0, 2.45, 4.0, 5.35)


def stop_pitch_rate_deg_s(machine: Machine, grid_lost: bool) -> float:
    return float(np.degrees(controller(machine.rotor).pitch_rate)) * (1 if grid_lost else NORMAL_PITCH_SHARE)


def case_winds(
    machines: list[Dynamics], site: Site, case: str, wind_m_s: float, seed: int = 0, duration_s: float = 600.0
) -> list[Field]:
    """The case's wind over each machine. `wind_m_s` is the mean at the first one's mean hub height."""
    if case not in RECIPES:
        raise InputError(f"{case!r} is not a load case. Choose one of {', '.join(RECIPES)}.")
    for name, value, (low, high), unit in (
        ("wind speed", wind_m_s, (CUT_IN_M_S, CUT_OUT_M_S), "m/s"),
        ("duration", duration_s, DURATION_RANGE_S, "s"),
    ):
        if not low <= value <= high:
            raise InputError(f"The {name} must be from {low:g} to {high:g} {unit}, not {value:g}.")
    if seed < 0:
        raise InputError(f"The seed must be 0 or more, not {seed}.")
    recipe, layout = RECIPES[case], machines[0].machine.layout
    found = wind_for(machines, site, wind_m_s, recipe.sigma_m_s(site, wind_m_s), seed, duration_s)
    return [recipe.gust(field, layout, site, wind_m_s) if recipe.gust else field for field in found]


def run_case(
    dynamics: Dynamics,
    field: Field,
    case: str,
    duration_s: float = 600.0,
    phase_s: float | None = None,
    delays_s: Floats | float = 0.0,
) -> Run:
    """One machine in its `case_winds`. A stop is called `phase_s` after `EVENT_S`: by default, on a gust's rise.

    Each rotor stops `delays_s` after the call. Without the grid it keeps its torque until then, on a dump load.
    """
    recipe, machine = RECIPES[case], dynamics.machine
    if not recipe.stops:
        return simulate(dynamics, field, duration_s)
    if phase_s is None:
        phase_s = GUST_PHASES_S[2] if recipe.gust else 0.0
    times = np.full(machine.layout.count, EVENT_S + phase_s) + delays_s
    lost = times if recipe.grid_lost else np.full_like(times, np.inf)
    return simulate(dynamics, field, duration_s, Stop(times, lost, stop_pitch_rate_deg_s(machine, recipe.grid_lost)))


def run_cases(
    machines: list[Dynamics], site: Site, case: str, wind_m_s: float, seed: int = 0, duration_s: float = 600.0
) -> list[Run]:
    """Every machine in the same wind."""
    winds = case_winds(machines, site, case, wind_m_s, seed, duration_s)
    return [run_case(each, field, case, duration_s) for each, field in zip(machines, winds, strict=True)]


def transient_s(machine: Machine) -> float:
    """Long enough for the gust to pass, and for the latest and slowest stop to end."""
    return EVENT_S + 2 * iec.OPERATING_GUST_S + 90 / stop_pitch_rate_deg_s(machine, grid_lost=False)


def rated_wind_m_s(machine: Machine, offset_m_s: float = 0.0) -> float:
    return float(np.clip(machine.rotor.steady.rated_wind_m_s + offset_m_s, CUT_IN_M_S, CUT_OUT_M_S))
