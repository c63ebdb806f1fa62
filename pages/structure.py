"""Structure: how hard each member works, how it deflects, what it weighs, and Mate's special cases."""

import streamlit as st

from mrwt_core.structure import special_cases
from mrwt_core.structure.cases import rated_case
from mrwt_core.study.forms import compared_forms
from mrwt_ui import blocks, sentences, state, studies
from mrwt_ui.charts import COLOURS
from mrwt_ui.charts import structure as charts
from mrwt_ui.tables import both
from mrwt_ui.tables import structure as tables

result = state.result()

blocks.answer(sentences.structure(result))
blocks.figures(sentences.structure_headlines(result))
blocks.notices(result, "structure")

name = blocks.machine_switch("structure_machine")
outcome, colour = dict(both(result))[name], COLOURS[name]
sized = outcome.support.sized

match blocks.open_tab("structure_tab", "Utilisation", "Deflection", "Members", "Materials", "Special cases", "Forms"):
    case "Utilisation":
        blocks.charts(**studies.utilisation_views(sized))
        if st.toggle("Show in 3D", key="structure_3d", help="Drag to turn it. Slow without a graphics card."):
            blocks.chart(charts.utilisation_3d(sized), "structure_3d_view")
        blocks.table(tables.checks(sized), "structural checks")
    case "Deflection":
        cases = {case.name: case for case in (rated_case(sized.brief), *sized.cases)}
        chosen = st.selectbox("Load case", cases, key="structure_case", help="With weight, and no safety factor.")
        blocks.charts(**charts.deflected_views(sized, special_cases.deflected_shape_m(sized, cases[chosen]), colour))
    case "Members":
        st.caption("The hardest worked come first. A member passes up to a utilisation of 1.")
        blocks.table(tables.members(sized), "members")
    case "Materials":
        if not outcome.feasible:
            st.caption("These sections fail a check: they are where sizing stopped, not a design to build.")
        blocks.chart(charts.masses(sized, colour), "structure_masses")
        blocks.table(tables.bill_of_materials(sized), "bill of materials")
    case "Special cases":
        sweep, stages, at_rest = studies.special_states(sized)
        blocks.charts(wind_sweep=charts.wind_sweep(sweep), assembly=charts.assembly(stages, colour))
        st.caption(
            "After Mate (2014). Movements carry no safety factor; utilisation is member strength, with the factors "
            "of the design basis. Assembly does not size the structure: a stage over 1 needs props or another order."
        )
        blocks.table(tables.stages(stages), "assembly stages")
        st.caption("Zero thrust, then steady wind. Thrust and torque are each rotor's.")
        blocks.table(tables.steady_wind(sweep, at_rest), "steady wind")
    case "Forms":
        st.caption(
            "The cheapest form that passes is chosen, counting its steel, yaw system and foundation. Only one is "
            "sized if the sidebar names it or the rotor count allows no other."
        )
        options = compared_forms(result, outcome)
        blocks.table(tables.forms(options, outcome.support, result.design.money.currency), "forms")
