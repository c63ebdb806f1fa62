"""Tables of the Cost page."""

from math import nan

import pandas as pd

from mrwt_core.results import Evaluation, Outcome
from mrwt_core.structure import Support
from mrwt_ui import formatting as fmt
from mrwt_ui.tables import both


def if_feasible(of: Outcome | Support, value: float) -> float:
    """NaN, which is shown as a dash, in place of a mass or cost that rests on a structure that fails."""
    return value if of.feasible else nan


def components(result: Evaluation) -> pd.DataFrame:
    sign = fmt.symbol(result.design.money.currency)
    columns = {}
    for name, o in both(result):
        columns[f"{name} (t)"] = {key: part.mass_kg / 1e3 for key, part in o.parts.items()} | {"Total": o.mass_kg / 1e3}
    for name, o in both(result):
        columns[f"{name} (k{sign})"] = {key: part.cost / 1e3 for key, part in o.parts.items()} | {
            "Total": o.capex / 1e3
        }
    frame = pd.DataFrame(columns).fillna(0.0)
    frame = frame[frame.any(axis=1)]
    failed = tuple(name for name, o in both(result) if not o.feasible)
    frame = frame.assign(**{column: nan for column in frame if column.startswith(failed)})
    return frame.rename_axis("Component").reset_index()


def models(results: dict[str, Evaluation]) -> pd.DataFrame:
    rows = []
    for model, result in results.items():
        sign = fmt.symbol(result.design.money.currency)
        multi, single = (if_feasible(o, o.lcoe_per_mwh) for _, o in both(result))
        rows.append(
            {
                "Cost model": model,
                **{f"{name} (M{sign})": if_feasible(o, o.capex / 1e6) for name, o in both(result)},
                **{f"{name} ({sign}/MWh)": if_feasible(o, o.lcoe_per_mwh) for name, o in both(result)},
                "Difference (%)": 100 * (multi / single - 1),
            }
        )
    return pd.DataFrame(rows)
