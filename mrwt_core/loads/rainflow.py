"""Rainflow counting by ASTM E1049-85, 5.4.4. Ranges are exact, not binned, and what stays open counts as halves."""

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.errors import InputError


def cycles(series: Floats) -> tuple[Floats, Floats]:
    """Each cycle's range, and its count: 1 or 0.5."""
    from mrwt_core.loads import rainflow_kernel

    series = np.ascontiguousarray(series, dtype=float)
    if series.ndim != 1 or not np.isfinite(series).all():
        raise InputError("Rainflow counting needs one series of finite numbers. Remove the gaps from it.")
    return rainflow_kernel.count(series) if len(series) else (series, series)


def equivalent_range(series: Floats, slope: float, cycles: float) -> float:
    """The range that does the series' damage in so many cycles: (sum(n S^m) / cycles)^(1/m)."""
    if not (slope > 0 and cycles > 0):
        raise InputError(f"The slope ({slope:g}) and the number of cycles ({cycles:g}) must both be above zero.")
    return float((range_moment(series, slope) / cycles) ** (1 / slope))


def range_moment(series: Floats, slope: float) -> float:
    """sum(n S^m), to which damage on a curve of one slope is proportional."""
    ranges, counts = cycles(series)
    return float(counts @ ranges**slope)
