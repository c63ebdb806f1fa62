"""Installed from a wheel or a git URL, mrwt serves the whole dashboard from any folder."""

import json
import shutil
import subprocess
import sys
import sysconfig
import tomllib
import zipfile
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from playwright.sync_api import expect, sync_playwright

from mrwt_core import Design, evaluate
from mrwt_ui.navigation import PAGES
from tests.browser.chromium import launch_chromium
from tests.browser.dashboard import Dashboard
from tests.browser.server import ROOT, running_server

UV = (sys.executable, "-m", "uv")


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree as a new git repository, so that edits not yet committed are tested too."""
    folder = tmp_path_factory.mktemp("repository")
    for name in ("mrwt_core", "mrwt_ui", "pages", ".streamlit"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in (".gitignore", "README.md", "app.py", "pyproject.toml"):
        shutil.copy(ROOT / name, folder)
    git = ("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=0")
    for command in (["init"], ["add", "."], ["commit", "-m", "Snapshot"]):
        run(*git, *command, cwd=folder)
    return folder


@pytest.fixture(scope="module")
def wheel(repository, tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    run(*UV, "build", "--python", sys.executable, "--out-dir", folder, cwd=repository)  # by way of the sdist
    return next(folder.glob("*.whl"))


@pytest.mark.parametrize("file", ["requirements.txt", "requirements-test.txt"])
def test_pins_cover_the_declared_dependencies(file):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    declared = project["dependencies"] + (project["optional-dependencies"]["test"] if "test" in file else [])
    pins = [Requirement(line) for line in (ROOT / file).read_text().splitlines() if not line.startswith("#")]

    for wanted in map(Requirement, declared):
        name = canonicalize_name(wanted.name)
        versions = [str(pin.specifier).removeprefix("==") for pin in pins if pin.name == name]
        assert versions, f"{name} is not pinned: run the command at the top of {file}"
        assert all(version in wanted.specifier for version in versions)


@pytest.mark.install
def test_wheel_holds_the_pages_theme_and_presets(wheel):
    presets = {f"mrwt_core/presets/{path.name}" for path in ROOT.glob("mrwt_core/presets/*.json")}
    pages = {f"mrwt_ui/dashboard/pages/{Path(page.file).name}" for page in PAGES}
    with zipfile.ZipFile(wheel) as archive:
        names = set(archive.namelist())

    assert presets
    assert names >= presets | pages | {"mrwt_ui/dashboard/.streamlit/config.toml", "mrwt_ui/icon.svg"}
    assert {name.split("/")[0] for name in names if ".dist-info/" not in name} == {"mrwt_core", "mrwt_ui"}


@pytest.mark.install
@pytest.mark.browser
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_installed_command_serves_from_another_folder(source, repository, wheel, tmp_path):
    # Only the declared runtime is installed here, so an undeclared import fails.
    venv = tmp_path / "venv"
    package = wheel if source == "wheel" else f"git+{repository.as_uri()}"
    run(*UV, "venv", "--python", sys.executable, venv, cwd=tmp_path)
    run(*UV, "pip", "install", "--python", venv, "-c", "requirements.txt", package, cwd=ROOT)
    mrwt = Path(sysconfig.get_path("scripts", "venv", {"base": str(venv)}), "mrwt")

    summary = json.loads(run(mrwt, "evaluate", "--json", cwd=tmp_path))
    expected = evaluate(Design()).summary()
    assert summary["multi"]["lcoe_per_mwh"] == pytest.approx(expected["multi"]["lcoe_per_mwh"])

    with running_server([mrwt], cwd=tmp_path) as url, sync_playwright() as playwright:
        dashboard = Dashboard(launch_chromium(playwright).new_page())
        dashboard.open(url + "energy")
        assert dashboard.charts()
        value = dashboard.page.get_by_test_id("stSliderThumbValue").first
        expect(value).to_have_css("color", "rgb(0, 114, 178)")  # the theme came along
        for page in PAGES if source == "wheel" else ():  # Both install the same wheel.
            dashboard.go_to(page.title)
