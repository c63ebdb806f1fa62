"""Charts of the Cost page."""

from collections.abc import Callable, Sequence

import numpy as np
import plotly.graph_objects as go

from mrwt_core.cost.components import Part
from mrwt_core.results import Evaluation
from mrwt_ui import formatting as fmt
from mrwt_ui.charts import COLOURS, GREY, SERIES, figure, line, paired_bars
from mrwt_ui.tables import both
from mrwt_ui.tables.cost import if_feasible

_LARGEST_SHOWN = 7
COUNT_AXIS = {"type": "log", "tickvals": [1, 2, 3, 5, 7, 10, 20, 45, 100, 200]}


def _largest(result: Evaluation, get: Callable[[Part], float]) -> dict[str, dict[str, float]]:
    """The largest components by name, and the rest as one. An infeasible machine is left out."""
    values = {name: {key: get(part) for key, part in o.parts.items()} for name, o in both(result) if o.feasible}
    keys = sorted(result.multi.parts, key=lambda key: -max((each.get(key, 0) for each in values.values()), default=0))
    shown = keys[:_LARGEST_SHOWN]
    return {
        name: {key: each.get(key, 0.0) for key in shown}
        | {"All others": sum(v for k, v in each.items() if k not in shown)}
        for name, each in values.items()
    }


def component_costs(result: Evaluation) -> go.Figure:
    unit = f"Cost (million {result.design.money.currency})"
    return paired_bars("Cost by component", _largest(result, lambda part: part.cost / 1e6), unit)


def component_masses(result: Evaluation) -> go.Figure:
    return paired_bars("Mass by component", _largest(result, lambda part: part.mass_kg / 1e3), "Mass (t)")


def scaling(what: str, counts: Sequence[int], totals: dict[str, list[float]], count: int) -> go.Figure:
    """`totals` are by cost model, and `counts` start at one."""
    traces = [
        line(model, counts, 100 * np.array(values) / values[0], colour)
        for (model, values), colour in zip(totals.items(), SERIES, strict=False)
    ]
    traces.append(line("1/√N", counts, 100 / np.sqrt(counts), GREY, 2, "dash"))
    traces.append(line("This design", [count, count], [0, 100], COLOURS[fmt.MULTI], 2, "dot"))
    title = f"{what} of rotors and nacelles"
    return figure(title, traces, "Rotor count N", "Share of one rotor's (%)", xaxis=COUNT_AXIS)


def models(results: dict[str, Evaluation], currency: str) -> go.Figure:
    values = {
        fmt.MULTI: {model: if_feasible(result.multi, result.multi.lcoe_per_mwh) for model, result in results.items()},
        fmt.SINGLE: {
            model: if_feasible(result.single, result.single.lcoe_per_mwh) for model, result in results.items()
        },
    }
    return paired_bars("Cost of energy under each cost model", values, f"{currency} per MWh")
