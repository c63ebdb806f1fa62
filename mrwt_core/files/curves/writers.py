"""A machine's power and thrust curve, in the formats of wind-farm tools."""

from collections.abc import Callable
from xml.etree import ElementTree

import numpy as np
import yaml

from mrwt_core.arrays import Floats
from mrwt_core.energy.whole_curve import WholeCurve

_FLORIS_TOP_M_S = 50.0


def _printable(name: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in name).strip() or "mrwt"


def to_csv(curve: WholeCurve, _name: str) -> bytes:
    """With the headings of NREL's turbine-models."""
    rows = zip(curve.speeds_m_s, curve.power_w / 1e3, curve.thrust_coefficient, strict=True)
    return ("Wind Speed [m/s],Power [kW],Ct [-]\n" + "".join(f"{v:g},{p:.4f},{ct:.5f}\n" for v, p, ct in rows)).encode()


def to_wtg(curve: WholeCurve, name: str) -> bytes:
    add = ElementTree.SubElement
    root = ElementTree.Element(
        "WindTurbineGenerator",
        FormatVersion="1.01",
        Description=_printable(name),
        RotorDiameter=f"{curve.diameter_m:.3f}",
    )
    add(add(root, "SuggestedHeights"), "Height").text = f"{curve.hub_height_m:.3f}"
    table = add(root, "PerformanceTable", AirDensity=f"{curve.air_density_kg_m3:g}", StationaryThrustCoEfficient="0")
    low, high = f"{curve.speeds_m_s[0]:g}", f"{curve.speeds_m_s[-1]:g}"
    add(table, "StartStopStrategy", LowSpeedCutOut=low, LowSpeedCutIn=low, HighSpeedCutIn=high, HighSpeedCutOut=high)
    points = add(table, "DataTable")
    for speed, power, thrust in zip(curve.speeds_m_s, curve.power_w, curve.thrust_coefficient, strict=True):
        add(points, "DataPoint", WindSpeed=f"{speed:g}", PowerOutput=f"{power:.1f}", ThrustCoEfficient=f"{thrust:.5f}")
    data: bytes = ElementTree.tostring(root, "UTF-8", xml_declaration=True)
    return data


def to_floris(curve: WholeCurve, name: str) -> bytes:
    """FLORIS 4, padded with zeros as it expects. The rotors have no tilt; the yaw loss is FLORIS's usual one."""

    def padded(values: Floats, end: float = 0.0) -> list[float]:
        return np.concatenate([[0], values, [end]]).round(5).tolist()

    turbine = {
        "turbine_type": _printable(name),
        "hub_height": round(curve.hub_height_m, 3),
        "rotor_diameter": round(curve.diameter_m, 3),
        "TSR": round(curve.tip_speed_ratio, 2),
        "operation_model": "cosine-loss",
        "power_thrust_table": {
            "ref_air_density": curve.air_density_kg_m3,
            "ref_tilt": 0.0,
            "cosine_loss_exponent_yaw": 1.88,
            "cosine_loss_exponent_tilt": 1.88,
            "wind_speed": padded(curve.speeds_m_s, max(_FLORIS_TOP_M_S, curve.speeds_m_s[-1] + 1)),
            "power": padded(curve.power_w / 1e3),
            "thrust_coefficient": padded(curve.thrust_coefficient),
        },
    }
    return yaml.safe_dump(turbine, sort_keys=False, default_flow_style=None).encode()


WRITERS: dict[str, Callable[[WholeCurve, str], bytes]] = {".csv": to_csv, ".wtg": to_wtg, ".yaml": to_floris}
