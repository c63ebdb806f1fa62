"""The publications and standards that the models rest on."""

import pandas as pd

_SOURCES = (
    (
        "Bajaj, S. and Sandhu, K. S. (undated). Effect of site and size of wind turbine on its economic operation.",
        "Size against site, and capital cost from materials",
    ),
    (
        "Branney, M. J. (2017). A critical evaluation of wind turbine technology, leading to the development of 20MW "
        "multi rotor systems. PhD thesis, University of Strathclyde.",
        "Space frame, loads, similarity costs, offshore plant and learning",
    ),
    (
        "Dinwoodie, I. et al. (2015). Reference cases for verification of operation and maintenance simulation models "
        "for offshore wind farms. Wind Engineering, 39(1). Taken as WOMBAT ships it.",
        "Failure classes and vessels",
    ),
    (
        "Fingersh, L., Hand, M. and Laxson, A. (2006). Wind turbine design cost and scaling model. "
        "NREL/TP-500-40566; and NREL's 2015 revision of it.",
        "Component masses and costs",
    ),
    (
        "Jonkman, J. et al. (2009). Definition of a 5-MW reference wind turbine for offshore system development. "
        "NREL/TP-500-38060.",
        "Blade, tower and controller",
    ),
    (
        "Mate, G. M. (2014). Development of a support structure for multi-rotor wind turbines. MSc thesis, University "
        "of Massachusetts Amherst. Masters Theses May 2014 - current, 102.",
        "Spars and cables, special load cases, and prices per kg",
    ),
    (
        "Sandhu, N. S. and Chanana, S. (2018). Comparative analysis of conventional and multi-rotor wind turbines. "
        "International Journal of Circuits, Systems and Signal Processing, 12.",
        "The six simple power-curve models",
    ),
    (
        "Yoshida, S., Goltenbott, U., Ohya, Y. and Jamieson, P. (2016). Coherence effects on the power and tower "
        "loads of a 7 × 2 MW multi-rotor wind turbine system. Energies, 9(9), 742.",
        "Coherence of the wind between rotors",
    ),
    ("IEC 61400-1, edition 3 (2005). Wind turbines, Part 1: Design requirements.", "Wind classes and load cases"),
    (
        "IEC 61400-12-1. Wind energy generation systems, Part 12-1: Power performance measurements of electricity "
        "producing wind turbines.",
        "Rotor-equivalent wind and air density",
    ),
    (
        "EN 1993-1-1. Eurocode 3: Design of steel structures, Part 1-1: General rules and rules for buildings.",
        "Strength and buckling of members",
    ),
    (
        "EN 1993-1-6. Eurocode 3: Design of steel structures, Part 1-6: Strength and stability of shell structures.",
        "Buckling of tube walls",
    ),
    ("DNV-RP-C203. Fatigue design of offshore steel structures.", "S-N curve D in air, for welds"),
)


def sources() -> pd.DataFrame:
    return pd.DataFrame(_SOURCES, columns=["Source", "Used for"])
