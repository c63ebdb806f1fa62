"""Ten browser users move sliders for five minutes, while another runs one study after another."""

import random
import time
from statistics import median
from typing import Any

import psutil
from playwright.sync_api import sync_playwright

from benchmarks._measure import Row
from mrwt_core import Design
from mrwt_core.files.design_file import to_token
from mrwt_ui.navigation import PAGES
from tests.browser.chromium import launch_chromium
from tests.browser.dashboard import Dashboard
from tests.browser.server import running_server

_DURATION_S, _BUDGET_MB = 300, 1500
_SLIDERS = ("rotor_count", "mean_wind_speed", "weibull_k", "shear_exponent")


def _memory_mb(server: Any) -> float:
    """With its workers. Pages that they share are counted once."""
    total = 0
    for process in (server, *server.children(recursive=True)):
        try:
            info = process.memory_full_info()
            total += getattr(info, "pss", info.rss)
        except psutil.NoSuchProcess:
            continue
    return total / 1e6


def _faults(tab: Any, own: Design) -> int:
    """An error on screen, or a name or rating that is not this user's."""
    name = tab.sidebar.get_by_role("textbox", name="Name").input_value()
    foreign = name != own.name or tab.design().array.rated_power_mw != own.array.rated_power_mw
    errors = tab.page.locator("[data-testid=stException], .st-key-problem_box").count()
    return int(errors + foreign + len(tab.script_errors) + len(tab.outside_requests()))


def run() -> list[Row]:
    chance, memory, faults, moves, studies = random.Random(0), [], 0, 0, 0
    paths = sorted((page.url_path for page in PAGES), key=lambda path: path == "trade-study")
    designs = [Design().with_changes({"name": f"User {i}", "array.rated_power_mw": 5 + i}) for i in range(len(paths))]
    with running_server() as url:
        server = next(each for each in psutil.Process().children() if "offline_mrwt" in " ".join(each.cmdline()))
        with sync_playwright() as playwright, launch_chromium(playwright) as browser:
            *tabs, studying = everyone = [Dashboard(browser.new_page()) for _ in paths]
            for tab, path, design in zip(everyone, paths, designs, strict=True):
                tab.open(f"{url}{path}?d={to_token(design)}")
            start = studying.main.get_by_role("button", name="Find the best rotor count").first
            end = time.monotonic() + _DURATION_S
            while time.monotonic() < end:
                if start.is_enabled():
                    start.click()
                    studies += 1
                for tab in tabs:
                    tab.slider(chance.choice(_SLIDERS)).press(chance.choice(("ArrowLeft", "ArrowRight", "ArrowRight")))
                    moves += 1
                faults += sum(map(_faults, everyone, designs))
                memory.append(_memory_mb(server))
            for tab in tabs:
                tab.wait_until_idle()
    print("Memory in MB:", *(round(each) for each in memory))
    if faults:
        raise AssertionError(f"Users met {faults} errors or foreign designs.")
    fifth = max(len(memory) // 5, 1)
    late, middle = median(memory[-fifth:]), median(memory[2 * fifth : 3 * fifth])
    seen = f"{moves} moves and {studies} studies begun; no error, no other user's design"
    return [
        Row("Ten users and a study: peak memory", max(memory), _BUDGET_MB, "Budget", 1, seen, "MB"),
        Row("The same: last fifth of the time", late, middle, "Middle fifth", 0.9, "", "MB"),
    ]
