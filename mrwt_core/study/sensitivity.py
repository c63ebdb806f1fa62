"""Where the verdict flips: a map over two inputs, and the break-even value of each alone."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from math import nan

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.design import SPECS, Design, value_at
from mrwt_core.errors import InputError
from mrwt_core.study.parallel import Progress, in_parallel, quietly
from mrwt_core.study.point import point
from mrwt_core.study.uncertainty import RANGES

NUMERIC_INPUTS = tuple(path for path, spec in SPECS.items() if spec.low is not None and path.count(".") == 1)
BREAK_EVEN_INPUTS = (*RANGES, "cost.foundation_exponent", "site.mean_wind_speed_m_s", "array.rated_power_mw")
_SCAN, _REFINEMENTS = 3, 4


@dataclass(frozen=True, eq=False)
class Axis:
    path: str
    values: Floats


@dataclass(frozen=True, eq=False)
class Map:
    """`differences` is (y, x): the array's cost of energy over the single rotor's, less one. NaN if infeasible."""

    x: Axis
    y: Axis
    differences: Floats


@dataclass(frozen=True)
class BreakEven:
    """`value` is None if the verdict holds over the input's whole range; `nearest` is the closest that it came."""

    path: str
    present: float
    value: float | None
    nearest: float


def axis(path: str, low: float, high: float, steps: int) -> Axis:
    spec = SPECS[path]
    if spec.low is None or spec.high is None or not spec.low <= low < high <= spec.high:
        raise InputError(f"{spec.label}: each end must be {spec.allowed}, with the low one first.")
    values = np.geomspace(low, high, steps) if path == "array.rotor_count" else np.linspace(low, high, steps)
    return Axis(path, np.unique(values.round(0 if spec.is_whole else 6)))


def difference(design: Design, changes: dict[str, float]) -> float:
    try:
        return point(design.with_changes(changes)).difference
    except InputError:
        return nan


def two_input_map(design: Design, x: Axis, y: Axis, progress: Progress = quietly, workers: int = -1) -> Map:
    if x.path == y.path:
        raise InputError("Both axes show the same input. Choose two different ones.")
    cells = [{x.path: across, y.path: up} for across in x.values.tolist() for up in y.values.tolist()]
    found = np.full(len(cells), nan)

    def so_far() -> Map:
        return Map(x, y, found.reshape(len(x.values), -1).T.copy())

    for i, value in enumerate(in_parallel(partial(difference, design), cells, workers)):
        found[i] = value
        progress(i + 1, len(cells), so_far())
    return so_far()


def break_even(design: Design, path: str) -> BreakEven:
    """Step toward each end of the allowed range, then close in on the nearer flip by false position."""
    present, spec = float(value_at(design, path)), SPECS[path]
    start = difference(design, {})
    flips, nearest = [], start
    for end in {spec.low or 0.0, spec.high or 0.0} - {present}:
        inner = (present, start)
        for value in np.linspace(present, end, _SCAN + 1)[1:].tolist():
            outer = (value, difference(design, {path: value}))
            if outer[1] * start < 0:
                flips.append(_refined(design, path, inner, outer))
                break
            if np.isfinite(outer[1]):
                inner, nearest = outer, min(nearest, outer[1], key=abs)
    flip = min(flips, key=lambda value: abs(value - present), default=None)
    return BreakEven(path, present, flip, nearest if flip is None else 0.0)


def _refined(design: Design, path: str, inner: tuple[float, float], outer: tuple[float, float]) -> float:
    """A few steps only: sizing from a catalogue makes the difference rough at the scale of half a percent."""
    for _ in range(_REFINEMENTS):
        value = inner[0] + (outer[0] - inner[0]) * inner[1] / (inner[1] - outer[1])
        found = difference(design, {path: value})
        if not abs(found) > 5e-4:
            break
        inner, outer = ((value, found), outer) if found * inner[1] > 0 else (inner, (value, found))
    return value


def break_evens(
    design: Design, paths: Sequence[str] = BREAK_EVEN_INPUTS, progress: Progress = quietly, workers: int = -1
) -> tuple[BreakEven, ...]:
    if not abs(difference(design, {})) > 0:
        raise InputError("There is no verdict to flip. Choose two or more rotors, and a design that is feasible.")
    found: tuple[BreakEven, ...] = ()
    for each in in_parallel(partial(break_even, design), paths, workers):
        found = (*found, each)
        progress(len(found), len(paths), found)
    return found
