"""Compare: pinned designs side by side, with the inputs that differ."""

from mrwt_ui import blocks, pins
from mrwt_ui.charts import compare as charts
from mrwt_ui.tables import compare as tables

pinned = pins.pinned()
blocks.answer(tables.answer(pinned))
pins.controls()

if not pinned:
    blocks.caption("Pinned designs appear here side by side, with their results and the inputs that differ.")
else:
    blocks.charts(pinned_costs=charts.costs(pinned), pinned_steel=charts.steel(pinned))
    if len(differences := tables.differences(pinned)):
        blocks.table(differences, "inputs that differ")
    blocks.table(tables.results(pinned), "results")
