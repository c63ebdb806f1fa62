"""Properties of the chain over every input."""

import json
import random
from functools import cache

import numpy as np
import pytest

from mrwt_core import Design, evaluate, preset
from mrwt_core.design import SPECS, value_at
from mrwt_ui.tables import economics

INPUTS = [path for path in SPECS if path.count(".") == 1]


def random_design(seed):
    """A third of the inputs move, a fifth of those to an end of their range. Wide ranges are drawn in logs."""
    chance, changes = random.Random(seed), {}
    for path in INPUTS:
        spec = SPECS[path]
        if chance.random() > 1 / 3 and path not in ("array.rotor_count", "array.rated_power_mw"):
            continue
        if spec.options:
            changes[path] = chance.choice(spec.options)[0]
        elif spec.low is not None:
            spread = np.geomspace if 0 < spec.low < spec.high / 20 else np.linspace
            values = spread(spec.low, spec.high, 100).tolist()
            value = chance.choice(values if chance.random() > 0.2 else [spec.low, spec.high])
            changes[path] = round(value) if spec.is_whole else value
        elif isinstance(value_at(Design(), path), bool):
            changes[path] = chance.random() < 0.5
    return Design().with_changes(changes)


@pytest.mark.parametrize("seed", range(25))
def test_any_valid_design_gives_finite_results_or_says_that_it_is_infeasible(seed):
    summary = evaluate(random_design(seed)).summary()
    json.dumps(summary, allow_nan=False)
    for machine in (summary["multi"], summary["single"]):
        assert 0 < machine["availability"] <= 1
        assert machine["net_aep_mwh"] > 0
        assert min(min(part.values()) for part in machine["components"].values()) >= 0
        if machine["feasible"]:
            assert machine["lcoe_per_mwh"] > 0
            assert machine["structure"]["max_utilisation"] <= 1
        else:
            assert machine["lcoe_per_mwh"] is None
            assert any("structure passes" in text for text in summary["warnings"])


BASE = {"array.rotor_count": 5, "array.rated_power_mw": 4, "structure.kind": "frame", "learning.curve": "wright"}
# Inputs that act only when another is set.
NEEDS = {
    "structure.jib_length_m": {"structure.kind": "spars"},
    "maintenance.visit_interval_days": {"maintenance.policy": "scheduled"},
    "maintenance.service_effect": {"maintenance.service_hours": 120},
    "maintenance.lost_energy_usd_per_mwh": {"array.rotor_count": 24},
    "cost.advanced_blades": {"cost.model": "nrel2006"},
}
CURVE = preset("sandhu-3").rotor.curve.model_dump()
OTHER_VALUES = {
    "site.histogram": [{"edges_m_s": [0, 10, 20], "shares": [1, 1]}],
    "array.rows": [[1, 1, 3]],
    "rotor.curve": [CURVE],
    "rotor.baseline_curve": [CURVE],
}


@cache
def outputs(design):
    """Numbers only: a warning that quotes the input does not count."""
    result = evaluate(design)
    return result.multi.summary(), result.single.summary(), economics.measures(result).to_json()


@pytest.mark.parametrize("path", INPUTS)
def test_every_input_moves_an_output(path):
    base, spec = Design().with_changes(BASE | NEEDS.get(path, {})), SPECS[path]
    present = value_at(base, path)
    ends = [] if spec.low is None else [spec.low, spec.high]
    values = OTHER_VALUES.get(path) or [value for value, _ in spec.options] or ends or [not present]
    assert any(outputs(base.with_changes({path: value})) != outputs(base) for value in values if value != present)
