"""Validation: published figures beside ours, computed now."""

from collections import Counter

import streamlit as st

from mrwt_core.validation import SOURCES, source_rows
from mrwt_ui import blocks
from mrwt_ui.tables import validation as tables

with st.spinner("Recomputing the published figures"):
    found = {source: source_rows(source) for source in SOURCES}
counts = Counter(row.status for rows in found.values() for row in rows)

blocks.answer(
    f"{counts['agrees']} of {counts.total()} published figures agree with ours, {counts['differs']} differ, "
    f"and {counts['source error']} are errors in the source."
)
st.caption("Each is computed by the functions that the other pages use. No constant was tuned to match.")

source = blocks.open_tab("validation_tab", *found)
for row in found[source]:
    if row.status != "agrees":
        blocks.finding(row)
blocks.table(tables.rows(found[source]), "validation")
