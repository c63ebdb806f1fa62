"""Fixtures: `url` (a shared server), `cold_url` (a server of the test's own) and `dashboard` (a new tab)."""

from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.chromium import launch_chromium
from tests.browser.dashboard import Dashboard
from tests.browser.offline_mrwt import NO_LOOK_AHEAD
from tests.browser.server import running_server

expect.set_options(timeout=30_000)  # The other core is running tests too.


@pytest.fixture(scope="session")
def profile(tmp_path_factory):
    return tmp_path_factory.mktemp("chromium")


@pytest.fixture(scope="module")
def browser(profile):
    with sync_playwright() as playwright:
        browser = launch_chromium(playwright, profile)
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def url():
    with running_server(**NO_LOOK_AHEAD) as url:
        yield url


@pytest.fixture(scope="session")
def cold_settings():
    return dict(NO_LOOK_AHEAD)


@pytest.fixture
def cold_url(cold_settings):
    """Each takes the port of the one before, since the browser's cache is kept by address."""
    with running_server(**cold_settings) as url:
        cold_settings["STREAMLIT_SERVER_PORT"] = str(urlsplit(url).port)
        yield url


@pytest.fixture
def dashboard(browser):
    """Every test that uses it also shows that the page asked nothing of another host."""
    with browser.new_page() as page:
        dashboard = Dashboard(page)
        yield dashboard
    assert dashboard.outside_requests() == []
    assert dashboard.script_errors == []
