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
from scipy.sparse.linalg import LinearOperator, eigs

from mrwt_core.arrays import Bools, Floats
from mrwt_core.structure.elements import BEAM_MASS, BENDING, GEOMETRIC, ROD_MASS, SPIN_MASS, STRETCH, TWIST
from mrwt_core.structure.factors import Condensed, Sparse, factorise
from mrwt_core.structure.model import STEEL_G_PA, Model

_EQUAL = 1e-5
_DENSE_BELOW = 120  # Degrees of freedom.
# A moment that peaks between two of these is missed by 1/64 of a simply supported span's, at most.
_STATIONS = np.linspace(0, 1, 9)
_MOMENT_SHAPES = np.array([1 - _STATIONS, -_STATIONS, _STATIONS * (1 - _STATIONS)])
_PAIRS = list(combinations_with_replacement(range(3), 2))
_PAIR_SHAPES = np.array([(1 + (i != j)) * _MOMENT_SHAPES[i] * _MOMENT_SHAPES[j] for i, j in _PAIRS])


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

    `displacements` are (nodes, 6, cases) and `reactions` (supports, 6, cases). The rest are (members, cases):
    the mean axial force, and the extremes along each member.
    """

    displacements: Floats
    reactions: Floats
    axial_n: Floats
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


def _peak(*moments: Floats) -> Floats:
    """The greatest |a (1 - t) - b t + c t (1 - t)| along each member, for a, b and c of (2, members, cases)."""
    products = np.array([np.einsum("imc,imc->mc", moments[i], moments[j]) for i, j in _PAIRS])
    return np.sqrt(np.tensordot(_PAIR_SHAPES.T, products, 1).max(axis=0))


class Solver:
    """One factorisation serves every case. Axial forces in `prestress_n` add their geometric stiffness.

    Keep none in a result or a shared cache: SciPy leaks a factorisation that another thread lets go of.
    """

    def __init__(self, model: Model, prestress_n: Floats | None = None) -> None:
        self.model, self.elements = model, model.mesh.elements
        length, inertia = self.elements.length, model.bending_inertia_m4
        self.spring_n_m = model.e_pa * model.tube.area_m2 / length
        across = _each(model.e_pa * inertia / length**3, BENDING)
        if prestress_n is not None:
            across += self._geometric(prestress_n)
        along = _each(self.spring_n_m, STRETCH) + _each(2 * STEEL_G_PA * inertia / length, TWIST)
        self.member_stiffness = self.elements.matrices(across, along)
        self.stiffness = self.elements.assemble(self.member_stiffness)

    @cached_property
    def _factors(self) -> Sparse | Condensed:
        return factorise(self.stiffness, self.elements)

    @property
    def is_stable(self) -> bool:
        """Whether it stands under its prestress without buckling."""
        return self._factors.is_positive()

    @cached_property
    def _to_end_forces(self) -> sparse.csr_array:
        return self.elements.end_forces(self.member_stiffness)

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

    def restoring(self, displacements: Floats) -> Floats:
        """The loads on the free nodes that give these displacements: the inverse of `deflect`."""
        return self._on_nodes(self.stiffness @ displacements.reshape(self.elements.size, -1)[self.elements.free])

    def reactions(self, displacements: Floats) -> Floats:
        """What the supports apply to hold these displacements, as (supports, 6, cases)."""
        ends, cases = self.model.mesh.ends, displacements.shape[2]
        support, member, end = np.nonzero(self.model.mesh.supports[:, None, None] == ends)
        rows = self.member_stiffness.reshape(-1, 2, 6, 12)[member, end]
        held = np.zeros((len(self.model.mesh.supports), 6, cases))
        np.add.at(held, support, rows @ displacements[ends[member]].reshape(len(member), 12, cases))
        return held

    def end_forces(self, displacements: Floats) -> tuple[Floats, Floats, Floats]:
        """Tension and torque as (members, cases), and bending as (ends, directions across, members, cases)."""
        members = len(self.elements.length)
        found = self._to_end_forces @ displacements.reshape(self.elements.size, -1)
        return found[:members], found[members : 2 * members], found[2 * members :].reshape(2, 2, members, -1)

    def static(self, loads: Loads) -> Response:
        """The answer to each case, with the cables' pre-tension. A cable that would be pushed goes slack."""
        elements, mesh, pretension = self.elements, self.model.mesh, self.model.pretension_n[:, None]
        applied = loads.nodal + elements.nodal(loads.line_n_m, pretension)
        moves = self.deflect(applied)
        eased = self._slacken(moves, applied, list(loads.unrigged))
        axial, torque, bending = self.end_forces(moves)
        axial += pretension + eased

        along, first, second = (elements.frame @ loads.line_n_m).swapaxes(0, 1)
        length, beam = elements.length[:, None], ~mesh.is_cable[:, None]
        carried = np.abs(along) * (length / 2)
        span = np.array([-second, first]) * (length**2 / 2)
        clamped = span * (~mesh.is_pinned[:, None] / 6)
        return Response(
            moves,
            self.reactions(moves) - applied[mesh.supports],
            axial,
            np.maximum(carried + axial, 0),
            np.maximum(carried - axial, 0) * beam,
            _peak(bending[0] - clamped, bending[1] + clamped, span) * beam,
            np.abs(torque),
        )

    def _slacken(self, moves: Floats, applied: Floats, unrigged: list[int]) -> Floats:
        """For each pushed cable, the pre-tension that brings its force to zero. It is added to both arrays.

        With G the cables' stiffness against one another's shortening s, the forces T + G s and s are both
        at least zero and one of each pair is zero. That is a non-negative least-squares problem.
        """
        eased = np.zeros((len(self.spring_n_m), moves.shape[2]))
        cables = np.flatnonzero(self.model.mesh.is_cable & (self.spring_n_m > 0))
        if not len(cables):
            return eased
        (start, end), axis = self.model.mesh.ends[cables].T, self.elements.axis[cables]
        spring = self.spring_n_m[cables]

        def force(moves: Floats) -> Floats:
            return spring[:, None] * np.einsum("mi,mic->mc", axis, moves[end, :3] - moves[start, :3])

        tension = self.model.pretension_n[cables, None] + force(moves)
        if tension.min() >= 0 and not unrigged:
            return eased
        # Cables that lie side by side share a solution.
        _, first, line = np.unique(start * len(moves) + end, return_index=True, return_inverse=True)
        pulls, each = np.zeros((len(moves), 6, len(first))), np.arange(len(first))
        pulls[start[first], :3, each], pulls[end[first], :3, each] = axis[first], -axis[first]
        give = self.deflect(pulls)
        coupling = np.diag(spring * (1 + 1e-9)) + force(give)[:, line] * spring
        try:
            root = cholesky(coupling, check_finite=False)
        except np.linalg.LinAlgError:
            return eased  # Unstable without its cables, which the buckling factor shows.
        shortening = np.zeros_like(tension)
        targets = solve_triangular(root, -tension, trans="T", check_finite=False)
        for case in np.flatnonzero(tension.min(axis=0) < 0):
            shortening[:, case] = nnls(root, targets[:, case], maxiter=30 * len(cables))[0]
        shortening[:, unrigged] = cho_solve((root, False), -tension[:, unrigged])
        eased[cables] = spring[:, None] * shortening
        by_line = (line == each[:, None]) @ eased[cables]
        moves += np.tensordot(give, by_line, 1)
        applied += np.tensordot(pulls, by_line, 1)
        return eased

    def buckling(self, axial_n: Floats, count: int = 1) -> tuple[Floats, Floats]:
        """The least multiples of these member forces that buckle the structure, and the shapes (nodes, 6, count)."""
        if axial_n.min() >= 0:
            return np.full(count, np.inf), np.zeros((len(self.model.mesh.nodes), 6, count))
        softening = self.elements.matrices(-self._geometric(axial_n), np.zeros((len(axial_n), 4, 4)))
        values, vectors = self._largest(self.elements.assemble(softening), count, 1e-2)
        return 1 / np.maximum(values, 1e-12), self._on_nodes(vectors)

    def work(self, first: Floats, second: Floats) -> Floats:
        """What each member's forces under one set of displacements do on another, as (members, cases)."""
        ones, others = (each.reshape(self.elements.size, -1)[self.elements.dofs] for each in (first, second))
        return np.sum(ones * (self.member_stiffness @ others), axis=1)

    def energy_shares(self, shapes: Floats) -> Floats:
        """Each member's share of the strain energy in each shape, as (members, shapes)."""
        energy = self.work(shapes, shapes)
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
        mass = (elements.assemble(members) + sparse.diags_array(points, format="csc")).T
        values, vectors = self._largest(mass, min(count, len(points) // 3), 1e-4)
        vectors /= np.sqrt(np.einsum("ik,ik->k", vectors, mass @ vectors))
        hz, shapes = values**-0.5 / (2 * np.pi), self._on_nodes(vectors)
        # A round tower's equal modes come out in any mixture. Turn each set so that its first lies along the wind.
        for equal in np.split(np.arange(len(hz)), np.flatnonzero(np.diff(hz) > _EQUAL * hz[1:]) + 1):
            if len(equal) > 1:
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
            operator = LinearOperator((size, size), lambda x: self._factors.solve((matrix @ x)[:, None]), dtype=float)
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
