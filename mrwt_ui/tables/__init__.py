"""Results in, tables out. Pages and the command line share them."""

from typing import Any

import pandas as pd

from mrwt_core.results import Evaluation, Outcome
from mrwt_ui import formatting as fmt


def both(result: Evaluation) -> tuple[tuple[str, Outcome], ...]:
    return (fmt.MULTI, result.multi), (fmt.SINGLE, result.single)


def cell_text(value: Any) -> str:
    if isinstance(value, float):
        return fmt.figure(value, 4)
    return "–" if value is None else str(value)


def inert(value: Any) -> Any:
    """Text that a spreadsheet will not take for a formula."""
    return f"'{value}" if isinstance(value, str) and value.startswith(("=", "+", "-", "@", "\t", "\r")) else value


def to_csv(frame: pd.DataFrame) -> bytes:
    """CSV that a spreadsheet opens with its accents intact."""
    return frame.map(inert).rename(columns=inert).to_csv(index=False).encode("utf-8-sig")
