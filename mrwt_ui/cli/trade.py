"""`mrwt trade`: the studies of the Trade study page. `mrwt sweep` makes its maps."""

from enum import StrEnum
from typing import Annotated

import typer

from mrwt_core.study.counts import by_count
from mrwt_core.study.optimiser import Limits, optimise
from mrwt_core.study.sensitivity import break_evens
from mrwt_core.study.uncertainty import RANGES, uncertainty
from mrwt_ui import trade_sentences as sentences
from mrwt_ui.cli.common import DesignArgument, JsonOption, SetOption, load_design, print_tables
from mrwt_ui.tables import trade as tables


class Study(StrEnum):
    COUNTS = "counts"
    UNCERTAINTY = "uncertainty"
    BREAK_EVEN = "break-even"
    OPTIMISE = "optimise"


def trade(
    design: DesignArgument = "default",
    settings: SetOption = None,
    study: Annotated[Study, typer.Option(help="Which study to run.")] = Study.COUNTS,
    most_rotors: Annotated[int, typer.Option(min=2, max=200, help="For counts and optimise.")] = 60,
    tip_height: Annotated[float | None, typer.Option(min=1, help="Limit in m, for optimise.")] = None,
    width: Annotated[float | None, typer.Option(min=1, help="Limit in m, for optimise.")] = None,
    margin: Annotated[float | None, typer.Option(min=0, help="Least frequency margin, for optimise.")] = None,
    as_json: JsonOption = False,
) -> None:
    """How many rotors, and how sure are we?"""
    chosen = load_design(design, settings)
    match study:
        case Study.COUNTS:
            curve = by_count(chosen, range(1, most_rotors + 1), RANGES)
            answer, table = sentences.verdict(curve), tables.points(curve.points)
        case Study.UNCERTAINTY:
            sampled = uncertainty(chosen)
            answer, table = sentences.odds(sampled), tables.swings(sampled)
        case Study.BREAK_EVEN:
            answer, table = "Each input is moved alone.", tables.break_evens(break_evens(chosen))
        case Study.OPTIMISE:
            search = optimise(chosen, Limits(tip_height, width, margin, most_rotors))
            answer, table = sentences.optimum(search), tables.points(search.front)
    typer.echo(answer, err=as_json)
    print_tables({study.name.lower(): table}, as_json)
