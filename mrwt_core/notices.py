"""Where a result leaves the range of its model, or the comparison stops being fair."""

from collections.abc import Iterator

import numpy as np

from mrwt_core.cost.laws import FITTED_RANGE_M
from mrwt_core.design import Design
from mrwt_core.results import Notice, Outcome
from mrwt_core.rotor.bem import performance
from mrwt_core.structure.sized import FREQUENCY_MARGIN
from mrwt_core.structure.spars import MOST_ROTORS
from mrwt_core.wind.climate import STANDARD_AIR_KG_M3

BETZ_LIMIT = 16 / 27
_USUAL_CUT_OUT_M_S = 20.0
_SURFACE_LAYER_M = 300.0


def notices(design: Design, multi: Outcome, single: Outcome) -> tuple[Notice, ...]:
    found = list(_fairness(multi, single))
    if design.site.histogram:
        found.append(Notice("wind", "Energy comes from a measured histogram. Move the Weibull k slider to drop it."))
    for name, outcome in (("multi-rotor", multi), ("single rotor", single)):
        if name == "single rotor" or multi.machine != single.machine:
            for check in (_structure, _height, _rotor, _cost_range):
                found += check(design, outcome, name)
            found += (Notice("electrical", text) for text in outcome.collection.warnings)
            found += (Notice("maintenance", text) for text in outcome.upkeep.warnings)
    return tuple(dict.fromkeys(found))


def _fairness(multi: Outcome, single: Outcome) -> Iterator[Notice]:
    for what, ratio in (
        ("swept area", multi.machine.layout.swept_area_m2 / single.machine.layout.swept_area_m2),
        ("rated power", multi.machine.rated_power_w / single.machine.rated_power_w),
    ):
        if abs(ratio - 1) > 0.01:
            yield Notice(
                "fairness",
                f"The multi-rotor has {100 * abs(ratio - 1):.0f} % {'more' if ratio > 1 else 'less'} {what} than "
                "the single rotor, so the difference in energy is not a multi-rotor effect.",
            )


def _structure(design: Design, outcome: Outcome, name: str) -> Iterator[Notice]:
    sized, inputs = outcome.support.sized, design.structure
    if sized.failures:
        failed = "; ".join(
            f"{each.check.lower()} is {each.utilisation:.3g} times its limit ({each.case.lower()})"
            for each in sized.failures
        )
        yield Notice(
            "infeasible",
            f"No {name} structure passes: {failed}. Try another form, count or height, or clear a stated limit.",
        )
    if inputs.kind == "spars" and outcome.support.form == "frame":
        yield Notice("structure", f"Spars carry at most {MOST_ROTORS} rotors, so this array stands on a frame.")
    if outcome.support.stated_kg:
        yield Notice("structure", f"The {name}'s steel is a stated mass. Sizing gives {sized.mass_kg / 1e3:.0f} t.")
    if sized.brief.is_narrow:
        yield Notice("structure", "Mate's design basis leaves out storms, gusts and safety factors.")
    if not sized.is_clear:
        low, high = sized.lowest_hz
        yield Notice(
            "frequencies",
            f"The {name}'s first modes, {low:.3f} and {high:.3f} Hz, are not both "
            f"{100 * FREQUENCY_MARGIN:.0f} % clear of 1P and blade passing: some rotor speeds must be skipped.",
        )


def _height(design: Design, outcome: Outcome, name: str) -> Iterator[Notice]:
    layout, asked = outcome.machine.layout, design.array.centre_height_m
    if asked and layout.centre_height_m > asked + 0.01:
        yield Notice(
            "layout",
            f"A mean hub height of {asked:g} m is too low for {design.array.min_clearance_m:g} m of tip clearance: "
            f"the {name} stands at {layout.centre_height_m:.1f} m.",
        )
    if layout.tip_height_m > _SURFACE_LAYER_M and design.site.shear_exponent > 0:
        yield Notice(
            "energy",
            f"The {name} reaches {layout.tip_height_m:.0f} m. One shear exponent is doubtful above "
            f"{_SURFACE_LAYER_M:.0f} m.",
        )


def _rotor(design: Design, outcome: Outcome, name: str) -> Iterator[Notice]:
    rotor = outcome.machine.rotor
    curve = rotor.power_curve
    if not rotor.table:
        if curve.rated_power_w < 0.999 * rotor.rated_power_w:
            yield Notice("energy", "The rotors stall before their rating. Raise the tip-speed limit.")
        elif rotor.tip_limit_m_s / rotor.steady.rated_wind_m_s < 0.8 * performance(rotor.blades).best_tip_speed_ratio:
            yield Notice("energy", "The tip-speed limit holds the rotors well below their best Cp. Try raising it.")
        return
    if not rotor.table.thrust_coefficient:
        yield Notice("energy", "The power curve has no thrust data, so thrust comes from the generated rotor.")
    speeds = np.maximum(curve.speeds_m_s, 3.0)  # Rounding swamps Cp at the first points of a table.
    if (cp := np.max(curve.power_w / (STANDARD_AIR_KG_M3 / 2 * rotor.area_m2 * speeds**3))) > BETZ_LIMIT:
        yield Notice(
            "fairness",
            f"The power curve reaches Cp = {cp:.2f}, above the Betz limit of 0.59. Check its diameter and unit.",
        )
    if curve.speeds_m_s[-1] < _USUAL_CUT_OUT_M_S and curve.power_w[-1] > 0.9 * curve.rated_power_w:
        yield Notice(
            "energy",
            f"The power curve ends at {curve.speeds_m_s[-1]:g} m/s at full power and counts as zero above that. "
            "Extend it to the real cut-out speed.",
        )


def _cost_range(design: Design, outcome: Outcome, name: str) -> Iterator[Notice]:
    if design.cost.model not in FITTED_RANGE_M:
        return
    low, high = FITTED_RANGE_M[design.cost.model]
    diameter = outcome.machine.rotor.diameter_m
    if not low <= round(diameter, 1) <= high:
        how = f"a power law of exponent {design.cost.small_rotor_exponent:g}" if diameter < low else "the fits"
        yield Notice(
            "cost",
            f"The {name}'s {diameter:.3g} m diameter is outside the cost model's range, {low:g} to {high:g} m: "
            f"its parts are extrapolated by {how}.",
        )
