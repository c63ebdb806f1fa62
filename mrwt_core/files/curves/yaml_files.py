"""FLORIS and windIO turbines. Every scalar is read as text, so no tag or merge is ever acted on."""

import re
from typing import Any

import numpy as np
import yaml

from mrwt_core.errors import InputError
from mrwt_core.files.curves.points import curve, listed, number, optional, with_thrust
from mrwt_core.files.curves.reading import BETZ_LIMIT, CurveChoice, CurveReading, wind_kw
from mrwt_core.wind.climate import STANDARD_AIR_KG_M3

_KEYS = re.compile(
    r"""^[ \t{]*["']?(power_thrust_table|performance|assembly|components|turbine_type)["']? *:""", re.I | re.M
)
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_DEEPEST = 50
_LEAST_EFFICIENCY = 0.85


def read(text: str, name: str, choice: CurveChoice) -> CurveReading | None:
    if not _KEYS.search(text):
        return None
    turbine = _parsed(text.replace("\N{NO-BREAK SPACE}", " "))
    name = next((each for key in ("turbine_type", "name") if isinstance(each := _at(turbine, key), str)), name)
    facts = {
        "diameter_m": choice.diameter_m or _value(turbine, "rotor_diameter"),
        "hub_height_m": _value(turbine, "hub_height"),
    }
    if _at(turbine, "power_thrust_table.power"):
        return _floris(turbine, name, facts)
    if _at(turbine, "performance"):
        return _windio(turbine, name, facts, choice)
    if _at(turbine, "assembly") or _at(turbine, "components"):
        raise InputError(
            "This windIO file describes the turbine's geometry, and has no power curve. Give its plant file."
        )
    raise InputError(
        "This turbine has no power_thrust_table with power in it. If it points to another file, that is not opened: "
        "give the table itself."
    )


def _parsed(text: str) -> Any:
    try:
        depth = 0
        for event in yaml.parse(text, _LOADER):
            if tag := getattr(event, "tag", None):
                line = getattr(event.start_mark, "line", 0) + 1
                raise InputError(
                    f"Line {line} has the YAML tag {tag[:40]}, which is not followed. Write the values in."
                )
            depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
            if depth > _DEEPEST:
                raise InputError(f"The YAML is nested more than {_DEEPEST} deep, so it is no turbine file.")
        return yaml.load(text, _LOADER)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        where = f" at line {mark.line + 1}" if mark else ""
        raise InputError(f"The YAML breaks{where}. Indent with spaces, and close every bracket and quote.") from None


def _at(node: Any, path: str) -> Any:
    for key in path.lower().split("."):
        node = (
            next((value for name, value in node.items() if name.lower() == key), None)
            if isinstance(node, dict)
            else None
        )
    return node


def _value(turbine: Any, path: str) -> float | None:
    return optional(_at(turbine, path), path)


def _values(turbine: Any, path: str) -> list[float]:
    if not isinstance(found := _at(turbine, path), list) or not 0 < len(found) <= 5000:
        raise InputError(f"{path} must be a list of 1 to 5,000 numbers.")
    return [number(each, f"Item {i} of {path}") for i, each in enumerate(found, 1)]


def _from_cp(speeds: list[float], cp: list[float], diameter_m: float | None, air_kg_m3: float) -> list[float]:
    if not diameter_m:
        raise InputError("The file gives Cp, which needs the rotor diameter. Give the diameter.")
    return [wind_kw(diameter_m, each.speed_m_s, air_kg_m3) * each.power_kw for each in listed(speeds, cp)]


def _floris(turbine: Any, name: str, facts: dict[str, Any]) -> CurveReading:
    """Version 4 gives kW. Version 3 gives Cp as "power", and Ct as "thrust"."""
    table = "power_thrust_table."
    speeds, power = _values(turbine, table + "wind_speed"), _values(turbine, table + "power")
    key = next((key for key in ("thrust_coefficient", "thrust") if _at(turbine, table + key)), None)
    air = _value(turbine, table + "ref_air_density") or _value(turbine, "ref_density_cp_ct") or STANDARD_AIR_KG_M3
    notes = []
    if key != "thrust_coefficient" and max(power) < BETZ_LIMIT:
        efficiency = _value(turbine, "generator_efficiency") or 1.0
        power = [efficiency * each for each in _from_cp(speeds, power, facts["diameter_m"], air)]
        notes.append(f"This is FLORIS 3, whose power is Cp. It was turned into kW at an efficiency of {efficiency:g}.")
    points = listed(speeds, power, _values(turbine, table + key) if key else None)
    return curve(name, points, notes, format="FLORIS", air_density_kg_m3=air, **facts)


def _windio(turbine: Any, name: str, facts: dict[str, Any], choice: CurveChoice) -> CurveReading:
    """A plant file's turbine: power in W, or Cp, or only a rating and three speeds."""
    given, warnings = _at(turbine, "performance"), []
    rated_kw = choice.rated_power_kw or (_value(given, "rated_power") or 0) / 1e3 or None
    cut_in, cut_out = _value(given, "cutin_wind_speed"), _value(given, "cutout_wind_speed")
    if _at(given, "power_curve"):
        speeds = _values(given, "power_curve.power_wind_speeds")
        power = [each / 1e3 for each in _values(given, "power_curve.power_values")]
    elif _at(given, "Cp_curve"):
        speeds = _values(given, "Cp_curve.Cp_wind_speeds")
        power = _from_cp(speeds, _values(given, "Cp_curve.Cp_values"), facts["diameter_m"], STANDARD_AIR_KG_M3)
        efficiency = _value(given, "generator_efficiency")
        if not efficiency and rated_kw and _LEAST_EFFICIENCY * max(power) <= rated_kw <= max(power):
            efficiency = rated_kw / max(power)
        power = [min(each * (efficiency or 1), rated_kw or np.inf) for each in power]
        if not efficiency:
            warnings.append(
                "Power comes from Cp with no drivetrain loss, so it may be 5 to 10 % high."
                + " Give the rating to correct it." * (not rated_kw)
            )
    else:
        rated = _value(given, "rated_wind_speed")
        if not (rated_kw and rated and cut_in is not None and cut_out and cut_in < rated < cut_out):
            raise InputError("performance needs a power_curve, a Cp_curve, or rated_power with its three wind speeds.")
        speeds = [*np.linspace(cut_in, rated, 41).tolist(), *np.linspace(rated, cut_out, 15)[1:].tolist()]
        power = [rated_kw * min((each - cut_in) / (rated - cut_in), 1) ** 3 for each in speeds]
        warnings.append("The file has no curve, so power rises as a cube from cut-in to rated, as in IEA Task 37.")
    points = listed(speeds, power)
    if _at(given, "Ct_curve"):
        points = with_thrust(points, _values(given, "Ct_curve.Ct_wind_speeds"), _values(given, "Ct_curve.Ct_values"))
    stated: dict[str, Any] = {"rated_power_kw": rated_kw, "cut_in_m_s": cut_in, "cut_out_m_s": cut_out}
    return curve(name, points, format="windIO", warnings=tuple(warnings), **stated, **facts)
