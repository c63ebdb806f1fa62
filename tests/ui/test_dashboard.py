import json
import re
from pathlib import Path

import plotly.graph_objects as go
import pytest
from streamlit.testing.v1 import AppTest

import mrwt_ui
from mrwt_core import Design, evaluate, preset
from mrwt_core.files.design_file import from_token, to_token
from mrwt_core.presets import PRESETS
from mrwt_ui import formatting as fmt
from mrwt_ui.navigation import PAGES
from mrwt_ui.sidebar import GROUPS
from tests.ui.charts import charts_of

SHELL = str(Path(mrwt_ui.__file__).with_name("shell.py"))


def started(design=None, **session):
    app = AppTest.from_file(SHELL, default_timeout=120)
    if design:
        app.query_params["d"] = to_token(design)
    for key, value in session.items():
        app.session_state[key] = value
    return app.run()


def assert_plotly_accepts(spec):
    """Figures skip Plotly's checks, which would also have expanded any shorthand."""
    given = json.loads(spec)
    del given["layout"]["template"]
    checked = json.loads(go.Figure(given).to_json())
    assert keys_of(given) <= keys_of(checked)


def keys_of(node, path=""):
    items = node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ()
    inner = {each for key, value in items if value not in (None, {}, []) for each in keys_of(value, f"{path}.{key}")}
    return inner or {path}


@pytest.mark.parametrize("count", [1, 2, 45])
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.title)
def test_every_tab_of_every_page_runs(page, count):
    path = page.path
    app = AppTest.from_file(str(path), default_timeout=120)
    app.session_state["design"] = Design().with_changes({"array.rotor_count": count})
    app.run()
    for label in [tab.label for tab in app.tabs]:
        app.session_state[re.search(r'open_tab\(\s*"(\w+)"', path.read_text())[1]] = label
        assert not app.run().exception, label
        for spec in charts_of(app):
            assert_plotly_accepts(spec)
    assert not app.exception
    assert app.subheader[0].value.endswith(".")


@pytest.mark.parametrize("name", PRESETS)
def test_the_overview_shows_the_python_result(name):
    app = started()
    app.selectbox(key="preset").select(name).run()
    summary = evaluate(preset(name)).summary()
    assert app.metric[0].value == fmt.literal(fmt.per_mwh(summary["multi"]["lcoe_per_mwh"], summary["currency"]))


def test_sliders_change_the_design_and_its_link():
    app = started(preset("vestas-4r"))
    app.select_slider(key="rotor_count").set_value(5).run()
    app.slider(key="weibull_k").set_value(2.5).run()
    expected = preset("vestas-4r").with_changes({"array.rotor_count": 5, "site.weibull_k": 2.5})
    token = app.query_params["d"]
    assert app.session_state["design"] == expected == from_token(token if isinstance(token, str) else token[0])


@pytest.mark.parametrize(("after_s", "is_set"), [(1, True), (10, False)])
def test_a_moved_slider_is_set_again_only_if_an_earlier_value_may_be_on_its_way(monkeypatch, after_s, is_set):
    monkeypatch.setattr("mrwt_ui.inputs.monotonic", lambda: 0)
    app = started()
    monkeypatch.setattr("mrwt_ui.inputs.monotonic", lambda: after_s)
    app.slider(key="weibull_k").set_value(2.5).run()
    assert app.slider(key="weibull_k").proto.set_value == is_set
    assert app.session_state["design"].site.weibull_k == 2.5


def test_a_page_that_fails_on_a_move_leaves_the_sidebar_and_the_link(monkeypatch):
    app = started()
    monkeypatch.setattr("mrwt_ui.sentences.overview", lambda _: 1 / 0)
    assert app.slider(key="weibull_k").set_value(2.5).run().exception
    assert app.slider(key="weibull_k").value == 2.5
    assert to_token(app.session_state["design"]) in app.query_params["d"]


def test_a_kept_table_is_shown_again_only_if_it_is_the_same():
    def page():
        import pandas as pd
        import streamlit as st

        from mrwt_ui import blocks

        blocks.table(pd.DataFrame(st.session_state.columns), "costs")

    app = AppTest.from_function(page)
    for columns in ({"Cost ($)": [1.0]}, {"Cost (€)": [1.0]}, {"Cost (€)": [2.0]}, {"Cost ($)": [1.0]}):
        app.session_state["columns"] = columns
        assert app.run().dataframe[0].value.to_dict("list") == columns


def test_every_group_of_inputs_opens():
    app, offered = started(), set()
    for title in GROUPS:
        app.session_state["more_inputs"], app.session_state["input_group"] = True, title
        assert not app.run().exception, title
        widgets = [*app.number_input, *app.selectbox, *app.toggle, *app.slider]
        assert all(widget.help for widget in widgets), title
        offered |= {widget.key.partition(".")[0] for widget in widgets}
    assert offered >= {*GROUPS.values(), "library_turbine"} - {"curve"}


def test_a_refused_value_leaves_the_design():
    app = started(preset("sandhu-3"))
    app.select_slider(key="rotor_count").set_value(200).run()
    assert app.session_state["design"] == preset("sandhu-3")
    assert any("Use at most 50" in text.value for text in app.text)
    assert app.select_slider(key="rotor_count").value == 3


def test_a_design_that_cannot_be_evaluated_gives_way_to_the_last():
    # At a mean of 3 m/s and k = 4, the share of time above 20 m/s is about exp(-1300): zero in a float.
    curve = {"name": "Gales only", "speeds_m_s": [20, 22, 30], "power_kw": [0, 2000, 2000], "diameter_m": 80}
    design = Design().with_changes({"rotor.curve": curve, "site.mean_wind_speed_m_s": 15, "site.weibull_k": 4})
    app = started(design)
    app.slider(key="mean_wind_speed").set_value(3.0).run()
    assert app.session_state["design"] == design
    assert any("yields no energy" in text.value for text in app.text)
    assert app.slider(key="mean_wind_speed").value == 15


def test_a_library_turbine_becomes_every_rotor():
    app = started(more_inputs=True, input_group="Power curve")
    app.session_state["more_inputs"] = True
    app.selectbox(key="library_turbine").select("Vestas V90/2000 (2 MW, 90 m)").run()
    assert app.session_state["design"].rotor.curve.diameter_m == 90


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.title)
def test_a_name_never_reaches_markdown_or_a_chart(page):
    name = "![zq ](x) <b>zq </b> =1+1"
    design = preset("sandhu-3").with_changes(
        {"name": name, "rotor.curve.name": name, "rotor.baseline_curve.name": name}
    )
    app = started(design, pins=[evaluate(design)], more_inputs=True, input_group="Power curve")
    app.switch_page(str(page.path)).run()
    assert not app.exception
    shown = {element.type for element in app if "zq " in str(getattr(element, "proto", ""))}
    # These show text as it is.
    assert "text_input" in shown <= {"text", "text_input", "dataframe"}


def test_a_pasted_or_edited_curve_is_reviewed_and_then_used():
    def press(label):
        app.session_state["more_inputs"] = True
        next(button for button in app.button if button.label == label).click().run()
        assert not app.exception

    app = started(preset("nrel-5mw"), more_inputs=True, input_group="Power curve")
    press("Edit as a table")
    press("Use this curve")
    assert app.session_state["design"].rotor.curve.rated_power_kw == pytest.approx(5000)

    app.session_state["more_inputs"] = True
    app.text_area(key="curve_text").set_value("Diameter\t90\nWind\tPower (MW)\n3\t0\n8\t0,9\n25\t2").run()
    press("Use this curve")
    assert app.session_state["design"].rotor.curve.power_kw == (0, 900, 2000)


def test_the_name_box_follows_the_count_until_a_name_is_typed():
    app = started()
    app.select_slider(key="rotor_count").set_value(2).run()
    assert app.text_input(key="name").value == "2 x 7 MW offshore"
    app.text_input(key="name").set_value("Option B").run()
    app.select_slider(key="rotor_count").set_value(1).run()
    assert app.text_input(key="name").value == "Option B"
