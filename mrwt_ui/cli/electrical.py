"""`mrwt electrical`: the tables of the Electrical page."""

import typer

from mrwt_core import evaluate
from mrwt_core.study import electrical as study
from mrwt_ui.cli.common import DesignArgument, JsonOption, SetOption, load_design, print_tables
from mrwt_ui.tables import electrical as tables


def electrical(design: DesignArgument = "default", settings: SetOption = None, as_json: JsonOption = False) -> None:
    """Print the electrical equipment, losses, schemes, cable faults and protection."""
    chosen = load_design(design, settings)
    result, currency = evaluate(chosen), chosen.money.currency
    found = {
        "equipment": tables.equipment(result),
        "losses": tables.losses(result),
        "schemes": tables.schemes(study.schemes(result), currency),
        "ties": tables.ties(study.with_and_without_ties(result.multi, chosen), currency),
        "shared_speed": tables.sharing(study.sharings(result.multi, chosen.site), result),
        "dump_load": tables.dump_load(result.multi.machine),
        "voltage_dips": tables.dips(result),
        "cables": tables.cables(result.multi.collection.network),
    }
    if not as_json:
        typer.echo(f"{chosen.name}\n{tables.sentence(result)}")
    print_tables(found, as_json)
    for notice in result.notices:
        if notice.topic in ("infeasible", "electrical"):
            typer.echo(f"Warning: {notice.text}", err=True)
