"""Charts of the Overview."""

from collections import defaultdict

import numpy as np
import plotly.graph_objects as go

from mrwt_core.arrays import Bools, Floats, Ints
from mrwt_core.layout import Layout
from mrwt_core.results import Evaluation
from mrwt_core.structure.model import Model
from mrwt_ui import formatting as fmt
from mrwt_ui.charts import COLOURS, GREEN, GREY, RED, Trace, figure, fixed_margins, joined, line, tint
from mrwt_ui.tables import both

ALONG, ACROSS = 0, 1  # The wind: the coordinate that a side view and a front view show.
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


def _walk(ends: Ints) -> list[int]:
    """Nodes along every member and back, with -1 between separate parts. Each unbroken line costs the browser time."""
    links, path = defaultdict(set), []
    for start, end in ends.tolist():
        links[start].add(end)
        links[end].add(start)
    for first in links:
        stack = [first] * bool(links[first])
        while stack:
            path.append(here := stack[-1])
            if links[here]:
                stack.append(links[here].pop())
                links[stack[-1]].discard(here)
            else:
                stack.pop()
                path += [-1] * (not stack)
    return path


def steel(
    model: Model, nodes: Floats, axis: int, colour: str, members: Bools | bool = True, weight: float = 1.0
) -> list[Trace]:
    """Members with their nodes at `nodes`, seen level: the tower at its true width, tubes and cables as lines."""
    mesh = model.mesh
    x, z = nodes[mesh.ends, axis], nodes[mesh.ends, 2]
    quiet: Trace = {"hoverinfo": "skip", "showlegend": False}
    traces = []
    if (tower := members & mesh.is_tower).any():
        corners = [0, 0, 1, 1, 0]
        outline = x[tower][:, corners] + np.outer(model.tube.diameter_m[tower] / 2, [-1, 1, 1, -1, -1])
        filled: Trace = {"fill": "toself", "fillcolor": colour} | quiet
        traces.append(line("", joined(outline), joined(z[tower][:, corners]), colour, weight, **filled))
    if (tubes := members & ~mesh.is_tower & ~mesh.is_cable).any():
        points = np.vstack([nodes, np.full(3, np.nan)])[_walk(mesh.ends[tubes])].astype(np.float32)
        traces.append(line("", points[:, axis], points[:, 2], colour, 1.3 * weight, **quiet))
        traces[-1]["line"]["simplify"] = False
    if (cables := members & mesh.is_cable).any():
        traces.append(line("", joined(x[cables]), joined(z[cables]), colour, weight, "dot", **quiet))
    return traces


def front_view(result: Evaluation) -> go.Figure:
    traces, ticks, labels = [], [], []
    left = 0.0
    for name, outcome in both(result):
        layout = outcome.machine.layout
        axis = left + layout.width_m / 2
        left += 1.12 * layout.width_m
        model = outcome.support.sized.model
        traces += steel(model, model.mesh.nodes + np.array([0, axis, 0]), ACROSS, GREY, weight=0.7)
        traces.append(discs(layout, COLOURS[name], name, axis))
        ticks.append(axis)
        labels.append(f"<b>{name}</b>{'' if outcome.feasible else ' (fails)'}<br>{fmt.describe(outcome.machine)}")
    xaxis: Trace = {"tickvals": ticks, "ticktext": labels, "tickangle": 0, "zeroline": False}
    # Stated ranges: left to itself, Plotly crops the height of a wide chart to keep the scale.
    xaxis |= {"range": [-0.02 * left, left], "constrain": "domain"}
    yaxis = TO_SCALE | {"range": [0, 1.03 * max(o.machine.layout.tip_height_m for _, o in both(result))]}
    return figure(
        "From the front, to scale",
        traces,
        "",
        "Height (m)",
        xaxis=xaxis,
        yaxis=yaxis,
        showlegend=False,
        margin=fixed_margins(),
    )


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
        margin=fixed_margins(order),
    )
