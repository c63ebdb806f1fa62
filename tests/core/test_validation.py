import pytest

from mrwt_core.validation import SOURCES, source_rows

# Rows that honest physics misses, each with the band that guards it (shares of the published value).
KNOWN_DIFFERENCES = {
    "Rated thrust": (0.91, 1.09),  # The band for thrust at rated wind.
    "Extreme turbulence: mean": (0.50 / 0.58, 0.70 / 0.58),
    "Extreme turbulence: peak": (0.68 / 0.73, 0.88 / 0.73),
    "Extreme turbulence: the array's": (0.25 / 0.46, 0.65 / 0.46),
    # These guard today's values against drift. They claim no agreement.
    "Normal stop in a gust": (0.7, 1.45),
    "Energy in turbulence at 8 m/s": (1.0, 1.1),
    "Nodding damage": (1.2, 1.9),
    "Yawing damage": (1.0, 1.7),
    "Copper at 690 V": (2.8, 3.6),
    "Direct maintenance cost": (0.2, 0.65),
    "IEA 15 MW tower": (1.2, 1.7),
}
# Rows that miss even their band. docs/validation.md gives the reason.
OUTSIDE_THEIR_BAND = {"Spars, jib, link and cables, 3 rotors": (0.45, 1.25), "First mode, 3 rotors": (0.85, 1.15)}


@pytest.mark.parametrize("source", SOURCES)
def test_every_row_agrees_or_is_a_known_difference_with_a_reason(source):
    rows = source_rows(source)
    assert rows
    for row in rows:
        assert row.status == "agrees" or row.note, row
        if row.status == "differs" and not row.quantity.startswith(tuple(OUTSIDE_THEIR_BAND)):
            bands = [band for start, band in KNOWN_DIFFERENCES.items() if row.quantity.startswith(start)]
            assert bands, row
            assert bands[0][0] <= row.computed / row.published <= bands[0][1], row


@pytest.mark.xfail(strict=True, reason="Sized tubes are far lighter than Mate's I-beams", raises=AssertionError)
@pytest.mark.parametrize(("start", "band"), OUTSIDE_THEIR_BAND.items())
def test_mates_three_rotor_structure_is_inside_its_band(start, band):
    row = next(row for row in source_rows("Mate 2014") if row.quantity.startswith(start))
    assert band[0] <= row.computed / row.published <= band[1]
