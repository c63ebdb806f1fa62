"""From a key on a slider to the drawn page, in Chromium, against a trivial Streamlit page with as many charts."""

import socket
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from statistics import median
from typing import Any

from playwright.sync_api import sync_playwright

from benchmarks._measure import Row
from mrwt_core import Design
from mrwt_core.files.design_file import to_token
from mrwt_ui.inputs import COUNT_STOPS
from mrwt_ui.navigation import PAGES, TRADE_STUDY
from tests.browser.chromium import launch_chromium
from tests.browser.dashboard import Dashboard
from tests.browser.offline_mrwt import NO_LOOK_AHEAD
from tests.browser.server import running_server

_MOVES, _SIZING_MS = 7, 600
_SITE_SLIDERS = ("mean_wind_speed", "weibull_k", "shear_exponent")
_SLOWEST_TABS = {
    "Cost": ("Investment", "Learning"),
    "Loads": ("Spectra",),
    "Electrical": ("Schemes",),
    "Maintenance": ("Service",),
}
_LOOKING_MS = 20_000  # Time enough to size every other count.
_FLOOR = (
    "import threading; from mrwt_ui import server; from streamlit.web.cli import main; "
    "threading.Thread(target=server._print_url_when_listening, daemon=True).start(); "
    f"main(['run', {str(Path(__file__).with_name('_floor.py'))!r}, '--logger.hideWelcomeMessage=true'])"
)
# A move ends with the last change to a chart or, if none changes, with the server's last message.
_WATCH = """
window.marks = {};
const mark = () => marks.last = performance.now();
window.WebSocket = class extends WebSocket {
    constructor(...given) { super(...given); this.addEventListener('message', () => marks.answered = mark()); }
};
document.addEventListener('keydown', () => window.marks = {start: performance.now()}, true);
new MutationObserver(changes => changes.some(each => each.target.closest?.('.js-plotly-plot'))
    && (marks.drawn = mark()))
    .observe(document, {subtree: true, childList: true, attributes: true});
"""
_SETTLED = """marks.answered && performance.now() - marks.last > 400
    && document.querySelector('[data-test-script-state=notRunning]')"""


def _free_port() -> str:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return str(probe.getsockname()[1])


def _move_ms(tab: Any, key: str) -> float:
    tab.slider(key).focus()
    tab.page.keyboard.press("ArrowRight")
    tab.page.wait_for_function(_SETTLED, polling=100)
    return float(tab.page.evaluate("(marks.drawn || marks.last) - marks.start"))


@contextmanager
def _tab(browser: Any, url: str) -> Iterator[Any]:
    with browser.new_page() as page:
        page.add_init_script(_WATCH)
        tab = Dashboard(page)
        tab.open(url)
        yield tab


def _site_row(browser: Any, url: str, floor_url: str, title: str, tab_name: str | None = None) -> Row:
    """Moves alternate between the two pages, so that both meet the same load. A page with no chart is allowed one."""
    with _tab(browser, url) as tab:
        if tab_name:
            tab.open_tab(tab_name)
        charts = max(len(tab.charts()), 1)
        with _tab(browser, f"{floor_url}?charts={charts}") as floor:
            pairs = [(_move_ms(tab, key), _move_ms(floor, "mean_wind_speed")) for key in _SITE_SLIDERS * _MOVES]
    ours_ms, floor_ms = zip(*pairs, strict=True)
    each_ms = [median(ours_ms[i :: len(_SITE_SLIDERS)]) for i in range(len(_SITE_SLIDERS))]
    detail = "wind {:.0f}, k {:.0f}, shear {:.0f} ms".format(*each_ms)
    return Row(f"Slowest site slider, {title}", max(each_ms), median(floor_ms), f"Floor of {charts}", 1 / 1.5, detail)


def _link(url: str, changes: dict[str, float]) -> str:
    return f"{url}?d={to_token(Design().with_changes(changes))}"


def run() -> list[Row]:
    rows = []
    with (
        running_server() as url,
        running_server((sys.executable, "-c", _FLOOR), STREAMLIT_SERVER_PORT=_free_port()) as floor_url,
        sync_playwright() as playwright,
        launch_chromium(playwright) as browser,
    ):
        with _tab(browser, url) as tab:
            # Timed apart from the floor, which the sizing would slow.
            early_ms = median(_move_ms(tab, key) for key in _SITE_SLIDERS * _MOVES)
            tab.page.wait_for_timeout(_LOOKING_MS)
        for i, page in enumerate(PAGES):
            # A design of its own, so that nothing is cached from the page before.
            link = _link(url + page.url_path, {"site.mean_wind_speed_m_s": 4 + 0.7 * i})
            rows.append(_site_row(browser, link, floor_url, page.title))
        for i, page in enumerate(PAGES):
            for j, name in enumerate(_SLOWEST_TABS.get(page.title, ())):
                site = {"site.mean_wind_speed_m_s": 4 + 0.7 * i, "site.weibull_k": 1.6 + j}
                link = _link(url + page.url_path, site)
                rows.append(_site_row(browser, link, floor_url, f"{page.title}, {name} tab", name))
        what = "Site sliders, Overview, while counts are sized ahead"
        rows.append(Row(what, early_ms, rows[0].reference, "Floor of 2", 1 / 1.5, ""))
        with _tab(browser, f"{url}{TRADE_STUDY.url_path}") as other:
            other.main.get_by_text("All three cost models").click()
            other.wait_until_idle()
            other.main.get_by_role("button", name="Find the best rotor count").click()
            other.page.get_by_role("link", name="Compare").click()  # Its own charts would load the browser.
            rows.append(replace(_site_row(browser, url, floor_url, "Overview, during a study"), target_ratio=None))
            other.go_to(TRADE_STUDY.title)
            for stop in other.main.get_by_role("button", name="Stop", exact=True).all():
                stop.click()
        budget_ms = rows[0].reference + _SIZING_MS
        rows += _count_rows("after 20 s on the page", _count_times_ms(browser, url, 17, _LOOKING_MS), budget_ms)
        rows += _count_rows("stepped at once from the start", _count_times_ms(browser, url, 15, 0), budget_ms)
        with running_server(**NO_LOOK_AHEAD) as plain_url:
            rows += _count_rows("with nothing sized ahead", _count_times_ms(browser, plain_url, 16, 0), budget_ms)
    return rows


def _count_times_ms(browser: Any, url: str, rating_mw: float, first_ms: int) -> dict[int, float]:
    times_ms = {}
    with _tab(browser, _link(url, {"array.rotor_count": 1, "array.rated_power_mw": rating_mw})) as tab:
        tab.page.wait_for_timeout(first_ms)
        for count in (stop for stop in COUNT_STOPS if 1 < stop <= 45):
            times_ms[count] = _move_ms(tab, "rotor_count")
    return times_ms


def _count_rows(when: str, times_ms: dict[int, float], budget_ms: float) -> list[Row]:
    over = ", ".join(str(count) for count, each in times_ms.items() if each > budget_ms) or "none"
    what, name = f"Count slider {when}", f"Floor + {_SIZING_MS} ms"
    return [
        Row(f"{what}, median", median(times_ms.values()), budget_ms, name, 1, f"{len(times_ms)} counts up to 45"),
        Row(f"{what}, slowest", max(times_ms.values()), budget_ms, name, 1, f"counts over the target: {over}"),
    ]
