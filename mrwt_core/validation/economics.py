"""Learning, lifetime cost and cost of energy in Branney (2017); and Bajaj and Sandhu."""

from collections.abc import Iterator
from itertools import pairwise

from mrwt_core.cost import materials
from mrwt_core.cost.components import rotor_parts, yaw_system
from mrwt_core.cost.finance import capital_recovery_factor, cost_of_energy, investment
from mrwt_core.cost.learning import unit_share
from mrwt_core.design.economy import Finance
from mrwt_core.machines import machines
from mrwt_core.presets import preset
from mrwt_core.study import size_and_site as sites
from mrwt_core.validation.row import Row, erratum, near, within

# Table 9.3, thousand EUR: what our similarity model does not scale. Tower, plant, O&M, by (count, rating).
_REST = {(1, 5): 622 + 7487 + 5347, (1, 20): 622 + 41_560 + 15_506, (45, 20): 1865 + 39_359 + 12_055}
_ARRAY_FACTORS = {"Converter": 2.0, "Electrical connections": 1.2}
_SPECIFIC_POWER_W_M2 = 349.3115  # 5 MW on 135 m.
# Table 9.12, for 500 MW: capital [million EUR/MW], energy [GWh] (the array's is 1.150 times), O&M [EUR/MWh], result.
_FARMS = {"array": (2.973, 1.150 * 1886, 0.870 * 28.12, 78.03), "10 MW rotors": (3.100, 1886, 28.12, 91.77)}
# Bajaj and Sandhu, Table II, by site.
_TABLE_II = {"A27": (13.646, 9.4562, 2.1754), "Impsa 83": (4.5645, 2.9945, 1.0034)}


def _lifetime_thousands(count: int, rating_mw: int) -> float:
    changes = {"array.rotor_count": count, "array.rated_power_mw": rating_mw, "rotor.drivetrain": "geared"}
    changes |= {"array.specific_power_w_m2": _SPECIFIC_POWER_W_M2, "cost.rotor_controllers": False}
    design = preset("branney-45").with_changes(changes)
    machine = machines(design)[0]
    factors = _ARRAY_FACTORS if machine.is_array else {}
    parts = sum(count * part.cost * factors.get(name, 1) for name, part in rotor_parts(machine.rotor, design).items())
    # The table scales the array's yaw system with its rotors.
    yaw = yaw_system(machine, "tower", design).cost / count**0.5
    return (parts + yaw) / 1e3 + _REST[count, rating_mw]


def branney_rows() -> Iterator[Row]:
    for first, unit, published in ((288_423, 10, 168_093), (8885, 450, 2121)):
        yield within(f"Hub cost at unit {unit}, 85 % learning, $", published, first * unit_share(0.85, unit), 0.1)
    large, note = _lifetime_thousands(1, 20), "Our turbine parts, with the table's tower, plant, O&M and array factors."
    yield near(
        "Lifetime cost, four 5 MW over 20 MW (Table 9.3), %", 80, 400 * _lifetime_thousands(1, 5) / large, 1, note
    )
    yield near(
        "Lifetime cost, array over 20 MW (Table 9.3), %", 71.6, 100 * _lifetime_thousands(45, 20) / large, 1, note
    )
    note = "The table leaves the 20 MW tower at the 5 MW price. By similarity it is eight times that."
    yield erratum("20 MW tower (Table 9.3), thousand EUR", 622, 622 * (270 / 135) ** 3, 1, note)

    note = "From the table's capital, O&M and energy, at 6 % and 25 years. Much of the gap is lower specific power."
    for name, (per_mw, gwh, running, printed) in _FARMS.items():
        cost = cost_of_energy(500e6 * per_mw, 1e3 * gwh * running, 1e3 * gwh, capital_recovery_factor(0.06, 25))
        yield within(f"Cost of energy, {name} (Table 9.12), EUR/MWh", printed, cost, 1, note)


def bajaj_rows() -> Iterator[Row]:
    recovery = capital_recovery_factor(sites.BAJAJ_RATE, sites.BAJAJ_YEARS)
    yield within("Fixed charge rate at 8 % and 20 years", 0.101852, recovery, 0.001)
    for rating, published in ((225, 5_498_001), (2100, 10_185_907)):
        yield within(f"Capital at {rating} kW (appendix), Rs", published, materials.capital_rs(rating), 0.01)
    costs = {
        turbine.name: [sites.by_materials_rs_per_kwh(turbine, wind) for wind in sites.BAJAJ_SITES_M_S.values()]
        for turbine in sites.BAJAJ_TURBINES
    }
    ordered = sum(all(calm > windy for calm, windy in pairwise(each)) for each in costs.values())
    yield near("Turbines that are cheaper at each windier site", 7, ordered, 0)
    note = "Table II does not follow from the paper's own appendix."
    for name, printed in _TABLE_II.items():
        for site, value, ours in zip(sites.BAJAJ_SITES_M_S, printed, costs[name], strict=True):
            yield erratum(f"Cost of energy, {name} at {site} (Table II), Rs/kWh", value, ours, 10, note)
    example = investment(1000, 20, 1, Finance(discount_rate=0.08, lifetime_years=20, price_per_mwh=145))
    note = (
        "Table I's formula does not discount. For a capital of 1000 and a net income of 125 at 8 %, it gives 8 years."
    )
    yield erratum("Discounted payback (Table I), years", 1000 / 125, example.discounted_payback_years or 0, 1, note)
