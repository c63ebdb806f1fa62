"""A widget for any input of the design, built from the input's own declaration."""

import re
from math import inf
from time import monotonic
from typing import Any

import streamlit as st

from mrwt_core.design import SPECS, value_at
from mrwt_core.design.fields import Spec
from mrwt_ui import formatting as fmt
from mrwt_ui import state
from mrwt_ui.look_ahead import AHEAD

# Every small count, then the full hexagons and round numbers. "Layout" takes any count.
COUNT_STOPS = (*range(1, 25), 27, 30, 33, 37, 40, 45, 50, 55, 60, 70, 80, 91, 100, 127, 150, 169, 200)
MOVED_SLIDERS = "moved_sliders"
_IN_FLIGHT_S = 3.0  # How long a value that was set may take to show in a busy browser.


def put(key: str, value: Any) -> None:
    """Set a widget. The browser redraws any that is set, so a slider's run leaves the others if they are right.

    Setting the moved slider would undo the user's next step. That is risked only if an earlier run's value may have
    reached the browser after the move.
    """
    moved = st.session_state.get(MOVED_SLIDERS)
    if not moved or moved.get(key) or key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
        st.session_state.setdefault("set_at", {})[key] = monotonic()


def _bound(path: str, key: str, is_slider: bool = False) -> dict[str, Any]:
    """Show the design's value in the widget `key`, and send the widget's changes to the design."""

    def changed() -> None:
        state.change({path: st.session_state[key]})
        if is_slider:
            moved = st.session_state.setdefault(MOVED_SLIDERS, {})
            since_s = monotonic() - st.session_state.get("set_at", {}).get(key, -inf)
            moved[key] = moved.get(key) or since_s < _IN_FLIGHT_S

    spec = SPECS[path]
    put(key, fmt.name(state.design()) if path == "name" else value_at(state.design(), path))
    return {
        "label": fmt.literal(spec.title),
        "key": key,
        "help": fmt.literal(spec.help),
        "on_change": changed,
    }


def _limits(spec: Spec) -> dict[str, Any]:
    kind: Any = int if spec.is_whole else float
    return {"min_value": kind(spec.low), "max_value": kind(spec.high), "step": spec.step}


def slider(path: str, key: str) -> None:
    decimals = len(f"{SPECS[path].step:g}".partition(".")[2])
    st.slider(**_bound(path, key, is_slider=True), **_limits(SPECS[path]), format=f"%.{decimals}f")


def count_slider() -> None:
    stops = sorted({*COUNT_STOPS, state.design().array.rotor_count})
    st.select_slider(**_bound("array.rotor_count", "rotor_count", is_slider=True), options=stops)
    AHEAD.want(state.design(), COUNT_STOPS)


def field(path: str) -> None:
    spec, value = SPECS[path], value_at(state.design(), path)
    if path == "array.rows":
        _rows(spec)
        return
    if path == "site.histogram":  # Set from the Energy page.
        return
    bound = _bound(path, path)
    if spec.options:
        words = dict(spec.options)
        st.selectbox(**bound, options=list(words), format_func=words.__getitem__)
    elif spec.low is not None:
        empty = {"value": None, "placeholder": "Automatic"} if spec.optional else {}
        st.number_input(**bound, **_limits(spec), **empty, format="%d" if spec.is_whole else "%g")  # type: ignore[call-overload]
    elif isinstance(value, bool):
        st.toggle(**bound)
    else:
        st.text_input(**bound)


def _rows(spec: Spec) -> None:
    """Typed rows set the count too. Text that is refused stays in the box, to be mended."""

    def apply() -> None:
        words = re.findall(r"[^\s,;\[\]]+", st.session_state.rows)
        if not all(word.isdecimal() and len(word) < 9 for word in words):
            st.session_state.problem = "Rows are whole numbers with commas between them, such as 2, 3, 2."
            return
        rows = [int(word) for word in words]
        state.change({"array.rows": rows, "array.rotor_count": sum(rows)} if rows else {"array.rows": None})

    if "problem" not in st.session_state:
        st.session_state.rows = ", ".join(map(str, state.design().array.rows or ()))
    pattern = ", ".join(map(str, state.result().multi.machine.layout.rows))
    st.text_input(spec.label, key="rows", help=spec.help, placeholder=pattern, on_change=apply)
