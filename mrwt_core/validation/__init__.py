"""Published figures, recomputed through the product's ordinary functions."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache

from mrwt_core.validation import (
    blade_modes,
    branney_electrical,
    branney_loads,
    branney_maintenance,
    economics,
    fatigue,
    mate_cost,
    mate_rotor,
    sandhu,
    structure,
    yoshida,
)
from mrwt_core.validation.row import Row

SOURCES: dict[str, tuple[Callable[[], Iterable[Row]], ...]] = {
    "Sandhu and Chanana 2018": (sandhu.rows,),
    "Mate 2014": (mate_cost.rows, mate_rotor.rows, structure.mate_rows, blade_modes.mate_rows),
    "Branney 2017": (
        structure.branney_rows,
        branney_loads.rows,
        fatigue.branney_rows,
        branney_electrical.rows,
        branney_maintenance.rows,
        economics.branney_rows,
    ),
    "Yoshida et al. 2016": (yoshida.rows,),
    "Bajaj and Sandhu": (economics.bajaj_rows,),
    "Standards and other turbines": (structure.standard_rows, blade_modes.wright_rows, fatigue.standard_rows),
}


@cache
def source_rows(source: str) -> tuple[Row, ...]:
    return tuple(replace(row, source=source) for rows in SOURCES[source] for row in rows())


def validate() -> list[Row]:
    return [row for source in SOURCES for row in source_rows(source)]
