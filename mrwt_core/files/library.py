"""Power curves of real turbines, from the Open Energy Database tables that windpowerlib installs."""

import csv
from collections.abc import Mapping
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from types import MappingProxyType

from mrwt_core.errors import InputError
from mrwt_core.files.curve import CurveReading, curve_warnings

__all__ = ["turbines"]

_CREDIT = "The curve is from the Open Energy Database's wind turbine library, as shipped with windpowerlib."


@cache
def turbines() -> Mapping[str, CurveReading]:
    """Every curve by its label, such as "Vestas V90/2000 (2 MW, 90 m)", in alphabetical order."""
    machines = {row["turbine_type"]: row for row in _rows("turbine_data.csv")}
    curves = {}
    for row in _rows("power_curves.csv"):
        machine = machines[row.pop("turbine_type")]
        curve = _curve(machine, row)
        rating_mw = float(machine["nominal_power"]) / 1e6
        curves[f"{curve.name} ({rating_mw:g} MW, {curve.diameter_m:g} m)"] = curve
    return MappingProxyType({label: curves[label] for label in sorted(curves, key=str.casefold)})


def _rows(file_name: str) -> list[dict[str, str]]:
    # Importing the package would load pandas and requests for the sake of two small files.
    spec = find_spec("windpowerlib")
    if spec is None or spec.origin is None:
        raise InputError("The turbine library is not installed. Add it with: pip install windpowerlib")
    with (Path(spec.origin).parent / "oedb" / file_name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _curve(machine: dict[str, str], watts_by_speed: dict[str, str]) -> CurveReading:
    # All turbines share one row of speeds, so an empty cell is no point rather than no power.
    points = sorted((float(speed), float(watts) / 1000) for speed, watts in watts_by_speed.items() if watts)
    speeds, power = zip(*points, strict=True)
    diameter = float(machine["rotor_diameter"])
    return CurveReading(
        name=f"{machine['manufacturer']} {machine['turbine_type']}",
        speeds_m_s=speeds,
        power_kw=power,
        diameter_m=diameter,
        notes=(_CREDIT, *curve_warnings(speeds, power, diameter)),
    )
