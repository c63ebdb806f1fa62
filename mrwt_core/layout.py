"""Where the rotors stand: rows in one plane, mirrored about the tower axis."""

from dataclasses import dataclass
from functools import cache, cached_property
from math import pi, sqrt

import numpy as np

from mrwt_core.arrays import Floats, Ints

NESTED_STEP = sqrt(3) / 2
# A third pair of rows that do not nest always costs more spread than it saves.
_MOST_UNNESTED = 2


@dataclass(frozen=True)
class Layout:
    """Rotors are numbered row by row from the bottom, and from negative y in each row."""

    rows: tuple[int, ...]
    diameter_m: float
    spacing_d: float
    centre_height_m: float

    @property
    def count(self) -> int:
        return sum(self.rows)

    @property
    def pitch_m(self) -> float:
        return self.spacing_d * self.diameter_m

    @cached_property
    def row_of(self) -> Ints:
        return np.repeat(np.arange(len(self.rows)), self.rows)

    @cached_property
    def row_heights_m(self) -> Floats:
        return self.centre_height_m + self.pitch_m * _row_offsets(self.rows)

    @cached_property
    def y_m(self) -> Floats:
        return self.pitch_m * np.concatenate([np.arange(n) - (n - 1) / 2 for n in self.rows])

    @cached_property
    def z_m(self) -> Floats:
        return self.row_heights_m[self.row_of]

    @property
    def width_m(self) -> float:
        return (max(self.rows) - 1) * self.pitch_m + self.diameter_m

    @property
    def tip_height_m(self) -> float:
        return float(self.row_heights_m[-1]) + self.diameter_m / 2

    @property
    def swept_area_m2(self) -> float:
        return self.count * pi * self.diameter_m**2 / 4


def lowest_centre_height_m(rows: tuple[int, ...], diameter_m: float, spacing_d: float, clearance_m: float) -> float:
    return clearance_m + diameter_m * (0.5 - spacing_d * float(_row_offsets(rows)[0]))


def _row_offsets(rows: tuple[int, ...]) -> Floats:
    """Row heights about the mean hub, in pitches. Rows whose counts differ by an odd number nest."""
    heights = np.concatenate([[0.0], np.cumsum(np.where(np.diff(rows) % 2, NESTED_STEP, 1.0))])
    return heights - np.dot(heights, rows) / sum(rows)


def spread(rows: tuple[int, ...]) -> float:
    """Sum of the hubs' squared distances from their centre, in pitches squared."""
    n = np.array(rows)
    return float(np.sum(n * (n**2 - 1) / 12 + n * _row_offsets(rows) ** 2))


@cache
def compact_rows(count: int) -> tuple[int, ...]:
    """The rows with the least spread; on a tie, the wider rows low.

    About a fixed centre the spread is a sum over rows, so dynamic programming finds its
    minimum. That is done for a comb of centres at once, and the true spread picks the winner.
    """
    radius = sqrt(count * NESTED_STEP / pi)
    centres = np.arange(max(radius - 1.2, 0), radius + 0.3, 0.02)
    widest = min(int(2 * radius) + 2, count)
    # State (unnested steps, parity of the top row) -> least spread and its rows, by centre and rotors used.
    start = np.full((len(centres), count + 1), np.inf)
    start[:, 0] = 0
    states = {(0, -1): (start, np.zeros((*start.shape, 0), np.uint8))}
    found: set[tuple[int, ...]] = set()
    best = np.full(len(centres), np.inf)
    for row in range(int(2 * radius / NESTED_STEP) + 2):
        grown: dict[tuple[int, int], tuple[Floats, np.ndarray]] = {}
        for (unnested, parity), (cost, rows) in states.items():
            for n in range(1, widest + 1):
                steps = unnested + (n % 2 == parity)
                if steps > _MOST_UNNESTED:
                    continue
                if (steps, n % 2) not in grown:
                    grown[steps, n % 2] = (
                        np.full_like(start, np.inf),
                        np.zeros((*start.shape, row + 1), np.uint8),
                    )
                new_cost, new_rows = grown[steps, n % 2]
                height = (row - steps) * NESTED_STEP + steps
                trial = cost[:, :-n] + (n * (n**2 - 1) / 12 + n * (height - centres) ** 2)[:, None]
                i, j = np.nonzero(trial < new_cost[:, n:])
                new_cost[i, j + n] = trial[i, j]
                new_rows[i, j + n, :-1], new_rows[i, j + n, -1] = rows[i, j], n
        states = grown
        for cost, rows in states.values():
            found.update(map(tuple, rows[cost[:, -1] < best + 1e-9, -1].tolist()))
            best = np.minimum(best, cost[:, -1])
    found = {rows for rows in found if sum(rows) == count}
    return max(found | {rows[::-1] for rows in found}, key=lambda rows: (-round(spread(rows), 6), rows))
