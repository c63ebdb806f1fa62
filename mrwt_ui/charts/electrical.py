"""Charts of the Electrical page."""

from collections.abc import Mapping, Sequence

import numpy as np
import plotly.graph_objects as go

from mrwt_core.arrays import Bools
from mrwt_core.electrical.network import Network
from mrwt_core.layout import Layout
from mrwt_core.results import Evaluation
from mrwt_core.study.electrical import DIP_TIMES_S, Scheme, Sharing, overspeed
from mrwt_ui import formatting as fmt
from mrwt_ui.charts import (
    COLOURS,
    GREEN,
    GREY,
    IN_FULL,
    LINES_ONLY,
    PINK,
    RED,
    SERIES,
    Trace,
    bars,
    figure,
    fixed_margins,
    joined,
    line,
    paired_bars,
    steady_span,
    tint,
)
from mrwt_ui.tables import both

_FAULT_BANDS = (
    ("Nothing lost", -1.0, 0.0, GREEN, 4),
    ("Up to 10 %", 0.0, 0.1, SERIES[6], 2),
    ("10 to 30 %", 0.1, 0.3, SERIES[3], 4),
    ("Over 30 %", 0.3, 1.0, RED, 6),
)
_MOST_LABELS = 16


def _cables(grid: Network, chosen: Bools, name: str, colour: str, width: float, dash: str = "solid") -> list[Trace]:
    if not chosen.any():
        return []
    gap = np.full((1, 3), np.nan)
    points = np.vstack([part for ends in grid.cables.ends[chosen] for part in (grid.routes.path_m(*ends), gap)])
    return [line(name, points[:, 1], points[:, 2], colour, width, dash, hoverinfo="skip")]


def _front(title: str, layout: Layout, grid: Network, traces: list[Trace]) -> go.Figure:
    turn, radius = np.linspace(0, 2 * np.pi, 37), layout.diameter_m / 2
    y, z = layout.y_m[:, None] + radius * np.cos(turn), layout.z_m[:, None] + radius * np.sin(turn)
    discs = line("Rotors", joined(y), joined(z), tint(GREY, 0.45), 1, showlegend=False, hoverinfo="skip")
    ties = _cables(grid, grid.cables.is_tie, "Tie", PINK, 3, "dot")
    return figure(title, [discs, *traces, *ties], "Across (m)", "Height (m)", 460, yaxis={"scaleanchor": "x"})


def routes(layout: Layout, grid: Network) -> go.Figure:
    cables, traces = grid.cables, []
    for volts, colour, width in zip(np.unique(cables.voltage_v)[::-1], (GREEN, RED), (5, 2), strict=False):
        traces += _cables(grid, (cables.voltage_v == volts) & ~cables.is_tie, f"{volts / 1e3:g} kV", colour, width)
    at = grid.routes.points_m[grid.routes.node[grid.transformers.station]]
    marker = {"symbol": "square", "size": 11 if len(at) < 60 else 6, "color": SERIES[3]}
    ratings = [f"{fmt.figure(va / 1e6)} MVA" for va in grid.transformers.rating_va]
    traces.append(
        {"type": "scatter", "mode": "markers", "name": "Transformer", "x": at[:, 1], "y": at[:, 2], "marker": marker}
        | {"hovertext": ratings, "hoverinfo": "text"}
    )
    return _front("Cable routes, from the front", layout, grid, traces)


def faults(title: str, layout: Layout, grid: Network) -> go.Figure:
    feeders, share, traces = ~grid.cables.is_tie, grid.cables.rotors_lost / grid.rotor_count, []
    for name, low, high, colour, width in _FAULT_BANDS[::-1]:
        traces += _cables(grid, feeders & (share > low) & (share <= high), name, colour, width)
    at = grid.routes.points_m[grid.routes.node[grid.cables.ends[feeders]]].mean(axis=1)
    sides = np.where(at[:, 1] < -1e-6, "top left", "top right")
    traces.append(
        {"type": "scatter", "mode": "text" if len(at) <= _MOST_LABELS else "markers", "x": at[:, 1], "y": at[:, 2]}
        | {"text": [f"{100 * each:.0f} %" for each in share[feeders]], "textposition": sides}
        | {"hoverinfo": "text", "marker": {"opacity": 0}, "showlegend": False}
    )
    return _front(f"{title}: rating lost to each cable's fault", layout, grid, traces)


def losses(result: Evaluation) -> go.Figure:
    values = {name: {key: 100 * x for key, x in o.collection.losses.items()} for name, o in both(result)}
    return paired_bars("Computed loss over the year", values, "Share of the energy (%)")


def schemes(found: Mapping[str, Scheme], currency: str) -> go.Figure:
    costs = {name: each.costs for name, each in found.items() if each.outcome.feasible}
    traces = [
        bars(item, list(costs), [each[item] / 1e3 for each in costs.values()], colour, orientation="h", text=None)
        for item, colour in zip(next(iter(costs.values()), {}), SERIES, strict=False)
    ]
    ends = [[sum(side(cost, 0) for cost in each.values()) / 1e3 for each in costs.values()] for side in (min, max)]
    low, high = steady_span(ends)
    return figure(
        "Lifetime cost of each scheme",
        traces,
        f"Present value (k{fmt.symbol(currency)})",
        "",
        320,
        barmode="relative",
        xaxis=IN_FULL | {"range": [low if any(ends[0]) else 0, high]},
        margin=fixed_margins(list(costs), legend_rows=2),
        transition=LINES_ONLY,
    )


def sharing(found: Sequence[Sharing]) -> go.Figure:
    trace = bars("Lost", [str(each.size) for each in found], [100 * each.loss for each in found], COLOURS[fmt.MULTI])
    x, y = "Most rotors on a converter", "Yearly energy lost (%)"
    margin = fixed_margins(left=84)
    return figure("The price of a shared speed", [trace], x, y, 320, xaxis={"type": "category"}, margin=margin)


def dips(result: Evaluation) -> go.Figure:
    traces = [line(name, DIP_TIMES_S, 100 * overspeed(o.machine.rotor, 0.0), COLOURS[name]) for name, o in both(result)]
    return figure("Overspeed in a dip to zero volts", traces, "Length of the dip (s)", "Over rated speed (%)")
