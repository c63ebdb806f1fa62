"""Energy in turbulence against Branney (2017); rainflow, the design wind and towers against their sources."""

from collections.abc import Iterator
from math import pi

import numpy as np

from mrwt_core.design import Design
from mrwt_core.evaluate import evaluate
from mrwt_core.loads.coherence import energy_in_turbulence
from mrwt_core.loads.rainflow import cycles
from mrwt_core.presets import preset
from mrwt_core.validation.row import Row, near, within
from mrwt_core.wind import iec

ASTM_SERIES = (-2.0, 1, -3, 5, -1, 3, -4, 4, -2)
ASTM_CYCLES = {3: 0.5, 4: 1.5, 6: 0.5, 8: 1.0, 9: 0.5}
# Table 8.3 at 8 m/s: the mean of three seeds, and half their spread.
BRANNEY_ARRAY, BRANNEY_SINGLE = (1.015, 0.008), (0.977, 0.028)
# Rating [MW], diameter [m], hub height [m], tip speed [m/s], foot of the tower [m] and its mass [t].
TOWERS = {
    "NREL 5 MW": (5, 126.0, 90, 80, 0, 347),
    "DTU 10 MW": (10, 178.3, 119, 90, 0, 628),
    "IEA 15 MW": (15, 240.0, 150, 95, 15, 853),
}

_ENERGY = (
    "Gusts carry extra energy, as the cube of the wind. Our rotors work on steady Cp with the wind along their axis, "
    "so they keep most of it. The tolerance is half the spread of his three seeds."
)
_TOWER = (
    "Sized for class IB by the rules that size every design, from the ground and with no waves. The largest is sized "
    "by shell buckling in a storm from the side, and higher up by fatigue. The published ones had their own rules."
)


def branney_rows() -> Iterator[Row]:
    result = evaluate(preset("branney-45").with_changes({"site.shear_exponent": 0}))
    energy = energy_in_turbulence(result, seeds=3, rigid=True, winds_m_s=np.array([8.0]))
    array, single, what = float(energy.multi.mean()), float(energy.single.mean()), "Energy in turbulence at 8 m/s"
    yield Row(
        f"{what}, array over single rotor (Table 8.3)",
        round(BRANNEY_ARRAY[0] / BRANNEY_SINGLE[0], 3),
        array / single,
        None,
        "agrees" if array > single else "differs",
        "Each is relative to its own energy in steady wind. The claim checked is that the array gains more.",
    )
    for name, (published, spread), ours in (("array", BRANNEY_ARRAY, array), ("single rotor", BRANNEY_SINGLE, single)):
        yield near(f"{what} over steady wind, {name}", published, ours, spread, _ENERGY)


def _tower_t(rating_mw: float, diameter_m: float, hub_m: float, tip_m_s: float, foot_m: float) -> float:
    changes = {
        "array.rotor_count": 1,
        "array.rated_power_mw": rating_mw,
        "array.specific_power_w_m2": 4e6 * rating_mw / (pi * diameter_m**2),
        "array.centre_height_m": hub_m,
        "rotor.tip_speed_limit_m_s": tip_m_s,
    }
    model = evaluate(Design().with_changes(changes)).single.support.sized.model
    heights = model.mesh.nodes[model.mesh.ends, 2]
    above = np.clip((heights.max(axis=1) - foot_m) / model.mesh.length_m, 0, 1)
    return float(model.member_kg @ above) / 1e3


def standard_rows() -> Iterator[Row]:
    ranges, counts = cycles(np.array(ASTM_SERIES))
    for size, published in ASTM_CYCLES.items():
        yield near(f"Rainflow example of ASTM E1049, cycles of range {size}", published, counts @ (ranges == size), 0)
    for name, published, ours in (
        ("Normal turbulence", 2.044, iec.normal_sigma("B", 12)),
        ("Extreme turbulence", 3.123, iec.extreme_sigma("B", "I", 12)),
        ("Operating gust on 126 m", 5.189, iec.operating_gust_m_s("B", "I", 12, 126, 90)),
    ):
        yield near(f"{name}, IEC 61400-1 class IB at 12 m/s, m/s", published, ours, 0.002)
    for name, (rating, diameter, hub, tip, foot, mass) in TOWERS.items():
        quantity = f"{name} tower{f' above {foot} m' if foot else ''}, t"
        yield within(quantity, mass, _tower_t(rating, diameter, hub, tip, foot), 30, _TOWER)
