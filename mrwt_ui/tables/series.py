"""A simulated run as a table, one row a time step."""

import pandas as pd

from mrwt_core.loads.simulation import Run


def series(run: Run) -> pd.DataFrame:
    columns = {"time_s": run.time_s, "power_w": run.power_w, "thrust_n": run.thrust_n, **run.moments_nm}
    for i, (wind, thrust) in enumerate(zip(run.rotor_wind_m_s.T, run.rotor_thrust_n.T, strict=True)):
        columns |= {f"rotor{i}_wind_m_s": wind, f"rotor{i}_thrust_n": thrust}
    return pd.DataFrame(columns)
