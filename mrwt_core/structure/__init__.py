"""The support structure's mass, as a stated assumption."""

from dataclasses import dataclass
from typing import Any

from mrwt_core.design import Design
from mrwt_core.machines import Machine

ARRAY_EXTRA_SHARE = 0.5


@dataclass(frozen=True)
class Support:
    form: str
    tower_kg: float
    lattice_kg: float
    base_moment_nm: float

    @property
    def mass_kg(self) -> float:
        return self.tower_kg + self.lattice_kg

    def summary(self) -> dict[str, Any]:
        return {"kind": self.form, "mass_kg": self.mass_kg, "max_utilisation": None, "frequencies_hz": []}


def support(machine: Machine, design: Design) -> Support:
    """The tower law of Fingersh et al. (2006), plus half again for an array, unless a mass is stated."""
    layout, inputs = machine.layout, design.structure
    volume = 0.3973 * layout.swept_area_m2 * layout.centre_height_m
    tower = max(volume - 1414, volume / 2)
    stated = inputs.array_mass_t if machine.is_array else inputs.single_mass_t
    total = 1e3 * stated if stated else tower * (1 + ARRAY_EXTRA_SHARE * machine.is_array)
    tower = total / (1 + ARRAY_EXTRA_SHARE * machine.is_array)
    form = ("frame" if inputs.kind == "frame" else "spars") if machine.is_array else "tower"
    return Support(form, tower, total - tower, machine.rotor.peak_thrust_n * float(layout.z_m.sum()))
