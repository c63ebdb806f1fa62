"""`mrwt read`: what a power curve or a wind file holds."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

import pandas as pd
import typer

from mrwt_core import InputError
from mrwt_core.files.cells import SPEED_UNITS
from mrwt_core.files.curves import read_curve
from mrwt_core.files.curves.reading import CurveChoice
from mrwt_core.files.long_table import MOST_BYTES
from mrwt_core.files.wind import read_wind
from mrwt_core.files.wind.reading import WindChoice
from mrwt_ui.cli.common import JsonOption, print_json, print_table
from mrwt_ui.tables import readings

app = typer.Typer(help="Show what a power curve or a wind file holds.", rich_markup_mode=None)
FileArgument = Annotated[Path, typer.Argument(metavar="FILE")]


def _contents(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(MOST_BYTES + 1)


def _print_remarks(found: dict[str, Any]) -> None:
    for line in (*found["notes"], *(f"Warning: {text}" for text in found["warnings"])):
        typer.echo(line)


@app.command()
def curve(
    file: FileArgument,
    name: Annotated[str | None, typer.Option(help="Which turbine, table or column, where there are several.")] = None,
    density: Annotated[float, typer.Option(help="Picks the nearest table, in kg/m3.")] = 1.225,
    unit: Annotated[str | None, typer.Option(help="Of power, in a table: W, kW or MW.")] = None,
    rating: Annotated[float | None, typer.Option(help="In kW, for a normalised or Cp curve.")] = None,
    diameter: Annotated[float | None, typer.Option(help="In m.")] = None,
    cut_out: Annotated[float | None, typer.Option(help="In m/s. A curve that ends sooner runs on to it.")] = None,
    as_json: JsonOption = False,
) -> None:
    """A power curve: a table, WAsP .wtg, FLORIS or windIO YAML, a SAM or oedb library, or .pow."""
    reading = read_curve(_contents(file), file.stem, CurveChoice(name, density, unit, rating, diameter, cut_out))
    if as_json:
        print_json(asdict(reading))
        return
    typer.echo(f"{reading.name}: {readings.curve_sentence(reading)}\n")
    print_table(pd.DataFrame(readings.curve_columns(reading)))
    _print_remarks(asdict(reading))


@app.command()
def wind(
    file: FileArgument,
    column: Annotated[str | None, typer.Option(help="Default: the mean speed nearest 100 m.")] = None,
    height: Annotated[float | None, typer.Option(help="In m. Picks a column, or gives the height of one.")] = None,
    unit: Annotated[str | None, typer.Option(help=f"One of {', '.join(SPEED_UNITS)}.")] = None,
    day_first: Annotated[bool | None, typer.Option("--day-first/--month-first", help="The order in dates.")] = None,
    roughness: Annotated[float | None, typer.Option(help="In m, for an atlas.")] = None,
    as_json: JsonOption = False,
) -> None:
    """A wind record, frequency table or atlas. One that is no wind climate is shown, and then refused."""
    reading = read_wind(_contents(file), WindChoice(column, height, unit, day_first, roughness))
    found = asdict(reading) | {"edges_m_s": reading.edges_m_s.tolist(), "shares": reading.shares.tolist()}
    del found["trace"]
    if as_json:
        print_json(found)
    else:
        print_table(readings.wind(reading))
        _print_remarks(found)
    if reading.refusal:
        raise InputError(reading.refusal)
