"""The two machines at a glance, what was checked, and what was assumed."""

import pandas as pd

from mrwt_core import Design
from mrwt_core.design import SPECS, value_at
from mrwt_core.design.machine import Curve, Histogram
from mrwt_core.results import Evaluation, Outcome
from mrwt_core.study.checks import checks as design_checks
from mrwt_ui import formatting as fmt
from mrwt_ui.tables import both


def _priced(o: Outcome, currency: str) -> dict[str, str]:
    """The rows that mean nothing if the structure fails."""
    return {
        "Support structure": fmt.mass(o.support.mass_kg),
        "Total mass": fmt.mass(o.mass_kg),
        "Capital cost": fmt.money(o.capex, currency),
        "Running cost a year": fmt.money(o.opex_per_year, currency),
        "Cost of energy": fmt.per_mwh(o.lcoe_per_mwh, currency),
    }


def machines(result: Evaluation) -> pd.DataFrame:
    currency = result.design.money.currency
    columns = {
        name: {
            "Rotors": str(o.machine.layout.count),
            "Rating": fmt.power(o.machine.rated_power_w),
            "Rotor diameter": f"{fmt.figure(o.machine.rotor.diameter_m)} m",
            "Swept area": f"{fmt.figure(o.machine.layout.swept_area_m2)} m²",
            "Mean hub height": f"{fmt.figure(o.machine.layout.centre_height_m)} m",
            "Tip height": f"{fmt.figure(o.machine.layout.tip_height_m)} m",
            "Width": f"{fmt.figure(o.machine.layout.width_m)} m",
            "Gross energy a year": fmt.energy(o.energy.gross_mwh),
            "Net energy a year": fmt.energy(o.energy.net_mwh),
            "Availability": fmt.percent(o.availability),
            **{label: text if o.feasible else "–" for label, text in _priced(o, currency).items()},
        }
        for name, o in both(result)
    }
    return pd.DataFrame(columns).rename_axis("Quantity").reset_index()


def checks(result: Evaluation) -> pd.DataFrame:
    return pd.DataFrame(
        [("✓ Passed" if check.passed else "✗ Failed", check.name, check.detail) for check in design_checks(result)],
        columns=["Result", "Check", "Detail"],
    )


def input_text(design: Design, path: str) -> str:
    value, spec = value_at(design, path), SPECS[path]
    if isinstance(value, Histogram):
        return f"{len(value.shares)} bins"
    if value is None:
        return "None" if path == "site.histogram" else "Automatic"
    if isinstance(value, Curve):
        return value.name
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(value, tuple):
        return ", ".join(map(str, value))
    if isinstance(value, float):
        return f"{value:.6g} {spec.unit}".strip()
    return dict(spec.options).get(value, f"{value} {spec.unit}".strip())


def assumptions(design: Design) -> pd.DataFrame:
    return pd.DataFrame(
        [
            (path.split(".")[0].capitalize(), spec.label, input_text(design, path), spec.help)
            for path, spec in SPECS.items()
            if path.count(".") == 1
        ],
        columns=["Group", "Input", "Value", "Meaning"],
    )
