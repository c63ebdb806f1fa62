"""`mrwt fatigue`: damage-equivalent loads and member damage, and the coherence study."""

from typing import Annotated

import typer

from mrwt_core import evaluate
from mrwt_core.loads.coherence import coherence_and_energy
from mrwt_core.loads.fatigue import fatigue as count_fatigue
from mrwt_core.loads.life import Climate
from mrwt_ui import formatting as fmt
from mrwt_ui.cli.common import DesignArgument, JsonOption, SetOption, load_design, print_json, print_table
from mrwt_ui.tables import fatigue as tables

_MEMBERS_SHOWN = 5


def fatigue(
    design: DesignArgument = "default",
    settings: SetOption = None,
    seeds: Annotated[int | None, typer.Option(help="Runs at each speed. Default: 6, or fewer if slow.")] = None,
    rigid: Annotated[bool, typer.Option("--rigid", help="Leave out the structure's vibration.")] = False,
    class_climate: Annotated[
        bool, typer.Option("--class-climate", help="Weigh the speeds by the wind class, not the site.")
    ] = False,
    coherence: Annotated[
        bool, typer.Option("--coherence", help="Add the coherence study and energy in turbulence.")
    ] = False,
    as_json: JsonOption = False,
) -> None:
    """Simulate a life of turbulence, and print the damage-equivalent loads of both machines."""
    result = evaluate(load_design(design, settings))
    climate: Climate = "class" if class_climate else "site"
    study = count_fatigue(result, seeds, rigid, climate)
    more = coherence_and_energy(result, seeds, rigid, climate) if coherence else None
    warnings = [notice.text for notice in result.notices if notice.topic == "infeasible"] + tables.warnings(study)
    if as_json:
        added = {"coherence": more[0].summary(), "energy_in_turbulence": more[1].summary()} if more else {}
        print_json(study.summary() | added | {"warnings": warnings})
        return
    typer.echo(f"{fmt.name(result.design)}\n{tables.sentence(study)}\n{tables.basis(study)}\n")
    print_table(tables.equivalent_loads(study))
    for name, machine in tables.machines(study).items():
        typer.echo(f"\n{name}: the worst members")
        print_table(tables.members(machine).head(_MEMBERS_SHOWN))
    if more:
        typer.echo(f"\n{tables.coherence_sentence(more[0])}")
        print_table(tables.coherence(more[0]))
        typer.echo()
        print_table(tables.energy(more[1]))
    for text in warnings:
        typer.echo(f"Warning: {text}")
