"""`mrwt structure`: the sized structure's checks and bill of materials, and its export."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from mrwt_core import evaluate
from mrwt_core.structure.export import exported
from mrwt_ui import formatting as fmt
from mrwt_ui import sentences
from mrwt_ui.cli.common import DesignArgument, JsonOption, SetOption, load_design, print_json, print_table
from mrwt_ui.tables import structure as tables

_BILL_KEYS = {"Part": "part", "Members": "members", "Length (m)": "length_m", "Mass (t)": "mass_t"}


def structure(
    design: DesignArgument = "default",
    settings: SetOption = None,
    export: Annotated[
        Path | None, typer.Option(metavar="FILE.json", help="Write the model for another solver.")
    ] = None,
    single: Annotated[bool, typer.Option("--single", help="The single rotor's tower instead.")] = False,
    as_json: JsonOption = False,
) -> None:
    """Size the support structure, and print its checks and bill of materials."""
    result = evaluate(load_design(design, settings))
    support = (result.single if single else result.multi).support
    if export:
        export.write_text(json.dumps(exported(support.sized), allow_nan=False), "utf-8")
    bill = tables.bill_of_materials(support.sized)
    warnings = [notice.text for notice in result.notices if notice.topic in ("infeasible", "structure", "frequencies")]
    if as_json:
        details = {
            "feasible": support.feasible,
            "deflection_m": support.sized.deflection_m,
            "checks": [asdict(verdict) for verdict in support.sized.verdicts],
            "bill_of_materials": bill.iloc[:-1][list(_BILL_KEYS)].rename(columns=_BILL_KEYS).to_dict("records"),
            "warnings": warnings,
        }
        print_json(support.summary() | details)
        return
    typer.echo(f"{fmt.name(result.design)}\n{sentences.structure(result)}\n\n{tables.FORM_NAMES[support.form]}")
    print_table(tables.checks(support.sized))
    typer.echo()
    print_table(bill)
    for text in warnings:
        typer.echo(f"Warning: {text}")
