"""Charts of the Trade study page. A clickable point carries its place in the study's list as `customdata`."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from mrwt_core.design import SPECS
from mrwt_core.study.counts import CountStudy
from mrwt_core.study.optimiser import Search
from mrwt_core.study.point import Point
from mrwt_core.study.sensitivity import Map
from mrwt_core.study.uncertainty import Uncertainty
from mrwt_ui import formatting as fmt
from mrwt_ui.charts import COLOURS, GREEN, GREY, RED, SERIES, Trace, figure, line, tint
from mrwt_ui.tables.structure import FORM_NAMES
from mrwt_ui.tables.trade import COST_MODELS, input_name

_BLUE, _ORANGE = COLOURS[fmt.MULTI], COLOURS[fmt.SINGLE]
_SYMBOLS = {"tower": "diamond", "spars": "circle", "frame": "square"}
_DIFFERENCE = "Multi-rotor against single rotor (%)"


def _unit(points: Sequence[Point]) -> str:
    return f"Cost of energy ({fmt.symbol(points[0].design.money.currency)}/MWh)"


def _markers(name: str, chosen: Sequence[tuple[int, float, float]], marker: dict[str, object]) -> list[Trace]:
    if not chosen:
        return []
    places, x, y = zip(*chosen, strict=True)
    trace = {"type": "scatter", "mode": "markers", "name": name, "x": x, "y": y, "marker": {"size": 10} | marker}
    return [trace | {"customdata": list(places)}]


def _upright(x: float, colour: str, dash: str = "solid") -> dict[str, object]:
    return {
        "type": "line",
        "x0": x,
        "x1": x,
        "yref": "paper",
        "y0": 0,
        "y1": 1,
        "line": {"color": colour, "dash": dash},
    }


def by_count(study: CountStudy, on_screen: int) -> go.Figure:
    points = study.points
    counts, costs = [each.count for each in points], np.array([each.lcoe_per_mwh for each in points])
    ends, traces = [counts[0], counts[-1]], []
    if (band := study.band()) is not None:
        shade: Trace = {"fill": "tonexty", "fillcolor": tint(_BLUE, 0.18), "hoverinfo": "skip", "connectgaps": True}
        traces.append(line("", counts, band[0], _BLUE, 0, showlegend=False, hoverinfo="skip", connectgaps=True))
        traces.append(line("8 samples in 10", counts, band[1], _BLUE, 0, **shade))
    traces.append(line(fmt.SINGLE, ends, [points[0].single_lcoe_per_mwh] * 2, _ORANGE, hoverinfo="skip"))
    traces.append(line("", counts, costs, _BLUE, 1.5, showlegend=False, hoverinfo="skip"))
    for (model, label), colour in zip(COST_MODELS.items(), SERIES, strict=False):
        if own := [each for each in study.others if each.design.cost.model == model]:
            traces.append(line(label, [each.count for each in own], [each.lcoe_per_mwh for each in own], colour, 2))
            traces.append(line(label, ends, [own[0].single_lcoe_per_mwh] * 2, colour, 2, "dash", showlegend=False))
    for form, symbol in _SYMBOLS.items():
        chosen = [(i, p.count, p.lcoe_per_mwh) for i, p in enumerate(points) if p.feasible and p.form == form]
        traces += _markers(FORM_NAMES[form], chosen, {"symbol": symbol, "color": _ORANGE if form == "tower" else _BLUE})
    top = 1.05 * max(costs[np.isfinite(costs)], default=1)
    failed = [(i, each.count, top) for i, each in enumerate(points) if not each.feasible]
    traces += _markers("Infeasible", failed, {"symbol": "x", "color": RED})
    shapes = [_upright(on_screen, GREY, "dot")] if on_screen <= counts[-1] else []
    return figure("Click a point to make it the design", traces, "Rotor count", _unit(points), 420, shapes=shapes)


def stacked(study: CountStudy) -> go.Figure:
    passing = [each for each in study.points if each.feasible]
    groups, counts = passing[0].stack if passing else {}, [each.count for each in passing]
    traces = [
        {"type": "bar", "name": group, "x": counts, "y": [p.stack[group] for p in passing], "marker": {"color": colour}}
        for group, colour in zip(groups, SERIES, strict=False)
    ]
    return figure("What the energy pays for", traces, "Rotor count", _unit(study.points), barmode="stack", bargap=0.1)


def histogram(found: Uncertainty) -> go.Figure:
    shares, edges = np.histogram(100 * found.differences[np.isfinite(found.differences)], 30)
    middles = (edges[1:] + edges[:-1]) / 2
    colours = [_BLUE if middle < 0 else _ORANGE for middle in middles]
    trace = {"type": "bar", "x": middles, "y": 100 * shares / len(found.multi), "marker": {"color": colours}}
    title = "Left of zero, the multi-rotor is cheaper"
    return figure(
        title,
        [trace],
        _DIFFERENCE,
        "Samples (%)",
        bargap=0.05,
        shapes=[_upright(0, GREY)],
        xaxis={"rangemode": "tozero"},
    )


def tornado(found: Uncertainty) -> go.Figure:
    paths = sorted(found.swings, key=lambda path: np.nan_to_num(np.ptp([*found.swings[path], found.nominal])))
    traces = [
        {
            "type": "bar",
            "orientation": "h",
            "name": name,
            "y": [SPECS[path].label for path in paths],
            "x": [100 * (found.swings[path][end] - found.nominal) for path in paths],
            "base": 100 * found.nominal,
            "marker": {"color": colour},
        }
        for end, (name, colour) in enumerate((("Input at its low end", GREEN), ("At its high end", SERIES[3])))
    ]
    return figure("What moves the verdict", traces, _DIFFERENCE, "", barmode="overlay")


def two_input_map(found: Map) -> go.Figure:
    grid = {"x": found.x.values, "y": found.y.values, "z": 100 * found.differences}
    reach = max(np.abs(grid["z"][np.isfinite(grid["z"])]), default=1)
    colours = {
        "type": "heatmap",
        "colorscale": [[0, _BLUE], [0.5, "#F4F4F4"], [1, _ORANGE]],
        "zmin": -reach,
        "zmax": reach,
        "texttemplate": "%{z:+.0f}",
        "textfont": {"size": 14, "color": "#222"},
        "colorbar": {"title": {"text": "%"}},
        "hoverongaps": False,
    }
    even = {
        "type": "contour",
        "name": "Break-even",
        "contours": {"start": 0, "end": 0, "size": 1, "coloring": "none"},
        "line": {"color": "#222", "width": 4},
        "showlegend": True,
        "hoverinfo": "skip",
    }
    axes = {
        name: {"tickvals": each.values, "tickformat": ".3~g", "type": "log" if "count" in each.path else "linear"}
        for name, each in (("xaxis", found.x), ("yaxis", found.y))
    }
    traces = [
        grid | colours,
        *([grid | even] if (found.differences < 0).any() and (found.differences > 0).any() else []),
    ]
    title = f"{_DIFFERENCE}: blue is cheaper, blank is infeasible"
    return figure(title, traces, input_name(found.x.path), input_name(found.y.path), 480, **axes)


def front(search: Search) -> go.Figure:
    best = search.front
    traces = [line("Front", [p.steel_kg / 1e3 for p in best], [p.lcoe_per_mwh for p in best], GREEN, hoverinfo="skip")]
    passing = [(i, each) for i, each in enumerate(search.points) if each.feasible]
    for form in ("spars", "frame"):
        chosen = [(i, p.steel_kg / 1e3, p.lcoe_per_mwh) for i, p in passing if search.allows(p) and p.form == form]
        traces += _markers(FORM_NAMES[form], chosen, {"symbol": _SYMBOLS[form], "color": _BLUE})
    resonant = [(i, p.steel_kg / 1e3, p.lcoe_per_mwh) for i, p in passing if not search.allows(p)]
    traces += _markers("Too near a resonance", resonant, {"symbol": "circle-open", "color": GREY})
    return figure("Click a point to make it the design", traces, "Steel (t)", _unit(search.points), 440)
