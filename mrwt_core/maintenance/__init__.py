"""Availability and running cost."""

from dataclasses import dataclass

from mrwt_core.cost.components import Part, Parts, rotor_parts
from mrwt_core.design import Design
from mrwt_core.design.maintenance import Maintenance, Policy
from mrwt_core.energy import Yield, aerodynamic_yield
from mrwt_core.machines import Machine
from mrwt_core.maintenance import data
from mrwt_core.maintenance.analytic import Plan, Rule, best_threshold, plan
from mrwt_core.maintenance.case import Case, build_case, lift_kg, own_lift_share
from mrwt_core.money import rate

_TRUSTED_UP_TO_W = 10e6
_TRUSTED_OPEN_SHARE = 0.5


@dataclass(frozen=True, eq=False)
class Upkeep:
    """`availability` is a share of the energy, computed or stated. `plan` always holds the computed one."""

    availability: float
    parts: Parts
    case: Case
    plan: Plan
    warnings: tuple[str, ...] = ()

    @property
    def cost_per_year(self) -> float:
        """All of one machine's running cost."""
        return self.plan.cost_per_year


def crane_kg(machine: Machine, one_rotor: Parts, design: Design) -> float:
    """The crane that the structure carries."""
    return data.CRANE_KG_PER_KG_LIFTED * lift_kg(one_rotor) * own_lift_share(machine, one_rotor, design.maintenance)


def under_policy(case: Case, policy: Policy, inputs: Maintenance) -> Plan:
    if policy != "threshold":
        return plan(case, Rule(policy, interval_days=inputs.visit_interval_days))
    return (
        plan(case, Rule(policy, min(inputs.rotors_down, case.rotors))) if inputs.rotors_down else best_threshold(case)
    )


def upkeep(machine: Machine, one_rotor: Parts, energy: Yield, design: Design) -> Upkeep:
    inputs = design.maintenance
    case = build_case(machine, one_rotor, energy, design)
    chosen = under_policy(case, inputs.policy, inputs)
    stated = inputs.array_availability if machine.is_array else inputs.single_availability
    mass = crane_kg(machine, one_rotor, design)
    crane = Part(mass, mass * data.CRANE_USD_PER_KG * rate(design.money, "USD 2024"), "Maintenance")
    warnings = []
    if stated:
        warnings.append(
            f"Availability is stated as {100 * stated:.1f} %; the model gives {100 * chosen.availability:.1f} %."
        )
    elif machine.rotor.rated_power_w > _TRUSTED_UP_TO_W:
        warnings.append(
            f"The fault rate of a {machine.rotor.rated_power_w / 1e6:.3g} MW rotor is extrapolated from 3 MW: "
            "try other failure-rate exponents."
        )
    if case.windows["crew"].open_share < _TRUSTED_OPEN_SHARE:
        warnings.append("Crews can work on under half of the days, where the quick availability model is rough.")
    return Upkeep(
        stated or chosen.availability, {"Service crane": crane} if mass else {}, case, chosen, tuple(warnings)
    )


def upkeep_alone(machine: Machine, design: Design) -> Upkeep:
    """Maintenance without the rest of the chain, and so before wake losses."""
    energy = aerodynamic_yield(machine, design.site, design.energy)
    return upkeep(machine, rotor_parts(machine.rotor, design), energy, design)
