"""Charts of the Overview."""

import numpy as np
import plotly.graph_objects as go

from mrwt_core.layout import Layout
from mrwt_core.results import Evaluation
from mrwt_ui import formatting as fmt
from mrwt_ui.charts import COLOURS, GREEN, GREY, RED, Trace, figure, joined, line, tint
from mrwt_ui.tables import both

TO_SCALE = {
    "scaleanchor": "x",
    "constrain": "domain",
    "constraintoward": "bottom",
    "rangemode": "nonnegative",
}


def discs(layout: Layout, colour: str, name: str, shift_m: float = 0.0, opacity: float = 0.18) -> Trace:
    turn = np.linspace(0, 2 * np.pi, 49 if layout.count < 30 else 21)
    y = joined(shift_m + layout.y_m[:, None] + layout.diameter_m / 2 * np.cos(turn))
    z = joined(layout.z_m[:, None] + layout.diameter_m / 2 * np.sin(turn))
    return line(name, y, z, colour, 1.5, fill="toself", fillcolor=tint(colour, opacity), hoverinfo="skip")


def front_view(result: Evaluation) -> go.Figure:
    traces, ticks, labels = [], [], []
    left = 0.0
    for name, outcome in both(result):
        layout = outcome.machine.layout
        axis = left + layout.width_m / 2
        left += 1.12 * layout.width_m
        traces.append(line("", [axis, axis], [0, layout.centre_height_m], GREY, 4, hoverinfo="skip"))
        traces.append(discs(layout, COLOURS[name], name, axis))
        ticks.append(axis)
        labels.append(f"<b>{name}</b><br>{fmt.describe(outcome.machine)}")
    xaxis = {"tickvals": ticks, "ticktext": labels, "tickangle": 0, "zeroline": False}
    return figure("From the front, to scale", traces, "", "Height (m)", xaxis=xaxis, yaxis=TO_SCALE, showlegend=False)


def waterfall(result: Evaluation, steps: dict[str, float]) -> go.Figure:
    """Steps as floating bars between two markers: full-length end bars would dwarf them."""
    start, end = result.single.lcoe_per_mwh, result.multi.lcoe_per_mwh
    values = np.array(list(steps.values()))
    levels = start + np.concatenate([[0], np.cumsum(values)])
    digits = 1 if np.ptp(levels) >= 3 else 2
    floating = {
        "type": "bar",
        "orientation": "h",
        "y": list(steps),
        "x": np.abs(values),
        "base": np.minimum(levels[:-1], levels[1:]),
        "marker": {"color": [RED if value > 0 else GREEN for value in values]},
        "text": [f"{value:+z.{digits}f}" for value in values],
        "textposition": "outside",
        "cliponaxis": False,
        "hoverinfo": "y+text",
    }
    ends = {
        "type": "scatter",
        "mode": "markers+text",
        "y": [fmt.SINGLE, fmt.MULTI],
        "x": [start, end],
        "marker": {"size": 20, "symbol": "diamond", "color": [COLOURS[fmt.SINGLE], COLOURS[fmt.MULTI]]},
        "text": [f"<b>{value:.{digits}f}</b>" for value in (start, end)],
        "textposition": "middle right",
        "cliponaxis": False,
        "hoverinfo": "y+text",
    }
    order = [fmt.SINGLE, *steps, fmt.MULTI]
    path = line("", np.repeat(levels, 2), np.repeat(order, 2)[1:-1], GREY, 1, hoverinfo="skip")
    span = max(float(np.ptp(levels)), 0.01 * start)
    return figure(
        "From the single rotor to the multi-rotor",
        [path, floating, ends],
        f"Cost of energy ({fmt.symbol(result.design.money.currency)}/MWh)",
        "",
        xaxis={"range": [levels.min() - 0.08 * span, levels.max() + 0.3 * span]},
        yaxis={"categoryorder": "array", "categoryarray": order[::-1], "showgrid": False},
        showlegend=False,
    )
