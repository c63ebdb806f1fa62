"""Expected values are read off the tables of windpowerlib 0.2.2, or come from its own reader."""

from pathlib import Path

import pytest
from windpowerlib import wind_turbine

from mrwt_core.files.curves import library
from mrwt_core.files.curves.library import turbines


def warned_of(words):
    return {curve.name for curve in turbines().values() if words in " ".join(curve.warnings)}


@pytest.mark.filterwarnings("ignore:The inplace keyword")  # Raised inside windpowerlib.
def test_every_curve_matches_the_reader_of_windpowerlib():
    path = Path(wind_turbine.__file__).parent / "oedb" / "power_curves.csv"
    assert len(turbines()) == 67
    for curve in turbines().values():
        theirs = wind_turbine.get_turbine_data_from_file(curve.name.split()[-1], str(path))
        assert list(curve.speeds_m_s) == list(theirs["wind_speed"])
        assert list(curve.power_kw) == pytest.approx(list(theirs["value"] / 1000))


def test_label_gives_maker_type_nameplate_and_diameter():
    curve = turbines()["Enercon E-53/800 (0.8 MW, 53 m)"]
    assert (curve.diameter_m, len(curve.speeds_m_s), max(curve.power_kw)) == (53, 25, 810)


def test_the_curve_that_stops_early_says_so():
    assert warned_of("at full power") == {"Vestas V90/2000"}


def test_curves_above_the_betz_limit_say_so():
    # E-101/3050: 1292 kW at 7.5 m/s, where 2070 kW of wind passes a 101 m rotor, is a Cp of 0.624.
    assert warned_of("Betz") == {"Enercon E-101/3050", "Senvion/REpower S152/6330", "Vestas V164/8000"}
    assert not warned_of("far below")


def test_a_missing_package_names_the_fix(monkeypatch):
    monkeypatch.setattr(library, "find_spec", lambda name: None)
    with pytest.raises(ValueError, match="pip install windpowerlib"):
        turbines.__wrapped__()
