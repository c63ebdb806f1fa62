"""Branney (2017), Table 9.6: availability and running cost at his own failure rates."""

from collections.abc import Iterator
from math import log

from mrwt_core.machines import machines
from mrwt_core.maintenance import Upkeep, upkeep_alone
from mrwt_core.maintenance.data import REFERENCE_W
from mrwt_core.presets import preset
from mrwt_core.validation.row import Row, near, within

# Faults a rotor a year and availability [%]: the 45 x 444 kW array (model A), then one 20 MW rotor (model G).
PUBLISHED = (((2.26, 97.32), (27.04, 82.39)), ((3.21, 96.75), (31.35, 79.77)), ((4.62, 95.80), (47.73, 70.50)))
# Direct cost [GBP] and energy [MWh] over the life, at the lowest rates.
DIRECT = ((50.9e6, 2.03e6), (36.95e6, 1.69e6))
_TOLERANCES = (2, 7)
_NAMES = ("the array", "the 20 MW rotor")
_WEATHER = "His wave record is not given; ours is assumed."
_CREWS = "His one machine pays for 12 or 24 technicians and its boats alone; ours shares them across 500 MW."


def _at(array_rate: float, single_rate: float) -> list[Upkeep]:
    """The power law through his two rates. His model has no common faults."""
    exponent = log(single_rate / array_rate) / log(45)
    design = preset("branney-45").with_changes(
        {
            "maintenance.failure_exponent": exponent,
            "maintenance.failures_per_year": single_rate * (REFERENCE_W / 20e6) ** exponent,
            "maintenance.common_fault_share": 0,
            "money.currency": "GBP 2012",
        }
    )
    return [upkeep_alone(machine, design) for machine in machines(design)]


def rows() -> Iterator[Row]:
    found = [_at(array[0], single[0]) for array, single in PUBLISHED]
    for pair, ours in zip(PUBLISHED, found, strict=True):
        for name, (faults, percent), care, points in zip(_NAMES, pair, ours, _TOLERANCES, strict=True):
            yield near(
                f"Availability of {name} at {faults:g} faults a rotor, %",
                percent,
                100 * care.availability,
                points,
                _WEATHER,
            )
    for name, (cost, mwh), care in zip(_NAMES, DIRECT, found[0], strict=True):
        direct = (care.cost_per_year - care.case.fixed_per_year) / (care.case.energy_mwh * care.availability)
        yield within(f"Direct maintenance cost of {name}, GBP/MWh", cost / mwh, direct, 20, _CREWS)
