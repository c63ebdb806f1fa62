"""The learning table prices one run of the chain again and again. Expected values are whole evaluations."""

import pytest

from mrwt_core import Design, evaluate
from mrwt_ui.tables import both
from mrwt_ui.tables.economics import learning


@pytest.mark.parametrize("stated", ["none", "wright"])
def test_each_cell_is_what_the_chain_gives_for_that_curve_and_fleet(stated):
    design = Design().with_changes({"learning.curve": stated})
    for fleet_mw, row in learning(evaluate(design)).set_index("Fleet (MW)").iterrows():
        for curve in ("Crawford", "Wright"):
            whole = evaluate(design.with_changes({"learning.curve": curve.lower(), "learning.fleet_mw": fleet_mw}))
            for name, outcome in both(whole):
                assert row[f"{name}, {curve}"] == pytest.approx(outcome.lcoe_per_mwh, rel=1e-12)
