"""The sections of the pack, in order, from the sentences, charts and tables of the pages."""

from collections.abc import Callable
from functools import lru_cache

import pandas as pd
import plotly.graph_objects as go

from mrwt_core import Design, evaluate
from mrwt_core.results import Evaluation, Outcome, Topic
from mrwt_core.structure.campbell import campbell
from mrwt_core.study.difference import waterfall
from mrwt_core.study.uncertainty import uncertainty
from mrwt_core.study.upkeep import service_trades
from mrwt_ui import formatting as fmt
from mrwt_ui import frequency_sentences, maintenance_sentences, sentences, studies, trade_sentences
from mrwt_ui.charts import cost as cost_charts
from mrwt_ui.charts import economics as economics_charts
from mrwt_ui.charts import electrical as electrical_charts
from mrwt_ui.charts import energy as energy_charts
from mrwt_ui.charts import frequencies as frequency_charts
from mrwt_ui.charts import maintenance as maintenance_charts
from mrwt_ui.charts import overview as overview_charts
from mrwt_ui.charts import structure as structure_charts
from mrwt_ui.charts import trade as trade_charts
from mrwt_ui.report.parts import Pack, Section, Table
from mrwt_ui.report.sources import sources
from mrwt_ui.tables import (
    both,
    cost,
    economics,
    electrical,
    energy,
    frequencies,
    maintenance,
    overview,
    structure,
    trade,
)


@lru_cache(maxsize=2)  # Whoever takes one file often takes the other next.
def pack(design: Design) -> Pack:
    result = evaluate(design)
    return Pack(design, [section for build in SECTIONS for section in build(result)])


def _figures(result: Evaluation, *labels: str) -> list[sentences.Headline]:
    headlines = sentences.headlines(result)
    return [headlines[label] for label in labels]


def _warnings(result: Evaluation, *topics: Topic) -> list[str]:
    return [notice.text for notice in result.notices if notice.topic in topics]


def _machines(result: Evaluation) -> tuple[tuple[str, Outcome], ...]:
    """One rotor is its own baseline, and is shown once."""
    return both(result)[result.multi.machine == result.single.machine :]


def _comparable(result: Evaluation) -> bool:
    return result.feasible and len(_machines(result)) == 2


def _of(name: str, chart: go.Figure) -> go.Figure:
    """Paper has no switch between the machines, so the title says which one this is."""
    return chart.update_layout(title_text=f"{name}: {chart.layout.title.text}")


def _verdict(result: Evaluation) -> list[Section]:
    charts, notes, tables = [overview_charts.front_view(result)], [], []
    if _comparable(result):
        found = uncertainty(result.design)
        notes.append(f"How sure are we? {trade_sentences.odds(found)}")
        charts += [
            overview_charts.waterfall(result, waterfall(result)),
            trade_charts.tornado(found),
            trade_charts.histogram(found),
        ]
        basis = f"{len(found.samples)} paired samples, with each input uniform over its range and independent."
        tables.append(Table("Uncertain inputs", trade.swings(found), basis))
    return [
        Section(
            "Verdict",
            sentences.overview(result),
            _figures(result, "Cost of energy", "Net energy", "Capital cost", "Mass"),
            _warnings(result, "infeasible", "fairness"),
            notes,
            charts,
            [*tables, Table("Both machines", overview.machines(result))],
        )
    ]


def _checks(result: Evaluation) -> list[Section]:
    """A failed check quotes its warnings, so only the others are listed."""
    checks = overview.checks(result)
    quoted = " ".join(checks["Detail"])
    others = [notice.text for notice in result.notices if notice.text not in quoted]
    return [Section("Checks and warnings", warnings=others, tables=[Table("Checks", checks)])]


def _energy(result: Evaluation) -> list[Section]:
    return [
        Section(
            "Energy",
            sentences.energy(result),
            _figures(result, "Net energy", "Gross energy", "Capacity factor", "Mean hub height"),
            _warnings(result, "energy", "layout"),
            charts=[energy_charts.power_curves(result), energy_charts.losses(result)],
            tables=[
                Table("Losses", energy.losses(result)),
                Table("Rows", energy.rows(result), "Cut-in, rated and cut-out are winds at the reference height."),
                Table("Curve models", energy.curve_models(studies.curve_fits(result)), printed=False),
                Table("Steady curves of one rotor", energy.steady(result.multi.machine.rotor), printed=False),
            ],
        )
    ]


def _cost(result: Evaluation) -> list[Section]:
    charts, tables = [], []
    if investments := economics.investments(result):
        currency, finance, models = (
            result.design.money.currency,
            result.design.finance,
            studies.cost_models(result.design),
        )
        charts = [
            cost_charts.component_costs(result),
            cost_charts.component_masses(result),
            cost_charts.models(models, currency),
            economics_charts.cash_flow(investments, currency),
        ]
        terms = (
            f"One machine at {fmt.per_mwh(finance.price_per_mwh, currency)}, discounted at "
            f"{fmt.percent(finance.discount_rate)} over {finance.lifetime_years} years, real and before tax."
        )
        tables = [
            Table("Components", cost.components(result)),
            Table("Cost models", cost.models(models)),
            Table("Investment", economics.measures(result), terms),
            Table("Learning", economics.learning(result), printed=False),
            Table("Cash flow", economics.cash_flow(result), terms, printed=False),
        ]
    figures = _figures(result, "Cost of energy", "Capital cost", "Rotors and nacelles", "Structure")
    return [Section("Cost", sentences.cost(result), figures, _warnings(result, "cost"), charts=charts, tables=tables)]


def _structure(result: Evaluation) -> list[Section]:
    charts, tables = [], []
    for name, outcome in _machines(result):
        sized = outcome.support.sized
        note = "" if outcome.feasible else "This structure fails: its sections are not a design to build."
        charts += [_of(name, view) for view in structure_charts.utilisation_views(sized).values()]
        tables += [
            Table(f"{name} checks", structure.checks(sized)),
            Table(f"{name} materials", structure.bill_of_materials(sized), note),
            Table(f"{name} members", structure.members(sized), note, printed=False),
        ]
    figures, warnings = sentences.structure_headlines(result), _warnings(result, "infeasible", "structure")
    return [Section("Structure", sentences.structure(result), figures, warnings, charts=charts, tables=tables)]


def _frequencies(result: Evaluation) -> list[Section]:
    sections = []
    for name, outcome in _machines(result):
        diagram = campbell(outcome.support.sized)
        sections.append(
            Section(
                f"{name} frequencies",
                frequency_sentences.answer(name, diagram),
                frequency_sentences.headlines(diagram),
                notes=[frequency_sentences.coverage(diagram)],
                charts=[frequency_charts.campbell(diagram), frequency_charts.lowest_modes(diagram)],
                tables=[
                    Table(f"{name} margins", frequencies.margins(diagram)),
                    Table(f"{name} modes", frequencies.modes(diagram), printed=False),
                ],
            )
        )
    return sections


def _electrical(result: Evaluation) -> list[Section]:
    grid = result.multi.collection.network
    return [
        Section(
            "Electrical",
            electrical.sentence(result),
            electrical.headlines(result),
            _warnings(result, "electrical"),
            charts=[electrical_charts.routes(result.multi.machine.layout, grid), electrical_charts.losses(result)],
            tables=[
                Table("Electrical equipment", electrical.equipment(result)),
                Table("Electrical losses", electrical.losses(result)),
                Table("Cables", electrical.cables(grid), printed=False),
                Table("Voltage dips", electrical.dips(result), printed=False),
                Table("Dump load", electrical.dump_load(result.multi.machine), printed=False),
            ],
        )
    ]


def _maintenance(result: Evaluation) -> list[Section]:
    return [
        Section(
            "Maintenance",
            maintenance_sentences.answer(result),
            maintenance_sentences.headlines(result),
            _warnings(result, "maintenance"),
            [maintenance_sentences.threshold_note(result)],
            [maintenance_charts.losses(result), maintenance_charts.costs(result)],
            [
                Table("Repair policies", maintenance.policies(result)),
                Table("Downtime and cost", maintenance.breakdown(result), printed=False),
                Table("Rotors down before a visit", maintenance.thresholds(result), printed=False),
                Table("Service hours", maintenance.service(service_trades(result), result), printed=False),
                Table("Faults", maintenance.faults(result), printed=False),
                Table("Vessels", maintenance.vessels(result), printed=False),
            ],
        )
    ]


def _unrounded(result: Evaluation) -> pd.DataFrame:
    """The figures that other tables give as words with units, for a spreadsheet to calculate with."""
    summary = result.summary()
    columns = {fmt.MULTI: summary["multi"], fmt.SINGLE: summary["single"]}
    flat = {name: pd.json_normalize(each).iloc[0] for name, each in columns.items()}
    return pd.DataFrame(flat).rename_axis("Quantity").reset_index()


def _basis(result: Evaluation) -> list[Section]:
    return [
        Section("Assumptions", tables=[Table("Assumptions", overview.assumptions(result.design))]),
        Section(
            "Sources",
            notes=["mrwt uses parts of these standards for a concept study. It does not show compliance with them."],
            tables=[
                Table("Sources", sources()),
                Table("Unrounded figures", _unrounded(result), "As from mrwt evaluate --json.", printed=False),
            ],
        ),
    ]


SECTIONS: tuple[Callable[[Evaluation], list[Section]], ...] = (
    _verdict,
    _checks,
    _energy,
    _cost,
    _structure,
    _frequencies,
    _electrical,
    _maintenance,
    _basis,
)
