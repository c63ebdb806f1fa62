"""Charts of the Structure page."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from mrwt_core.arrays import Bools, Floats
from mrwt_core.structure.sized import Sized
from mrwt_core.structure.special_cases import State
from mrwt_ui import formatting as fmt
from mrwt_ui.charts import GREEN, GREY, PINK, RED, Trace, bars, figure, joined, line, tint
from mrwt_ui.charts.overview import ACROSS, ALONG, TO_SCALE, discs, steel
from mrwt_ui.tables import structure as tables

# Upper edge, label and colour. From IBM's palette for colour-blind readers; failing members are also drawn heavier.
_BINS = (
    (0.6, "Under 0.6", GREY),
    (0.9, "0.6 to 0.9", "#648FFF"),
    (1.0, "0.9 to 1", "#F0A000"),
    (np.inf, "Over 1: fails", "#DC267F"),
)
_HEIGHT_PX = 480
_DRAWN_DEFLECTION = 0.08  # Of the machine's height.


def _binned(sized: Sized) -> Iterator[tuple[str, str, float, Bools]]:
    """Label, colour, line weight and members of each bin that has any."""
    index = np.searchsorted([edge for edge, _, _ in _BINS[:-1]], sized.utilisation)
    for i in np.unique(index):
        edge, label, colour = _BINS[i]
        yield label, colour, 2.0 if edge > 1 else 1.0, index == i


def _hover(sized: Sized) -> Trace:
    """Unseen markers for the members' middles: a line answers only at its ends, which members share."""
    text = [
        f"<b>{row['Part']}</b>, member {row['Member']}<br>{row['Diameter (mm)']:.0f}"
        + (" mm strand" if np.isnan(row["Wall (mm)"]) else f" × {row['Wall (mm)']:.1f} mm tube")
        + f"<br>{row['Governing check']}: {row['Utilisation']:.2f}<br>Case: {row['Governing case']}"
        for row in tables.members(sized).sort_index().to_dict("records")
    ]
    return {"mode": "markers", "marker": {"opacity": 0, "color": GREY}, "text": text, "hoverinfo": "text"}


def _rotors(sized: Sized, axis: int) -> Trace:
    layout, mesh = sized.brief.machine.layout, sized.model.mesh
    if axis == ACROSS:
        trace = discs(layout, GREY, "Rotors", opacity=0.06)
        return trace | {"line": {"color": tint(GREY, 0.4), "width": 1}, "showlegend": False}
    x, z = mesh.nodes[mesh.hubs][:, [0, 0]], layout.z_m[:, None] + layout.diameter_m * np.array([-0.5, 0.5])
    return line("Rotors", joined(x), joined(z), tint(GREY, 0.4), 1, hoverinfo="skip", showlegend=False)


def _elevation(sized: Sized, axis: int, traces: list[Trace], what: str) -> go.Figure:
    """y points to the left of someone who looks downwind."""
    side, label = ("front", "Across the wind (m)") if axis == ACROSS else ("side", "Downwind (m)")
    return figure(
        f"{what} from the {side}",
        [_rotors(sized, axis), *traces],
        label,
        "Height (m)",
        _HEIGHT_PX,
        xaxis={"autorange": "reversed" if axis == ACROSS else True, "zeroline": False},
        yaxis=TO_SCALE | {"range": [0, 1.03 * sized.brief.machine.layout.tip_height_m]},
        hovermode="closest",
        showlegend=True,
    )


def _key(label: str, colour: str) -> Trace:
    """A legend entry heavy enough to read, whatever the weight of the members that it stands for."""
    return line(label, [None], [None], colour, 6, legendgroup=label)


def utilisation_views(sized: Sized) -> dict[str, go.Figure]:
    middle, hover, views = sized.model.mesh.middle_m.astype(np.float32), _hover(sized), {}
    for key, axis in (("structure_front", ACROSS), ("structure_side", ALONG)):
        traces = [hover | {"type": "scatter", "x": middle[:, axis], "y": middle[:, 2], "showlegend": False}]
        for label, colour, weight, members in _binned(sized):
            drawn = steel(sized.model, sized.model.mesh.nodes, axis, colour, members, weight)
            traces += [_key(label, colour), *(trace | {"legendgroup": label} for trace in drawn)]
        views[key] = _elevation(sized, axis, traces, "Utilisation")
    return views


def utilisation_3d(sized: Sized) -> go.Figure:
    mesh = sized.model.mesh
    traces = [_hover(sized) | dict(zip("xyz", mesh.middle_m.T, strict=True)) | {"showlegend": False}]
    for label, colour, weight, members in _binned(sized):
        x, y, z = (joined(mesh.nodes[mesh.ends[members], axis]) for axis in range(3))
        traces.append(line(label, x, y, colour, 4 * weight, z=z, hoverinfo="skip"))
    titles = {"xaxis": "Downwind (m)", "yaxis": "Across (m)", "zaxis": "Height (m)"}
    # A bare tower has no width, so each axis is given some.
    span = np.maximum(np.ptp(mesh.nodes, axis=0), 0.3 * np.ptp(mesh.nodes[:, 2])) * 1.05
    centre = (mesh.nodes.min(axis=0) + mesh.nodes.max(axis=0)) / 2
    scene: dict[str, Any] = {
        name: {"title": {"text": title}, "range": [middle - size / 2, middle + size / 2], "nticks": 5}
        for (name, title), middle, size in zip(titles.items(), centre, span, strict=True)
    }
    scene["aspectratio"] = dict(zip("xyz", 1.4 * span / span.max(), strict=True))
    scene["camera"] = {"eye": {"x": -1.9, "y": -1.2, "z": 0.4}}
    scene["uirevision"] = True  # The viewer's camera outlasts a change of design.
    return figure("Utilisation", [trace | {"type": "scatter3d"} for trace in traces], "", "", 600, scene=scene)


def deflected_views(sized: Sized, moves_m: Floats, colour: str) -> dict[str, go.Figure]:
    """Members are drawn straight between their moved ends."""
    model, nodes = sized.model, sized.model.mesh.nodes
    largest = float(np.linalg.norm(moves_m, axis=1).max())
    scale = max(float(f"{_DRAWN_DEFLECTION * nodes[:, 2].max() / max(largest, 1e-3):.1g}"), 1)
    shapes = (
        ("As drawn", tint(GREY, 0.45), nodes),
        (f"Moved up to {fmt.figure(largest)} m, shown × {scale:.0f}", colour, nodes + scale * moves_m),
    )
    views = {}
    for key, axis in (("deflected_front", ACROSS), ("deflected_side", ALONG)):
        traces = []
        for label, shade, points in shapes:
            traces += [_key(label, shade), *(t | {"legendgroup": label} for t in steel(model, points, axis, shade))]
        views[key] = _elevation(sized, axis, traces, "Deflection")
    return views


def masses(sized: Sized, colour: str) -> go.Figure:
    bill = tables.bill_of_materials(sized).iloc[:-1].sort_values("Mass (t)")
    trace = bars("Mass", bill["Part"], bill["Mass (t)"], colour, orientation="h")
    xaxis = {"range": [0, 1.15 * bill["Mass (t)"].max()]}
    return figure("Steel by part", [trace], "Mass (t)", "", 150 + 30 * len(bill), xaxis=xaxis)


def wind_sweep(states: dict[float, State]) -> go.Figure:
    speeds, each = list(states), states.values()
    traces = [
        line("Downwind", speeds, [state.downwind_m for state in each], GREEN),
        line("Upwind", speeds, [state.upwind_m for state in each], RED, dash="dash"),
        line("Sag", speeds, [state.sag_m for state in each], PINK, dash="dot"),
    ]
    return figure("Largest movements in steady wind", traces, "Wind speed (m/s)", "Movement (m)", 360)


def assembly(states: Sequence[State], colour: str) -> go.Figure:
    used = [state.utilisation for state in states]
    shades = [colour if value <= 1 else _BINS[-1][2] for value in used]
    names = [state.case.name for state in states]
    trace = bars("Utilisation", names, used, colour, orientation="h", marker={"color": shades}, textposition="auto")
    limit = {
        "type": "line",
        "x0": 1,
        "x1": 1,
        "yref": "paper",
        "y0": 0,
        "y1": 1,
        "line": {"color": GREY, "dash": "dash"},
    }
    return figure(
        "Assembly, stage by stage",
        [trace],
        "Highest utilisation",
        "",
        360,
        xaxis={"range": [0, 1.25 * max(1, *used)]},
        yaxis={"autorange": "reversed"},
        shapes=[limit],
    )
