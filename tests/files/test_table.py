"""Expected values are the numbers that each test writes."""

import pytest

from mrwt_core.errors import InputError
from mrwt_core.files.cells import unit_of
from mrwt_core.files.table import read_table


def values(text):
    table = read_table(text)
    return [[table.number(row, column) for column in table.columns] for row in table.rows]


@pytest.mark.parametrize(
    "text",
    [
        "3.5,80\n10,1375",
        'v,p\n3.5,80\n10,"1,375"',
        'v,p\n"3,5",80\n10,1.375',
        "v;p\n3,5;80\n10;1.375",
        "v ; p\n3,5 ; 80\n10 ; 1\u202f375",
        "v\tp\n3.5\t80\n10\t1,375",
        "sep=:\nv:p\n3.5:80\n10:1'375",
        "Wind speed (m/s) Power (kW)\n 3,5   80\n10   1375",
        "Type 90 2000,,\n\nv,p,\n,,\n3.5, 80,\n# checked\nv,p,\n10, 1.375E+03,\nSource: maker",
    ],
)
def test_spellings_of_one_table(text):
    assert values(text) == [[3.5, 80], [10, 1375]]


def test_units_row_preamble_and_line_numbers():
    table = read_table("Title\n\nSpeed;Power\nm/s;MW\n3;0\n\n4;1")
    assert [column.unit for column in table.columns] == ["m/s", "MW"]
    assert table.preamble == ("Title",)
    assert [row.line for row in table.rows] == [5, 7]


@pytest.mark.parametrize("marker", ["", "-", "N/A", "NaN", "#N/A", "-999", "-9999.0"])
def test_missing_markers(marker):
    assert values(f"v,p\n2,{marker}\n3,1\n4,2") == [[2, None], [3, 1], [4, 2]]


@pytest.mark.parametrize(
    ("heading", "unit"),
    [
        ("POWER [KW]", "kW"),
        ("power_w", "W"),
        ("PowerMW", "MW"),
        ("Power of the 2 MW type (kW)", "kW"),
        ("Power of the 2 MW type", None),
        ("Wind speed at 100 m (km/h)", "km/h"),
        ("speeds_m_s", "m/s"),
        ("Power [-]", "-"),
    ],
)
def test_unit_of_a_heading(heading, unit):
    assert unit_of(heading) == unit


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("v;p\n9;980\n10;1.375", r"Line 3.*could mean 1.375 or 1375"),
        ("v,p\n9,980\n10,1,375", "Line 3 has 3 values"),
        ("9,980\n10,1,375\n11,1,500", "Line 2 has 3 values"),
        ("v,p\n3,1O\n4,20\n5,30", 'Line 2, column "p": "1O" is not a number'),
        ("v,p\n#DIV/0!,10\n4,20\n5,30", 'Line 2, column "v"'),
        ("v,p,ct\n3,10 kW,0.9\n4,20 kW,0.8", '"10 kW" is not a number'),
        ("3x,10\n4,20\n5,30", "Line 1"),
        ("3,10\n4,20\n5x,30", "Line 3"),
        ("only words", "No table"),
        pytest.param("1," * 26000, "Line 1 is longer", id="long"),
    ],
)
def test_doubtful_tables_are_refused_by_line(text, message):
    with pytest.raises(InputError, match=message):
        values(text)
