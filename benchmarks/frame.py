"""One static case and ten modes of the 45-rotor frame, against WISDEM's Frame3DD."""

from dataclasses import replace
from typing import Any

import numpy as np
from wisdem.pyframe3dd import pyframe3dd

from benchmarks._measure import Row, timed
from mrwt_core import evaluate, preset
from mrwt_core.arrays import Floats
from mrwt_core.structure.export import exported
from mrwt_core.structure.solver import Loads, Solver

MODES = 10
TOLERANCE = 1e-7  # On the eigenvalues, as ours.


def _frame3dd(data: dict[str, Any]) -> Any:
    """Without shear deformation, geometric stiffness or forces along the members. It numbers from 1."""
    column = {key: np.array([each[key] for each in data["elements"]]) for key in data["elements"][0]}
    area, inertia, feet = column["area_m2"], column["inertia_m4"], np.array(data["supports"]) + 1
    nodes, zeros = np.arange(len(data["nodes"])) + 1, np.zeros(len(data["nodes"]))
    sections = (area, area, area, column["torsion_m4"], inertia, inertia, column["e_pa"], column["g_pa"])
    frame = pyframe3dd.Frame(
        pyframe3dd.NodeData(nodes, *np.array(data["nodes"]).T, zeros),
        pyframe3dd.ReactionData(feet, *np.ones((6, len(feet))), 1),
        pyframe3dd.ElementData(
            np.arange(len(area)) + 1, *(column["nodes"].T + 1), *sections, 0 * area, column["density_kg_m3"]
        ),
        pyframe3dd.Options(False, False, -1),
    )
    frame.changeExtraNodeMass(nodes, np.array(data["point_masses_kg"]), *[zeros] * 9, False)
    frame.enableDynamics(MODES, 1, 0, TOLERANCE, 0)  # Subspace iteration, consistent mass.
    case = pyframe3dd.StaticLoadCase(0, 0, 0)
    case.changePointLoads(nodes, *np.array(data["check_case"]["loads"]).T)
    frame.addLoadCase(case)
    return frame


def run() -> list[Row]:
    sized = evaluate(preset("branney-45")).multi.support.sized
    model, data = sized.model, exported(sized)
    loads = Loads(np.array(data["check_case"]["loads"])[:, :, None], np.zeros((len(model.mesh.ends), 3, 1)))

    def solve() -> tuple[Floats, Floats]:
        # Copies, so that nothing is kept from the last call.
        solver = Solver(replace(model, mesh=replace(model.mesh), tube=replace(model.tube)))
        return solver.static(loads).displacements[:, :3, 0], solver.modes(MODES).frequencies_hz

    ours_ms, (moves, frequencies) = timed(solve)
    reference_ms, (static, *_, modal) = timed(_frame3dd(data).run, min_runs=3)
    theirs = np.column_stack([static.dx[0], static.dy[0], static.dz[0]])
    agreement = (
        f"displacements within {100 * np.abs(moves - theirs).max() / np.abs(theirs).max():.1g} % of the largest; "
        f"frequencies within {100 * np.abs(frequencies / modal.freq - 1).max():.2g} %"
    )
    what = f"Static case and {MODES} modes, {len(model.mesh.ends)} members"
    return [Row(what, ours_ms, reference_ms, "Frame3DD", 30, agreement)]
