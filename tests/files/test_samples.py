"""Real files, which are not ours to ship. Set MRWT_SAMPLES to their folder.

Expected values were computed from each file without any wind library's reader.
"""

import os
from pathlib import Path

import numpy as np
import pytest

from mrwt_core.files.curves import read_curve
from mrwt_core.files.curves.reading import CurveChoice
from mrwt_core.files.wind import read_wind
from mrwt_core.files.wind.reading import WindChoice

FOLDER = Path(os.environ.get("MRWT_SAMPLES", ""))
pytestmark = pytest.mark.skipif(not (FOLDER / "wind").is_dir(), reason="MRWT_SAMPLES is not set")


@pytest.mark.parametrize(
    ("file", "name", "points", "diameter_m", "kw_at_8"),
    [
        ("nrel_IEA_15MW_240.csv", None, 59, None, 6481.12),
        ("wasp_Vestas_V112_14_densities.wtg", None, 45, 112, 1375),
        ("wasp_Vestas_V112_14_densities.wtg", "0.95", 45, 112, 1053),
        ("floris_nrel_5MW.yaml", None, 54, 125.88, 1771.17),
        ("windio_IEA37_15MW_turbine.yaml", None, 59, 240, 6941.14),
        ("oedb_power_curves.csv", "E-53/800", 25, None, 336),
        ("oedb_power_curves.csv", "V90/2000", 34, None, 884.5),
        ("Vestas_V27_225kW.pow", None, 30, 27, 68),
        ("sam_wind_turbines.csv", "Evance R9000", 13, 5.5, 2.5),
        ("sam_wind_turbines.csv", "Bergey BWC XL.1", 15, 2.5, 0.5312),
        ("sam_wind_turbines.csv", "Fortis Passaat 3.12m 1,4kW", 30, 3.12, 0.46),
        ("sam_wind_turbines.csv", "1kW #2", 30, 1.8, 0.158),
    ],
)
def test_curves(file, name, points, diameter_m, kw_at_8):
    found = read_curve((FOLDER / "curves" / file).read_bytes(), "", CurveChoice(name))
    assert (len(found.speeds_m_s), found.diameter_m) == (points, diameter_m)
    assert np.interp(8, found.speeds_m_s, found.power_kw) == pytest.approx(kw_at_8, rel=1e-4)


@pytest.mark.parametrize(
    ("file", "choice", "height_m", "valid_rows", "mean"),
    [
        ("mast_lidar_gaps.csv", {"height_m": 40}, 40, 1467, 5.6901),
        ("mast_lidar_gaps.csv", {}, 50, 1450, 5.9168),
        ("campbell_toa5.csv", {}, 80, 188, 9.5648),
        ("campbell_toa5.csv", {"column": "Spd40mN"}, 40, 188, 8.6293),
        ("windographer.txt", {}, 80, 188, 9.5648),
        ("nrg_mph_beresford.csv", {}, 20.1168, 1500, 4.8572),
        ("nrg_symphoniepro.txt", {}, 85, 60, 0.139),
        ("wtk_v2.csv", {}, 100, 744, 9.3312),
        ("sam_80m_100m.srw", {"height_m": 80}, 80, 1500, 8.67),
        ("sam_80m_100m.srw", {}, 100, 1500, 9.1455),
        ("open_meteo.csv", {}, 100, 1500, 10.251),
        ("ndbc_41002.txt", {}, None, 1484, 4.2453),
        ("wasp_80m.tab", {}, 80, None, 6.766),
        ("gwa3.lib", {"roughness_m": 0}, 100, None, 9.075),
        ("gwa3.lib", {"roughness_m": 1.5}, 100, None, 5.723),
    ],
)
def test_wind(file, choice, height_m, valid_rows, mean):
    found = read_wind((FOLDER / "wind" / file).read_bytes(), WindChoice(**choice))
    assert (found.height_m, found.valid_rows) == (pytest.approx(height_m), valid_rows)
    assert found.mean_wind_speed_m_s == pytest.approx(mean, rel=1e-4)
    assert bool(found.refusal) == ("symphonie" in file)
