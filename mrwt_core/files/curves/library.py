"""Power curves of real turbines, from the Open Energy Database tables that windpowerlib installs."""

import csv
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from types import MappingProxyType

from mrwt_core.errors import InputError
from mrwt_core.files.curves import read_curve
from mrwt_core.files.curves.reading import CurveChoice, CurveReading

_CREDIT = "The curve is from the Open Energy Database's wind turbine library, as shipped with windpowerlib."


@cache
def turbines() -> Mapping[str, CurveReading]:
    """Every curve by its label, such as "Vestas V90/2000 (2 MW, 90 m)", in alphabetical order."""
    machines = {row["turbine_type"]: row for row in csv.DictReader(_lines("turbine_data.csv"))}
    speeds, *rows = _lines("power_curves.csv")
    curves = {}
    for row in rows:
        machine = machines[row.partition(",")[0]]
        rating_kw, diameter_m = float(machine["nominal_power"]) / 1e3, float(machine["rotor_diameter"])
        name = f"{machine['manufacturer']} {machine['turbine_type']}"
        found = read_curve(f"{speeds}\n{row}".encode(), name, CurveChoice(diameter_m=diameter_m))
        label = f"{name} ({rating_kw / 1e3:g} MW, {diameter_m:g} m)"
        curves[label] = replace(found, name=name, rated_power_kw=rating_kw, notes=(_CREDIT,))
    return MappingProxyType({label: curves[label] for label in sorted(curves, key=str.casefold)})


def _lines(file_name: str) -> list[str]:
    # Importing the package would load requests for the sake of two small files.
    spec = find_spec("windpowerlib")
    if spec is None or spec.origin is None:
        raise InputError("The turbine library is not installed. Add it with: pip install windpowerlib")
    return (Path(spec.origin).parent / "oedb" / file_name).read_text("utf-8").splitlines(keepends=True)
