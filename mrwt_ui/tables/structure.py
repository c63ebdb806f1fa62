"""Tables of the Structure page and of `mrwt structure`."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from mrwt_core.structure import Support
from mrwt_core.structure.model import Role
from mrwt_core.structure.sized import Sized
from mrwt_core.structure.special_cases import State
from mrwt_core.structure.strength import CHECKS
from mrwt_ui import formatting as fmt
from mrwt_ui.tables.cost import if_feasible

FORM_NAMES = {"tower": "Tube tower", "spars": "Tower with spars", "frame": "Space frame"}


def _result(utilisation: float) -> str:
    return "✓ Passed" if utilisation <= 1 else "✗ Failed"


def checks(sized: Sized) -> pd.DataFrame:
    return pd.DataFrame(
        [(_result(each.utilisation), each.check, each.utilisation, each.case) for each in sized.verdicts],
        columns=["Result", "Check", "Utilisation", "Governing case"],
    )


def members(sized: Sized) -> pd.DataFrame:
    """The hardest worked first, numbered as in the export."""
    model, mesh = sized.model, sized.model.mesh
    frame = pd.DataFrame(
        {
            "Member": np.arange(len(mesh.role)),
            "Part": [Role(role).label for role in mesh.role],
            "Utilisation": sized.utilisation,
            "Governing check": [CHECKS[check] for check in sized.governing_check],
            "Governing case": sized.governing_cases,
            "Diameter (mm)": 1e3 * model.tube.diameter_m,
            "Wall (mm)": np.where(mesh.is_cable, np.nan, 1e3 * model.tube.wall_m),
            "Length (m)": mesh.length_m,
            "Height (m)": mesh.middle_m[:, 2],
            "Mass (t)": model.member_kg / 1e3,
        }
    )
    return frame.sort_values("Utilisation", ascending=False, kind="stable")


def _span(values: pd.Series) -> str:
    return " to ".join(dict.fromkeys(fmt.figure(value) for value in (values.min(), values.max())))


def bill_of_materials(sized: Sized) -> pd.DataFrame:
    """By part. Masses include the allowance for joints; a massless link that stands for a nacelle is left out."""
    steel = members(sized).sort_index()
    steel = steel[steel["Mass (t)"] > 0]
    return pd.DataFrame(
        {
            "Part": part,
            "Members": len(group),
            "Diameter (mm)": _span(group["Diameter (mm)"]),
            "Wall (mm)": _span(group["Wall (mm)"]),
            "Length (m)": group["Length (m)"].sum(),
            "Mass (t)": group["Mass (t)"].sum(),
            "Highest utilisation": group["Utilisation"].max(),
        }
        for part, group in [*steel.groupby("Part", sort=False), ("Total", steel)]
    )


def _movements(state: State) -> dict[str, float | str]:
    return {
        "Deflection (m)": state.deflection_m,
        "Downwind (m)": state.downwind_m,
        "Upwind (m)": state.upwind_m,
        "Sag (m)": state.sag_m,
        "Utilisation": state.utilisation,
        "Hardest worked": state.governing_role.label,
        "Result": _result(state.utilisation),
    }


def stages(states: Iterable[State]) -> pd.DataFrame:
    return pd.DataFrame({"Stage": state.case.name, **_movements(state)} for state in states)


def steady_wind(states: dict[float, State], at_rest: State) -> pd.DataFrame:
    """Thrust and torque are each rotor's. The first row is the zero-thrust case."""
    return pd.DataFrame(
        {
            "Wind (m/s)": speed,
            "Thrust (kN)": state.case.thrust_n / 1e3,
            "Torque (kN m)": state.case.torque_nm / 1e3,
            **_movements(state),
        }
        for speed, state in ({0.0: at_rest} | states).items()
    )


def forms(options: Iterable[Support], chosen: Support, currency: str) -> pd.DataFrame:
    rows = []
    for option in options:
        worst = max(option.sized.verdicts, key=lambda each: each.utilisation)
        passing = "✓ Chosen" if option.form == chosen.form else "Passes, at a higher cost"
        rows.append(
            {
                "Form": FORM_NAMES[option.form],
                "Result": passing if option.feasible else "✗ Failed",
                "Steel (t)": if_feasible(option, option.sized.mass_kg / 1e3),
                f"Cost (M{fmt.symbol(currency)})": if_feasible(option, option.cost / 1e6),
                "Utilisation": worst.utilisation,
                "Governing check": worst.check,
                "Deflection (m)": option.sized.deflection_m,
                "First mode (Hz)": float(option.sized.lowest_hz[0]),
            }
        )
    return pd.DataFrame(rows)
