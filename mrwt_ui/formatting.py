"""Numbers and names as a meeting reads them."""

import re
from math import floor, isfinite, log10

from mrwt_core import Design
from mrwt_core.machines import Machine, machines

MULTI, SINGLE = "Multi-rotor", "Single rotor"
_SYMBOLS = {"USD": "$", "EUR": "€", "GBP": "£"}
_GAP = "\N{NO-BREAK SPACE}"


def figure(value: float, digits: int = 3) -> str:
    """`digits` significant digits, but every whole one: 61.2, 3 330, 0.0456."""
    if not isfinite(value):
        return "–"
    if abs(value) < 1e-9:
        return "0"
    decimals = max(digits - 1 - floor(log10(abs(float(f"{value:.{digits}g}")))), 0)
    return f"{value:,.{decimals}f}".replace(",", _GAP)


def percent(share: float, signed: bool = False) -> str:
    return f"{100 * share:{'+' if signed else ''}z.1f}{_GAP}%"


def scaled(value: float, units: tuple[str, ...]) -> str:
    """`value` is in the first unit, and each next unit is a thousand times larger."""
    step = min(floor(log10(max(abs(value), 1)) / 3), len(units) - 1)
    return f"{figure(value / 1000**step)}{_GAP}{units[step]}"


def power(watts: float) -> str:
    return scaled(watts, ("W", "kW", "MW"))


def energy(mwh: float) -> str:
    return scaled(mwh, ("MWh", "GWh"))


def mass(kg: float) -> str:
    return scaled(kg, ("kg", "t"))


def symbol(currency: str) -> str:
    return _SYMBOLS[currency[:3]]


def money(amount: float, currency: str) -> str:
    sign = symbol(currency)
    return scaled(amount, (sign, f"k{sign}", f"M{sign}"))


def per_mwh(amount: float, currency: str) -> str:
    return f"{figure(amount)}{_GAP}{symbol(currency)}/MWh"


def rotors(count: int) -> str:
    return f"{count} rotor{'s' * (count != 1)}"


def describe(machine: Machine) -> str:
    rotor = machine.rotor
    return f"{machine.layout.count} × {power(rotor.rated_power_w)}, {figure(rotor.diameter_m)}{_GAP}m"


def name(design: Design) -> str:
    """The default name states a count and a rating, so it follows them until the user gives another."""
    if design.name != Design.model_fields["name"].default:
        return design.name
    rotor_mw = machines(design)[0].rotor.rated_power_w / 1e6
    return f"{design.array.rotor_count} x {rotor_mw:.3g} MW {'offshore' if design.site.offshore else 'onshore'}"


def literal(text: str) -> str:
    """Our own text for a Markdown field, where two dollar signs would start a formula."""
    return re.sub(r"([$*_~\[\]<>`\\])", r"\\\1", text)
