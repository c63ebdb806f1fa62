"""The chain: layout, rotor, structure, energy, electrical, maintenance, cost. One rotor takes the same path as many."""

from mrwt_core import electrical, maintenance
from mrwt_core.cost.components import Parts, rotor_parts
from mrwt_core.cost.finance import capital_recovery_factor
from mrwt_core.cost.learning import learned
from mrwt_core.cost.plant import plant_parts
from mrwt_core.design import Design
from mrwt_core.energy import aerodynamic_yield
from mrwt_core.errors import InputError
from mrwt_core.machines import Machine, machines
from mrwt_core.notices import notices
from mrwt_core.results import Evaluation, Outcome
from mrwt_core.structure import Payload, Support, brief_for, candidate_forms, support
from mrwt_core.structure.brief import Brief

_ROTATING_PARTS = ("Blades", "Hub", "Nose cone")


def evaluate(design: Design) -> Evaluation:
    """The multi-rotor and its fair single rotor. Raises `InputError` if a power curve yields no energy."""
    array, lone = machines(design)
    single = run_chain(lone, design, standing(lone, design))
    multi = run_chain(array, design, standing(array, design, single.support))
    return Evaluation(design, multi, single, notices(design, multi, single))


def evaluate_array(design: Design) -> Outcome:
    """`evaluate(design).multi` in half the time, for a study that has no use for the single rotor."""
    array, lone = machines(design)
    return run_chain(array, design, standing(array, design, standing(lone, design)))


def standing(machine: Machine, design: Design, single: Support | None = None) -> Support:
    """The slow part of the chain, which is cached. An array's foundation is scaled from that of `single`."""
    return support(machine, payload(machine, design), design, single)


def array_briefs(design: Design) -> list[Brief]:
    """What `standing` will size for the array."""
    array, _ = machines(design)
    aloft = payload(array, design)
    return [brief_for(form, array, aloft, design) for form in candidate_forms(array, design)]


def payload(machine: Machine, design: Design) -> Payload:
    """Cables and crane are estimated from the layout and shared among the hubs, so the chain has no loop."""
    one_rotor = rotor_parts(machine.rotor, design)
    rotor_kg = sum(one_rotor[name].mass_kg for name in _ROTATING_PARTS if name in one_rotor)
    nacelle_kg = sum(part.mass_kg for part in _mechanical(one_rotor).values()) - rotor_kg
    shared_kg = electrical.aloft_kg(machine, one_rotor, design) + maintenance.crane_kg(machine, one_rotor, design)
    return Payload(rotor_kg, nacelle_kg + shared_kg / machine.layout.count)


def run_chain(machine: Machine, design: Design, steel: Support) -> Outcome:
    one_rotor = rotor_parts(machine.rotor, design)
    energy = aerodynamic_yield(machine, design.site, design.energy)
    if energy.net_mwh <= 1e-9:
        raise InputError("The power curve yields no energy in this wind. Raise the mean wind or check the curve.")
    energy = energy.less("Wakes", design.farm.array_wake_loss if machine.is_array else design.farm.single_wake_loss)
    grid = electrical.collection(machine, one_rotor, steel.sized.model.mesh, energy, design)
    care = maintenance.upkeep(machine, one_rotor, energy, design)
    energy = energy.less("Downtime", 1 - care.availability).less("Electrical", grid.loss)

    parts = {name: part.times(machine.layout.count) for name, part in _mechanical(one_rotor).items()}
    parts |= grid.parts | care.parts | plant_parts(machine, design) | steel.parts
    recovery = capital_recovery_factor(design.finance.discount_rate, design.finance.lifetime_years)
    return Outcome(machine, steel, grid, care, energy, learned(parts, machine, design.learning), recovery)


def _mechanical(one_rotor: Parts) -> Parts:
    """The electrical stage accounts for the rest."""
    return {name: part for name, part in one_rotor.items() if part.group != "Electrical"}
