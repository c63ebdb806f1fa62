"""`mrwt curve`: the array as one turbine, for wind-farm tools."""

from pathlib import Path
from typing import Annotated

import typer

from mrwt_core import InputError, evaluate
from mrwt_core.energy.whole_curve import whole_curve
from mrwt_core.files.curves.writers import WRITERS
from mrwt_ui import formatting as fmt
from mrwt_ui.cli.common import DesignArgument, SetOption, load_design


def write_curve(
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="Ends in .csv, .wtg or .yaml.")],
    design: DesignArgument = "default",
    settings: SetOption = None,
    single: Annotated[bool, typer.Option("--single", help="The single rotor instead.")] = False,
) -> None:
    """Write the array's power and thrust curve as CSV, WAsP .wtg or FLORIS YAML."""
    suffix = output.suffix.lower().replace(".yml", ".yaml")
    if suffix not in WRITERS:
        raise InputError(f"The file's name must end in one of {', '.join(WRITERS)}, not {output.suffix!r}.")
    result = evaluate(load_design(design, settings))
    outcome = result.single if single else result.multi
    curve = whole_curve(outcome.machine, outcome.energy, result.design.site)
    output.write_bytes(WRITERS[suffix](curve, fmt.name(result.design)))
    typer.echo(f"Wrote {output}: a diameter of {curve.diameter_m:.1f} m at a hub height of {curve.hub_height_m:.1f} m.")
