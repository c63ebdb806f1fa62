"""Tables of the Cost page."""

import pandas as pd

from mrwt_core.results import Evaluation
from mrwt_ui import formatting as fmt
from mrwt_ui.tables import both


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
    return frame[frame.any(axis=1)].rename_axis("Component").reset_index()


def models(results: dict[str, Evaluation]) -> pd.DataFrame:
    rows = []
    for model, result in results.items():
        sign = fmt.symbol(result.design.money.currency)
        rows.append(
            {
                "Cost model": model,
                **{f"{name} (M{sign})": o.capex / 1e6 for name, o in both(result)},
                **{f"{name} ({sign}/MWh)": o.lcoe_per_mwh for name, o in both(result)},
                "Difference (%)": 100 * (result.multi.lcoe_per_mwh / result.single.lcoe_per_mwh - 1),
            }
        )
    return pd.DataFrame(rows)
