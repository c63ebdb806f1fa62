"""How sure the verdict is, over the inputs that nobody knows well.

The chain runs at a few levels of each input alone, and on a small grid of the two that size the structure. For each
machine and structural form, four quantities are interpolated between those levels: the lattice's cost, the other
capital, the running cost and the energy. A sample multiplies each by every input's effect on it, so the products that
matter (price x steel, parts x failures) are kept.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.cost.finance import capital_recovery_factor
from mrwt_core.design import SPECS, Design, value_at
from mrwt_core.errors import InputError
from mrwt_core.evaluate import evaluate
from mrwt_core.machines import machines
from mrwt_core.results import Outcome
from mrwt_core.structure import candidate_forms
from mrwt_core.study.parallel import Progress, quietly

Ranges = Mapping[str, tuple[float, float]]
RANGES: Ranges = {
    "cost.small_rotor_exponent": (2.0, 3.0),
    "cost.lattice_price_factor": (1.2, 2.4),
    "maintenance.failure_exponent": (0.0, 0.8),
    "energy.interaction_gain": (0.0, 0.08),
    "structure.tube_drag": (0.6, 1.2),
    "finance.discount_rate": (0.04, 0.09),
}
BAND = (0.1, 0.9)
_RATE = "finance.discount_rate"
# Sizing is rough at the scale of 1 %. Taken one at a time, these would add up the roughness of three structures.
_SIZING = ("cost.small_rotor_exponent", "structure.tube_drag")
_LEVELS = {"structure.tube_drag": 3, "cost.small_rotor_exponent": 2, "maintenance.failure_exponent": 7}


@dataclass(frozen=True, eq=False)
class Uncertainty:
    """Costs of energy for paired samples, NaN where infeasible. A difference is multi / single - 1.

    `swings` holds the difference with one input at each end of its range.
    """

    ranges: Ranges
    samples: Floats
    multi: Floats
    single: Floats
    nominal: float
    swings: dict[str, tuple[float, float]]

    @property
    def differences(self) -> Floats:
        return self.multi / self.single - 1

    @property
    def band(self) -> tuple[float, float]:
        finite = self.differences[np.isfinite(self.differences)]
        low, high = np.quantile(finite, BAND) if len(finite) else (np.nan, np.nan)
        return float(low), float(high)

    @property
    def chance_cheaper(self) -> float:
        """An array that cannot be built is not cheaper."""
        return float(np.mean(self.multi < np.nan_to_num(self.single, nan=np.inf)))


def check_ranges(ranges: Ranges) -> None:
    for path, (low, high) in ranges.items():
        spec = SPECS[path]
        if spec.low is None or spec.high is None or not spec.low <= low <= high <= spec.high:
            raise InputError(f"{spec.label}: each end must be {spec.allowed}, with the low one first.")


def low_discrepancy(count: int, dimensions: int, seed: int) -> Floats:
    from scipy.stats import qmc  # Slow to import, and only studies need it.

    return qmc.Halton(dimensions, rng=seed).random(count)


def uncertainty(
    design: Design, ranges: Ranges = RANGES, count: int = 1000, seed: int = 0, progress: Progress = quietly
) -> Uncertainty:
    """Each input is uniform over its range and independent. Both machines get the same sample."""
    check_ranges(ranges)
    low, high = np.array(list(ranges.values())).T
    nominal = np.array([value_at(design, path) for path in ranges], float)
    samples = low + (high - low) * low_discrepancy(count, len(ranges), seed)
    alone = np.eye(len(ranges), dtype=bool)
    asked = np.vstack([samples, nominal, np.where(alone, low, nominal), np.where(alone, high, nominal)])

    rates = asked[:, list(ranges).index(_RATE)] if _RATE in ranges else design.finance.discount_rate
    recovery = np.vectorize(capital_recovery_factor)(rates, design.finance.lifetime_years)

    forms = candidate_forms(machines(design)[0], design)
    variants = [design] if len(forms) == 1 else [design.with_changes({"structure.kind": form}) for form in forms]
    columns = dict(zip(ranges, asked.T, strict=True))
    groups = [[path for path in ranges if path in _SIZING], *([path] for path in ranges if path not in _SIZING)]
    costs = []
    for done, variant in enumerate(variants):
        base = _quantities(variant)
        found = np.repeat(base[None], len(asked), axis=0)
        for i, group in enumerate(filter(None, groups)):
            progress(done * len(groups) + i, len(variants) * len(groups))
            effect = _effect(variant, base, {path: columns[path] for path in group}, ranges)
            effect[count:] /= effect[count]  # The tornado is centred on the design's own result.
            found *= effect
        lattice, capital, running, energy = found.T
        costs.append(((lattice + capital) * recovery + running) / energy)

    multi, single = np.fmin.reduce(costs)
    middle, *ends = (multi / single - 1)[count:].tolist()
    swings = {path: (ends[i], ends[len(ranges) + i]) for i, path in enumerate(ranges)}
    return Uncertainty(dict(ranges), samples, multi[:count], single[:count], middle, swings)


def _effect(design: Design, base: Floats, asked: Mapping[str, Floats], ranges: Ranges) -> Floats:
    """The factor on each quantity at the asked values, by multilinear interpolation of its logarithm."""
    axes = []
    for path, values in asked.items():
        own = [] if path in _SIZING else [value_at(design, path)]
        levels = np.union1d(np.linspace(*ranges[path], _LEVELS.get(path, 3)), own)
        axes.append(
            [(level, np.interp(values, levels, hat)) for level, hat in zip(levels, np.eye(len(levels)), strict=True)]
        )
    logarithm = np.zeros((len(values), *base.shape))
    for corner in product(*axes):
        levels, weights = zip(*corner, strict=True)
        there = _quantities(design.with_changes(dict(zip(asked, map(float, levels), strict=True))))
        weight = np.prod(weights, axis=0)
        logarithm[weight > 0] += weight[weight > 0, None, None] * np.log(there / base)  # NaN stays by its corner.
    return np.exp(logarithm)


def _quantities(design: Design) -> Floats:
    def of(outcome: Outcome) -> list[float]:
        lattice = max(outcome.parts["Spars or frame"].cost, 1e-9)
        energy = outcome.energy.net_mwh if outcome.feasible else np.nan
        return [lattice, outcome.capex - lattice, max(outcome.opex_per_year, 1e-9), energy]

    result = evaluate(design)
    return np.array([of(result.multi), of(result.single)])
