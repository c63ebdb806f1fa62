"""Run the benchmarks and print one Markdown table. Exits 1 if a target is missed or a tool is missing.

A benchmark is a module of this package, with no leading underscore, whose `run()` returns a list of `Row`.
"""

import argparse
import importlib
import os
import pkgutil
import platform
import sys
from contextlib import redirect_stdout

import benchmarks
from benchmarks._measure import Row

COLUMNS = ("What", "Ours", "Reference", "Ratio", "Target", "Met", "Agreement")


def _digits(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def _cells(row: Row) -> tuple[str, ...]:
    verdict = ("", "") if row.target_ratio is None else (f"{row.target_ratio:.3g}×", "yes" if row.met else "NO")
    return (
        row.what,
        f"{_digits(row.ours)} {row.unit}",
        f"{row.reference_name}: {_digits(row.reference)} {row.unit}",
        f"{_digits(row.ratio)}×",
        *verdict,
        row.agreement,
    )


def main() -> int:
    known = [module.name for module in pkgutil.iter_modules(benchmarks.__path__) if module.name[0] != "_"]
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(known)}; default: all")
    names = parser.parse_args().names or known
    if unknown := sorted(set(names) - set(known)):
        parser.error(f"no benchmark named {', '.join(unknown)}; choose from {', '.join(known)}")

    # Both sides get one thread, as the dashboard does. NumPy is not loaded yet.
    for variable in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "OMP_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ[variable] = "1"

    rows: list[Row] = []
    complete = True
    for name in names:
        try:
            with redirect_stdout(sys.stderr):  # Servers and other tools talk.
                rows += importlib.import_module(f"benchmarks.{name}").run()
        except ModuleNotFoundError as error:
            print(f'{name} needs {error.name}: pip install -e ".[reference]"', file=sys.stderr)
            complete = False

    for cells in (COLUMNS, ("---",) * len(COLUMNS), *map(_cells, rows)):
        print("|", " | ".join(cells), "|")
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"\n{machine}, Python {platform.python_version()}, one thread.")
    return 0 if complete and all(row.met for row in rows) else 1


if __name__ == "__main__":
    sys.exit(main())
