import re

import pytest
from playwright.sync_api import expect

from mrwt_core import Design
from mrwt_core.files.design_file import to_token
from mrwt_ui.navigation import PAGES

pytestmark = pytest.mark.browser

SLIDERS = {
    "rotor_count": lambda design: design.array.rotor_count,
    "mean_wind_speed": lambda design: design.site.mean_wind_speed_m_s,
    "weibull_k": lambda design: design.site.weibull_k,
    "shear_exponent": lambda design: design.site.shear_exponent,
}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.title)
def test_cold_deep_link_shows_the_page_inside_the_shell(page, cold_url, dashboard):
    dashboard.open(cold_url + ("" if page is PAGES[0] else page.url_path))

    expect(dashboard.current_page_link()).to_contain_text(page.title)
    expect(dashboard.page.get_by_role("dialog")).to_have_count(0)  # "Page not found"
    expect(dashboard.main.get_by_role("heading").first).to_have_text(re.compile(r"\.$"))  # The page's answer.
    for key in SLIDERS:
        expect(dashboard.slider(key)).to_be_attached()


def test_each_slider_changes_a_chart_and_the_design_follows_the_user(url, dashboard):
    dashboard.open(url + "energy")
    for key, value in SLIDERS.items():
        charts, design = dashboard.charts(), dashboard.design()

        dashboard.step_slider(key)

        assert len(dashboard.charts()) == len(charts) > 0, key
        assert dashboard.charts() != charts, key
        assert value(dashboard.design()) > value(design), key

    design = dashboard.design()
    for title in ("Overview", "Cost"):
        dashboard.go_to(title)
        assert dashboard.design() == design


def test_a_move_made_while_a_count_is_sized_loses_neither(url, dashboard):
    asked = Design().with_changes({"array.rated_power_mw": 23})  # No other test has sized it.
    dashboard.open(f"{url}?d={to_token(asked)}")

    dashboard.slider("rotor_count").press("End")
    dashboard.page.wait_for_selector("[data-test-script-state=running]")
    dashboard.slider("mean_wind_speed").press("End")

    expect(dashboard.main.get_by_role("heading").first).to_contain_text("200 rotors")
    dashboard.wait_until_idle()
    assert dashboard.design() == asked.with_changes({"array.rotor_count": 200, "site.mean_wind_speed_m_s": 15})
    expect(dashboard.sidebar.get_by_test_id("stSliderThumbValue")).to_have_text(["200", "15.0", "2.00", "0.14"])
