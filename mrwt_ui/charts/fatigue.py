"""Charts of the fatigue and coherence studies. Whiskers span the seeds."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from mrwt_core.arrays import Floats
from mrwt_core.loads.coherence import IEC_DECAY, Coherence, EnergyInTurbulence
from mrwt_core.loads.fatigue import Fatigue
from mrwt_core.loads.life import WINDS_M_S
from mrwt_ui import formatting as fmt
from mrwt_ui.charts import COLOURS, GREY, SERIES, bars, figure, line
from mrwt_ui.tables.fatigue import MOMENTS, RATIOS, machines

_WIND = "Mean wind at the array's hub (m/s)"


def _whiskers(middle: Floats, by_seed: Floats) -> dict[str, Any]:
    return {"array": by_seed.max(axis=0) - middle, "arrayminus": middle - by_seed.min(axis=0), "color": GREY}


def equivalent_loads(study: Fatigue) -> go.Figure:
    traces = []
    for machine, each in machines(study).items():
        loads = np.array([each.moments[name].equivalent_nm for name in MOMENTS]) / 1e6
        seeds = np.column_stack([each.moments[name].by_seed_nm for name in MOMENTS]) / 1e6
        traces.append(
            bars(machine, list(MOMENTS.values()), loads, COLOURS[machine], error_y=_whiskers(loads, seeds), text=None)
        )
    return figure("Damage-equivalent loads", traces, "", "Range (MN m)")


def damage_by_wind(study: Fatigue, moment: str) -> go.Figure:
    traces = [
        line(machine, WINDS_M_S, 100 * each.moments[moment].shares, COLOURS[machine], mode="lines+markers")
        for machine, each in machines(study).items()
    ]
    title = f"{MOMENTS[moment]} damage by wind speed"
    return figure(title, traces, _WIND, "Share of the life's damage (%)", yaxis={"rangemode": "tozero"})


def coherence(study: Coherence) -> go.Figure:
    ratios = [each.over(study.by_decay[IEC_DECAY]) for each in study.by_decay.values()]
    decays = list(study.by_decay)
    traces = [
        line(label, decays, [each[name] for each in ratios], colour, dash="solid" if name in MOMENTS else "dot")
        for (name, label), colour in zip(RATIOS.items(), SERIES, strict=False)
    ]
    x, y = "Decay constant C (lower is larger gusts)", f"Over its value at C = {IEC_DECAY:g}"
    return figure("The effect of coherence", traces, x, y, 440, xaxis={"type": "log", "tickvals": decays})


def energy(study: EnergyInTurbulence) -> go.Figure:
    traces = []
    for machine, ratios in ((fmt.MULTI, study.multi), (fmt.SINGLE, study.single)):
        gain = 100 * (ratios - 1)
        mean = gain.mean(axis=0)
        traces.append(line(machine, study.winds_m_s, mean, COLOURS[machine], error_y=_whiskers(mean, gain)))
    return figure("Energy in turbulence", traces, _WIND, "Gain over steady wind (%)", 440)
