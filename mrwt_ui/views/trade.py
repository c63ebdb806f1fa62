"""The tabs of the Trade study page."""

from collections.abc import Sequence
from functools import partial

import plotly.graph_objects as go
import streamlit as st

from mrwt_core import Design
from mrwt_core.design import SPECS
from mrwt_core.structure.spars import MOST_ROTORS
from mrwt_core.study import sensitivity
from mrwt_core.study.counts import CountStudy, by_count
from mrwt_core.study.optimiser import Limits, optimise
from mrwt_core.study.point import Point, resizable
from mrwt_core.study.uncertainty import RANGES, uncertainty
from mrwt_ui import blocks, jobs, state
from mrwt_ui import formatting as fmt
from mrwt_ui import trade_sentences as sentences
from mrwt_ui.charts import trade as charts
from mrwt_ui.tables import trade as tables

COUNTS = {
    "1 to 20": tuple(range(1, 21)),
    "1 to 60": tuple(range(1, 61)),
    "1 to 200": (*range(1, 61), 70, 80, 91, 100, 127, 150, 169, 200),
}
_USUAL_SPANS = {"array.rotor_count": (2, 60), "array.rated_power_mw": (2, 30), "site.mean_wind_speed_m_s": (6, 12)}


def _span(path: str, key: str, usual: tuple[float, float]) -> tuple[float, float]:
    spec = SPECS[path]
    kind = int if spec.is_whole else float
    low, high = st.slider(
        fmt.literal(tables.input_name(path)),
        kind(spec.low or 0),
        kind(spec.high or 0),
        (kind(usual[0]), kind(usual[1])),
        spec.step,
        "%g",
        key=f"{key}-{path}",
        help=fmt.literal(spec.help),
        persist_state="session",
    )
    return low, high


def _ranges() -> dict[str, tuple[float, float]]:
    with st.popover("Uncertain inputs", help="Each is sampled evenly over its range, for both machines at once."):
        return {path: _span(path, "range", usual) for path, usual in RANGES.items()}


def _clickable(figure: go.Figure, key: str, points: Sequence[Point]) -> None:
    blocks.chart(figure, key, lambda place: state.attempt(partial(_design_of, points[place])))


def _design_of(chosen: Point) -> Design:
    return chosen.design.with_changes(
        {"name": f"{fmt.rotors(chosen.count)}, {chosen.design.array.rated_power_mw:g} MW"}
    )


def _unnamed(design: Design) -> Design:
    """What a study over counts depends on, so that clicking one of its points does not make it stale."""
    return resizable(design).with_changes({"name": ""})


def show_counts(design: Design) -> CountStudy | None:
    with st.container(horizontal=True, vertical_alignment="center"):
        first = st.container(width="content")
        span = blocks.switch("Counts", list(COUNTS), "1 to 60", "counts", "Above 60, a few counts stand for the rest.")
        overlay = st.toggle(
            "All three cost models", key="overlay", help="Takes three times as long.", persist_state="session"
        )
        ranges = _ranges()
    others = tuple(model for model in tables.COST_MODELS if overlay and model != design.cost.model)
    base = _unnamed(design)
    inputs = (base, span, tuple(ranges.items()), others)
    study = jobs.study(
        "counts", "Find the best rotor count", inputs, partial(by_count, base, COUNTS[span], ranges, others), first
    )
    if not study or not study.points:
        st.caption("Sizes a structure for every count at this rating and site. The points appear as they arrive.")
        return None
    _clickable(charts.by_count(study, design.array.rotor_count), "count_curve", study.points)
    blocks.caption(
        "The teeth come from the layout: a pattern with a narrow bottom row stands higher, and needs more steel and "
        f"foundation. A step after {MOST_ROTORS} rotors is where spars end and only a frame is tried. The band is that "
        "of the difference from the single rotor, interpolated between a few counts."
        + " A dashed line is the single rotor under that cost model." * bool(study.others)
        + " The power curve is replaced by generated rotors of the same total size." * bool(design.rotor.curve)
    )
    blocks.chart(charts.stacked(study), "count_stack")
    blocks.table(tables.points([*study.points, *study.others]), "rotor counts")
    return study


def show_uncertainty(design: Design) -> None:
    with st.container(horizontal=True):
        first = st.container(width="content")
        ranges = _ranges()
    work = partial(uncertainty, design, ranges, 1000, 0)
    if found := jobs.study("uncertainty", "Sample this design", (design, tuple(ranges.items())), work, first):
        st.markdown(f"**{fmt.literal(sentences.odds(found))}**")
        blocks.charts(histogram=charts.histogram(found), tornado=charts.tornado(found))
        blocks.table(tables.swings(found), "sensitivities")
    else:
        st.caption("1000 paired samples of the design on screen: the chance that it beats the single rotor, and why.")


def show_map(design: Design) -> None:
    chosen = []
    defaults = {"Across": "array.rotor_count", "Up": "array.rated_power_mw"}
    for column, (side, default) in zip(st.columns(2), defaults.items(), strict=True):
        with column:
            options = sensitivity.NUMERIC_INPUTS
            path = st.selectbox(
                side,
                options,
                options.index(default),
                tables.input_name,
                f"map-{side}",
                "Any numeric input.",
                persist_state="session",
            )
            whole = (SPECS[path].low or 0, SPECS[path].high or 0)
            chosen.append((path, *_span(path, side, _USUAL_SPANS.get(path) or RANGES.get(path) or whole)))
    # A curve would fix the rating and tie it to the count.
    base = design.rotor.curve and resizable(design).with_changes({"array.rotor_count": design.array.rotor_count})

    def work(progress: jobs.Progress) -> sensitivity.Map:
        x, y = (sensitivity.axis(*each, steps=7) for each in chosen)
        return sensitivity.two_input_map(base or design, x, y, progress)

    if found := jobs.study("map", "Draw the map", (design, tuple(chosen)), work):
        blocks.chart(charts.two_input_map(found), "two_input_map")
        blocks.table(tables.two_input_map(found), "map")


def show_break_even(design: Design) -> None:
    options = [path for path in sensitivity.NUMERIC_INPUTS if not (SPECS[path].optional or SPECS[path].is_whole)]
    paths = st.multiselect(
        "Inputs",
        options,
        sensitivity.BREAK_EVEN_INPUTS,
        tables.input_name,
        "even",
        "Each is moved alone, over its whole range.",
        persist_state="session",
    )
    work = partial(sensitivity.break_evens, design, paths)
    if found := jobs.study("break_even", "Find the break-even values", (design, tuple(paths)), work):
        blocks.table(tables.break_evens(found), "break-even values")


def show_optimiser(design: Design) -> None:
    tip, width, margin, most = st.columns(4)
    free = {"value": None, "placeholder": "No limit", "persist_state": "session"}
    limits = Limits(
        tip.number_input("Tip height (m)", 10, 2000, key="limit_tip", help="Of the highest blade.", **free),  # type: ignore[call-overload]
        width.number_input("Width (m)", 10, 2000, key="limit_width", help="Across all the rotors.", **free),  # type: ignore[call-overload]
        margin.number_input(
            "Frequency margin",
            0.0,
            0.5,
            step=0.05,
            key="limit_margin",
            help="Of the first two modes from 1P and blade passing: 0.1 is 10 %.",
            **free,
        ),  # type: ignore[call-overload]
        most.number_input(
            "Most rotors", 2, 200, 60, key="limit_count", help="More take longer.", persist_state="session"
        ),
    )
    searched = {
        "array.specific_power_w_m2": 400,
        "array.centre_height_m": None,
        "array.equal_height": False,
        "structure.kind": "auto",
    }
    base = _unnamed(design).with_changes(searched)
    if found := jobs.study("optimiser", "Search", (base, limits), partial(optimise, base, limits, 80, 0)):
        st.markdown(f"**{fmt.literal(sentences.optimum(found))}**")
        _clickable(charts.front(found), "front", found.points)
        blocks.table(tables.points(found.front), "front")
    else:
        st.caption("Tries 80 designs at this rating, over rotor count, specific power, height and structural form.")
