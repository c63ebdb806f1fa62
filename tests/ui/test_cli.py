import json

import pytest

from mrwt_core import evaluate, preset
from mrwt_core.files.design_file import to_file
from mrwt_core.presets import PRESETS


@pytest.mark.parametrize("name", PRESETS)
def test_json_is_the_python_summary(mrwt, name):
    code, out, _ = mrwt("evaluate", name, "--json")
    assert (code, json.loads(out)) == (0, evaluate(preset(name)).summary())


def test_a_file_with_settings(mrwt, tmp_path):
    (tmp_path / "d.json").write_bytes(to_file(preset("mate-3")))
    _, out, _ = mrwt(
        "evaluate", tmp_path / "d.json", "--set", "site.weibull_k=2.3", "--set", "cost.model=similarity", "--json"
    )
    expected = preset("mate-3").with_changes({"site.weibull_k": 2.3, "cost.model": "similarity"})
    assert json.loads(out)["design"] == expected.model_dump(mode="json")


def test_the_table_is_readable(mrwt):
    out = mrwt("evaluate", "sandhu-3")[1]
    assert "Cost of energy" in out
    assert "Warning: The multi-rotor has 30 % more swept area" in out


@pytest.mark.parametrize(
    "arguments", [["nope"], ["."], ["--set", "x"], ["--set", "site.weibull_k=9"], ["--set", "site=3"]]
)
def test_bad_input_exits_2(mrwt, arguments):
    code, out, err = mrwt("evaluate", *arguments)
    assert (code, out) == (2, "")
    assert err.startswith("mrwt: ")


def test_validate(mrwt):
    rows = json.loads(mrwt("validate", "--json")[1])
    assert {"source", "quantity", "published", "computed", "tolerance", "status"} <= rows[0].keys()
    assert {row["status"] for row in rows} <= {"agrees", "differs", "source error"}
    assert rows[0]["quantity"] in mrwt("validate")[1]
