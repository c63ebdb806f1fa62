"""One published figure beside ours."""

from dataclasses import dataclass
from typing import Literal

Status = Literal["agrees", "differs", "source error"]


@dataclass(frozen=True)
class Row:
    """`tolerance` is in the quantity's own unit; it is None where the source gives only a bound."""

    quantity: str
    published: float
    computed: float
    tolerance: float | None
    status: Status
    note: str = ""
    source: str = ""


def near(quantity: str, published: float, computed: float, tolerance: float, note: str = "") -> Row:
    status: Status = "agrees" if abs(computed - published) <= tolerance else "differs"
    return Row(quantity, published, float(computed), tolerance, status, note)


def within(quantity: str, published: float, computed: float, percent: float, note: str = "") -> Row:
    return near(quantity, published, computed, abs(published) * percent / 100, note)


def erratum(quantity: str, published: float, computed: float, percent: float, note: str) -> Row:
    """A figure that the source's own method does not give. It agrees if the two turn out to match."""
    row = within(quantity, published, computed, percent, note)
    return (
        row if row.status == "agrees" else Row(quantity, published, row.computed, row.tolerance, "source error", note)
    )
