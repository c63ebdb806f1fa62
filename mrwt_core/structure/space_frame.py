"""A two-layer space frame on four feet (after Branney 2017, chapters 4 and 7).

The front nodes are the hubs, with the rotors upwind of them. The rear nodes lie behind the triangles, deeper at
the bottom. The feet stand on the yaw system at ground level.
"""

import numpy as np
from scipy.spatial.distance import cdist

from mrwt_core.arrays import Bools, Floats
from mrwt_core.layout import Layout
from mrwt_core.structure.brief import Brief
from mrwt_core.structure.drawing import Drawing
from mrwt_core.structure.model import Mesh, Role

DEPTH_SHARE = 0.13  # Of the top row's height.
MOST_DEPTH_PITCHES = 1.6  # Deeper, and the web is too near square to the layers to carry shear.
TOP_DEPTH_SHARE = 0.2  # Of the depth at the bottom, as Branney's.
# Half the track of the feet, over the mean hub height or the width; and their spread downwind, over the depth.
# Each is near the lightest in trials from 7 to 100 rotors.
FOOT_HEIGHT_SHARE, FOOT_WIDTH_SHARE, FOOT_DEPTHS = 0.15, 0.07, 1.4


def depth_m(brief: Brief) -> float:
    layout = brief.machine.layout
    usual = min(DEPTH_SHARE * float(layout.row_heights_m[-1]), MOST_DEPTH_PITCHES * layout.pitch_m)
    return brief.inputs.frame_depth_m or usual


def draw(brief: Brief) -> tuple[Mesh, Floats]:
    layout, drawing = brief.machine.layout, Drawing()
    front, rear = np.column_stack([layout.y_m, layout.z_m]), _rear_points(layout)
    rise = (rear[:, 1] - rear[:, 1].min()) / max(np.ptp(layout.z_m), layout.pitch_m)
    depths = depth_m(brief) * (1 - (1 - TOP_DEPTH_SHARE) * rise)
    hubs = [drawing.node((0, *point)) for point in front]
    for depth, point in zip(depths, rear, strict=True):
        drawing.node((depth, *point))

    # 1.5 pitches takes in the diagonals of rows that do not nest.
    drawing.join(np.argwhere(np.triu(_within(front, front, 1.5 * layout.pitch_m), 1)), Role.FRONT_LAYER)
    drawing.join(np.argwhere(np.triu(_within(rear, rear, 1.25 * layout.pitch_m), 1)) + len(front), Role.REAR_LAYER)
    web = _within(front, rear, 0.8 * layout.pitch_m) | _nearest(cdist(front, rear), 1)
    drawing.join(np.argwhere(web) + np.array([0, len(front)]), Role.WEB)

    # The front feet stay in the frame's plane, clear of the blades.
    half = max(FOOT_HEIGHT_SHARE * layout.centre_height_m, FOOT_WIDTH_SHARE * layout.width_m)
    behind = max(FOOT_DEPTHS * depth_m(brief), 0.4 * layout.row_heights_m[0])
    frame = np.array(drawing.nodes)
    feet = np.array([(x, y, 0) for x in (0, behind) for y in (-half, half)])
    supports = [drawing.node(foot) for foot in feet]
    to_front, to_rear = np.split(cdist(feet, frame), [len(front)], axis=1)
    # Two legs from each foot to the layer above it, and one across to the other layer.
    legs = np.block(
        [[_nearest(to_front[:2], 2), _nearest(to_rear[:2], 1)], [_nearest(to_front[2:], 1), _nearest(to_rear[2:], 2)]]
    )
    drawing.join(np.argwhere(legs) + np.array([supports[0], 0]), Role.LEG)
    return drawing.finish(supports, hubs)


def _rear_points(layout: Layout) -> Floats:
    """(y, z) behind each pair of neighbours, part of the way to the next row."""
    points = []
    rows, heights, pitch = layout.rows, layout.row_heights_m, layout.pitch_m
    for row, count in enumerate(rows):
        between = pitch * (np.arange(count - 1) - (count - 2) / 2)
        if len(rows) == 1:  # A girder with three chords.
            points += [(y, heights[0] + side * 0.25 * pitch) for side in (-1, 1) for y in between]
        elif row + 1 < len(rows):
            above, step = rows[row + 1], heights[row + 1] - heights[row]
            share = 1 / 3 if (count - above) % 2 else 1 / 2
            if above > count + 1 or count == 1:  # The row above overhangs, or there is no pair.
                between = (
                    pitch * (np.arange(above - 1) - (above - 2) / 2) if above > 2 else pitch * np.array([-0.3, 0.3])
                )
                share = 1 - share
            points += [(y, heights[row] + share * step) for y in between]
    return np.array(points)


def _within(first: Floats, second: Floats, reach_m: float) -> Bools:
    return cdist(first, second) < reach_m


def _nearest(distance: Floats, count: int) -> Bools:
    """The `count` least in each row, and any that tie with them, so that the frame stays symmetric."""
    edge = np.sort(distance, axis=1)[:, min(count, distance.shape[1]) - 1]
    return distance <= edge[:, None] * (1 + 1e-9)
