"""Euler-Bernoulli elements with round sections, and their assembly into sparse matrices.

A round section bends alike about every axis, so an element needs no local frame. Each matrix is a 4 x 4 table
over (move 1, turn 1, move 2, turn 2) that acts across the axis, plus another that acts along it.
"""

from functools import lru_cache

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from mrwt_core.arrays import Bools, Floats, Ints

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
    """What depends on geometry alone, computed once for every pass of the sizing.

    `frame` holds each element's axis and two directions across it, the first as near to downwind as it can be.
    """

    def __init__(self, nodes: Floats, ends: Ints, supports: Ints, pinned: Bools, booms: tuple[Ints, ...]) -> None:
        span = nodes[ends[:, 1]] - nodes[ends[:, 0]]
        self.length: Floats = np.linalg.norm(span, axis=1)
        self.axis: Floats = span / self.length[:, None]
        side = np.cross(self.axis, np.where(np.abs(self.axis[:, :1]) < 0.9, (1.0, 0.0, 0.0), (0.0, 0.0, 1.0)))
        side /= np.linalg.norm(side, axis=1, keepdims=True)
        self.frame: Floats = np.stack([self.axis, np.cross(side, self.axis), side], axis=1)

        self.ends, self.pinned, self.booms, self.size = ends, pinned, booms, 6 * len(nodes)
        self.dofs: Ints = (6 * ends[:, :, None] + np.arange(6)).reshape(len(ends), 12)
        self.free: Ints = (6 * _elimination_order(len(nodes), ends, supports)[:, None] + np.arange(6)).ravel()

    def matrices(self, across: Floats, along: Floats) -> Floats:
        """12 x 12 matrices in global axes, from each element's two 4 x 4 tables."""
        onto_across, onto_along = _projections(self)
        matrices = across.reshape(-1, 16).take(_IN_TABLE, axis=1)
        matrices *= onto_across
        matrices += along.reshape(-1, 16).take(_IN_TABLE, axis=1) * onto_along
        return matrices

    def assemble(self, matrices: Floats) -> sparse.csc_array:
        """The structure's matrix over the degrees of freedom in `free`."""
        slots, rows, starts = _pattern(self)
        summed = np.bincount(slots, matrices.ravel(), len(rows) + 1)[:-1]
        return sparse.csc_array((summed, rows, starts), (len(self.free),) * 2)

    def entries(self) -> tuple[Ints, Ints]:
        """The row and the column of each value that `assemble` stores."""
        _, rows, starts = _pattern(self)
        return rows, np.repeat(np.arange(len(self.free)), np.diff(starts))

    def on_nodes(self, rows: Floats) -> sparse.csr_array:
        """Rows over each element's ends, (kinds, elements, 12), as rows over every node's degrees of freedom."""
        columns = np.tile(self.dofs.ravel().astype(np.int32), len(rows))
        starts = np.arange(0, rows.size + 1, 12, dtype=np.int32)
        return sparse.csr_array((rows.ravel(), columns, starts), (len(starts) - 1, self.size))

    def end_forces(self, matrices: Floats) -> sparse.csr_array:
        """From the nodes' displacements to tension, torque, and two moments across each end: rows of (6, elements)."""
        pick = np.zeros((len(matrices), 6, 12))
        pick[:, 0, 6:9] = pick[:, 1, 9:] = self.axis
        pick[:, 2:4, 3:6] = pick[:, 4:, 9:] = self.frame[:, 1:]
        return self.on_nodes((pick @ matrices).swapaxes(0, 1))

    def nodal(self, line_n_m: Floats, tension_n: Floats) -> Floats:
        """What clamped elements put on the nodes, as (nodes, 6, cases), from line loads and their own tensions."""
        from_line, from_tension = _clamped(self)
        line = from_line @ line_n_m.swapaxes(0, 1).reshape(-1, line_n_m.shape[2])
        return (line + from_tension @ tension_n).reshape(-1, 6, line_n_m.shape[2])


# Kept with every sized structure, the next three would be half of its memory.
@lru_cache(maxsize=4)
def _projections(elements: Elements) -> tuple[Floats, Floats]:
    """Across and along each element, as (elements, 12, 12)."""
    along, cross = elements.axis[:, :, None] * elements.axis[:, None, :], _cross(elements)
    flat, arm = np.eye(3) - along, elements.length[:, None, None]
    across = np.block([[flat, -arm * cross], [arm * cross, arm**2 * flat]])
    return np.tile(across, (1, 2, 2)), np.tile(along, (1, 4, 4))


@lru_cache(maxsize=4)
def _pattern(elements: Elements) -> tuple[Ints, Ints, Ints]:
    """Where each entry of the elements' matrices is summed, and the sum's rows and column starts.

    Entries at a support go to one slot past the end.
    """
    count = len(elements.free) // 6
    rank = np.full(elements.size // 6, count)
    rank[elements.free[::6] // 6] = np.arange(count)
    row, column = np.repeat(rank[elements.ends], 2, axis=1).ravel(), np.tile(rank[elements.ends], 2).ravel()
    kept = (row < count) & (column < count)
    pairs, block = np.unique((column * count + row)[kept], return_inverse=True)
    numbered = np.arange(36 * len(pairs)).reshape(-1, 6, 6)
    starts = np.searchsorted(pairs // count, np.arange(count + 1))
    by_column = sparse.bsr_array((numbered, pairs % count, starts), (6 * count,) * 2).tocsr()
    place = np.empty(numbered.size, np.intp)
    place[by_column.data] = numbered.ravel()
    slots = np.full((len(row), 6, 6), numbered.size)
    slots[kept] = place.reshape(-1, 6, 6)[block]
    in_order = slots.reshape(-1, 2, 2, 6, 6).transpose(0, 1, 4, 2, 3).ravel()
    return in_order, by_column.indices.astype(np.int32), by_column.indptr.astype(np.int32)


@lru_cache(maxsize=4)
def _clamped(elements: Elements) -> tuple[sparse.csr_array, sparse.csr_array]:
    """Nodal loads per unit of line load, by (direction, element), and per unit of tension."""
    length, axis = elements.length[:, None, None], elements.axis
    half, turning = length / 2 * np.eye(3), length**2 / 12 * ~elements.pinned[:, None, None] * _cross(elements)
    line = np.concatenate([half, turning, half, -turning], axis=1).transpose(2, 0, 1)
    tension = np.hstack([axis, 0 * axis, -axis, 0 * axis])[None]
    from_line, from_tension = (elements.on_nodes(rows).T.tocsr() for rows in (line, tension))
    from_line.eliminate_zeros()
    return from_line, from_tension


def _cross(elements: Elements) -> Floats:
    """For each element, the matrix that takes v to axis x v."""
    return np.cross(np.eye(3), elements.axis[:, None])


def _elimination_order(count: int, ends: Ints, supports: Ints) -> Ints:
    """The free nodes by minimum degree, which keeps the factors sparse."""
    links = sparse.coo_array((np.ones(len(ends)), ends.T), (count, count))
    graph = (links + links.T + 2 * len(ends) * sparse.eye_array(count)).tocsc()
    order = np.argsort(splu(graph, permc_spec="MMD_AT_PLUS_A", options={"SymmetricMode": True}).perm_c)
    return order[~np.isin(order, supports)]
