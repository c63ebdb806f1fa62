"""The sidebar, the same on every page."""

from functools import partial

import streamlit as st

from mrwt_core import Design, preset
from mrwt_core.design import SPECS
from mrwt_core.files.design_file import from_file, to_file, to_token
from mrwt_core.presets import PRESETS
from mrwt_ui import curve_picker, inputs, report, state
from mrwt_ui import formatting as fmt
from mrwt_ui.navigation import TRADE_STUDY
from mrwt_ui.report.parts import file_stem

SITE_SLIDERS = {
    "site.mean_wind_speed_m_s": "mean_wind_speed",
    "site.weibull_k": "weibull_k",
    "site.shear_exponent": "shear_exponent",
}
GROUPS = {
    "Site": "site",
    "Layout": "array",
    "Rotor": "rotor",
    "Power curve": "curve",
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
_REPORTS = {
    ".html": ("Review pack (HTML)", "text/html", "One file that opens with no network, and prints."),
    ".xlsx": (
        "Workbook (Excel)",
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        "Every table of the pack, with the long listings.",
    ),
}
_ELSEWHERE = (*SITE_SLIDERS, "array.rated_power_mw", "rotor.curve", "rotor.baseline_curve")


def show() -> None:
    with st.sidebar:
        _contents()
    st.session_state.pop(inputs.MOVED_SLIDERS, None)


def _contents() -> None:
    _preset()
    inputs.count_slider()
    st.page_link(TRADE_STUDY.path, label="How many is best? →", help="Opens the trade study.")
    for path, key in SITE_SLIDERS.items():
        inputs.slider(path, key)
    design, machine = state.design(), state.result().multi.machine
    if design.rotor.curve:
        st.text(f"Total rating {fmt.power(machine.rated_power_w)}, from {design.rotor.curve.name}")
    else:
        inputs.field("array.rated_power_mw")
    if (box := st.expander("More inputs", key="more_inputs", on_change="rerun")).open:
        with box:
            _group(design)
    _files(design)


def _group(design: Design) -> None:
    title = st.pills(
        "Group",
        list(GROUPS),
        default="Site",
        required=True,
        key="input_group",
        help="Which inputs to show.",
        label_visibility="collapsed",
        persist_state="session",
    )
    if GROUPS[title] == "curve":
        curve_picker.show()
    for path in _paths(design, GROUPS[title]):
        inputs.field(path)


def _paths(design: Design, section: str) -> list[str]:
    hidden = (*_ELSEWHERE, "array.specific_power_w_m2") if design.rotor.curve else _ELSEWHERE
    return [path for path in SPECS if path.rpartition(".")[0] == section and path not in hidden]


def _preset() -> None:
    def choose() -> None:
        if name := st.session_state.preset:
            state.attempt(lambda: preset(name))

    inputs.put("preset", next((name for name in PRESETS if preset(name) == state.design()), None))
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
    stem = file_stem(design)
    with st.container(horizontal=True, gap="xxsmall", key="file_buttons"):
        st.download_button(
            "Save",
            lambda: to_file(design),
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
        with st.popover("Report"):
            _report(design, stem)


def _report(design: Design, stem: str) -> None:
    """Each file is built when its button is pressed, on a thread that cannot see the session."""
    st.caption("Each takes a few seconds to build.")

    def build(suffix: str) -> bytes:
        return report.WRITERS[suffix](report.pack(design))

    for suffix, (label, mime, help) in _REPORTS.items():
        st.download_button(
            label, partial(build, suffix), stem + suffix, mime, help=help, on_click="ignore", width="stretch"
        )
