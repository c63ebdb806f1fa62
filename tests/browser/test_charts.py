import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser

_FITS = """() => [...document.querySelectorAll('.live-chart')]
    .every(box => Math.abs(box.querySelector('.main-svg').clientWidth - box.clientWidth) <= 1)"""
_SHAPES = """() => [...document.querySelectorAll('.cartesianlayer .trace path')]
    .map(each => [each.getAttribute('d'), each.getAttribute('transform')]).join()"""
_GROUND = "element => getComputedStyle(element).backgroundColor"


def test_a_chart_changes_in_place_and_follows_the_window_and_theme(url, dashboard):
    page = dashboard.page
    dashboard.open(f"{url}energy")
    chart = page.locator(".js-plotly-plot").first
    first = chart.element_handle()
    dashboard.step_slider("mean_wind_speed")
    assert first.evaluate("chart => chart.isConnected")

    page.set_viewport_size({"width": 1920, "height": 1080})
    page.wait_for_function(_FITS)
    light = page.get_by_test_id("stApp").evaluate(_GROUND)
    page.emulate_media(color_scheme="dark")
    expect(page.get_by_test_id("stApp")).not_to_have_css("background-color", light)
    dark = page.get_by_test_id("stApp").evaluate(_GROUND)
    expect(chart.locator(".main-svg").first).to_have_css("background-color", dark)

    dashboard.open_tab("Rotor")
    assert not first.evaluate("chart => chart.data"), "A chart that has left the page is freed."
    chart.hover()
    chart.locator("[data-title='Full screen']").click()
    page.wait_for_function("document.fullscreenElement?.querySelector('.main-svg').clientWidth === innerWidth")


def test_a_slider_moved_while_the_library_loads_still_reaches_the_chart(url, dashboard):
    page, held = dashboard.page, []
    page.route("**/plotly-*.min.js", lambda route: held.append(route))
    dashboard.visit(f"{url}energy")
    expect(page.locator(".stBidiComponent")).to_have_count(2)
    before = dashboard.main.get_by_role("heading").first.inner_text()
    dashboard.slider("mean_wind_speed").press("ArrowRight")
    expect(dashboard.main.get_by_role("heading").first).not_to_have_text(before)
    while not held:
        page.wait_for_timeout(50)
    held[0].continue_()
    dashboard.wait_until_idle()
    assert len(dashboard.charts()) == 2
    page.set_viewport_size({"width": 1500, "height": 800})
    page.wait_for_function(_FITS)


def test_moved_lines_and_a_reset_zoom_match_a_chart_drawn_afresh(url, dashboard):
    page = dashboard.page
    page.set_viewport_size({"width": 1280, "height": 1000})
    dashboard.open(f"{url}loads")
    first = page.evaluate(_SHAPES)
    dashboard.step_slider("shear_exponent")
    moved = page.evaluate(_SHAPES)
    dashboard.open(page.evaluate("location.href"))
    assert first != moved == page.evaluate(_SHAPES)

    dashboard.open_tab("Spectra")
    dashboard.main.get_by_role("combobox", name="Quantity").click()
    page.get_by_role("option", name="Total thrust").click()
    dashboard.wait_until_idle()
    chart, unzoomed = page.locator(".js-plotly-plot").first, page.evaluate(_SHAPES)
    chart.hover()
    chart.locator("[data-title='Zoom in']").click()
    page.wait_for_function(f"before => ({_SHAPES})() !== before", arg=unzoomed)
    zoomed = page.evaluate(_SHAPES)
    chart.locator("[data-title='Reset axes']").click()
    page.wait_for_function(f"before => ({_SHAPES})() !== before", arg=zoomed)
    assert page.evaluate(_SHAPES) == unzoomed


@pytest.mark.parametrize(("path", "tab"), [("electrical", "Schemes"), ("loads", "Spectra")])
def test_a_chart_moved_by_quick_presses_matches_one_drawn_afresh(url, dashboard, path, tab):
    page = dashboard.page
    dashboard.open(url + path)
    dashboard.open_tab(tab)
    first = page.evaluate(_SHAPES)
    for _ in range(3):  # Each ends the run before it, short of the sidebar.
        dashboard.slider("shear_exponent").press("ArrowRight")
        page.wait_for_timeout(60)
    dashboard.wait_until_idle()
    assert float(dashboard.slider("shear_exponent").input_value()) == dashboard.design().site.shear_exponent
    moved = page.evaluate(_SHAPES)
    dashboard.open(page.evaluate("location.href"))
    dashboard.open_tab(tab)
    assert first != moved == page.evaluate(_SHAPES)
