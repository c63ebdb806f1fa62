"""Fixtures: `url` (a shared server), `cold_url` (a server of the test's own) and `dashboard` (a new tab)."""

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.chromium import launch_chromium
from tests.browser.dashboard import Dashboard
from tests.browser.server import running_server


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def url():
    with running_server() as url:
        yield url


@pytest.fixture
def cold_url():
    with running_server() as url:
        yield url


@pytest.fixture
def dashboard(browser):
    """Every test that uses it also shows that the page asked nothing of another host."""
    with browser.new_context(viewport={"width": 1280, "height": 720}) as context:
        dashboard = Dashboard(context.new_page())
        yield dashboard
    assert dashboard.outside_requests() == []
    assert dashboard.script_errors == []
