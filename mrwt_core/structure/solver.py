"""The one frame solver: static with cables that go slack, linear buckling, and natural modes."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import combinations_with_replacement

import numpy as np
from scipy import sparse
from scipy.linalg import cho_solve, cholesky, eigh, solve_triangular
from scipy.optimize import nnls
from scipy.sparse.linalg import LinearOperator, SuperLU, eigs, splu

from mrwt_core.arrays import Bools, Floats, Ints
from mrwt_core.structure.elements import BEAM_MASS, BENDING, GEOMETRIC, ROD_MASS, SPIN_MASS, STRETCH, TWIST
from mrwt_core.structure.model import STEEL_G_PA, Model

_EQUAL = 1e-5
_DENSE_BELOW = 120  # Degrees of freedom.
# A moment that peaks between two of these is missed by 1/64 of a simply supported span's, at most.
_STATIONS = np.linspace(0, 1, 9)
_MOMENT_SHAPES = np.array([1 - _STATIONS, -_STATIONS, _STATIONS * (1 - _STATIONS)])


@dataclass(frozen=True, eq=False)
class Loads:
    """Load cases along the last axis: `nodal` is (nodes, 6, cases), `line_n_m` is (members, 3, cases).

    In the cases listed in `unrigged` no cable carries any force.
    """

    nodal: Floats
    line_n_m: Floats
    unrigged: tuple[int, ...] = ()


@dataclass(frozen=True, eq=False)
class Response:
    """Cases along the last axis. Tension is positive.

    `displacements` and `reactions` are (nodes, 6, cases). `end_loads` (members, 12, cases) is what the nodes
    apply to each member, in global axes. The rest are (members, cases): the extremes along each member.
    """

    displacements: Floats
    reactions: Floats
    end_loads: Floats
    tension_n: Floats
    compression_n: Floats
    bending_nm: Floats
    torque_nm: Floats


@dataclass(frozen=True, eq=False)
class Modes:
    """`shapes` is (nodes, 6, modes), scaled to unit modal mass."""

    frequencies_hz: Floats
    shapes: Floats


def _each(values: Floats | Bools, table: Floats) -> Floats:
    return values[:, None, None] * table


def _peak_squared(*moments: Floats) -> Floats:
    """The greatest |a (1 - t) - b t + c t (1 - t)|² along each member, for a, b and c of (members, 3, cases)."""
    pairs = list(combinations_with_replacement(range(3), 2))
    products = np.array([np.einsum("mic,mic->mc", moments[i], moments[j]) for i, j in pairs])
    weights = np.array([(1 + (i != j)) * _MOMENT_SHAPES[i] * _MOMENT_SHAPES[j] for i, j in pairs])
    return np.tensordot(weights.T, products, 1).max(axis=0)


class Solver:
    """One factorisation serves every case. Axial forces in `prestress_n` add their geometric stiffness.

    Keep none in a result or a shared cache: SciPy leaks a factorisation that another thread lets go of.
    """

    def __init__(self, model: Model, prestress_n: Floats | None = None) -> None:
        self.model, self.elements = model, model.mesh.elements
        length, inertia = self.elements.length, model.bending_inertia_m4
        self._spring = model.e_pa * model.tube.area_m2 / length
        across = _each(model.e_pa * inertia / length**3, BENDING)
        if prestress_n is not None:
            across += self._geometric(prestress_n)
        along = _each(self._spring, STRETCH) + _each(2 * STEEL_G_PA * inertia / length, TWIST)
        self.member_stiffness = self.elements.matrices(across, along)
        self.stiffness = self.elements.assemble(self.member_stiffness)

    @cached_property
    def _factors(self) -> SuperLU:
        return splu(self.stiffness, permc_spec="NATURAL", diag_pivot_thresh=0, options={"SymmetricMode": True})

    def _geometric(self, axial_n: Floats) -> Floats:
        return _each(axial_n / self.elements.length, self._by_kind(STRETCH, GEOMETRIC))

    def _by_kind(self, cable: Floats, beam: Floats) -> Floats:
        return np.where(self.model.mesh.is_pinned[:, None, None], cable, beam)

    def _on_nodes(self, free: Floats) -> Floats:
        moves = np.zeros((6 * len(self.model.mesh.nodes), free.shape[1]))
        moves[self.elements.free] = free
        return moves.reshape(-1, 6, free.shape[1])

    def deflect(self, nodal: Floats) -> Floats:
        """Displacements under nodal loads alone, with every cable taut: the answer to a small change of load."""
        return self._on_nodes(self._factors.solve(nodal.reshape(-1, nodal.shape[2])[self.elements.free]))

    def end_loads(self, displacements: Floats) -> Floats:
        ends = self.model.mesh.ends
        return self.member_stiffness @ displacements.take(ends, axis=0).reshape(len(ends), 12, displacements.shape[2])

    def static(self, loads: Loads) -> Response:
        """The answer to each case, with the cables' pre-tension. A cable that would be pushed goes slack."""
        elements, line = self.elements, loads.line_n_m
        half, clamped = _each(elements.length / 2, np.eye(3)), _each(elements.length**2 / 12, elements.cross)
        turning = _each(~self.model.mesh.is_pinned, clamped)
        held = np.concatenate([half, turning, half, -turning], axis=1) @ line
        tensioned = np.flatnonzero(self.model.pretension_n)
        self._pull(held, tensioned, self.model.pretension_n[tensioned, None])
        moves = self.deflect(loads.nodal + self.summed(held))
        self._slacken(moves, held, list(loads.unrigged))
        ends = self.end_loads(moves)
        ends -= held

        first, torque, last = (np.einsum("mi,mic->mc", elements.axis, ends[:, i : i + 3]) for i in (0, 3, 6))
        squared = _peak_squared(ends[:, 3:6], ends[:, 9:], 6 * clamped @ line)
        beam = ~self.model.mesh.is_cable[:, None]
        return Response(
            moves,
            self.summed(ends) - loads.nodal,
            ends,
            np.maximum(np.maximum(-first, last), 0),
            np.maximum(np.maximum(first, -last), 0) * beam,
            np.sqrt(np.maximum(squared - torque**2, 0)) * beam,
            np.abs(torque),
        )

    def summed(self, end_loads: Floats) -> Floats:
        cases = end_loads.shape[2]
        summed = self.elements.scatter @ end_loads.reshape(self.elements.dofs.size, cases)
        return summed.reshape(len(self.model.mesh.nodes), 6, cases)

    def _slacken(self, moves: Floats, held: Floats, unrigged: list[int]) -> None:
        """Add to each pushed cable just the pre-tension that brings its force to zero, in place.

        With G the cables' stiffness against one another's shortening s, the forces T + G s and s are both
        at least zero and one of each pair is zero. That is a non-negative least-squares problem.
        """
        cables = np.flatnonzero(self.model.mesh.is_cable & (self._spring > 0))
        if not len(cables):
            return
        (start, end), axis = self.model.mesh.ends[cables].T, self.elements.axis[cables]
        spring, each = self._spring[cables], np.arange(len(cables))

        def force(moves: Floats) -> Floats:
            return spring[:, None] * np.einsum("mi,mic->mc", axis, moves[end, :3] - moves[start, :3])

        tension = self.model.pretension_n[cables, None] + force(moves)
        if tension.min() >= 0 and not unrigged:
            return
        pulls = np.zeros((len(moves), 6, len(cables)))
        pulls[start, :3, each], pulls[end, :3, each] = spring[:, None] * axis, -spring[:, None] * axis
        give = self.deflect(pulls)
        coupling = np.diag(spring * (1 + 1e-9)) + force(give)
        try:
            root = cholesky(coupling)
        except np.linalg.LinAlgError:
            return  # Unstable without its cables, which the buckling factor shows.
        shortening = np.zeros_like(tension)
        targets = solve_triangular(root, -tension, trans="T", check_finite=False)
        for case in np.flatnonzero(tension.min(axis=0) < 0):
            shortening[:, case] = nnls(root, targets[:, case], maxiter=30 * len(cables))[0]
        shortening[:, unrigged] = cho_solve((root, False), -tension[:, unrigged])
        moves += give @ shortening
        self._pull(held, cables, spring[:, None] * shortening)

    def _pull(self, held: Floats, members: Ints, tension_n: Floats) -> None:
        pull = self.elements.axis[members, :, None] * tension_n[:, None]
        held[members, :3] += pull
        held[members, 6:9] -= pull

    def buckling(self, axial_n: Floats) -> tuple[float, Floats]:
        """The least multiple of these member forces that buckles the structure, and the shape (nodes, 6, 1)."""
        if axial_n.min() >= 0:
            return np.inf, np.zeros((len(self.model.mesh.nodes), 6, 1))
        softening = self.elements.matrices(-self._geometric(axial_n), np.zeros((len(axial_n), 4, 4)))
        values, vectors = self._largest(self.elements.assemble(softening), 1, 1e-2)
        return 1 / max(float(values[0]), 1e-12), self._on_nodes(vectors)

    def energy_shares(self, shapes: Floats) -> Floats:
        """Each member's share of the strain energy in each shape, as (members, shapes)."""
        moves = shapes.reshape(-1, shapes.shape[2])[self.elements.dofs]
        energy = np.sum(moves * (self.member_stiffness @ moves), axis=1)
        return energy / np.maximum(energy.sum(axis=0), np.finfo(float).tiny)

    def modes(self, count: int) -> Modes:
        """The lowest modes, with consistent member mass and every cable taut."""
        model, elements = self.model, self.elements
        spin = 2 * model.density_kg_m3 * model.bending_inertia_m4 * elements.length
        members = elements.matrices(
            _each(model.member_kg, self._by_kind(ROD_MASS, BEAM_MASS)),
            _each(model.member_kg, ROD_MASS) + _each(spin, SPIN_MASS),
        )
        points = np.outer(model.point_mass_kg, [1, 1, 1, 0, 0, 0]).ravel()[elements.free]
        mass = (elements.assemble(members) + sparse.diags_array(points)).tocsr()
        values, vectors = self._largest(mass, min(count, len(points) // 3), 1e-4)
        vectors /= np.sqrt(np.einsum("ik,ik->k", vectors, mass @ vectors))
        hz, shapes = values**-0.5 / (2 * np.pi), self._on_nodes(vectors)
        # A round tower's equal modes come out in any mixture. Turn each set so that its first lies along the wind.
        for equal in np.split(np.arange(len(hz)), np.flatnonzero(np.diff(hz) > _EQUAL * hz[1:]) + 1):
            along = shapes[:, 0, equal]
            shapes[:, :, equal] = shapes[:, :, equal] @ np.linalg.eigh(along.T @ along)[1][:, ::-1]
        return Modes(hz, shapes)

    def _largest(self, matrix: sparse.sparray, count: int, tolerance: float) -> tuple[Floats, Floats]:
        """The largest eigenvalues of matrix x = value K x, falling, and their vectors.

        Arnoldi's method on K⁻¹ matrix needs a third of the products that the symmetric solver does. Solving the
        symmetric problem in the space that it finds then makes the vectors orthogonal.
        """
        size = matrix.shape[0]
        if size < max(_DENSE_BELOW, 4 * count):
            basis = np.eye(size)
        else:
            # K is symmetric, and SuperLU's transposed solve is the quicker.
            operator = LinearOperator((size, size), lambda x: self._factors.solve(matrix @ x, "T"), dtype=float)
            found = eigs(operator, count, which="LR", v0=np.random.default_rng(0).random(size), tol=tolerance)[1]
            basis = found.real + found.imag  # Rounding may turn two equal values into a complex pair.
        wanted = (basis.shape[1] - count, basis.shape[1] - 1)
        values, mixes = eigh(basis.T @ (matrix @ basis), basis.T @ (self.stiffness @ basis), subset_by_index=wanted)
        return values[::-1], basis @ mixes[:, ::-1]


_SOLVER_OF: ContextVar[Callable[[Model], Solver]] = ContextVar("solver_of", default=Solver)


@contextmanager
def sharing_solvers() -> Iterator[None]:
    """Within this, and on this thread, a model's modes and its answers to small loads need one factorisation."""
    token = _SOLVER_OF.set(lru_cache(maxsize=2)(lambda model: Solver(model)))
    try:
        yield
    finally:
        _SOLVER_OF.reset(token)


def unstressed(model: Model) -> Solver:
    return _SOLVER_OF.get()(model)
