"""The Fatigue and Coherence tabs of the Loads page."""

import streamlit as st

from mrwt_core.loads.coherence import coherence_and_energy
from mrwt_core.loads.fatigue import Fatigue, fatigue
from mrwt_core.loads.life import MOST_SEEDS, USUAL_SEEDS, Climate
from mrwt_core.results import Evaluation
from mrwt_ui import blocks, jobs
from mrwt_ui import formatting as fmt
from mrwt_ui.charts import fatigue as charts
from mrwt_ui.tables import fatigue as tables

_CLIMATES: dict[Climate, str] = {"site": "This site", "class": "The wind class"}


def _options(key: str) -> tuple[int | None, bool, Climate]:
    left, middle, right = st.columns(3, vertical_alignment="bottom")
    climate = left.selectbox(
        "Climate",
        list(_CLIMATES),
        format_func=_CLIMATES.__getitem__,
        key=f"{key}-climate",
        help="How long each wind speed blows. The structure is sized for the wind class.",
        persist_state="session",
    )
    seeds = middle.number_input(
        "Seeds",
        1,
        MOST_SEEDS,
        None,
        placeholder="Automatic",
        key=f"{key}-seeds",
        help=f"Runs at each wind speed. Empty: {USUAL_SEEDS}, or fewer where a run is slow.",
        persist_state="session",
    )
    rigid = right.toggle(
        "Rigid structure",
        key=f"{key}-rigid",
        help="Leave out the structure's vibration, as Yoshida and Branney do.",
        persist_state="session",
    )
    return seeds, rigid, climate


def show_fatigue(result: Evaluation) -> None:
    options = _options("fatigue")
    inputs = (result.design.model_dump_json(), options)
    study = jobs.study("fatigue", "Count fatigue", inputs, lambda progress: fatigue(result, *options, progress))
    if study is None:
        blocks.caption("Runs both machines through the same turbulence from 4 to 24 m/s, and counts the cycles.")
        return
    blocks.answer(tables.sentence(study))
    blocks.caption(f"{tables.basis(study)} Whiskers span the seeds.")
    for text in tables.warnings(study):
        st.warning(fmt.literal(text))
    left, right = st.columns(2)
    with left:
        blocks.chart(charts.equivalent_loads(study), "fatigue_loads")
    with right:
        holder = st.container()
        moment = st.segmented_control(
            "Moment",
            list(tables.MOMENTS),
            default=tables.BASE,
            required=True,
            format_func=tables.MOMENTS.__getitem__,
            key="fatigue-moment",
            help="Whose damage to show by wind speed.",
            label_visibility="collapsed",
        )
        with holder:
            blocks.chart(charts.damage_by_wind(study, moment), "fatigue_by_wind")
    _fatigue_tables(study)


def _fatigue_tables(study: Fatigue) -> None:
    tab = blocks.open_tab("fatigue-table", "Equivalent loads", "By wind speed", "Members")
    if tab == "Equivalent loads":
        blocks.table(tables.equivalent_loads(study), "equivalent loads")
    elif tab == "By wind speed":
        blocks.table(tables.damage_by_wind(study), "damage by wind speed")
    else:
        machine = tables.machines(study)[blocks.machine_switch("fatigue-machine")]
        blocks.caption(
            "Miner's damage at the worst weld of the hardest-worked members; 1 is failure. The estimates use one "
            "slope below both branches of the weld curve. Sizing uses the one off resonance."
        )
        blocks.table(tables.members(machine), "member damage")


def show_coherence(result: Evaluation) -> None:
    options = _options("coherence")
    inputs = (result.design.model_dump_json(), options)
    found = jobs.study(
        "coherence", "Study coherence", inputs, lambda progress: coherence_and_energy(result, *options, progress)
    )
    if found is None:
        blocks.caption("Runs the array in larger and smaller gusts, then compares both machines' energy in turbulence.")
        return
    study, energy = found
    blocks.answer(tables.coherence_sentence(study))
    blocks.caption(
        f"{tables.runs(study.plan)} Every decay constant has the same seeds and structure. Energy is at the class's "
        "mean turbulence and the site's decay constant; the cost of energy does not count this gain."
    )
    blocks.charts(coherence_ratios=charts.coherence(study), turbulent_energy=charts.energy(energy))
    blocks.table(tables.coherence(study), "coherence study")
    blocks.table(tables.energy(energy), "energy in turbulence")
