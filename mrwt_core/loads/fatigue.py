"""Lifetime fatigue of both machines in the same turbulent wind, beside the spectral estimate that sizes them."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from mrwt_core.arrays import Floats, Ints
from mrwt_core.loads import life
from mrwt_core.loads.life import WINDS_M_S, Climate, Damage, Plan, Progress
from mrwt_core.loads.simulation import simulate, wind_for
from mrwt_core.loads.welds import estimated_damage, worst_welds
from mrwt_core.results import Evaluation
from mrwt_core.structure.dynamics import Dynamics
from mrwt_core.structure.model import Role
from mrwt_core.structure.sized import Sized
from mrwt_core.structure.spectral import EQUIVALENT_CYCLES, SLOPE, Exposure, estimate
from mrwt_core.wind import iec


@dataclass(frozen=True, eq=False)
class Members:
    """The members that were followed, worst first. Damage is over the life, and 1 is failure.

    `by_wind` is (members, wind speeds) at each one's worst point. `estimated` is spectral, and `detuned` is the same
    with blade passing kept off the first two modes, as in sizing.
    """

    index: Ints
    parts: tuple[str, ...]
    middle_m: Floats
    by_wind: Floats
    estimated: Floats
    detuned: Floats

    @property
    def damage(self) -> Floats:
        return self.by_wind.sum(axis=1)


@dataclass(frozen=True, eq=False)
class MachineFatigue:
    """`resonant`: one of the first two modes lies on 1P or blade passing."""

    moments: dict[str, Damage]
    estimated_nm: dict[str, float]
    members: Members
    resonant: bool

    def summary(self) -> dict[str, Any]:
        moments, members = self.moments.items(), self.members
        columns = zip(members.index.tolist(), members.parts, members.damage.tolist(), members.estimated, strict=True)
        return {
            "damage_equivalent_loads": {name: each.equivalent_nm for name, each in moments}
            | {"slope": SLOPE, "cycles": EQUIVALENT_CYCLES},
            "seed_scatter": {name: each.scatter for name, each in moments},
            "damage_share_by_wind": {name: each.shares.tolist() for name, each in moments},
            "spectral_estimate": self.estimated_nm,
            "resonant": self.resonant,
            "members": [
                {"element": i, "part": part, "damage": damage, "estimated_damage": float(estimated)}
                for i, part, damage, estimated in columns
            ],
        }


@dataclass(frozen=True, eq=False)
class Fatigue:
    multi: MachineFatigue
    single: MachineFatigue
    exposure: Exposure
    plan: Plan
    rigid: bool

    def summary(self) -> dict[str, Any]:
        """Plain JSON data: the array's at the top, and the single rotor's under `single`."""
        return self.multi.summary() | {
            "single": self.single.summary(),
            "slope": SLOPE,
            "cycles": EQUIVALENT_CYCLES,
            "wind_speeds_m_s": WINDS_M_S.tolist(),
            "mean_wind_at_hub_m_s": self.exposure.climate.mean_m_s,
            "lifetime_years": self.exposure.years,
            "seeds": self.plan.seeds,
            "duration_s": self.plan.duration_s,
            "rigid": self.rigid,
        }


class _Tally:
    """One machine's sums, to which each run is added and then dropped."""

    def __init__(self, sized: Sized, dynamics: Dynamics, exposure: Exposure, hub_height_m: float, runs: Plan) -> None:
        self.sized, self.dynamics, self.exposure, self.runs = sized, dynamics, exposure, runs
        rise = (dynamics.machine.layout.centre_height_m / hub_height_m) ** exposure.shear
        own = replace(exposure, climate=replace(exposure.climate, mean_m_s=exposure.climate.mean_m_s * rise))
        self.spectral = estimate(dynamics, own)
        self.estimated = estimated_damage(sized, self.spectral)
        self.detuned = estimated_damage(sized, estimate(dynamics, own, detuned=True))
        self.welds = worst_welds(sized, dynamics, self.estimated)
        self.moment_sums = np.zeros((runs.seeds, len(WINDS_M_S), len(dynamics.moments)))
        self.weld_sums = np.zeros((len(WINDS_M_S), *self.welds.stress_pa.shape[:2]))

    def result(self) -> MachineFatigue:
        repeats = life.seconds_at_winds(self.exposure) / (self.runs.duration_s * self.runs.seeds)
        damage = self.weld_sums * repeats[:, None, None]
        by_wind = damage[:, np.arange(damage.shape[1]), damage.sum(axis=0).argmax(axis=1)].T
        order = np.argsort(-by_wind.sum(axis=1))
        index, mesh = self.welds.members[order], self.sized.model.mesh
        parts = tuple(Role(role).label for role in mesh.role[index])
        return MachineFatigue(
            life.lifetime(self.dynamics, self.moment_sums, self.exposure, self.runs.duration_s),
            self.spectral.equivalent_nm(),
            Members(index, parts, mesh.middle_m[index], by_wind[order], self.estimated[index], self.detuned[index]),
            self.dynamics.modes is not None and not self.sized.is_clear,
        )


def fatigue(
    result: Evaluation,
    seeds: int | None = None,
    rigid: bool = False,
    climate: Climate = "site",
    progress: Progress | None = None,
) -> Fatigue:
    """Load case 1.2 of IEC 61400-1: normal turbulence from 4 to 24 m/s, with no safety factor."""
    exposure = life.exposure(result, climate)
    site = result.design.site.model_copy(update={"shear_exponent": exposure.shear})
    # One rotor is its own single rotor.
    structures = [each.support.sized for each in (result.multi, result.single)[: 1 + result.multi.machine.is_array]]
    machines = [sized.dynamics(rigid) for sized in structures]
    runs, height = life.plan(machines, seeds), result.multi.machine.layout.centre_height_m
    tallies = [_Tally(*pair, exposure, height, runs) for pair in zip(structures, machines, strict=True)]
    for row, at, wind, seed in runs.runs(WINDS_M_S, progress):
        fields = wind_for(machines, site, wind, iec.normal_sigma(site.turbulence_class, wind), seed, runs.duration_s)
        for tally, field in zip(tallies, fields, strict=True):
            run = simulate(tally.dynamics, field, runs.duration_s)
            tally.moment_sums[row, at] = life.moment_sums(run)
            tally.weld_sums[at] += tally.welds.damage(run)
            del run  # Or two would be held at once.
    return Fatigue(tallies[0].result(), tallies[-1].result(), exposure, runs, rigid)
