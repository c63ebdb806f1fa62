"""From a design to its two machines: the array, and the fair single rotor."""

from dataclasses import dataclass
from math import pi, sqrt

from mrwt_core.design import Design
from mrwt_core.design.machine import Curve
from mrwt_core.layout import Layout, compact_rows, lowest_centre_height_m
from mrwt_core.rotor.schedule import RotorModel

TIP_LIMIT_ONSHORE_M_S, TIP_LIMIT_OFFSHORE_M_S = 80.0, 90.0


@dataclass(frozen=True)
class Machine:
    rotor: RotorModel
    layout: Layout

    @property
    def is_array(self) -> bool:
        return self.layout.count > 1

    @property
    def rated_power_w(self) -> float:
        return self.layout.count * self.rotor.rated_power_w


def machines(design: Design) -> tuple[Machine, Machine]:
    """The array, and one rotor with its rating and swept area (or with the stated baseline curve)."""
    array, curve = design.array, design.rotor.curve
    count = array.rotor_count
    rows = (array.rows or compact_rows(count), (1,))
    rotors = (
        _rotor(design, curve, count),
        _rotor(design, design.rotor.baseline_curve or (curve and curve.scaled(count)), 1),
    )
    heights = [
        max(
            array.centre_height_m or 0.0,
            lowest_centre_height_m(pattern, rotor.diameter_m, array.spacing_d, array.min_clearance_m),
        )
        for pattern, rotor in zip(rows, rotors, strict=True)
    ]
    if array.equal_height:
        heights = [max(heights)] * 2
    multi, single = (
        Machine(rotor, Layout(pattern, rotor.diameter_m, array.spacing_d, height))
        for pattern, rotor, height in zip(rows, rotors, heights, strict=True)
    )
    return multi, single


def with_generated_rotors(design: Design) -> Design:
    """The design with its curve's rating and swept area, on generated rotors."""
    multi, _ = machines(design)
    return design.with_changes(
        {
            "array.rated_power_mw": multi.rated_power_w / 1e6,
            "array.specific_power_w_m2": multi.rated_power_w / multi.layout.swept_area_m2,
            "rotor.curve": None,
            "rotor.baseline_curve": None,
        }
    )


def _rotor(design: Design, curve: Curve | None, count: int) -> RotorModel:
    if curve:
        power_w, diameter_m = 1e3 * curve.rated_power_kw, curve.diameter_m
    else:
        power_w = 1e6 * design.array.rated_power_mw / count
        diameter_m = sqrt(4 * power_w / design.array.specific_power_w_m2 / pi)
    inputs = design.rotor
    usual_limit = TIP_LIMIT_OFFSHORE_M_S if design.site.offshore else TIP_LIMIT_ONSHORE_M_S
    limit = inputs.tip_speed_limit_m_s or usual_limit
    return RotorModel(diameter_m, power_w, inputs.blade_count, limit, inputs.drivetrain_efficiency, curve)
