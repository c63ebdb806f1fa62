"""The Cost page's tabs on money over time, the farm, and size against site."""

from functools import lru_cache

import streamlit as st

from mrwt_core.results import Evaluation
from mrwt_core.study.farm import options
from mrwt_core.study.size_and_site import by_chain
from mrwt_ui import blocks, jobs
from mrwt_ui import formatting as fmt
from mrwt_ui.charts import economics as charts
from mrwt_ui.tables import economics as tables

_RATINGS_MW = (0.5, 1, 2, 3, 5, 7, 10, 14, 20, 30, 50)
_WINDS_M_S = (5, 6, 7, 7.5, 8, 8.5, 9, 9.5, 10, 11, 12)
_learning, _farm = lru_cache(maxsize=4)(tables.learning), lru_cache(maxsize=4)(options)


def show_investment(result: Evaluation) -> None:
    finance, currency = result.design.finance, result.design.money.currency
    left, right = st.columns(2)
    with left:
        blocks.chart(charts.cash_flow(tables.investments(result), currency), "cash_flow")
    with right:
        blocks.table(tables.measures(result), "investment measures")
        blocks.caption(
            f"One machine at {fmt.per_mwh(finance.price_per_mwh, currency)}, discounted at "
            f"{fmt.percent(finance.discount_rate)} over {finance.lifetime_years} years, real and before tax. "
            "The price is under Finance in the sidebar."
        )
    blocks.table(tables.cash_flow(result), "cash flow")


def show_learning(result: Evaluation) -> None:
    table = _learning(result)
    blocks.chart(charts.learning(table, result.design.money.currency), "learning")
    state = "is off" if result.design.learning.curve == "none" else "is on"
    blocks.caption(
        f"Learning {state} in the design: see Learning in the sidebar. It takes today's prices as those of the first "
        "unit, which flatters both machines. The array gains more because it makes more of each part."
    )
    blocks.table(table, "learning")


def show_farm(result: Evaluation) -> None:
    farm, table = result.design.farm, tables.farm(_farm(result), result.design.money.currency)
    blocks.chart(charts.farm(table), "farm")
    blocks.caption(
        f"A {farm.size_mw:g} MW farm, with wake losses of {fmt.percent(farm.array_wake_loss)} for the array and "
        f"{fmt.percent(farm.single_wake_loss)} for single rotors (see Farm in the sidebar). Offshore plant is "
        "priced per MW, so smaller turbines do not pay for their extra foundations and cables."
    )
    blocks.table(table, "farm")


def show_size_and_site(result: Evaluation) -> None:
    example = st.toggle(
        "Bajaj's example", key="bajaj", help="Seven turbines at three sites, priced by their materials."
    )
    if example:
        blocks.chart(charts.bajaj(tables.bajaj()), "bajaj_sites")
        st.caption("From the paper's appendix. Its own Table II is several times higher: see Validation.")
        blocks.table(tables.bajaj(), "Bajaj's example")
        return
    left, right = st.columns(2)
    ratings = left.multiselect("Ratings (MW)", _RATINGS_MW, (2, 5, 10, 20), help="Each is sized in full.")
    winds = right.multiselect("Mean winds (m/s)", _WINDS_M_S, (6, 8, 10), help="At the reference height.")
    inputs = (result.design, tuple(sorted(ratings)), tuple(sorted(winds)))
    if rows := jobs.study("size_site", "Compare these sizes", inputs, lambda progress: by_chain(*inputs, progress)):
        blocks.chart(charts.size_and_site(tables.size_and_site(rows)), "size_and_site")
        blocks.table(tables.size_and_site(rows), "size against site")
