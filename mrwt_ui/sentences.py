"""Each page's answer in one sentence, and the figures under it."""

from collections.abc import Callable
from dataclasses import dataclass

from mrwt_core.results import Evaluation, Outcome
from mrwt_ui import formatting as fmt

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
    multi, single = get(result.multi), get(result.single)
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
            lambda o: o.lcoe_per_mwh,
            lambda value: fmt.per_mwh(value, currency),
            -1,
            f"Yearly capital charge plus running cost, over net energy, in {currency}.",
        ),
        compared(result, "Net energy", lambda o: o.energy.net_mwh, fmt.energy, 1, "A year, after every loss."),
        compared(result, "Capital cost", lambda o: o.capex, money, -1, f"With balance of plant, in {currency}."),
        compared(result, "Mass", lambda o: o.mass_kg, fmt.mass, -1, "Everything above the foundation."),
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
        compared(result, "Rotors and nacelles", lambda o: o.cost_of("Rotors"), money, -1, "With their controllers."),
        compared(result, "Structure", lambda o: o.cost_of("Structure"), money, -1, "Steel and the yaw system."),
        compared(result, "Running cost", lambda o: o.opex_per_year, money, -1, "A year."),
    )
    return {item.label: item for item in items}


def more_or_less(ratio: float, more: str = "more", less: str = "less") -> str:
    return f"{fmt.percent(abs(ratio - 1))} {more if ratio > 1 else less}"


def overview(result: Evaluation) -> str:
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


def cost(result: Evaluation) -> str:
    def change(get: Callable[[Outcome], float]) -> str:
        gap = get(result.multi) - get(result.single)
        amount = fmt.money(abs(gap), result.design.money.currency)
        return "the same" if abs(gap) < 0.5 else f"{amount} {'more' if gap > 0 else 'less'}"

    return (
        f"The multi-rotor costs {change(lambda o: o.capex)} to build: {change(lambda o: o.cost_of('Rotors'))} "
        f"in rotors, {change(lambda o: o.cost_of('Structure'))} in structure."
    )
