"""Mate (2014): mass and cost of a 5 MW turbine with one, three and seven rotors."""

from collections.abc import Iterator
from typing import Any

from mrwt_core.cost.components import Part, Parts, rotor_parts, steel_parts, yaw_system
from mrwt_core.machines import machines
from mrwt_core.presets import preset
from mrwt_core.validation.row import Row, erratum, within

TOWER_KG = 347_460
_TWO_BLADES = {"rotor.blade_count": 2, "rotor.tip_speed_limit_m_s": 102.6}
_DIRECT = {"rotor.drivetrain": "direct"}
CASES: dict[str, dict[str, Any]] = {
    "1 rotor (Table 6)": {"array.rotor_count": 1},
    "3 rotors (Table 14)": {},
    "3 two-bladed (Table 23)": _TWO_BLADES,
    "3 two-bladed, direct (Table 24)": _TWO_BLADES | _DIRECT,
    "7 rotors (Table 42)": {"array.rotor_count": 7},
}
# Mass [kg] in each of the cases above. His mainframe includes the platforms.
MASSES = {
    "Blades": (76_843, 46_466, 30_977, 30_977, 31_524),
    "Hub": (30_116, 31_817, 31_817, 31_817, 49_786),
    "Pitch system": (14_423, 11_613, 8_950, 8_950, 13_874),
    "Nose cone": (1_810, 2_476, 2_476, 2_476, 2_524),
    "Main shaft": (16_526, 10_147, 10_147, 10_147, 6_965),
    "Main bearings": (5_400, 2_334, 2_334, 2_334, 1_214),
    "Yaw system": (13_152, 17_098, 17_098, 17_098, 17_098),
    "Brake": (994, 995, 995, 995, 995),
    "Hydraulics": (400, 400, 400, 400, 400),
    "Nacelle cover": (6_154, 6_923, 6_923, 6_923, 8_463),
    "Gearbox": (39_688, 34_086, 28_220, 0, 30_312),
    "Generator": (16_690, 18_178, 18_178, 98_214, 19_414),
    "Mainframe": (31_773, 32_605, 32_605, 17_930, 33_261),
}
# By rotor count: mass [kg] and cost [$] with the tower; his spars and cables [kg]; the cost with them.
TOTALS = {
    1: (601_429, 3_809_250, 0, 0),
    3: (562_598, 3_332_363, 114_891, 3_631_077),
    7: (563_290, 3_224_119, 183_538, 3_701_317),
}


def _turbine(changes: dict[str, Any], lattice_kg: float = 0) -> Parts:
    """The turbine with his steel masses, without balance of plant."""
    design = preset("mate-3").with_changes(changes)
    machine = machines(design)[0]
    parts = {name: part.times(machine.layout.count) for name, part in rotor_parts(machine.rotor, design).items()}
    parts["Yaw system"] = yaw_system(machine, "spars" if machine.is_array else "tower", design)
    return parts | steel_parts(TOWER_KG, lattice_kg, design)


def _frame_kg(parts: Parts) -> float:
    return parts["Mainframe"].mass_kg + parts["Platforms"].mass_kg


def _total(parts: Parts) -> Part:
    return Part(sum(part.mass_kg for part in parts.values()), sum(part.cost for part in parts.values()))


def rows() -> Iterator[Row]:
    for count, (mass, cost, lattice_kg, full_cost) in TOTALS.items():
        changes, rotors = {"array.rotor_count": count}, f"{count} rotor{'s' * (count > 1)}"
        total = _total(_turbine(changes))
        yield within(f"Mass with the tower, {rotors}, kg", mass, total.mass_kg, 0.1)
        yield within(f"Cost with the tower, {rotors}, $", cost, total.cost, 0.3)
        if lattice_kg:
            full = _total(_turbine(changes, lattice_kg))
            yield within(f"Cost with his support structure, {rotors}, $", full_cost, full.cost, 0.3)
    for column, (case, changes) in enumerate(CASES.items()):
        parts = _turbine(changes)
        for name, masses in MASSES.items():
            if masses[column]:
                computed = _frame_kg(parts) if name == "Mainframe" else parts[name].mass_kg
                yield within(f"{name}, {case}, kg", masses[column], computed, 0.2)

    bearings = _turbine({"array.rotor_count": 1})["Main bearings"]
    note = "Table 4's price applies to half the mass: his costs use half of it."
    yield erratum("Main bearing price (Table 4), $/kg", 35.2, bearings.cost / bearings.mass_kg, 0.3, note)
    note = "Table 25's three-bladed direct-drive cells reuse the two-bladed generator or do not add up."
    direct = _total(_turbine(_DIRECT, TOTALS[3][2]))
    yield erratum("Mass, 3 three-bladed, direct (Table 25), kg", 708_764, direct.mass_kg, 0.1, note)
    large = _turbine({"array.rotor_count": 1, "array.rated_power_mw": 20})
    yield erratum("Mainframe at 20 MW (Table 28), kg", 109_351, _frame_kg(large), 0.2, "He omits the platforms here.")
