"""Charts of the design load cases and the stops."""

from textwrap import wrap

import plotly.graph_objects as go

from mrwt_core.loads.case_table import CaseTable
from mrwt_core.loads.stops import AT_ONCE, Stops
from mrwt_ui import formatting as fmt
from mrwt_ui.charts import COLOURS, GREEN, GREY, RED, SERIES, bars, figure, line
from mrwt_ui.tables.load_cases import heading, machines, stops_of


def extremes(table: CaseTable, quantity: str) -> go.Figure:
    traces = []
    for name, cases in machines(table).items():
        found = {
            "<br>".join([row.case.number, *wrap(row.case.label, 16)]): row.extremes[quantity]
            for row in cases.rows
            if not row.case.is_fatigue
        }
        scatter = {
            "array": [(each.most - each.value) / 1e6 or None for each in found.values()],
            "arrayminus": [(each.value - each.least) / 1e6 or None for each in found.values()],
            "color": GREY,
        }
        values = [each.value / 1e6 for each in found.values()]
        inside = {"textposition": "auto", "insidetextanchor": "start"}
        traces.append(bars(name, list(found), values, COLOURS[name], error_y=scatter, **inside))
        limit = [cases.sized_for[quantity] / 1e6] * 2
        traces.append(line(f"{name}: sized for", [0, 1], limit, COLOURS[name], 2, "dash", xaxis="x2"))
    across = {"overlaying": "x", "range": [0, 1], "visible": False}
    title = "Factored extremes, with the range between seeds"
    return figure(title, traces, "", heading(quantity), 440, xaxis={"type": "category"}, xaxis2=across)


def stop_thrust(study: Stops, case: str) -> go.Figure:
    known, others = {AT_ONCE: COLOURS[fmt.MULTI], fmt.SINGLE: COLOURS[fmt.SINGLE]}, iter(SERIES)
    traces = [
        line(name, each.time_s, each.thrust_n / 1e6, known.get(name) or next(others), 2.5)
        for name, each in stops_of(study, case).items()
    ]
    return figure("Thrust through the stop", traces, "Time from the call (s)", "Thrust (MN)", 440)


def stop_trade(study: Stops, case: str) -> go.Figure:
    found = stops_of(study, case)
    labels = [f"{name}<br>{each.stopping_s:.0f} s" if each.stopping_s else name for name, each in found.items()]
    traces = [
        bars("Peak", labels, [each.peak_thrust_n / 1e6 for each in found.values()], GREEN),
        bars("Reversal", labels, [-each.reversal_n / 1e6 for each in found.values()], RED),
    ]
    return figure("Peak, reversal and stopping time", traces, "", "Thrust (MN)", 440, barmode="relative")
