"""The `mrwt` command. Bad input exits with status 2 and a short message on standard error."""

import io
import sys
from dataclasses import asdict
from typing import Annotated

import typer

from mrwt_core import InputError, evaluate
from mrwt_core.validation import SOURCES, source_rows, validate
from mrwt_core.validation.cautions import CAUTIONS
from mrwt_ui import formatting as fmt
from mrwt_ui import sentences, server
from mrwt_ui.cli import read
from mrwt_ui.cli.common import DesignArgument, JsonOption, SetOption, load_design, print_json, print_table
from mrwt_ui.cli.economics import cost
from mrwt_ui.cli.electrical import electrical
from mrwt_ui.cli.fatigue import fatigue
from mrwt_ui.cli.loads import loads
from mrwt_ui.cli.maintenance import maintenance
from mrwt_ui.cli.report import report
from mrwt_ui.cli.structure import structure
from mrwt_ui.cli.sweep import sweep
from mrwt_ui.cli.trade import trade
from mrwt_ui.cli.write_curve import write_curve
from mrwt_ui.tables import overview, validation

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)


@app.callback(invoke_without_command=True)
def _default(context: typer.Context) -> None:
    """A design-review workbench for multi-rotor wind turbines. With no command, starts the dashboard."""
    if context.invoked_subcommand is None:
        server.serve(None, None)


@app.command("serve")
def _serve(
    port: Annotated[int | None, typer.Option(min=1, max=65535, help="Default: 8501.")] = None,
    address: Annotated[str | None, typer.Option(help="Where to listen. Default: this computer only.")] = None,
) -> None:
    """Start the dashboard."""
    server.serve(port, address)


@app.command("evaluate")
def _evaluate(design: DesignArgument = "default", settings: SetOption = None, as_json: JsonOption = False) -> None:
    """Compare a design with its fair single rotor."""
    result = evaluate(load_design(design, settings))
    if as_json:
        print_json(result.summary())
        return
    typer.echo(f"{fmt.name(result.design)} ({result.design.money.currency})\n{sentences.overview(result)}\n")
    print_table(overview.machines(result))
    for notice in result.notices:
        typer.echo(f"Warning: {notice.text}")


for command in (structure, loads, fatigue, electrical, maintenance, cost, trade, sweep, report):
    app.command()(command)
app.command("curve")(write_curve)
app.add_typer(read.app, name="read")


@app.command("validate")
def _validate(as_json: JsonOption = False) -> None:
    """Recompute the published figures."""
    if as_json:
        print_json([asdict(row) for row in validate()])
        return
    for source in SOURCES:
        rows = source_rows(source)
        typer.echo(f"\n{source}")
        print_table(validation.rows(rows).drop(columns="Note"))
        for row in rows:
            if row.status != "agrees":
                typer.echo(f"* {row.quantity}: {row.note}")
        for caution in CAUTIONS.get(source, ()):
            typer.echo(f"* {caution}")


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # An old console must not turn a name into a crash.
    try:
        app()
    except InputError as error:
        typer.echo(f"mrwt: {error}", err=True)
        sys.exit(2)
    except OSError as error:
        typer.echo(f"mrwt: {error.filename or 'error'}: {error.strerror}.", err=True)
        sys.exit(2)
