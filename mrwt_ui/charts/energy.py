"""Charts of the Energy page."""

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from mrwt_core.energy import Yield
from mrwt_core.energy.curve_models import Fit
from mrwt_core.results import Evaluation
from mrwt_core.rotor.bem import performance
from mrwt_ui import formatting as fmt
from mrwt_ui.charts import COLOURS, FONT_PX, GREY, SERIES, figure, fixed_margins, joined, line, paired_bars, tint
from mrwt_ui.tables import both

_WIND = np.arange(0, 30.01, 0.1)


def _wind_axis(result: Evaluation) -> str:
    return f"Wind speed at {result.design.site.reference_height_m:g} m (m/s)"


def power_curves(result: Evaluation) -> go.Figure:
    multi = result.multi.energy
    density = 100 * multi.exposure.climate.density(_WIND)
    traces = [
        line(
            "Wind distribution",
            _WIND,
            density,
            GREY,
            0,
            fill="tozeroy",
            fillcolor=tint(GREY, 0.25),
            yaxis="y2",
        )
    ]
    if len(multi.exposure.rows) > 1:
        rows = multi.gross_curve(np.outer(multi.exposure.factors, _WIND)) * np.array(multi.exposure.rows)[:, None]
        wind = np.broadcast_to(_WIND, rows.shape)
        traces.append(line("Each row", joined(wind), joined(rows / 1e6), COLOURS[fmt.MULTI], 1))
    for (name, outcome), dash in zip(both(result), ("solid", "dash"), strict=True):
        power = outcome.energy.exposure.power_w(outcome.energy.gross_curve, _WIND)
        traces.append(line(name, _WIND, power / 1e6, COLOURS[name], dash=dash))
    share = {
        "overlaying": "y",
        "side": "right",
        "title": {"text": "Time (% per m/s)", "font": {"size": FONT_PX}},
        "tickfont": {"size": FONT_PX},
        "showgrid": False,
        "automargin": False,
        "fixedrange": True,
    }
    return figure(
        "Power over the wind distribution",
        traces,
        _wind_axis(result),
        "Power (MW)",
        yaxis={"rangemode": "tozero"},
        yaxis2=share | {"rangemode": "tozero", "tickmode": "auto"},
        margin=fixed_margins(legend_rows=2, right=55),
    )


def losses(result: Evaluation) -> go.Figure:
    shares = {
        name: {step: 100 * mwh / o.energy.gross_mwh for step, mwh in o.energy.steps_mwh.items()}
        for name, o in both(result)
    }
    return paired_bars("From gross to net energy", shares, "Share of gross energy (%)").update_layout(height=400)


def curve_models(result: Evaluation, name: str, energy: Yield, fits: dict[str, Fit]) -> go.Figure:
    wind = _WIND[(energy.gross_curve.rated_speed_m_s / energy.exposure.factors.min() + 2) >= _WIND]
    traces = [line("Reference", wind, energy.exposure.power_w(energy.gross_curve, wind) / 1e6, COLOURS[name], 5)]
    for (model, fit), colour in zip(fits.items(), SERIES, strict=False):
        power = energy.exposure.power_w(fit.curve, wind) / 1e6
        traces.append(line(model, wind, power, colour, 2, "dash" if model == "Quadratic" else "solid"))
    same = " (at k = 2, Weibull = quadratic)" if result.design.site.weibull_k == 2 else ""
    margin = fixed_margins(legend_rows=3)
    return figure(f"Six simple models{same}", traces, _wind_axis(result), "Power (MW)", margin=margin)


def model_errors(fits: dict[str, dict[str, Fit]]) -> go.Figure:
    errors = {name: {model: 100 * fit.energy_error for model, fit in each.items()} for name, each in fits.items()}
    return paired_bars("Error in yearly energy", errors, "Model against reference (%)").update_layout(height=400)


def power_coefficient(blades: int) -> go.Figure:
    table, ratios = performance(blades), np.arange(1, 15, 0.1)
    traces = [
        line(f"Pitch {pitch:.2g}°", ratios, table.cp.ev(ratios, pitch), colour)
        for pitch, colour in zip((table.best_pitch_deg, 5, 10, 15), SERIES, strict=False)
    ]
    title = f"Best Cp {table.best_cp:.3f} at tip-speed ratio {table.best_tip_speed_ratio:.1f}"
    return figure(title, traces, "Tip-speed ratio", "Power coefficient", yaxis={"range": [0, 0.55]})


def steady(table: pd.DataFrame) -> go.Figure:
    traces = [
        line(
            f"{name}, to {fmt.figure(table[name].max())}",
            table.iloc[:, 0],
            100 * table[name] / table[name].max(),
            colour,
        )
        for name, colour in zip(table.columns[1:5], SERIES, strict=False)
    ]
    return figure("One rotor of the array in steady wind", traces, "Wind speed (m/s)", "Share of highest (%)")
