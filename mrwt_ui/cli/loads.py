"""`mrwt loads`: one simulated run, the table of design load cases, or the stops."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

import pandas as pd
import typer

from mrwt_core import InputError, evaluate
from mrwt_core.loads.case_table import CYCLES, RUN_S, SLOPE, YEARS, CaseTable, case_table
from mrwt_core.loads.cases import CASES, case_winds, rated_wind_m_s, run_case
from mrwt_core.loads.resultants import QUANTITIES
from mrwt_core.loads.simulation import Run
from mrwt_core.loads.stops import Stops, stop_study
from mrwt_ui import formatting as fmt
from mrwt_ui.cli.common import DesignArgument, JsonOption, SetOption, load_design, print_json, print_table
from mrwt_ui.tables import load_cases as tables
from mrwt_ui.tables.series import series

_LABELS = {
    "power_w": "Power (MW)",
    "thrust_n": "Thrust (MN)",
    "base_fore_aft_nm": "Base fore-aft (MN m)",
    "nodding_nm": "Nodding (MN m)",
    "yawing_nm": "Yawing (MN m)",
}
# The text to print, with its tables, and the same as JSON data.
Report = tuple[list[str | pd.DataFrame], dict[str, Any]]


def loads(
    design: DesignArgument = "default",
    settings: SetOption = None,
    case: Annotated[str | None, typer.Option(help=f"One of {', '.join(CASES)}. Default: ntm.")] = None,
    wind: Annotated[
        float | None, typer.Option(metavar="V", help="Mean wind at the array's mean hub height, m/s. Default: rated.")
    ] = None,
    seed: Annotated[int, typer.Option(min=0, metavar="S", help="The same seed gives the same wind.")] = 0,
    duration: Annotated[float, typer.Option(help="Seconds, after the start-up.")] = RUN_S,
    csv: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the time series.")] = None,
    rigid: Annotated[bool, typer.Option("--rigid", help="Leave out the structure's motion.")] = False,
    single: Annotated[bool, typer.Option("--single", help="The single rotor, in the same wind.")] = False,
    table: Annotated[bool, typer.Option("--table", help="Run every design load case on both machines.")] = False,
    stops: Annotated[bool, typer.Option("--stops", help="Compare stopping at once and in stages.")] = False,
    as_json: JsonOption = False,
) -> None:
    """Simulate a load case, and print its statistics or write its series."""
    if (table or stops) and (case or csv or single or wind is not None):
        raise InputError("--table and --stops choose their own runs. Leave out --case, --wind, --csv and --single.")
    result = evaluate(load_design(design, settings))
    reports = [_cases(case_table(result, rigid, run_s=duration, first_seed=seed))] if table else []
    if stops:
        reports.append(_stops(stop_study(result, rigid)))
    if not reports:
        case, wind = case or "ntm", rated_wind_m_s(result.multi.machine) if wind is None else wind
        machines = [each.support.sized.dynamics(rigid) for each in (result.multi, result.single)]
        winds = case_winds(machines, result.design.site, case, wind, seed, duration)
        run = run_case(machines[single], winds[single], case, duration)
        if csv:
            with csv.open("w", encoding="utf-8", newline="") as file:
                series(run).to_csv(file, index=False, float_format="%.8g")
        reports.append(_run(run, case, wind, seed, duration))
    failures = [notice.text for notice in result.notices if notice.topic == "infeasible"]
    data = {key: value for _, each in reports for key, value in each.items()}
    warnings = failures + data.pop("warnings", [])
    if as_json:
        print_json(data | {"warnings": warnings})
        return
    typer.echo(fmt.name(result.design))
    for part in (part for parts, _ in reports for part in parts):
        (typer.echo if isinstance(part, str) else print_table)(part)
    for text in warnings:
        typer.echo(f"Warning: {text}")


def _run(run: Run, case: str, wind: float, seed: int, duration: float) -> Report:
    totals = pd.DataFrame({"power_w": run.power_w, "thrust_n": run.thrust_n, **run.moments_nm})
    found = totals.agg(["mean", "std", "min", "max"])
    shown = (found.T / 1e6).set_axis(["Mean", "Deviation", "Least", "Most"], axis=1).rename(index=_LABELS)
    title = f"{CASES[case]} at {wind:.3g} m/s for {duration:g} s, seed {seed}; no safety factor.\n"
    data = {"case": case, "wind_m_s": wind, "seed": seed, "duration_s": duration, "statistics": found.to_dict()}
    return [title, shown.reset_index(names="Quantity")], data


def _cases(table: CaseTable) -> Report:
    parts: list[str | pd.DataFrame] = [tables.cases_answer(table), tables.cases_note(table)]
    for name, cases in tables.machines(table).items():
        parts += [f"\n{name}", tables.extremes(cases)]
    parts += ["", tables.governing(table), f"\n{tables.FATIGUE_NOTE}", tables.fatigue(table)]
    data = {
        name: asdict(cases) | {"governing": {key: cases.governing(key).case.number for key in QUANTITIES}}
        for name, cases in (("multi", table.multi), ("single", table.single))
    }
    basis = {"seeds": table.seeds, "run_s": table.run_s, "slope": SLOPE, "cycles": CYCLES, "years": YEARS}
    return parts, {"load_cases": data | basis, "warnings": list(tables.warnings(table).values())}


def _stops(study: Stops) -> Report:
    data = asdict(study)
    for each in (*data["multi"], *data["single"]):
        del each["time_s"], each["thrust_n"]
    return [tables.stops_answer(study), f"{tables.stops_note(study)}\n", tables.stops(study)], {"stops": data}
