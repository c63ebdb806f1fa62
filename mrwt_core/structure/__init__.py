"""The support structure: generated, sized, and the cheapest form that passes chosen."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from mrwt_core.cost.components import Parts, steel_parts, yaw_system
from mrwt_core.cost.plant import plant_parts
from mrwt_core.design import Design
from mrwt_core.machines import Machine
from mrwt_core.structure import spars
from mrwt_core.structure.brief import Brief, Form
from mrwt_core.structure.sized import Sized
from mrwt_core.structure.sizing import at_least, size
from mrwt_core.structure.spectral import Exposure
from mrwt_core.wind.iec import OFFSHORE_SHEAR, ONSHORE_SHEAR, class_climate

# Inputs that choose among sized structures or replace their mass, and so are no reason to size again.
_NOT_FOR_SIZING = {"kind": "auto", "array_mass_t": None, "single_mass_t": None}
_ARRAY_ONLY = {"frame_depth_m": None, "jib_length_m": None}
# A frame already this much dearer than the spars is left unfinished. Its steel only grows; its base moment may ease.
_OUT_OF_REACH = 1.05


class Payload(NamedTuple):
    """At each hub: blades and hub, and everything else."""

    rotor_kg: float
    nacelle_kg: float


@dataclass(frozen=True, eq=False)
class Support:
    """The sized structure, and the steel that is paid for: its own, or the mass that the user stated."""

    sized: Sized
    stated_kg: float | None
    parts: Parts

    @property
    def form(self) -> Form:
        return self.sized.brief.form

    @property
    def mass_kg(self) -> float:
        return self.stated_kg or self.sized.mass_kg

    @property
    def cost(self) -> float:
        return sum(part.cost for part in self.parts.values())

    @property
    def feasible(self) -> bool:
        return not self.sized.failures

    def summary(self) -> dict[str, Any]:
        return {
            "kind": self.form,
            "mass_kg": self.mass_kg,
            "max_utilisation": max(verdict.utilisation for verdict in self.sized.verdicts),
            "frequencies_hz": self.sized.modes.frequencies_hz.tolist(),
        }


def design_exposure(design: Design) -> Exposure:
    """The wind class's own climate, so that the site sliders size nothing."""
    site = design.site
    shear = OFFSHORE_SHEAR if site.offshore else ONSHORE_SHEAR
    years = design.finance.lifetime_years
    return Exposure(class_climate(site.wind_class), site.turbulence_class, site.coherence_decay, shear, years)


def candidate_forms(machine: Machine, design: Design) -> tuple[Form, ...]:
    if not machine.is_array:
        return ("tower",)
    if machine.layout.count > spars.MOST_ROTORS:
        return ("frame",)
    return ("spars", "frame") if design.structure.kind == "auto" else (design.structure.kind,)


def support(machine: Machine, payload: Payload, design: Design, single: Support | None = None) -> Support:
    """The cheapest form that passes, with its yaw system and foundation; if none does, the one that comes nearest."""
    first, *others = candidate_forms(machine, design)
    options = [in_form(first, machine, payload, design, single)]
    for form in others:
        brief, rival = brief_for(form, machine, payload, design), options[0]
        if not rival.feasible or _priced(at_least(brief), design, single).cost < _OUT_OF_REACH * rival.cost:
            options.append(_priced(size(brief), design, single))
    options.sort(key=lambda option: option.cost)
    passing = (option for option in options if option.feasible)
    return next(passing, None) or min(options, key=lambda option: option.summary()["max_utilisation"])


def brief_for(form: Form, machine: Machine, payload: Payload, design: Design) -> Brief:
    inputs = design.structure.model_copy(update=_NOT_FOR_SIZING | ({} if machine.is_array else _ARRAY_ONLY))
    yaw_kg = yaw_system(machine, form, design).mass_kg
    return Brief(machine, form, *payload, yaw_kg, design.site.wind_class, design_exposure(design), inputs)


def in_form(form: Form, machine: Machine, payload: Payload, design: Design, single: Support | None = None) -> Support:
    return _priced(size(brief_for(form, machine, payload, design)), design, single)


def _priced(sized: Sized, design: Design, single: Support | None) -> Support:
    """An array's foundation is that of `single`, times a power of the ratio of their design base moments."""
    inputs, machine = design.structure, sized.brief.machine
    yaw = yaw_system(machine, sized.brief.form, design)
    stated_t = inputs.array_mass_t if machine.is_array else inputs.single_mass_t
    total_kg = 1e3 * stated_t if stated_t else sized.mass_kg
    tower_kg = min(sized.tower_kg, total_kg) if machine.is_array else total_kg
    foundation = plant_parts(machine, design)["Foundation"]
    if single and single.feasible and machine.is_array:
        ratio = sized.base_moment_nm / single.sized.base_moment_nm
        foundation = single.parts["Foundation"].times(ratio**design.cost.foundation_exponent)
    parts = {"Yaw system": yaw, **steel_parts(tower_kg, total_kg - tower_kg, design), "Foundation": foundation}
    return Support(sized, stated_t and total_kg, parts)
