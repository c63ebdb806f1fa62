"""Electrical: cable routes, the three collection schemes, single faults, and protection."""

import streamlit as st

from mrwt_core.study import electrical as study
from mrwt_ui import blocks, state
from mrwt_ui.charts import electrical as charts
from mrwt_ui.tables import both
from mrwt_ui.tables import electrical as tables

result = state.result()
design, multi, currency = result.design, result.multi, result.design.money.currency

blocks.answer(tables.sentence(result))
blocks.figures(tables.headlines(result))
blocks.notices(result, "electrical")

match blocks.open_tab("electrical_tab", "Routes", "Schemes", "Cable faults", "Shared speed", "Grid faults"):
    case "Routes":
        outcome = dict(both(result))[blocks.machine_switch("electrical_machine")]
        grid = outcome.collection.network
        blocks.charts(cable_routes=charts.routes(outcome.machine.layout, grid), grid_losses=charts.losses(result))
        blocks.tables_on_request(
            "electrical_tables",
            {
                "electrical equipment": lambda: tables.equipment(result),
                "electrical losses": lambda: tables.losses(result),
                "cables": lambda: tables.cables(grid),
            },
        )
    case "Schemes":
        with st.spinner("Sizing the structure for each scheme"):
            schemes = study.schemes(result)
        blocks.caption(
            f"{tables.best_scheme(schemes, currency)} Each scheme has its own structure. Lost energy is valued at "
            "the price of energy; the upkeep of transformers aloft is not counted."
        )
        blocks.chart(charts.schemes(schemes, currency), "electrical_schemes")
        blocks.table(tables.schemes(schemes, currency), "schemes")
    case "Cable faults":
        found = study.with_and_without_ties(multi, design)
        views = [charts.faults(name, multi.machine.layout, each.network) for name, each in found.items()]
        blocks.charts(faults_untied=views[0], faults_tied=views[1])
        st.caption(
            "A tie stands open until a fault, and the cables are sized for the flow after it closes. Ties back up "
            "the trunk, not the branches inside a group. Set the limit under Electrical to put them in the design."
        )
        blocks.table(tables.ties(found, currency), "ties")
    case "Shared speed" if not multi.machine.is_array:
        st.caption("One rotor has no neighbour to share a converter with. Raise the rotor count.")
    case "Shared speed":
        sharings = study.sharings(multi, design.site)
        blocks.chart(charts.sharing(sharings), "shared_speed")
        st.caption(
            "Rotors on one converter turn at one speed, so shear and gusts take each off its best tip-speed ratio. "
            "The design gives every rotor its own: converters are priced by rating, so sharing saves nothing here."
        )
        blocks.table(tables.sharing(sharings, result), "shared speed")
    case "Grid faults":
        blocks.chart(charts.dips(result), "voltage_dips")
        st.caption("At rated wind, with no pitching and no chopper. A small rotor stores less energy for its power.")
        blocks.table(tables.dips(result), "voltage dips")
        st.caption("With the grid lost, a dump load holds each rotor until its turn to stop. It is not in the cost.")
        blocks.table(tables.dump_load(multi.machine), "dump load")
