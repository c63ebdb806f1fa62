"""The sidebar, the same on every page."""

import re

import streamlit as st

from mrwt_core import Design, preset
from mrwt_core.design import SPECS
from mrwt_core.files.design_file import from_file, to_file, to_token
from mrwt_core.presets import PRESETS
from mrwt_ui import curve_picker, inputs, state
from mrwt_ui import formatting as fmt

SITE_SLIDERS = {
    "site.mean_wind_speed_m_s": "mean_wind_speed",
    "site.weibull_k": "weibull_k",
    "site.shear_exponent": "shear_exponent",
}
GROUPS = {
    "Site": "site",
    "Layout": "array",
    "Rotor": "rotor",
    "Energy": "energy",
    "Structure": "structure",
    "Electrical": "electrical",
    "Maintenance": "maintenance",
    "Cost": "cost",
    "Learning": "learning",
    "Farm": "farm",
    "Money": "money",
    "Finance": "finance",
}
_ELSEWHERE = (*SITE_SLIDERS, "array.rated_power_mw", "rotor.curve", "rotor.baseline_curve")


def show() -> None:
    _preset()
    inputs.count_slider()
    for path, key in SITE_SLIDERS.items():
        inputs.slider(path, key)
    design, machine = state.design(), state.result().multi.machine
    if design.rotor.curve:
        st.text(f"Total rating {fmt.power(machine.rated_power_w)}, from {design.rotor.curve.name}")
    else:
        inputs.field("array.rated_power_mw")
    if (box := st.expander("Power curve", key="group-curve", on_change="rerun")).open:
        with box:
            curve_picker.show()
    for title, section in GROUPS.items():
        if (box := st.expander(title, key=f"group-{section}", on_change="rerun")).open:
            with box:
                for path in _paths(design, section):
                    inputs.field(path)
    _files(design)


def _paths(design: Design, section: str) -> list[str]:
    hidden = (*_ELSEWHERE, "array.specific_power_w_m2") if design.rotor.curve else _ELSEWHERE
    return [path for path in SPECS if path.rpartition(".")[0] == section and path not in hidden]


def _preset() -> None:
    def choose() -> None:
        if name := st.session_state.preset:
            state.attempt(lambda: preset(name))

    st.session_state.preset = next((name for name in PRESETS if preset(name) == state.design()), None)
    st.selectbox(
        "Preset",
        PRESETS,
        index=None,
        format_func=PRESETS.__getitem__,
        placeholder="Your own design",
        key="preset",
        help="Replaces the whole design with a ready one.",
        on_change=choose,
    )


def _files(design: Design) -> None:
    def open_file() -> None:
        if upload := st.session_state.design_file:
            state.attempt(lambda: from_file(upload.getvalue()))

    inputs.field("name")
    stem = re.sub(r"[^\w-]+", "-", design.name).strip("-")[:60] or "design"
    with st.container(horizontal=True, gap="xsmall"):
        st.download_button(
            "Save",
            to_file(design),
            f"{stem}.json",
            "application/json",
            help="The design as a file.",
            on_click="ignore",
        )
        with st.popover("Open"):
            st.file_uploader("Design file", key="design_file", help="A saved design.", on_change=open_file)
        with st.popover("Share"):
            st.caption("This link holds the whole design. The server stores nothing.")
            st.code(f"{st.context.url or ''}?{state.LINK_KEY}={to_token(design)}", language=None, width=400)
