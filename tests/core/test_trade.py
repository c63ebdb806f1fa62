import numpy as np
import pytest

from mrwt_core import Design, InputError, evaluate, preset
from mrwt_core.machines import machines
from mrwt_core.study import sensitivity
from mrwt_core.study.counts import by_count
from mrwt_core.study.optimiser import Limits, optimise
from mrwt_core.study.uncertainty import RANGES, uncertainty
from mrwt_ui import trade_sentences
from mrwt_ui.charts import trade as charts
from mrwt_ui.tables import trade as tables

SMALL = Design().with_changes({"array.rotor_count": 3, "array.rated_power_mw": 3})


def difference(design):
    result = evaluate(design)
    return result.multi.lcoe_per_mwh / result.single.lcoe_per_mwh - 1


def test_each_point_is_the_chain_at_that_count_and_its_costs_add_up():
    seen = []
    study = by_count(SMALL, [1, 3, 24], RANGES, ["similarity"], lambda *told: seen.append(told), workers=1)
    for each in (*study.points, *study.others):
        assert each.lcoe_per_mwh == evaluate(each.design).multi.lcoe_per_mwh == pytest.approx(sum(each.stack.values()))
    assert [len(partial.points) for *_, partial in seen[:3]] == [1, 2, 3]
    assert tables.points(study.points)["Rotors"].tolist() == [1, 3, 24]
    low, high = study.band()
    assert low[0] == high[0]
    assert all(low[1:] < high[1:])
    assert f"{study.best.count} rotors" in trade_sentences.verdict(study)
    assert {"8 samples in 10", "Similarity"} <= {trace.name for trace in charts.by_count(study, 3).data}


def test_an_infeasible_count_has_no_cost():
    study = by_count(SMALL.with_changes({"structure.kind": "spars", "structure.tower_diameter_m": 0.5}), [2], workers=1)
    assert np.isnan(study.points[0].lcoe_per_mwh)
    assert "passes" in study.points[0].problem
    assert trade_sentences.verdict(study).startswith("No array")


@pytest.mark.parametrize("design", [SMALL, Design().with_changes({"array.rotor_count": 24})], ids=["spars", "frame"])
def test_samples_agree_with_full_evaluations(design):
    """Sizing is itself rough: at 24 rotors, a drag of 0.7125 in place of 0.7 moves the cost of energy by 2 %."""
    found = uncertainty(design)
    assert found.nominal == pytest.approx(difference(design), abs=1e-3)
    full = [evaluate(design.with_changes(dict(zip(RANGES, each, strict=True)))) for each in found.samples[:6].tolist()]
    errors = np.abs(found.multi[:6] / [each.multi.lcoe_per_mwh for each in full] - 1)
    assert errors.max() < 0.03
    assert errors.mean() < 0.015
    assert found.single[:6] == pytest.approx([each.single.lcoe_per_mwh for each in full], rel=0.005)
    assert np.array_equal(found.multi, uncertainty(design).multi)


def test_samples_are_paired_between_the_machines():
    found = uncertainty(preset("nrel-5mw"))
    assert np.ptp(found.single) > 10
    assert found.band == (0, 0)


def test_a_range_outside_the_inputs_own_is_refused():
    with pytest.raises(InputError, match="Discount rate: each end must be a number from 0 to"):
        uncertainty(SMALL, {"finance.discount_rate": (0.04, 6)})


def test_the_verdict_flips_at_the_break_even_value():
    design = SMALL.with_changes({"farm.single_wake_loss": 0.0})
    found = sensitivity.break_even(design, "farm.single_wake_loss")
    assert difference(design.with_changes({found.path: found.value})) == pytest.approx(0, abs=2e-3)
    assert sensitivity.break_even(design, "money.cpi_2024").value is None


def test_a_map_holds_the_chain_at_each_cell():
    x, y = sensitivity.axis("array.rotor_count", 1, 3, 2), sensitivity.axis("site.mean_wind_speed_m_s", 6, 10, 3)
    found = sensitivity.two_input_map(SMALL, x, y, workers=1)
    assert found.differences[:, 0].tolist() == [0, 0, 0]
    assert found.differences[2, 1] == difference(SMALL.with_changes({y.path: 10}))


def test_the_optimiser_keeps_its_limits_and_its_front_is_undominated():
    search = optimise(SMALL, Limits(tip_height_m=150, width_m=140, most_rotors=4), designs=8, workers=1)
    assert len(search.points) == 8
    for each in search.points:
        layout = machines(each.design)[0].layout
        assert layout.tip_height_m <= 150
        assert layout.width_m <= 140
        assert any(best.lcoe_per_mwh <= each.lcoe_per_mwh and best.steel_kg <= each.steel_kg for best in search.front)
    with pytest.raises(InputError, match="No array of this rating fits"):
        optimise(SMALL, Limits(width_m=20), workers=1)
