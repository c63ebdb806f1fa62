"""Names for natural modes, from where their kinetic energy lies, and their shapes along each member."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.structure.model import Mesh, Model
from mrwt_core.structure.solver import Modes

# The motions of the array as one body: along x, y and z, then about them.
RIGID = ("Fore-aft", "Side to side", "Vertical", "Rolling", "Nodding", "Yaw")
WARPING, LOCAL = "Warping", "Local"
_LEAST_CARRIED = 0.25  # Of the kinetic energy, in rotors and tower. With less, members ring between still joints.
# A swaying cantilever also tilts its top, so a turn must clearly outweigh a translation to give its name.
_PREFERENCE = np.array([3, 3, 1, 1, 1, 1])
_POINTS_ALONG = 7


@dataclass(frozen=True, eq=False)
class NamedMode:
    """`shape` is (nodes, 6)."""

    name: str
    kind: str
    frequency_hz: float
    shape: Floats


def named(model: Model, modes: Modes) -> tuple[NamedMode, ...]:
    """Modes of one kind are numbered upward: Fore-aft 1, Fore-aft 2."""
    shapes, seen, found = modes.shapes, Counter[str](), []
    tower, patterns = _tower_inertia(model), _rigid_patterns(model)
    # A frame can far outweigh its rotors. Its mass counts as theirs, since it moves with them unless the mode is local.
    aloft_kg = model.point_mass_kg * (1 + model.member_kg[~model.mesh.is_tower].sum() / model.point_mass_kg.sum())
    for frequency, shape in zip(modes.frequencies_hz.tolist(), np.moveaxis(shapes, 2, 0), strict=True):
        # Shapes have unit modal mass, so these sums are roughly shares of the whole.
        in_tower = np.sum(tower * shape**2, axis=0)
        aloft = (np.sqrt(aloft_kg)[:, None] * shape[:, :3]).ravel()
        in_rotors, rigid = aloft @ aloft, (patterns @ aloft) ** 2
        if in_rotors + in_tower.sum() < _LEAST_CARRIED:
            kind = LOCAL
        elif in_tower.sum() > in_rotors:
            kind = RIGID[in_tower.argmax()]
        else:
            kind = RIGID[(_PREFERENCE * rigid).argmax()] if rigid.sum() > in_rotors / 2 else WARPING
        seen[kind] += 1
        found.append(NamedMode(f"{kind} {seen[kind]}", kind, frequency, shape))
    return tuple(found)


def _tower_inertia(model: Model) -> Floats:
    """The tower's mass, and its inertia in twist, lumped at the nodes as (nodes, 6)."""
    mesh, lumped = model.mesh, np.zeros((len(model.mesh.nodes), 6))
    twist = 2 * model.density_kg_m3 * model.bending_inertia_m4 * mesh.length_m
    members = np.outer(model.member_kg, [1, 1, 1, 0, 0, 0]) + np.outer(twist, [0, 0, 0, 0, 0, 1])
    np.add.at(lumped, mesh.ends[mesh.is_tower], members[mesh.is_tower, None] / 2)
    return lumped


def _rigid_patterns(model: Model) -> Floats:
    """The six motions of the point masses about their centre, weighted by the root of mass, each of unit length.

    A turn that moves nothing, such as the nodding of one row, is left at zero.
    """
    mass, nodes = model.point_mass_kg, model.mesh.nodes
    arms = (nodes - mass @ nodes / mass.sum()).round(6)
    axes = np.broadcast_to(np.eye(3)[:, None], (3, len(nodes), 3))
    patterns = (np.concatenate([axes, np.cross(axes, arms)]) * np.sqrt(mass)[:, None]).reshape(6, -1)
    return patterns / np.maximum(np.linalg.norm(patterns, axis=1, keepdims=True), 1e-9)


def along_members(mesh: Mesh, shape: Floats) -> tuple[Floats, Floats]:
    """Points along each member and their motion, the largest being 1: both (members, points, 3).

    Beams follow their cubic, since a local mode may turn the joints and hardly move them.
    """
    s = np.linspace(0, 1, _POINTS_ALONG)[:, None]
    start, end = mesh.nodes[mesh.ends.T][:, :, None]
    first, last = shape[mesh.ends.T][:, :, None]
    axis, chord = mesh.elements.axis[:, None], last[..., :3] - first[..., :3]
    across = chord - axis * np.sum(axis * chord, axis=2, keepdims=True)
    leaving, arriving = (np.cross(each[..., 3:], end - start) - across for each in (first, last))
    bow = s * (1 - s) * ((1 - s) * leaving - s * arriving) * ~mesh.is_pinned[:, None, None]
    motion = first[..., :3] + s * chord + bow
    # The floor keeps a tower's pure twist, which moves no point of its axis, from magnifying rounding errors.
    largest = max(np.linalg.norm(motion, axis=2).max(), 1e-6 * np.abs(shape).max())
    return start + s * (end - start), motion / largest
