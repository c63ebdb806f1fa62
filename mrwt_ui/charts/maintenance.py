"""Charts of the Maintenance page."""

import numpy as np
import plotly.graph_objects as go

from mrwt_core.design.maintenance import POLICIES
from mrwt_core.results import Evaluation
from mrwt_core.study import upkeep as study
from mrwt_ui import formatting as fmt
from mrwt_ui.charts import (
    COLOURS,
    GREEN,
    IN_FULL,
    LINES_ONLY,
    RED,
    Trace,
    figure,
    fixed_margins,
    line,
    paired_bars,
    steady_span,
)
from mrwt_ui.tables import both
from mrwt_ui.tables.maintenance import NAMES, Spread, Trades, unit


def losses(result: Evaluation) -> go.Figure:
    values = {name: {k: 100 * v for k, v in o.upkeep.plan.losses.items()} for name, o in both(result)}
    return paired_bars("Energy lost to downtime", values, "Share of the energy (%)")


def costs(result: Evaluation) -> go.Figure:
    values = {name: {k: v / 1e3 for k, v in o.upkeep.plan.costs.items()} for name, o in both(result)}
    return paired_bars("Running cost", values, unit(result.design.money.currency))


def policies(result: Evaluation) -> go.Figure:
    values = {
        name: {POLICIES[policy]: p.burden_per_year / 1e3 for policy, p in study.policies(o, result.design).items()}
        for name, o in both(result)
    }
    return paired_bars("Running cost plus lost energy", values, unit(result.design.money.currency))


def _least(x: list[float], y: list[float], colour: str) -> Trace:
    at = int(np.argmin(y))
    marker = {"color": colour, "size": 13}
    return {
        "type": "scatter",
        "mode": "markers",
        "name": "Least",
        "x": [x[at]],
        "y": [y[at]],
        "marker": marker,
        "showlegend": False,
        "cliponaxis": False,
    }


def thresholds(result: Evaluation) -> go.Figure:
    plans = study.thresholds(result.multi)
    k: list[float] = [p.rule.rotors_down for p in plans]
    total = [p.burden_per_year / 1e3 for p in plans]
    traces = [
        line("Together", k, total, COLOURS[fmt.MULTI]),
        line("Running cost", k, [p.cost_per_year / 1e3 for p in plans], GREEN, dash="dash"),
        line("Lost energy", k, [p.lost_worth / 1e3 for p in plans], RED, dash="dot"),
        _least(k, total, COLOURS[fmt.MULTI]),
    ]
    money, axis = unit(result.design.money.currency), {"dtick": 1 + len(k) // 12}
    margin = fixed_margins(legend_rows=1, left=76)
    return figure(
        "The array's best k", traces, "Rotors down before a visit", money, 340, xaxis=axis, yaxis=IN_FULL, margin=margin
    )


def service(trades: Trades, result: Evaluation) -> go.Figure:
    traces = []
    for name, plans in zip(NAMES, trades, strict=True):
        hours, total = list(plans), [p.burden_per_year / 1e3 for p in plans.values()]
        traces += [line(name, hours, total, COLOURS[name]), _least(hours, total, COLOURS[name])]
    return figure(
        "Running cost plus lost energy",
        traces,
        "Service of a 3 MW turbine (h a year)",
        unit(result.design.money.currency),
        320,
        xaxis={"range": [0, 1.03 * max(trades[0])]},
        yaxis=IN_FULL | {"range": steady_span(trace["y"] for trace in traces)},
        margin=fixed_margins(legend_rows=1, left=84),
        transition=LINES_ONLY,
    )


def spread(runs: Spread) -> go.Figure:
    shares = np.linspace(0.01, 0.99, 99)
    traces = [
        line(name, 100 * np.quantile(lives.yearly_availability, shares), 100 * shares, COLOURS[name])
        for name, (_, lives) in zip(NAMES, runs, strict=True)
    ]
    return figure("One machine's years", traces, "Availability in a year (%)", "Years below it (%)")
