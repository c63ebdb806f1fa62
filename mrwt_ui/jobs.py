"""A study on a page: its button, its progress and its result.

AppTest does not poll, so a test clicks the button keyed `KEY-start`, calls `QUEUE.wait()` and runs the app again.
"""

import time
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import partial
from typing import Generic, TypeVar

import streamlit as st
from streamlit import runtime
from streamlit.delta_generator import DeltaGenerator
from streamlit.runtime.scriptrunner import get_script_run_ctx

from mrwt_core.study.parallel import Progress
from mrwt_ui.job_queue import Job, JobQueue, with_grace

__all__ = ["QUEUE", "Progress", "study"]

T = TypeVar("T")

QUEUE = JobQueue()
STALE = "Stale: the design has changed since this ran. Run it again to bring it up to date."
_POLL_S = 0.5
_REDRAW_S = 1.5  # A partial result costs a run of the whole page.
_GRACE_S = 20.0


@dataclass(frozen=True)
class _Attempt(Generic[T]):
    job: Job[T]
    inputs: Hashable


def study(
    key: str, button: str, inputs: Hashable, work: Callable[[Progress], T], row: DeltaGenerator | None = None
) -> T | None:
    """Draw the controls of a study, and return its latest partial result or else its last finished one.

    `work` runs on another thread, so it must not call Streamlit or read the session. `inputs` is all it depends on.
    A partial result must not be changed after it is reported: pass a new object each time.
    The button goes in `row`, if one is given.
    """
    latest: _Attempt[T] | None = st.session_state.get(f"{key}-latest")
    live = latest is not None and latest.job.live
    if latest and latest.job.state == "finished":
        st.session_state[f"{key}-finished"] = latest
    shown: _Attempt[T] | None = st.session_state.get(f"{key}-finished")
    drawn = latest.job.value if latest else None
    if drawn is not None:
        shown = latest

    # Always one element, so that the charts below are not rebuilt as messages come and go.
    with st.container():
        (row or st).button(
            button,
            key=f"{key}-start",
            type="primary",
            disabled=live,
            help="It runs in the background: you can change the design or the page meanwhile.",
            on_click=_start,
            args=(key, inputs, work),
        )
        if latest and live:
            _watch(key, latest.job, drawn, time.monotonic())
        elif latest:
            _say_how_it_ended(latest.job)
        if (marked := shown or (latest if live else None)) and marked.inputs != inputs:
            st.warning(STALE)
    return shown.job.value if shown else None


def _start(key: str, inputs: Hashable, work: Callable[[Progress], T]) -> None:
    earlier = st.session_state.get(f"{key}-latest")
    if earlier and earlier.job.live:  # A double click.
        return
    job = Job(work, _session_is_open())
    st.session_state[f"{key}-latest"] = _Attempt(job, inputs)
    QUEUE.submit(job)


def _session_is_open() -> Callable[[], bool]:
    context = get_script_run_ctx()
    if context is None or not runtime.exists():
        return lambda: True
    return with_grace(partial(runtime.get_instance().is_active_session, context.session_id), _GRACE_S)


@st.fragment(run_every=_POLL_S)
def _watch(key: str, job: Job[T], drawn: T | None, drawn_at: float) -> None:
    if not job.live or (job.value is not drawn and time.monotonic() - drawn_at > _REDRAW_S):
        st.rerun()
    ahead = QUEUE.ahead_of(job)
    text = f"Waiting: number {ahead} in the server's queue." if ahead else f"Running: {job.fraction:.0%} done."
    bar, stop = st.columns([5, 1], vertical_alignment="bottom")
    bar.progress(job.fraction, text)
    stop.button("Stop", key=f"{key}-stop", help="End this study now.", on_click=job.stop, width="stretch")


def _say_how_it_ended(job: Job[T]) -> None:
    if job.state == "stopped":
        st.info(f"Stopped at {job.fraction:.0%}." + (" What is shown is incomplete." if job.value is not None else ""))
    elif job.state == "refused":
        st.error("This study could not run.")
        st.text(job.message)
    elif job.state == "failed":
        st.error(job.message)
