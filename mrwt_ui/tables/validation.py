"""The table of the Validation page."""

from collections.abc import Iterable

import pandas as pd

from mrwt_core.validation.row import Row


def rows(found: Iterable[Row]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Status": row.status,
            "Quantity": row.quantity,
            "Published": float(row.published),
            "Ours": row.computed,
            "Difference": float(f"{row.computed - row.published:.2g}"),
            "Tolerance": row.tolerance and float(row.tolerance),
            "Note": row.note,
        }
        for row in found
    )
