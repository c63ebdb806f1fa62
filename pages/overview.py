"""Overview: the verdict, both machines to scale, and why their costs of energy differ."""

from mrwt_core.study.difference import waterfall
from mrwt_ui import blocks, sentences, state
from mrwt_ui.charts import overview as charts
from mrwt_ui.tables import overview as tables

result = state.result()
headlines = sentences.headlines(result)

blocks.answer(sentences.overview(result))
blocks.figures(headlines[name] for name in ("Cost of energy", "Net energy", "Capital cost", "Mass"))
blocks.notices(result, "wind", "layout", "cost")
if result.feasible:
    blocks.charts(front_view=charts.front_view(result), waterfall=charts.waterfall(result, waterfall(result)))
else:
    blocks.charts(front_view=charts.front_view(result))

match blocks.open_tab("overview_tab", "Checks", "Both machines", "Assumptions"):
    case "Checks":
        blocks.table(tables.checks(result), "checks", sentences=True)
    case "Both machines":
        blocks.table(tables.machines(result), "both machines")
    case "Assumptions":
        blocks.table(tables.assumptions(result.design), "assumptions")
