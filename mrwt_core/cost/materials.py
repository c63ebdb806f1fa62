"""Capital cost from the weights of five materials (Bajaj and Sandhu, appendix), in rupees of an unstated year.

The weights were fitted from 225 to 2100 kW.
"""

import numpy as np

RUNNING_RS_PER_KWH = 0.007 * 60
_TRANSPORT_RS_PER_T = 3375.0
# Price [Rs/t], and weight [t] as a polynomial in the rating [kW].
_MATERIALS = {
    "iron": (3600, (7.6437e-6, -0.0179778, 38.144)),
    "steel": (4500, (2.0115e-6, 0.045269, 10.038)),
    "copper": (209_400, (2.9502e-6, -0.0069388, 14.7224)),
    "resin": (62_230, (4.023e-7, 0.0183138, 2.4876)),
    "glass fibre": (61_130, (2.682e-7, 0.0006532, 1.6224)),
}
# Three components' shares of the price and of their own manufacture; then interest, fees and the like.
_MANUFACTURE, _OVERHEAD = ((0.35, 0.3), (0.30, 0.1), (0.29, 0.3)), 0.09


def capital_rs(rating_kw: float) -> float:
    """sum of (price + transport) x weight, over 1 - sum(R b) - k."""
    materials = sum((price + _TRANSPORT_RS_PER_T) * np.polyval(law, rating_kw) for price, law in _MATERIALS.values())
    return float(materials / (1 - sum(share * made for share, made in _MANUFACTURE) - _OVERHEAD))
