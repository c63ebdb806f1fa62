"""The counting loop of `rainflow`, compiled by numba. Import it only when it is needed."""

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.loads.compiler import compiled


@compiled
def _reversals(series: Floats) -> Floats:
    """The ends, peaks and valleys. A flat stretch counts once."""
    found = np.empty(len(series))
    found[0], last, heading = series[0], 0, 0
    for i in range(1, len(series)):
        step = int(series[i] > series[i - 1]) - int(series[i] < series[i - 1])
        if step:
            last += int(step != heading)
            found[last], heading = series[i], step
    return found[: last + 1]


@compiled
def count(series: Floats) -> tuple[Floats, Floats]:
    stack = _reversals(series)  # The open reversals overwrite those already read.
    ranges, counts = np.empty(len(stack)), np.full(len(stack), 0.5)
    start = top = found = 0
    for i in range(1, len(stack)):
        top += 1
        stack[top] = stack[i]
        while top - start >= 2:
            earlier = abs(stack[top - 1] - stack[top - 2])
            if abs(stack[top] - stack[top - 1]) < earlier:
                break
            ranges[found] = earlier
            if top - start == 2:
                start += 1
            else:
                counts[found] = 1.0
                stack[top - 2] = stack[top]
                top -= 2
            found += 1
    for i in range(start, top):
        ranges[found] = abs(stack[i + 1] - stack[i])
        found += 1
    return ranges[:found], counts[:found]
