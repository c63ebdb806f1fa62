from pathlib import Path

import pytest
from streamlit.testing.v1 import AppTest

from mrwt_core import InputError, evaluate, preset
from mrwt_core.files import design_file, design_set
from mrwt_ui.server import APP_DIR
from mrwt_ui.tables import compare

BASE = preset("nrel-5mw")


def press(app, label):
    next(button for button in app.button if button.label == label).click().run()
    assert not app.exception


def test_designs_are_pinned_compared_shown_and_unpinned():
    app = AppTest.from_file(str(APP_DIR / "pages/compare.py"), default_timeout=60)
    designs = [BASE.with_changes({"site.mean_wind_speed_m_s": wind}) for wind in range(5, 12)]
    for design in designs[:6]:
        app.session_state["design"] = design
        press(app.run(), "Pin this design")
    app.session_state["design"] = designs[6]
    assert app.run().button[0].disabled
    assert app.subheader[0].value.startswith("F has the lowest")  # The windiest.
    assert app.dataframe[0].value["Input"].tolist() == ["Mean wind speed"]

    press(app, "Unpin A")
    press(app, "Show A")
    assert app.session_state["design"] == designs[1]
    assert [each.design for each in app.session_state["pins"]] == designs[1:6]


def test_the_same_design_in_other_money_costs_the_same():
    pinned = {"A": evaluate(BASE), "B": evaluate(BASE.with_changes({"money.currency": "GBP 2012"}))}
    costs = [each.multi.lcoe_per_mwh * compare.factor(pinned, each) for each in pinned.values()]
    assert costs[1] == pytest.approx(costs[0])


def test_a_set_reopens_and_a_bad_member_is_named():
    designs = [BASE, preset("sandhu-3")]
    assert design_set.from_file(design_set.to_file(designs)) == designs
    assert design_set.from_file(design_file.to_file(BASE)) == [BASE]
    with pytest.raises(InputError, match=r"Design 2: site\.weibull_k must be"):
        design_set.from_file(b'{"designs": [{}, {"site": {"weibull_k": 9}}]}')


def test_the_saved_set_of_format_1_opens():
    designs = design_set.from_file((Path(__file__).parents[1] / "saved/format-1-set.json").read_bytes())
    assert [each.array.rotor_count for each in designs] == [7, 45]
