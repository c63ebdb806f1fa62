"""`mrwt cost`: the tables of the Cost page."""

from mrwt_core import evaluate
from mrwt_core.study.farm import options
from mrwt_ui.cli.common import DesignArgument, JsonOption, SetOption, load_design, print_tables
from mrwt_ui.tables import cost as cost_tables
from mrwt_ui.tables import economics


def cost(design: DesignArgument = "default", settings: SetOption = None, as_json: JsonOption = False) -> None:
    """Components, investment measures, cash flow, learning and the farm."""
    result = evaluate(load_design(design, settings))
    tables = {
        "components": cost_tables.components(result),
        "investment": economics.measures(result),
        "cash_flow": economics.cash_flow(result),
        "learning": economics.learning(result),
        "farm": economics.farm(options(result), result.design.money.currency),
    }
    print_tables(tables, as_json)
