"""WAsP's two climates: the frequency table (.tab) and the generalised atlas (.lib)."""

import re
from typing import Any

import numpy as np
from scipy.special import gamma

from mrwt_core.arrays import Floats
from mrwt_core.errors import InputError
from mrwt_core.files.cells import SPEED_UNITS, small_number
from mrwt_core.files.wind.reading import ROTOR_HEIGHTS_FROM_M, USUAL_HEIGHT_M, WindChoice, WindReading
from mrwt_core.wind import fit

_MOST_CHARACTERS = 300_000
_FARMLAND_M = 0.03
Lines = list[tuple[int, list[float]]]


def read(text: str, choice: WindChoice) -> WindReading | None:
    """None if the text is neither. Both have titles, then a row of three numbers, then nothing but numbers."""
    if len(text) > _MOST_CHARACTERS:
        return None
    parsed = [(number, _numbers(line)) for number, line in enumerate(text.split("\n"), 1)]
    lines = [(number, values) for number, values in parsed if values]
    if len(lines) < 5 or len(lines[0][1]) != 3:
        return None
    widths, first = [len(values) for _, values in lines], lines[0][1]
    is_tab = widths[1] in (3, 4) and widths[2] == lines[1][1][0] and widths[3] == widths[2] + 1
    is_lib = (
        widths[1:4] == first and widths[4] == first[2] and lines[1][1] == sorted(lines[1][1]) and widths[1:4] != [3] * 3
    )
    if not (is_tab or is_lib):
        return None
    for number, values in parsed[lines[0][0] : lines[-1][0]]:
        if values is None:
            raise InputError(f"Line {number} of this WAsP file holds something other than numbers. Export it again.")
    return _tab(lines, choice) if is_tab else _lib(lines, choice)


def _numbers(line: str) -> list[float] | None:
    cells = re.split(r"[\s;]+|,(?=\s|,|$)", line.replace('"', " "))
    if line.count(",") > 1 and ("." in line or not re.search(r"[\s;]", line.strip())):
        cells = re.split(r"[\s,]+", line.replace('"', " "))
    values = [small_number(cell) for cell in cells if cell]
    return None if None in values else [value or 0.0 for value in values]


def _block(lines: Lines, width: int) -> Floats:
    for number, values in lines:
        if len(values) != width or min(values) < 0:
            raise InputError(f"Line {number} should hold {width} numbers, none negative. Export the file again.")
    return np.array([values for _, values in lines])


def _reading(name: str, mean: float, cube: float, edges: Floats, shares: Floats, **more: Any) -> WindReading:
    if not 0.1 < mean < 50 or not np.isfinite([cube, *shares]).all():
        raise InputError(f"The {name} gives no likely wind: its mean is {mean:.3g} m/s. Export the file again.")
    k = fit.weibull_k(mean, cube)
    return WindReading(
        name, "All sectors", (), mean_wind_speed_m_s=mean, weibull_k=k, edges_m_s=edges, shares=shares, **more
    )


def _tab(lines: Lines, choice: WindChoice) -> WindReading:
    """Each row starts with its bin's upper edge, and each sector's column is a distribution of its own."""
    (_, site), (_, settings) = lines[:2]
    sectors, table = _block(lines[2:3], len(lines[2][1]))[0], _block(lines[3:], len(lines[2][1]) + 1)
    edges = np.append(0, table[:, 0]) * settings[1] * SPEED_UNITS[choice.unit or "m/s"]
    if (np.diff(edges) <= 0).any():
        raise InputError(
            f"Line {lines[3 + int(np.argmax(np.diff(edges) <= 0))][0]}: the speeds must rise from above 0."
        )
    totals = table[:, 1:].sum(axis=0)
    shares = table[:, 1:] / np.where(totals > 0, totals, 1) @ sectors
    shares /= shares.sum()
    middles, usual = (edges[1:] + edges[:-1]) / 2, np.median(totals[totals > 0]) if totals.any() else 0
    short = f"A sector's bins add up to {usual:.0f} per mille, not 1000. The file may be cut short."
    return _reading(
        "WAsP .tab",
        float(shares @ middles),
        float(shares @ middles**3),
        edges,
        shares,
        unit=choice.unit or "m/s",
        height_m=choice.height_m or (site[2] if site[2] > 0 else None),
        notes=("Each speed is its bin's upper edge, so the mid-points were used.",),
        warnings=(short,) * bool(abs(usual - 1000) > 10 and abs(usual - 100) > 1),
    )


def _lib(lines: Lines, choice: WindChoice) -> WindReading:
    """For each roughness: the sectors' frequencies, then Weibull A and k at each height. The sectors are mixed."""
    roughnesses, heights, sectors = lines[1][1], lines[2][1], len(lines[3][1])
    expected = len(roughnesses) * (1 + 2 * len(heights))
    if len(lines) - 3 != expected or min(heights) <= 0:
        raise InputError(f"This atlas should have {expected} rows of sectors, not {len(lines) - 3}. Download it again.")
    blocks = _block(lines[3:], sectors).reshape(len(roughnesses), -1, sectors)
    weights, scale, shape = blocks[:, :1] / blocks[:, :1].sum(axis=2, keepdims=True), blocks[:, 1::2], blocks[:, 2::2]
    means, cubes = (np.sum(weights * scale**n * gamma(1 + n / shape), axis=2) for n in (1, 3))

    def place(name: str, options: list[float], chosen: float | None, usual: float) -> int:
        if chosen is not None and chosen not in options:
            raise InputError(
                f"The atlas has no {name} of {chosen:g} m. Choose from {', '.join(f'{x:g}' for x in options)}."
            )
        return int(np.argmin(np.abs(np.array(options) - (usual if chosen is None else chosen))))

    ground = place("roughness", roughnesses, choice.roughness_m, _FARMLAND_M)
    level = place("height", heights, choice.height_m, USUAL_HEIGHT_M)
    edges = np.arange(0, 45.5, 0.5)
    below = (1 - np.exp(-((edges[:, None] / scale[ground, level]) ** shape[ground, level]))) @ weights[ground, 0]
    each = ", ".join(f"{z:g} m gives {mean:.2f} m/s" for z, mean in zip(roughnesses, means[:, level], strict=True))
    high = {z: np.array([mean]) for z, mean in zip(heights, means[ground], strict=True) if z >= ROTOR_HEIGHTS_FROM_M}
    return _reading(
        "Global Wind Atlas .lib",
        float(means[ground, level]),
        float(cubes[ground, level]),
        edges,
        np.diff(below),
        unit="m/s",
        height_m=heights[level],
        shear_exponent=fit.shear_exponent(high, least_rows=1),
        roughnesses_m=tuple(roughnesses),
        roughness_m=roughnesses[ground],
        warnings=("An atlas is the wind over flat, uniform ground. Hills and coasts change it.",),
        refusal="" if choice.roughness_m is not None else f"Choose the ground's roughness; 0 is water. {each}.",
    )
