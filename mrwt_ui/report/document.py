"""The pack as one HTML file that needs no network."""

import json
from base64 import b64encode
from hashlib import sha256
from typing import Any

import pandas as pd
import plotly.graph_objects as go
from jinja2 import Environment, PackageLoader, StrictUndefined
from plotly.offline import get_plotlyjs

from mrwt_core.files.design_file import to_file
from mrwt_ui.report.parts import Pack, file_stem
from mrwt_ui.tables import cell_text

# Charts keep one size and the printed page is scaled, since Plotly does not redraw in time for a printer.
_CHART_PX = 530
_GRID = {"gridcolor": "#e6e8eb", "zerolinecolor": "#c4c8ce", "automargin": True}
_PAPER = {"layout": {"xaxis": _GRID, "yaxis": _GRID, "font": {"color": "#1c2430"}, "title": {"x": 0.02}}}
_DRAW = """
for (const data of document.querySelectorAll(".chart > script")) {
  Plotly.newPlot(data.parentNode, {...JSON.parse(data.textContent), config: {displayModeBar: false}});
}
"""
_TEMPLATES = Environment(
    loader=PackageLoader("mrwt_ui.report", "templates"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)


def to_html(pack: Pack) -> bytes:
    scripts, design = (get_plotlyjs(), _DRAW), to_file(pack.design)
    page = _TEMPLATES.get_template("pack.html").render(
        pack=pack,
        scripts=scripts,
        policy=_policy(scripts),
        design_json=design.decode(),
        design_base64=b64encode(design).decode(),
        stem=file_stem(pack.design),
        plotted=_plotted,
        cell_text=cell_text,
        is_numeric=pd.api.types.is_numeric_dtype,
    )
    return page.encode()


def _policy(scripts: tuple[str, ...]) -> str:
    """Nothing may be fetched or sent, and only these scripts may run. Plotly needs inline styles."""
    hashes = " ".join(f"'sha256-{b64encode(sha256(each.encode()).digest()).decode()}'" for each in scripts)
    return (
        f"default-src 'none'; script-src {hashes}; style-src 'unsafe-inline'; img-src data:; "
        "base-uri 'none'; form-action 'none'"
    )


def _plotted(chart: go.Figure) -> dict[str, Any]:
    figure = json.loads(chart.to_json())
    figure["layout"] |= {"template": _PAPER, "width": _CHART_PX}
    # The reader's font may be wider than the dashboard's.
    figure["layout"]["margin"]["autoexpand"] = True
    for axis in {"xaxis", "yaxis", "yaxis2"} & figure["layout"].keys():
        figure["layout"][axis]["automargin"] = True
    return figure
