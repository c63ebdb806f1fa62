"""What the chain returns."""

from dataclasses import dataclass
from typing import Any, Literal

from mrwt_core.cost.components import Group, Parts
from mrwt_core.cost.finance import cost_of_energy
from mrwt_core.design import Design
from mrwt_core.electrical import Collection
from mrwt_core.energy import Yield
from mrwt_core.machines import Machine
from mrwt_core.maintenance import Upkeep
from mrwt_core.structure import Support
from mrwt_core.wind.climate import HOURS_PER_YEAR

Topic = Literal[
    "infeasible",
    "fairness",
    "layout",
    "wind",
    "energy",
    "cost",
    "structure",
    "frequencies",
    "electrical",
    "maintenance",
]


@dataclass(frozen=True)
class Notice:
    """A limit on how far the numbers of one topic can be trusted."""

    topic: Topic
    text: str


@dataclass(frozen=True, eq=False)
class Outcome:
    """One machine, through the whole chain."""

    machine: Machine
    support: Support
    collection: Collection
    upkeep: Upkeep
    energy: Yield
    parts: Parts
    recovery_factor: float

    @property
    def availability(self) -> float:
        return self.upkeep.availability

    @property
    def opex_per_year(self) -> float:
        return self.upkeep.cost_per_year

    @property
    def feasible(self) -> bool:
        """If not, the costs are those of a structure that fails, and must not be shown as a result."""
        return self.support.feasible

    @property
    def capex(self) -> float:
        return sum(part.cost for part in self.parts.values())

    @property
    def mass_kg(self) -> float:
        return sum(part.mass_kg for part in self.parts.values())

    @property
    def lcoe_per_mwh(self) -> float:
        return cost_of_energy(self.capex, self.opex_per_year, self.energy.net_mwh, self.recovery_factor)

    @property
    def capacity_factor(self) -> float:
        return self.energy.net_mwh * 1e6 / (HOURS_PER_YEAR * self.machine.rated_power_w)

    def cost_of(self, group: Group) -> float:
        return sum(part.cost for part in self.parts.values() if part.group == group)

    def summary(self) -> dict[str, Any]:
        layout = self.machine.layout
        return {
            "rotors": [
                {"y_m": y, "z_m": z, "diameter_m": layout.diameter_m}
                for y, z in zip(layout.y_m.tolist(), layout.z_m.tolist(), strict=True)
            ],
            "gross_aep_mwh": self.energy.gross_mwh,
            "net_aep_mwh": self.energy.net_mwh,
            "availability": self.availability,
            "capex": self.capex,
            "opex_per_year": self.opex_per_year,
            "lcoe_per_mwh": self.lcoe_per_mwh if self.feasible else None,
            "feasible": self.feasible,
            "components": {name: {"mass_kg": part.mass_kg, "cost": part.cost} for name, part in self.parts.items()},
            "structure": self.support.summary(),
        }


@dataclass(frozen=True, eq=False)
class Evaluation:
    """A design's multi-rotor and single rotor. `summary()` is the stable way to read it."""

    design: Design
    multi: Outcome
    single: Outcome
    notices: tuple[Notice, ...]

    @property
    def feasible(self) -> bool:
        return self.multi.feasible and self.single.feasible

    def summary(self) -> dict[str, Any]:
        """The results as plain JSON data."""
        return {
            "design": self.design.model_dump(mode="json"),
            "currency": self.design.money.currency,
            "warnings": [notice.text for notice in self.notices],
            "multi": self.multi.summary(),
            "single": self.single.summary(),
        }
