"""Turbulence against PyConTurb, and the time simulation against its budget."""

from functools import partial
from itertools import count

import numpy as np
import pandas as pd
from pyconturb import gen_turb
from scipy.fft import irfft

from benchmarks._measure import Row, timed
from mrwt_core import evaluate, preset
from mrwt_core.arrays import Floats
from mrwt_core.layout import Layout
from mrwt_core.loads.simulation import simulate, wind_for
from mrwt_core.wind import iec
from mrwt_core.wind.turbulence import LEAST_PERIOD_S, STEP_S, Turbulence, spectral_lines

WIND_M_S, SEEDS = 12.0, 10
CHUNKS = (64, 256, 768, 1501)  # Each chunk has a fixed cost, so small ones take many seconds.
SIGMA_M_S = iec.normal_sigma("B", WIND_M_S)


def _turbulence(layout: Layout) -> Row:
    points, length = np.column_stack([layout.y_m, layout.z_m]), iec.length_scale_m(layout.centre_height_m)
    places = pd.DataFrame(np.vstack([np.zeros((2, layout.count)), points.T]), index=["k", "x", "y", "z"])
    places.columns = [f"u_p{i}" for i in range(layout.count)]

    def ours(seed: int = 0) -> Floats:
        return irfft(spectral_lines(points, Turbulence(WIND_M_S, SIGMA_M_S, length, 12.0), seed)).T

    def theirs(chunk: int, dtype: type, seed: int = 0) -> Floats:
        wind = {"u_ref": WIND_M_S, "z_ref": layout.centre_height_m, "alpha": 0, "turb_class": "B", "l_c": length}
        steps = round(LEAST_PERIOD_S / STEP_S)
        return gen_turb(places, T=LEAST_PERIOD_S, nt=steps, nf_chunk=chunk, dtype=dtype, seed=seed, **wind).to_numpy()

    def spread(winds: list[Floats]) -> str:
        return f"{np.sqrt(np.mean([wind.mean(axis=1).var() for wind in winds])):.2f}"

    settings = [(chunk, dtype) for chunk in CHUNKS for dtype in (np.float32, np.float64)]
    best = min(settings, key=lambda each: timed(partial(theirs, *each), 0, 1)[0])
    agreement = (
        f"standard deviation of the points' mean over {SEEDS} seeds {spread([ours(i) for i in range(SEEDS)])} m/s "
        f"against {spread([theirs(*best, i) for i in range(SEEDS)])}"
    )
    name = f"PyConTurb, chunks of {best[0]}"
    return Row("Turbulence at 45 points", timed(ours)[0], timed(partial(theirs, *best))[0], name, 10, agreement)


def run() -> list[Row]:
    design = preset("branney-45")
    dynamics = evaluate(design).multi.support.sized.dynamics()
    seeds = count()  # A wind is cached.

    def ten_minutes() -> dict[str, Floats]:
        return simulate(dynamics, wind_for([dynamics], design.site, WIND_M_S, SIGMA_M_S, next(seeds))[0]).moments_nm

    time_ms, moments = timed(ten_minutes)
    size = f"{len(moments['nodding_nm']):,} steps, {len(dynamics.frequencies_hz)} modes"
    return [
        _turbulence(dynamics.machine.layout),
        Row("Ten minutes of 45 rotors, wind included", time_ms, 1000, "Budget", 0.8, size),
    ]
