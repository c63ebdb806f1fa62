"""Small look-alikes of each format. Expected values are the numbers written, or closed forms."""

import io
import json
import math
from contextlib import suppress
from datetime import datetime, timedelta

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mrwt_core import InputError
from mrwt_core.files import long_table
from mrwt_core.files.wind import read_wind
from mrwt_core.files.wind.reading import WindChoice

SPEEDS = [4 + i % 9 for i in range(72)]  # Hourly for three days, with a mean of 8.
TIMES = [datetime(2016, 1, 9) + timedelta(hours=i) for i in range(72)]
PERIOD = ("2016-01-09 00:00", "2016-01-11 23:00")


def read(text, **choice):
    return read_wind(text if isinstance(text, bytes) else text.encode(), WindChoice(**choice))


def rows(row, order=1):
    return "".join(row(t, v) + "\n" for t, v in list(zip(TIMES, SPEEDS, strict=True))[::order])


MAST = "Timestamp,Spd80m,Spd80mStd,Spd40m,Dir80m\n" + rows(lambda t, v: f"{t},{v},{0.1 * v},{v * 0.5**0.2},99")
RECORDS = {
    "mast": MAST,
    "toa5": '"TOA5","a"\n"TIMESTAMP","RECORD","A80m_2","A80m"\n"TS","RN","m/s","m/s"\n"","","Max","Avg"\n'
    + rows(lambda t, v: f'"{t:%d/%m/%Y %H:%M}",7000,{2 * v},{v}'),
    "windographer": "Created by Windographer\n\nElevation = 0 m\n\nDate/Time\tSpeed 80 m [knots]\n"
    + rows(lambda t, v: f"{t:%m/%d/%Y %I:%M %p}\t{v * 3600 / 1852}"),
    "old nrg": f"Units,English\n[Channel01]\nHeight,{80 / 0.3048}\nUnits,mph\n[Channel02]\nHeight,9\nUnits,Degrees\n"
    "Time Stamp,Average Speed,Average Direction\n" + rows(lambda t, v: f"{t:%m/%d/%y %H:%M},{v / 0.44704},10"),
    "sdr": "Channel #\t1\nHeight\t80 m\nUnits\tkm/h\n\nDate & Time Stamp\tCH1Avg\tCH1SD\tCH7Avg\n"
    + rows(lambda t, v: f"{t}\t{3.6 * v}\t1\t200"),
    "symphonie": "NRG\n" + "Data Type:\tMeasurements\n" * 300 + "Data\nTimestamp\tCh2_Anem_80.00m_S_Gust_m/s\t"
    "Ch2_Anem_80.00m_S_Avg_m/s\n" + rows(lambda t, v: f"{t}\t30\t{v}"),
    "toolkit": "SiteID,9,Site Timezone,-6\n"
    "Year,Month,Day,Hour,Minute,air pressure at 80m (Pa),wind speed at 80m (m/s),x\n"
    + rows(lambda t, v: f"{t:%Y,%m,%d,%H,%M},90000,{v},N/A"),
    "open-meteo": "latitude,longitude\n44.1,-95.2\n\ntime,windspeed_80m (km/h)\n"
    + rows(lambda t, v: f"{t:%Y-%m-%dT%H:%M},{3.6 * v}"),
    "components": "valid_time,u80,v80\n" + rows(lambda t, v: f"{t},{-0.6 * v},{0.8 * v}"),
    "power": "-BEGIN HEADER-\nmissing: -999\n-END HEADER-\nYEAR,MO,DY,HR,WS80M\n"
    + rows(lambda t, v: f"{t:%Y,%m,%d,%H},{v}"),
    "ndbc": "#YY  MM DD hh mm WDIR WSPD GST\n#yr  mo dy hr mn degT m/s  m/s\n"
    + rows(lambda t, v: f"{t:%Y %m %d %H %M}  99 {v:4.1f}   MM", -1),
    "units row": "time,speed 80m,rain\n,-,mm\n" + rows(lambda t, v: f"{t},{v},0"),
    "split": "Date;Time;WS_80\n" + rows(lambda t, v: f"{t:%d.%m.%Y;%H:%M};{v},000"),
    "unix": "time,speed_80_mph\n" + rows(lambda t, v: f"{(t - datetime(1970, 1, 1)).total_seconds()},{v / 0.44704}"),
}
SRW = "1,city,TX,2012,8760\nA title\nTemperature,Speed,Speed\nC,m/s,m/s\n80,40,80\n" + rows(lambda _, v: f"4.7,5,{v}")
TAB = "Title\n10 10 80\n2 2.0 0\n25 75\n1 0 500\n3 1000 250\n5 0 250\n"
LIB = "Atlas<coordinates>5,48,0</coordinates>\n2 1 2\n0.0 0.1\n100\n50 50\n9 9\n2 2\n25 75\n4 8\n1 2\n"


@pytest.mark.parametrize("name", RECORDS)
def test_each_format_gives_the_same_record(name):
    found = read(RECORDS[name], height_m=80 if name == "ndbc" else None)
    assert (found.mean_wind_speed_m_s, found.height_m) == pytest.approx((8, 80))
    assert (found.valid_rows, found.valid_share, found.step_s, found.period) == (72, 1, 3600, PERIOD)


def test_srw_has_a_row_of_heights_and_a_lone_column_has_none():
    found = read(SRW)
    assert (found.mean_wind_speed_m_s, found.height_m, found.valid_rows) == (8, 80, 72)
    found = read("Speed\n" + rows(lambda _, v: f"{v}"))
    assert (found.mean_wind_speed_m_s, found.height_m, found.period) == (8, None, None)


def test_a_workbook():
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in [["Mast 1"], ["Time", "Speed 80 m"], *zip(TIMES, SPEEDS, strict=True)]:
        book.active.append(row)
    book.save(file)
    found = read(file.getvalue())
    assert (found.mean_wind_speed_m_s, found.period) == (8, PERIOD)


def test_shear_uses_concurrent_rows_and_turbulence_the_spread():
    found = read(MAST + "2016-01-12 00:00:00,30,3,,0\n")
    assert (found.shear_exponent, found.turbulence_at_15_m_s) == pytest.approx((0.2, 0.1))


def test_the_fit_keeps_the_energy_and_finds_a_weibull_shape():
    speeds = 9 * (-np.log((np.arange(5000) + 0.5) / 5000)) ** (1 / 2.4)  # Its quantiles.
    found = read("n,speed\n" + "".join(f"{i},{v}\n" for i, v in enumerate(speeds)))
    k = found.weibull_k
    assert k == pytest.approx(2.4, abs=0.01)
    assert (speeds.mean() / math.gamma(1 + 1 / k)) ** 3 * math.gamma(1 + 3 / k) == pytest.approx(np.mean(speeds**3))


def test_the_user_corrects_column_height_unit_and_dates():
    assert read(MAST, height_m=40).column == "Spd40m"
    found = read(MAST, column="spd80m", height_m=75, unit="mph")
    assert (found.height_m, found.mean_wind_speed_m_s) == pytest.approx((75, 8 * 0.44704))
    assert read(RECORDS["split"], day_first=False).period[0] == "2016-09-01 00:00"


def test_tab_uses_mid_points_sector_weights_and_the_speed_factor():
    assert read(TAB).mean_wind_speed_m_s == pytest.approx(2 * (0.25 * 2 + 0.75 * (0.5 * 0.5 + 0.25 * 2 + 0.25 * 4)))


def test_lib_mixes_its_sectors_and_needs_a_roughness():
    found = read(LIB, roughness_m=0.1)
    assert found.mean_wind_speed_m_s == pytest.approx(0.25 * 4 + 0.75 * 8 * math.gamma(1.5))
    assert not found.refusal
    assert "Choose the ground's roughness" in read(LIB).refusal


@pytest.mark.parametrize(
    ("more", "warning"),
    [
        ("", "short: 3 days"),
        ("2016-03-01 00:00:00,5", "gap of 49 days"),
        ("".join(f"2016-01-12 {hour:02d}:00:00,0.35\n" for hour in range(20)), "stuck"),
    ],
)
def test_warnings(more, warning):
    assert warning in " ".join(read(MAST + more).warnings)


@pytest.mark.parametrize(
    ("text", "choice", "message"),
    [
        (MAST, {"height_m": 60}, "the file has 40, 80 m"),
        (MAST, {"column": "x"}, "Choose from: Spd80m; Spd40m"),
        ("time,electricity\n" + rows(lambda t, v: f"{t},{v}"), {}, "No column is headed"),
        ("Units: English\ntime,speed\n" + rows(lambda t, v: f"{t},{v}"), {}, "Choose the unit"),
        ("time,speed\n" + rows(lambda t, v: f"{t},{v},5"), {}, "Line 2 has 3 values"),
        (MAST.replace(",5,", ",5x,"), {}, 'Line 3, column "Spd80m": "5x" is not a number'),
        (b"\x01\x02\x03", {}, "text export"),
        (LIB[:-4], {}, "should have 6 rows"),
    ],
)
def test_refusals_name_the_cause(text, choice, message):
    with pytest.raises(InputError, match=message):
        read(text, **choice)


def test_too_many_rows_are_refused(monkeypatch):
    monkeypatch.setattr(long_table, "MOST_ROWS", 10)
    with pytest.raises(InputError, match="more than 10 rows"):
        read(MAST * 40)


def test_the_command_shows_a_dead_sensor_and_then_refuses_it(mrwt, tmp_path):
    (tmp_path / "a").write_text("time,speed\n" + rows(lambda t, _: f"{t},0.139"))
    code, out, err = mrwt("read", "wind", tmp_path / "a", "--json")
    assert (code, json.loads(out)["valid_rows"], json.loads(out)["weibull_k"]) == (2, 72, None)
    assert "no wind climate" in err


@settings(max_examples=150)
@given(
    marks=st.sampled_from([",.", ";,", ";.", "\t,", "\t.", "|."]),
    stamp=st.sampled_from(["%Y-%m-%d %H:%M", "%d/%m/%Y %H:%M:%S", "%m/%d/%y %I:%M %p", "%d-%b-%Y %H:%M", "%Y%m%d%H%M"]),
    marker=st.sampled_from(["", "NaN", "-999", "9999", "N/A", "99.99", "#N/A", "-"]),
    title=st.sampled_from(["", "Mast 12 °N\n\n"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    line_end=st.sampled_from(["\n", "\r\n", "\r", "\n\n"]),
    case=st.sampled_from([str, str.upper, str.lower]),
    order=st.permutations(range(73)),
)
def test_a_record_reads_back_however_it_is_saved(marks, stamp, marker, title, encoding, line_end, case, order):
    separator, decimal = marks
    cells = [*(f"{v + 0.25}" for v in SPEEDS), marker]
    times = [*TIMES, TIMES[-1] + timedelta(hours=1)]
    lines = [f"{times[i]:{stamp}}{separator}{cells[i].replace('.', decimal)}" for i in order]
    found = read((title + case(line_end.join([f"Time{separator}Wind speed 80m (m/s)", *lines]))).encode(encoding))
    assert (found.mean_wind_speed_m_s, found.height_m, found.valid_rows, found.period[0]) == (8.25, 80, 72, PERIOD[0])


@settings(max_examples=300)
@given(
    st.sampled_from([*RECORDS.values(), SRW, TAB, LIB]),
    st.integers(0, 300),
    st.integers(0, 40) | st.just(10_000),
    st.binary(max_size=4) | st.text('019,.;e-":\n\t ', max_size=6).map(str.encode),
)
def test_damage_gives_a_message_or_a_finite_reading(text, start, length, noise):
    with suppress(InputError):
        found = read(text.encode()[:start] + noise + text.encode()[start + length :])
        assert math.isfinite(found.mean_wind_speed_m_s)
        assert found.shares.sum() <= 1 + 1e-9


@pytest.mark.parametrize("ending", ["", "Mean,7\r\n", "2016-01-09 00:00:00,Err,1,1,1\r\n"])
def test_a_long_file_reads_as_a_short_one_whether_or_not_it_is_tidy(monkeypatch, ending):
    monkeypatch.setattr(long_table, "_DECODED_BYTES", 1000)
    found = read(MAST.replace("\n", "\r\n") + ending)
    assert (found.mean_wind_speed_m_s, found.valid_rows, found.period) == (8, 72, PERIOD)
    assert found.shear_exponent == pytest.approx(0.2)
