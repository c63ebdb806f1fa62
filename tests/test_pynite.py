"""The exported 45-rotor frame, rebuilt and solved in Pynite."""

import json

import numpy as np
import pytest

from mrwt_core import evaluate, preset
from mrwt_core.structure.export import exported

Pynite = pytest.importorskip("Pynite")


@pytest.fixture(scope="module")
def frame():
    return json.loads(json.dumps(exported(evaluate(preset("branney-45")).multi.support.sized)))


def rebuilt(frame):
    model = Pynite.FEModel3D()
    for i, position in enumerate(frame["nodes"]):
        model.add_node(f"N{i}", *position)
    for i, element in enumerate(frame["elements"]):
        assert element["kind"] == "beam"
        name, inertia = f"E{i}", element["inertia_m4"]
        model.add_material(name, element["e_pa"], element["g_pa"], 0.3, element["density_kg_m3"])
        model.add_section(name, element["area_m2"], inertia, inertia, element["torsion_m4"])
        model.add_member(name, *(f"N{node}" for node in element["nodes"]), name, name)
    for node in frame["supports"]:
        model.def_support(f"N{node}", *[True] * 6)
    return model


def test_displacements_match_pynite(frame):
    model, case = rebuilt(frame), frame["check_case"]
    for node, axis in np.argwhere(case["loads"]):
        model.add_node_load(f"N{node}", ("FX", "FY", "FZ", "MX", "MY", "MZ")[axis], case["loads"][node][axis])
    model.analyze_linear(check_stability=False)
    names = ("DX", "DY", "DZ", "RX", "RY", "RZ")
    theirs = np.array([[getattr(node, name)["Combo 1"] for name in names] for node in model.nodes.values()])
    assert theirs[:, 0].max() > 0.01
    np.testing.assert_allclose(case["displacements"], theirs, rtol=0.005, atol=1e-9)


def test_frequencies_match_pynite(frame):
    # Pynite takes its masses from loads, here with a gravity of 1.
    model = rebuilt(frame)
    model.add_member_self_weight("FZ", 1)
    for node in np.flatnonzero(frame["point_masses_kg"]):
        model.add_node_load(f"N{node}", "FZ", frame["point_masses_kg"][node])
    model.analyze_modal(len(frame["frequencies_hz"]), mass_direction="Z", gravity=1, check_stability=False)
    np.testing.assert_allclose(frame["frequencies_hz"], np.sort(model.frequencies), rtol=0.03)
