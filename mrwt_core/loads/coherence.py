"""What the size of the gusts does: to fatigue and power (Yoshida et al. 2016), and to energy (Branney 2017, 8.1.4)."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.loads import life
from mrwt_core.loads.life import WINDS_M_S, Climate, Damage, Plan, Progress
from mrwt_core.loads.simulation import simulate, wind_for
from mrwt_core.results import Evaluation
from mrwt_core.wind import iec

DECAYS, IEC_DECAY = (6.0, 12.0, 24.0), 12.0
ENERGY_WINDS_M_S = np.arange(6.0, 15.0)
# Normal turbulence is a 90 % quantile. The mean lies this many Iref below it (IEC 61400-1 ed. 3, 6.3.1.3).
_QUANTILE_OVER_MEAN_M_S = 1.8


@dataclass(frozen=True, eq=False)
class AtDecay:
    """The array under one decay constant. Power is weighted over the year; its deviation is that within a run."""

    moments: dict[str, Damage]
    mean_power_w: float
    power_deviation_w: float

    def over(self, other: "AtDecay") -> dict[str, float]:
        """Each moment's damage, and the two figures of power, as ratios."""
        return {name: each.total / other.moments[name].total for name, each in self.moments.items()} | {
            "power_deviation_w": self.power_deviation_w / other.power_deviation_w,
            "mean_power_w": self.mean_power_w / other.mean_power_w,
        }


@dataclass(frozen=True, eq=False)
class Coherence:
    by_decay: dict[float, AtDecay]
    plan: Plan

    def summary(self) -> list[dict[str, Any]]:
        return [
            {
                "coherence_decay": decay,
                "damage_equivalent_loads": {name: damage.equivalent_nm for name, damage in each.moments.items()},
                "seed_scatter": {name: damage.scatter for name, damage in each.moments.items()},
                "mean_power_w": each.mean_power_w,
                "power_deviation_w": each.power_deviation_w,
            }
            for decay, each in self.by_decay.items()
        ]


def coherence_study(
    result: Evaluation,
    seeds: int | None = None,
    rigid: bool = False,
    climate: Climate = "site",
    progress: Progress | None = None,
    decays: tuple[float, ...] = DECAYS,
) -> Coherence:
    """The array as it is sized, under each decay constant. All share their seeds, so ratios scatter little."""
    dynamics, exposure = result.multi.support.sized.dynamics(rigid), life.exposure(result, climate)
    runs = life.plan([dynamics], seeds)
    site = result.design.site
    sites = [site.model_copy(update={"coherence_decay": each, "shear_exponent": exposure.shear}) for each in decays]
    found = np.zeros((len(decays), runs.seeds, len(WINDS_M_S), 2 + len(dynamics.moments)))
    for row, at, wind, seed in runs.runs(WINDS_M_S, progress):
        sigma = iec.normal_sigma(site.turbulence_class, wind)
        for own, each in zip(found, sites, strict=True):
            run = simulate(dynamics, wind_for([dynamics], each, wind, sigma, seed, runs.duration_s)[0], runs.duration_s)
            power = run.power_w
            own[row, at] = power.mean(), power.std(), *life.moment_sums(run)
            del run  # Or two would be held at once.
    shares = life.shares_at_winds(exposure)
    by_decay = {
        decay: AtDecay(
            life.lifetime(dynamics, own[:, :, 2:], exposure, runs.duration_s),
            *(shares @ own[:, :, :2].mean(axis=0)).tolist(),
        )
        for decay, own in zip(decays, found, strict=True)
    }
    return Coherence(by_decay, runs)


@dataclass(frozen=True, eq=False)
class EnergyInTurbulence:
    """Energy in turbulence over energy in steady wind of the same mean and shear, by (seed, wind speed)."""

    winds_m_s: Floats
    multi: Floats
    single: Floats

    def summary(self) -> dict[str, list[float]]:
        return {
            "wind_speeds_m_s": self.winds_m_s.tolist(),
            "multi": self.multi.mean(axis=0).tolist(),
            "single": self.single.mean(axis=0).tolist(),
        }


def energy_in_turbulence(
    result: Evaluation,
    seeds: int | None = None,
    rigid: bool = False,
    progress: Progress | None = None,
    winds_m_s: Floats = ENERGY_WINDS_M_S,
) -> EnergyInTurbulence:
    """Both machines in the same wind, at the class's mean turbulence: Iref (0.75 V + 3.8)."""
    site = result.design.site
    machines = [each.support.sized.dynamics(rigid) for each in (result.multi, result.single)]
    runs = life.plan(machines, seeds)

    def mean_power_w(wind: float, sigma: float, seed: int, duration_s: float) -> Floats:
        pairs = zip(machines, wind_for(machines, site, wind, sigma, seed, duration_s), strict=True)
        return np.array([simulate(dynamics, field, duration_s).power_w.mean() for dynamics, field in pairs])

    excess = _QUANTILE_OVER_MEAN_M_S * iec.REFERENCE_INTENSITY[site.turbulence_class]
    ratios, steady = np.zeros((2, runs.seeds, len(winds_m_s))), {}
    for row, at, wind, seed in runs.runs(winds_m_s, progress):
        if at not in steady:
            steady[at] = mean_power_w(wind, 0.0, seed, runs.duration_s)
        sigma = iec.normal_sigma(site.turbulence_class, wind) - excess
        ratios[:, row, at] = mean_power_w(wind, sigma, seed, runs.duration_s) / steady[at]
    return EnergyInTurbulence(winds_m_s, ratios[0], ratios[1])


def coherence_and_energy(
    result: Evaluation,
    seeds: int | None = None,
    rigid: bool = False,
    climate: Climate = "site",
    progress: Progress | None = None,
) -> tuple[Coherence, EnergyInTurbulence]:
    """Both studies, with their progress as one: the first is about three quarters of the work."""
    report = progress or (lambda done, total: None)
    return (
        coherence_study(result, seeds, rigid, climate, lambda done, total: report(3 * done, 4 * total)),
        energy_in_turbulence(result, seeds, rigid, lambda done, total: report(3 * total + done, 4 * total)),
    )
