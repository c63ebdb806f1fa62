from math import log

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mrwt_core import Design, evaluate, preset
from mrwt_core.cost.finance import investment
from mrwt_core.cost.learning import mean_share
from mrwt_core.design.economy import Finance
from mrwt_core.study.difference import waterfall
from mrwt_core.study.farm import options
from mrwt_core.study.size_and_site import by_chain


def test_investment_measures_are_the_annuitys_closed_forms():
    found = investment(1000, 20, 1, Finance(discount_rate=0.08, lifetime_years=20, price_per_mwh=145))
    annuity = (1 - 1.08**-20) / 0.08
    assert found.net_present_value == pytest.approx(125 * annuity - 1000)
    assert found.benefit_to_cost == pytest.approx(145 * annuity / (1000 + 20 * annuity))
    assert found.simple_payback_years == pytest.approx(8)
    assert found.discounted_payback_years == pytest.approx(-log(1 - 0.08 * 8) / log(1.08), abs=0.02)


@given(st.floats(21, 2000), st.integers(5, 50))
def test_the_internal_rate_cancels_the_present_value(price, years):
    found = investment(1000, 20, 1, Finance(lifetime_years=years, price_per_mwh=price))
    assert np.sum(found.cash_flow / (1 + found.internal_rate) ** np.arange(years + 1)) == pytest.approx(0, abs=1e-5)


def test_a_project_that_never_pays_back_has_no_measures():
    found = investment(1000, 20, 1, Finance(price_per_mwh=10))
    assert (found.internal_rate, found.simple_payback_years, found.discounted_payback_years) == (None, None, None)


@pytest.mark.parametrize("units", [1, 2, 10, 450])
def test_learning_curves_match_their_definitions(units):
    each = np.arange(1, units + 1) ** np.log2(0.85)
    assert mean_share("crawford", 0.85, units) == pytest.approx(each.mean(), rel=2e-3)
    assert mean_share("wright", 0.85, units) == pytest.approx(each[-1])


def test_learning_counts_rotors_for_blades_and_machines_for_towers():
    plain, learned = (
        evaluate(Design().with_changes({"learning.curve": c, "learning.fleet_mw": 56})) for c in ("none", "wright")
    )
    for name, share in (("Blades", 28 ** np.log2(0.85)), ("Foundation", 0.9**2)):
        assert learned.multi.parts[name].cost == pytest.approx(share * plain.multi.parts[name].cost)


@pytest.mark.parametrize("name", ["default", "sandhu-3", "branney-45"])
def test_the_waterfall_adds_up(name):
    result = evaluate(preset(name).with_changes({"farm.array_wake_loss": 0.07, "learning.curve": "crawford"}))
    assert sum(waterfall(result).values()) == pytest.approx(result.multi.lcoe_per_mwh - result.single.lcoe_per_mwh)


def test_a_smaller_baseline_is_the_chain_at_that_rating():
    quarter = options(evaluate(Design()))[-1]
    alone = evaluate(Design().with_changes({"array.rated_power_mw": 3.5, "array.rotor_count": 1})).single
    assert (quarter.outcome.lcoe_per_mwh, quarter.count) == pytest.approx((alone.lcoe_per_mwh, 500 / 3.5))
    assert by_chain(Design(), [3.5], [9.5], lambda *_: None)[0][3] == pytest.approx(alone.lcoe_per_mwh)


@pytest.mark.parametrize(("offshore", "wind", "low", "high"), [(False, 7.5, 30, 70), (True, 9.5, 70, 170)])
def test_a_5_mw_turbine_costs_about_what_real_ones_do(offshore, wind, low, high):
    """The product's requirement, in 2024 dollars per MWh."""
    changes = {"array.rotor_count": 1, "array.rated_power_mw": 5, "site.offshore": offshore}
    assert (
        low < evaluate(Design().with_changes(changes | {"site.mean_wind_speed_m_s": wind})).single.lcoe_per_mwh < high
    )
