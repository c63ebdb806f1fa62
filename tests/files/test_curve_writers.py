import io

import numpy as np
import pytest
import yaml
from floris import FlorisModel, TimeSeries
from py_wake.wind_turbines import WindTurbines
from scipy.stats import weibull_min

from mrwt_core import preset
from mrwt_core.energy import aerodynamic_yield
from mrwt_core.energy.whole_curve import whole_curve
from mrwt_core.files.curves.writers import to_csv, to_floris, to_wtg
from mrwt_core.machines import machines

SPEEDS = np.arange(0.01, 45, 0.02)


@pytest.fixture(params=["default", "sandhu-3", "branney-45"])
def case(request):
    """The curve, hours a year at each of SPEEDS at its hub (from SciPy's Weibull), and our gross energy."""
    design = preset(request.param).with_changes({"site.air_density_kg_m3": 1.15, "site.shear_exponent": 0.25})
    machine, site = machines(design)[0], design.site
    energy = aerodynamic_yield(machine, site, design.energy)
    curve = whole_curve(machine, energy, site)
    mean = site.mean_wind_speed_m_s * (curve.hub_height_m / site.reference_height_m) ** 0.25
    hours = 8760 * 0.02 * weibull_min.pdf(SPEEDS, 2, scale=mean / weibull_min.mean(2))
    return curve, hours, energy.gross_mwh


def test_pywake_gives_our_energy_from_the_wtg(case, tmp_path):
    curve, hours, ours = case
    (tmp_path / "a.wtg").write_bytes(to_wtg(curve, '<a href="x">&\x00'))
    turbine = WindTurbines.from_WAsP_wtg(str(tmp_path / "a.wtg"))
    assert turbine.name() == '<a href="x">&'
    assert hours @ turbine.power(SPEEDS) / 1e6 == pytest.approx(ours, rel=0.005)
    assert 0.7 < turbine.ct(7) < 0.95


def test_floris_gives_our_energy_from_the_yaml(case):
    curve, hours, ours = case
    model = FlorisModel("defaults")
    model.set(
        layout_x=[0],
        layout_y=[0],
        turbine_type=[yaml.safe_load(to_floris(curve, "array"))],
        reference_wind_height=curve.hub_height_m,
        wind_shear=0,
        air_density=1.15,
        wind_data=TimeSeries(270.0, SPEEDS, 0.06),
    )
    model.run_no_wake()
    assert hours @ model.get_farm_power() / 1e6 == pytest.approx(ours, rel=0.005)


def test_the_csv_gives_our_energy(case):
    curve, hours, ours = case
    speeds, power_kw, _ = np.loadtxt(io.BytesIO(to_csv(curve, "")), delimiter=",", skiprows=1).T
    assert hours @ np.interp(SPEEDS, speeds, power_kw, 0, 0) / 1e3 == pytest.approx(ours, rel=0.005)
