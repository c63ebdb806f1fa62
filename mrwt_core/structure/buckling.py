"""Linear buckling of a whole structure, less its slack cables."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from mrwt_core.arrays import Floats
from mrwt_core.structure.model import Model
from mrwt_core.structure.solver import Response, Solver

# Only weight and pre-tension act to second order. Below this, EN 1993-1-1 (5.2.2) asks that every load does.
LEAST_FACTOR = 3.0
_FAILING_SHAPES = 6  # Like parts fail together, each in a shape of its own.
_JUST_FAILING = 1.001
_SLACK_SHARE = 0.05  # Of the pre-tension.


class Shape(NamedTuple):
    """`shares` is each member's share of the strain energy."""

    utilisation: float
    case: int
    shares: Floats


@dataclass(frozen=True, eq=False)
class Buckling:
    """In the two cases of `response` that push hardest: on one member, and on all."""

    model: Model
    response: Response

    @property
    def passes(self) -> bool:
        """From the signs of a factorisation's pivots, in a third of the time that `shapes` take."""
        return not self._failing_cases

    @cached_property
    def shapes(self) -> list[Shape]:
        """The worst last."""
        found = []
        for case in self._failing_cases or self._cases:
            solver = Solver(self._taut(case))
            factors, shapes = solver.buckling(self.response.axial_n[:, case], 1 if self.passes else _FAILING_SHAPES)
            for factor, shares in zip(factors.tolist(), solver.energy_shares(shapes).T, strict=True):
                found.append(Shape(LEAST_FACTOR / factor, case, shares))
        *others, worst = sorted(found, key=lambda shape: shape.utilisation)
        # The pivots are exact, where the eigenvalue search may stop just short of the worst shape.
        return [*others, worst if self.passes else worst._replace(utilisation=max(worst.utilisation, _JUST_FAILING))]

    @property
    def _cases(self) -> set[int]:
        length = self.model.mesh.length_m
        pushed = self.response.compression_n * length[:, None]
        nearness = pushed * (length / self.model.tube.inertia_m4)[:, None]
        return {int(nearness.max(axis=0).argmax()), int(pushed.sum(axis=0).argmax())}

    @cached_property
    def _failing_cases(self) -> list[int]:
        axial = self.response.axial_n
        return [case for case in self._cases if not Solver(self._taut(case), LEAST_FACTOR * axial[:, case]).is_stable]

    def _taut(self, case: int) -> Model:
        model = self.model
        return model.without(model.mesh.is_cable & (self.response.axial_n[:, case] < _SLACK_SHARE * model.pretension_n))
