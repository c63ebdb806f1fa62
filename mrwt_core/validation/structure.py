"""Towers, spars, cables and frames against Mate (2014), Branney (2017) and a standard."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from mrwt_core.evaluate import evaluate
from mrwt_core.machines import machines
from mrwt_core.presets import preset
from mrwt_core.structure import spars
from mrwt_core.structure.model import GRAVITY_M_S2, Role
from mrwt_core.structure.sized import Sized
from mrwt_core.structure.solver import Solver
from mrwt_core.structure.strength import buckling_reduction
from mrwt_core.validation.row import Row, near, within
from mrwt_core.wind.climate import speed_factors

NREL_HEAD_KG = 350e3  # Rotor and nacelle (Jonkman et al. 2009).
MATE_NACELLE_N, MATE_ROTOR_N = 453.1e3, 264.1e3  # Table 19.
BRANNEY_ROW_WINDS_M_S = (9.59, 10.45, 11.02, 11.45, 11.80, 12.10)  # Table 5.11: 11 m/s at 115 m, shear 0.14.

_LIGHTER = (
    "His spars and link are I-beams, which buckle about their weak axis, and weigh 105 t; his hangers are tensioned "
    "to three times the weight they carry. Ours are thin tubes, each sized to its own limit."
)
_SEVEN = "The 1 m deflection limit sizes ours. His top rotors move 1.22 m (Table 46), so the match is partly chance."
_SOFTER = (
    "Ours is the rotors yawing on light spars. The stays meet on the axis, so only the spars' roots resist that, and "
    "his basis has no uneven load to stiffen them. His is the tower bending, under spars four times as heavy."
)


def _on_mates_basis(name: str) -> Sized:
    return evaluate(preset(name).with_changes({"structure.basis": "mate"})).multi.support.sized


def _nrel_tower_rows() -> Iterator[Row]:
    sized = _on_mates_basis("nrel-5mw")
    model, mesh = sized.model, sized.model.mesh
    top = mesh.ends[mesh.role == Role.TOWER][-1, 1]
    yield within("NREL tower mass, kg", 347_460, sized.tower_kg, 0.5)
    note = "He gives 0.39 to 0.41. Ours has no moment from the rotor's overhang."
    yield within("Tower-top deflection at rated thrust, m", 0.40, sized.rated_displacements_m[top, 0], 8, note)

    head = np.zeros(len(mesh.nodes))
    # A round tower's modes come in equal pairs.
    bare = Solver(replace(model, point_mass_kg=head)).modes(4).frequencies_hz[::2]
    for number, (published, ours) in enumerate(zip((0.898, 4.43), bare, strict=True), 1):
        yield within(f"Bare tower, mode {number} (Table 31), Hz", published, ours, 3)
    head[mesh.hubs] = NREL_HEAD_KG
    loaded = Solver(replace(model, point_mass_kg=head)).modes(1).frequencies_hz[0]
    yield within("Tower with rotor and nacelle (Jonkman et al. 2009), Hz", 0.324, loaded, 5)


def mate_rows() -> Iterator[Row]:
    yield from _nrel_tower_rows()
    three, seven = _on_mates_basis("mate-3"), _on_mates_basis("mate-7")
    for count, sized, tonnes, note in ((3, three, 114.9, _LIGHTER), (7, seven, 183.5, _SEVEN)):
        aloft_t = (sized.mass_kg - sized.tower_kg) / 1e3
        yield within(f"Spars, jib, link and cables, {count} rotors, t", tonnes, aloft_t, 25, note)

    model, modes = three.model, three.modes
    yield within("First mode, 3 rotors (Table 32), Hz", 0.266, modes.frequencies_hz[0], 15, _SOFTER)
    in_tower = Solver(model).energy_shares(modes.shapes)[model.mesh.is_tower].sum(axis=0) > 0.5
    note = "The lowest with most of its strain energy in the tower. Ours is side to side, his fore-aft."
    yield within("First tower mode, 3 rotors (Table 32), Hz", 0.266, modes.frequencies_hz[in_tower][0], 15, note)

    his = replace(three.brief, nacelle_kg=MATE_NACELLE_N / GRAVITY_M_S2, rotor_kg=MATE_ROTOR_N / GRAVITY_M_S2)
    mesh, pretension_n = spars.draw(his)
    for kind, role, published in ((2, Role.NACELLE_HANGER, 523.2), (3, Role.ROTOR_HANGER, 304.9)):
        ours = pretension_n[mesh.role == role].max() / 1e3
        note = "From the weights in his Table 19, where the nacelle is heavier than the parts in his Table 14."
        yield within(f"Pre-tension of cable type {kind}, kN", published, ours, 1, note)


def branney_rows() -> Iterator[Row]:
    sized = evaluate(preset("branney-45")).multi.support.sized
    layout, model = sized.brief.machine.layout, sized.model
    yield within("Array width, m", 380.7, layout.width_m, 0.5)
    yield within("Array height, m", 224.6, float(np.ptp(layout.z_m)) + layout.diameter_m, 0.5)
    winds = 11 * speed_factors(layout.row_heights_m, 0, 115, 0.14)
    for row, (published, ours) in enumerate(zip(BRANNEY_ROW_WINDS_M_S, winds, strict=True), 1):
        yield near(f"Wind at row {row} (Table 5.11), m/s", published, ours, 0.03)
    tubes_kg = model.member_kg[model.mesh.role != Role.LEG].sum() / (1 + sized.brief.inputs.joint_mass_share)
    yield within("Frame tubes without legs or joints (Table 7.1), t", 2995, tubes_kg / 1e3, 25)
    for number, published in enumerate((0.35, 0.39, 0.49)):
        yield within(f"Frame mode {number + 1} (Table 7.2), Hz", published, sized.modes.frequencies_hz[number], 25)


def standard_rows() -> Iterator[Row]:
    reduction = buckling_reduction(np.ones(1))[0]
    yield near("Buckling reduction at slenderness 1, curve a (EN 1993-1-1)", 0.6656, reduction, 0.0005)
    heights = machines(preset("vestas-4r"))[0].layout.row_heights_m
    note = "The mean of the two is an input, so this checks the spacing."
    for name, published, ours in zip(("lower", "upper"), (29.04, 59.50), heights, strict=True):
        yield near(f"Vestas four-rotor, {name} hub height, m", published, ours, 0.3, note)
