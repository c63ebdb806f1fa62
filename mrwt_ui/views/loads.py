"""The Loads page's controls, and the tabs that show its one short run."""

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mrwt_core import InputError
from mrwt_core.loads.cases import CASES, RECIPES
from mrwt_core.loads.simulation import Run
from mrwt_core.results import Evaluation
from mrwt_core.rotor.schedule import CUT_IN_M_S, CUT_OUT_M_S
from mrwt_ui import blocks, load_sentences
from mrwt_ui import formatting as fmt
from mrwt_ui.charts import loads as charts
from mrwt_ui.short_run import FULL_S, ShortRun, short_run
from mrwt_ui.tables import loads as tables
from mrwt_ui.tables import to_csv
from mrwt_ui.tables.series import series

_MOST_SEED = 9999
_FIRST_RUN = ("ntm", 14.0, 0, False)


def show_run(result: Evaluation, top: DeltaGenerator, with_controls: bool) -> ShortRun | None:
    """The answer and its figures in `top`, and here the run's controls. None if it cannot be simulated."""
    if with_controls:
        st.session_state.loads_choice = _controls()
    choice: tuple[str, float, int, bool] = st.session_state.get("loads_choice", _FIRST_RUN)
    with top:
        try:
            with st.spinner("Simulating both machines. The first run on a server also compiles the simulation."):
                run = short_run(result, *choice)
        except InputError as error:
            blocks.answer(str(error))
            return None
        blocks.answer(load_sentences.answer(run))
        blocks.figures(load_sentences.headlines(run))
        blocks.notices(result)
        blocks.caption(_limits(result, run))
    return run


def _controls() -> tuple[str, float, int, bool]:
    columns = st.columns([3, 3, 2, 3])
    case = columns[0].selectbox(
        "Wind case",
        CASES,
        list(CASES).index(_FIRST_RUN[0]),
        CASES.__getitem__,
        key="loads_case",
        help="The wind, and any stop, after IEC 61400-1. Both machines stand in the same wind.",
        persist_state="session",
    )
    wind_m_s = columns[1].slider(
        "Wind speed (m/s)",
        float(CUT_IN_M_S),
        float(CUT_OUT_M_S),
        _FIRST_RUN[1],
        0.5,
        "%.1f",
        key="loads_wind",
        help="The mean at the array's mean hub height.",
        persist_state="session",
    )
    seed = columns[2].number_input(
        "Seed",
        0,
        _MOST_SEED,
        key="loads_seed",
        help="Each seed is another stretch of the same turbulence. The same seed gives the same series.",
        disabled=not RECIPES[case].is_turbulent,
        persist_state="session",
    )
    structure = columns[3].segmented_control(
        "Structure",
        ("Flexible", "Rigid"),
        default="Flexible",
        required=True,
        key="loads_structure",
        help="A flexible structure moves in its modes, and the rotors feel that motion.",
        persist_state="session",
    )
    return case, wind_m_s, seed, structure == "Rigid"


def _limits(result: Evaluation, run: ShortRun) -> str:
    text = f"One run of {run.duration_s:g} s"
    if run.is_turbulent:
        text += ", shortened for this many rotors" * (run.duration_s < FULL_S) + ": another seed gives other figures"
    if result.multi.machine.rotor.table or result.single.machine.rotor.table:
        text += ". ⚠ The simulation does not use your power curve, but a generated rotor of its rating and diameter"
    return text + "."


def _quantity(key: str) -> str:
    labels = [label for label in tables.CHANNELS if label != tables.THRUST]
    return st.selectbox(
        "Quantity",
        [*labels, tables.THRUST],
        key=key,
        help="What to draw. Moments are what wind and motion add to weight and pre-tension.",
        width=320,
        label_visibility="collapsed",
        persist_state="session",
    )


def _series_csv(run: Run) -> bytes:
    return to_csv(series(run))


def show_series(run: ShortRun) -> None:
    label = _quantity("series_quantity")
    beside = tables.WIND if label == tables.THRUST else tables.THRUST
    blocks.charts(load_series=charts.time_series(run.runs, label), beside_series=charts.time_series(run.runs, beside))
    if (box := st.expander("Statistics and full series", key="series_tables", on_change="rerun")).open:
        with box:
            blocks.table(tables.statistics(run.runs), "load statistics")
            _series_downloads(run)


def _series_downloads(run: ShortRun) -> None:
    with st.container(horizontal=True):
        for name, each in run.runs.items():
            slug = name.lower().replace(" ", "-")
            st.download_button(
                f"Download every step: {name.lower()} (CSV)",
                partial(_series_csv, each),
                f"series-{slug}.csv",
                "text/csv",
                key=f"download-series-{slug}",
                type="tertiary",
                on_click="ignore",
            )


def show_spectra(run: ShortRun) -> None:
    figures = charts.spectra(run.runs, _quantity("spectra_quantity"))
    blocks.charts(multi_spectrum=figures[fmt.MULTI], single_spectrum=figures[fmt.SINGLE])
    st.caption(
        "1P is once a turn, at the run's mean rotor speed."
        + ("" if run.is_turbulent else " A spectrum says little about a single event: choose a turbulent case.")
    )


def show_averaging(run: ShortRun) -> None:
    blocks.charts(one_and_mean=charts.one_against_mean(run.multi), averaging=charts.averaging(run.multi, run.single))
    st.caption(
        "Small gusts strike the rotors at different times and cancel; large ones strike them all. "
        "The single rotor averages the same gusts over its own disc."
        if run.is_turbulent
        else "This case strikes every rotor at once, so little averages out: choose a turbulent case."
    )
    blocks.table(tables.averaging(run.multi), "load averaging")
