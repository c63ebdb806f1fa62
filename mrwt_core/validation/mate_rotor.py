"""Mate (2014): rotor sizes, loads, positions and aerodynamics."""

from collections.abc import Iterator
from math import pi

import numpy as np

from mrwt_core.machines import machines
from mrwt_core.presets import preset
from mrwt_core.rotor.bem import performance
from mrwt_core.validation.row import Row, near, within

# Tables 7 and 8 by rotor count: radius [m], speed [rpm], thrust [kN], torque [kN m].
SCALED = {
    1: (63, 12.13, 724.55, 4171.08),
    2: (44.55, 17.15, 362.28, 1474.7),
    3: (36.37, 21, 241.52, 802.72),
    4: (31.5, 24.25, 181.14, 521.39),
    5: (28.17, 27.11, 144.91, 373.07),
    6: (25.72, 29.7, 120.76, 283.81),
    7: (23.81, 32.08, 103.51, 225.22),
}
# Equations 5.6 to 5.8 and 8.5 to 8.11: each row's height and outermost hub [m], from the bottom.
HUBS = {3: ((67.95, 38.192), (134.1, 0)), 7: ((46.7, 25), (90, 50), (133.3, 25))}
_THRUST = "Ours is the blade-element peak. His is a thrust coefficient of 0.73, rounded from FAST, at 11.4 m/s."


def rows() -> Iterator[Row]:
    for count, (radius, rpm, thrust, torque) in SCALED.items():
        machine = machines(preset("mate-3").with_changes({"array.rotor_count": count}))[0]
        rotor, layout, of = machine.rotor, machine.layout, f"{count} rotor{'s' * (count > 1)}"
        yield within(f"Radius, {of}, m", radius, rotor.radius_m, 0.2)
        yield within(f"Rated speed, {of}, rpm", rpm, rotor.rated_speed_rad_s * 30 / pi, 0.2)
        yield within(f"Rated thrust, {of}, kN", thrust, rotor.peak_thrust_n / 1e3, 0.2, _THRUST)
        yield within(f"Rated torque, {of}, kN m", torque, rotor.rated_torque_nm / 1e3, 0.2)
        for row, (height, side) in enumerate(HUBS.get(count, ())):
            yield within(f"Height of row {row + 1}, {of}, m", height, layout.row_heights_m[row], 0.2)
            if side:
                yield within(f"Outer hub of row {row + 1}, {of}, m", side, layout.y_m[layout.row_of == row].max(), 0.2)
    for blades, cp, ratio in ((3, 0.4855, 7.5), (2, 0.466, 9)):
        yield near(f"Best Cp, {blades} blades", cp, performance(blades).best_cp, 0.015)
        yield near(f"Best tip-speed ratio, {blades} blades", ratio, performance(blades).best_tip_speed_ratio, 0.7)
    rotor = machines(preset("nrel-5mw"))[0].rotor
    for wind, thrust, percent in ((11.4, 667.8, 9), (18, 349, 5), (25, 271.5, 5)):
        yield within(f"Thrust at {wind} m/s (Table 29), kN", thrust, rotor.thrust_n(np.array([wind]))[0] / 1e3, percent)
    for wind, pitch in ((13, 6.60), (18, 14.92), (25, 23.47)):
        yield near(
            f"Pitch at {wind} m/s (Jonkman et al. 2009), deg",
            pitch,
            rotor.pitch_deg(np.array([wind]))[0],
            0.5,
        )
