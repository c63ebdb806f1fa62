"""Errors and traps in the sources that no single row shows."""

CAUTIONS = {
    "Sandhu and Chanana 2018": (
        "The figures need a Weibull scale from the gamma function, not the factor 1.1 in the text.",
        "Hub heights and shear are not given, so ours are assumed.",
    ),
    "Mate 2014": (
        "Table 38 keeps one standard deviation of wind at every speed. The IEC model, which we use, does not.",
        "The gust of section 7.2.6 takes its turbulence at 15 m/s for a wind of 25 m/s, and prints 0.3 for 0.37.",
    ),
    "Branney 2017": (
        "His 115 m is the height of the reference wind. The mean hub height is 138.6 m.",
        "The members of Table 4.1 add up to 2,060 t, where the text has 3,000.",
        "Table 9.8 prices transport by a cubic far outside its fitted range.",
        "Table 9.12 owes much of its 15 % saving to a lower specific power, and Figure 8.2 compares unequal areas.",
    ),
    "Yoshida et al. 2016": (
        "In places the text says larger decay constant for larger coherence. The abstract and conclusions are right.",
    ),
}
