"""Expected rows are `evaluate`'s."""

import csv

import pytest
from distributed import LocalCluster

from mrwt_core import Design, evaluate
from mrwt_core.study import sweep

VARY = ["--vary", "array.rotor_count=1,24", "--vary", "site.mean_wind_speed_m_s=6.1:6.3:0.1"]


def read(path):
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def assert_rows_equal_evaluate(path):
    rows = {(int(row["array.rotor_count"]), float(row["site.mean_wind_speed_m_s"])): row for row in read(path)}
    assert sorted(rows) == [(count, wind) for count in (1, 24) for wind in (6.1, 6.2, 6.3)]
    assert len(read(path)) == 6
    for (count, wind), row in rows.items():
        design = Design().with_changes({"array.rotor_count": count, "site.mean_wind_speed_m_s": wind})
        summary = evaluate(design).summary()
        assert row["feasible"] == "True"
        for key in ("lcoe_per_mwh", "net_aep_mwh", "capex"):
            assert (float(row[key]), float(row[f"single_{key}"])) == (summary["multi"][key], summary["single"][key])


@pytest.mark.parametrize("jobs", [1, 2])
def test_rows_equal_evaluate(mrwt, tmp_path, jobs):
    assert mrwt("sweep", *VARY, "--csv", tmp_path / "s.csv", "--jobs", jobs)[0] == 0
    assert_rows_equal_evaluate(tmp_path / "s.csv")


def test_rows_equal_evaluate_on_dask(mrwt, tmp_path):
    local = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=1, threads_per_worker=1, processes=False, protocol="tcp://", **local) as cluster:
        assert mrwt("sweep", *VARY, "--csv", tmp_path / "s.csv", "--scheduler", cluster.scheduler_address)[0] == 0
    assert_rows_equal_evaluate(tmp_path / "s.csv")


def test_a_restart_skips_finished_rows_and_redoes_one_cut_short(mrwt, tmp_path):
    path = tmp_path / "s.csv"
    command = ("sweep", *VARY, "--csv", path, "--jobs", 1)
    mrwt(*command)
    path.write_bytes(b"".join(path.read_bytes().splitlines(keepends=True)[:6])[:-9])
    assert "Wrote 2 rows" in mrwt(*command)[1]
    assert_rows_equal_evaluate(path)

    before = path.read_bytes()
    code, _, err = mrwt(*command, "--set", "site.weibull_k=3")
    assert (code, path.read_bytes()) == (2, before)
    assert "another design" in err


def test_a_failing_design_is_a_marked_row(mrwt, tmp_path, monkeypatch):
    monkeypatch.setattr(sweep, "evaluate", lambda design: 1 / 0 if design.site.weibull_k == 3 else evaluate(design))
    vary = ("--vary", "site.weibull_k=9,3,2", "--vary", "name==1+1")
    assert mrwt("sweep", "nrel-5mw", *vary, "--csv", tmp_path / "s.csv", "--jobs", 1)[0] == 0
    rows = read(tmp_path / "s.csv")
    assert [row["feasible"] for row in rows] == ["False", "False", "True"]
    assert "from 1.2 to 4" in rows[0]["error"]
    assert "ZeroDivisionError" in rows[1]["error"]
    assert rows[2]["name"] == "'=1+1"


@pytest.mark.parametrize(
    "vary", ["site.weibul_k=2", "site.weibull_k=3:2", "site.weibull_k=2:3:0", "site.weibull_k=", "x"]
)
def test_a_bad_range_is_refused_before_anything_is_written(mrwt, tmp_path, vary):
    assert mrwt("sweep", "--vary", vary, "--csv", tmp_path / "s.csv")[0] == 2
    assert not (tmp_path / "s.csv").exists()


def test_another_file_is_left_alone(mrwt, tmp_path):
    (tmp_path / "s.csv").write_text("mine")
    assert mrwt("sweep", *VARY, "--csv", tmp_path / "s.csv")[0] == 2
    assert (tmp_path / "s.csv").read_text() == "mine"
