"""A browser tab on the dashboard, driven as a user would."""

from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import expect

from mrwt_core.files.design_file import from_token

TIMEOUT_MS = 60_000

_IDLE = """() => document.querySelector('[data-testid=stApp][data-test-script-state=notRunning]')
    && document.querySelector('[data-testid=stMain] [data-testid=stElementContainer]')
    && !document.querySelector('[data-testid=stSkeleton], [data-stale=true]')
    && [...document.querySelectorAll('.stBidiComponent')]
        .every(chart => !chart.offsetParent || chart.querySelector('.main-svg'))"""
_CHARTS = """() => [...document.querySelectorAll('.js-plotly-plot')]
    .filter(chart => chart.data).map(chart => JSON.stringify(chart.data))"""


class Dashboard:
    """Wraps a Playwright page, and records the URLs it requests and the script errors it meets."""

    def __init__(self, page):
        self.page = page
        self.main = page.get_by_test_id("stMain")
        self.sidebar = page.get_by_test_id("stSidebar")
        self.requests = []
        self.script_errors = []
        self.servers = set()
        page.set_default_timeout(TIMEOUT_MS)
        page.on("request", lambda request: self.requests.append(request.url))
        page.on("websocket", lambda socket: self.requests.append(socket.url))
        page.on("pageerror", lambda error: self.script_errors.append(str(error)))

    def visit(self, url):
        self.servers.add(urlsplit(url).netloc)
        self.page.goto(url)

    def open(self, url):
        self.visit(url)
        self.wait_until_idle()

    def go_to(self, title):
        self.page.get_by_role("link", name=title).first.click()
        expect(self.current_page_link()).to_contain_text(title, timeout=TIMEOUT_MS)
        self.wait_until_idle()

    def open_tab(self, name):
        self.main.get_by_role("tab", name=name, exact=True).click()
        self.wait_until_idle()

    def wait_until_idle(self):
        """Wait for the script to end and the charts to be drawn, then check that it raised nothing."""
        while True:
            self.page.wait_for_function(_IDLE)
            self.page.wait_for_timeout(300)  # a widget reports its change after a short delay
            if self.page.evaluate(_IDLE):
                break
        assert self.page.get_by_test_id("stException").all_inner_texts() == []

    def current_page_link(self):
        return self.page.locator("a[aria-current=page]")

    def slider(self, key):
        return self.page.locator(f".st-key-{key} [role=slider], .st-key-{key} input[type=range]").first

    def step_slider(self, key):
        """Move a slider one step up, and wait for a chart's data to change."""
        before = self.charts()
        self.slider(key).press("ArrowRight")
        self.page.wait_for_function(f"before => ({_CHARTS})().some(chart => !before.includes(chart))", arg=before)
        self.wait_until_idle()

    def charts(self):
        """The data of each chart, as JSON text."""
        return self.page.evaluate(_CHARTS)

    def design(self):
        """The design in the address bar."""
        query = urlsplit(self.page.evaluate("location.href")).query
        return from_token(parse_qs(query)["d"][0])

    def outside_requests(self):
        parts = map(urlsplit, self.requests)
        return [p.geturl() for p in parts if p.scheme not in ("blob", "data") and p.netloc not in self.servers]
