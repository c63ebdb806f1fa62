"""A whole `evaluate` with sizing: its time, its growth with the rotor count, its memory, and a site slider's cost."""

import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import count
from math import log
from multiprocessing import get_context
from pathlib import Path

from benchmarks._measure import Row, timed
from mrwt_core import Design, evaluate
from mrwt_core.results import Evaluation
from mrwt_core.structure.sizing import forget, size

BUDGETS_MS = {7: 300, 45: 600}
LARGE_COUNTS = (100, 200)
ABOUT = 0.8  # A time may be a quarter over its budget.
MEMORY_BUDGET_MB = 500


def _design(rotors: int) -> Design:
    return Design().with_changes({"array.rotor_count": rotors})


def _uncached(design: Design) -> Evaluation:
    forget()
    return evaluate(design)


def _peak_mb(rotors: int) -> float:
    """Of this process. `getrusage` would start from the parent's peak."""
    evaluate(_design(rotors))
    return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e6


def _slider_row(design: Design, sizing_ms: float) -> Row:
    steps = count(1)

    def move() -> Evaluation:
        step = 1e-5 * next(steps)
        site = {"mean_wind_speed_m_s": 8 + step, "weibull_k": 2 + step, "shear_exponent": 0.1 + step}
        return evaluate(design.with_changes({f"site.{name}": value for name, value in site.items()}))

    evaluate(design)
    before = size.cache_info().misses
    ours_ms, _ = timed(move, 0.5)
    sizings = f"sized again {size.cache_info().misses - before} times"
    return Row("Site sliders moved, 45 rotors", ours_ms, sizing_ms, "With sizing", 10, sizings)


def run() -> list[Row]:
    rows, times_ms = [], {}
    for rotors in (*BUDGETS_MS, *LARGE_COUNTS):
        times_ms[rotors], result = timed(partial(_uncached, _design(rotors)), 1, 3)
        support = result.multi.support
        found = f"{support.form}, {len(support.sized.model.mesh.ends):,} members, "
        found += "passes" if result.feasible else "FAILS"
        if rotors > 45:
            found += f"; grows as count^{log(times_ms[rotors] / times_ms[45]) / log(rotors / 45):.1f} from 45"
        name = "Budget" if rotors in BUDGETS_MS else "45's budget, scaled linearly"
        reference_ms = BUDGETS_MS.get(rotors) or BUDGETS_MS[45] * rotors / 45
        rows.append(Row(f"`evaluate`, {rotors} rotors", times_ms[rotors], reference_ms, name, ABOUT, found))
    rows.append(_slider_row(_design(45), times_ms[45]))
    if sys.platform == "linux":
        with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
            peak_mb = fresh.submit(_peak_mb, LARGE_COUNTS[-1]).result()
        rows.append(Row(f"Peak memory, {LARGE_COUNTS[-1]} rotors", peak_mb, MEMORY_BUDGET_MB, "Budget", 1, "", "MB"))
    return rows
