"""The electrical system, against closed forms, direct integration and a separate search of the faulted network."""

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.sparse import coo_array
from scipy.sparse.csgraph import breadth_first_order

from mrwt_core import Design, evaluate
from mrwt_core.design.electrical import SCHEMES, Electrical
from mrwt_core.electrical.network import network
from mrwt_core.electrical.routes import between_hubs, groups
from mrwt_core.machines import machines
from mrwt_core.rotor.control import controller
from mrwt_core.study import electrical as study
from mrwt_core.validation.branney_electrical import rows


def changed(**changes):
    return Design().with_changes({key.replace("__", "."): value for key, value in changes.items()})


def array(count, rating_mw=14):
    return machines(changed(array__rotor_count=count, array__rated_power_mw=rating_mw))[0]


def grid_of(machine, **inputs):
    return network(between_hubs(machine.layout), machine.rotor.rated_power_w, Electrical(**inputs))


@pytest.fixture(scope="module")
def result():
    return evaluate(Design())


def test_one_cable_matches_three_i_squared_r():
    machine = array(1, 2)
    grid, height = grid_of(machine, scheme="base"), machine.layout.centre_height_m
    amps = 2e6 / (3**0.5 * 690 * 0.9)
    area = amps / 2e6
    assert grid.cables.metal_kg.sum() == pytest.approx(3 * area * height * 8890)
    assert grid.rated_cable_loss_w == pytest.approx(3 * amps**2 * 2.06e-8 * height / area)


def test_yearly_cable_loss_matches_quadrature(result):
    single = result.single
    curve, wind = single.energy.curve, single.energy.exposure

    def mean(power):
        def weighed(v):
            return (curve(v * wind.factors[0]) / 14e6) ** power * wind.climate.density(v)

        return quad(weighed, 0, 25 / wind.factors[0], epsrel=1e-4, limit=200)[0]

    expected = single.collection.network.rated_cable_loss_w / 14e6 * mean(2) / mean(1)
    assert single.collection.losses["Cables"] == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize("count", [2, 7, 19, 45])
@pytest.mark.parametrize("limit", [None, 0.0, 0.2])
def test_each_fault_against_a_search_of_the_network(count, limit):
    """Rotors cut off are those that cannot reach the base, and some one tie restores the rest without overload."""
    grid = grid_of(array(count), scheme="base", fault_limit=limit)
    cables, hubs, size = grid.cables, grid.routes.hubs, len(grid.routes.node)
    room = cables.current_a * 3**0.5 * 690 / grid.rotor_va

    def flows(closed):
        graph = coo_array((np.ones(len(closed)), tuple(cables.ends[closed].T)), shape=(size, size)).tocsr()
        order, previous = breadth_first_order(graph, 0, directed=False)
        load = np.bincount(hubs, minlength=size)
        for station in order[:0:-1]:
            load[previous[station]] += load[station]
        return count - load[0], load[cables.ends[closed]].min(axis=1)

    feeders, ties = np.flatnonzero(~cables.is_tie).tolist(), np.flatnonzero(cables.is_tie).tolist()
    for failed in feeders:
        left = [each for each in feeders if each != failed]
        if cables.rotors_lost[failed]:
            assert flows(left)[0] == cables.rotors_lost[failed]
        else:
            tried = ((flows([*left, tie]), room[[*left, tie]]) for tie in ties)
            assert any(lost == 0 and np.all(flow <= most + 1e-6) for (lost, flow), most in tried)
    if limit is not None:
        assert grid.worst_fault <= max(limit, 1 / count)


def test_any_array_is_wired_once():
    random = np.random.default_rng(6)
    for count in (1, 200, *random.integers(2, 200, 10).tolist()):
        machine = array(count, float(np.exp(random.uniform(np.log(0.1), np.log(50)))))
        found = groups(between_hubs(machine.layout), 5)
        assert sorted(rotor for group in found for rotor in group) == list(range(count))
        assert max(map(len, found)) <= 5
        for scheme in SCHEMES:
            grid = grid_of(machine, scheme=scheme, fault_limit=0.1)
            assert np.all(grid.transformers.carries.sum(axis=0) == 1)
            # No route is shorter than the straight line to the base.
            straight = np.hypot(machine.layout.y_m, machine.layout.z_m)
            assert np.all(grid.cables.length_m @ grid.cables.carries >= straight - 1e-6)
            assert np.all(grid.cables.mass_kg > 0)


def test_mass_from_the_layout_is_near_the_routed_mass(result):
    for outcome in (result.multi, result.single):
        assert grid_of(outcome.machine).aloft_kg == pytest.approx(outcome.collection.network.aloft_kg, rel=0.05)


def test_a_low_collection_voltage_needs_a_second_transformer():
    assert grid_of(array(7), collection_voltage_kv=6).transformers.station.tolist().count(0) == 1
    assert 0 not in grid_of(array(7)).transformers.station


def test_one_rotor_is_the_baseline_under_every_cost_model():
    found = [
        evaluate(changed(array__rotor_count=1, cost__model=model)) for model in ("nrel2006", "nrel2015", "similarity")
    ]
    for each in found:
        assert each.multi.collection.parts == each.single.collection.parts
        assert each.multi.collection.loss == each.single.collection.loss
        assert each.multi.parts["Transformer"] == found[0].multi.parts["Transformer"]
        assert "Electrical connections" not in each.multi.parts


def test_a_stated_loss_replaces_the_computed_one():
    assert evaluate(changed(electrical__array_loss=0.07)).multi.collection.loss == 0.07


def test_sharing_a_speed_costs_more_in_larger_clusters(result):
    losses = [each.loss for each in study.sharings(result.multi, result.design.site)]
    assert losses[0] == pytest.approx(0, abs=1e-12)
    assert 0 < losses[1] < losses[-1] < 0.02  # Branney's largest clusters lose 2 % at an instant below rated.


def test_dump_load_of_four_rotors():
    """One pair stops at once, and the other 2.35 s later."""
    assert study.dump_loads(array(4).layout, 1e6)["In pairs"] == study.DumpLoad(2e6, 2.35, pytest.approx(4.7e6))


def test_overspeed_starts_at_torque_over_inertia():
    rotor = array(45).rotor
    control = controller(rotor)
    expected = control.rated_torque / control.inertia / control.top_speed * study.DIP_TIMES_S[1]
    assert study.overspeed(rotor, 0.0)[1] == pytest.approx(expected, rel=0.01)
    assert study.overspeed(rotor, 1.0) == pytest.approx(0, abs=1e-9)


def test_branneys_rows():
    found = {row.quantity: row.status for row in rows()}
    assert [name for name, status in found.items() if status == "differs"] == ["Copper at 690 V, t"]
    assert list(found.values()).count("source error") == 4


def test_each_scheme_is_what_the_whole_chain_gives():
    design = Design().with_changes({"array.rotor_count": 21})
    found = study.schemes(evaluate(design))
    for scheme, label in SCHEMES.items():
        assert (
            found[label].outcome.summary()
            == evaluate(design.with_changes({"electrical.scheme": scheme})).multi.summary()
        )
