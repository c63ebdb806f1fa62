"""Charts of one simulated run."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import plotly.graph_objects as go

from mrwt_core.arrays import Floats
from mrwt_core.loads import statistics as stats
from mrwt_core.loads.simulation import Run
from mrwt_ui import formatting as fmt
from mrwt_ui.charts import (
    COLOURS,
    GREEN,
    GREY,
    LINES_ONLY,
    PINK,
    RED,
    Trace,
    bars,
    figure,
    fixed_margins,
    joined,
    line,
    steady_span,
)
from mrwt_ui.tables.loads import CHANNELS

_MODES_MARKED = 6
_DECADES = 7
_LOG_AXIS = {"type": "log", "dtick": 1, "fixedrange": False}


def _series(name: str, run: Run, values: Floats, colour: str, width: float = 1.5) -> Trace:
    time_s, kept = stats.thinned(run.time_s, values)
    return line(name, time_s.astype(np.float32), kept.astype(np.float32), colour, width)


def _axis(least: float, most: float) -> dict[str, Any]:
    return {"fixedrange": False, "autorangeoptions": {"minallowed": least, "maxallowed": most}}


def time_series(runs: Mapping[str, Run], label: str) -> go.Figure:
    channel = CHANNELS[label]
    traces = [_series(name, run, channel.of(run), COLOURS[name]) for name, run in runs.items()]
    return figure(
        label,
        traces[::-1],
        "Time (s)",
        channel.unit,
        360,
        margin=fixed_margins(legend_rows=1, left=76),
        xaxis=_axis(0, max(round(run.time_s[-1]) for run in runs.values())),
        yaxis=_axis(*steady_span(trace["y"] for trace in traces)),
        transition=LINES_ONLY,
    )


def spectra(runs: Mapping[str, Run], label: str) -> dict[str, go.Figure]:
    """A figure for each machine, since their rotors and modes differ, on the same axes."""
    channel = CHANNELS[label]
    found = {name: stats.spectrum(channel.of(run), float(run.time_s[1])) for name, run in runs.items()}
    # Rounded, so that a small change moves the lines and not the axis.
    top = np.ceil(np.log10(max(1e-9, *(density.max() for _, density in found.values())))) + 0.4
    decades = [top - _DECADES, top]
    span = np.log10([min(hz[0] for hz, _ in found.values()), max(hz[-1] for hz, _ in found.values()) / 3])

    def marks(name: str, hz: Floats, colour: str, dash: str) -> Trace:
        heights = np.tile(np.power(10.0, decades), (len(hz), 1))
        return line(name, joined(np.column_stack([hz, hz])), joined(heights), colour, 1.5, dash)

    figures = {}
    for name, run in runs.items():
        once_hz = np.array([run.rotor_speed_rad_s.mean(dtype=float) / (2 * np.pi)])
        blades = run.dynamics.machine.rotor.blades
        traces = [
            marks("1P", once_hz, GREEN, "dash"),
            marks(f"Blade passing, {blades}P", blades * once_hz, RED, "dash"),
        ]
        if len(modes := run.dynamics.frequencies_hz[:_MODES_MARKED]):
            traces.append(marks("Lowest modes", modes, PINK, "dot"))
        figures[name] = figure(
            f"{name}: {label.lower()}",
            [*traces, line("Spectrum", *found[name], COLOURS[name], 2, showlegend=False)],
            "Frequency (Hz)",
            f"({channel.unit})²/Hz",
            360,
            margin=fixed_margins(legend_rows=1, left=76),
            xaxis=_LOG_AXIS | {"range": span},
            yaxis=_LOG_AXIS | {"range": decades, "exponentformat": "power"},
            transition=LINES_ONLY,
        )
    return figures


def one_against_mean(run: Run) -> go.Figure:
    layout = run.dynamics.machine.layout
    middle = int(np.hypot(layout.y_m, layout.z_m - layout.centre_height_m).argmin())
    thrust_kn = run.rotor_thrust_n / 1e3
    traces = [
        _series("The most central rotor", run, thrust_kn[:, middle], GREY, 1),
        _series(f"Mean of {fmt.rotors(layout.count)}", run, thrust_kn.mean(axis=1), COLOURS[fmt.MULTI], 2.5),
    ]
    return figure("Thrust of one rotor and the array's mean", traces, "Time (s)", "kN per rotor")


def averaging(multi: Run, single: Run) -> go.Figure:
    found = stats.averaging(multi.rotor_thrust_n)
    totals = {
        "Rotors in step": (found.count * found.one_rotor, GREY),
        fmt.MULTI: (found.count * found.array_mean, COLOURS[fmt.MULTI]),
        "Rotors independent": (found.count * found.if_independent, GREY),
        fmt.SINGLE: (stats.statistics(single.thrust_n).deviation, COLOURS[fmt.SINGLE]),
    }
    traces = [
        bars(name, [name.replace(" ", "<br>")], [value / 1e3], colour) for name, (value, colour) in totals.items()
    ]
    return figure("How much the total thrust varies", traces, "", "Standard deviation (kN)", showlegend=False)
