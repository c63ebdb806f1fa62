import pytest
from playwright.sync_api import expect

from mrwt_core import Design
from mrwt_core.files.design_file import to_token
from tests.browser.offline_mrwt import NO_LOOK_AHEAD
from tests.browser.server import running_server

pytestmark = pytest.mark.browser

WITH_CURVE = Design.model_validate(
    {
        "name": "Five prototypes",
        "site": {"mean_wind_speed_m_s": 7.5},
        "array": {"rotor_count": 5},
        "rotor": {
            "curve": {
                "name": "Prototype 900",
                "diameter_m": 55,
                "speeds_m_s": [3, 5, 7, 9, 11, 13, 25],
                "power_kw": [0, 71.5, 213, 455, 760, 900, 900],
            }
        },
    }
)


def test_share_link_restores_a_table_curve_on_a_fresh_server(url, cold_url, dashboard):
    dashboard.open(f"{url}energy?d={to_token(WITH_CURVE)}")
    dashboard.step_slider("weibull_k")
    design, charts = dashboard.design(), dashboard.charts()
    assert design.rotor.curve == WITH_CURVE.rotor.curve
    assert design != WITH_CURVE

    dashboard.open(dashboard.page.url.replace(url, cold_url))

    assert dashboard.page.url.startswith(cold_url)
    assert dashboard.design() == design
    assert dashboard.charts() == charts


@pytest.mark.parametrize("token", ["not-a-design", to_token(WITH_CURVE)[:80]], ids=["nonsense", "cut short"])
def test_bad_link_gets_a_plain_message_and_the_default_design(token, url, dashboard):
    dashboard.open(f"{url}?d={token}")

    expect(dashboard.main.get_by_text("This link is damaged or cut short")).to_be_visible()
    expect(dashboard.main).not_to_contain_text("Error")
    assert dashboard.design() == Design()
    assert dashboard.charts()


def test_dashboard_works_behind_a_path_prefix(dashboard):
    with running_server(STREAMLIT_SERVER_BASE_URL_PATH="tools/mrwt", **NO_LOOK_AHEAD) as url:
        assert url.endswith("/tools/mrwt/")
        dashboard.open(url + "energy")
        dashboard.step_slider("mean_wind_speed")
        dashboard.go_to("Cost")

        assert dashboard.page.url.startswith(url + "cost?d=")
        assert dashboard.page.request.get(url + "_stcore/health").text() == "ok"
        fetched = [request for request in dashboard.requests if request.startswith("http")]
        assert any("/static/" in request for request in fetched)
        assert [request for request in fetched if not request.startswith(url)] == []
