"""Sandhu and Chanana (2018): one Nordex N117 against three Leitwind LTW77."""

from collections.abc import Iterator

from mrwt_core.energy import aerodynamic_yield
from mrwt_core.energy.curve_models import fits, whole_speed_aep_mwh
from mrwt_core.machines import machines
from mrwt_core.presets import preset
from mrwt_core.validation.row import Row, erratum, near, within

# By mean wind: N117 energy [kWh], its linear and quadratic errors [%], three LTW77's energy and linear error.
PUBLISHED = {8: (13_516_967, 5.1, 10.4, 14_374_110, 3.8), 12: (18_284_456, 1.3, 6.1, 19_155_680, 1.2)}
# The N117's table integrated independently [kWh].
QUADRATURE = {8: 12_844_716, 12: 17_953_140}
# Table 1 [GBP]: single rotor, three rotors.
COSTS = (
    (483_882, 78_806, 56_113, 126_040, 282_395, 559_842, 546_854, 224_374),
    (448_521, 108_970, 38_016, 122_289, 282_395, 391_889, 315_726, 224_374, 36_138),
)
_LINEAR = "Table 2 is the linear model summed at whole speeds, not the maker's curve."
_HEIGHTS = "The paper gives no hub heights or shear; we centre the triangle at 91 m, with shear 1/7."


def rows() -> Iterator[Row]:
    for wind, (energy, linear, quadratic, array_energy, array_linear) in PUBLISHED.items():
        design = preset("sandhu-3").with_changes({"site.mean_wind_speed_m_s": wind})
        yields = [aerodynamic_yield(machine, design.site, design.energy) for machine in machines(design)]
        three, one = (fits(y.gross_curve, y.exposure, design.site.weibull_k, whole_speed_aep_mwh) for y in yields)
        at = f"at {wind} m/s"
        yield within(f"N117 energy {at}, kWh", energy, 1e3 * one["Linear"].aep_mwh, 0.3, _LINEAR)
        yield near(f"N117 linear-model error {at}, %", linear, abs(100 * one["Linear"].energy_error), 0.1)
        yield near(f"N117 quadratic-model error {at}, %", quadratic, abs(100 * one["Quadratic"].energy_error), 0.15)
        yield within(f"Three LTW77 energy {at}, kWh", array_energy, 1e3 * three["Linear"].aep_mwh, 2, _HEIGHTS)
        error = abs(100 * three["Linear"].energy_error)
        yield near(f"Three LTW77 linear-model error {at}, %", array_linear, error, 1)
        note = "The reference is a separate fine quadrature of the paper's table, not a figure in the paper."
        yield within(f"N117 maker's curve, exact {at}, kWh", QUADRATURE[wind], 1e3 * yields[1].gross_mwh, 0.05, note)
    yield near("Table 1 cost ratio, %", 83.47, 100 * sum(COSTS[1]) / sum(COSTS[0]), 0.01, "The sum of its own rows.")

    fair = preset("sandhu-3").with_changes({"rotor.baseline_curve": None})
    array, single = (aerodynamic_yield(machine, fair.site, fair.energy).gross_mwh for machine in machines(fair))
    note = "Three LTW77 sweep 30 % more area than one N117. Ours is the gain at equal area."
    yield erratum("Multi-rotor energy gain at 8 m/s, %", 6.34, 100 * (array / single - 1), 10, note)
