"""Find and launch Chromium. As a script, exits 1 when there is none."""

import os
import shutil
from pathlib import Path

from playwright.sync_api import sync_playwright

NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "msedge")
FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
]


def find_chromium(playwright):
    """MRWT_CHROMIUM, else a browser on PATH, else the one that Playwright downloaded, else None."""
    if chosen := os.environ.get("MRWT_CHROMIUM"):
        return chosen
    candidates = [*map(shutil.which, NAMES), playwright.chromium.executable_path]
    return next((path for path in candidates if path and Path(path).is_file()), None)


def launch_chromium(playwright, profile=None):
    """A browser; or, given a folder, a context that keeps fetched and compiled scripts there."""
    path = find_chromium(playwright)
    assert path, "No Chromium: run `python -m playwright install chromium`, or set MRWT_CHROMIUM."
    if profile:
        return playwright.chromium.launch_persistent_context(profile, executable_path=path, args=FLAGS)
    return playwright.chromium.launch(executable_path=path, args=FLAGS)


if __name__ == "__main__":
    with sync_playwright() as playwright:
        found = find_chromium(playwright)
    raise SystemExit(found is None)
