"""Tables of the Loads page, and the quantities that it shows."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from mrwt_core.arrays import Floats
from mrwt_core.loads import statistics as stats
from mrwt_core.loads.simulation import Run


@dataclass(frozen=True)
class Channel:
    unit: str
    of: Callable[[Run], Floats]


def _moment(name: str) -> Channel:
    return Channel("MN·m", lambda run: run.through(run.dynamics.moments[name]) / 1e6)


THRUST, BASE, POWER, WIND = "Total thrust", "Base fore-aft moment", "Power", "Mean wind at the hubs"
CHANNELS = {
    THRUST: Channel("kN", lambda run: run.thrust_n / 1e3),
    BASE: _moment("base_fore_aft_nm"),
    "Nodding moment": _moment("nodding_nm"),
    "Yawing moment": _moment("yawing_nm"),
    POWER: Channel("MW", lambda run: run.power_w / 1e6),
    "Mean rotor speed": Channel("rpm", lambda run: run.rotor_speed_rad_s.mean(axis=1, dtype=float) * 30 / np.pi),
    "Mean pitch": Channel("°", lambda run: np.degrees(run.rotor_pitch_rad.mean(axis=1, dtype=float))),
    WIND: Channel("m/s", lambda run: run.rotor_wind_m_s.mean(axis=1)),
}


def statistics(runs: Mapping[str, Run]) -> pd.DataFrame:
    rows = []
    for label, channel in CHANNELS.items():
        for name, run in runs.items():
            found = stats.statistics(channel.of(run))
            rows.append((f"{label} ({channel.unit})", name, found.mean, found.deviation, found.least, found.most))
    return pd.DataFrame(rows, columns=["Quantity", "Machine", "Mean", "Standard deviation", "Least", "Most"])


def averaging(run: Run) -> pd.DataFrame:
    loads = {
        "Wind at the hub (m/s)": run.rotor_wind_m_s,
        "Thrust (kN)": run.rotor_thrust_n / 1e3,
        "Power (kW)": run.rotor_power_w / 1e3,
    }
    found = {label: stats.averaging(series) for label, series in loads.items()}
    return pd.DataFrame(
        [(label, each.one_rotor, each.array_mean, each.if_independent) for label, each in found.items()],
        columns=["Standard deviation of", "One rotor", "The array's mean", "The mean, if rotors were independent"],
    )
