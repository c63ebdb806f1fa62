from itertools import product

import numpy as np
import pytest

from mrwt_core import Design, evaluate, preset
from mrwt_core.cost.components import rotor_parts
from mrwt_core.cost.finance import capital_recovery_factor
from mrwt_core.design import SPECS
from mrwt_core.presets import PRESETS
from mrwt_core.rotor.schedule import RotorModel
from mrwt_core.study.difference import waterfall

MODELS = ["nrel2006", "nrel2015", "similarity"]


def rotor(diameter, specific_power=400):
    return RotorModel(diameter, specific_power * np.pi * diameter**2 / 4, 3, 80, 0.944)


@pytest.mark.parametrize(("model", "drive"), list(product(MODELS, dict(SPECS["rotor.drivetrain"].options))))
def test_no_part_is_negative_at_any_count_or_rating(model, drive):
    design = Design().with_changes({"cost.model": model, "rotor.drivetrain": drive})
    # From 0.1 MW in 200 rotors at the highest specific power to 50 MW in one at the lowest.
    for diameter, specific_power in product(np.geomspace(0.8, 800, 60), (100, 800)):
        parts = rotor_parts(rotor(diameter, specific_power), design)
        assert min(min(part.mass_kg, part.cost) for part in parts.values()) >= 0


@pytest.mark.parametrize(("model", "edge"), [("nrel2006", 45), ("nrel2015", 77)])
def test_small_rotors_continue_from_the_edge_as_a_pure_power(model, edge):
    design = Design().with_changes({"cost.model": model, "cost.small_rotor_exponent": 2.7})
    at_edge, half = rotor_parts(rotor(edge), design), rotor_parts(rotor(edge / 2), design)
    assert half["Hub"].mass_kg == pytest.approx(at_edge["Hub"].mass_kg / 2**2.7)
    assert half["Generator"].cost == pytest.approx(at_edge["Generator"].cost / 4)


def test_similarity_gives_branneys_20_mw_rotor():
    design = Design().with_changes({"cost.model": "similarity", "money.currency": "EUR 2012"})
    parts = rotor_parts(RotorModel(270, 20e6, 3, 80, 0.944), design)
    published = {"Blades": 7360e3, "Gearbox": 7509e3, "Generator": 1393e3, "Mainframe": 3183e3}  # Table 9.3
    assert {name: parts[name].cost for name in published} == pytest.approx(published, rel=1e-3)


def test_a_change_of_money_scales_every_cost_alike():
    dollars, euros = (evaluate(Design().with_changes({"money.currency": c})).multi for c in ("USD 2024", "EUR 2012"))
    assert dollars.lcoe_per_mwh / euros.lcoe_per_mwh == pytest.approx(1.285 * 313.7 / 229.6)


def test_capital_recovery_factor():
    assert capital_recovery_factor(0.08, 20) == pytest.approx(0.101852, abs=1e-6)  # Bajaj and Sandhu
    assert capital_recovery_factor(0, 25) == pytest.approx(1 / 25)


@pytest.mark.parametrize("name", PRESETS)
def test_the_waterfall_adds_up(name):
    result = evaluate(preset(name))
    assert sum(waterfall(result).values()) == pytest.approx(
        result.multi.lcoe_per_mwh - result.single.lcoe_per_mwh, abs=1e-9
    )


def test_the_height_step_vanishes_at_equal_height():
    assert waterfall(evaluate(Design()))["Hub height"] < 0
    assert waterfall(evaluate(Design().with_changes({"array.equal_height": True})))["Hub height"] == pytest.approx(0)
