"""The inputs of the support structure."""

from typing import Literal

from mrwt_core.design.fields import Section, choice, number


class Structure(Section):
    kind: Literal["auto", "spars", "frame"] = choice(
        "auto",
        {"auto": "Cheaper of the two", "spars": "Tower with spars", "frame": "Space frame"},
        "Structural form",
        "One rotor always stands on a tube tower, and more than 19 on a frame.",
    )
    basis: Literal["full", "mate"] = choice(
        "full",
        {"full": "All cases", "mate": "Mate 2014: rated thrust only"},
        "Design basis",
        "Mate's has no storm and no safety factors, a 1 m deflection limit, and the NREL 5 MW tower unchanged.",
    )
    gust_factor: float = number(1.4, (1, 2.5, 0.05), "Gust factor", "", "Design thrust over the peak steady thrust.")
    tube_drag: float = number(
        0.7, (0.4, 1.4, 0.05), "Drag coefficient of tubes", "", "In a storm. Uncertain: 0.6 to 1.2."
    )
    joint_mass_share: float = number(
        0.1, (0, 0.5, 0.01), "Mass of joints", "", "Added to the tubes of spars and frames, as a share."
    )
    stress_concentration: float = number(
        1.5, (1, 5, 0.1), "Stress concentration", "", "At the welded joints of spars and frames, for fatigue."
    )
    damping_ratio: float = number(
        0.05,
        (0.005, 0.2, 0.005),
        "Damping of the first two modes",
        "",
        "Besides the rotors' own. Bare steel has 0.01; a tuned damper, as large turbines carry, about 0.05.",
    )
    tower_diameter_m: float | None = number(
        None, (0.5, 30, 0.5), "Tower diameter", "m", "At the base, for both machines. Empty: from the base moment."
    )
    jib_length_m: float | None = number(None, (1, 200, 1.0), "Jib length", "m", "Empty: 0.4 of the longest spar.")
    frame_depth_m: float | None = number(
        None, (1, 150, 1.0), "Frame depth", "m", "At the bottom. Empty: in proportion to the frame's height."
    )
    deflection_limit_m: float | None = number(
        None, (0.05, 20, 0.1), "Deflection limit", "m", "Of any point, under weight and rated thrust. Empty: none."
    )
    array_mass_t: float | None = number(
        None, (0.1, 100_000, 10.0), "Array's steel, stated", "t", "Tower included. Priced in place of the sized mass."
    )
    single_mass_t: float | None = number(
        None, (0.1, 100_000, 10.0), "Single rotor's tower, stated", "t", "Priced in place of the sized mass."
    )
