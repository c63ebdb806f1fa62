from io import BytesIO

import openpyxl
import pytest

from mrwt_core import Design, evaluate, preset
from mrwt_core.files.design_file import from_file
from mrwt_ui import report
from mrwt_ui.report.parts import Pack

NAMES = ['=HYPERLINK("a","b")', "<r><t>x</t></r>", "</script><b>x</b> [a](b) {{7*7}}"]


@pytest.mark.parametrize("name", NAMES)
def test_a_name_stays_text_and_the_design_reopens_from_the_workbook(name):
    design = preset("nrel-5mw").with_changes({"name": name})
    pack = report.pack(design)
    book = openpyxl.load_workbook(BytesIO(report.to_workbook(pack)))
    assert book["Summary"]["B1"].value == name
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f" or cell.hyperlink]
    assert from_file("\n".join(row[0] for row in book["Design"].values).encode()) == design
    assert name.encode() not in report.to_html(pack)


def test_the_command_writes_every_table_with_the_chains_figures(mrwt, tmp_path):
    assert mrwt("report", "vestas-4r", "-o", tmp_path / "r.xlsx")[0] == 0
    book = openpyxl.load_workbook(tmp_path / "r.xlsx")
    assert {"Checks", "Components", "Cables", "Repair policies", "Assumptions", "Sources"} <= set(book.sheetnames)
    figures = {row[0]: row[1] for row in book["Unrounded figures"].values}
    assert figures["lcoe_per_mwh"] == pytest.approx(evaluate(preset("vestas-4r")).multi.lcoe_per_mwh, rel=1e-12)
    assert mrwt("report", "-o", tmp_path / "r.pdf")[0] == 2


def test_an_infeasible_design_has_a_pack_without_prices():
    pack = report.pack(preset("nrel-5mw").with_changes({"structure.tower_diameter_m": 0.5}))
    assert "Components" not in [table.title for section in pack.sections for table in section.tables]
    assert pack.sections[0].warnings[0][:40].encode() in report.to_html(pack).replace(b"&#39;", b"'")


@pytest.mark.parametrize(
    ("changes", "title"),
    [
        ({}, "7 x 2 MW offshore"),
        ({"array.rotor_count": 24, "site.offshore": False}, "24 x 0.583 MW onshore"),  # 14 MW / 24
        ({"array.rotor_count": 24, "name": "Option B"}, "Option B"),
    ],
)
def test_the_default_name_never_misstates_the_design(changes, title):
    pack = Pack(Design().with_changes(changes), [])
    assert f"<h1>{title}</h1>".encode() in report.to_html(pack)
