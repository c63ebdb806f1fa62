"""`mrwt report`: the review pack, as an HTML file or a workbook."""

from pathlib import Path
from typing import Annotated

import typer

from mrwt_core import InputError
from mrwt_ui.cli.common import DesignArgument, SetOption, load_design


def report(
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="Ends in .html or .xlsx.")],
    design: DesignArgument = "default",
    settings: SetOption = None,
) -> None:
    """Write the review pack: one HTML file that needs no network, or a workbook of every table."""
    from mrwt_ui.report import WRITERS, pack  # No other command needs Plotly, which is slow to import.

    write = WRITERS.get(output.suffix.lower())
    if not write:
        raise InputError(f"--output must end in .html or .xlsx, such as review.html, not {output.name!r}.")
    found = pack(load_design(design, settings))
    output.write_bytes(write(found))
    typer.echo(f"{found.sections[0].answer}\nWrote {output}.")
