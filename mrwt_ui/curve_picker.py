"""Choosing a real turbine's power curve in the sidebar: from the library, a file, a paste or a table."""

from pathlib import Path

import streamlit as st

from mrwt_core.files.curves.library import turbines
from mrwt_core.machines import with_generated_rotors
from mrwt_ui import curve_review, state

TARGETS = {"rotor.curve": "Each rotor", "rotor.baseline_curve": "Single rotor"}


def show() -> None:
    _in_use()
    st.radio(
        "Use a curve for",
        TARGETS,
        format_func=TARGETS.__getitem__,
        key="curve_target",
        horizontal=True,
        help="With no curve of its own, the single rotor has the array's curve times the rotor count.",
        persist_state="session",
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
    formats = "A table or workbook, WAsP .wtg, FLORIS or windIO YAML, a SAM or oedb library, or .pow."
    st.file_uploader("Or a file", key="curve_file", help=formats, on_change=_upload, max_upload_size=5)
    st.text_area("Or paste a table", key="curve_text", help="Wind speed and power, with headings.", on_change=_paste)
    st.button("Edit as a table", help="Start from the curve in use.", on_click=curve_review.edit_present)
    if state.design().rotor.curve:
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
    """A curve with something wrong also opens for review, where its warning shows and it can be mended."""
    if label := st.session_state.library_turbine:
        reading = turbines()[label]
        curve_review.use(reading)
        if reading.warnings:
            curve_review.edit(reading)
        st.session_state.library_turbine = None


def _upload() -> None:
    if upload := st.session_state.curve_file:
        curve_review.start(upload.getvalue(), Path(upload.name).stem)


def _paste() -> None:
    if text := st.session_state.curve_text.strip("\n"):
        curve_review.start(text.encode(), "Pasted curve")
