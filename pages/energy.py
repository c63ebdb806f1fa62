"""Energy: power curves, losses, the six simple models and the rotor."""

import streamlit as st

from mrwt_ui import blocks, sentences, state, studies
from mrwt_ui.charts import energy as charts
from mrwt_ui.tables import both
from mrwt_ui.tables import energy as tables
from mrwt_ui.views import wind_files

result = state.result()
headlines = sentences.headlines(result)

blocks.answer(sentences.energy(result))
blocks.figures(headlines[name] for name in ("Net energy", "Gross energy", "Capacity factor", "Mean hub height"))
blocks.notices(result, "wind", "energy", "layout")

match blocks.open_tab("energy_tab", "Power and losses", "Curve models", "Rows", "Rotor", "Wind record", "Export"):
    case "Power and losses":
        blocks.charts(power_curves=charts.power_curves(result), losses=charts.losses(result))
        blocks.tables_on_request("energy_tables", {"losses": lambda: tables.losses(result)})
    case "Curve models":
        outcomes, fits = dict(both(result)), studies.curve_fits(result)
        name = blocks.machine_switch("models_machine")
        blocks.charts(
            curve_models=charts.curve_models(result, name, outcomes[name].energy, fits[name]),
            model_errors=charts.model_errors(fits),
        )
        st.caption("After Sandhu and Chanana (2018). Correlation is with the reference, from cut-in to rated.")
        blocks.table(tables.curve_models(fits), "curve models")
    case "Rows":
        st.caption("Cut-in, rated and cut-out are the wind at the reference height when that row reaches them.")
        blocks.table(tables.rows(result), "rows")
    case "Rotor":
        steady = tables.steady(result.multi.machine.rotor)
        blocks.charts(cp=charts.power_coefficient(result.design.rotor.blade_count), steady=charts.steady(steady))
        st.caption("Blade-element theory on the scaled NREL 5 MW blade, in standard air.")
        blocks.table(steady, "steady curves")
    case "Wind record":
        wind_files.show_record(result.design)
    case "Export":
        wind_files.show_export(result)
