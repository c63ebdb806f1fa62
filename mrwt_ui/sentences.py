"""Each page's answer in one sentence, and the figures under it."""

from collections.abc import Callable
from dataclasses import dataclass
from math import isnan

from mrwt_core.results import Evaluation, Outcome
from mrwt_ui import formatting as fmt
from mrwt_ui.tables import both
from mrwt_ui.tables.cost import if_feasible
from mrwt_ui.tables.structure import FORM_NAMES

_SAME = 5e-4


@dataclass(frozen=True)
class Headline:
    """The multi-rotor's value, with its difference from the single rotor. `better` is -1, 0 or 1."""

    label: str
    value: str
    help: str
    change: str = ""
    single: str = ""
    better: int = 0


def compared(
    result: Evaluation,
    label: str,
    get: Callable[[Outcome], float],
    show: Callable[[float], str],
    better: int,
    help: str,
) -> Headline:
    """A value that is NaN is shown as a dash, and compared with nothing."""
    multi, single = get(result.multi), get(result.single)
    if isnan(multi) or isnan(single):
        return Headline(label, "–" if isnan(multi) else show(multi), help, single="" if isnan(single) else show(single))
    change = multi / single - 1 if single else 0.0
    text = fmt.percent(change, signed=True) if single else ""
    return Headline(label, show(multi), help, text, show(single), better * (abs(change) >= _SAME))


def headlines(result: Evaluation) -> dict[str, Headline]:
    currency = result.design.money.currency

    def money(amount: float) -> str:
        return fmt.money(amount, currency)

    items = (
        compared(
            result,
            "Cost of energy",
            lambda o: if_feasible(o, o.lcoe_per_mwh),
            lambda value: fmt.per_mwh(value, currency),
            -1,
            f"Yearly capital charge plus running cost, over net energy, in {currency}.",
        ),
        compared(result, "Net energy", lambda o: o.energy.net_mwh, fmt.energy, 1, "A year, after every loss."),
        compared(
            result,
            "Capital cost",
            lambda o: if_feasible(o, o.capex),
            money,
            -1,
            f"With balance of plant, in {currency}.",
        ),
        compared(result, "Mass", lambda o: if_feasible(o, o.mass_kg), fmt.mass, -1, "Everything above the foundation."),
        compared(result, "Gross energy", lambda o: o.energy.gross_mwh, fmt.energy, 1, "Before every loss and gain."),
        compared(result, "Capacity factor", lambda o: o.capacity_factor, fmt.percent, 1, "Net energy over rated."),
        compared(
            result,
            "Mean hub height",
            lambda o: o.machine.layout.centre_height_m,
            lambda value: f"{fmt.figure(value)} m",
            0,
            "Higher rotors see more wind. The sidebar can set both machines to one height.",
        ),
        compared(
            result,
            "Rotors and nacelles",
            lambda o: if_feasible(o, o.cost_of("Rotors")),
            money,
            -1,
            "With their controllers.",
        ),
        compared(
            result,
            "Structure",
            lambda o: if_feasible(o, o.cost_of("Structure")),
            money,
            -1,
            "Steel and the yaw system.",
        ),
        compared(result, "Running cost", lambda o: if_feasible(o, o.opex_per_year), money, -1, "A year."),
    )
    return {item.label: item for item in items}


def structure_headlines(result: Evaluation) -> tuple[Headline, ...]:
    return (
        compared(
            result,
            "Sized steel",
            lambda o: if_feasible(o, o.support.sized.mass_kg),
            fmt.mass,
            -1,
            "From the ground to the nacelles, with joints and cables.",
        ),
        compared(
            result,
            "Highest utilisation",
            lambda o: max(each.utilisation for each in o.support.sized.verdicts),
            fmt.figure,
            0,
            "Demand over capacity in the worst check and case. Over 1 fails.",
        ),
        compared(
            result,
            "Deflection",
            lambda o: o.support.sized.deflection_m,
            lambda value: f"{fmt.figure(value)} m",
            0,
            "The largest of any point, under weight and rated thrust.",
        ),
        compared(
            result,
            "Base moment",
            lambda o: o.support.sized.base_moment_nm / 1e6,
            lambda value: f"{fmt.figure(value)} MN m",
            -1,
            "Overturning, in the worst case, with its safety factor.",
        ),
    )


def more_or_less(ratio: float, more: str = "more", less: str = "less") -> str:
    return f"{fmt.percent(abs(ratio - 1))} {more if ratio > 1 else less}"


def infeasible(result: Evaluation) -> str:
    """The check that each failing machine misses by most."""
    worst = {
        name.lower(): max(o.support.sized.failures, key=lambda each: each.utilisation).check.lower()
        for name, o in both(result)
        if not o.feasible
    }
    if len(worst) == 2 and len(checks := set(worst.values())) == 1:
        who = "the tower fails" if result.multi.machine == result.single.machine else "both structures fail"
        return f"Infeasible: {who} the {checks.pop()} check."
    return f"Infeasible: {' and '.join(f'the {name} fails the {check} check' for name, check in worst.items())}."


def overview(result: Evaluation) -> str:
    if not result.feasible:
        return infeasible(result)
    multi, single = result.multi, result.single
    price = fmt.per_mwh(multi.lcoe_per_mwh, result.design.money.currency)
    if multi.machine == single.machine:
        return f"One rotor is the baseline itself: {price}. Raise the rotor count to compare."
    ratio, rotors = multi.lcoe_per_mwh / single.lcoe_per_mwh, fmt.rotors(multi.machine.layout.count)
    if abs(ratio - 1) < _SAME:
        return f"A tie: with {rotors} or one, energy costs {price}."
    winner = "single rotor" if ratio > 1 else "multi-rotor"
    return f"The {winner} wins: energy from {rotors} costs {more_or_less(ratio)}."


def energy(result: Evaluation) -> str:
    net, ratio = result.multi.energy.net_mwh, result.multi.energy.net_mwh / result.single.energy.net_mwh
    against = "the same as" if abs(ratio - 1) < _SAME else f"{more_or_less(ratio)} than"
    area = result.multi.machine.layout.swept_area_m2 / result.single.machine.layout.swept_area_m2
    unfair = f", from {more_or_less(area)} swept area" if abs(area - 1) > 0.01 else ""
    return f"The multi-rotor yields {fmt.energy(net)} a year, {against} the single rotor{unfair}."


def structure(result: Evaluation) -> str:
    if not result.feasible:
        return infeasible(result)
    multi, single = result.multi.support.sized, result.single.support.sized
    needs = f"{FORM_NAMES[multi.brief.form].lower()} needs {fmt.mass(multi.mass_kg)} of steel"
    if result.multi.machine == result.single.machine:
        return f"One rotor's {needs}."
    ratio = multi.mass_kg / single.mass_kg
    against = "the same as" if abs(ratio - 1) < _SAME else f"{more_or_less(ratio)} than"
    return f"The {needs}, {against} the single rotor's tower."


def cost(result: Evaluation) -> str:
    if not result.feasible:
        return infeasible(result)
    if result.multi.machine == result.single.machine:
        price = fmt.money(result.single.capex, result.design.money.currency)
        return f"One rotor is the baseline itself: {price} to build. Raise the rotor count to compare."

    def change(get: Callable[[Outcome], float]) -> str:
        gap = get(result.multi) - get(result.single)
        amount = fmt.money(abs(gap), result.design.money.currency)
        return "the same" if abs(gap) < 0.5 else f"{amount} {'more' if gap > 0 else 'less'}"

    return (
        f"The multi-rotor costs {change(lambda o: o.capex)} to build: {change(lambda o: o.cost_of('Rotors'))} "
        f"in rotors, {change(lambda o: o.cost_of('Structure') + o.parts['Foundation'].cost)} in structure "
        "and foundation."
    )
