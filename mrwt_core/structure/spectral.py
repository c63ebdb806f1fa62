"""A quick estimate of fatigue from spectra, for sizing.

The single-moment method (Lutes and Larsen 1990) gives the damage rate from one moment of a load's spectrum, the
integral of f^(2/m) S(f). That is a quadratic form in the loads, so a single covariance matrix serves every member.
"""

from dataclasses import dataclass

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.structure.dynamics import Dynamics
from mrwt_core.structure.rotor_spectra import EQUIVALENT_CYCLES, SLOPE, Exposure, spectra
from mrwt_core.structure.solver import Solver

__all__ = ["EQUIVALENT_CYCLES", "SLOPE", "Estimate", "Exposure", "Shaking", "estimate"]

_HUB_PATTERNS = 8
_MODE_STEP = 1.1  # The controller's tuning follows the first mode this coarsely, so that passes share their spectra.


@dataclass(frozen=True, eq=False)
class Shaking:
    """Independent `patterns` of generalised loads. A force's equivalent range is the root of its sum of squares."""

    dynamics: Dynamics
    patterns: Floats

    def member_ranges(self, solver: Solver | None = None) -> tuple[Floats, Floats]:
        """Each member's equivalent range of tension [N] and of bending [N m]."""
        tension, bending = self.dynamics.member_forces(self.patterns, solver)
        return np.linalg.norm(tension, axis=1), np.sqrt(np.einsum("eimp,eimp->em", bending, bending).max(axis=0))


@dataclass(frozen=True, eq=False)
class Estimate:
    """Squared equivalent ranges for each wind speed: covariances of the thrusts and modes, and a hub moment's own."""

    dynamics: Dynamics
    covariance: Floats
    hub_moment: Floats

    def _squared(self, influence: Floats) -> Floats:
        count = self.dynamics.machine.layout.count
        thrust, moments, modal = np.split(influence, [count, 3 * count])
        shared = np.concatenate([thrust, modal])
        return self.covariance @ shared @ shared + self.hub_moment * (moments @ moments)

    def equivalent_nm(self) -> dict[str, float]:
        """The range of each of the three moments that does its lifetime's damage in `EQUIVALENT_CYCLES`."""
        return {
            name: float(np.sum(self._squared(influence) ** (SLOPE / 2)) ** (1 / SLOPE))
            for name, influence in self.dynamics.moments.items()
        }

    def shaking(self) -> Shaking:
        """The wind speeds are weighted as they are for the base moment, for which this is then exact."""
        count = self.dynamics.machine.layout.count
        base = self._squared(self.dynamics.moments["base_fore_aft_nm"])
        weights = (base / np.sum(base ** (SLOPE / 2)) ** (2 / SLOPE)) ** (SLOPE / 2 - 1)
        mixed = np.tensordot(weights, self.covariance, 1)
        scale = np.sqrt(np.diag(mixed)) + 1e-30
        values, vectors = np.linalg.eigh(mixed / np.outer(scale, scale))
        shared = scale[:, None] * vectors * np.sqrt(np.maximum(values, 0))
        # Hub moments are independent and act near their own rotor, so a few patterns of signs stand for them all.
        signs = np.random.default_rng(0).choice([-1.0, 1.0], 2 * count)[:, None]
        own = signs * np.eye(_HUB_PATTERNS)[np.arange(2 * count) % _HUB_PATTERNS] * np.sqrt(weights @ self.hub_moment)
        patterns = np.zeros((2 * count + len(shared), len(shared) + _HUB_PATTERNS))
        patterns[:count, : len(shared)], patterns[3 * count :, : len(shared)] = shared[:count], shared[count:]
        patterns[count : 3 * count, len(shared) :] = own
        return Shaking(self.dynamics, patterns)


def estimate(dynamics: Dynamics, exposure: Exposure, detuned: bool = False) -> Estimate:
    """If `detuned`, blade passing does not excite the first two modes: it loads them as if they were rigid."""
    first_hz = float(_MODE_STEP ** np.round(np.log(dynamics.first_mode_hz) / np.log(_MODE_STEP)))
    loads = spectra(dynamics.machine, exposure, first_hz)
    shapes, circular = dynamics.hub_shapes[:, 0], 2 * np.pi * dynamics.frequencies_hz
    turning = np.einsum("idk,idl->kl", dynamics.hub_shapes[:, 1:], dynamics.hub_shapes[:, 1:])

    # Each mode's movement beyond its static answer, by (wind speed, mode, frequency).
    driving, own = 2 * np.pi * loads.frequency_hz, circular[:, None]
    air = np.maximum(loads.damping, 0)[:, None] * np.sum(shapes**2, axis=0)[:, None]
    spring, damper = own**2 - driving**2, driving * (2 * dynamics.damping_ratios[:, None] * own + air)
    gain = 1 / (spring**2 + damper**2)
    beyond = np.array([spring * gain - own**-2.0, damper * gain])  # In phase with the load, and behind it.
    pairs = np.einsum("pvkf,pvlf->vklf", beyond, beyond)
    in_phase, flat = beyond[0].swapaxes(1, 2), pairs.reshape(len(pairs), -1, len(driving)).swapaxes(1, 2)
    excited = 1.0 * (np.arange(len(circular)) >= 2 * detuned)

    coupled, by_rate = loads.between @ shapes, loads.shared.swapaxes(1, 2)
    thrusts = np.tensordot(loads.shared.sum(axis=1), loads.between, 1)
    cross = np.einsum("gik,vgk->vik", coupled, by_rate @ in_phase)
    modes = np.sum(shapes.T @ coupled * (by_rate @ flat).reshape(*by_rate.shape[:2], *turning.shape), axis=1)
    for (thrust, moment), on in ((loads.gusts, np.ones_like(excited)), (loads.passing, excited)):
        thrusts += thrust.sum(axis=1)[:, None, None] * np.eye(len(shapes))
        cross += shapes * on * (thrust[:, None] @ in_phase)
        for weights, overlap in ((thrust, shapes.T @ shapes), (moment, turning)):
            modes += overlap * np.outer(on, on) * (weights[:, None] @ flat).reshape(modes.shape)
    covariance = np.block([[thrusts, cross], [cross.swapaxes(1, 2), modes]])
    return Estimate(dynamics, covariance, np.sum(loads.gusts[1] + loads.passing[1], axis=1))
