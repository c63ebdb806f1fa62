"""Cost: mass and cost by component, how they scale, and how much the cost model matters."""

import streamlit as st

from mrwt_ui import blocks, sentences, state, studies
from mrwt_ui.charts import cost as charts
from mrwt_ui.tables import cost as tables
from mrwt_ui.views import economics

result = state.result()
design, headlines = result.design, sentences.headlines(result)

blocks.answer(sentences.cost(result))
blocks.figures(headlines[name] for name in ("Cost of energy", "Capital cost", "Rotors and nacelles", "Structure"))
blocks.notices(result, "cost")

match blocks.open_tab(
    "cost_tab", "Components", "Scaling", "Cost models", "Investment", "Learning", "Farm", "Size and site"
):
    case "Components" | "Cost models" | "Investment" | "Learning" if not (
        result.multi.feasible or result.single.feasible
    ):
        st.caption("There is nothing to price until a structure passes. The Structure page shows what fails.")
    case "Components":
        blocks.charts(costs=charts.component_costs(result), masses=charts.component_masses(result))
        blocks.table(tables.components(result), "components")
    case "Scaling":
        totals, counts, count = studies.scaling(design), studies.SCALING_COUNTS, design.array.rotor_count
        blocks.charts(
            mass_scaling=charts.scaling("Mass", counts, {m: [p.mass_kg for p in t] for m, t in totals.items()}, count),
            cost_scaling=charts.scaling("Cost", counts, {m: [p.cost for p in t] for m, t in totals.items()}, count),
        )
        st.caption("At this rating and swept area, without structure. A controller per rotor turns the cost upward.")
    case "Cost models":
        results = studies.cost_models(design)
        blocks.chart(charts.models(results, design.money.currency), "cost_models")
        blocks.table(tables.models(results), "cost models")
    case "Investment":
        economics.show_investment(result)
    case "Learning":
        economics.show_learning(result)
    case "Farm":
        economics.show_farm(result)
    case "Size and site":
        economics.show_size_and_site(result)
