from dataclasses import replace

import numpy as np
import pytest

from mrwt_core import Design, evaluate, preset
from mrwt_core.structure import sizing
from mrwt_core.structure.cases import Case, loads
from mrwt_core.structure.model import Role, Tube
from mrwt_core.structure.sized import analyse, with_fatigue
from mrwt_core.structure.strength import shell_reduction


def sized_for(changes, name="default"):
    return evaluate(preset(name).with_changes(changes)).multi.support.sized


@pytest.mark.parametrize(
    ("count", "rating"), [(1, 5), (2, 20), (4, 14), (8, 5), (13, 20), (20, 14), (26, 5), (47, 20), (100, 14)]
)
def test_the_structure_passes_is_fully_used_and_is_symmetric(count, rating):
    sized = sized_for({"array.rotor_count": count, "array.rated_power_mw": rating})
    mesh, tube = sized.model.mesh, sized.model.tube
    assert sized.failures == []
    assert sized.utilisation.max() > 0.9
    assert np.array_equal(tube.area_m2, tube.area_m2[mesh.twin])
    assert np.mean(mesh.twin != np.arange(len(mesh.twin))) > 0.5 or count == 1
    layout = sized.brief.machine.layout
    assert mesh.nodes[mesh.hubs, 1:] == pytest.approx(np.column_stack([layout.y_m, layout.z_m]))


@pytest.mark.parametrize("kind", ["spars", "frame"])
@pytest.mark.parametrize("rows", [[3], [1, 1, 1], [1, 2, 1], [1, 4], [4, 1], [3, 3]], ids=str)
def test_odd_patterns_stand(rows, kind):
    changes = {"array.rows": rows, "array.rotor_count": sum(rows), "array.rated_power_mw": 2, "structure.kind": kind}
    assert sized_for(changes).failures == []


NEAR_TIE = {
    "array.rotor_count": 14,
    "array.rated_power_mw": 4.8,
    "site.offshore": False,
    "cost.lattice_price_factor": 1,
}


@pytest.mark.parametrize(("changes", "form"), [({}, "spars"), (NEAR_TIE, "frame")])
def test_auto_takes_the_cheaper_form(changes, form):
    design = Design().with_changes(changes)
    result = evaluate(design)
    costs = [evaluate(design.with_changes({"structure.kind": kind})).multi.capex for kind in ("spars", "frame")]
    assert result.multi.capex == min(costs) < max(costs)
    assert result.multi.support.form == form


@pytest.mark.parametrize("seed", range(6))
def test_an_unfinished_frame_is_a_lower_bound(seed):
    rng = np.random.default_rng(seed)
    changes = {"array.rotor_count": int(rng.integers(2, 20)), "array.rated_power_mw": rng.uniform(2, 20)}
    sized = sized_for(changes | {"structure.kind": "frame", "site.offshore": bool(seed % 2)})
    least = sizing.at_least(sized.brief)
    assert (least.model.tube.area_m2 <= sized.model.tube.area_m2 * (1 + 1e-6)).all()
    assert least.base_moment_nm < 1.02 * sized.base_moment_nm


@pytest.mark.parametrize(("count", "rating"), [(7, 14), (7, 20), (12, 14), (19, 5), (45, 10)])
def test_a_structure_is_passed_on_loads_of_its_own(count, rating):
    """Passes borrow an earlier one's loads. The verdict must be that of a fresh analysis."""
    sized = sized_for({"array.rotor_count": count, "array.rated_power_mw": rating})
    fresh = with_fatigue(analyse(sized.brief, replace(sized.model), like=sized))
    assert np.array(sized.fatigue_ranges) == pytest.approx(np.array(fresh.fatigue_ranges), rel=1e-6)
    assert sized.buckling.model is sized.model
    # The second-order forces are those of the pass before.
    assert sized.strength == pytest.approx(fresh.strength, abs=0.01)


def test_borrowed_fatigue_loads_go_to_the_stiffer_member():
    """A redundant member draws more force as it stiffens, and less than in proportion."""
    sized = sized_for({"array.rotor_count": 12})
    tube, (tension, _) = sized.model.tube, sized.fatigue_ranges
    stay = np.flatnonzero(sized.model.mesh.role == Role.STAY)[0]
    doubled = tube.replacing(stay, Tube(2**0.5 * tube.diameter_m[stay], 2**0.5 * tube.wall_m[stay]))
    found = analyse(sized.brief, replace(sized.model, tube=doubled), fatigue_of=sized)
    assert 1.1 < found.fatigue_ranges[0][stay] / tension[stay] < 2


def test_site_sliders_and_prices_do_not_size_again():
    evaluate(Design())
    misses = sizing.size.cache_info().misses
    changes = {"site.mean_wind_speed_m_s": 7, "site.weibull_k": 3, "site.shear_exponent": 0.3}
    evaluate(Design().with_changes(changes | {"cost.lattice_price_factor": 2, "structure.array_mass_t": 900}))
    assert sizing.size.cache_info().misses == misses


@pytest.mark.parametrize(
    "change", [{"structure.tube_drag": 1.2}, {"structure.joint_mass_share": 0.4}, {"array.centre_height_m": 200}]
)
def test_harder_conditions_need_more_steel(change):
    frame = {"array.rotor_count": 24}
    assert sized_for(frame | change).mass_kg > 1.1 * sized_for(frame).mass_kg


def test_stated_sizes_are_kept():
    sized = sized_for({"structure.tower_diameter_m": 7, "structure.jib_length_m": 12}, "mate-3")
    assert sized.model.mesh.nodes[:, 0].min() == -12
    assert sized.model.tube.diameter_m[0] == pytest.approx(7, rel=0.02)  # At the first segment's middle.
    mesh = sized_for({}, "branney-45").model.mesh
    assert mesh.nodes[mesh.ends[mesh.role == Role.REAR_LAYER], 0].max() == 17.5


def test_a_deflection_limit_is_met_with_little_to_spare():
    sized = sized_for({"structure.deflection_limit_m": 0.3}, "nrel-5mw")
    assert 0.27 < sized.deflection_m <= 0.3


def test_a_structure_that_fails_has_no_cost_of_energy():
    summary = evaluate(preset("nrel-5mw").with_changes({"structure.tower_diameter_m": 1})).summary()
    assert (summary["multi"]["feasible"], summary["multi"]["lcoe_per_mwh"]) == (False, None)
    assert any("passes: yield is" in warning for warning in summary["warnings"])


def test_a_stated_mass_is_priced():
    multi = evaluate(Design().with_changes({"structure.array_mass_t": 3000})).summary()["multi"]
    steel = sum(multi["components"][name]["mass_kg"] for name in ("Tower", "Spars or frame"))
    assert steel == pytest.approx(3e6) == multi["structure"]["mass_kg"]


def test_storm_drag_on_a_tower_is_the_closed_form():
    """rho Cd D v^2 / 2 with v = 70 (z / 90)^0.11, and a parked rotor's 0.035 of its swept area."""
    sized = sized_for({}, "nrel-5mw")
    found = loads(sized.model, sized.brief, (Case("", wind_m_s=70, direction_deg=90, parked=True),))
    speed = 70 * (sized.model.mesh.middle_m[:, 2] / 90) ** 0.11
    assert found.line_n_m[:, 1, 0] == pytest.approx(1.225 / 2 * 0.7 * sized.model.tube.diameter_m * speed**2)
    assert found.nodal[:, 1].sum() == pytest.approx(1.225 / 2 * 0.035 * np.pi * 63**2 * 70**2)


def test_a_very_thin_shell_buckles_at_the_reduced_classical_stress():
    """EN 1993-1-6, D.1.2: alpha x 0.605 E t / r, with an imperfection of sqrt(r / t) / 25 = 1 wall."""
    assert 355e6 * shell_reduction(np.array([625.0]))[0] == pytest.approx(0.62 / 2.91 * 0.605 * 210e9 / 625)
