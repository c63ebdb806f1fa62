"""A structure with its sections, analysed under the design cases and checked."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from mrwt_core.arrays import Floats, Ints
from mrwt_core.rotor.schedule import LEAST_SPEED_SHARE, RotorModel
from mrwt_core.structure.brief import Brief
from mrwt_core.structure.buckling import Buckling
from mrwt_core.structure.cases import NORMAL_FACTOR, Case, design_cases, loads, rated_case
from mrwt_core.structure.dynamics import Dynamics
from mrwt_core.structure.model import GRAVITY_M_S2, Model
from mrwt_core.structure.solver import Modes, Response, Solver, unstressed
from mrwt_core.structure.spectral import Shaking, estimate
from mrwt_core.structure.strength import (
    BY_CASE,
    CHECKS,
    Demand,
    Ranges,
    fatigue_utilisation,
    slenderness_utilisation,
    strength_utilisation,
)

FREQUENCY_MARGIN = 0.1
MODES_KEPT, _HIGHEST_ORDER = 10, 10
_FEW_ROTORS = 8  # So large that they reach the spars' own modes, which move with every pass.
_NO_CASE = {"Slenderness": "None", "Fatigue": "Lifetime turbulence"}


def resonant_bands_hz(rotor: RotorModel, margin: float = FREQUENCY_MARGIN) -> list[tuple[float, float]]:
    """1P and blade passing over the operating range, each widened by the margin."""
    top = rotor.rated_speed_rad_s / (2 * np.pi)
    low, high = (1 - margin) * LEAST_SPEED_SHARE * top, (1 + margin) * top
    return [(order * low, order * high) for order in (1, rotor.blades)]


@dataclass(frozen=True)
class Verdict:
    """One check of the whole structure, which passes up to a utilisation of 1."""

    check: str
    utilisation: float
    case: str


@dataclass(frozen=True, eq=False)
class Sized:
    """`response` holds the factored `cases`.

    Each member's strength utilisation is kept `by_case`, as (members, cases), and as (checks, members) in `strength`.
    `worst_cases` has the case that governs each of those checks. `shaking`, if kept, gives `fatigue_ranges`.
    """

    brief: Brief
    model: Model
    cases: tuple[Case, ...]
    response: Response
    buckling: Buckling
    by_case: Floats
    strength: Floats
    worst_cases: Ints
    fatigue_ranges: Ranges
    shaking: Shaking | None

    @cached_property
    def by_check(self) -> Floats:
        """Utilisation as (checks, members)."""
        mesh, tube, ranges = self.model.mesh, self.model.tube, self.fatigue_ranges
        with np.errstate(all="ignore"):
            others = (
                slenderness_utilisation(mesh, tube),
                fatigue_utilisation(mesh, tube, ranges, self.brief),
            )
        return np.vstack([self.strength, np.where(tube.wall_m == 0, 0, others)])

    @property
    def utilisation(self) -> Floats:
        return self.by_check.max(axis=0)

    @property
    def governing_check(self) -> Ints:
        return self.by_check.argmax(axis=0)

    @property
    def governing_cases(self) -> list[str]:
        cases = self.by_case.argmax(axis=1)
        pairs = zip(cases, self.governing_check, strict=True)
        return [_NO_CASE.get(CHECKS[check], self.cases[i].name) for i, check in pairs]

    @property
    def mass_kg(self) -> float:
        return float(self.model.member_kg.sum())

    @property
    def tower_kg(self) -> float:
        return float(self.model.member_kg[self.model.mesh.is_tower].sum())

    @cached_property
    def base_moments_nm(self) -> Floats:
        """Overturning moment in each case, about the middle of the supports."""
        mesh = self.model.mesh
        return np.hypot(*mesh.moment_nm(self.response.reactions, mesh.nodes[mesh.supports].mean(axis=0))[:2])

    @property
    def base_moment_nm(self) -> float:
        return float(self.base_moments_nm.max())

    def respond(self, *cases: Case) -> Response:
        """The first-order answer to other cases."""
        return unstressed(self.model).static(loads(self.model, self.brief, cases))

    @cached_property
    def rated_displacements_m(self) -> Floats:
        """(nodes, 3) under weight, pre-tension, peak steady thrust and torque, with no safety factor."""
        return self.respond(rated_case(self.brief)).displacements[:, :3, 0]

    @property
    def deflection_m(self) -> float:
        return float(np.linalg.norm(self.rated_displacements_m, axis=1).max())

    @cached_property
    def modes(self) -> Modes:
        return _modes(self.model)

    def dynamics(self, rigid: bool = False) -> Dynamics:
        """With the modes that the rotors can reach. Stiffer ones answer statically."""
        machine, modes = self.brief.machine, self.modes
        kept = max(2, int(np.sum(2 * np.pi * modes.frequencies_hz < _HIGHEST_ORDER * machine.rotor.rated_speed_rad_s)))
        reached = None if rigid else Modes(modes.frequencies_hz[:kept], modes.shapes[:, :, :kept])
        return Dynamics(machine, self.model, reached, self.brief.inputs.damping_ratio)

    @property
    def lowest_hz(self) -> Floats:
        return self.modes.frequencies_hz[:2]

    @property
    def frequency_margin(self) -> float:
        """How far the first two modes stay from 1P and blade passing, as a share. Negative inside their ranges."""
        bands = resonant_bands_hz(self.brief.machine.rotor, 0)
        return min(float(max(1 - f / low, f / high - 1)) for low, high in bands for f in self.lowest_hz)

    @property
    def is_clear(self) -> bool:
        return self.frequency_margin >= FREQUENCY_MARGIN

    @property
    def is_stiff(self) -> bool:
        """Whether it passes `stiffness_checks`, which is quicker to find than by how much."""
        limit = self.brief.deflection_limit_m
        return self.buckling.passes and (not limit or self.deflection_m <= limit)

    @cached_property
    def stiffness_checks(self) -> list[tuple[Verdict, Floats]]:
        """Each shape of overall buckling, the worst last, then deflection. With every member's part in each."""
        limit = self.brief.deflection_limit_m
        buckling = [
            (Verdict("Overall buckling", used, self.cases[case].name), used * shares)
            for used, case, shares in self.buckling.shapes
        ]
        return [*buckling, *([self._deflection(limit)] if limit else [])]

    @property
    def verdicts(self) -> tuple[Verdict, ...]:
        of_the_whole = {verdict.check: verdict for verdict, _ in self.stiffness_checks}
        return (*self._member_verdicts, *of_the_whole.values())

    @property
    def failures(self) -> list[Verdict]:
        in_doubt = self._member_verdicts if self.is_stiff else self.verdicts
        return [verdict for verdict in in_doubt if not verdict.utilisation <= 1]

    @property
    def _member_verdicts(self) -> tuple[Verdict, ...]:
        return tuple(
            Verdict(name, float(used.max()), _NO_CASE.get(name) or self.cases[self.worst_cases[i]].name)
            for i, (name, used) in enumerate(zip(CHECKS, self.by_check, strict=True))
            if used.any()
        )

    def _deflection(self, limit_m: float) -> tuple[Verdict, Floats]:
        """Shared out by virtual work."""
        moves, solver, case = self.rated_displacements_m, unstressed(self.model), rated_case(self.brief)
        node = np.linalg.norm(moves, axis=1).argmax()
        unit = np.zeros((len(moves), 6, 1))
        unit[node, :3, 0] = moves[node] / self.deflection_m
        virtual, rated = solver.deflect(unit), self.respond(case)
        parts = solver.work(virtual, rated.displacements)
        cables = self.model.mesh.is_cable  # Their strain includes the pre-tension.
        parts[cables] = (solver.end_forces(virtual)[0] * rated.axial_n)[cables] / solver.spring_n_m[cables, None]
        return Verdict("Deflection", self.deflection_m / limit_m, case.name), parts[:, 0] / limit_m


def analyse(
    brief: Brief,
    model: Model,
    cases: tuple[Case, ...] | None = None,
    like: Sized | None = None,
    fatigue_of: Sized | None = None,
) -> Sized:
    """Solve and check, with the second-order effect of weight and pre-tension.

    A tower's share of that is known. The other members take theirs from `like`, an earlier pass.
    Fatigue is checked against the shaking of `fatigue_of` or, if it kept none, against its members' ranges.
    """
    mesh, cases = model.mesh, cases or design_cases(brief)
    tower_kg = model.member_kg * mesh.is_tower
    above_kg = model.member_kg.sum() + model.point_mass_kg.sum() - np.cumsum(tower_kg) + tower_kg / 2
    weight_n = GRAVITY_M_S2 * above_kg * (1 if brief.is_narrow else NORMAL_FACTOR)
    standing_n = like.response.axial_n[:, np.argmin([case.wind_m_s for case in like.cases])] if like else 0.0
    solver = Solver(model, np.where(mesh.is_tower, -weight_n, standing_n))
    response = solver.static(loads(model, brief, cases))
    with np.errstate(all="ignore"):
        found = strength_utilisation(mesh, model.tube, Demand.of(response), brief)
    found[:, model.tube.wall_m == 0] = 0  # A cable that is taken off has no area.
    worst = found.argmax(axis=2)
    strength = np.take_along_axis(found, worst[..., None], axis=2)[..., 0]
    worst_cases = worst[np.arange(BY_CASE), strength.argmax(axis=1)]
    none = np.zeros(len(mesh.ends))
    ranges, shaking = (fatigue_of.fatigue_ranges, fatigue_of.shaking) if fatigue_of else ((none, none), None)
    ranges = shaking.member_ranges(solver) if shaking else ranges
    buckling = Buckling(model, response)
    return Sized(brief, model, cases, response, buckling, found.max(axis=0), strength, worst_cases, ranges, shaking)


def with_fatigue(sized: Sized) -> Sized:
    """Checked against the fatigue loads of its own sections and modes."""
    if sized.brief.is_narrow:
        return sized
    shaking = estimate(sized.dynamics(), sized.brief.exposure, detuned=True).shaking()
    # Later passes solve for it again only where that pays: a frame has too many rotors for its members.
    kept = shaking if sized.brief.form == "spars" and sized.brief.machine.layout.count > _FEW_ROTORS else None
    return replace(sized, fatigue_ranges=shaking.member_ranges(), shaking=kept)


@lru_cache(maxsize=4)
def _modes(model: Model) -> Modes:
    return unstressed(model).modes(MODES_KEPT)
