"""The cheapest array within limits, over count, specific power, height and form; and the front against steel.

Cost is rough in the count and in the catalogue's steps, so gradients mislead. A low-discrepancy sample covers the
space, and later rounds search ever closer to the front.
"""

from dataclasses import dataclass

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.design import Design
from mrwt_core.errors import InputError
from mrwt_core.machines import machines
from mrwt_core.structure.spars import MOST_ROTORS
from mrwt_core.study.parallel import Progress, in_parallel, quietly
from mrwt_core.study.point import Point, point, resizable
from mrwt_core.study.uncertainty import low_discrepancy

SPECIFIC_POWERS_W_M2 = (200.0, 600.0)
MOST_RAISE = 0.5  # Of the lowest mean hub height.
_ROUNDS = ((0.5, 1.0), (0.25, 0.15), (0.25, 0.06))  # Share of the designs, and how far they stray from the front.


@dataclass(frozen=True)
class Limits:
    """`frequency_margin` is that of the first two modes from 1P and blade passing. None is no limit."""

    tip_height_m: float | None = None
    width_m: float | None = None
    frequency_margin: float | None = None
    most_rotors: int = 60


@dataclass(frozen=True, eq=False)
class Search:
    limits: Limits
    points: tuple[Point, ...]

    def allows(self, each: Point) -> bool:
        margin = self.limits.frequency_margin
        return each.feasible and (margin is None or each.frequency_margin >= margin)

    @property
    def front(self) -> list[Point]:
        """The allowed designs that no other beats on both cost of energy and steel, cheapest first."""
        found: list[Point] = []
        for each in sorted(filter(self.allows, self.points), key=lambda each: each.lcoe_per_mwh):
            if not found or each.steel_kg < found[-1].steel_kg:
                found.append(each)
        return found


def optimise(
    design: Design, limits: Limits, designs: int = 80, seed: int = 0, progress: Progress = quietly, workers: int = -1
) -> Search:
    """At the design's rating. Each point's single rotor has that point's swept area and stated height."""
    base, rng = resizable(design), np.random.default_rng(seed)
    search, places = Search(limits, ()), dict[Design, Floats]()
    for share, stray in _ROUNDS:
        trials = low_discrepancy(2000, 4, seed + len(search.points))
        if front := search.front:
            # The cheapest end of the front gets the most attention.
            parents = np.array([places[each.design] for each in front])[
                (rng.geometric(0.4, len(trials)) - 1) % len(front)
            ]
            trials = np.clip(parents + stray * (2 * trials - 1), 0, 1)
        batch: list[Design] = []
        for place in trials:
            if len(batch) < share * designs and (trial := _design_at(base, place, limits)) and trial not in places:
                places[trial] = place
                batch.append(trial)
        if not places:
            raise InputError("No array of this rating fits the limits on tip height and width. Raise them.")
        for each in in_parallel(point, batch, workers):
            search = Search(limits, (*search.points, each))
            progress(min(len(search.points), designs), designs, search)
    return search


def _design_at(base: Design, place: Floats, limits: Limits) -> Design | None:
    """The design at a place in the unit cube, if its outline fits."""
    count = round(2 * (limits.most_rotors / 2) ** place[0])
    trial = base.with_changes(
        {
            "array.rotor_count": count,
            "array.specific_power_w_m2": 5 * round(np.interp(place[1], (0, 1), SPECIFIC_POWERS_W_M2) / 5),
            "array.centre_height_m": None,
            "array.equal_height": False,
            "structure.kind": "spars" if count <= MOST_ROTORS and place[3] < 0.7 else "frame",
        }
    )
    layout = machines(trial)[0].layout
    # A third of the range stays as low as it may, which is where most optima lie.
    raised_m = MOST_RAISE * layout.centre_height_m * max(1.5 * place[2] - 0.5, 0)
    height_m = min(round(layout.centre_height_m + raised_m), 600)
    raised_m = max(height_m - layout.centre_height_m, 0) if raised_m >= 1 else 0
    if layout.tip_height_m + raised_m > (limits.tip_height_m or np.inf) or layout.width_m > (limits.width_m or np.inf):
        return None
    return trial.with_changes({"array.centre_height_m": height_m}) if raised_m else trial
