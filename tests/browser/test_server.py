import pytest
from playwright.sync_api import expect
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

pytestmark = pytest.mark.browser


def test_unknown_origin_is_refused_without_an_outside_look_up(cold_url):
    # The fixture fails the test if the server reaches for an outside address.
    stream = cold_url.replace("http", "ws", 1) + "_stcore/stream"
    with pytest.raises(InvalidStatus, match="403"):
        connect(stream, origin="http://elsewhere.invalid", proxy=None)


@pytest.mark.parametrize(("scheme", "primary"), [("light", "0, 114, 178"), ("dark", "86, 180, 233")])
def test_theme_follows_the_browser(scheme, primary, url, dashboard):
    dashboard.page.emulate_media(color_scheme=scheme)
    dashboard.open(url)

    value = dashboard.page.get_by_test_id("stSliderThumbValue").first
    expect(value).to_have_css("color", f"rgb({primary})")  # .streamlit/config.toml
    expect(dashboard.page.get_by_test_id("stAppDeployButton")).to_have_count(0)
