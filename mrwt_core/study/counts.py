"""Cost of energy against rotor count, each point a fully sized design, with the band of uncertainty."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.design import Design
from mrwt_core.study.parallel import Progress, in_parallel, quietly
from mrwt_core.study.point import Point, point, resizable
from mrwt_core.study.uncertainty import Ranges, Uncertainty, uncertainty

# Sampling sizes a design several times over, so the band is found at these counts, the last and the best.
_BAND_COUNTS = (3, 10, 24, 60, 100)


@dataclass(frozen=True, eq=False)
class CountStudy:
    """`others` holds the curves under other cost models. `sampled` holds the uncertainty, by count."""

    points: tuple[Point, ...] = ()
    others: tuple[Point, ...] = ()
    sampled: tuple[tuple[int, Uncertainty], ...] = ()
    finished: bool = False

    @property
    def best(self) -> Point | None:
        """The cheapest array that passes."""
        arrays = [each for each in self.points if each.count > 1 and each.feasible]
        return min(arrays, key=lambda each: each.lcoe_per_mwh, default=None)

    def band(self) -> Floats | None:
        """(2, points): the difference's band, as cost of energy against the single rotor's nominal line."""
        known = sorted((count, *np.subtract(found.band, found.nominal)) for count, found in self.sampled)
        known = [each for each in known if np.isfinite(each).all()]
        if not known:
            return None
        at, *spreads = np.array([(1, 0, 0), *known]).T
        counts, costs, single = np.array([(p.count, p.lcoe_per_mwh, p.single_lcoe_per_mwh) for p in self.points]).T
        return np.array([costs + single * np.interp(counts, at, each) for each in spreads])


def by_count(
    design: Design,
    counts: Sequence[int],
    ranges: Ranges | None = None,
    other_models: Sequence[str] = (),
    progress: Progress = quietly,
    workers: int = -1,
) -> CountStudy:
    """At the design's rating and swept area. Without `ranges` there is no band."""
    base, study = resizable(design), CountStudy()
    sampled = [count for count in counts if count in (*_BAND_COUNTS, counts[-1])] if ranges else []
    total = len(counts) * (1 + len(other_models)) + 4 * (len(sampled) + bool(ranges))

    def report() -> None:
        progress(min(len(study.points) + len(study.others) + 4 * len(study.sampled), total), total, study)

    def at(count: int, model: str = base.cost.model) -> Design:
        return base.with_changes({"array.rotor_count": count, "cost.model": model})

    for each in in_parallel(point, map(at, counts), workers):
        study = replace(study, points=(*study.points, each))
        report()
    if ranges and study.best:
        sampled = list(dict.fromkeys([study.best.count, *sampled]))
        results = in_parallel(partial(uncertainty, ranges=ranges), map(at, sampled), workers)
        for pair in zip(sampled, results, strict=True):
            study = replace(study, sampled=(*study.sampled, pair))
            report()
    for each in in_parallel(point, (at(count, model) for model in other_models for count in counts), workers):
        study = replace(study, others=(*study.others, each))
        report()
    return replace(study, finished=True)
