"""Blade modes and critical speeds: Mate (2014), and Wright et al. (1982)."""

from collections.abc import Iterator

import numpy as np

from mrwt_core.machines import machines
from mrwt_core.presets import preset
from mrwt_core.rotor.blade import RADIUS_M
from mrwt_core.rotor.blade_modes import Cantilever, blade_frequencies_hz
from mrwt_core.structure.campbell import Line, approach, operating_rpm
from mrwt_core.validation.row import Row, erratum, within

# A uniform cantilever with no hub: speed of rotation to first flap frequency, both in units of sqrt(EI / m L^4).
WRIGHT = {0: 3.5160, 3: 4.7973, 6: 7.3604, 12: 13.1702}
MATE_FIRST_MODE_HZ = 0.266


def mate_rows() -> Iterator[Row]:
    flap, edge = (blade_frequencies_hz(RADIUS_M, np.zeros(1), way)[0, 0] for way in ("flap", "edge"))
    span = "The published value is the middle of 0.67 to 0.70 Hz, the flap modes of the whole turbine."
    yield within("Parked blade, first flap mode (Jonkman et al. 2009), Hz", 0.685, flap, 6, span)
    yield within("Parked blade, first edge mode (Jonkman et al. 2009), Hz", 1.08, edge, 6)

    low, rated = operating_rpm(machines(preset("mate-3"))[0].rotor)
    his = Line("First mode", "", np.full(2, MATE_FIRST_MODE_HZ))
    crossing = approach(his, np.array([0, rated]), 1, (low, rated)).crossing_rpm
    yield erratum(
        "Highest critical speed below rated, 3 rotors, rpm",
        7.5,
        crossing or 0.0,
        1,
        f"Section 7.2.3.1 finds no other, yet 1P meets his own first mode of {MATE_FIRST_MODE_HZ} Hz "
        f"inside the operating range of {low:.0f} to {rated:.0f} rpm.",
    )


def wright_rows() -> Iterator[Row]:
    beam = Cantilever.of(np.array([0, 1.0]), np.ones(2), np.ones(2))
    ours = beam.frequencies_rad_s(np.array(list(WRIGHT), float), "flap", 1)[0]
    for (speed, published), computed in zip(WRIGHT.items(), ours, strict=True):
        yield within(f"Uniform cantilever, first flap frequency at rotation {speed}", published, computed, 0.2)
