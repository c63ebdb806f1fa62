"""The small studies that pages show at once, cached for every user."""

from functools import lru_cache

from mrwt_core import Design, evaluate
from mrwt_core.cost.components import Part
from mrwt_core.design import SPECS
from mrwt_core.energy.curve_models import Fit, fits
from mrwt_core.results import Evaluation
from mrwt_core.structure.sized import Sized
from mrwt_core.structure.special_cases import State, assembly, steady_wind, zero_thrust
from mrwt_core.study.scaling import rotor_totals
from mrwt_ui.charts import structure
from mrwt_ui.tables import both

SCALING_COUNTS = (1, 2, 3, 4, 5, 7, 10, 14, 19, 30, 45, 70, 100, 140, 200)
utilisation_views = lru_cache(maxsize=4)(structure.utilisation_views)  # No site slider changes them.


def by_cost_model(design: Design) -> dict[str, Design]:
    return {label: design.with_changes({"cost.model": model}) for model, label in SPECS["cost.model"].options}


@lru_cache(maxsize=8)
def cost_models(design: Design) -> dict[str, Evaluation]:
    return {label: evaluate(each) for label, each in by_cost_model(design).items()}


@lru_cache(maxsize=8)
def scaling(design: Design) -> dict[str, list[Part]]:
    return {label: rotor_totals(each, SCALING_COUNTS) for label, each in by_cost_model(design).items()}


@lru_cache(maxsize=4)
def special_states(sized: Sized) -> tuple[dict[float, State], list[State], State]:
    """Steady wind, assembly and zero thrust, which no site slider changes."""
    return steady_wind(sized), assembly(sized), zero_thrust(sized)


def curve_fits(result: Evaluation) -> dict[str, dict[str, Fit]]:
    k = result.design.site.weibull_k
    return {name: fits(o.energy.gross_curve, o.energy.exposure, k) for name, o in both(result)}
