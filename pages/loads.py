"""Loads: one short run of both machines in the same wind, and the studies built on many such runs."""

from mrwt_ui import blocks, state
from mrwt_ui.views.fatigue import show_coherence, show_fatigue
from mrwt_ui.views.load_cases import show_cases, show_stops
from mrwt_ui.views.loads import show_averaging, show_run, show_series, show_spectra

result = state.result()

if run := show_run(result):
    match blocks.open_tab(
        "loads_tab", "Time series", "Spectra", "Load averaging", "Load cases", "Stops", "Fatigue", "Coherence"
    ):
        case "Time series":
            show_series(run)
        case "Spectra":
            show_spectra(run)
        case "Load averaging":
            show_averaging(run)
        case "Load cases":
            show_cases(result)
        case "Stops":
            show_stops(result)
        case "Fatigue":
            show_fatigue(result)
        case "Coherence":
            show_coherence(result)
