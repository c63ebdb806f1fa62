"""The frame solver against closed forms (Roark's beam tables, Euler, Blevins 1979) and against its own invariants."""

import gc
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.spatial.transform import Rotation

from mrwt_core import Design, evaluate, preset
from mrwt_core.structure.cases import loads
from mrwt_core.structure.model import CABLE_E_PA, STEEL_E_PA, STEEL_G_PA, STEEL_KG_M3, Mesh, Model, Role, Tube
from mrwt_core.structure.solver import Loads, Solver

LENGTH, DIAMETER, WALL, STRAND, FORCE = 20.0, 0.5, 0.01, 0.02, 1e3
AREA = np.pi / 4 * (DIAMETER**2 - (DIAMETER - 2 * WALL) ** 2)
INERTIA = np.pi / 64 * (DIAMETER**4 - (DIAMETER - 2 * WALL) ** 4)
EI, EA, GJ = STEEL_E_PA * INERTIA, STEEL_E_PA * AREA, STEEL_G_PA * 2 * INERTIA
CABLE_EA = CABLE_E_PA * np.pi / 4 * STRAND**2
X, Y, Z = np.eye(3)
# Rows: the beam's axis, and two directions across it.
TRIADS = {"level": np.eye(3), "upright": np.array([Z, X, Y]), "skew": Rotation.from_rotvec([0.4, -1.1, 2]).as_matrix()}
each_triad = pytest.mark.parametrize("triad", TRIADS.values(), ids=TRIADS)


def build(nodes, beams, cables=(), supports=(0,), pretension_n=0.0):
    cable = np.arange(len(beams) + len(cables)) >= len(beams)
    ends, role = np.array([*beams, *cables]), np.where(cable, Role.STAY, Role.SPAR)
    mesh = Mesh(np.array(nodes, float), ends, role, np.array(supports), np.array([], int))
    tube = Tube(np.where(cable, STRAND, DIAMETER), np.where(cable, STRAND / 2, WALL))
    return Model(mesh, tube, np.full(len(ends), STEEL_KG_M3), cable * pretension_n, np.zeros(len(nodes)))


def cantilever(segments, axis=X):
    return build(np.outer(np.linspace(0, LENGTH, segments + 1), axis), [(i, i + 1) for i in range(segments)])


def one_case(model, at=None, line=(0, 0, 0)):
    nodal = np.zeros((len(model.mesh.nodes), 6, 1))
    for node, load in (at or {}).items():
        nodal[node, : len(load), 0] = load
    return Loads(nodal, np.tile(np.array(line, float)[:, None], (len(model.mesh.ends), 1, 1)))


def solve(model, at=None, line=(0, 0, 0), prestress_n=None):
    return Solver(model, prestress_n).static(one_case(model, at, line))


@each_triad
def test_cantilever_with_a_tip_load(triad):
    axis, across, third = triad
    found = solve(cantilever(3, axis), {3: FORCE * (across - 5 * axis)})
    moved = FORCE * (across * LENGTH**3 / (3 * EI) - 5 * axis * LENGTH / EA)
    assert found.displacements[3, :, 0] == approx([*moved, *third * FORCE * LENGTH**2 / (2 * EI)])
    assert found.bending_nm[:, 0] == approx(FORCE * LENGTH * np.array([1, 2 / 3, 1 / 3]))
    assert found.compression_n == approx(5 * FORCE)
    assert not found.tension_n.any()


@each_triad
@pytest.mark.parametrize("segments", [1, 4])
def test_cantilever_with_a_line_load(triad, segments):
    axis, across, third = triad
    found = solve(cantilever(segments, axis), line=FORCE * (across + axis))
    moved = FORCE * (across * LENGTH**4 / (8 * EI) + axis * LENGTH**2 / (2 * EA))
    assert found.displacements[-1, :, 0] == approx([*moved, *third * FORCE * LENGTH**3 / (6 * EI)])
    assert found.bending_nm[0, 0] == approx(FORCE * LENGTH**2 / 2)
    assert found.tension_n[0, 0] == approx(FORCE * LENGTH)


@each_triad
def test_torsion(triad):
    found = solve(cantilever(2, triad[0]), {2: [0, 0, 0, *FORCE * triad[0]]})
    assert found.displacements[2, :, 0] == approx([0, 0, 0, *triad[0] * FORCE * LENGTH / GJ])
    assert found.torque_nm == approx(FORCE)
    assert found.bending_nm == approx(0, abs=1e-5 * FORCE)


@each_triad
@pytest.mark.parametrize("end_moment", [0, 0.5, 1, 2, 3])
def test_the_peak_moment_between_the_ends_is_found(triad, end_moment):
    """Tip loads make the member a simply supported span: M = m (4 t (1 - t) + e t), which peaks at m (1 + e/4)²."""
    axis, across, third = triad
    span_nm = FORCE * LENGTH**2 / 8
    shear = -FORCE * LENGTH / 2 + end_moment * span_nm / LENGTH
    found = solve(cantilever(1, axis), {1: [*shear * across, *-end_moment * span_nm * third]}, FORCE * across)
    assert found.reactions[0, 3:] == approx(0, abs=1e-6)
    assert found.bending_nm[0, 0] == approx(span_nm * (1 + end_moment / 4) ** 2, abs=span_nm / 63)


# Eight segments take the dense eigensolver, and forty the sparse.
@pytest.mark.parametrize("segments", [8, 40])
def test_euler_buckling(segments):
    column = cantilever(segments, TRIADS["skew"][0])
    factor, shape = Solver(column).buckling(np.full(segments, -FORCE))
    assert factor * FORCE == approx(np.pi**2 * EI / (2 * LENGTH) ** 2, rel=1e-4)
    sway = np.linalg.norm(shape[:, :3, 0], axis=1)
    assert sway / sway[-1] == approx(1 - np.cos(np.linspace(0, np.pi / 2, segments + 1)), abs=1e-3)


@pytest.mark.parametrize("share", [0.999, 1.001, 12])
def test_a_column_is_stable_up_to_eulers_load(share):
    axial = np.full(8, -share * np.pi**2 * EI / (2 * LENGTH) ** 2)
    assert Solver(cantilever(8, TRIADS["skew"][0]), axial).is_stable == (share < 1)


def test_higher_buckling_shapes():
    """Euler: a cantilever's loads go as 1, 9, 25, and a round one has each in two directions."""
    factors, _ = Solver(cantilever(40)).buckling(np.full(40, -FORCE), 6)
    assert factors * FORCE == approx(np.repeat([1, 9, 25], 2) * np.pi**2 * EI / (2 * LENGTH) ** 2, rel=1e-3)


def test_a_column_buckles_under_its_own_weight():
    """Greenhill: the total weight is 7.837 EI / L²."""
    factor, _ = Solver(cantilever(40)).buckling(-FORCE * (1 - (np.arange(40) + 0.5) / 40))
    assert factor * FORCE == approx(7.837 * EI / LENGTH**2, rel=1e-3)


@pytest.mark.parametrize("segments", [8, 40])
@pytest.mark.parametrize("axial_n", [0, FORCE])
def test_nothing_buckles_without_compression(segments, axial_n):
    assert Solver(cantilever(segments)).buckling(np.full(segments, float(axial_n)))[0] > 1e6


def test_compression_amplifies_sway():
    """A beam-column's tip moves F (tan kL - kL) / (P k), with k² = P / EI."""
    k = 1 / LENGTH
    found = solve(cantilever(8), {8: FORCE * Y}, prestress_n=np.full(8, -EI * k**2))
    assert found.displacements[8, 1, 0] == approx(FORCE * (np.tan(1) - 1) / (EI * k**3), rel=1e-5)
    assert found.bending_nm[0, 0] == approx(FORCE * np.tan(1) / k, rel=1e-5)


@pytest.mark.parametrize("segments", [16, 40])
def test_cantilever_frequencies(segments):
    modes = Solver(cantilever(segments, TRIADS["skew"][0])).modes(12)
    bending = np.array([1.875104, 4.694091, 7.854757, 10.995541, 14.137168]) ** 2
    bending *= np.sqrt(EI / (STEEL_KG_M3 * AREA)) / (2 * np.pi * LENGTH**2)
    twist, stretch = np.sqrt(np.array([STEEL_G_PA, STEEL_E_PA]) / STEEL_KG_M3) / (4 * LENGTH)
    assert modes.frequencies_hz == approx(np.sort([*bending, *bending, twist, stretch]), rel=1e-3)
    # At unit modal mass, the tip moves 2 / sqrt(mass).
    assert np.linalg.norm(modes.shapes[-1, :3, 0]) == approx(2 / np.sqrt(STEEL_KG_M3 * AREA * LENGTH), rel=1e-4)


def test_a_mass_on_a_weightless_cantilever():
    model = replace(cantilever(2), density_kg_m3=np.zeros(2), point_mass_kg=np.array([0, 0, 500.0]))
    springs = np.array([3 * EI / LENGTH**3, 3 * EI / LENGTH**3, EA / LENGTH])
    assert Solver(model).modes(3).frequencies_hz == approx(np.sqrt(springs / 500) / (2 * np.pi))


POST_N_M, GUY_N_M, PRETENSION = 3 * EI / LENGTH**3, CABLE_EA / LENGTH, 5e4


def guyed(*sides):
    """A post whose top is held by a level cable to each of these sides."""
    anchors = range(2, 2 + len(sides))
    nodes = [0 * Z, LENGTH * Z, *(LENGTH * (Z + side) for side in sides)]
    return build(nodes, [(0, 1)], [(1, anchor) for anchor in anchors], (0, *anchors), PRETENSION)


def test_pretension_relaxes_as_the_structure_gives():
    found = solve(guyed(X))
    assert found.displacements[1, 0, 0] == approx(PRETENSION / (POST_N_M + GUY_N_M))
    assert found.tension_n[1, 0] == approx(PRETENSION * POST_N_M / (POST_N_M + GUY_N_M))


def test_two_taut_cables_share_a_load():
    found = solve(guyed(X, -X), {1: FORCE * X})
    moved = FORCE / (POST_N_M + 2 * GUY_N_M)
    assert found.displacements[1, 0, 0] == approx(moved)
    assert found.tension_n[1:, 0] == approx(PRETENSION + GUY_N_M * moved * np.array([-1, 1]))


def test_a_taut_cable_resists_sideways_by_tension_over_length():
    model = guyed(X, -X)
    found = solve(model, {1: FORCE * Y}, prestress_n=model.pretension_n)
    assert found.displacements[1, 1, 0] == approx(FORCE / (POST_N_M + 2 * PRETENSION / LENGTH))


def test_a_pushed_cable_goes_slack():
    found = solve(guyed(X, -X), {1: 4 * PRETENSION * X})
    moved = 3 * PRETENSION / (POST_N_M + GUY_N_M)
    assert found.displacements[1, 0, 0] == approx(moved)
    assert found.tension_n[1:, 0] == approx([0, PRETENSION + GUY_N_M * moved], abs=0.01)


def random_frame(seed):
    """A chain of beams with a few more across it, eight cables, and three cases."""
    rng = np.random.default_rng(seed)
    pairs = rng.permutation([(i, j) for i in range(10) for j in range(i + 2, 10)])
    beams = [*((i, i + 1) for i in range(9)), *pairs[:2]]
    model = build(rng.uniform(-15, 15, (10, 3)), beams, pairs[2:10], (0, 9), FORCE)
    return model, Loads(rng.normal(0, 20 * FORCE, (10, 6, 3)), rng.normal(0, FORCE, (19, 3, 3)))


def close(found, expected):
    np.testing.assert_allclose(found, expected, rtol=0, atol=1e-6 * np.abs(expected).max())


@pytest.mark.parametrize("seed", range(8))
def test_slack_cables_act_as_if_removed(seed):
    model, applied = random_frame(seed)
    cable = model.mesh.is_cable
    applied.line_n_m[cable] = 0
    found = Solver(model).static(applied)
    slack = cable[:, None] & (found.tension_n < 0.1)
    assert 0 < slack.sum() < 3 * cable.sum()
    for case in range(3):
        solver = Solver(model.without(slack[:, case]))
        close(solver.static(applied).displacements[:, :, case], found.displacements[:, :, case])
    # And none was let go that should pull.
    moves = found.displacements[model.mesh.ends, :3]
    strain = np.einsum("mi,mic->mc", model.mesh.elements.axis, moves[:, 1] - moves[:, 0]) / model.mesh.length_m[:, None]
    assert (FORCE + CABLE_EA * strain[slack] < 0.1).all()


@pytest.mark.parametrize("seed", range(8))
def test_turning_the_whole_problem_turns_the_answer(seed):
    model, applied = random_frame(seed)
    turn = Rotation.random(rng=seed).as_matrix()
    both = np.kron(np.eye(2), turn)
    first, second = Solver(model), Solver(replace(model, mesh=replace(model.mesh, nodes=model.mesh.nodes @ turn.T)))
    before, after = first.static(applied), second.static(Loads(both @ applied.nodal, turn @ applied.line_n_m))
    close(after.displacements, both @ before.displacements)
    for name in ("tension_n", "compression_n", "bending_nm", "torque_nm"):
        close(getattr(after, name), getattr(before, name))
    close(second.modes(6).frequencies_hz, first.modes(6).frequencies_hz)
    axial = -before.compression_n[:, 0]
    assert second.buckling(axial)[0] == approx(first.buckling(axial)[0])


@pytest.mark.parametrize("seed", range(8))
def test_reciprocity(seed):
    """Betti: each set of loads does the same work on the other's displacements."""
    model, applied = random_frame(seed)
    work = np.einsum("nia,nib->ab", applied.nodal, Solver(model).deflect(applied.nodal))
    close(work, work.T)
    assert (np.linalg.eigvalsh(work) > 0).all()


@pytest.mark.parametrize("seed", range(8))
def test_members_share_the_work_of_the_loads(seed):
    """Virtual work, and `restoring` as the inverse of `deflect`."""
    model, applied = random_frame(seed)
    applied.nodal[model.mesh.supports] = 0
    solver = Solver(model)
    moves = solver.deflect(applied.nodal)
    close(solver.restoring(moves), applied.nodal)
    close(solver.work(moves, moves[..., ::-1]).sum(axis=0), np.einsum("nic,nic->c", moves, applied.nodal[..., ::-1]))


def test_cables_side_by_side_go_slack_as_one():
    pair = build([0 * Z, LENGTH * Z, LENGTH * (Z + X)], [(0, 1)], [(1, 2), (1, 2)], (0, 2), PRETENSION)
    found = solve(pair, {1: 4 * PRETENSION * X})
    assert found.displacements[1, 0, 0] == approx(4 * PRETENSION / POST_N_M, rel=1e-4)
    assert found.reactions[:, 0, 0] == approx([-4 * PRETENSION, 0], abs=1e-4 * PRETENSION)


@pytest.mark.parametrize(("name", "form"), [("nrel-5mw", "tower"), ("mate-3", "spars"), ("branney-45", "frame")])
def test_reactions_balance_the_loads(name, form):
    sized = evaluate(preset(name)).multi.support.sized
    assert sized.brief.form == form
    mesh, applied = sized.model.mesh, loads(sized.model, sized.brief, sized.cases)
    reactions = sized.respond(*sized.cases).reactions

    def resultant(points, forces, moments=0):
        return np.array([forces.sum(axis=0), (np.cross(points[:, :, None], forces, axis=1) + moments).sum(axis=0)])

    total = resultant(mesh.nodes, applied.nodal[:, :3], applied.nodal[:, 3:])
    total += resultant(mesh.middle_m, applied.line_n_m * mesh.length_m[:, None, None])
    held = resultant(mesh.nodes[mesh.supports], reactions[:, :3], reactions[:, 3:])
    close(held[0], -total[0])
    close(held[1], -total[1])


def test_no_solver_outlives_the_call_that_made_it():
    # SciPy leaks a factorisation that another thread lets go of, and the dashboard runs each move on a new thread.
    def solvers():
        return [each for each in gc.get_objects() if type(each) is Solver]

    unsized = Design().with_changes({"array.rotor_count": 3, "array.rated_power_mw": 4.4})
    before = solvers()
    gc.disable()  # The collector, too, may run on any thread.
    try:
        dynamics = evaluate(unsized).multi.support.sized.dynamics()
        dynamics.member_forces(np.eye(len(dynamics.moments["nodding_nm"])))
        assert len(solvers()) == len(before)
    finally:
        gc.enable()
