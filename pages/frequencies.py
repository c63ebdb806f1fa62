"""Frequencies: the Campbell diagram, its crossings and margins, and the mode shapes."""

import streamlit as st

from mrwt_core.structure.campbell import campbell
from mrwt_ui import blocks, state
from mrwt_ui import frequency_sentences as sentences
from mrwt_ui.charts import frequencies as charts
from mrwt_ui.tables import both
from mrwt_ui.tables import frequencies as tables

result = state.result()
opening = st.container()
name = blocks.machine_switch("frequencies_machine")
sized = dict(both(result))[name].support.sized
diagram = campbell(sized)

with opening:
    blocks.answer(sentences.answer(name, diagram))
    blocks.figures(sentences.headlines(diagram))
    blocks.notices(result, "frequencies")

match blocks.open_tab("frequencies_tab", "Campbell diagram", "Crossings and margins", "Mode shapes"):
    case "Campbell diagram":
        blocks.charts(campbell=charts.campbell(diagram), lowest_modes=charts.lowest_modes(diagram))
        blocks.caption(sentences.coverage(diagram))
    case "Crossings and margins":
        blocks.caption(sentences.coverage(diagram))
        blocks.table(tables.margins(diagram), "crossings and margins")
    case "Mode shapes":
        modes = {f"{mode.name}, {sentences.hertz(mode.frequency_hz)}": mode for mode in diagram.modes}
        chosen = st.selectbox("Mode", modes, help="Lowest first, named by where the kinetic energy lies.", width=360)
        blocks.charts(**charts.mode_views(name, sized.model.mesh, modes[chosen]))
        st.caption("Grey is the structure at rest, and the dots are rotors. The size of the motion is arbitrary.")
        blocks.table(tables.modes(diagram), "modes")
