import pytest
from playwright.sync_api import expect

from mrwt_core import preset
from mrwt_core.files.design_file import from_file, to_file

pytestmark = pytest.mark.browser


def upload(dashboard, key, data, name):
    file = {"name": name, "mimeType": "text/plain", "buffer": data}
    dashboard.page.locator(f".st-key-{key} input[type=file]").set_input_files(file)


def test_an_uploaded_curve_becomes_every_rotor(url, dashboard):
    dashboard.open(url)
    dashboard.sidebar.get_by_text("More inputs", exact=True).click()
    dashboard.sidebar.get_by_text("Power curve", exact=True).click()
    upload(dashboard, "curve_file", b"Wind (m/s);Power (kW)\n3;0\n7,5;400\n12;1000\n25;1000\n", "mine.csv")
    diameter = dashboard.sidebar.locator(".st-key-curve_diameter input")
    diameter.fill("60")
    diameter.press("Enter")
    dashboard.sidebar.get_by_role("button", name="Use this curve").click()

    expect(dashboard.sidebar).to_contain_text("Each rotor: mine", timeout=30_000)
    curve = dashboard.design().rotor.curve
    assert (curve.diameter_m, curve.speeds_m_s) == (60, (3, 7.5, 12, 25))


def test_a_design_opens_survives_a_bad_file_and_saves(url, dashboard):
    design = preset("mate-3")
    dashboard.open(url)
    dashboard.sidebar.get_by_test_id("stPopoverButton").first.click()
    upload(dashboard, "design_file", to_file(design), "good.json")
    expect(dashboard.main).to_contain_text("3 rotors", timeout=30_000)

    upload(dashboard, "design_file", b'{"site": {"weibul_k": 2}}', "bad.json")
    expect(dashboard.main).to_contain_text("Did you mean 'weibull_k'?", timeout=30_000)

    dashboard.page.keyboard.press("Escape")
    with dashboard.page.expect_download() as saved:
        dashboard.sidebar.get_by_role("button", name="Save").click()
    assert from_file(saved.value.path().read_bytes()) == design
