"""The verdict of a trade study, in one sentence."""

from math import isnan

from mrwt_core.study.counts import CountStudy
from mrwt_core.study.optimiser import Search
from mrwt_core.study.uncertainty import Uncertainty
from mrwt_ui import formatting as fmt
from mrwt_ui.sentences import Headline, more_or_less


def chance(share: float) -> str:
    return f"{100 * share:.0f}\N{NO-BREAK SPACE}%"


def odds(found: Uncertainty) -> str:
    low, high = found.band
    if isnan(low):
        return "No sample has two feasible machines to compare."
    return (
        f"The multi-rotor is cheaper in {chance(found.chance_cheaper)} of samples. In eight of ten, its cost of energy "
        f"differs by {fmt.percent(low, signed=True)} to {fmt.percent(high, signed=True)}."
    )


def verdict(study: CountStudy) -> str:
    best = study.best
    if not best:
        return "No array of these rotor counts is feasible, so the single rotor wins."
    if isnan(best.difference):
        return f"The best array has {best.count} rotors. No single rotor is feasible to compare it with."
    costs = f"the best array, {best.count} rotors, costs {more_or_less(1 + best.difference)} per MWh"
    found = dict(study.sampled).get(best.count)
    if found and found.band[0] < 0 < found.band[1]:
        return f"Too close to call: {costs} than the single rotor, which is inside the band of uncertainty."
    return f"The {'single rotor' if best.difference > 0 else 'multi-rotor'} wins: {costs}."


def headlines(study: CountStudy) -> list[Headline]:
    if not (best := study.best):
        return []
    currency, found = best.design.money.currency, dict(study.sampled).get(best.count)
    compared = (
        ()
        if isnan(best.difference)
        else (fmt.percent(best.difference, signed=True), fmt.per_mwh(best.single_lcoe_per_mwh, currency), -1)
    )
    band = "–" if not found or isnan(found.band[0]) else f"{100 * found.band[0]:+.0f} to {100 * found.band[1]:+.0f} %"
    return [
        Headline("Best array", fmt.rotors(best.count), "The cheapest of the counts that were sized."),
        Headline("Its cost of energy", fmt.per_mwh(best.lcoe_per_mwh, currency), "At the stated inputs.", *compared),
        Headline("Band of the difference", band, "Eight samples in ten, over the uncertain inputs."),
        Headline(
            "Chance it is cheaper", chance(found.chance_cheaper) if found else "–", "The share of paired samples."
        ),
    ]


def optimum(search: Search) -> str:
    if not search.front:
        return "No design tried so far meets the limits. Ease the frequency margin, or try more designs."
    best = search.front[0]
    against = "" if isnan(best.difference) else f", {more_or_less(1 + best.difference)} than its own single rotor"
    return (
        f"Cheapest within the limits: {best.count} rotors at {best.design.array.specific_power_w_m2:g} W/m², "
        f"{best.hub_height_m:.0f} m high, for {fmt.per_mwh(best.lcoe_per_mwh, best.design.money.currency)}{against}."
    )
