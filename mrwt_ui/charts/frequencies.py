"""Charts of the Frequencies page."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import plotly.graph_objects as go

from mrwt_core.structure.campbell import BLADE, Campbell
from mrwt_core.structure.mode_names import LOCAL, WARPING, NamedMode, along_members
from mrwt_core.structure.model import Mesh
from mrwt_ui.charts import COLOURS, GREEN, GREY, PINK, RED, SERIES, Trace, figure, joined, line, tint

_OTHER = "Other"
# Colour and width, in the order of drawing: the many faint lines lie under the few that matter.
_STYLES = {
    LOCAL: (tint(GREY, 0.3), 1.0),
    WARPING: (tint(SERIES[4], 0.6), 1.0),
    _OTHER: (SERIES[7], 1.5),
    "Yaw": (PINK, 2.5),
    "Side to side": (GREEN, 4.0),  # Wider, so that it shows beside an equal fore-aft mode.
    "Fore-aft": (SERIES[6], 2.0),
    BLADE: (SERIES[3], 2.5),
}
_LABELLED_MODES, _LABEL_GAP = 4, 0.065
_VIEWS = {"front": ("From the front", 1, 2), "side": ("From the side", 0, 2), "top": ("From above", 1, 0)}
_AXES = ("Downwind (m)", "Across (m)", "Height (m)")
_SWING = 0.1  # The largest motion drawn, over the structure's size.


def campbell(diagram: Campbell) -> go.Figure:
    top_hz = diagram.orders[-1] * diagram.speeds_rpm[-1] / 60
    labels = [(each.name, each.frequencies_hz[-1]) for each in diagram.lines if each.kind == BLADE]
    return _diagram("Campbell diagram", diagram, top_hz, labels)


def lowest_modes(diagram: Campbell) -> go.Figure:
    """The foot of the diagram, where the modes that move the whole machine lie close together."""
    reach_hz = diagram.orders[1] * diagram.operating_rpm[1] / 60
    modes = [mode for i, mode in enumerate(diagram.modes[:_LABELLED_MODES]) if i < 2 or mode.frequency_hz < reach_hz]
    top_hz = 1.15 * max(modes[-1].frequency_hz, diagram.speeds_rpm[-1] / 60)
    return _diagram("The lowest modes, close up", diagram, top_hz, [(mode.name, mode.frequency_hz) for mode in modes])


def _diagram(title: str, diagram: Campbell, top_hz: float, labels: list[tuple[str, float]]) -> go.Figure:
    fastest, (low, rated) = diagram.speeds_rpm[-1], diagram.operating_rpm
    traces = list(_mode_lines(diagram, top_hz))
    notes = [
        _note("Operating range", (low + rated) / 2, top_hz, yanchor="bottom"),
        *_side_labels(labels, fastest, top_hz),
    ]
    for order in diagram.orders:
        end = min(fastest, 60 * top_hz / order)
        traces.append(line(f"{order}P", [0, end], [0, order * end / 60], GREY, 2.5, "dash", showlegend=False))
        at = 0.93 * end
        notes.append(_note(f"<b>{order}P</b>", at, order * at / 60, xanchor="right", yanchor="bottom"))
    shapes = [_area(low, rated, 0, top_hz, tint(GREY, 0.16))]
    if not diagram.is_complete and (last_hz := diagram.modes[-1].frequency_hz) < 0.9 * top_hz:
        notes.append(_note(f"Structure up to<br>{last_hz:.1f} Hz only", 0, top_hz, xanchor="left", yanchor="top"))
    return figure(
        title,
        [*traces, _crossings(diagram, top_hz)],
        "Rotor speed (rpm)",
        "Frequency (Hz)",
        480,
        xaxis={"range": [0, fastest], "showgrid": False},
        yaxis={"range": [0, top_hz], "showgrid": False},
        margin={"l": 10, "r": 100, "t": 65, "b": 10},
        shapes=shapes,
        annotations=notes,
    )


def _mode_lines(diagram: Campbell, top_hz: float) -> Iterator[Trace]:
    """One trace for each kind, so that a click on the legend hides them all."""
    speeds, in_view = diagram.speeds_rpm, [each for each in diagram.lines if each.frequencies_hz[0] < top_hz]
    for kind, (colour, width) in _STYLES.items():
        if own := [each for each in in_view if (each.kind if each.kind in _STYLES else _OTHER) == kind]:
            x, y = joined(np.tile(speeds, (len(own), 1))), joined(np.array([each.frequencies_hz for each in own]))
            names = [each.name for each in own for _ in range(len(speeds) + 1)]
            yield line(kind, x, y, colour, width, text=names, hovertemplate="%{text}: %{y:.3f} Hz<extra></extra>")


def _crossings(diagram: Campbell, top_hz: float) -> Trace:
    found = [each for each in diagram.crossings if each.frequency_hz < top_hz]
    return {
        "type": "scatter",
        "mode": "markers",
        "name": "Crossing",
        "x": [each.crossing_rpm for each in found],
        "y": [each.frequency_hz for each in found],
        "text": [f"{each.mode} meets {each.order}P" for each in found],
        "hovertemplate": "%{text} at %{x:.1f} rpm<extra></extra>",
        "marker": {"color": RED, "size": [5 if each.kind == WARPING else 10 for each in found], "opacity": 1},
    }


def _side_labels(labels: list[tuple[str, float]], x: float, top_hz: float) -> Iterator[dict[str, Any]]:
    """Names in the right margin, pushed up where they would overlap."""
    y = -np.inf
    for name, hz in sorted(labels, key=lambda label: round(label[1], 6)):
        if hz < top_hz:
            y = max(hz, y + _LABEL_GAP * top_hz)
            yield _note(name, x, min(y, top_hz), xanchor="left")


def _note(text: str, x: float, y: float, **more: Any) -> dict[str, Any]:
    return {"text": text, "x": x, "y": y, "showarrow": False, "font": {"size": 14}} | more


def _area(x0: float, x1: float, y0: float, y1: float, colour: str) -> dict[str, Any]:
    corners = {"x0": x0, "x1": x1, "y0": y0, "y1": y1}
    return {"type": "rect", "fillcolor": colour, "line": {"width": 0}, "layer": "below"} | corners


def mode_views(name: str, mesh: Mesh, mode: NamedMode) -> dict[str, go.Figure]:
    """The mode over the structure at rest, from three sides."""
    rest, motion = along_members(mesh, mode.shape)
    swing = _SWING * np.ptp(mesh.nodes, axis=0).max()
    moved, colour = rest + swing * motion, COLOURS[name]
    on_nodes = np.zeros_like(mesh.nodes)
    on_nodes[mesh.ends] = moved[:, [0, -1]]
    hubs, width = on_nodes[mesh.hubs], 3 if len(mesh.ends) < 50 else 1
    views = {}
    for key, (title, i, j) in _VIEWS.items():
        ends = rest[:, [0, -1]]
        traces = [
            line("At rest", joined(ends[..., i]), joined(ends[..., j]), tint(GREY, 0.45), width),
            line(mode.name, joined(moved[..., i]), joined(moved[..., j]), colour, width),
            line("Rotors", hubs[:, i], hubs[:, j], RED, mode="markers", marker={"size": 8 if len(hubs) < 50 else 4}),
        ]
        # Never narrower than the swing, or a view with no motion in it would zoom in on rounding errors.
        x, y = ([rest[..., k].min() - 1.2 * swing, rest[..., k].max() + 1.2 * swing] for k in (i, j))
        views[f"mode_{key}"] = figure(
            title,
            traces,
            _AXES[i],
            _AXES[j],
            xaxis={"range": x, "zeroline": False},
            yaxis={"range": y, "scaleanchor": "x", "zeroline": False},
            showlegend=False,
            hovermode=False,
        )
    return views
