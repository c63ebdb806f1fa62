"""The factors of a stiffness matrix: condensed where the mesh has lattice booms, and sparse where it has none."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg.lapack import dgetrf, dgetrs
from scipy.sparse.linalg import splu

from mrwt_core.arrays import Floats, Ints
from mrwt_core.structure.elements import Elements

_RING = 18  # Degrees of freedom.


class Sparse:
    """SuperLU's, with no pivoting."""

    def __init__(self, stiffness: sparse.csc_array) -> None:
        self._lu = splu(stiffness, permc_spec="NATURAL", diag_pivot_thresh=0, options={"SymmetricMode": True})

    def solve(self, loads: Floats) -> Floats:
        # The matrix is symmetric, and for one case the transposed solve is the quicker.
        return self._lu.solve(loads, "T" if loads.shape[1] == 1 else "N")

    def is_positive(self) -> bool:
        """The pivots have the signs of the eigenvalues (Sylvester's law of inertia)."""
        return bool(self._lu.U.diagonal().min() > 0)


class Condensed:
    """Substructures (Przemieniecki 1968): the booms' rings are eliminated from root to tip, every boom at once.

    A small dense matrix is left, over the tower, the hubs and the jib's tip. Many load cases take half the time
    that they do with `Sparse`, and a single one takes longer.
    """

    def __init__(self, stiffness: sparse.csc_array, elements: Elements) -> None:
        plan = self._plan = _plan(elements)
        entries = np.zeros(plan.rows_size + len(plan.rest) ** 2 + 1)
        entries[plan.padding], entries[plan.slots] = 1, stiffness.data
        rows = entries[: plan.rows_size].reshape(*plan.rings.shape, -1)
        self._pivots, onward, joined = np.split(rows, [_RING, 2 * _RING], axis=3)
        self._inverses = np.empty_like(self._pivots)
        self._steps: list[Floats] = []
        for ring in range(rows.shape[1]):
            if ring:
                self._pivots[:, ring] -= onward[:, ring - 1].mT @ self._steps[-1]
            self._inverses[:, ring] = np.linalg.inv(self._pivots[:, ring])
            self._steps.append(self._inverses[:, ring] @ onward[:, ring])

        self._drawn = self._held(joined.copy())  # How far a unit move of each joint draws its boom, negated.
        eased = joined.reshape(self._drawn.shape).mT @ self._drawn
        size = len(plan.rest)
        self._rest = entries[plan.rows_size : -1].reshape(size, size)
        np.subtract.at(self._rest, (plan.joints[:, :, None], plan.joints[:, None]), eased)
        self._lu = dgetrf(self._rest.T)[:2]

    def solve(self, loads: Floats) -> Floats:
        plan, cases = self._plan, loads.shape[1]
        on_rings = loads[plan.rings]
        passed_on = self._drawn.mT @ on_rings.reshape(len(on_rings), -1, cases)
        rest = dgetrs(*self._lu, loads[plan.rest] - plan.summing @ passed_on.reshape(-1, cases))[0]
        booms = self._held(on_rings)
        booms -= self._drawn @ rest[plan.joints]
        return np.concatenate([booms.reshape(-1, cases), rest])[plan.order]

    def is_positive(self) -> bool:
        try:
            np.linalg.cholesky(self._pivots)
            np.linalg.cholesky(self._rest)
        except np.linalg.LinAlgError:
            return False
        return True

    def _held(self, loads: Floats) -> Floats:
        """How the booms move with their joints held, as (booms, degrees of freedom, cases). It spoils `loads`."""
        rings = list(loads.swapaxes(0, 1))
        for step, inner, outer in zip(self._steps, rings, rings[1:], strict=False):
            outer -= step.mT @ inner
        moves = self._inverses @ loads
        rings = list(moves.swapaxes(0, 1))
        for step, inner, outer in zip(self._steps[-2::-1], rings[-2::-1], rings[::-1], strict=False):
            inner -= step @ outer
        return moves.reshape(len(moves), -1, moves.shape[3])


class _Plan(NamedTuple):
    """Where `Condensed` keeps things. A short boom is padded with rings that touch nothing.

    `rings` (booms, rings, 18) and `rest` are rows of the matrix, and `order` puts the two back in its order.
    `joints` (booms, few) are the rows of `rest` that each boom touches, and `summing` adds them up there.
    Each ring's rows hold its own columns, the next ring's and its boom's joints'. The rest's matrix follows them,
    and then one slot for the entries that symmetry makes needless.
    """

    rings: Ints
    rest: Ints
    order: Ints
    joints: Ints
    summing: Floats
    rows_size: int
    slots: Ints
    padding: Ints


def factorise(stiffness: sparse.csc_array, elements: Elements) -> Sparse | Condensed:
    return Condensed(stiffness, elements) if elements.booms else Sparse(stiffness)


@lru_cache(maxsize=4)
def _plan(elements: Elements) -> _Plan:
    count = len(elements.free)
    row_of = np.full(elements.size + 6, -1)
    row_of[elements.free] = np.arange(count)
    nodes = np.full((len(elements.booms), max(map(len, elements.booms)), 3), -1)
    for padded, boom in zip(nodes, elements.booms, strict=True):
        padded[: len(boom)] = boom
    rings = row_of[6 * nodes[..., None] + np.arange(6)].reshape(len(nodes), -1, _RING)
    rest = np.setdiff1d(np.arange(count), rings)
    order = np.empty(count + 1, np.intp)
    order[np.append(rings, rest)] = np.arange(rings.size + len(rest))

    # Counted from the first row of the rest, so that the rings' are negative.
    row, column = (order[each] - rings.size for each in elements.entries())
    joined, in_rest = (row < 0) & (column >= 0), (row >= 0) & (column >= 0)
    touched, touches = np.zeros((len(rings), len(rest)), bool), (row[joined] // rings[0].size, column[joined])
    touched[touches] = True
    joints = np.argsort(~touched, axis=1, kind="stable")[:, : touched.sum(axis=1).max()]
    width = 2 * _RING + joints.shape[1]
    across = column - row // _RING * _RING
    across[joined] = 2 * _RING + touched.cumsum(axis=1)[touches] - 1
    slots = np.where((row < 0) & (across >= 0), (rings.size + row) * width + across, -1)
    slots[in_rest] = rings.size * width + row[in_rest] * len(rest) + column[in_rest]
    unused, summing = np.flatnonzero(rings < 0), np.eye(len(rest))[:, joints.ravel()]
    return _Plan(rings, rest, order[:-1], joints, summing, rings.size * width, slots, unused * width + unused % _RING)
