import pytest

from mrwt_core.validation import SOURCES, source_rows

# Rows that honest physics misses, each with the band that guards it (shares of the published value).
KNOWN_DIFFERENCES = {
    "Rated thrust": (0.91, 1.09),  # The band for thrust at rated wind.
    # Sized tubes against his I-beams. These two guard today's values against drift; they claim no agreement.
    "Spars, jib, link and cables, 3 rotors": (0.25, 1.25),
    "First mode, 3 rotors": (0.4, 1.15),
}


@pytest.mark.parametrize("source", SOURCES)
def test_every_row_agrees_or_is_a_known_difference_with_a_reason(source):
    rows = source_rows(source)
    assert rows
    for row in rows:
        assert row.status == "agrees" or row.note, row
        if row.status == "differs":
            bands = [band for start, band in KNOWN_DIFFERENCES.items() if row.quantity.startswith(start)]
            assert bands, row
            assert bands[0][0] <= row.computed / row.published <= bands[0][1], row
