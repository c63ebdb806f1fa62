"""How the rotors and nacelles alone scale with their number, at the design's rating and swept area."""

from collections.abc import Sequence
from dataclasses import replace
from math import sqrt

from mrwt_core.cost.components import Part, rotor_parts
from mrwt_core.design import Design
from mrwt_core.machines import machines


def rotor_totals(design: Design, counts: Sequence[int]) -> list[Part]:
    """Mass and cost of all rotors and nacelles, without their electrical parts, at each count."""
    rotor = machines(design)[0].rotor
    totals = []
    for count in counts:
        share = design.array.rotor_count / count
        resized = replace(
            rotor,
            diameter_m=rotor.diameter_m * sqrt(share),
            rated_power_w=rotor.rated_power_w * share,
            table=None,
        )
        parts = [part for part in rotor_parts(resized, design).values() if part.group == "Rotors"]
        totals.append(Part(sum(part.mass_kg for part in parts), sum(part.cost for part in parts)).times(count))
    return totals
