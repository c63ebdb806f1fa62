"""Rainflow against rust-fatigue, and the coherence study against its budgets of time and memory."""

import time
import tracemalloc

import numpy as np
import rustfatigue
from scipy.signal import lfilter

from benchmarks._measure import Row, timed
from mrwt_core import evaluate, preset
from mrwt_core.loads.coherence import coherence_study
from mrwt_core.loads.rainflow import equivalent_range

BUDGET_S, BUDGET_MB = 20.0, 1000.0


def _rainflow(samples: int) -> Row:
    series = lfilter([1.0], [1.0, -0.95], np.random.default_rng(0).standard_normal(samples))
    ours_ms, ours = timed(lambda: equivalent_range(series, 4, 600), 1.0)
    reference_ms, theirs = timed(lambda: rustfatigue.damage_equiv_load(series, 4, 600), 1.0)
    agreement = f"equivalent ranges differ by {abs(ours / theirs - 1):.0e} of their size"
    return Row(f"Rainflow of {samples:,} samples", ours_ms, reference_ms, "rust-fatigue", 1, agreement)


def run() -> list[Row]:
    result = evaluate(preset("yoshida-7"))
    coherence_study(result, seeds=1, rigid=True, decays=(12.0,))  # Compiles.
    # Tracing is slow, so it has a pass of its own. No series outlives its run, so the seeds do not change the peak.
    tracemalloc.start()
    coherence_study(result, seeds=1, rigid=True)
    peak_mb = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    start = time.perf_counter()
    coherence_study(result, seeds=6, rigid=True)
    seconds, what = time.perf_counter() - start, "Coherence study of 7 rotors, 198 runs"
    return [
        _rainflow(15_000),
        _rainflow(1_000_000),
        Row(what, seconds, BUDGET_S, "budget", 1, "", "s"),
        Row(f"{what}: peak allocation", peak_mb, BUDGET_MB, "budget", 1, "", "MB"),
    ]
