"""Condensed booms against SuperLU on the same matrix, and the pivots' verdict on buckling against ARPACK's factor."""

from dataclasses import replace

import numpy as np
import pytest

from mrwt_core import Design, evaluate
from mrwt_core.structure.buckling import Buckling
from mrwt_core.structure.factors import Condensed, Sparse
from mrwt_core.structure.solver import Solver

# Booms of unequal length, booms with one to three hubs, and a stack of rotors above the tower's top.
each_pattern = pytest.mark.parametrize("rows", [[2], [1, 1, 1], [2, 3, 2], [6], [3, 4, 5, 4, 3]], ids=str)


def sized_for(rows, kind="spars"):
    changes = {"array.rows": rows, "array.rotor_count": sum(rows), "array.rated_power_mw": 2, "structure.kind": kind}
    return evaluate(Design().with_changes(changes)).multi.support.sized


@each_pattern
@pytest.mark.parametrize("cases", [1, 5])
def test_condensing_the_booms_changes_no_displacement(rows, cases):
    solver = Solver(sized_for(rows).model)
    loads = np.random.default_rng(sum(rows)).normal(size=(solver.stiffness.shape[0], cases))
    found = Condensed(solver.stiffness, solver.elements).solve(loads)
    expected = Sparse(solver.stiffness).solve(loads)
    np.testing.assert_allclose(found, expected, rtol=0, atol=1e-7 * np.abs(expected).max())


@each_pattern
@pytest.mark.parametrize("member", [None, -20], ids=["every member", "one member"])
def test_stability_ends_at_the_buckling_factor(rows, member):
    model = sized_for(rows).model
    axial = -1e3 * ~model.mesh.is_cable
    if member:
        axial *= np.arange(len(axial)) == np.flatnonzero(axial)[member]
    factor = Solver(model).buckling(axial)[0][0]
    assert Solver(model, 0.98 * factor * axial).is_stable
    assert not Solver(model, 1.02 * factor * axial).is_stable


@pytest.mark.parametrize("kind", ["spars", "frame"])
@pytest.mark.parametrize("utilisation", [0.97, 1.03, 4])
def test_the_quick_verdict_on_buckling_is_that_of_the_shapes(kind, utilisation):
    """Linear buckling: utilisation goes with the member forces."""
    sized = sized_for([2, 3, 2], kind)
    scale = utilisation / sized.buckling.shapes[-1].utilisation
    # The pre-tension goes up with them, so that the same cables are slack.
    model = replace(sized.model, pretension_n=scale * sized.model.pretension_n)
    found = Buckling(model, replace(sized.response, axial_n=scale * sized.response.axial_n))
    assert found.passes == (utilisation < 1)
    assert found.shapes[-1].utilisation == pytest.approx(utilisation, rel=0.01)
