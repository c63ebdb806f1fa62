"""The one design on screen. It lives in the session, is mirrored in the address bar, and changes in callbacks."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from threading import Lock
from typing import Any

import streamlit as st

from mrwt_core import Design, InputError, evaluate
from mrwt_core.files.design_file import from_token, to_token
from mrwt_core.results import Evaluation
from mrwt_ui.look_ahead import AHEAD

LINK_KEY = "d"

evaluated = lru_cache(maxsize=32)(evaluate)


def start() -> None:
    """Open the link on a session's first run, and evaluate the design."""
    if "design" not in st.session_state:
        st.session_state.design = Design()
        if st.query_params.get(LINK_KEY):
            attempt(lambda: from_token(st.query_params[LINK_KEY]))
    settle()


def update_link() -> None:
    """So that a reload restores the design."""
    if st.query_params.get(LINK_KEY) != (token := to_token(design())):
        st.query_params[LINK_KEY] = token


def design() -> Design:
    current: Design = st.session_state.design
    return current


def result() -> Evaluation:
    return evaluated(design())


def attempt(make: Callable[[], Design]) -> None:
    """Take the design that `make` returns, or keep the present one and say why.

    It is evaluated later, by `settle`: the user's next move ends a slow callback, and its change would be lost.
    """
    try:
        st.session_state.design = make()
    except InputError as error:
        report(error)


def settle() -> None:
    """Evaluate the design. If that fails, go back to the last one that stood."""
    # A run that was ended goes on sizing. Wait for it rather than size the same structure again at every move.
    with st.session_state.setdefault("settling", Lock()):
        asked = design()
        try:
            AHEAD.finish(asked)
            evaluated(asked)
        except Exception as error:
            st.session_state.design = st.session_state.get("settled", Design())
            if not isinstance(error, InputError):
                raise
            report(error)
        else:
            st.session_state.settled = asked


def show(new: Design) -> None:
    attempt(lambda: new)


def report(error: InputError) -> None:
    st.session_state.problem = error.on_screen


def change(changes: Mapping[str, Any]) -> None:
    attempt(lambda: design().with_changes(changes))


def take_problem() -> str:
    message: str = st.session_state.pop("problem", "")
    return message and f"{message}\nThe design on screen has not changed."
