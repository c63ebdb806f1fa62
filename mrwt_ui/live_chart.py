"""A chart that changes in place.

`st.plotly_chart` takes a changed figure for a new chart, and builds it twice over. This one hands the figure to
`Plotly.react`, in live_chart.js. The server supplies the plotly.js that comes with the Python package.
"""

import time
from collections.abc import Callable
from importlib.resources import files
from typing import Any

import plotly
import plotly.graph_objects as go
import streamlit as st
from starlette.requests import Request
from starlette.responses import FileResponse
from starlette.routing import Route

_LIBRARY = f"plotly-{plotly.__version__}.min.js"
_HEAD_START_S = 0.15
_mount = st.components.v2.component(
    "live_chart", js=files("mrwt_ui").joinpath("live_chart.js").read_text("utf-8"), isolate_styles=False
)


def _library(_: Request) -> FileResponse:
    path = files("plotly") / "package_data" / "plotly.min.js"
    return FileResponse(str(path), media_type="text/javascript", headers={"Cache-Control": "max-age=31536000"})


# The page asks for it beside itself, so it is found under any base path.
LIBRARY_ROUTE = Route(f"/{{base:path}}{_LIBRARY}", _library)


def chart(figure: go.Figure, key: str, on_click: Callable[[Any], None] | None = None) -> None:
    """`on_click` gets the `customdata` of a clicked point that has any. A chart with fixed axes has no toolbar."""
    text, drawn = figure.to_json(), st.session_state.setdefault("drawn_charts", {})
    if drawn.get(key, hash(text)) != hash(text):
        st.session_state.chart_changed = True
    drawn[key] = hash(text)
    _mount(
        key=key,
        data={"library": _LIBRARY, "figure": text, "toolbar": not figure.layout.xaxis.fixedrange},
        height=figure.layout.height,
        on_clicked_change=(lambda: on_click(st.session_state[key].clicked)) if on_click else None,
    )


def give_head_start() -> None:
    """Call before sending what can wait. The browser would draw all that has arrived before a changed chart."""
    if st.session_state.pop("chart_changed", False):
        time.sleep(_HEAD_START_S)
