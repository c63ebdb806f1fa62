"""The Frequencies page in words."""

from mrwt_core.structure.campbell import Campbell
from mrwt_core.structure.mode_names import LOCAL
from mrwt_core.structure.sized import FREQUENCY_MARGIN
from mrwt_ui import formatting as fmt
from mrwt_ui.sentences import Headline


def hertz(value: float) -> str:
    return f"{fmt.figure(value)}\N{NO-BREAK SPACE}Hz"


def answer(name: str, diagram: Campbell) -> str:
    nearest, whose = diagram.first_two[0], f"The {name.lower()}'s"
    order = f"{nearest.order}P"
    if nearest.is_clear:
        return f"{whose} first two modes stay {fmt.percent(nearest.margin)} clear of 1P and blade passing."
    mode = f"{whose} {nearest.kind.lower().replace(' ', '-')} mode at {hertz(nearest.frequency_hz)}"
    if nearest.crosses and nearest.crossing_rpm:
        return f"{mode} meets {order} at {fmt.figure(nearest.crossing_rpm)} rpm, inside the operating range."
    return f"{mode} comes within {fmt.percent(nearest.margin)} of {order}."


def headlines(diagram: Campbell) -> list[Headline]:
    low, rated = diagram.operating_rpm
    lowest = zip(diagram.modes, ("lowest", "second"), strict=False)
    return [
        *(
            Headline(mode.name, hertz(mode.frequency_hz), f"The structure's {rank} natural frequency.")
            for mode, rank in lowest
        ),
        Headline("Rotor speed (rpm)", f"{fmt.figure(low)}–{fmt.figure(rated)}", "From the least speed to rated."),
        Headline(
            "Crossings in range",
            f"{len(diagram.crossings)}{'' if diagram.is_complete else ' or more'}",
            "Where a mode of the structure or a blade meets 1P, blade passing or its second harmonic. "
            "Local modes are not counted. A crossing says where to look, not how large the response is.",
        ),
    ]


def coverage(diagram: Campbell) -> str:
    count, local = len(diagram.modes), sum(mode.kind == LOCAL for mode in diagram.modes)
    text = f"{count} modes of the structure"
    if local:
        text += f", {local} of them local: members ring while the rotors hardly move"
    if not diagram.is_complete:
        text += f". Those above {hertz(diagram.modes[-1].frequency_hz)} are not computed"
    return f"{text}. Clear means at least {100 * FREQUENCY_MARGIN:.0f} % from the excitation at every operating speed."
