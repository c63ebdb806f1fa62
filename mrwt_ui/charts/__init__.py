"""Results in, Plotly figures out. Figures are built from plain dictionaries, which is the quick way."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import ArrayLike

from mrwt_core.arrays import Floats
from mrwt_ui import formatting as fmt

Trace = dict[str, Any]

# After Okabe and Ito, so that colour-blind readers can tell them apart; all read on light and dark.
COLOURS = {fmt.MULTI: "#2B8CCB", fmt.SINGLE: "#E69F00"}
GREEN, RED, PINK, GREY = "#009E73", "#D55E00", "#CC79A7", "#8A8F98"
SERIES = (GREEN, RED, PINK, "#7B68C8", "#A6A032", GREY, "#56B4E9", "#8C564B")
FONT_PX = 15
IN_FULL = {"exponentformat": "none"}  # Plotly's "2k" misleads on an axis in thousands.
LINES_ONLY = {"duration": 0}  # As a `transition`: while the axes stay put, only the traces are redrawn.
_UNMEASURED = {"automargin": False, "ticklabeloverflow": "allow", "tickangle": 0, "fixedrange": True}


def tint(colour: str, opacity: float) -> str:
    return f"rgba({int(colour[1:3], 16)},{int(colour[3:5], 16)},{int(colour[5:7], 16)},{opacity})"


def fixed_margins(labels: Sequence[str] = (), legend_rows: int = 0, left: int = 62, right: int = 15) -> dict[str, Any]:
    """For a chart that a slider redraws: left to find its own margins, Plotly draws it two or three times over."""
    left = 7 * max(map(len, labels)) + 16 if labels else left
    return {"l": left, "r": right, "t": 40, "b": 60 + 22 * legend_rows + 12 * bool(legend_rows), "autoexpand": False}


def steady_span(series: Iterable[ArrayLike]) -> tuple[float, float]:
    """Rounded outwards, so that a small change moves the lines and not the axis."""
    values = np.concatenate([[], *series], dtype=float)
    if not len(values := values[np.isfinite(values)]):
        return 0.0, 1.0
    size = max(np.ptp(values), 0.05 * np.abs(values).max())  # A constant's rounding errors stay flat.
    step = 2 ** np.floor(np.log2(size / 4)) if size > 1e-9 else 1
    return float(step * (np.ceil(values.min() / step) - 1)), float(step * (np.floor(values.max() / step) + 1))


def figure(title: str, traces: Iterable[Trace], x: str, y: str, height: int = 400, **layout: Any) -> go.Figure:
    """The house style: title on top, legend underneath, text that the back row can read."""
    font = {"size": FONT_PX}
    # With fixed margins nothing need be measured, and the chart is a summary that nobody zooms into.
    fixed = {} if layout.get("margin", {}).get("autoexpand", True) else _UNMEASURED
    for name, text in (("xaxis", x), ("yaxis", y)):
        layout[name] = {
            "title": {"text": text, "font": font},
            "tickfont": font,
            "automargin": True,
            **fixed,
        } | layout.get(name, {})
    legend = {
        "orientation": "h",
        "yref": "container",
        "y": 0,
        "yanchor": "bottom",
        "xref": "container",
        "x": 0.5,
        "xanchor": "center",
        "font": {"size": 14},
    }
    base = {
        "title": {"text": title, "font": {"size": FONT_PX + 2}},
        "height": height,
        "font": font,
        "margin": {"l": 10, "r": 10, "t": 40, "b": 10},
        "legend": legend | {"traceorder": "normal"},
        "separators": ". ",
        "template": {},  # The page and the report each bring their own.
    }
    # Checking takes longer than the chain does. The tests check every page's figures instead.
    return go.Figure({"data": list(traces), "layout": base | layout}, _validate=False)


def line(name: str, x: Any, y: Any, colour: str, width: float = 3, dash: str = "solid", **more: Any) -> Trace:
    style = {"color": colour, "width": width, "dash": dash}
    return {"type": "scatter", "mode": "lines", "name": name, "x": x, "y": y, "line": style} | more


def bars(name: str, labels: Sequence[Any], values: Iterable[float], colour: str, **more: Any) -> Trace:
    """Labelled bars. `orientation="h"` lays them on their side."""
    numbers = list(values)
    x, y = (numbers, list(labels)) if more.get("orientation") == "h" else (list(labels), numbers)
    text = {"text": [fmt.figure(value) for value in numbers], "textposition": "outside", "cliponaxis": False}
    return (
        {"type": "bar", "name": name, "x": x, "y": y, "marker": {"color": colour}, "constraintext": "none"}
        | text
        | more
    )


def paired_bars(title: str, values: Mapping[str, Mapping[str, float]], unit: str) -> go.Figure:
    """One pair of horizontal bars per label, from machine -> label -> value. Labels with no value are left out."""
    labels = list(dict.fromkeys(label for each in values.values() for label in each))
    labels = [label for label in labels if any(each.get(label) for each in values.values())]
    traces = [
        bars(name, labels, [each.get(label, 0.0) for label in labels], COLOURS[name], orientation="h")
        for name, each in values.items()
    ]
    numbers = [0.0, *(value for each in values.values() for value in each.values())]
    pad = 0.2 * (max(numbers) - min(numbers))
    span = [min(numbers) - pad * (min(numbers) < 0), max(numbers) + pad * (max(numbers) > 0)]
    height = max(340, 150 + 38 * len(labels))
    return figure(
        title,
        traces,
        unit,
        "",
        height,
        yaxis={"autorange": "reversed"},
        xaxis={"range": span},
        margin=fixed_margins(labels, 1),
    )


def joined(segments: Floats) -> Floats:
    """Many lines of equal length as one, with gaps between them: far quicker than a trace each."""
    return np.column_stack([segments, np.full(len(segments), np.nan)]).ravel().astype(np.float32)
