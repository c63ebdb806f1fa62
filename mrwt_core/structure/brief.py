"""Everything that sizing depends on. The site's wind sliders are not in it, so they never size again."""

from dataclasses import dataclass
from typing import Literal

from mrwt_core.design.structure import Structure
from mrwt_core.machines import Machine
from mrwt_core.structure.spectral import Exposure

Form = Literal["tower", "spars", "frame"]


@dataclass(frozen=True)
class Brief:
    """`rotor_kg` (blades and hub) and `nacelle_kg` (all else aloft) are per rotor; `yaw_kg` sits on a tower's top."""

    machine: Machine
    form: Form
    rotor_kg: float
    nacelle_kg: float
    yaw_kg: float
    wind_class: str
    exposure: Exposure
    inputs: Structure

    @property
    def is_narrow(self) -> bool:
        """On Mate's (2014) basis: no storm or gust, no safety factors, and the NREL 5 MW tower as it is."""
        return self.inputs.basis == "mate"

    @property
    def deflection_limit_m(self) -> float | None:
        return self.inputs.deflection_limit_m or (1.0 if self.is_narrow else None)
