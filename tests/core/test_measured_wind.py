import numpy as np
import pytest
from scipy.stats import weibull_min

from mrwt_core import Design, InputError, evaluate, preset
from mrwt_core.files.design_file import from_file, from_token, to_token
from mrwt_core.machines import machines
from mrwt_core.study.measured_wind import gross_mwh


def measured(design, edges, shares, mean):
    histogram = {"edges_m_s": list(edges), "shares": list(shares)}
    return design.with_changes({"site.histogram": histogram, "site.mean_wind_speed_m_s": mean})


def test_a_weibull_histogram_gives_the_weibull_energy():
    edges = np.arange(0, 45, 0.25)
    shares = np.diff(weibull_min.cdf(edges, 2, scale=9.5 / weibull_min.mean(2)))
    assert gross_mwh(measured(Design(), edges, shares, 9.5)) == pytest.approx(gross_mwh(Design()), rel=5e-4)


def test_one_narrow_bin_gives_the_power_at_that_speed_all_year():
    design = measured(preset("nrel-5mw").with_changes({"site.shear_exponent": 0}), [7.99, 8.01], [1], 8)
    power_w = machines(design)[0].rotor.power_curve(np.array([8.0]))[0]
    assert evaluate(design).summary()["multi"]["gross_aep_mwh"] == pytest.approx(8760 * power_w / 1e6, rel=1e-3)


def test_a_histogram_survives_a_link_follows_the_mean_and_leaves_with_k():
    design = measured(Design(), [0, 5, 10, 20], [0.3, 0.4, 0.3], 8)
    assert from_token(to_token(design)) == design
    assert gross_mwh(design.with_changes({"site.mean_wind_speed_m_s": 9})) > gross_mwh(design)
    assert design.with_changes({"site.weibull_k": 2.5}).site.histogram is None


@pytest.mark.parametrize(("edges", "shares"), [([0, 5], [1, 1]), ([5, 0], [1]), ([0, 5], [0]), ([0, 5, 9], [2, -1])])
def test_a_bad_histogram_is_refused(edges, shares):
    with pytest.raises(InputError, match="histogram"):
        measured(Design(), edges, shares, 8)


def test_a_design_file_as_people_type_it():
    text = """{"Site": {" Wind_Class ": "ii", "weibull_k": "2,5"},
               "structure": {"kind": " Frame "}, "rotor": {"blade_count": "2"}}"""
    changes = {"site.wind_class": "II", "site.weibull_k": 2.5, "structure.kind": "frame", "rotor.blade_count": 2}
    assert from_file(text.encode("utf-16")) == Design().with_changes(changes)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b'{"site": {"weibull_k": 2, "Weibull_K": 3}}', "twice"),
        (b'{"structure": {"array_mass_t": "1,200"}}', "array_mass_t"),
        ('{"name": "Ветряк"}'.encode("cp1251"), "UTF-8"),
    ],
)
def test_an_ambiguous_design_file_is_refused_with_its_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        from_file(data)
