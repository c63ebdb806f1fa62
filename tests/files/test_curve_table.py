"""Expected values are the numbers that each test writes, converted by the definition of each unit."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mrwt_core.errors import InputError
from mrwt_core.files.curves import MOST_BYTES, read_curve

HEADER = "Wind speed (m/s),Power (kW)\n"
ROWS = "3,0\n8,900\n12,2000\n25,2000\n"


def read(text):
    return read_curve(text.encode(), "Test")


@pytest.mark.parametrize(
    "text",
    [
        HEADER + ROWS,
        ROWS,
        "Vindhastighet,Effekt\n" + ROWS,
        "P [MW],v [km/h]\n2,90\n0,10.8\n0.9,28.8\n2,43.2",
        ",ws,power_w,Cp\n0,3,0,0\n1,8,9e5,0.4\n2,12,2e6,0.3\n3,24.99999882,2e6,0.03",
        HEADER + "2,-\n" + ROWS + "8,900\n25,0\n30,0",
    ],
)
def test_ways_to_write_one_curve(text):
    curve = read(text)
    assert (curve.speeds_m_s, curve.power_kw) == ((3, 8, 12, 25), (0, 900, 2000, 2000))
    assert (curve.name, curve.thrust_coefficient, curve.diameter_m) == ("Test", None, None)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (ROWS, "kW was assumed"),
        ("v,P (W)\n" + ROWS, "Power was read in W"),
        (HEADER + "3,0\n8,900\n12,2000", "ends at 12 m/s at full power"),
        (HEADER + "2,\n" + ROWS, "left out: line 2"),
        ("Diameter,50\n" + HEADER + ROWS, "Betz"),
        ("Diameter,90\nv,P (W)\n" + ROWS, "far below"),
        ("v,P,Ct\n3,0,1\n8,900,\n25,2000,0.1", "line 3 has none"),
    ],
)
def test_notes(text, note):
    assert note in " ".join(read(text).notes + read(text).warnings)


@pytest.mark.parametrize(
    ("line", "metres"),
    [("# Rotor diameter: 90.5 m", 90.5), ("Diameter [m],90", 90), ("Diameter 300 ft", 91.44)],
)
def test_diameter_above_the_table(line, metres):
    curve = read(f"{line}\n{HEADER}{ROWS}")
    assert curve.diameter_m == pytest.approx(metres)
    assert not curve.warnings


def test_thrust_coefficient_is_not_thrust_and_follows_the_sort():
    curve = read("Speed,Power,Thrust [kN],Ct [-]\n25,2000,90,0.1\n2,-1,0,\n3,10,40,1.13")
    assert curve.thrust_coefficient == (0, 1.13, 0.1)
    assert curve.power_kw == (-1, 10, 2000)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("3,0\n8,900000\n12,2000000", r"Line 2.*Power \(W\)"),
        ("0,3\n900,8\n2000,12", "Line 2: a wind speed of 900"),
        ("Speed,Power [-]\n3,0\n8,0.5\n12,1", "Give the rating"),
        ("Speed,Cp\n3,0\n8,0.5\n12,0.3", "which column holds the power"),
        ("v,Power A,Power B\n3,0,0\n8,900,800\n12,2000,1900", "Name one of: Power A; Power B"),
        (HEADER + ROWS + "8,950", "Line 3 and line 6"),
        (HEADER + "3.5,10\n8,980\n9,1.250", "Line 4: power falls"),
        (HEADER + "3,0\n8,900", "at least 3"),
        (HEADER + "3,0\n8,0\n9,0", "no power"),
        ("v,P,Ct\n3,0,80\n8,900,70\n12,2000,40", "Line 2: a thrust coefficient"),
        pytest.param("3" * (MOST_BYTES + 1), "larger than", id="too large"),
        pytest.param("3,0\n" * 6000, "not a time series", id="too long"),
    ],
)
def test_refusals_name_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@settings(derandomize=True, deadline=None)
@given(
    points=st.lists(st.tuples(st.integers(1, 60), st.integers(100, 9000)), min_size=3, unique_by=lambda p: p[0]),
    marks=st.sampled_from([",.", ";,", ";.", "\t,", "\t.", "|.", " .", " ,"]),
    unit=st.sampled_from([("W", 1000), ("kW", 1), ("MW", 0.001)]),
    title=st.sampled_from(["", "Type 90, mode 0\n\n", "# 2 MW at 1.225 kg/m³\n"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"]),
    line_end=st.sampled_from(["\n", "\r\n", "\r", "\n\n"]),
    case=st.sampled_from([str, str.upper, str.lower]),
)
def test_a_curve_reads_back_however_it_is_saved(points, marks, unit, title, encoding, line_end, case):
    separator, decimal = marks
    rows = [f"{v / 2:.1f}{separator}{p * unit[1]:.3f}".replace(".", decimal) for v, p in points]
    text = title + line_end.join([case(f"Wind speed (m/s){separator}Power ({unit[0]})"), *rows])
    curve = read_curve(text.encode(encoding), "Test")
    assert list(zip(curve.speeds_m_s, curve.power_kw, strict=True)) == sorted((v / 2, p) for v, p in points)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.integers(0, 80), st.integers(0, 30), st.binary(max_size=6) | st.text('019,.;e-"\n\t #').map(str.encode))
def test_damaged_bytes_give_a_message_or_a_usable_curve(start, length, noise):
    data = f"Diameter,90\n{HEADER}{ROWS}".encode()
    try:
        curve = read_curve(data[:start] + noise + data[start + length :], "Test")
    except InputError:
        return
    assert list(curve.speeds_m_s) == sorted(set(curve.speeds_m_s))
    assert all(map(math.isfinite, curve.speeds_m_s + curve.power_kw))
