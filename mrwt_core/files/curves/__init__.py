"""Power curves of every kind, recognised by their content."""

from dataclasses import replace

from mrwt_core.errors import InputError
from mrwt_core.files.curves import in_rows, table, wtg, yaml_files
from mrwt_core.files.curves.reading import POWER_UNITS, CurveChoice, CurveReading, curve_warnings
from mrwt_core.files.workbook import as_text

MOST_BYTES = 5_000_000
# Each returns None for text that is not its own.
_READERS = (wtg.read, yaml_files.read, in_rows.read_sam, in_rows.read_wide, in_rows.read_pow)
_RANGES = {
    "rated_power_kw": ("The rating", 0.01, 50_000, "kW"),
    "diameter_m": ("The rotor diameter", 0.1, 1000, "m"),
    "cut_out_m_s": ("The cut-out speed", 5, 100, "m/s"),
    "air_density_kg_m3": ("The air density", 0.5, 1.6, "kg/m³"),
}


def read_curve(data: bytes, name: str, choice: CurveChoice | None = None) -> CurveReading:
    """`name` serves if the file gives none."""
    choice = choice or CurveChoice()
    _check(choice)
    if choice.unit not in (None, *POWER_UNITS):
        raise InputError(f"The unit of power must be one of {', '.join(POWER_UNITS)}, not {choice.unit!r}.")
    text, notes = as_text(data, MOST_BYTES, "a power curve")
    found = next(filter(None, (read(text, name, choice) for read in _READERS)), None) or table.read(text, name, choice)
    found = replace(
        _running_to(found, choice.cut_out_m_s),
        diameter_m=choice.diameter_m or found.diameter_m,
        rated_power_kw=choice.rated_power_kw or found.rated_power_kw,
        notes=notes + found.notes,
    )
    _check(found)
    return replace(found, warnings=(*found.warnings, *curve_warnings(found)))


def _check(facts: CurveChoice | CurveReading) -> None:
    for field, (label, low, high, unit) in _RANGES.items():
        if (value := getattr(facts, field)) is not None and not low <= value <= high:
            raise InputError(f"{label} must be from {low:g} to {high:g} {unit}, not {value:g}.")


def _running_to(found: CurveReading, cut_out_m_s: float | None) -> CurveReading:
    """Past its last point, power holds and Ct falls as 1 / v³, as it does at constant power and efficiency."""
    last, thrust = found.speeds_m_s[-1], found.thrust_coefficient
    if cut_out_m_s is None:
        return found
    added = [*map(float, range(int(last) + 1, int(cut_out_m_s - 1e-9) + 1)), cut_out_m_s] * (cut_out_m_s > last)
    return replace(
        found,
        speeds_m_s=(*found.speeds_m_s, *added),
        power_kw=found.power_kw + found.power_kw[-1:] * len(added),
        thrust_coefficient=thrust and (*thrust, *(thrust[-1] * (last / speed) ** 3 for speed in added)),
        cut_out_m_s=cut_out_m_s,
    )
