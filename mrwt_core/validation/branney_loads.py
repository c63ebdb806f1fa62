"""Branney (2017), chapter 5: load averaging in extreme turbulence, and staged stops. The structure is rigid."""

from collections.abc import Iterator

import numpy as np

from mrwt_core.evaluate import evaluate
from mrwt_core.loads.cases import EVENT_S, case_winds, run_cases
from mrwt_core.loads.stops import AT_ONCE, stopping, stopping_run_s
from mrwt_core.presets import preset
from mrwt_core.validation.row import Row, near
from mrwt_core.wind.iec import operating_gust_shape

WIND_M_S, WIND_HEIGHT_M, GUST_M_S = 11.0, 115.0, 6.67  # Appendix E.
STEADY_PEAK_KN = 45 * 73.28  # Section 5.6.1.
STOP_PEAKS_KN = {AT_ONCE: 4195, "In fours": 2632, "In pairs": 2590}  # Table 5.8 and section 5.6.3.
SEEDS, TOLERANCE = 3, 0.06
_MINUTE = "He takes one minute of each run and we take ten. Our single minutes scatter across his value."
_AT_ONCE = (
    "Our pitch control speeds up as rotors shrink, and sheds more of the gust. With his 8 deg/s and a loop as slow as "
    "the NREL 5 MW's, the peak comes close to his."
)
_STAGED = (
    "His peak is within 4 % of his steady thrust, 2 546 kN, although the gust still reaches the running rotors. "
    "Here they feel it, so staging removes the thrust reversal but not the peak."
)


def rows() -> Iterator[Row]:
    design = preset("branney-45")
    array = evaluate(design).multi.support.sized.dynamics(rigid=True)
    layout, site = array.machine.layout, design.site
    wind = WIND_M_S * (layout.centre_height_m / WIND_HEIGHT_M) ** site.shear_exponent
    steady_peak = layout.count * array.machine.rotor.peak_thrust_n

    found = []
    for seed in range(SEEDS):
        (run,) = run_cases([array], site, "etm", wind, seed)
        thrust, scatter = run.thrust_n, run.rotor_thrust_n.std(axis=0, dtype=float).sum()
        found.append((thrust.mean() / steady_peak, thrust.max() / steady_peak, thrust.std() / scatter))
    mean, peak, deviation = np.mean(found, axis=0)
    of = "over 45 steady peaks"
    yield near(f"Extreme turbulence: mean thrust {of}", 0.58, mean, TOLERANCE, f"He gives 0.55 to 0.61. {_MINUTE}")
    yield near(f"Extreme turbulence: peak thrust {of}", 0.73, peak, TOLERANCE, _MINUTE)
    averaging = "Extreme turbulence: the array's standard deviation per rotor over one rotor's"
    yield near(
        averaging, 0.46, deviation, 0.11, "He gives 0.35 and 0.57, from two single minutes. Ours reach only the lower."
    )

    (calm,) = case_winds([array], site, "steady", wind, 0, stopping_run_s(array, "In pairs"))
    gust = calm.changed(GUST_M_S * operating_gust_shape(calm.time_s - EVENT_S))
    for plan, published in STOP_PEAKS_KN.items():
        ours = stopping(array, gust, "eog-stop", plan).peak_thrust_n / steady_peak
        quantity, note = (
            f"Normal stop in a gust, {plan.lower()}: peak thrust {of}",
            _AT_ONCE if plan == AT_ONCE else _STAGED,
        )
        yield near(quantity, published / STEADY_PEAK_KN, ours, TOLERANCE, note)
