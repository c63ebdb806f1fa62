import pytest
from streamlit.testing.v1 import AppTest

from mrwt_core import InputError
from mrwt_ui.job_queue import APOLOGY
from mrwt_ui.jobs import QUEUE, STALE
from tests.ui.test_job_queue import Held


def page():
    import streamlit as st

    from mrwt_ui.jobs import study

    st.session_state.found = study("s", "Run", st.slider("Input"), st.session_state.work)


def started(work):
    app = AppTest.from_function(page, default_timeout=60)
    app.session_state["work"] = work
    assert app.run().session_state["found"] is None
    return app.button(key="s-start").click().run()


def settled(app):
    assert QUEUE.wait()
    assert not app.run().exception
    return app.session_state["found"]


@pytest.fixture
def held():
    work = Held()
    yield work
    work.release.set()
    assert QUEUE.wait()


def test_a_study_outlives_a_change_and_is_stale_until_it_is_undone(held):
    app = started(held)
    assert held.began.wait(60)
    app.slider[0].set_value(1).run()
    assert app.session_state["found"] == "part"
    assert app.button(key="s-start").disabled
    held.release.set()
    assert settled(app) == "whole"
    assert app.warning[0].value == STALE
    assert [button.label for button in app.button] == ["Run"]
    assert not app.slider[0].set_value(0).run().warning


def test_a_stopped_study_says_that_its_result_is_incomplete(held):
    app = started(held)
    assert held.began.wait(60)
    app.button(key="s-stop").click().run()
    held.release.set()
    assert settled(app) == "part"
    assert app.info[0].value == "Stopped at 25%. What is shown is incomplete."


def test_a_second_user_waits_and_gets_their_own_result(held):
    first, second = started(held), started(lambda progress: "other")
    assert "number 1 in the server's queue" in second.get("progress")[0].proto.text
    held.release.set()
    assert (settled(first), settled(second)) == ("whole", "other")


@pytest.mark.parametrize(("error", "text"), [(InputError("Use *fewer*."), "Use *fewer*."), (KeyError("k"), APOLOGY)])
def test_a_failure_is_plain_and_keeps_the_last_result(error, text):
    def fail(progress):
        progress(1, 2, "part")
        raise error

    app = started(lambda progress: "whole")
    settled(app)
    app.session_state["work"] = fail
    app.run().button(key="s-start").click().run()
    assert settled(app) == "whole"
    assert text in [each.value for each in [*app.text, *app.error]]
