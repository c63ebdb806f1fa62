"""Maintenance: availability and running cost under each repair policy."""

from mrwt_core.study.upkeep import service_trades, spread
from mrwt_ui import blocks, jobs, state
from mrwt_ui.charts import maintenance as charts
from mrwt_ui.maintenance_sentences import answer, headlines, service_note, spread_answer, threshold_note
from mrwt_ui.tables import maintenance as tables

result = state.result()
blocks.answer(answer(result))
blocks.figures(headlines(result))
blocks.notices(result, "maintenance")

match blocks.open_tab("maintenance_tab", "Downtime and cost", "Policies", "Service", "Spread", "Faults and vessels"):
    case "Downtime and cost":
        blocks.charts(downtime=charts.losses(result), running_cost=charts.costs(result))
        blocks.tables_on_request("maintenance_tables", {"downtime and cost": lambda: tables.breakdown(result)})
    case "Policies":
        blocks.charts(policies=charts.policies(result), best_k=charts.thresholds(result))
        blocks.caption(threshold_note(result))
        blocks.table(tables.policies(result), "policies")
        blocks.table(tables.thresholds(result), "thresholds")
    case "Service":
        trades = service_trades(result)
        blocks.chart(charts.service(trades, result), "service")
        blocks.caption(service_note(result))
        blocks.table(tables.service(trades, result), "service hours")
    case "Spread":
        found = jobs.study(
            "maintenance",
            "Run the Monte Carlo",
            result.design,
            lambda progress: (spread(result, progress=progress), result.design.money.currency),
        )
        if found is None:
            blocks.caption("A hundred lives of each machine, fault by fault, in seasonal wind and waves.")
        else:
            runs, currency = found
            blocks.answer(spread_answer(runs))
            blocks.chart(charts.spread(runs), "availability_spread")
            blocks.table(tables.spread(runs, currency), "simulated lives")
    case "Faults and vessels":
        blocks.table(tables.faults(result), "faults")
        blocks.table(tables.vessels(result), "vessels")
