"""The least that Streamlit can do: one slider, and as many trivial charts as the address asks for."""

import plotly.graph_objects as go
import streamlit as st

st.set_page_config(layout="wide")
wind = st.sidebar.slider("Wind", 3.0, 15.0, 9.5, 0.1, key="mean_wind_speed")
st.subheader(f"{wind:g}")
if count := int(st.query_params.get("charts", 0)):
    for i, column in enumerate(st.columns(count)):
        column.plotly_chart(go.Figure(go.Scatter(y=[0, wind, i])), key=f"chart-{i}")
