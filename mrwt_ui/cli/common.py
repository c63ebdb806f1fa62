"""What the commands share: how a design is named, and how results are printed."""

import json
from pathlib import Path
from typing import Annotated, Any

import pandas as pd
import typer

from mrwt_core import Design, InputError, preset
from mrwt_core.files.design_file import from_file
from mrwt_core.presets import PRESETS
from mrwt_ui.tables import cell_text

DesignArgument = Annotated[str, typer.Argument(metavar="[DESIGN]", help=f"A file, or one of: {', '.join(PRESETS)}.")]
SetOption = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="PATH=VALUE", help="Change an input, as in site.weibull_k=2.3."),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON instead of a table.")]


def load_design(name: str, settings: list[str] | None) -> Design:
    if name in PRESETS:
        design = preset(name)
    elif Path(name).exists():
        design = from_file(Path(name).read_bytes())
    else:
        raise InputError(f"{name!r} is neither a file nor a preset. The presets are {', '.join(PRESETS)}.")
    changes = {}
    for setting in settings or ():
        path, text = split_setting(setting, "--set", "site.weibull_k=2.3")
        changes[path] = text if path.endswith("name") else parse_value(text)
    return design.with_changes(changes)


def split_setting(setting: str, flag: str, example: str) -> tuple[str, str]:
    path, equals, text = setting.partition("=")
    if not equals:
        raise InputError(f"{flag} takes PATH=VALUE, such as {example}, not {setting!r}.")
    return path.strip(), text


def parse_value(text: str) -> Any:
    """JSON where the text is JSON, and otherwise the text itself, so that words need no quotes."""
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return text


def print_json(data: Any) -> None:
    typer.echo(json.dumps(data, indent=2, allow_nan=False))


def print_table(frame: pd.DataFrame) -> None:
    rows = [
        list(frame.columns),
        *([cell_text(value) for value in row] for row in frame.itertuples(index=False)),
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    numeric = [pd.api.types.is_numeric_dtype(kind) for kind in frame.dtypes]
    for row in rows:
        cells = (
            f"{text:{'>' if right else '<'}{width}}" for text, width, right in zip(row, widths, numeric, strict=True)
        )
        typer.echo("  ".join(cells).rstrip().replace("\N{NO-BREAK SPACE}", " "))


def print_tables(tables: dict[str, pd.DataFrame], as_json: bool) -> None:
    if as_json:
        print_json({name: json.loads(frame.to_json(orient="records")) for name, frame in tables.items()})
        return
    for name, frame in tables.items():
        typer.echo(f"\n{name.replace('_', ' ').capitalize()}")
        print_table(frame)
