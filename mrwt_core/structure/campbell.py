"""The Campbell diagram: natural frequencies against what the turning rotors excite."""

from dataclasses import dataclass
from functools import lru_cache
from typing import get_args

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.rotor.blade_modes import Direction, blade_frequencies_hz
from mrwt_core.rotor.schedule import LEAST_SPEED_SHARE, RotorModel
from mrwt_core.structure.mode_names import LOCAL, NamedMode, named
from mrwt_core.structure.sized import FREQUENCY_MARGIN, Sized
from mrwt_core.structure.solver import Solver

BLADE = "Blade"
MOST_MODES = 100  # A large frame has hundreds more within reach, nearly all local.
_FEWEST_MODES, _MOST_BLADE_MODES = 4, 3
_OVERSPEED = 1.2


@dataclass(frozen=True, eq=False)
class Line:
    """One mode's frequency at each of the diagram's speeds."""

    name: str
    kind: str
    frequencies_hz: Floats


@dataclass(frozen=True)
class Approach:
    """How near one mode comes to `order` times the rotor speed.

    `margin` is the least of |frequency / excitation - 1| over the operating range, so 0 for a crossing inside it.
    `frequency_hz` is the mode's at that point. `crossing_rpm` is None if the lines meet beyond the diagram.
    """

    mode: str
    kind: str
    order: int
    frequency_hz: float
    crossing_rpm: float | None
    margin: float

    @property
    def crosses(self) -> bool:
        return self.margin == 0

    @property
    def is_clear(self) -> bool:
        return self.margin >= FREQUENCY_MARGIN


@dataclass(frozen=True, eq=False)
class Campbell:
    """`orders` are 1P, blade passing and its second harmonic. Unless `is_complete`, higher modes are in reach too."""

    speeds_rpm: Floats
    operating_rpm: tuple[float, float]
    orders: tuple[int, int, int]
    modes: tuple[NamedMode, ...]
    is_complete: bool
    lines: tuple[Line, ...]
    approaches: tuple[Approach, ...]

    @property
    def first_two(self) -> list[Approach]:
        """The first two modes against 1P and blade passing, nearest first: what `Sized.is_clear` judges."""
        names = [mode.name for mode in self.modes[:2]]
        found = (each for each in self.approaches if each.mode in names and each.order in self.orders[:2])
        return sorted(found, key=lambda each: each.margin)

    @property
    def crossings(self) -> list[Approach]:
        """Those inside the operating range, without the local modes."""
        return [each for each in self.approaches if each.crosses and each.kind != LOCAL]


def operating_rpm(rotor: RotorModel) -> tuple[float, float]:
    rated = rotor.rated_speed_rad_s * 30 / np.pi
    return LEAST_SPEED_SHARE * rated, rated


def approach(line: Line, speeds_rpm: Floats, order: int, operating: tuple[float, float]) -> Approach:
    """Frequency over speed only falls as speed rises, so there is one crossing at most.

    Interpolation is in squares, where f^2 = f0^2 + B Omega^2 (Southwell) is a straight line.
    """
    squared, speeds = line.frequencies_hz**2, speeds_rpm**2
    excess = (order / 60) ** 2 * speeds - squared
    meets = float(np.sqrt(np.interp(0, excess, speeds, right=np.inf)))
    nearest = float(np.clip(meets, *operating))
    frequency = float(np.sqrt(np.interp(nearest**2, speeds, squared)))
    margin = 0.0 if nearest == meets else abs(60 * frequency / (order * nearest) - 1)
    return Approach(line.name, line.kind, order, frequency, meets if np.isfinite(meets) else None, margin)


@lru_cache(maxsize=8)
def campbell(sized: Sized) -> Campbell:
    rotor = sized.brief.machine.rotor
    operating, orders = operating_rpm(rotor), (1, rotor.blades, 2 * rotor.blades)
    speeds = np.linspace(0, _OVERSPEED * operating[1], 25)
    reach_hz = (1 + FREQUENCY_MARGIN) * orders[-1] * operating[1] / 60

    modes = _modes_up_to(sized, reach_hz)
    lines = [Line(mode.name, mode.kind, np.full_like(speeds, mode.frequency_hz)) for mode in modes]
    for direction in get_args(Direction):
        found = blade_frequencies_hz(rotor.radius_m, speeds * np.pi / 30, direction, _MOST_BLADE_MODES)
        lines += [
            Line(f"{BLADE} {direction} {i + 1}", BLADE, hz) for i, hz in enumerate(found) if i == 0 or hz[0] < reach_hz
        ]
    approaches = tuple(approach(line, speeds, order, operating) for line in lines for order in orders)
    is_complete = len(modes) < MOST_MODES
    return Campbell(speeds, operating, orders, modes, is_complete, tuple(lines), approaches)


def _modes_up_to(sized: Sized, reach_hz: float) -> tuple[NamedMode, ...]:
    modes = sized.modes
    for count in (MOST_MODES // 3, MOST_MODES):
        if modes.frequencies_hz[-1] < reach_hz:
            modes = Solver(sized.model).modes(count)
    return named(sized.model, modes)[: max(int(np.sum(modes.frequencies_hz < reach_hz)), _FEWEST_MODES)]
