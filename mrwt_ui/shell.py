"""The script that Streamlit runs: the sidebar and the chosen page.

It must not have a `pages` folder beside it, or a cold deep link would run the page without it.
"""

from pathlib import Path

import streamlit as st

from mrwt_ui import blocks, curve_review, inputs, sidebar, state
from mrwt_ui.live_chart import give_head_start
from mrwt_ui.look_ahead import AHEAD
from mrwt_ui.navigation import PAGES

HERE = Path(__file__).parent

page = st.navigation(
    [
        st.Page(
            link.path,
            title=link.title,
            url_path=link.url_path or None,
            default=not link.url_path,
        )
        for link in PAGES
    ],
    position="top",
)
st.set_page_config(f"{page.title} · mrwt", str(HERE / "icon.svg"), layout="wide", initial_sidebar_state="expanded")
st.html(HERE / "style.css")


def show_inputs() -> None:
    state.update_link()
    sidebar.show()


def show_page() -> None:
    # Always one element, so that a message coming or going does not rebuild the page below it.
    with st.container():
        if message := state.take_problem():
            blocks.problem(message)
        curve_review.show()
    page.run()


with AHEAD.paused():
    state.start()
    if inputs.MOVED_SLIDERS in st.session_state:  # The browser shows the moved slider already, so the page goes first.
        try:
            show_page()
            give_head_start()
        finally:
            show_inputs()
    else:
        show_inputs()
        show_page()
