"""Gross energy against PyWake without wakes, across each slider's range.

PyWake takes the wind at the hub and sums power over bins. Its own error at a curve's jumps falls with
the bin width, so the bins are finest in the lightest wind, where most of the energy comes just after cut-in.
"""

import pytest

from mrwt_core import Design, evaluate, preset

pytest.importorskip("py_wake")

from benchmarks._pywake import gross_energy

CURVES = {
    "published": preset("sandhu-3").rotor.curve.model_dump(),
    # Made up to be awkward: a jump at cut-in, uneven steps and a stall dip. 200 of them fit in 50 MW.
    "stall": {
        "diameter_m": 29,
        "speeds_m_s": [3.5, 5, 6.2, 9, 12.5, 15, 19, 24],
        "power_kw": [4, 18, 38, 115, 205, 225, 190, 200],
    },
}
SITES = [
    *({"mean_wind_speed_m_s": value} for value in (3, 6, 9.5, 15)),
    *({"weibull_k": value} for value in (1.2, 3, 4)),
    *({"shear_exponent": value} for value in (0, 0.3, 0.5)),
    {"mean_wind_speed_m_s": 3, "weibull_k": 4, "shear_exponent": 0.5},
    {"mean_wind_speed_m_s": 15, "weibull_k": 1.2, "shear_exponent": 0.5},
]
CASES = [
    *((curve, 7, site) for curve in CURVES for site in SITES),
    *(("stall", count, {}) for count in (1, 2, 3, 45, 200)),
]


@pytest.mark.parametrize(("curve", "count", "site"), CASES, ids=str)
def test_gross_energy_matches_pywake(curve, count, site):
    design = Design.model_validate(
        {
            "site": site,
            "array": {"rotor_count": count},
            "rotor": {"curve": CURVES[curve]},
            "energy": {"wind_average": "hub"},
        }
    )
    summary = evaluate(design).summary()
    step_m_s = 0.0002 if design.site.mean_wind_speed_m_s < 4 else 0.002

    # The fair single rotor has the same curve times the count.
    for machine, multiple in (("multi", 1), ("single", count)):
        pywake = gross_energy(design.rotor.curve, design.site, summary[machine]["rotors"], step_m_s)
        assert summary[machine]["gross_aep_mwh"] == pytest.approx(multiple * pywake(), rel=5e-4)
