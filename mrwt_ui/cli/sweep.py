"""`mrwt sweep`: a CSV row for every combination of the varied inputs."""

import csv
import io
import re
import sys
from decimal import Decimal, DecimalException
from difflib import get_close_matches
from math import prod
from pathlib import Path
from typing import Annotated, Any

import typer

from mrwt_core import InputError
from mrwt_core.design import SPECS
from mrwt_core.study import sweep as study
from mrwt_ui.cli.common import DesignArgument, SetOption, load_design, parse_value, split_setting
from mrwt_ui.tables import inert

MOST_DESIGNS = 1_000_000
_EXAMPLE = "array.rotor_count=1:60"


def sweep(
    vary: Annotated[list[str], typer.Option(metavar="PATH=VALUES", help="FROM:TO[:STEP] or a list a,b,c. Repeatable.")],
    output: Annotated[Path, typer.Option("--csv", metavar="FILE", help="Rows already in it are skipped.")],
    design: DesignArgument = "default",
    settings: SetOption = None,
    jobs: Annotated[int | None, typer.Option(min=1, help="Processes. Default: every core.")] = None,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Of a Dask scheduler to use.")] = None,
) -> None:
    """Evaluate every combination of some inputs. Run it again to finish an interrupted sweep."""
    base, varied = load_design(design, settings), _varied(vary)
    columns = [*varied, *study.RESULTS]
    done = _finished(output, columns)
    total = prod(map(len, varied.values()))
    skipped = sum(study.key(base, each) in done for each in study.combinations(varied)) if done else 0
    if len(done) > skipped:
        raise InputError(f"{output} holds rows of another design or other values. Give --csv a new name, or delete it.")
    wanted = (each for each in study.combinations(varied) if study.key(base, each) not in done)
    rows = study.rows_on_dask(base, wanted, scheduler) if scheduler else study.rows(base, wanted, jobs or -1)
    failed = 0
    with (
        output.open("a", newline="", encoding="utf-8", buffering=1) as file,
        typer.progressbar(rows, total - skipped, "Designs", show_pos=True, file=sys.stderr) as progress,
    ):
        writer = csv.DictWriter(file, columns)
        if not file.tell():
            writer.writeheader()
        for row in progress:
            writer.writerow({name: inert(value) for name, value in row.items()})
            failed += not row["feasible"]
    typer.echo(f"Wrote {total - skipped} rows to {output}, {failed} of them not feasible; {skipped} were there before.")


def _varied(settings: list[str]) -> dict[str, list[Any]]:
    varied = {}
    for setting in settings:
        path, text = split_setting(setting, "--vary", _EXAMPLE)
        if path not in SPECS:
            raise InputError(
                f"--vary: no input is named {path!r}. Did you mean {get_close_matches(path, SPECS, 1, 0)[0]!r}?"
            )
        if path in varied:
            raise InputError(f"--vary names {path} twice. Give all its values in one list.")
        # Commas inside brackets belong to one value, as in array.rows=[3,4],[2,3,2].
        parts = [part.strip() for part in re.findall(r"(?:\[[^\]]*\]|[^,])+", text) if part.strip()]
        values = [value for part in parts for value in _values(path, part)]
        if not values:
            raise InputError(f"--vary {path} has no values. Give a range or a list, such as {_EXAMPLE}.")
        varied[path] = list({repr(float(v) if type(v) is int else v): v for v in values}.values())
    if (total := prod(map(len, varied.values()))) > MOST_DESIGNS:
        raise InputError(f"That is {total:,} designs; the most is {MOST_DESIGNS:,}. Take larger steps.")
    return varied


def _values(path: str, text: str) -> list[Any]:
    """A range includes its end. Decimals keep 0.1:0.3:0.1 from ending at 0.30000000000000004."""
    if path.endswith("name"):
        return [" ".join(text.split())]
    if ":" not in text:
        return [parse_value(text)]
    try:
        start, end, step = map(Decimal, (text + ":1" * (text.count(":") == 1)).split(":"))
        count = int((end - start) // step) + 1 if (end - start) * step >= 0 else 0
    except (DecimalException, ValueError, OverflowError):
        count = 0
    if not 0 < count <= MOST_DESIGNS:
        raise InputError(
            f"--vary {path}: {text!r} is not a range of 1 to {MOST_DESIGNS:,} values. "
            "Write FROM:TO or FROM:TO:STEP with the low end first, such as 6:12:0.5."
        )
    values = (start + i * step for i in range(count))
    return [int(value) if value == int(value) else float(value) for value in values]


def _finished(output: Path, columns: list[str]) -> set[str]:
    """The keys of the whole rows in the file. A last row that an interruption cut short is removed."""
    data = output.read_bytes() if output.is_file() else b""
    if not data:
        return set()
    whole = data[: data.rfind(b"\n") + 1]
    lines = csv.reader(io.StringIO(whole.decode("utf-8-sig", "replace"), newline=None))
    try:
        header, found = next(lines, None), {cells[-1] for cells in lines if cells}
    except csv.Error:
        header = None
    if header != columns:
        raise InputError(f"{output} exists, and its columns are not this sweep's. Give --csv a new name, or delete it.")
    with output.open("r+b") as file:
        file.truncate(len(whole))
    return found
