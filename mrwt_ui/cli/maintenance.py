"""`mrwt maintenance`: the tables of the Maintenance page."""

from typing import Annotated

import typer

from mrwt_core import evaluate
from mrwt_core.study.upkeep import service_trades, spread
from mrwt_ui.cli.common import DesignArgument, JsonOption, SetOption, load_design, print_tables
from mrwt_ui.tables import maintenance as tables


def maintenance(
    design: DesignArgument = "default",
    settings: SetOption = None,
    monte_carlo: Annotated[bool, typer.Option("--monte-carlo", help="Also simulate a hundred lives.")] = False,
    seed: Annotated[int, typer.Option(min=0, help="Of the Monte Carlo.")] = 0,
    as_json: JsonOption = False,
) -> None:
    """Downtime, running cost, repair policies, service hours, faults and vessels."""
    result = evaluate(load_design(design, settings))
    frames = {
        "downtime_and_cost": tables.breakdown(result),
        "policies": tables.policies(result),
        "thresholds": tables.thresholds(result),
        "service": tables.service(service_trades(result), result),
        "faults": tables.faults(result),
        "vessels": tables.vessels(result),
    }
    if monte_carlo:
        frames["spread"] = tables.spread(spread(result, seed), result.design.money.currency)
    print_tables(frames, as_json)
