"""Laws for cables, transformers and switchgear. Sections and tables are those of Branney (2017)."""

from math import log, sqrt
from typing import NamedTuple, TypeVar

import numpy as np

from mrwt_core.arrays import Floats

Value = TypeVar("Value", float, Floats)


class Conductor(NamedTuple):
    ohm_m: float
    kg_m3: float
    usual_a_mm2: float
    usd_2015_per_kg: float


# Resistivity at 70 C. Prices are Table 6.3's: the metal, times 2 or 4 for making it into cable.
CONDUCTORS = {
    "copper": Conductor(2.06e-8, 8890, 2.0, 2 * 7.291),
    "aluminium": Conductor(3.40e-8, 2700, 1.3, 4 * 1.727),
}
FARM_VOLTAGE_V = 33e3
GENERATOR_REACTANCE, TRANSFORMER_REACTANCE = 0.15, 0.06  # Per unit (Appendix D).
JOINT_GBP_2012, SWITCHGEAR_USD_2002_PER_KW = 500.0, 7.0  # 6.3.3.7 and Table 6.6.
# Through the 500 kVA and 20 MVA rows of Table 6.4; priced by mass, from 30 000 $ for 1.5 MVA (6.3.3.2).
TRANSFORMER_VA, TRANSFORMER_KG, TRANSFORMER_MASS_EXPONENT = 500e3, 1620.0, log(28186 / 1620) / log(40)
TRANSFORMER_QUOTE_VA, TRANSFORMER_QUOTE_USD_2015 = 1.5e6, 30e3
# 98.7 % efficient at 500 kVA and 99 % at 2.5 MVA (6.3.2.4); best at half load, so a fifth of the loss is the core's.
TRANSFORMER_LOSS, TRANSFORMER_LOSS_EXPONENT, CORE_SHARE = 0.013, log(0.010 / 0.013) / log(5), 0.2

# The rest are assumptions. Pairs are (fixed, per kV).
LARGEST_CORE_M2 = 630e-6
LEAST_CORE_MM2, COVER_MM = (5.0, 1.0), (3.5, 0.2)
COVER_KG_M3, COVER_USD_2015_PER_KG, LAYING_USD_2015_PER_M = 1200.0, 8.0, 20.0
PANEL_KG, PANEL_USD_2015 = (30.0, 8.0), (1000.0, 300.0)
MOST_BREAKING_A = 100e3


def at_voltage(law: tuple[float, float], voltage_v: Floats) -> Floats:
    return law[0] + law[1] * voltage_v / 1e3


def line_current_a(apparent_va: Value, voltage_v: Value) -> Value:
    """Three-phase: I = S / (sqrt(3) V), with V between lines."""
    return apparent_va / (sqrt(3) * voltage_v)


def fault_current_a(apparent_va: float, voltage_v: float, reactance: float) -> float:
    """A symmetrical short circuit fed through a per-unit reactance: I / X."""
    return line_current_a(apparent_va, voltage_v) / reactance


def transformer_kg(rating_va: Floats) -> Floats:
    """Oil-filled. Table 6.4 spans 30 kVA to 20 MVA."""
    return TRANSFORMER_KG * (rating_va / TRANSFORMER_VA) ** TRANSFORMER_MASS_EXPONENT


def transformer_usd_2015(rating_va: Floats) -> Floats:
    return TRANSFORMER_QUOTE_USD_2015 * (rating_va / TRANSFORMER_QUOTE_VA) ** TRANSFORMER_MASS_EXPONENT


def transformer_loss_w(rating_va: Floats, mean_square_load: Floats) -> Floats:
    """Core loss all year, and winding loss with the square of the per-unit load."""
    full = rating_va * TRANSFORMER_LOSS * (rating_va / TRANSFORMER_VA) ** TRANSFORMER_LOSS_EXPONENT
    return full * (CORE_SHARE + (1 - CORE_SHARE) * mean_square_load)


def cores(area_m2: Floats) -> Floats:
    """Single-core cables in a three-phase circuit with this area in each phase."""
    return 3 * np.ceil(area_m2 / LARGEST_CORE_M2)


def cover_kg_per_m(area_m2: Floats, voltage_v: Floats) -> Floats:
    """Insulation and sheath of a whole circuit: a ring round each core."""
    count, wall = cores(area_m2), at_voltage(COVER_MM, voltage_v) / 1e3
    return COVER_KG_M3 * count * np.pi * wall * (np.sqrt(12 * area_m2 / count / np.pi) + wall)
