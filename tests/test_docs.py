"""The manual's examples run, and its table of inputs is current. `python -m tests.test_docs` rewrites that table."""

import json
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from mrwt_core import Design
from mrwt_core.design import SPECS, value_at

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(language):
    return [code for page in PAGES for code in re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.S)]


def inputs_page():
    lines = ["# Inputs", "", "Every field of a design. Shares and rates are fractions: 0.06 is 6 %.", ""]
    lines += ["| Field | Default | Allowed | Meaning |", "|---|---|---|---|"]
    for path, spec in SPECS.items():
        if path.count(".") <= 1:
            allowed = spec.allowed.removeprefix("a number ") if spec.options or spec.low is not None else ""
            lines.append(
                f"| `{path}` | `{json.dumps(value_at(Design(), path))}` | {allowed} | {spec.label}. {spec.help} |"
            )
    return "\n".join(lines) + "\n"


def test_the_table_of_inputs_is_current():
    assert (ROOT / "docs/inputs.md").read_text("utf-8") == inputs_page()


@pytest.mark.parametrize("code", blocks("python"))
def test_python_examples_run(code, tmp_path):
    assert subprocess.run([sys.executable, "-c", code], cwd=tmp_path).returncode == 0


@pytest.mark.parametrize("line", re.findall(r"^mrwt (?!serve|#)(\w.*)", "\n".join(blocks("sh")), re.M))
def test_command_examples_run(line, tmp_path):
    command = [sys.executable, "-c", "from mrwt_ui.cli import main; main()", *shlex.split(line, comments=True)]
    assert subprocess.run(command, cwd=tmp_path).returncode == 0


@pytest.mark.parametrize("code", blocks("json"))
def test_design_examples_open(code):
    assert Design.model_validate_json(code) != Design()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


if __name__ == "__main__":
    (ROOT / "docs/inputs.md").write_text(inputs_page(), "utf-8")
