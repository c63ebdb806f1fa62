"""An axis that holds still under a slider. Expected values follow from its purpose: hold the data, with little room."""

import numpy as np

from mrwt_ui.charts import steady_span


def test_the_span_holds_every_value_in_under_one_and_a_half_times_their_range():
    rng = np.random.default_rng(0)
    for scale in 10 ** rng.uniform(-4, 8, 200):
        values = scale * rng.normal(size=9)
        low, high = steady_span([values, [np.nan]])  # An infeasible machine has no values.
        assert low < values.min() < values.max() < high
        assert high - low <= 1.5 * np.ptp(values)


def test_with_no_values_it_is_still_an_axis():
    for series in ([], [[]], [[np.nan]]):
        low, high = steady_span(series)
        assert low < high
