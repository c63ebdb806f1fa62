import numpy as np
import pytest
from scipy.spatial.distance import pdist

from mrwt_core import Design
from mrwt_core.layout import Layout, compact_rows
from mrwt_core.machines import machines


def compositions(total):
    if total == 0:
        yield ()
    for first in range(1, total + 1):
        for rest in compositions(total - first):
            yield (first, *rest)


def spread_of_hubs(rows):
    layout = Layout(rows, 1.0, 1.0, 0.0)
    return round(float(np.sum(layout.y_m**2 + layout.z_m**2)), 6)


@pytest.mark.parametrize("count", range(1, 14))
def test_rows_are_the_best_of_every_possible_pattern(count):
    assert compact_rows(count) == max(compositions(count), key=lambda rows: (-spread_of_hubs(rows), rows))


@pytest.mark.parametrize("count", [2, 3, 7, 19, 45, 61, 113, 200])
def test_rotors_keep_their_spacing_clearance_symmetry_and_area(count):
    multi, single = machines(Design().with_changes({"array.rotor_count": count}))
    layout = multi.layout
    assert layout.count == count
    assert pdist(np.column_stack([layout.y_m, layout.z_m])).min() == pytest.approx(1.05 * layout.diameter_m)
    assert layout.z_m.min() - layout.diameter_m / 2 == pytest.approx(22)
    assert np.sort(layout.y_m) == pytest.approx(np.sort(-layout.y_m))
    assert layout.z_m.mean() == pytest.approx(layout.centre_height_m)
    assert layout.swept_area_m2 == pytest.approx(14e6 / 400) == single.layout.swept_area_m2


def test_equal_height_raises_the_lower_machine():
    heights = [machine.layout.centre_height_m for machine in machines(Design())]
    equal = machines(Design().with_changes({"array.equal_height": True}))
    assert heights[0] != heights[1]
    assert [machine.layout.centre_height_m for machine in equal] == [max(heights)] * 2
