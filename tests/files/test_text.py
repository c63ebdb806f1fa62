"""Expected values are the text that each test encodes."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mrwt_core.errors import InputError
from mrwt_core.files.text import decode

TEXT = "Höhe €;°C\n3;4\n"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_every_encoding_and_line_end_gives_the_same_text(encoding, line_end):
    assert decode(TEXT.replace("\n", line_end).encode(encoding)) == TEXT


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (b"PK\x03\x04abc", "workbook"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "binary"),
        (TEXT.encode("utf-16")[:-1], "cut short"),
    ],
)
def test_what_is_not_text_is_refused(data, message):
    with pytest.raises(InputError, match=message):
        decode(data)


@settings(derandomize=True, deadline=None)
@given(st.text(st.characters(categories=["L", "N", "P"])), st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]))
def test_any_script_reads_back(text, encoding):
    assert decode(f"name {text}".encode(encoding)) == f"name {text}"
