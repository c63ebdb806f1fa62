"""Tables of the Frequencies page."""

import pandas as pd

from mrwt_core.structure.campbell import Approach, Campbell
from mrwt_core.structure.mode_names import LOCAL


def _verdict(each: Approach) -> str:
    return "Crosses" if each.crosses else "Clear" if each.is_clear else "Too near"


def margins(diagram: Campbell) -> pd.DataFrame:
    """Each mode against every excitation that it is not clear of, or else the nearest. Local modes come last."""
    shown = []
    for line in sorted(diagram.lines, key=lambda line: (line.kind == LOCAL, round(line.frequencies_hz[0], 6))):
        own = [each for each in diagram.approaches if each.mode == line.name]
        shown += [each for each in own if not each.is_clear] or [min(own, key=lambda each: each.margin)]
    return pd.DataFrame(
        {
            "Mode": each.mode,
            "Frequency (Hz)": each.frequency_hz,
            "Excitation": f"{each.order}P",
            "They meet at (rpm)": each.crossing_rpm,
            "Margin (%)": 100 * each.margin,
            "In the operating range": _verdict(each),
        }
        for each in shown
    )


def modes(diagram: Campbell) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Number": number,
            "Mode": mode.name,
            "Frequency (Hz)": mode.frequency_hz,
        }
        for number, mode in enumerate(diagram.modes, 1)
    )
