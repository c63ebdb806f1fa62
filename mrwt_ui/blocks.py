"""The pieces that every page is built from."""

import re
from collections.abc import Callable, Iterable, Mapping
from itertools import groupby

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from mrwt_core.results import Evaluation, Topic
from mrwt_core.validation.row import Row
from mrwt_ui import formatting as fmt
from mrwt_ui.live_chart import chart, give_head_start
from mrwt_ui.sentences import Headline
from mrwt_ui.tables import cell_text, to_csv

_MOST_ROWS_IN_VIEW = 20


def answer(sentence: str) -> None:
    st.subheader(fmt.literal(sentence), anchor=False)


def figures(items: Iterable[Headline]) -> None:
    items = list(items)
    for column, item in zip(st.columns(len(items)), items, strict=True):
        column.metric(
            item.label,
            fmt.literal(item.value),
            item.change or None,
            delta_color=("off", "normal", "inverse")[item.better],
            delta_arrow="off",
            delta_description=fmt.literal(f"vs {item.single}") if item.single else None,
            help=fmt.literal(item.help + (" The small figure is the single rotor's." if item.single else "")),
        )


def notices(result: Evaluation, *topics: Topic) -> None:
    """A failed structure as an error, unfair comparisons as a warning, and the other limits in small print."""
    with st.container():
        if failures := [notice.text for notice in result.notices if notice.topic == "infeasible"]:
            st.error(fmt.literal("\n\n".join(failures)))
        for notice in result.notices:
            if notice.topic == "fairness":
                st.warning(fmt.literal(notice.text))
        if limits := [notice.text for notice in result.notices if notice.topic in topics]:
            caption("⚠ " + " ".join(limits))


def caption(text: str) -> None:
    st.caption(fmt.literal(text))


def problem(message: str) -> None:
    """An error whose text may quote the user, and so must not pass through Markdown."""
    with st.container(border=True, key="problem_box"):
        st.error("That could not be used.")
        st.text(message)


def charts(**figures: go.Figure) -> None:
    """Charts side by side, keyed by their argument names."""
    for column, (key, figure) in zip(st.columns(len(figures)), figures.items(), strict=True):
        with column:
            chart(figure, key)


@st.cache_data(max_entries=32, show_spinner=False)  # Formatting is slow, and most moves leave most tables alone.
def _grid(frame: pd.DataFrame) -> None:
    rows = min(len(frame), _MOST_ROWS_IN_VIEW)
    st.dataframe(frame.style.format(cell_text), hide_index=True, height=35 * rows + 38, placeholder="–")


def table(frame: pd.DataFrame, name: str, sentences: bool = False) -> None:
    """A table of `sentences` wraps them. It passes through Markdown, so it must hold no text of the user's."""
    give_head_start()
    slug = re.sub(r"\W+", "-", name.lower())
    if sentences:
        st.table(frame.map(fmt.literal), hide_index=True)
    else:
        _grid(frame)
    st.download_button(
        f"Download {name} (CSV)",
        lambda: to_csv(frame),
        f"{slug}.csv",
        "text/csv",
        key=f"download-{slug}",
        type="tertiary",
        on_click="ignore",
    )


def tables_on_request(key: str, frames: Mapping[str, Callable[[], pd.DataFrame]]) -> None:
    """For a page's first tab, where a table under the charts would slow every move of a slider."""
    if (box := st.expander("Tables", key=key, on_change="rerun")).open:
        with box:
            for name, frame in frames.items():
                table(frame(), name)


def open_tab(key: str, *names: str) -> str:
    """A row of tabs, and the name of the open one. The caller draws only that one, below the row."""
    tabs = st.tabs(names, key=key, on_change="rerun")
    return next((name for name, tab in zip(names, tabs, strict=True) if tab.open), names[0])


def switch(label: str, options: Iterable[str], default: str, key: str, help: str) -> str:
    """One of a few, kept while the user is on other pages. A mapping gives the words shown for each."""
    return st.segmented_control(
        label,
        list(options),
        format_func=options.__getitem__ if isinstance(options, Mapping) else str,
        default=default,
        required=True,
        key=key,
        help=help,
        label_visibility="collapsed",
        persist_state="session",
    )


def machine_switch(key: str) -> str:
    return switch("Machine", (fmt.MULTI, fmt.SINGLE), fmt.MULTI, key, "Which of the two machines to show.")


def findings(rows: Iterable[Row]) -> None:
    """Validation rows that do not agree. Those that share a reason give it once."""
    paragraphs = []
    for (status, note), group in groupby(rows, lambda row: (row.status, row.note)):
        first, *others = group
        badge = f":{'orange' if status == 'differs' else 'violet'}-badge[{status}]"
        values = f"published {fmt.figure(first.published, 4)}, ours {fmt.figure(first.computed, 4)}"
        more = f" (and {len(others)} more in the table)" * bool(others)
        paragraphs.append(f"{badge} **{fmt.literal(first.quantity)}**: {values}{more}. {fmt.literal(note)}")
    st.markdown("\n\n".join(paragraphs))
