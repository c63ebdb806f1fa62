"""Tables and sentences of the fatigue and coherence studies."""

import pandas as pd

from mrwt_core.loads.coherence import IEC_DECAY, Coherence, EnergyInTurbulence
from mrwt_core.loads.fatigue import Fatigue, MachineFatigue
from mrwt_core.loads.life import RUN_S, WINDS_M_S, Plan
from mrwt_core.structure.spectral import EQUIVALENT_CYCLES, SLOPE
from mrwt_ui import formatting as fmt

_NOTABLE = 1.25  # Resonance that adds less damage than this is lost in the scatter between seeds.
BASE = "base_fore_aft_nm"
MOMENTS = {BASE: "Base fore-aft", "nodding_nm": "Nodding", "yawing_nm": "Yawing"}
RATIOS = {name: f"{label} damage" for name, label in MOMENTS.items()} | {
    "power_deviation_w": "Swing of power",
    "mean_power_w": "Mean power",
}


def machines(study: Fatigue) -> dict[str, MachineFatigue]:
    return {fmt.MULTI: study.multi, fmt.SINGLE: study.single}


def sentence(study: Fatigue) -> str:
    multi, single = (each.moments[BASE].equivalent_nm for each in machines(study).values())
    load = f"The fatigue load at the base is {fmt.figure(multi / 1e6)} MN m"
    if study.multi.moments[BASE].total == study.single.moments[BASE].total:
        return f"{load}."
    return (
        f"{load}, {fmt.percent(abs(multi / single - 1))} {'below' if multi < single else 'above'} the single rotor's."
    )


def runs(plan: Plan) -> str:
    text = f"{plan.seeds} seed{'s' * (plan.seeds > 1)} of {plan.duration_s:.0f} s at each of {len(WINDS_M_S)} speeds."
    return text + " Ten minutes would not fit in memory, so the slowest gusts are missed." * (plan.duration_s < RUN_S)


def basis(study: Fatigue) -> str:
    life = study.exposure
    return (
        f"Ranges for slope {SLOPE} and {EQUIVALENT_CYCLES / 1e6:.0f} million cycles, over {life.years:g} years at a "
        f"mean of {life.climate.mean_m_s:.1f} m/s at the hub, on a {'rigid' if study.rigid else 'flexible'} "
        f"structure. {runs(study.plan)}"
    )


def warnings(study: Fatigue) -> list[str]:
    found = []
    for name, each in machines(study).items():
        text = ""
        if (worst := each.members.damage[0]) > 1:
            years = fmt.figure(study.exposure.years / worst, 2)
            text = f" The worst weld ({each.members.parts[0].lower()}) lasts {years} of {study.exposure.years:g} years."
        if each.resonant and each.members.estimated[0] > _NOTABLE * each.members.detuned[0]:
            text += (
                " One of the first two modes lies on 1P or blade passing. Sizing assumes that blade passing is kept "
                "off them; the simulated controller does not do that, so it finds more damage. "
                "A rigid structure shows the loads without resonance."
            )
        elif text:
            text += " Sizing uses the spectral estimate, in the wind class's climate."
        if text:
            found.append(f"{name}:{text}")
    return found


def equivalent_loads(study: Fatigue) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Moment": label,
            "Machine": machine,
            "Simulated (MN m)": (damage := each.moments[name]).equivalent_nm / 1e6,
            "Scatter between seeds (%)": damage.scatter and 100 * damage.scatter,
            "Spectral estimate (MN m)": each.estimated_nm[name] / 1e6,
            "Estimate over simulated": each.estimated_nm[name] / damage.equivalent_nm,
        }
        for name, label in MOMENTS.items()
        for machine, each in machines(study).items()
    )


def damage_by_wind(study: Fatigue) -> pd.DataFrame:
    columns = {"Wind (m/s)": WINDS_M_S.astype(int)}
    for machine, each in machines(study).items():
        columns |= {f"{machine}: {label.lower()} (%)": 100 * each.moments[n].shares for n, label in MOMENTS.items()}
        columns[f"{machine}: worst weld (%)"] = 100 * each.members.by_wind[0] / each.members.damage[0]
    return pd.DataFrame(columns)


def members(machine: MachineFatigue) -> pd.DataFrame:
    found = machine.members
    return pd.DataFrame(
        {
            "Member": found.index,
            "Part": found.parts,
            "Across (m)": found.middle_m[:, 1],
            "Height (m)": found.middle_m[:, 2],
            "Simulated damage": found.damage,
            "Spectral estimate": found.estimated,
            "Estimate off resonance": found.detuned,
        }
    )


def coherence_sentence(study: Coherence) -> str:
    low, high = min(study.by_decay), max(study.by_decay)
    large, small = (fmt.figure(study.by_decay[c].over(study.by_decay[IEC_DECAY])[BASE], 2) for c in (low, high))
    return (
        f"Larger gusts (C = {low:g}) do {large} times the standard's fatigue damage at the base, "
        f"and smaller ones (C = {high:g}) {small} times."
    )


def coherence(study: Coherence) -> pd.DataFrame:
    return pd.DataFrame(
        {"Decay constant": round(decay)}
        | {f"{label} (MN m)": each.moments[name].equivalent_nm / 1e6 for name, label in MOMENTS.items()}
        | {
            "Base scatter (%)": (scatter := each.moments[BASE].scatter) and 100 * scatter,
            "Mean power (MW)": each.mean_power_w / 1e6,
            "Swing of power (MW)": each.power_deviation_w / 1e6,
        }
        for decay, each in study.by_decay.items()
    )


def energy(study: EnergyInTurbulence) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Wind (m/s)": study.winds_m_s.astype(int),
            f"{fmt.MULTI}: turbulent over steady energy": study.multi.mean(axis=0),
            f"{fmt.SINGLE}: turbulent over steady energy": study.single.mean(axis=0),
        }
    )
