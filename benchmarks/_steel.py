"""Size every count at three ratings, list failures and jumps, and redraw docs/models/steel-by-count.png."""

import sys
from itertools import pairwise
from pathlib import Path

from matplotlib.figure import Figure

from mrwt_core import Design, evaluate

COUNTS, RATINGS_MW = (*range(1, 61), 100, 200), (5, 14, 20)


def main() -> int:
    figure = Figure(figsize=(9, 5.5), layout="constrained")
    steel, height = figure.subplots(2, sharex=True, height_ratios=(2, 1))
    failures = 0
    for rating in RATINGS_MW:
        designs = (Design().with_changes({"array.rotor_count": n, "array.rated_power_mw": rating}) for n in COUNTS)
        points = [
            (each.machine.layout.count, each.support.mass_kg / 1e3, each.machine.layout.centre_height_m, each.feasible)
            for each in (evaluate(design).multi for design in designs)
        ]
        counts, tonnes, heights, passed = zip(*points, strict=True)
        failures += passed.count(False)
        print(f"{rating} MW: {passed.count(True)} of {len(points)} pass")
        for (count, before, low, _), (following, after, high, _) in pairwise(points):
            if following == count + 1 and abs(after / before - 1) > 0.25:
                print(f"  {count} to {following}: steel {after / before - 1:+.0%}, hub height {high / low - 1:+.0%}")
        steel.loglog(counts, tonnes, ".-", label=f"{rating} MW")
        height.semilogx(counts, heights, ".-")
    steel.set(ylabel="Steel (t)")
    steel.set_yticks(ticks := [200, 500, 1000, 2000, 5000], map(str, ticks))
    height.set(xlabel="Rotor count", ylabel="Mean hub height (m)")
    height.set_xticks(ticks := [1, 2, 3, 5, 7, 10, 19, 30, 45, 60, 100, 200], map(str, ticks))
    steel.legend(ncols=3)
    figure.savefig(Path(__file__).parents[1] / "docs/models/steel-by-count.png", dpi=90)
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
