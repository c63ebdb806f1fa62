"""Timing, and the row that each benchmark reports."""

import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Row:
    """One comparison. `ours` and `reference` are costs in `unit`, so less is better."""

    what: str
    ours: float
    reference: float
    reference_name: str
    target_ratio: float | None
    agreement: str
    unit: str = "ms"

    @property
    def ratio(self) -> float:
        return self.reference / self.ours

    @property
    def met(self) -> bool:
        return self.target_ratio is None or self.ratio >= self.target_ratio


def timed(work: Callable[[], T], budget_s: float = 2.0, min_runs: int = 5) -> tuple[float, T]:
    """Median wall time of `work` in ms, after one call to warm up, and its result. `work` must not cache."""
    result = work()
    times_s: list[float] = []
    end = time.perf_counter() + budget_s
    while len(times_s) < min_runs or time.perf_counter() < end:
        start = time.perf_counter()
        result = work()
        times_s.append(time.perf_counter() - start)
    return 1e3 * statistics.median(times_s), result
