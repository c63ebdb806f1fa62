"""WAsP's .wtg: XML with power in W, and a table for each air density or mode."""

import re
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from mrwt_core.errors import InputError
from mrwt_core.files.curves.points import Point, curve, number, optional
from mrwt_core.files.curves.reading import CurveChoice, CurveReading, labelled, pick


def read(text: str, name: str, choice: CurveChoice) -> CurveReading | None:
    if not re.match(r"\s*<[?!\w]", text):
        return None
    root = _parsed(text)
    if not (tables := _all(root, "PerformanceTable")):
        raise InputError("This XML file has no PerformanceTable, so it is not a WAsP .wtg file.")
    if len(tables) > 500:
        raise InputError(f"The file has {len(tables):,} tables; the most is 500. Keep the ones that you need.")
    densities = [number(_get(each, "AirDensity") or "1.225", "AirDensity") for each in tables]
    modes = [" ".join((each.text or "").split())[:40] for table in tables for each in _all(table, "Comments")[:1]]
    modes = modes if len(modes) == len(tables) and len(set(modes)) > 1 else [""] * len(tables)
    options = labelled([f"{density:g} kg/m³ {mode}".strip() for density, mode in zip(densities, modes, strict=True)])
    chosen = pick(options, choice.name if len(tables) > 1 else None, densities, choice.air_density_kg_m3)
    points = [
        Point(
            number(_get(each, "WindSpeed"), f"WindSpeed of point {i}"),
            number(_get(each, "PowerOutput"), f"PowerOutput of point {i}") / 1e3,
            optional(_get(each, "ThrustCoEfficient"), f"ThrustCoEfficient of point {i}"),
            f"Point {i}",
        )
        for i, each in enumerate(_all(tables[chosen], "DataPoint"), 1)
    ]
    strategy = next(iter(_all(tables[chosen], "StartStopStrategy")), Element(""))
    rivals = densities.count(densities[chosen]) if choice.name is None else 1
    return curve(
        _get(root, "Description") or name,
        points,
        [f"The table for {options[chosen]} was read, one of {len(tables)}."] * (len(tables) > 1),
        format="WAsP .wtg",
        diameter_m=optional(_get(root, "RotorDiameter"), "RotorDiameter"),
        hub_height_m=optional(next((each.text for each in _all(root, "Height")), None), "Height"),
        air_density_kg_m3=densities[chosen],
        cut_in_m_s=optional(_get(strategy, "LowSpeedCutIn"), "LowSpeedCutIn"),
        cut_out_m_s=optional(_get(strategy, "HighSpeedCutOut"), "HighSpeedCutOut") or None,
        options=tuple(options) * (len(tables) > 1),
        chosen=options[chosen],
        warnings=(f"{rivals} tables have this density, and the first was read. Check its mode.",) * (rivals > 1),
    )


def _parsed(text: str) -> Element:
    try:
        # The text is decoded already, whatever it declares.
        root: Element = ElementTree.fromstring(re.sub(r"^\s*<\?xml[^>]*>", "", text), forbid_dtd=True)
    except DefusedXmlException:
        raise InputError(
            "The file declares a DOCTYPE or an entity, which a .wtg file never needs. Remove it."
        ) from None
    except (ParseError, ValueError) as error:
        raise InputError(f"The XML is damaged: {error}. Export the file again.") from None
    return root


def _all(parent: Element, tag: str) -> list[Element]:
    return [each for each in parent.iter() if each.tag.rpartition("}")[2].lower() == tag.lower()]


def _get(element: Element, key: str) -> str | None:
    return next((value.strip() for name, value in element.items() if name.lower() == key.lower()), None)
