"""Tables of the Trade study page."""

from collections.abc import Sequence

import pandas as pd

from mrwt_core.design import SPECS
from mrwt_core.study.point import Point
from mrwt_core.study.sensitivity import BreakEven, Map
from mrwt_core.study.uncertainty import Uncertainty
from mrwt_ui import formatting as fmt
from mrwt_ui.tables.structure import FORM_NAMES

COST_MODELS = dict(SPECS["cost.model"].options)


def input_name(path: str) -> str:
    return SPECS[path].title


def points(found: Sequence[Point]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Rotors": each.count,
            "Form": FORM_NAMES.get(each.form, ""),
            f"Cost of energy ({fmt.symbol(each.design.money.currency)}/MWh)": each.lcoe_per_mwh,
            "Against single (%)": 100 * each.difference,
            "Steel (t)": each.steel_kg / 1e3,
            "Mean hub height (m)": each.hub_height_m,
            "Specific power (W/m²)": each.design.array.specific_power_w_m2,
            "Frequency margin (%)": 100 * each.frequency_margin,
            "Cost model": COST_MODELS[each.design.cost.model],
            **{f"{group} (per MWh)": cost for group, cost in each.stack.items()},
            "Problem": each.problem,
        }
        for each in found
    )


def swings(found: Uncertainty) -> pd.DataFrame:
    return pd.DataFrame(
        [(input_name(path), *found.ranges[path], 100 * low, 100 * high) for path, (low, high) in found.swings.items()],
        columns=["Input", "Low", "High", "Difference at low (%)", "Difference at high (%)"],
    )


def two_input_map(found: Map) -> pd.DataFrame:
    return pd.DataFrame(
        [
            (x, y, 100 * found.differences[row, column])
            for row, y in enumerate(found.y.values)
            for column, x in enumerate(found.x.values)
        ],
        columns=[input_name(found.x.path), input_name(found.y.path), "Against single (%)"],
    ).astype({input_name(each.path): int for each in (found.x, found.y) if SPECS[each.path].is_whole})


def break_evens(found: Sequence[BreakEven]) -> pd.DataFrame:
    def outcome(each: BreakEven) -> str:
        if each.value is not None:
            return f"Flips at {fmt.figure(each.value)}, a change of {each.value - each.present:+.3g}"
        spec = SPECS[each.path]
        return f"No flip found from {spec.low:g} to {spec.high:g}; at closest {fmt.percent(each.nearest, signed=True)}"

    return pd.DataFrame(
        [(input_name(each.path), each.present, each.value, outcome(each)) for each in found],
        columns=["Input", "Now", "Break-even", "Verdict"],
    )
