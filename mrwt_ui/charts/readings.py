"""Charts of what was read from a file."""

import numpy as np
import plotly.graph_objects as go

from mrwt_core.arrays import Floats
from mrwt_core.files.curves.reading import CurveReading
from mrwt_core.files.wind.reading import WindReading
from mrwt_core.wind.climate import Weibull
from mrwt_ui.charts import GREEN, GREY, figure, line


def distribution(reading: WindReading) -> go.Figure:
    edges, widths = reading.edges_m_s, np.diff(reading.edges_m_s)
    measured = {"type": "bar", "name": "Measured", "x": edges[:-1] + widths / 2, "y": 100 * reading.shares / widths}
    traces = [measured | {"width": widths, "marker": {"color": GREY}}]
    if reading.weibull_k:
        speeds = np.linspace(0.05, edges[-1], 200)
        fit = 100 * Weibull(reading.mean_wind_speed_m_s, reading.weibull_k).density(speeds)
        traces.append(line("Weibull fit", speeds, fit, GREEN))
    return figure("The histogram beside its fit", traces, "Wind speed (m/s)", "Time (% per m/s)", 340)


def record(days: Floats, speeds_m_s: Floats) -> go.Figure:
    return figure("The record", [line("", days, speeds_m_s, GREY, 1)], "Days from the start", "Wind speed (m/s)", 340)


def power_curve(reading: CurveReading) -> go.Figure:
    trace = line("", reading.speeds_m_s, reading.power_kw, GREEN, mode="lines+markers")
    return figure("As read", [trace], "Wind speed (m/s)", "Power (kW)", 280)
