"""The memory of `mrwt sweep` against the number of designs."""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks._measure import Row

# One process, so that its peak is the whole sweep's.
_SWEEP = """
import atexit
from mrwt_ui.cli import main
atexit.register(lambda: print(open("/proc/self/status").read().split("VmHWM:")[1].split()[0]))
main()
"""


def _peak_mb(designs: int) -> float:
    """Every design is a new structure, so every cache fills."""
    with TemporaryDirectory() as folder:
        vary = f"array.rated_power_mw=5:{5 + (designs - 1) / 100}:0.01"
        arguments = ["sweep", "--set", "array.rotor_count=20", "--vary", vary, "--jobs", "1"]
        command = [sys.executable, "-c", _SWEEP, *arguments, "--csv", str(Path(folder, "rows.csv"))]
        return int(subprocess.run(command, capture_output=True, check=True).stdout.split()[-1]) * 1024 / 1e6


def run() -> list[Row]:
    if sys.platform != "linux":
        return []
    return [Row("Sweep's peak memory, 1,000 designs", _peak_mb(1000), _peak_mb(100), "100 designs", 0.9, "", "MB")]
