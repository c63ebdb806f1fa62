"""Validation: published figures beside ours, computed now."""

from collections import Counter

import streamlit as st

from mrwt_core.validation import SOURCES, quick_rows, validate
from mrwt_core.validation.cautions import CAUTIONS
from mrwt_ui import blocks, jobs
from mrwt_ui.tables import validation as tables

top = st.container()
every_row = jobs.study("validation", "Run the slow rows", None, validate)
found = every_row or quick_rows()
counts = Counter(row.status for row in found)

with top:
    blocks.answer(
        f"{counts['agrees']} of {counts.total()} published figures agree with ours, {counts['differs']} differ, "
        f"and {counts['source error']} are errors in the source."
    )
    st.caption(
        "Each is computed by the functions that the other pages use. No constant was tuned to match."
        + " The rows that simulate turbulence take about 15 s, and are not counted yet." * (not every_row)
    )

source = blocks.open_tab("validation_tab", *SOURCES)
if rows := [row for row in found if row.source == source]:
    blocks.findings(row for row in rows if row.status != "agrees")
    blocks.table(tables.rows(rows), "validation")
else:
    st.info("Every row of this source simulates turbulence. Run the slow rows to see them.")
if source in CAUTIONS:
    blocks.caption("Also in this source: " + " ".join(CAUTIONS[source]))
