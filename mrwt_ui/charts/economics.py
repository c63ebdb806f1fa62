"""Charts of investment, learning, the farm, and size against site. Each draws its table."""

from itertools import cycle

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from mrwt_core.cost.finance import Investment
from mrwt_ui import formatting as fmt
from mrwt_ui.charts import COLOURS, GREY, LINES_ONLY, SERIES, bars, figure, fixed_margins, line, steady_span, tint


def cash_flow(investments: dict[str, Investment], currency: str) -> go.Figure:
    traces = []
    for name, each in investments.items():
        years = np.arange(len(each.cash_flow))
        traces.append(line(name, years, np.cumsum(each.discounted) / 1e6, COLOURS[name]))
        plain = np.cumsum(each.cash_flow) / 1e6
        traces.append(line(f"{name}, undiscounted", years, plain, COLOURS[name], 2, "dot", showlegend=False))
    axis = {"zerolinecolor": GREY, "zerolinewidth": 2, "range": steady_span(trace["y"] for trace in traces)}
    margin = fixed_margins(legend_rows=1, left=76)
    return figure(
        "Summed cash flow (dotted: not discounted)",
        traces,
        "Year",
        f"Million {currency}",
        360,
        yaxis=axis,
        margin=margin,
        transition=LINES_ONLY,
    )


def learning(table: pd.DataFrame, currency: str) -> go.Figure:
    fleet = table.iloc[:, 0]
    traces = [
        line(name, fleet, table[name], COLOURS[name.split(",")[0]], dash="dot" if "Wright" in name else "solid")
        for name in table.columns[1:]
    ]
    axis = {"type": "log", "tickvals": list(fleet), "ticktext": [fmt.figure(each, 1) for each in fleet]}
    return figure(
        "Mean cost of energy over the fleet",
        traces,
        "Fleet built (MW)",
        f"{currency} per MWh",
        320,
        xaxis=axis,
        yaxis={"range": steady_span(trace["y"] for trace in traces)},
        margin=fixed_margins(legend_rows=1, right=40, left=76),
        transition=LINES_ONLY,
    )


def farm(table: pd.DataFrame) -> go.Figure:
    colours = [COLOURS[fmt.MULTI], COLOURS[fmt.SINGLE], *[tint(COLOURS[fmt.SINGLE], 0.55)] * (len(table) - 2)]
    trace = bars("", table.iloc[:, 0], table.iloc[:, 1], GREY, orientation="h") | {"marker": {"color": colours}}
    title, margin = "The same farm, built four ways", fixed_margins(list(table.iloc[:, 0]), right=40)
    return figure(title, [trace], table.columns[1], "", 300, yaxis={"autorange": "reversed"}, margin=margin)


def size_and_site(table: pd.DataFrame) -> go.Figure:
    traces = [
        line(f"{name}, {wind:g} m/s", rows.iloc[:, 0], rows[name], colour, dash=dash, mode="lines+markers")
        for (wind, rows), colour in zip(table.groupby("Mean wind (m/s)"), cycle(SERIES))
        for name, dash in ((fmt.MULTI, "solid"), (fmt.SINGLE, "dot"))
    ]
    return figure("Size against site", traces, "Rating (MW)", "Cost of energy per MWh", 460)


def bajaj(table: pd.DataFrame) -> go.Figure:
    traces = [
        line(site, table["Rating (kW)"], table[site], colour, mode="lines+markers", text=table["Turbine"])
        for site, colour in zip(table.columns[2:], SERIES, strict=False)
    ]
    return figure("Seven turbines at three sites", traces, "Rating (kW)", "Cost of energy (Rs/kWh)")
