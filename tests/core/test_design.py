import base64
import json
import zlib
from pathlib import Path

import pytest
from pydantic import ValidationError

from mrwt_core import Design, InputError, preset
from mrwt_core.files.design_file import from_file, from_token, to_file, to_token
from mrwt_core.presets import PRESETS

SAVED = Path(__file__).parents[1] / "saved"


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"site.weibul_k": 2}, "unknown key 'weibul_k'. Did you mean 'weibull_k'"),
        ({"rotor_count": 2}, "Did you mean 'array.rotor_count'"),
        ({"site.weibull_k": 9}, "site.weibull_k must be a number from 1.2 to 4, not 9"),
        ({"site.weibull_k": float("nan")}, "from 1.2 to 4"),
        ({"array.rotor_count": 2.5}, "a whole number from 1 to 200"),
        ({"array.rotor_count": True}, "not true or false"),
        ({"array.rows": [2, 2]}, "add up to 4"),
        ({"cost.model": "x"}, "one of nrel2015, nrel2006, similarity"),
        ({"format": 2, "novelty": 1}, "Upgrade"),
        ({"rotor.curve": {"diameter_m": 9, "speeds_m_s": [5, 4], "power_kw": [1, 2]}}, "4 follows 5"),
        ({"rotor.curve": {"diameter_m": 200, "speeds_m_s": [4, 9], "power_kw": [1, 9000]}}, "at most 5"),
    ],
)
def test_bad_values_say_what_to_change(changes, message):
    with pytest.raises(InputError, match=message):
        Design().with_changes(changes)


def test_the_screen_gets_labels_not_field_names():
    with pytest.raises(InputError) as caught:
        Design().with_changes({"site.mean_wind_speed_m_s": 99})
    assert caught.value.on_screen == "Mean wind speed must be a number from 3 to 15 m/s, not 99."


def test_designs_are_frozen():
    with pytest.raises(ValidationError):
        Design().site.weibull_k = 3


def test_a_new_count_clears_the_rows():
    assert preset("branney-45").with_changes({"array.rotor_count": 12}).array.rows is None


@pytest.mark.parametrize("name", PRESETS)
def test_files_and_links_round_trip(name):
    assert from_file(to_file(preset(name))) == from_token(to_token(preset(name))) == preset(name)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_open_however_they_were_saved(encoding):
    assert from_file('{\r\n"name": "Sjø"}'.encode(encoding)).name == "Sjø"


@pytest.mark.parametrize("data", [b"", b"[1]", b'{"name": 1,}', b'{"name": "a", "name": "b"}', b"[" * 99_999])
def test_broken_files_get_a_message(data):
    with pytest.raises(InputError):
        from_file(data)


def test_damaged_and_oversized_links_get_a_message():
    swollen = base64.urlsafe_b64encode(zlib.compress(b"{" + b" " * 5_000_000 + b"}")).decode()
    for token in (to_token(Design())[:-9], "é", "abc", swollen):
        with pytest.raises(InputError, match="damaged"):
            from_token(token)


def test_the_saved_example_of_format_1_opens_whole():
    data = (SAVED / "format-1.json").read_bytes()
    design = from_file(data)
    assert from_token((SAVED / "format-1.link").read_text().strip()) == design
    opened = design.model_dump(mode="json")
    for key, saved in json.loads(data).items():
        assert saved == ({name: opened[key][name] for name in saved} if isinstance(saved, dict) else opened[key])
