"""Settings shared by all tests."""

import os

# The tests run in several processes already. This must precede the first import of NumPy.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.setdefault("MPLBACKEND", "Agg")

import pytest
from hypothesis import settings

# The same examples on every run, and no verdict that depends on the machine's load.
settings.register_profile("repeatable", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("repeatable")


@pytest.fixture
def mrwt(monkeypatch, capsys):
    """Runs a command, and returns its status, output and errors."""
    from mrwt_ui.cli import main

    def run(*arguments):
        monkeypatch.setattr("sys.argv", ["mrwt", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code, *capsys.readouterr()

    return run


@pytest.fixture(autouse=True)
def no_look_ahead(monkeypatch):
    """A page run inside the test's process would go on sizing through the tests that follow."""
    monkeypatch.setattr("mrwt_ui.look_ahead.AHEAD.want", lambda *_: None)
