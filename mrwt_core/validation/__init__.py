"""Published figures, recomputed through the product's ordinary functions."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache

from mrwt_core.study.parallel import Progress, quietly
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


_SIMULATED = (branney_loads.rows, fatigue.branney_rows, yoshida.rows)


@cache
def _rows(source: str, compute: Callable[[], Iterable[Row]]) -> tuple[Row, ...]:
    return tuple(replace(row, source=source) for row in compute())


def source_rows(source: str) -> list[Row]:
    return [row for compute in SOURCES[source] for row in _rows(source, compute)]


def quick_rows() -> list[Row]:
    """Those that need no time simulation."""
    return [
        row for name, parts in SOURCES.items() for each in parts if each not in _SIMULATED for row in _rows(name, each)
    ]


def validate(progress: Progress = quietly) -> list[Row]:
    parts, found = [(source, each) for source in SOURCES for each in SOURCES[source]], list[Row]()
    for done, part in enumerate(parts):
        progress(done, len(parts))
        found += _rows(*part)
    return found
