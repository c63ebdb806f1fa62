"""Wind files of every kind, recognised by their content."""

from dataclasses import replace

import numpy as np

from mrwt_core.errors import InputError
from mrwt_core.files.cells import SPEED_UNITS
from mrwt_core.files.long_table import source
from mrwt_core.files.wind import wasp
from mrwt_core.files.wind.reading import WindChoice, WindReading
from mrwt_core.files.wind.record import read_record


def read_wind(data: bytes, choice: WindChoice | None = None) -> WindReading:
    choice = choice or WindChoice()
    if choice.unit not in (None, *SPEED_UNITS):
        raise InputError(f"The unit must be one of {', '.join(SPEED_UNITS)}, not {choice.unit!r}.")
    if choice.height_m is not None and not 0 < choice.height_m <= 1000:
        raise InputError(f"The height must be above 0 and at most 1000 m, not {choice.height_m:g}.")
    try:
        file = source(data, "a wind record")
    except InputError as error:
        hint = " For an NRG .rld or .rwd file, use the logger software's text export." * ("binary" in str(error))
        raise InputError(f"{error}{hint}") from None
    with np.errstate(all="ignore"):  # Absurd numbers are refused by their range.
        reading = wasp.read(file.text, choice) or read_record(file, choice)
    return replace(reading, notes=file.notes + reading.notes)
