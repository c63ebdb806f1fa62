"""Choosing a real turbine's power curve, from the library or from a file."""

from pathlib import Path
from typing import Any

import streamlit as st

from mrwt_core import InputError
from mrwt_core.design import SPECS
from mrwt_core.design.machine import MAX_RATING_MW
from mrwt_core.files.curve import CurveReading
from mrwt_core.files.curve_table import read_curve
from mrwt_core.files.library import turbines
from mrwt_core.machines import with_generated_rotors
from mrwt_ui import blocks, state
from mrwt_ui import formatting as fmt

TARGETS = {"rotor.curve": "Each rotor", "rotor.baseline_curve": "Single rotor"}


def show() -> None:
    design = state.design()
    _in_use()
    st.radio(
        "Use a curve for",
        TARGETS,
        format_func=TARGETS.__getitem__,
        key="curve_target",
        horizontal=True,
        help="With no curve of its own, the single rotor has the array's curve times the rotor count.",
    )
    st.selectbox(
        "Real turbine",
        turbines(),
        index=None,
        placeholder="Search by maker or type",
        key="library_turbine",
        help="Curves from the Open Energy Database, as shipped with windpowerlib.",
        on_change=_pick,
    )
    st.file_uploader("Or a file", key="curve_file", help="A CSV of wind speed and power.", on_change=_read)
    if reading := st.session_state.get("curve_reading"):
        _confirm(reading)
    if design.rotor.curve:
        st.button(
            "Switch to generated rotors",
            help="Keep this rating and swept area, so that the rotor count can vary at a fixed size.",
            on_click=lambda: state.attempt(lambda: with_generated_rotors(state.design())),
        )


def _in_use() -> None:
    rotor = state.design().rotor
    for (path, title), curve in zip(TARGETS.items(), (rotor.curve, rotor.baseline_curve), strict=True):
        if curve:
            st.text(f"{title}: {curve.name}")
            st.button("Remove this curve", key=f"remove-{path}", on_click=state.change, args=({path: None},))


def _pick() -> None:
    if label := st.session_state.library_turbine:
        reading = turbines()[label]
        _use(reading, reading.diameter_m)
        st.session_state.library_turbine = None


def _read() -> None:
    st.session_state.curve_reading = None
    if upload := st.session_state.curve_file:
        try:
            st.session_state.curve_reading = read_curve(upload.getvalue(), Path(upload.name).stem)
        except InputError as error:
            st.session_state.problem = str(error)
        else:
            st.session_state.curve_diameter = st.session_state.curve_reading.diameter_m


def _confirm(reading: CurveReading) -> None:
    speeds, spec = reading.speeds_m_s, SPECS["rotor.curve.diameter_m"]
    blocks.caption(
        f"{len(speeds)} points, {speeds[0]:g} to {speeds[-1]:g} m/s, {fmt.power(1e3 * max(reading.power_kw))}."
    )
    for note in reading.notes:
        st.text(note)
    diameter = st.number_input(
        "Rotor diameter (m)",
        float(spec.low or 0),
        float(spec.high or 0),
        None,
        key="curve_diameter",
        help="Sets the layout, mass and cost.",
    )
    st.button("Use this curve", type="primary", disabled=not diameter, on_click=_use, args=(reading, diameter))


def _use(reading: CurveReading, diameter_m: float | None) -> None:
    target = st.session_state.curve_target
    changes: dict[str, Any] = {
        target: {
            "name": reading.name[:200],
            "diameter_m": diameter_m,
            "speeds_m_s": reading.speeds_m_s,
            "power_kw": reading.power_kw,
            "thrust_coefficient": reading.thrust_coefficient,
        }
    }
    most = int(1e3 * MAX_RATING_MW / max(reading.power_kw))
    if target == "rotor.curve" and 0 < most < state.design().array.rotor_count:
        changes["array.rotor_count"] = most
        st.toast(f"The rotor count is now {most}, to stay within {MAX_RATING_MW:g} MW.")
    state.change(changes)
