"""A curve on its way into the design, above the page: what was read, the user's corrections, and its table."""

from dataclasses import dataclass, field, replace
from typing import Any
from uuid import uuid4

import numpy as np
import pandas as pd
import streamlit as st

from mrwt_core import InputError
from mrwt_core.design.machine import MAX_RATING_MW
from mrwt_core.files.curves import read_curve
from mrwt_core.files.curves.reading import POWER_UNITS, ChoiceError, CurveChoice, CurveReading
from mrwt_ui import blocks, state
from mrwt_ui.charts.readings import power_curve
from mrwt_ui.tables import readings


@dataclass
class _Review:
    """`stated` is what goes with a table but is not in it. `key` gives each review fresh widgets."""

    data: bytes
    name: str
    stated: CurveChoice
    options: tuple[str, ...] | None = None
    key: str = field(default_factory=lambda: uuid4().hex)


def start(data: bytes, name: str, diameter_m: float | None = None) -> None:
    stated = CurveChoice(air_density_kg_m3=state.design().site.air_density_kg_m3, diameter_m=diameter_m)
    st.session_state.curve_review = _Review(data, name, stated)


def _as_file(table: pd.DataFrame, air_kg_m3: float) -> bytes:
    return f"Air density {air_kg_m3:.4f} kg/m3\n{table.to_csv(index=False)}".encode()


def edit(reading: CurveReading) -> None:
    table = pd.DataFrame(readings.curve_columns(reading))
    start(_as_file(table, reading.air_density_kg_m3), reading.name, reading.diameter_m)


def edit_present() -> None:
    design, result = state.design(), state.result()
    single = st.session_state.curve_target == "rotor.baseline_curve"
    if curve := design.rotor.baseline_curve if single else design.rotor.curve:
        edit(CurveReading(**curve.model_dump()))
        return
    rotor = (result.single if single else result.multi).machine.rotor
    speeds = np.arange(np.ceil(rotor.power_curve.speeds_m_s[0]), rotor.power_curve.cut_out_m_s + 0.1, 0.5)
    power = (rotor.power_curve(speeds) / 1e3).round(3)
    edit(CurveReading("Edited curve", tuple(speeds), tuple(power), diameter_m=round(rotor.diameter_m, 2)))


def use(reading: CurveReading) -> None:
    target = st.session_state.get("curve_target", "rotor.curve")
    changes: dict[str, Any] = {target: reading.for_design()}
    most = int(1e3 * MAX_RATING_MW / max(reading.power_kw))
    if target == "rotor.curve" and 0 < most < state.design().array.rotor_count:
        changes["array.rotor_count"] = most
        st.toast(f"The rotor count is now {most}, to stay within {MAX_RATING_MW:g} MW.")
    state.change(changes)
    state.settle()
    if "problem" not in st.session_state:
        _close()


def _close() -> None:
    st.session_state.curve_review = None


def show() -> None:
    if review := st.session_state.get("curve_review"):
        with st.container(border=True, key="curve_review_box"):
            _show(review)


def _corrections(review: _Review) -> CurveChoice:
    def number(place: Any, label: str, value: float | None, help: str) -> Any:
        key = f"curve-{label.split()[0].lower()}-{review.key}"
        return place.number_input(label, 0.0, None, value, 1.0, "%g", key, help, placeholder="From the file")

    diameter, rating, cut_out, unit = st.columns(4)
    return replace(
        review.stated,
        diameter_m=number(diameter, "Rotor diameter (m)", review.stated.diameter_m, "Sets the layout, mass and cost."),
        rated_power_kw=number(rating, "Rating (kW)", None, "Scales a normalised curve, or one of Cp."),
        cut_out_m_s=number(cut_out, "Cut-out (m/s)", None, "A curve that ends sooner runs on to it."),
        unit=unit.selectbox(
            "Unit of power",
            POWER_UNITS,
            None,
            key=f"unit-{review.key}",
            help="In a table.",
            placeholder="From the file",
        ),
    )


def _read(review: _Review, choice: CurveChoice) -> CurveReading:
    if review.options is None:
        try:
            review.options = read_curve(review.data, review.name, choice).options
        except ChoiceError as error:
            review.options = error.options
    if review.options:
        name = st.selectbox(
            "Curve",
            review.options,
            None,
            key=f"name-{review.key}",
            help="The file holds several.",
            placeholder="Choose",
        )
        choice = replace(choice, name=name)
    return read_curve(review.data, review.name, choice)


def _show(review: _Review) -> None:
    head = st.container(horizontal=True, vertical_alignment="center")
    choice, ready = _corrections(review), None
    try:
        read = _read(review, choice)
        plot, grid = st.columns([3, 2])
        table = pd.DataFrame(readings.curve_columns(read), dtype=float)
        edited = grid.data_editor(
            table, height=280, hide_index=True, num_rows="dynamic", key=f"{review.key}{choice}{read.chosen}"
        )
        if not edited.equals(table):
            stated = CurveChoice(diameter_m=read.diameter_m, cut_out_m_s=read.cut_out_m_s)
            read = read_curve(_as_file(edited, read.air_density_kg_m3), read.name, stated)
        ready = read
    except InputError as error:
        st.text(f"⚠ {error.on_screen}", width="stretch")
    with head:
        usable = bool(ready and ready.diameter_m)
        st.button("Use this curve", type="primary", disabled=not usable, on_click=lambda: use(read))
        st.button("Cancel", on_click=_close)
        st.text(f"{ready.name}: {readings.curve_sentence(ready)}" if ready else review.name, width="stretch")
    if ready:
        with plot:
            blocks.chart(power_curve(ready), "curve_read")
        # These may quote the file, so they do not pass through Markdown.
        warnings = (*ready.warnings, *["The file gives no diameter. Enter it."] * (not usable))
        st.text("\n".join((*(f"⚠ {text}" for text in warnings), *ready.notes)), width="stretch")
