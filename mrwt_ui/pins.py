"""The session's pinned designs, and the controls that change them."""

from functools import partial
from string import ascii_uppercase

import streamlit as st

from mrwt_core import InputError
from mrwt_core.files import design_set
from mrwt_core.results import Evaluation
from mrwt_ui import state


def pinned() -> dict[str, Evaluation]:
    return dict(zip(ascii_uppercase, st.session_state.setdefault("pins", []), strict=False))


def _can_pin() -> bool:
    pins = pinned().values()
    return len(pins) < design_set.MOST_DESIGNS and all(each.design != state.design() for each in pins)


def _pin() -> None:
    if _can_pin():
        st.session_state.pins.append(state.result())


def _unpin(result: Evaluation) -> None:
    st.session_state.pins = [each for each in st.session_state.pins if each is not result]


def _open() -> None:
    if upload := st.session_state.set_file:
        try:
            st.session_state.pins = [state.evaluated(each) for each in design_set.from_file(upload.getvalue())]
        except InputError as error:
            state.report(error)


def controls() -> None:
    pins = pinned()
    with st.container(horizontal=True, vertical_alignment="center"):
        limit = f"Up to {design_set.MOST_DESIGNS} different designs. Save the set to keep them past a reload."
        st.button("Pin this design", type="primary", help=limit, disabled=not _can_pin(), on_click=_pin)
        saved = partial(design_set.to_file, [each.design for each in pins.values()])
        st.download_button(
            "Save the set", saved, "designs.json", help="As one file.", on_click="ignore", disabled=not pins
        )
        with st.popover("Open a set"):
            st.file_uploader("Set of designs", key="set_file", help="Replaces the pinned designs.", on_change=_open)
        if pins:
            letter = st.segmented_control(
                "Pinned design",
                list(pins),
                default="A",
                required=True,
                help="The one to show or unpin.",
                label_visibility="collapsed",
            )
            chosen = pins[letter]
            st.button(
                f"Show {letter}", help="Make it the design on screen.", on_click=state.show, args=(chosen.design,)
            )
            st.button(f"Unpin {letter}", help="Take it out of the set.", on_click=_unpin, args=(chosen,))
