"""A tower with radial lattice spars, an upwind jib with stays, hangers and a lower link (Mate 2014, chapters 5 and 8).

With one rotor nothing is left but the tower. The spars lie in the plane of the tower axis, the rotors downwind of it.
"""

from collections import defaultdict

import numpy as np

from mrwt_core.arrays import Floats
from mrwt_core.structure.brief import Brief
from mrwt_core.structure.drawing import Drawing
from mrwt_core.structure.model import GRAVITY_M_S2, Mesh, Role

# Beyond this the spars crowd one another at the centre.
MOST_ROTORS = 19
# A spar's depth at its root over its length: the lightest in trials, and Mate's own (Table 16).
DEPTH_SHARE, NARROW_DEPTH_SHARE = 1 / 11, 2 / 44.1
LEAST_DEPTH_DIAMETERS = 0.12  # A large rotor's hub moments need a deep spar, however short.
JIB_SHARE = 0.4  # Of the longest spar. Mate's are 20 m on 44 m and 18 m on 50 m.
_LEAST_HANGER_SLOPE = 0.4  # As a sine: a flatter cable would pull far harder than it lifts.
_NEAR = 0.2  # In pitches: a rotor this near the tower's top or axis sits on the tower.


def draw(brief: Brief) -> tuple[Mesh, Floats]:
    layout, drawing = brief.machine.layout, Drawing()
    y, z, near = layout.y_m, layout.z_m, _NEAR * layout.pitch_m
    # A rotor close above or below the centre takes the tower's top to its own height.
    top = float(next(iter(z[np.hypot(y, z - layout.centre_height_m) < near]), layout.centre_height_m))
    on_tower = (y == 0) & (z <= top)
    linked = (y != 0) & (z < top - near)
    link_z = float(z[linked].min(initial=top))
    tower = drawing.tower(top, [link_z, *z[on_tower].tolist()], brief.is_narrow)
    hubs = [tower[z[i]] if on_tower[i] else drawing.node((0, y[i], z[i])) for i in range(layout.count)]
    if on_tower.all():
        return drawing.finish([0], hubs)

    depth = NARROW_DEPTH_SHARE if brief.is_narrow else DEPTH_SHARE
    least_m = 0.0 if brief.is_narrow else LEAST_DEPTH_DIAMETERS * layout.diameter_m
    reach, angle = np.hypot(y, z - top), np.arctan2(y, z - top).round(6)
    rays = defaultdict(list)
    for i in np.argsort(reach):
        if not on_tower[i]:
            rays[angle[i]].append(i)
    for ray in rays.values():
        drawing.boom(tower[top], [hubs[i] for i in ray], max(depth * reach[ray[-1]], least_m), Role.SPAR)
    for side in (-1, 1):
        if len(row := np.flatnonzero(linked & (z == link_z) & (side * y > 0))):
            inner = row[np.argmin(np.abs(y[row]))]
            # Pin-ended: with rigid ends it would draw the spars' bending to itself.
            drawing.join([(tower[link_z], hubs[inner])], Role.LOWER_LINK)

    jib_m = brief.inputs.jib_length_m or JIB_SHARE * reach.max()
    tip = drawing.node((-jib_m, 0, top))
    drawing.boom(tower[top], [tip], 2 * depth * jib_m, Role.JIB)
    for i in np.flatnonzero(~on_tower).tolist():
        # Equation 5.11: the stay's pull along the wind matches the rated thrust.
        drawing.cable(tip, hubs[i], Role.STAY, brief.machine.rotor.peak_thrust_n * np.hypot(jib_m, reach[i]) / jib_m)
        if y[i] != 0:
            _hang(drawing, brief, hubs, i, (y * y[i] >= 0) & (np.abs(angle) < abs(angle[i])) & ~on_tower)
    return drawing.finish([0], hubs)


def _hang(drawing: Drawing, brief: Brief, hubs: list[int], rotor: int, higher_spars: np.ndarray) -> None:
    """Hang a rotor from the nearest one above it, with T = W / sin(slope) (equations 5.21 and 5.31)."""
    layout = brief.machine.layout
    rise = layout.z_m - layout.z_m[rotor]
    distance = np.hypot(layout.y_m - layout.y_m[rotor], rise)
    options = np.flatnonzero(higher_spars & (rise > _LEAST_HANGER_SLOPE * distance))
    if len(options):
        above = options[np.argmin(distance[options].round(6) - 1e-9 * np.abs(layout.y_m[options]))]
        for role, mass in ((Role.NACELLE_HANGER, brief.nacelle_kg), (Role.ROTOR_HANGER, brief.rotor_kg)):
            drawing.cable(hubs[above], hubs[rotor], role, mass * GRAVITY_M_S2 * distance[above] / rise[above])
