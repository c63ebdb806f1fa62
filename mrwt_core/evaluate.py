"""The chain: layout, rotor, structure, energy, cost, cost of energy. One rotor takes the same path as many."""

from mrwt_core.cost.components import rotor_parts
from mrwt_core.cost.finance import capital_recovery_factor
from mrwt_core.cost.plant import plant_parts, running_cost_per_year
from mrwt_core.design import Design
from mrwt_core.energy import aerodynamic_yield
from mrwt_core.errors import InputError
from mrwt_core.machines import Machine, machines
from mrwt_core.notices import notices
from mrwt_core.results import Evaluation, Outcome
from mrwt_core.structure import support


def evaluate(design: Design) -> Evaluation:
    """The multi-rotor and its fair single rotor. Raises `InputError` if a power curve yields no energy."""
    array, lone = machines(design)
    single = run_chain(lone, design)
    multi = run_chain(array, design, single)
    return Evaluation(design, multi, single, notices(design, multi, single))


def run_chain(machine: Machine, design: Design, single: Outcome | None = None) -> Outcome:
    """One machine. An array's foundation is scaled from that of `single`."""
    one_rotor = rotor_parts(machine.rotor, design)
    steel = support(machine, one_rotor, design, single.support if single else None)

    availability = design.maintenance.array_availability if machine.is_array else design.maintenance.single_availability
    loss = design.electrical.array_loss if machine.is_array else design.electrical.single_loss
    energy = aerodynamic_yield(machine, design.site, design.energy)
    energy = energy.less("Downtime", 1 - availability).less("Electrical", loss)
    if energy.net_mwh <= 1e-9:
        raise InputError("The power curve yields no energy in this wind. Raise the mean wind or check the curve.")

    parts = {name: part.times(machine.layout.count) for name, part in one_rotor.items()}
    parts |= plant_parts(machine, design) | steel.parts

    opex = running_cost_per_year(machine, energy.net_mwh, design)
    recovery = capital_recovery_factor(design.finance.discount_rate, design.finance.lifetime_years)
    return Outcome(machine, steel, energy, availability, parts, opex, recovery)
