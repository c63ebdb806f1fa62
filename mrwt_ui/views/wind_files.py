"""The Energy page's tabs for files: a wind record in, the array's curve out."""

from dataclasses import replace
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from mrwt_core import Design, InputError
from mrwt_core.energy.whole_curve import whole_curve
from mrwt_core.files.cells import SPEED_UNITS
from mrwt_core.files.curves.writers import WRITERS
from mrwt_core.files.wind import read_wind
from mrwt_core.files.wind.reading import WindChoice, WindReading
from mrwt_core.results import Evaluation
from mrwt_core.study.measured_wind import gross_mwh, with_wind
from mrwt_ui import blocks, state
from mrwt_ui import formatting as fmt
from mrwt_ui.charts import readings as charts
from mrwt_ui.tables import both, readings

_FORMATS = {".csv": "CSV", ".wtg": "WAsP and PyWake (.wtg)", ".yaml": "FLORIS (.yaml)"}
_DATE_ORDERS = {None: "From the file", True: "Day first", False: "Month first"}


def show_export(result: Evaluation) -> None:
    outcome = dict(both(result))[blocks.machine_switch("export_machine")]
    curve = whole_curve(outcome.machine, outcome.energy, result.design.site)
    with st.container(horizontal=True):
        for suffix, label in _FORMATS.items():
            data = partial(WRITERS[suffix], curve, fmt.name(result.design))
            st.download_button(label, data, f"power-curve{suffix}", help="Download the curve.", on_click="ignore")
    blocks.caption(
        f"All the rotors as one turbine of {curve.diameter_m:.1f} m, against the wind at {curve.hub_height_m:.1f} m. "
        "The curve is gross, and already holds this site's shear and air density: do not apply them again."
    )


def _read(choice: WindChoice) -> None:
    """Keep what was read, not the file: the uploader holds that only while this tab is open."""
    session = st.session_state
    session.wind_choice, session.wind_problem = choice, ""
    try:
        session.wind_reading = read_wind(session.wind_file.getvalue(), choice) if session.wind_file else None
    except InputError as error:
        session.wind_problem = str(error)


def _new_file() -> None:
    st.session_state.wind_reading = None
    _read(WindChoice())


def _correct(field: str) -> None:
    typed = st.session_state[f"wind-{field}"]
    choice = replace(st.session_state.wind_choice, **{field: None if typed == "" else typed})
    _read(replace(choice, height_m=None, unit=None) if field == "column" else choice)


def _corrections(reading: WindReading | None) -> None:
    def bound(field: str, value: Any, help: str) -> dict[str, Any]:
        st.session_state[f"wind-{field}"] = value
        return {"key": f"wind-{field}", "help": help, "on_change": _correct, "args": (field,)}

    choice: WindChoice = st.session_state.wind_choice
    column, height, unit, last = st.columns([2, 1, 1, 1])
    if reading:
        column.selectbox(
            "Column", reading.columns or [reading.column], **bound("column", reading.column, "Mean speed.")
        )
    else:
        column.text_input("Column", **bound("column", choice.column or "", "Its heading, if it was not found."))
    known_m, known_unit = (reading.height_m, reading.unit) if reading else (choice.height_m, choice.unit)
    if reading and st.session_state.wind_choice.column is None and len(reading.columns) > 1 and reading.valid_rows:
        # A typed height then corrects the column on show, rather than picking another.
        st.session_state.wind_choice = replace(choice, column=reading.column)
    height.number_input("Height (m)", 0.1, None, None, **bound("height_m", known_m, "Of the measurement."))
    unit.selectbox("Unit", SPEED_UNITS, None, **bound("unit", known_unit, "In the file."))
    if reading and reading.roughnesses_m:
        roughness = bound("roughness_m", choice.roughness_m, "Of the ground: 0 is water, 0.03 open farmland.")
        last.selectbox("Roughness (m)", reading.roughnesses_m, None, **roughness)
    else:
        order = bound("day_first", choice.day_first, "How to read a date such as 09/01/2016.")
        last.selectbox(
            "Dates", _DATE_ORDERS, format_func=_DATE_ORDERS.__getitem__, placeholder="From the file", **order
        )


def _facts(reading: WindReading, design: Design) -> pd.DataFrame:
    def energy(histogram: bool) -> str:
        try:
            return fmt.energy(gross_mwh(with_wind(design, reading, histogram)))
        except InputError as error:
            return error.on_screen

    if reading.refusal or not reading.height_m:
        return readings.wind(reading)
    energies = {f"Array's gross energy, from the {name}": energy(name == "histogram") for name in ("fit", "histogram")}
    return readings.wind(reading, energies)


def show_record(design: Design) -> None:
    session = st.session_state
    st.file_uploader(
        "A wind record, frequency table or atlas",
        key="wind_file",
        help="Mast, lidar, logger or reanalysis data as text or a workbook; WAsP .tab; Global Wind Atlas .lib.",
        on_change=_new_file,
    )
    reading: WindReading | None = session.get("wind_reading")
    if session.wind_file:
        _corrections(reading)
        if session.get("wind_problem"):
            blocks.problem(session.wind_problem)
    if not reading:
        st.caption("You will see what was read, beside its Weibull fit. One click then sets the sliders.")
        return
    # These may quote the file, so they do not pass through Markdown.
    for text in (*filter(None, [reading.refusal]), *reading.warnings):
        st.text(f"⚠ {text}", width="stretch")
    with st.container(horizontal=True):
        for label, histogram, help in (
            ("Set the sliders", False, "Mean wind, its height, Weibull k and, if it is from 0 to 0.5, the shear."),
            ("Use the histogram itself", True, "The same, but energy comes straight from the measured histogram."),
        ):
            use = partial(state.attempt, partial(with_wind, design, reading, histogram))
            kind: Any = "secondary" if histogram else "primary"
            st.button(label, type=kind, help=help, on_click=use, disabled=bool(reading.refusal or session.wind_problem))
    blocks.charts(
        distribution=charts.distribution(reading),
        **({"record": charts.record(*reading.trace)} if reading.trace else {}),
    )
    blocks.table(_facts(reading, design), "wind reading")
    for text in reading.notes:
        st.text(text, width="stretch")
