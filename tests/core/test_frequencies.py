from dataclasses import replace

import numpy as np
import pytest

from mrwt_core import Design, evaluate
from mrwt_core.rotor.blade_modes import SECTIONS, Cantilever, blade_frequencies_hz
from mrwt_core.structure.campbell import BLADE, MOST_MODES, Line, approach, campbell
from mrwt_core.structure.mode_names import LOCAL, along_members, named
from mrwt_core.validation.blade_modes import mate_rows, wright_rows

UNIFORM = Cantilever.of(np.array([0, 1.0]), np.ones(2), np.ones(2))


def sized(count, **changes):
    return evaluate(Design().with_changes({"array.rotor_count": count} | changes)).multi.support.sized


def test_a_parked_uniform_beam_has_the_roots_of_cos_cosh_plus_one():
    roots = np.array([1.875104, 4.694091, 7.854757, 10.995541, 14.137168])
    assert UNIFORM.frequencies_rad_s(np.zeros(1), "flap", 5)[:, 0] == pytest.approx(roots**2, rel=1e-4)


def test_a_limp_beam_turns_into_a_whirling_chain():
    """Legendre's equation: omega^2 / Omega^2 is n (2n - 1) in flap, and one less in the plane."""
    fast = np.array([1e4])
    assert UNIFORM.frequencies_rad_s(fast, "flap", 3)[:, 0] ** 2 / 1e8 == pytest.approx([1, 6, 15], rel=0.02)
    assert UNIFORM.frequencies_rad_s(fast, "edge", 3)[1:, 0] ** 2 / 1e8 == pytest.approx([5, 14], rel=0.02)


def test_scaling_matches_a_blade_built_at_that_size():
    share, mass, flap, _ = np.array(SECTIONS).T
    for scale in np.random.default_rng(1).uniform(0.05, 2, 4):
        beam = Cantilever.of(scale * (1.5 + 61.5 * share), scale**2 * mass, scale**4 * 1e6 * flap)
        speeds = np.array([0, 1.3]) / scale
        built = beam.frequencies_rad_s(speeds, "flap", 2) / (2 * np.pi)
        assert blade_frequencies_hz(63 * scale, speeds, "flap", 2) == pytest.approx(built, rel=1e-5)


def test_published_rows():
    assert [row.status for row in wright_rows()] == ["agrees"] * 4
    rows = list(mate_rows())
    assert [row.status for row in rows] == ["agrees", "agrees", "source error"]
    assert rows[-1].computed == pytest.approx(60 * 0.266)


def test_crossings_and_margins_match_a_search_along_southwell_lines():
    rng, speeds, fine = np.random.default_rng(2), np.linspace(0, 24, 25), np.linspace(12, 20, 8001)
    for parked, rise in rng.uniform((0.1, 0), (1.6, 3), (40, 2)):
        found = approach(Line("", "", np.sqrt(parked**2 + rise * (speeds / 60) ** 2)), speeds, 3, (12, 20))
        searched = np.abs(np.sqrt(parked**2 + rise * (fine / 60) ** 2) / (fine / 20) - 1).min()
        meets = 60 * parked / np.sqrt(9 - rise)
        assert found.margin == pytest.approx(searched, abs=1e-4)
        assert found.crosses == (12 <= meets <= 20)
        assert found.crossing_rpm == (pytest.approx(meets) if meets <= 24 else None)


def test_a_round_tower_has_pure_modes_though_their_frequencies_are_equal():
    tower = sized(1)
    modes = named(tower.model, tower.modes)[:4]
    assert [mode.name for mode in modes] == ["Fore-aft 1", "Side to side 1", "Fore-aft 2", "Side to side 2"]
    for mode, still in zip(modes, (1, 0, 1, 0), strict=True):
        assert np.abs(mode.shape[:, still]).max() < 1e-6 * np.abs(mode.shape).max()


@pytest.mark.parametrize("count", [2, 7, 45])
def test_names_describe_how_the_rotors_move(count):
    structure = sized(count)
    modes, mesh = {mode.name: mode for mode in campbell(structure).modes}, structure.model.mesh
    fore_aft, sideways, yaw = (modes[name].shape[mesh.hubs] for name in ("Fore-aft 1", "Side to side 1", "Yaw 1"))
    assert abs(fore_aft[:, 0].mean()) > 10 * abs(fore_aft[:, 1].mean())
    assert abs(sideways[:, 1].mean()) > 10 * abs(sideways[:, 0].mean())
    assert abs(np.corrcoef(yaw[:, 0], mesh.nodes[mesh.hubs, 1])[0, 1]) > 0.8


@pytest.mark.parametrize(("count", "blades"), [(1, 3), (1, 2), (2, 3), (3, 2), (7, 3), (45, 3)])
def test_the_diagram_agrees_with_the_sizing_and_is_bounded(count, blades):
    structure = sized(count, **{"rotor.blade_count": blades})
    diagram = campbell(structure)
    assert diagram.orders == (1, blades, 2 * blades)
    assert [mode.frequency_hz for mode in diagram.modes[:2]] == pytest.approx(structure.lowest_hz)
    assert all(each.is_clear for each in diagram.first_two) == structure.is_clear
    assert len({line.name for line in diagram.lines}) == len(diagram.lines)
    assert sum(line.kind == BLADE for line in diagram.lines) >= 2
    assert len(diagram.modes) <= MOST_MODES
    assert all(each.kind != LOCAL for each in diagram.crossings)


def test_verdicts_agree_as_a_tower_is_tuned_through_both_bands():
    tower, seen = sized(1), set()
    for factor in np.geomspace(0.02, 30, 30):
        tuned = replace(tower, model=replace(tower.model, point_mass_kg=factor * tower.model.point_mass_kg))
        assert campbell(tuned).first_two[0].is_clear == tuned.is_clear
        seen.add(tuned.is_clear)
    assert seen == {True, False}


def test_members_are_drawn_on_their_cubic():
    """A cantilever under a tip load bends as z^2 (3 L - z), which the elements hold exactly."""
    mesh = sized(1).model.mesh
    z, top = mesh.nodes[:, 2], mesh.nodes[:, 2].max()
    shape = np.zeros((len(z), 6))
    shape[:, 0], shape[:, 4] = z**2 * (3 * top - z), 6 * top * z - 3 * z**2
    points, motion = along_members(mesh, shape)
    assert motion[..., 0] == pytest.approx(points[..., 2] ** 2 * (3 * top - points[..., 2]) / (2 * top**3))
