import pytest
from playwright.sync_api import expect

from mrwt_core import preset
from mrwt_core.files.design_file import to_token
from tests.browser.dashboard import TIMEOUT_MS

pytestmark = pytest.mark.browser
NAME = "<img src=x> ![a](b) **c** =1+1"


def test_the_pack_from_the_sidebar_draws_with_no_network(url, dashboard, tmp_path):
    page = dashboard.page
    dashboard.open(f"{url}compare?d={to_token(preset('vestas-4r').with_changes({'name': NAME}))}")
    dashboard.main.get_by_role("button", name="Pin this design").click()
    expect(dashboard.main.locator(".js-plotly-plot")).to_have_count(2, timeout=TIMEOUT_MS)
    dashboard.wait_until_idle()
    expect(dashboard.main.locator("td", has_text=NAME)).to_be_attached()

    dashboard.open(page.url)  # A reload brings the design back.
    dashboard.sidebar.get_by_role("button", name="Report").click()
    with page.expect_download() as saved:
        page.get_by_role("button", name="Review pack (HTML)").click()
    saved.value.save_as(tmp_path / "pack.html")
    page.goto("about:blank")
    dashboard.requests.clear()
    page.goto((tmp_path / "pack.html").as_uri())

    expect(page.locator("h1")).to_have_text(NAME)
    expect(page.locator(".chart .plot-container")).to_have_count(page.locator(".chart").count())
    assert [each for each in dashboard.requests if not each.startswith("data:")] == [page.url]
    dashboard.requests.clear()


def test_clicking_a_count_makes_it_the_design(url, dashboard):
    dashboard.open(f"{url}trade-study?d={to_token(preset('vestas-4r').with_changes({'structure.kind': 'frame'}))}")
    dashboard.main.get_by_text("1 to 20", exact=True).click()
    dashboard.wait_until_idle()
    dashboard.main.get_by_role("button", name="Find the best rotor count").click()
    expect(dashboard.main).to_contain_text("Best array", timeout=TIMEOUT_MS)
    expect(dashboard.main.get_by_role("progressbar")).to_have_count(0, timeout=TIMEOUT_MS)
    dashboard.wait_until_idle()

    points = dashboard.page.locator(".st-key-count_curve .scatterlayer .point")
    last = max((point.bounding_box() for point in points.all()), key=lambda box: box["x"])
    dashboard.page.mouse.move(last["x"] + 2, last["y"] + 4)
    expect(dashboard.page.locator(".hoverlayer .hovertext")).to_be_attached()
    dashboard.page.mouse.click(last["x"] + 4, last["y"] + 4)
    expect(dashboard.sidebar.get_by_test_id("stSliderThumbValue").first).to_have_text("20", timeout=TIMEOUT_MS)
    expect(dashboard.main).not_to_contain_text("Stale")
