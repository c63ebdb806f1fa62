"""Euler-Bernoulli elements with round sections, and their assembly into sparse matrices.

A round section bends alike about every axis, so an element needs no local frame. Each matrix is a 4 x 4 table
over (move 1, turn 1, move 2, turn 2) that acts across the axis, plus another that acts along it.
"""

from functools import lru_cache

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from mrwt_core.arrays import Floats, Ints

# Przemieniecki (1968), for unit length.
BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]], float)
GEOMETRIC = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30
BEAM_MASS = np.array([[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]) / 420
_MOVES, _TURNS = np.diag([1.0, 0]), np.diag([0, 1.0])
STRETCH, TWIST = (np.kron([[1.0, -1], [-1, 1]], part).astype(float) for part in (_MOVES, _TURNS))
ROD_MASS, SPIN_MASS = (np.kron([[2, 1], [1, 2]], part) / 6 for part in (_MOVES, _TURNS))
# Where each entry of a 12 x 12 matrix lies in a 4 x 4 table.
_IN_TABLE = np.kron(np.arange(16).reshape(4, 4), np.ones((3, 3), int))


class Elements:
    """What depends on geometry alone, computed once for every pass of the sizing."""

    def __init__(self, nodes: Floats, ends: Ints, supports: Ints) -> None:
        span = nodes[ends[:, 1]] - nodes[ends[:, 0]]
        count = len(ends)
        self.length: Floats = np.linalg.norm(span, axis=1)
        self.axis: Floats = span / self.length[:, None]
        self.cross: Floats = np.cross(np.eye(3), self.axis[:, None])  # cross @ v is axis x v

        self.dofs: Ints = (6 * ends[:, :, None] + np.arange(6)).reshape(count, 12)
        self.scatter = _summing(self.dofs.ravel(), 6 * len(nodes))
        order = _elimination_order(len(nodes), ends, supports)
        self.free: Ints = (6 * order[:, None] + np.arange(6)).ravel()
        rank = np.full(len(nodes), -1)
        rank[order] = np.arange(len(order))
        row, column = np.repeat(rank[ends], 2, axis=1).ravel(), np.tile(rank[ends], 2).ravel()
        self._kept = np.flatnonzero((row >= 0) & (column >= 0))
        pairs, slot = np.unique((row * len(order) + column)[self._kept], return_inverse=True)
        self._into_blocks = _summing(slot, len(pairs))
        self._pattern = pairs % len(order), np.searchsorted(pairs // len(order), np.arange(len(order) + 1))

    def matrices(self, across: Floats, along: Floats) -> Floats:
        """12 x 12 matrices in global axes, from each element's two 4 x 4 tables."""
        onto_across, onto_along = _projections(self)
        matrices = across.reshape(-1, 16).take(_IN_TABLE, axis=1)
        matrices *= onto_across
        matrices += along.reshape(-1, 16).take(_IN_TABLE, axis=1) * onto_along
        return matrices

    def assemble(self, matrices: Floats) -> sparse.csc_array:
        """The structure's matrix over the degrees of freedom in `free`."""
        blocks = matrices.reshape(-1, 2, 6, 2, 6).swapaxes(2, 3).reshape(-1, 36)[self._kept]
        size = len(self.free)
        summed = sparse.bsr_array(((self._into_blocks @ blocks).reshape(-1, 6, 6), *self._pattern), (size, size))
        return summed.tocsr().T  # Symmetric, so its rows serve as its columns.


@lru_cache(maxsize=4)  # Kept with every sized structure, they would be a quarter of its memory.
def _projections(elements: Elements) -> tuple[Floats, Floats]:
    """Across and along each element, as (elements, 12, 12)."""
    along, cross = elements.axis[:, :, None] * elements.axis[:, None, :], elements.cross
    flat, arm = np.eye(3) - along, elements.length[:, None, None]
    across = np.block([[flat, -arm * cross], [arm * cross, arm**2 * flat]])
    return np.tile(across, (1, 2, 2)), np.tile(along, (1, 4, 4))


def _summing(targets: Ints, size: int) -> sparse.csr_array:
    return sparse.csr_array((np.ones(len(targets)), (targets, np.arange(len(targets)))), (size, len(targets)))


def _elimination_order(count: int, ends: Ints, supports: Ints) -> Ints:
    """The free nodes by minimum degree, which keeps the factors sparse."""
    links = sparse.coo_array((np.ones(len(ends)), ends.T), (count, count))
    graph = (links + links.T + 2 * len(ends) * sparse.eye_array(count)).tocsc()
    order = np.argsort(splu(graph, permc_spec="MMD_AT_PLUS_A", options={"SymmetricMode": True}).perm_c)
    return order[~np.isin(order, supports)]
