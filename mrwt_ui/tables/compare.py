"""Pinned designs side by side. Each is known by a letter, since names may repeat."""

from collections.abc import Mapping

import pandas as pd

from mrwt_core.design import SPECS, value_at
from mrwt_core.money import rate
from mrwt_core.results import Evaluation
from mrwt_ui import formatting as fmt
from mrwt_ui.tables import overview
from mrwt_ui.tables.structure import FORM_NAMES

Pinned = Mapping[str, Evaluation]


def currency(pinned: Pinned) -> str:
    return next(iter(pinned.values())).design.money.currency


def factor(pinned: Pinned, result: Evaluation) -> float:
    """Into the first design's money."""
    return rate(next(iter(pinned.values())).design.money, result.design.money.currency)


def answer(pinned: Pinned) -> str:
    if len(pinned) < 2:
        return "Pin a design, change it, and pin it again to compare." if not pinned else "Pin a second design."
    costs = sorted((r.multi.lcoe_per_mwh * factor(pinned, r), key) for key, r in pinned.items() if r.multi.feasible)
    if not costs:
        return "None of these designs is feasible."
    (best, letter), *others = costs
    lead = f"{letter} has the lowest cost of energy, {fmt.per_mwh(best, currency(pinned))}"
    return f"{lead}; {others[0][1]} costs {fmt.percent(others[0][0] / best - 1)} more." if others else f"{lead}."


def results(pinned: Pinned) -> pd.DataFrame:
    """Each in its own money."""

    def column(result: Evaluation) -> dict[str, str]:
        table = overview.machines(result).set_index("Quantity")
        figures = table[fmt.MULTI].to_dict()
        change = result.multi.lcoe_per_mwh / result.single.lcoe_per_mwh - 1
        return {
            "Name": fmt.name(result.design),
            "Cost of energy": figures.pop("Cost of energy"),
            "Against its single rotor": fmt.percent(change, signed=True) if result.feasible else "–",
            "Money": result.design.money.currency,
            "Form": FORM_NAMES[result.multi.support.form] + ", infeasible" * (not result.multi.feasible),
            **figures,
        }

    return pd.DataFrame({key: column(each) for key, each in pinned.items()}).rename_axis("Quantity").reset_index()


def differences(pinned: Pinned) -> pd.DataFrame:
    designs = [each.design for each in pinned.values()]
    return pd.DataFrame(
        [
            (path.partition(".")[0].capitalize(), spec.label, *(overview.input_text(each, path) for each in designs))
            for path, spec in SPECS.items()
            if path.count(".") == 1 and len({value_at(each, path) for each in designs}) > 1
        ],
        columns=["Group", "Input", *pinned],
    )
