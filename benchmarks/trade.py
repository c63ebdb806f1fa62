"""The count curve on every core, and the sampling of one design."""

import time

import numpy as np

from benchmarks._measure import Row, timed
from benchmarks.chain import ABOUT
from mrwt_core import Design, evaluate
from mrwt_core.structure.sizing import forget
from mrwt_core.study.counts import by_count
from mrwt_core.study.uncertainty import RANGES, Uncertainty, uncertainty

_CHECKED = 20


def _sampled() -> Uncertainty:
    forget()
    return uncertainty(Design())


def run() -> list[Row]:
    start = time.perf_counter()
    study = by_count(Design(), range(1, 61))
    counts_s = time.perf_counter() - start
    passed = f"{sum(each.feasible for each in study.points)} pass; includes starting the workers"

    sampled_ms, found = timed(_sampled, 1, 1)
    start = time.perf_counter()
    designs = (
        Design().with_changes(dict(zip(RANGES, each, strict=True))) for each in found.samples[:_CHECKED].tolist()
    )
    full = np.array([evaluate(each).multi.lcoe_per_mwh for each in designs])
    full_s = (time.perf_counter() - start) / _CHECKED * len(found.multi)
    gap = f"within {np.abs(found.multi[:_CHECKED] / full - 1).max():.1%} of {_CHECKED} full evaluations"
    return [
        Row("Counts 1 to 60, every core", counts_s, 15, "Budget", ABOUT, passed, "s"),
        Row("1,000 uncertainty samples", sampled_ms / 1e3, 3, "Budget", ABOUT, "", "s"),
        Row("The same", sampled_ms / 1e3, full_s, "The chain per sample, scaled", None, gap, "s"),
    ]
