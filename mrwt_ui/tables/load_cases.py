"""Tables and sentences of the design load cases and the stops."""

import pandas as pd

from mrwt_core.loads.case_table import CYCLES, RUN_S, SLOPE, YEARS, CaseTable, MachineCases
from mrwt_core.loads.cases import CASES
from mrwt_core.loads.resultants import QUANTITIES
from mrwt_core.loads.stops import STOP_CASES, Stopping, Stops
from mrwt_ui import formatting as fmt

FATIGUE_NOTE = (
    f"Equivalent ranges over {YEARS} years of the wind class's climate: slope {SLOPE:g}, {CYCLES / 1e6:g} million "
    "cycles, one run at each of a few wind speeds."
)


def heading(quantity: str) -> str:
    """Values are shown in millions."""
    return f"{QUANTITIES[quantity]} ({'MN m' if quantity.endswith('nm') else 'MN'})"


def machines(table: CaseTable) -> dict[str, MachineCases]:
    return {fmt.MULTI: table.multi, fmt.SINGLE: table.single}


def cases_answer(table: CaseTable, quantity: str = "base_nm") -> str:
    multi, single = (each.governing(quantity) for each in (table.multi, table.single))
    ratio = multi.extremes[quantity].value / single.extremes[quantity].value
    return (
        f"DLC {multi.case.number} ({multi.case.label.lower()}) governs the multi-rotor's "
        f"{QUANTITIES[quantity].lower()}, at {ratio:.2f} times the single rotor's in DLC {single.case.number}."
    )


def cases_note(table: CaseTable) -> str:
    short = " Runs shorter than ten minutes give lower peaks." * (table.run_s < RUN_S)
    return (
        "Wind loads times their safety factors, without weight. Extreme turbulence is the mean peak of "
        f"{table.seeds} run{'s' * (table.seeds > 1)} of {table.run_s:g} s at the worst wind speed.{short}"
    )


def warnings(table: CaseTable) -> dict[str, str]:
    return {name: text for name, each in machines(table).items() if (text := each.warning(name.lower()))}


def extremes(cases: MachineCases) -> pd.DataFrame:
    return pd.DataFrame(
        {"DLC": row.case.number, "Case": row.case.label, "Factor": f"{row.case.factor:.2f}"}
        | {heading(quantity): each.value / 1e6 for quantity, each in row.extremes.items()}
        | {
            "Governs": "(fatigue case)"
            if row.case.is_fatigue
            else ", ".join(label.split()[0] for key, label in QUANTITIES.items() if cases.governing(key) is row)
        }
        for row in cases.rows
    )


def governing(table: CaseTable) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Load": heading(quantity),
            "Machine": name,
            "DLC": row.case.number,
            "Wind (m/s)": row.extremes[quantity].wind_m_s,
            "Extreme": row.extremes[quantity].value / 1e6,
            "Lowest seed": row.extremes[quantity].least / 1e6 if row.case.case == "etm" else float("nan"),
            "Highest seed": row.extremes[quantity].most / 1e6 if row.case.case == "etm" else float("nan"),
            "Sized for": cases.sized_for[quantity] / 1e6,
        }
        for quantity in QUANTITIES
        for name, cases in machines(table).items()
        for row in [cases.governing(quantity)]
    )


def fatigue(table: CaseTable) -> pd.DataFrame:
    return pd.DataFrame(
        {"Machine": name, "DLC": row.case.number, "Case": row.case.label}
        | {heading(quantity): value / 1e6 for quantity, value in row.equivalent_ranges.items()}
        for name, cases in machines(table).items()
        for row in cases.rows
        if row.case.is_fatigue
    )


def stops_of(study: Stops, case: str) -> dict[str, Stopping]:
    """The array's plans, then the single rotor."""
    found = {each.plan: each for each in study.multi if each.case == case}
    return found | {fmt.SINGLE: next(each for each in study.single if each.case == case)}


def stops_answer(study: Stops, case: str = STOP_CASES[0]) -> str:
    *plans, _ = stops_of(study, case).values()
    first, last = plans[0], plans[-1]
    peak, reversal = (fmt.figure(value / 1e6) for value in (first.peak_thrust_n, first.reversal_n))
    if first is last:
        return f"Too few rotors to stop in stages: thrust peaks at {peak} MN and reverses to {reversal} MN."
    times = (
        f", and takes {last.stopping_s:.0f} s, not {first.stopping_s:.0f}"
        if last.stopping_s and first.stopping_s
        else ""
    )
    return (
        f"Stopping {'in ' + last.plan.lower().removeprefix('in ')} moves the thrust reversal from {reversal} to "
        f"{fmt.figure(last.reversal_n / 1e6)} MN and the peak from {peak} to {fmt.figure(last.peak_thrust_n / 1e6)} MN"
        f"{times}."
    )


def stops_note(study: Stops) -> str:
    return (
        f"The operating gust at {study.wind_m_s:.1f} m/s, with the stop called at its worst moment; no safety factors. "
        "After a grid loss, waiting rotors feed a dump load."
        + "".join(f" “{plan}” lasts too long to simulate." for plan in study.left_out)
    )


def stops(study: Stops) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Case": CASES[case],
            "Stop": name,
            "Peak thrust (MN)": each.peak_thrust_n / 1e6,
            "Reversal (MN)": each.reversal_n / 1e6,
            "Base (MN m)": each.peak_base_nm / 1e6,
            "Yawing (MN m)": each.peak_yawing_nm / 1e6,
            "Time (s)": each.stopping_s,
            "Dump load (kWh)": each.dumped_j / 3.6e6,
        }
        for case in STOP_CASES
        for name, each in stops_of(study, case).items()
    )
