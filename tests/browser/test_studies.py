import pytest
from playwright.sync_api import expect

from mrwt_core import Design
from mrwt_core.files.design_file import to_token
from tests.browser.dashboard import TIMEOUT_MS

pytestmark = pytest.mark.browser


def test_a_study_starts_stops_finishes_and_goes_stale(url, dashboard):
    main = dashboard.main
    dashboard.open(f"{url}loads?d={to_token(Design().with_changes({'array.rotor_count': 19}))}")

    dashboard.open_tab("Coherence")  # The longest study, so that it cannot end before the click.
    main.locator("[class*='-start'] button[kind=primary]").first.click()
    main.get_by_role("button", name="Stop", exact=True).click()
    expect(main).to_contain_text("Stopped at", timeout=TIMEOUT_MS)
    expect(main.get_by_role("progressbar")).to_have_count(0)

    dashboard.open_tab("Stops")
    main.get_by_role("button", name="Run the stops").click()
    dashboard.go_to("Energy")
    dashboard.go_to("Loads")
    dashboard.open_tab("Stops")
    expect(main.locator(".js-plotly-plot").first).to_be_attached(timeout=TIMEOUT_MS)
    expect(main).not_to_contain_text("Stale")

    dashboard.slider("shear_exponent").press("ArrowRight")
    expect(main).to_contain_text("Stale: the design has changed since this ran", timeout=TIMEOUT_MS)
