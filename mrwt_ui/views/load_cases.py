"""The Loads page's tabs for the design load cases and the stops."""

import streamlit as st

from mrwt_core.loads.case_table import case_table
from mrwt_core.loads.cases import CASES
from mrwt_core.loads.resultants import QUANTITIES
from mrwt_core.loads.stops import STOP_CASES, stop_study
from mrwt_core.results import Evaluation
from mrwt_ui import blocks, jobs
from mrwt_ui import formatting as fmt
from mrwt_ui.charts import load_cases as charts
from mrwt_ui.tables import load_cases as tables


def show_cases(result: Evaluation) -> None:
    table = jobs.study(
        "load-cases", "Run the load cases", result.design, lambda progress: case_table(result, progress=progress)
    )
    if table is None:
        blocks.caption("Ten IEC 61400-1 cases on both machines: turbulence, gusts, stops and storms.")
        return
    quantity = blocks.switch("Load", QUANTITIES, "base_nm", "case-load", "Which load to compare across the cases.")
    blocks.answer(tables.cases_answer(table, quantity))
    blocks.chart(charts.extremes(table, quantity), "case_extremes")
    blocks.caption(tables.cases_note(table))
    machines = tables.machines(table)
    for name, text in tables.warnings(table).items():
        (st.warning if machines[name].utilisation > 1 else st.info)(fmt.literal(text))
    blocks.table(tables.extremes(machines[blocks.machine_switch("case-machine")]), "load cases")
    blocks.table(tables.governing(table), "governing cases")
    blocks.caption(tables.FATIGUE_NOTE)
    blocks.table(tables.fatigue(table), "fatigue cases")


def show_stops(result: Evaluation) -> None:
    study = jobs.study("stops", "Run the stops", result.design, lambda progress: stop_study(result, progress=progress))
    if study is None:
        blocks.caption("The array stops in a gust: all at once, in groups and in symmetric pairs.")
        return
    options = {case: CASES[case] for case in STOP_CASES}
    case = blocks.switch("Stop", options, STOP_CASES[0], "stop-case", "A grid loss pitches faster, with no generator.")
    blocks.answer(tables.stops_answer(study, case))
    blocks.charts(stop_thrust=charts.stop_thrust(study, case), stop_trade=charts.stop_trade(study, case))
    blocks.caption(tables.stops_note(study))
    blocks.table(tables.stops(study), "stops")
