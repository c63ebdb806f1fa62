import json
from itertools import pairwise

import numpy as np
import pytest
from streamlit.testing.v1 import AppTest
from typer.testing import CliRunner

from mrwt_core import Design, evaluate, preset
from mrwt_core.study.forms import compared_forms
from mrwt_ui import formatting as fmt
from mrwt_ui import sentences
from mrwt_ui.charts import structure as charts
from mrwt_ui.cli import app as cli
from mrwt_ui.server import APP_DIR
from mrwt_ui.tables import cost, overview, structure
from tests.ui.charts import charts_of

# The NREL tower, which this basis leaves as it is, bends about 0.4 m (Mate 2014, Table 30).
FAILING = {"structure.basis": "mate", "structure.deflection_limit_m": 0.05}
INFEASIBLE = preset("mate-3").with_changes(FAILING)


def opened(page, design, **session):
    app = AppTest.from_file(str(APP_DIR / "pages" / f"{page}.py"), default_timeout=120)
    for key, value in {"design": design, **session}.items():
        app.session_state[key] = value
    assert not app.run().exception
    return app


def mrwt(*arguments):
    run = CliRunner().invoke(cli, list(map(str, arguments)), catch_exceptions=False)
    assert run.exit_code == 0
    return run.stdout


@pytest.mark.parametrize("page", ["overview", "cost", "structure", "energy"])
def test_an_infeasible_design_is_an_error_on_every_page(page):
    app = opened(page, INFEASIBLE)
    assert "deflection" in app.error[0].value
    if page != "energy":
        assert "deflection" in app.subheader[0].value
        assert app.metric[0].value == "–"
    assert "From the single rotor to" not in "".join(charts_of(app))


def test_an_infeasible_design_has_no_price():
    result = evaluate(INFEASIBLE)
    assert cost.components(result).filter(like="$").isna().all(axis=None)
    assert cost.models({"any": result}).iloc[:, 1:].isna().all(axis=None)
    out = mrwt("evaluate", "mate-3", *(f"--set={path}={value}" for path, value in FAILING.items()))
    assert "Infeasible" in out
    assert "$" not in out


def test_the_machine_that_passes_keeps_its_price():
    result = evaluate(preset("mate-7").with_changes({"structure.kind": "frame", "structure.tower_diameter_m": 0.5}))
    assert (result.multi.feasible, result.single.feasible) == (True, False)
    price = fmt.per_mwh(result.multi.lcoe_per_mwh, result.design.money.currency)
    headline = sentences.headlines(result)["Cost of energy"]
    assert (headline.value, headline.change) == (price, "")
    assert list(overview.machines(result).iloc[-1]) == ["Cost of energy", price, "–"]


def test_one_rotor_is_not_compared_with_itself():
    result = evaluate(preset("nrel-5mw"))
    assert "multi-rotor" not in sentences.cost(result) + sentences.structure(result)


def test_the_views_draw_every_member_and_nothing_else():
    sized = evaluate(Design()).multi.support.sized
    mesh = sized.model.mesh
    for view, axis in zip(charts.utilisation_views(sized).values(), (1, 0), strict=True):
        drawn = [each for each in view.data if each.legendgroup and each.showlegend is False and not each.fill]
        lines = [pair for each in drawn for pair in pairwise(zip(each.x, each.y, strict=True))]
        members = mesh.nodes[mesh.ends[~mesh.is_tower]][:, :, [axis, 2]].astype(np.float32)
        assert {frozenset(pair) for pair in lines if np.isfinite(pair).all()} == {
            frozenset(map(tuple, ends)) for ends in members
        }
    assert structure.bill_of_materials(sized)["Mass (t)"].iloc[:-1].sum() == pytest.approx(sized.mass_kg / 1e3)


def test_the_chosen_form_is_the_cheapest_that_passes():
    result = evaluate(Design())
    options = compared_forms(result, result.multi)
    assert [option.form for option in options] == ["spars", "frame"]
    assert min(option.cost for option in options if option.feasible) == result.multi.support.cost


def test_the_single_rotor_and_3d_are_a_click_away():
    app = opened("structure", Design(), structure_machine=fmt.SINGLE, structure_3d=True)
    assert len(charts_of(app)) == 3
    app = opened("structure", Design(), structure_machine=fmt.SINGLE, structure_tab="Materials")
    assert list(app.dataframe[0].value["Part"]) == ["Tower", "Total"]


def test_the_command_prints_and_exports_one_structure(tmp_path):
    printed = json.loads(mrwt("structure", "mate-3", "--json", "--export", tmp_path / "s.json"))
    model = json.loads((tmp_path / "s.json").read_text())
    nodes = np.array(model["nodes"])
    mass_kg = sum(
        each["density_kg_m3"] * each["area_m2"] * np.linalg.norm(np.subtract(*nodes[each["nodes"]]))
        for each in model["elements"]
    )
    assert mass_kg == pytest.approx(1e3 * sum(row["mass_t"] for row in printed["bill_of_materials"]))
    assert all(each["inertia_m4"] == each["torsion_m4"] == 0 for each in model["elements"] if each["kind"] == "cable")
    assert np.shape(model["check_case"]["displacements"]) == (len(nodes), 6)
    assert all(check["check"] in mrwt("structure", "mate-3") for check in printed["checks"])
    assert json.loads(mrwt("structure", "mate-3", "--single", "--json"))["kind"] == "tower"
