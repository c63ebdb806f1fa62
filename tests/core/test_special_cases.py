import numpy as np
import pytest

from mrwt_core import evaluate, preset
from mrwt_core.structure.export import exported
from mrwt_core.structure.model import GRAVITY_M_S2, STEEL_E_PA
from mrwt_core.structure.special_cases import assembly, steady_wind, zero_thrust


def sized(name, **structure):
    changes = {f"structure.{key}": value for key, value in structure.items()}
    return evaluate(preset(name).with_changes(changes)).multi.support.sized


@pytest.mark.parametrize(
    ("name", "kind", "expected"),
    [
        ("nrel-5mw", "auto", ["Tower", "Rotors", "Thrust"]),
        ("mate-7", "frame", ["Support", "Rotors", "Thrust"]),
        ("mate-3", "spars", ["Tower", "Support", "Rotors", "Nacelle", "Rotor", "Stays", "Thrust"]),  # Mate, 6.3.
    ],
)
def test_each_form_has_its_stages_and_ends_as_the_whole(name, kind, expected):
    whole = sized(name, kind=kind)
    stages = assembly(whole)
    assert [stage.case.name.split()[0] for stage in stages] == expected
    assert stages[-1].deflection_m == pytest.approx(whole.deflection_m)
    assert stages[-2].deflection_m == pytest.approx(zero_thrust(whole).deflection_m)


def test_the_bare_tower_shortens_as_a_column():
    """Closed form: the sum of N L / (E A), with N the weight above each segment's middle."""
    whole = sized("mate-3")
    model, tower = whole.model, whole.model.mesh.is_tower
    kg = model.member_kg[tower]
    weight_n = GRAVITY_M_S2 * (whole.brief.yaw_kg + kg.sum() - np.cumsum(kg) + kg / 2)
    expected = np.sum(weight_n * model.mesh.length_m[tower] / (STEEL_E_PA * model.tube.area_m2[tower]))
    assert assembly(whole)[0].sag_m == pytest.approx(expected)


def test_the_sweep_and_the_export_bend_a_tower_as_a_cantilever():
    """Closed form, by virtual work: the sum of F (a^3 - b^3) / (3 E I), a and b measured down from the hub."""
    whole = sized("nrel-5mw")
    mesh = whole.model.mesh
    a, b = (mesh.nodes[mesh.hubs[0], 2] - mesh.nodes[mesh.ends, 2]).T
    give = np.sum((a**3 - b**3) / (3 * STEEL_E_PA * whole.model.tube.inertia_m4))
    states = steady_wind(whole)
    assert {3, 7, 18, 25} < states.keys()  # Mate's Table 29, with rated.
    assert [s.downwind_m for s in states.values()] == pytest.approx([give * s.case.thrust_n for s in states.values()])
    check, hub = exported(whole)["check_case"], mesh.hubs[0]
    assert check["displacements"][hub][0] == pytest.approx(give * whole.brief.machine.rotor.peak_thrust_n)
    assert np.count_nonzero(check["loads"]) == 1


def test_three_rotors_behave_as_mate_found():
    """Trends of his Tables 26 and 29 and section 6.2."""
    whole = sized("mate-3")
    states, stages, at_rest = steady_wind(whole), assembly(whole), zero_thrust(whole)
    peak = max(states, key=lambda speed: states[speed].downwind_m)
    assert peak == pytest.approx(whole.brief.machine.rotor.steady.rated_wind_m_s, abs=1)
    assert all(state.utilisation <= 1 for state in states.values())
    assert at_rest.upwind_m > states[peak].upwind_m
    assert stages[2].sag_m > stages[3].sag_m > stages[4].sag_m
