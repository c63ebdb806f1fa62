"""Solve, choose sections, and solve again until every member passes and nothing changes."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from weakref import WeakValueDictionary

import numpy as np
from scipy.optimize import brentq

from mrwt_core.arrays import Bools, Floats
from mrwt_core.structure import space_frame, spars
from mrwt_core.structure.brief import Brief
from mrwt_core.structure.cases import design_cases
from mrwt_core.structure.catalogue import choose
from mrwt_core.structure.model import CABLE_KG_M3, STEEL_KG_M3, Mesh, Model, Role, Tube
from mrwt_core.structure.sized import Sized, Verdict, analyse, resonant_bands_hz, with_fatigue
from mrwt_core.structure.solver import sharing_solvers
from mrwt_core.structure.strength import CABLE_YIELD_PA

FORMS = {"tower": spars.draw, "spars": spars.draw, "frame": space_frame.draw}

# The NREL 5 MW tower (Jonkman et al. 2009): (base, top). Its density allows for flanges, bolts and paint.
NREL_DIAMETERS_M, NREL_WALLS_M, TOWER_KG_M3 = (6.0, 3.87), (0.0351, 0.0247), 8500.0
NREL_DESIGN_MOMENT_NM = 170e6  # What our cases put on its base.

_FREE_PASSES, _MOST_PASSES, _SETTLED = 9, 36, 0.03
# A little in hand, so that a neighbour's last change seldom forces another pass.
_AIM, _AIM_WHEN_GROWING, _NEARLY = 0.96, 0.92, 0.97
# How far a tower is reshaped to clear a resonance.
_MOST_RETUNING, _MOST_EXTRA_STEEL = 1.08, 0.15

_IN_USE: WeakValueDictionary[Brief, Sized] = WeakValueDictionary()
Pause = Callable[[], None]


@lru_cache(maxsize=48)  # A design needs up to three, and ten users must not push out one another's.
def size(brief: Brief) -> Sized:
    """The lightest structure found. It may still fail a check: see `Sized.failures`."""
    return size_ahead(brief, lambda: None)


def size_ahead(brief: Brief, pause: Pause) -> Sized:
    """The same, with `pause` between its steps. `size` finds it while the caller keeps it, outside its own cache."""
    return _IN_USE.get(brief) or _IN_USE.setdefault(brief, _size(brief, pause))


@lru_cache(maxsize=24)
@sharing_solvers()
def at_least(brief: Brief) -> Sized:
    """A frame with no more steel than `size` will give it, in half the time. It need not pass."""
    return _IN_USE.get(brief) or _settled(brief, lambda: None)


def forget() -> None:
    """Empty the caches, so that every structure is sized anew."""
    _IN_USE.clear()
    size.cache_clear()
    at_least.cache_clear()


@sharing_solvers()
def _size(brief: Brief, pause: Pause) -> Sized:
    sized = _grown(_settled(brief, pause), pause)
    if brief.form == "frame" or brief.is_narrow or brief.inputs.tower_diameter_m or sized.failures:
        return sized
    return _retuned(sized, pause)


def _tower_diameters_m(mesh: Mesh, base_m: float, ends_m: tuple[float, float] = NREL_DIAMETERS_M) -> Floats:
    """A linear taper in the NREL tower's proportions."""
    top_m = mesh.nodes[mesh.ends[mesh.role == Role.TOWER], 2].max(initial=1e-9)
    return np.interp(mesh.middle_m[:, 2], (0, top_m), ends_m) * base_m / ends_m[0]


def _base_diameter_m(moment_nm: float) -> float:
    """That which keeps the NREL tower's stress and its ratio of diameter to wall."""
    return NREL_DIAMETERS_M[0] * (moment_nm / NREL_DESIGN_MOMENT_NM) ** (1 / 3)


def _least_strand_m(pretension_n: Floats) -> Floats:
    """The diameter that carries the pre-tension at half the yield stress (Mate 2014, equation 5.15)."""
    return np.sqrt(8 * pretension_n / (np.pi * CABLE_YIELD_PA))


def _first_guess(brief: Brief) -> Model:
    """Slender members: a stiff first guess would draw moments to itself and never shrink."""
    mesh, pretension = FORMS[brief.form](brief)
    layout, inputs = brief.machine.layout, brief.inputs
    moment = 2.5 * brief.machine.rotor.peak_thrust_n * float(layout.z_m.sum())
    tower = _tower_diameters_m(mesh, inputs.tower_diameter_m or _base_diameter_m(moment))
    tower_wall: Floats = tower / 150
    if brief.is_narrow:
        tower = _tower_diameters_m(mesh, NREL_DIAMETERS_M[0])
        tower_wall = _tower_diameters_m(mesh, NREL_WALLS_M[0], NREL_WALLS_M)
    cable = _least_strand_m(pretension)
    strut = mesh.length_m / np.where(mesh.role == Role.JOINT, 4, 40)
    kinds = [mesh.is_tower, mesh.is_cable]
    tube = Tube(np.select(kinds, [tower, cable], strut), np.select(kinds, [tower_wall, cable / 2], strut / 60))
    density = np.select(kinds, [TOWER_KG_M3, CABLE_KG_M3], STEEL_KG_M3 * (1 + inputs.joint_mass_share))
    masses = np.zeros(len(mesh.nodes))
    masses[mesh.hubs] = brief.rotor_kg + brief.nacelle_kg
    if mesh.is_tower.any():
        masses[mesh.ends[mesh.is_tower][-1, 1]] += brief.yaw_kg
    return Model(mesh, tube, density * (mesh.role != Role.NACELLE), pretension, masses)


def _fixed(brief: Brief, mesh: Mesh) -> Bools:
    return mesh.is_tower & brief.is_narrow


def _freely_chosen(sized: Sized, moving: Bools, base_m: float | None) -> Model:
    model, strands = sized.model, _least_strand_m(sized.model.pretension_n)
    diameters = _tower_diameters_m(model.mesh, base_m or _base_diameter_m(sized.base_moment_nm))
    floor, aim = Tube(strands, strands / 2), np.full(len(strands), _AIM)
    return replace(model, tube=choose(sized, moving, diameters, floor, aim, growing=False))


def _settled(brief: Brief, pause: Pause) -> Sized:
    """Sections move freely until the mass settles."""
    # Twins share a section, so storms from one side are enough until then.
    one_side = tuple(case for case in design_cases(brief) if case.direction_deg >= 0)
    sized = analyse(brief, _first_guess(brief), one_side)
    for done in range(1, _FREE_PASSES + 1):
        pause()
        model = _freely_chosen(sized, ~_fixed(brief, sized.model.mesh), brief.inputs.tower_diameter_m)
        if done == _FREE_PASSES or (done > 2 and abs(model.member_kg.sum() / sized.mass_kg - 1) <= _SETTLED):
            break
        # Fatigue is about to change most of the spars' members, so the first guess's forces will do once more.
        rough = done == 1 and brief.form == "spars" and not brief.is_narrow
        sized = replace(sized, model=model) if rough else analyse(brief, model, one_side, fatigue_of=sized)
        # Fatigue loads are dear and change slowly: find them once the sections are plausible, and later to confirm.
        if not sized.shaking and (done <= 2 or brief.form == "tower"):
            pause()
            sized = with_fatigue(sized)
    return _again(sized, model)


def _again(sized: Sized, model: Model) -> Sized:
    return analyse(sized.brief, model, like=sized, fatigue_of=sized)


def _grown(sized: Sized, pause: Pause) -> Sized:
    """Sections only grow until all pass, so the loop must end."""
    for done in range(_MOST_PASSES + 1):
        pause()
        floor = None
        # Shaking that was kept is seldom far out, so there the stiffness checks are the likelier to fail.
        if _members_pass(sized) and not (sized.shaking and (floor := _stiffened(sized))):
            sized = _grown_for_fatigue(with_fatigue(sized), pause)
            if _members_pass(sized) and not (floor := _stiffened(sized)):
                break
            pause()
        if done == _MOST_PASSES or not (model := _enlarged(sized, floor)):
            break
        sized = _again(sized, model)
    return sized


def _grown_for_fatigue(sized: Sized, pause: Pause) -> Sized:
    """Stiffer members draw more fatigue load, so this may take many steps. The design cases wait for the last."""
    if sized.shaking:
        return sized
    trial = sized
    for _ in range(_MOST_PASSES):
        if _members_pass(trial) or not (model := _enlarged(trial)):
            break
        pause()
        trial = with_fatigue(replace(trial, model=model))
    return sized if trial is sized else _again(trial, trial.model)


def _members_pass(sized: Sized) -> bool:
    return bool(sized.utilisation[~_fixed(sized.brief, sized.model.mesh)].max(initial=0) <= 1)


def _enlarged(sized: Sized, floor: Tube | None = None) -> Model | None:
    """With larger sections where members fail, nearly fail or are under `floor`. None if there are none to be had."""
    mesh, present = sized.model.mesh, sized.model.tube
    floor = floor or present
    short = (sized.utilisation > _NEARLY) | (present.area_m2 < floor.area_m2 * (1 - 1e-6))
    moving = (short | short[mesh.twin]) & ~_fixed(sized.brief, mesh)
    aim = np.where(mesh.is_tower, _AIM, _AIM_WHEN_GROWING)
    tube = choose(sized, moving, present.diameter_m, floor, aim, growing=True)
    return None if np.array_equal(tube.area_m2, present.area_m2) else replace(sized.model, tube=tube)


def _stiffened(sized: Sized) -> Tube | None:
    """The least sections that pass overall buckling and deflection. None if the present ones do, or none can."""
    if sized.is_stiff:
        return None
    model, checks, fixed = sized.model, sized.stiffness_checks, _fixed(sized.brief, sized.model.mesh)
    used = [verdict.utilisation for verdict, _ in checks]
    growths = np.array([_growth(model, *each, fixed) for each in checks])
    if growths[used.index(max(used))].max() == 1:  # No steel mends the worst.
        return None
    grown = growths.max(axis=0)
    wider = np.where(model.mesh.is_tower, 1, np.sqrt(grown))
    return Tube(model.tube.diameter_m * wider, model.tube.wall_m * grown / wider)


def _growth(model: Model, verdict: Verdict, parts: Floats, fixed: Bools) -> Floats:
    """The factor on each member's area that mends one check.

    Each member owns a part u of the utilisation, which falls as 1 / area. The least added steel multiplies
    the area by sqrt(k u / mass), with one k for all.
    """
    worth = np.where(fixed, 0, np.maximum(np.maximum(parts, parts[model.mesh.twin]), 0) / (model.member_kg + 1e-9))
    if verdict.utilisation <= _NEARLY or parts[fixed].sum() > 1 or not worth.any():
        return np.ones(len(parts))

    def growth(log_k: float) -> Floats:
        return np.clip(np.sqrt(np.exp(log_k) * worth / worth.max()), 1, 2)

    def excess(log_k: float) -> float:
        return verdict.utilisation - float(np.sum(parts * (1 - 1 / growth(log_k)))) - _AIM

    return growth(brentq(excess, 0, 6) if excess(6) < 0 else 6)


def _retuned(sized: Sized, pause: Pause) -> Sized:
    """Widen or narrow the tower to move the first two modes clear of 1P and blade passing, if that is cheap."""
    bands = resonant_bands_hz(sized.brief.machine.rotor)
    first = sized.lowest_hz
    # A little beyond each band's edge, nearest first.
    shifts = [shift for low, high in bands for shift in (0.98 * low / first[-1], 1.02 * high / first[0])]
    shifts = [s for s in shifts if not any(low < f < high for low, high in bands for f in s * first)]
    shift = min(shifts, key=lambda s: abs(np.log(s)))
    if sized.is_clear or not 1 / _MOST_RETUNING < shift < _MOST_RETUNING:
        return sized
    trial, base_m = sized, _base_diameter_m(sized.base_moment_nm)
    for _ in range(3):
        base_m *= (shift * first[0] / trial.lowest_hz[0]) ** 1.3
        trial = _grown(_again(trial, _freely_chosen(trial, trial.model.mesh.is_tower, base_m)), pause)
        moved = np.log(trial.lowest_hz[0] / first[0]) / np.log(shift)
        if trial.mass_kg > (1 + _MOST_EXTRA_STEEL * min(moved, 1)) * sized.mass_kg:
            break
        if trial.is_clear and not trial.failures:
            return trial
    return sized
