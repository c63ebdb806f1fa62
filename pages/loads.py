"""Loads: one short run of both machines in the same wind, and the studies built on many such runs."""

import streamlit as st

from mrwt_ui import blocks, state
from mrwt_ui.views.fatigue import show_coherence, show_fatigue
from mrwt_ui.views.load_cases import show_cases, show_stops
from mrwt_ui.views.loads import show_averaging, show_run, show_series, show_spectra

OF_ONE_RUN = {"Time series": show_series, "Spectra": show_spectra, "Load averaging": show_averaging}
STUDIES = {"Load cases": show_cases, "Stops": show_stops, "Fatigue": show_fatigue, "Coherence": show_coherence}

result, top = state.result(), st.container()
tab = blocks.open_tab("loads_tab", *OF_ONE_RUN, *STUDIES)
if run := show_run(result, top, with_controls=tab in OF_ONE_RUN):
    if tab in OF_ONE_RUN:
        OF_ONE_RUN[tab](run)
    else:
        STUDIES[tab](result)
