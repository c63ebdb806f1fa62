"""Launcher of the dashboard, for `mrwt` and `streamlit run app.py`."""

from pathlib import Path

import streamlit as st

import mrwt_ui
from mrwt_ui.live_chart import LIBRARY_ROUTE

# The shell lives apart from pages/: beside that folder, a cold deep link would run a page without it.
app = st.App(Path(mrwt_ui.__file__).with_name("shell.py"), routes=[LIBRARY_ROUTE])
