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
    diameter = dashboard.main.get_by_role("spinbutton", name="Rotor diameter (m)")
    diameter.fill("60")
    diameter.press("Enter")
    dashboard.main.get_by_role("button", name="Use this curve").click()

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


def test_a_wind_record_is_corrected_and_sets_the_sliders(url, dashboard):
    rows = "".join(f"2020-01-01 {hour:02d}:00,{10 + hour}\n" for hour in range(21))  # A mean of 20 mph.
    dashboard.open(url + "energy")
    dashboard.open_tab("Wind record")
    upload(dashboard, "wind_file", f"Units: mph\nTime,Speed\n{rows}".encode(), "mast.csv")
    expect(dashboard.main).to_contain_text("Give the height", timeout=30_000)
    height = dashboard.main.get_by_role("spinbutton", name="Height (m)")
    height.fill("60")
    height.press("Enter")
    expect(dashboard.main).not_to_contain_text("Give the height", timeout=30_000)
    dashboard.main.get_by_role("button", name="Set the sliders").click()

    expect(dashboard.sidebar.get_by_test_id("stSliderThumbValue").nth(1)).to_have_text("8.9", timeout=30_000)
    dashboard.wait_until_idle()
    assert dashboard.design().site.reference_height_m == 60
