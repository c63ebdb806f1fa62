"""Miner's damage at the welds of a structure's members."""

from dataclasses import dataclass

import numpy as np

from mrwt_core.arrays import Floats, Ints
from mrwt_core.loads.rainflow import cycles
from mrwt_core.loads.simulation import Run
from mrwt_core.structure.dynamics import Dynamics
from mrwt_core.structure.model import Role
from mrwt_core.structure.sized import Sized
from mrwt_core.structure.solver import sharing_solvers
from mrwt_core.structure.spectral import SLOPE, Estimate
from mrwt_core.structure.strength import WELD_CURVE, WELD_KNEE_PA, fatigue_utilisation, weld_factor

MOST_MEMBERS, POINTS_ROUND = 24, 8
_LOADS_AT_ONCE = 100  # Bounds the memory that a large frame needs.


def miner_damage(stress_pa: Floats) -> float:
    """sum(n / N) on `WELD_CURVE`, with no cut-off and no effect of the mean stress."""
    ranges, counts = cycles(stress_pa)
    (high, steep), (low, shallow) = WELD_CURVE
    mpa = ranges / 1e6
    return float(counts @ np.where(ranges > WELD_KNEE_PA, mpa**steep / 10**high, mpa**shallow / 10**low))


def estimated_damage(sized: Sized, spectral: Estimate) -> Floats:
    """Each member's, on the one slope that sizing uses."""
    ranges = spectral.shaking().member_ranges()
    with np.errstate(all="ignore"):  # A cable that is taken off has no area.
        found = fatigue_utilisation(sized.model.mesh, sized.model.tube, ranges, sized.brief)
    return np.nan_to_num(found) ** SLOPE


@dataclass(frozen=True, eq=False)
class Welds:
    """`stress_pa` is per generalised load: (members, points round both ends, loads)."""

    members: Ints
    stress_pa: Floats

    def damage(self, run: Run) -> Floats:
        """(members, points). A few members at a time, as a long run of them all would fill the memory."""
        groups = np.array_split(self.stress_pa, -(-len(self.members) // 4))
        stresses = (each for group in groups for each in np.moveaxis(run.through(group), 0, -1))
        return np.array([[miner_damage(series) for series in member] for member in stresses])


def worst_welds(sized: Sized, dynamics: Dynamics, damage: Floats) -> Welds:
    """Of the welded members with the most `damage`, one from each mirrored pair."""
    mesh, tube = sized.model.mesh, sized.model.tube
    factor = weld_factor(mesh, tube, sized.brief)
    real = np.flatnonzero((factor > 0) & (mesh.role != Role.NACELLE) & (mesh.twin >= np.arange(len(factor))))
    members = real[np.argsort(-np.maximum(damage, damage[mesh.twin])[real], kind="stable")[:MOST_MEMBERS]]

    count = len(dynamics.moments["nodding_nm"])
    blocks = np.array_split(np.eye(count), -(-count // _LOADS_AT_ONCE), axis=1)
    with sharing_solvers():
        forces = [[each[..., members, :] for each in dynamics.member_forces(block)] for block in blocks]
    tension, bending = (np.concatenate(each, axis=-1) for each in zip(*forces, strict=True))

    # The first point answers to bending along the wind, where the member's direction allows it.
    angle = 2 * np.pi * np.arange(POINTS_ROUND) / POINTS_ROUND
    bent = np.einsum("ik,eimp->mekp", [np.sin(angle), -np.cos(angle)], bending).reshape(len(members), -1, count)
    nominal = (tension / tube.area_m2[members, None])[:, None] + bent / tube.modulus_m3[members, None, None]
    return Welds(members, factor[members, None, None] * nominal)
