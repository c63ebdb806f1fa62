"""Charts of the pinned designs."""

from collections.abc import Callable

import plotly.graph_objects as go

from mrwt_core.results import Evaluation, Outcome
from mrwt_ui import formatting as fmt
from mrwt_ui.charts import paired_bars
from mrwt_ui.tables import both
from mrwt_ui.tables.compare import Pinned, currency, factor


def _bars(title: str, pinned: Pinned, get: Callable[[Evaluation, Outcome], float], unit: str) -> go.Figure:
    values: dict[str, dict[str, float]] = {fmt.MULTI: {}, fmt.SINGLE: {}}
    for letter, result in pinned.items():
        for name, outcome in both(result):
            label = f"{letter}: {fmt.rotors(result.design.array.rotor_count)}"
            values[name] |= {label: get(result, outcome)} if outcome.feasible else {}
    return paired_bars(title, values, unit)


def costs(pinned: Pinned) -> go.Figure:
    unit = f"{currency(pinned)} per MWh"
    return _bars("Cost of energy", pinned, lambda result, each: each.lcoe_per_mwh * factor(pinned, result), unit)


def steel(pinned: Pinned) -> go.Figure:
    return _bars("Support structure", pinned, lambda _, each: each.support.mass_kg / 1e3, "Steel (t)")
