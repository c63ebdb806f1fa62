"""Tables of the Energy page."""

from math import pi

import numpy as np
import pandas as pd

from mrwt_core.energy.curve_models import Fit
from mrwt_core.results import Evaluation
from mrwt_core.rotor.schedule import RotorModel
from mrwt_ui.tables import both


def losses(result: Evaluation) -> pd.DataFrame:
    columns = {
        f"{name} (MWh)": {
            "Gross energy": o.energy.gross_mwh,
            **o.energy.steps_mwh,
            "Net energy": o.energy.net_mwh,
        }
        for name, o in both(result)
    }
    return pd.DataFrame(columns).rename_axis("Step").reset_index()


def rows(result: Evaluation) -> pd.DataFrame:
    """The reference wind at which each row starts, reaches its rating and stops."""
    return pd.DataFrame(
        {
            "Machine": name,
            "Row": row + 1,
            "Rotors": o.machine.layout.rows[row],
            "Height (m)": o.machine.layout.row_heights_m[row],
            "Mean wind (m/s)": factor * o.energy.exposure.climate.mean_m_s,
            "Cut-in (m/s)": o.energy.gross_curve.cut_in_m_s / factor,
            "Rated (m/s)": o.energy.gross_curve.rated_speed_m_s / factor,
            "Cut-out (m/s)": o.energy.gross_curve.cut_out_m_s / factor,
        }
        for name, o in both(result)
        for row, factor in enumerate(o.energy.exposure.factors)
    )


def curve_models(fits: dict[str, dict[str, Fit]]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Machine": machine,
            "Model": model,
            "Energy (MWh)": fit.aep_mwh,
            "Error (%)": 100 * fit.energy_error,
            "Correlation": fit.correlation,
        }
        for machine, models in fits.items()
        for model, fit in models.items()
    )


def steady(rotor: RotorModel) -> pd.DataFrame:
    wind = np.arange(3.0, 25.1, 0.5)
    return pd.DataFrame(
        {
            "Wind (m/s)": wind,
            "Speed (rpm)": rotor.speed_rad_s(wind) * 30 / pi,
            "Pitch (deg)": rotor.pitch_deg(wind),
            "Power (kW)": rotor.power_curve(wind) / 1e3,
            "Thrust (kN)": rotor.thrust_n(wind) / 1e3,
            "Torque (kN m)": rotor.torque_nm(wind) / 1e3,
        }
    )
