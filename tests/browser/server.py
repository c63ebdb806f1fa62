"""Start a dashboard on a free loopback port."""

import os
import re
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from tests.browser.offline_mrwt import REPORT

ROOT = Path(__file__).resolve().parents[2]
CHECKOUT_COMMAND = (sys.executable, "-m", "tests.browser.offline_mrwt")
NOT_INHERITED = ("STREAMLIT_", "PYTHONPATH", "PYTHONDONTWRITEBYTECODE")  # bytecode speeds up each cold start


@contextmanager
def running_server(command=CHECKOUT_COMMAND, cwd=ROOT, **settings):
    """Yield the URL that the server prints, which ends in a slash. `settings` are environment variables.

    On leaving, fail if the server logged a traceback or reached for an outside address.
    """
    inherited = {k: v for k, v in os.environ.items() if not k.startswith(NOT_INHERITED)}
    environment = {**inherited, "STREAMLIT_SERVER_PORT": "0", **settings}
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        log = Path(folder, "server.log")
        with log.open("wb") as output:
            process = subprocess.Popen(command, cwd=cwd, env=environment, stdout=output, stderr=output)
        try:
            yield _printed_url(process, log)
        finally:
            text = log.read_text(errors="replace")
            process.kill()
            process.wait()
            print(text)  # pytest shows it beside a failure
        assert "Traceback" not in text
        assert REPORT not in text


def _printed_url(process, log):
    deadline = time.monotonic() + 120
    while process.poll() is None and time.monotonic() < deadline:
        if found := re.search(r"mrwt is at (\S+) ", log.read_text(errors="replace")):
            return found[1]
        time.sleep(0.05)
    raise AssertionError("The server printed no URL.")
