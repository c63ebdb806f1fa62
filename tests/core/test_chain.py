import json

import pytest

from mrwt_core import Design, InputError, evaluate, preset
from mrwt_core.machines import machines, with_generated_rotors
from mrwt_core.presets import PRESETS


@pytest.mark.parametrize("name", PRESETS)
def test_summaries_are_plain_json_that_adds_up(name):
    summary = evaluate(preset(name)).summary()
    assert json.loads(json.dumps(summary, allow_nan=False)) == summary
    assert Design.model_validate(summary["design"]) == preset(name)
    for machine in (summary["multi"], summary["single"]):
        assert sum(part["cost"] for part in machine["components"].values()) == pytest.approx(machine["capex"])
        assert min(min(part.values()) for part in machine["components"].values()) >= 0
        yearly = machine["capex"] * 0.06 / (1 - 1.06**-25) + machine["opex_per_year"]
        assert machine["lcoe_per_mwh"] == pytest.approx(yearly / machine["net_aep_mwh"])


@pytest.mark.parametrize("name", ["default", "mate-7", "vestas-4r"])
def test_one_rotor_is_the_baseline(name):
    summary = evaluate(preset(name).with_changes({"array.rotor_count": 1, "energy.interaction_gain": 0.1})).summary()
    assert summary["multi"] == summary["single"]


def test_unequal_areas_and_low_heights_are_flagged():
    assert "30 % more swept area" in evaluate(preset("sandhu-3")).summary()["warnings"][0]  # 3 x 77^2 / 117^2
    warnings = evaluate(Design().with_changes({"array.centre_height_m": 50})).summary()["warnings"]
    assert sum("too low" in text for text in warnings) == 2


def test_a_curve_becomes_generated_rotors_of_the_same_size():
    rotor = machines(with_generated_rotors(preset("sandhu-3")))[0].rotor
    assert (rotor.table, rotor.diameter_m, rotor.rated_power_w) == (None, pytest.approx(77), pytest.approx(1e6))


def test_a_curve_that_never_turns_is_refused():
    curve = {"diameter_m": 50, "speeds_m_s": [90, 99], "power_kw": [10, 10]}
    with pytest.raises(InputError, match="no energy"):
        evaluate(Design().with_changes({"rotor.curve": curve}))
