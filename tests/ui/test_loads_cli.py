import json

import pandas as pd
import pytest
import typer
from typer.testing import CliRunner

from mrwt_core import InputError
from mrwt_ui.cli.loads import loads


def mrwt_loads(*arguments):
    app = typer.Typer()
    app.command()(loads)
    given = ["--set", "array.rotor_count=7", "--duration", "30", *map(str, arguments)]
    return CliRunner().invoke(app, given, catch_exceptions=False).output


def test_the_series_has_the_documented_columns_and_repeats(tmp_path):
    for name, seed in (("a", 1), ("b", 1), ("c", 2)):
        mrwt_loads("--case", "etm", "--wind", 11, "--seed", seed, "--csv", tmp_path / name)
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes() != (tmp_path / "c").read_bytes()
    frame = pd.read_csv(tmp_path / "a")
    assert list(frame) == ["time_s", "power_w", "thrust_n", "base_fore_aft_nm", "nodding_nm", "yawing_nm"] + [
        f"rotor{i}_{name}" for i in range(7) for name in ("wind_m_s", "thrust_n")
    ]
    assert frame.filter(like="_thrust_n").sum(axis=1).to_numpy() == pytest.approx(frame.thrust_n, rel=1e-6)


def test_statistics_above_rated_wind_show_rated_power():
    arguments = ("--case", "steady", "--wind", 18, "--single", "--rigid", "--set", "array.rated_power_mw=5")
    assert json.loads(mrwt_loads(*arguments, "--json"))["statistics"]["power_w"]["mean"] == pytest.approx(5e6, rel=0.01)
    assert "Power (MW)" in mrwt_loads(*arguments)


def test_the_table_and_the_stops():
    data = json.loads(mrwt_loads("--table", "--stops", "--json"))
    numbers = [row["case"]["number"] for row in data["load_cases"]["multi"]["rows"]]
    assert numbers == ["1.2", "1.3", "1.4", "2.3", "4.1", "4.2", "6.1", "6.2", "6.3", "6.4"]
    assert {each["plan"] for each in data["stops"]["multi"]} >= {"All at once", "In pairs"}


@pytest.mark.parametrize("arguments", [("--case", "gale"), ("--wind", 0), ("--duration", 1), ("--table", "--single")])
def test_bad_input(arguments):
    with pytest.raises(InputError):
        mrwt_loads(*arguments)
