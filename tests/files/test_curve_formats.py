"""Small look-alikes of each format. Expected values are the numbers written, or P = Cp rho A v³ / 2."""

import io
import math
import zipfile
from contextlib import suppress
from importlib.resources import files

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mrwt_core import Design, InputError
from mrwt_core.files.curves import read_curve
from mrwt_core.files.curves.reading import CurveChoice

POINTS = {3: 0, 8: 900, 12: 2000, 25: 2000}


def read(text, **choice):
    return read_curve(text if isinstance(text, bytes) else text.encode(), "Test", CurveChoice(**choice))


def wtg_table(density, factor):
    points = (
        f'<DataPoint WindSpeed="{v}" PowerOutput="{p * factor}" ThrustCoEfficient="1.1"/>' for v, p in POINTS.items()
    )
    return f'<PerformanceTable AirDensity="{density}"><DataTable>{"".join(points)}</DataTable></PerformanceTable>'


def workbook(*sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


TABLES = wtg_table(1.0, 800) + wtg_table(1.225, 1000) + wtg_table(1.275, 1040)
FILES = {
    "wtg": f'<?xml version="1.0"?><WindTurbineGenerator RotorDiameter="90">{TABLES}</WindTurbineGenerator>',
    "floris": "floating_tilt_table:\n  wind_speed: [4, 5]\nrotor_diameter: 90\npower_thrust_table:\n"
    "  inner: {rotor_diameter: 1}\n  wind_speed: [3, 8, 12, 25]\n  power: [0, 9e2, 2000, 2000]\n",
    "windio": "performance:\n  power_curve:\n    power_wind_speeds: [3, 8, 12, 25]\n"
    "    power_values: [0, 900000, 2e6, 2e6]\n  Ct_curve: {Ct_wind_speeds: [3, 25], Ct_values: [0.9, 0.1]}\n",
    "sam": "Name,kW Rating,Rotor Diameter,IEC,Wind Speed Array,Power Curve Array,\nUnits,kW,m,,m/s,kW,\n"
    "Big 2,0MW,2000,90,unknown,3|8|12|25,0|900|2000|2000,\n",
    "oedb": "turbine_type,3,5,8,12,25,30\nA/1,0,,900000,2e6,2e6,\n",
    "across": "Wind speed (m/s);3;8;12;25\nPower (MW);0;0,9;2;2\n",
    "densities": "Power [kW] at air density [kg/m³]\nWind\t1,0\t1,225\n"
    "3,0\t0\t0\n8,0\t800\t900\n12\t1.900\t2.000\n25\t2.000\t2.000",
    "bare densities": "Power in MW\n;1.0;1.225\n3;0;0\n8;0.8;0.9\n12;1.9;2\n25;2;2",
    "two tables": "v,1.225,1.0\n3,0,0\n8,900,800\n12,2000,1900\n25,2000,2000\n\n"
    "Ct\nv,1.225,1.0\n3,0.9,1\n8,0.8,1\n25,0.1,1",
    "xlsx": workbook(
        [["Cover"]], [["Type 90"], [], ["Wind", "Power (MW)"], *([v, p / 1e3] for v, p in POINTS.items())]
    ),
}


@pytest.mark.parametrize("name", FILES)
def test_each_format_gives_the_same_curve(name):
    curve = read(FILES[name])
    assert dict(zip(curve.speeds_m_s, curve.power_kw, strict=True)) == POINTS
    assert curve.diameter_m == (90 if name in ("wtg", "floris", "sam") else None)


def test_a_table_is_chosen_by_density_and_not_corrected_twice():
    curve = read(FILES["wtg"], air_density_kg_m3=1.02)
    assert (curve.air_density_kg_m3, curve.power_kw[1]) == (1.0, 720)
    assert read(FILES["wtg"], name="1.275").power_kw[1] == 936
    assert Design().with_changes({"rotor.curve": curve.for_design()}).rotor.curve.air_density_kg_m3 == 1.0


def test_thrust_on_speeds_of_its_own_is_interpolated():
    assert read(FILES["windio"]).thrust_coefficient[1] == pytest.approx(0.9 - 0.8 * 5 / 22)
    assert read(FILES["two tables"]).thrust_coefficient[:2] == (0.9, 0.8)


def test_cp_becomes_power():
    ideal_kw = 0.4 * 1.225 * math.pi * 50**2 * 8**3 / 2000
    windio = "rotor_diameter: 100\nperformance:\n  Cp_curve: {Cp_wind_speeds: [4, 6, 8], Cp_values: [0.2, 0.3, 0.4]}"
    assert read(windio).power_kw[-1] == pytest.approx(ideal_kw)
    assert "Give the rating" in read(windio).warnings[0]
    assert read(windio, rated_power_kw=0.9 * ideal_kw).power_kw[0] == pytest.approx(0.9 * ideal_kw / 16)
    old = "rotor_diameter: 100\ngenerator_efficiency: 0.9\n"
    old += "power_thrust_table: {wind_speed: [4, 6, 8], power: [0, 0.3, 0.4]}"
    assert read(old).power_kw[-1] == pytest.approx(0.9 * ideal_kw)


def test_pow_gives_cut_out_before_cut_in_and_the_design_ends_there():
    values = [
        "Type 3mW",
        27,
        0,
        25,
        3.5,
        *(min(v**2, 225) * (3 < v <= 25) for v in range(1, 31)),
        "A note,\r\nand more",
    ]
    curve = read("\r\n".join(f'"{each}"' for each in values))
    assert (curve.diameter_m, curve.cut_in_m_s, len(curve.speeds_m_s), curve.power_kw[7]) == (27, 3.5, 30, 64)
    assert curve.for_design()["speeds_m_s"][-1] == 25


def test_a_curve_that_ends_early_runs_on_to_the_cut_out():
    curve = read("v,P\n3,0\n8,900\n16.5,2000", cut_out_m_s=25)
    assert (curve.speeds_m_s[-2:], curve.power_kw[-1], curve.warnings) == ((24, 25), 2000, ())


def test_repeated_names_in_a_library_are_told_apart():
    library = FILES["sam"] + "Big 2,0MW,2000,90,unknown,3|8|12|25,0|700|2000|2000,\n"
    with pytest.raises(InputError, match="Name one of: Big 2,0MW #1; Big 2,0MW #2"):
        read(library)
    assert read(library, name="#2").power_kw[1] == 700


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "DOCTYPE"),
        ("<html></html>", "not a WAsP"),
        ("performance: !include other.yaml", "Line 1 has the YAML tag"),
        ("performance: " + "[" * 100, "nested"),
        ("assembly: {rotor_diameter: 240}", "has no power curve"),
        ("turbine_type: a\npower_thrust_data_file: other.csv", "is not opened"),
        ("performance: {Cp_curve: {Cp_wind_speeds: [4], Cp_values: [0.2]}}", "Give the diameter"),
        (b"PK\x03\x04 no", "damaged workbook"),
    ],
)
def test_refusals_name_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_a_workbook_that_unpacks_too_far_is_refused_unopened():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", b" " * 20_000_000)
    with pytest.raises(InputError, match="unpacks to over"):
        read(file.getvalue())


def test_all_76_curves_of_turbine_models_load_or_ask_for_their_rating():
    paths = [path for folder in (files("turbine_models") / "data").iterdir() for path in folder.glob("*.csv")]
    assert len(paths) == 76
    for path in paths:
        data = path.read_bytes()
        if normalised := b"Power [-]" in data:
            with pytest.raises(InputError, match="Give the rating"):
                read(data)
        rows = [line.split(",") for line in data.decode("utf-8-sig").splitlines()]
        peak = max(float(row[1 + (not rows[0][0])]) for row in rows[1:] if any(row))
        assert max(read(data, rated_power_kw=100).power_kw) == pytest.approx(peak * (100 if normalised else 1))


@settings(max_examples=400)
@given(st.sampled_from(list(FILES)), st.floats(0, 1), st.integers(0, 30), st.text('019,.;|e-"<:[\n\t ', max_size=5))
def test_damage_gives_a_message_or_a_sorted_curve(name, where, length, noise):
    data = FILES[name] if name == "xlsx" else FILES[name].encode()
    start = int(where * len(data))
    with suppress(InputError):
        curve = read(data[:start] + noise.encode() + data[start + length :])
        assert list(curve.speeds_m_s) == sorted(set(curve.speeds_m_s))
