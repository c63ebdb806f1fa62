import subprocess
import sys

import numpy as np
import pytest
from streamlit.testing.v1 import AppTest

from mrwt_core import Design, evaluate, preset
from mrwt_core.loads.statistics import averaging, spectrum, thinned
from mrwt_ui.charts.loads import time_series
from mrwt_ui.server import APP_DIR
from mrwt_ui.short_run import short_run
from mrwt_ui.tables.loads import CHANNELS


def opened(design):
    app = AppTest.from_file(str(APP_DIR / "pages" / "loads.py"), default_timeout=120)
    app.session_state["design"] = design
    return app.run()


@pytest.mark.parametrize("length", [10, 721, 50_001])
def test_thinning_keeps_the_peaks_and_the_order(length):
    series = np.random.default_rng(length).normal(size=length)
    index, kept = thinned(np.arange(length), series)
    assert (kept.min(), kept.max()) == (series.min(), series.max())
    assert len(kept) <= 722
    assert np.all(np.diff(index) > 0)
    assert np.array_equal(series[index], kept)


@pytest.mark.parametrize(("case", "wind_m_s"), [("ntm", 14), ("steady", 8), ("steady", 18)])
def test_the_axes_hold_every_series_even_a_constant_one(case, wind_m_s):
    runs = short_run(evaluate(Design()), case, wind_m_s, 0, True).runs
    for label in CHANNELS:
        figure = time_series(runs, label)
        across, up = figure.layout.xaxis.autorangeoptions, figure.layout.yaxis.autorangeoptions
        for trace in figure.data:
            assert across.minallowed <= trace.x[0] < trace.x[-1] <= across.maxallowed
            assert -np.inf < up.minallowed < float(trace.y.min()) <= float(trace.y.max()) < up.maxallowed < np.inf


def test_a_sine_has_its_frequency_and_half_its_amplitude_squared():
    hz, density = spectrum(3 * np.sin(2 * np.pi * 0.2 * np.arange(0, 600, 0.05)), 0.05)
    assert hz[density.argmax()] == pytest.approx(0.2, rel=0.02)
    assert np.trapezoid(density, hz) == pytest.approx(4.5, rel=0.02)


def test_averaging_follows_the_variance_of_a_mean():
    # Half of each rotor's variance is shared, so the mean's is 1 + 1/n of 2.
    random = np.random.default_rng(0)
    found = averaging(random.normal(size=(40_000, 1)) + random.normal(size=(40_000, 8)))
    assert (found.one_rotor**2, found.array_mean**2, found.if_independent**2) == pytest.approx((2, 1.125, 0.25), 0.03)


def test_each_control_changes_the_figures():
    app = opened(preset("mate-3"))
    for kind, key, value in [
        ("number_input", "loads_seed", 1),
        ("slider", "loads_wind", 9.0),
        ("segmented_control", "loads_structure", "Rigid"),
        ("selectbox", "loads_case", "grid-loss"),
    ]:
        before = [metric.value for metric in app.metric]
        assert not getattr(app, kind)(key=key).set_value(value).run().exception
        assert [metric.value for metric in app.metric] != before


def test_the_loads_modules_leave_numba_until_a_run():
    code = "import sys, mrwt_ui.sidebar, mrwt_ui.views.loads; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def with_curve(diameter_m, power_kw, count):
    curve = {"name": "Mine", "diameter_m": diameter_m, "speeds_m_s": [3, 12, 25], "power_kw": [0, power_kw, power_kw]}
    return Design.model_validate({"array": {"rotor_count": count}, "rotor": {"curve": curve}})


def test_a_table_curve_is_said_to_be_left_out():
    assert any("does not use your power curve" in each.value for each in opened(with_curve(55, 900, 3)).caption)


def test_rotors_too_small_to_simulate_get_a_plain_message():
    app = opened(with_curve(0.5, 0.08, 200))
    assert not app.exception
    assert app.subheader[0].value.endswith("use fewer or larger rotors.")
