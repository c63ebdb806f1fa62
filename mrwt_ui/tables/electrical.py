"""Tables and sentences of the Electrical page and of `mrwt electrical`."""

from collections.abc import Iterable, Mapping

import numpy as np
import pandas as pd

from mrwt_core.electrical import Collection
from mrwt_core.electrical.network import Network
from mrwt_core.machines import Machine
from mrwt_core.results import Evaluation
from mrwt_core.study.electrical import DIP_TIMES_S, Scheme, Sharing, dump_loads, overspeed
from mrwt_ui import formatting as fmt
from mrwt_ui.sentences import Headline
from mrwt_ui.tables import both
from mrwt_ui.tables.cost import if_feasible

_DIPS = ((0.0, 0.15), (0.0, 0.5), (0.5, 0.5))  # Voltage left, and seconds.


def sentence(result: Evaluation) -> str:
    multi, single = result.multi, result.single
    costs = [fmt.money(each.cost_of("Electrical"), result.design.money.currency) for each in (multi, single)]
    return (
        f"The multi-rotor's electrical system costs {costs[0]} and loses {fmt.percent(multi.collection.loss)} of the "
        f"energy, against {costs[1]} and {fmt.percent(single.collection.loss)} for the single rotor."
    )


def headlines(result: Evaluation) -> list[Headline]:
    def pair(label: str, values: list[str], help: str) -> Headline:
        return Headline(label, values[0], help, single=values[1])

    grids = [each.collection.network for _, each in both(result)]
    return [
        pair("Cable", [f"{fmt.figure(g.cables.length_m.sum())} m" for g in grids], "Three-phase circuits, with ties."),
        pair("Transformers", [str(len(g.transformers.station)) for g in grids], "Aloft and at the base."),
        pair("Mass aloft", [fmt.mass(g.aloft_kg) for g in grids], "Cables, transformers and switchgear."),
        pair("Worst cable fault", [fmt.percent(g.worst_fault) for g in grids], "Rating that one fault cuts off."),
    ]


def equipment(result: Evaluation) -> pd.DataFrame:
    sign, columns = fmt.symbol(result.design.money.currency), {}
    for name, outcome in both(result):
        parts = {key: outcome.parts[key] for key in outcome.collection.parts}
        columns[f"{name} (t)"] = {key: part.mass_kg / 1e3 for key, part in parts.items()}
        columns[f"{name} (k{sign})"] = {key: part.cost / 1e3 for key, part in parts.items()}
    frame = pd.DataFrame(columns)
    frame.loc["Total"] = frame.sum()
    return frame.reset_index(names="Equipment")


def losses(result: Evaluation) -> pd.DataFrame:
    shares = {
        f"{name} (%)": {**o.collection.losses, "Used in the chain": o.collection.loss} for name, o in both(result)
    }
    return (100 * pd.DataFrame(shares)).reset_index(names="Yearly loss")


def cables(grid: Network) -> pd.DataFrame:
    each, places = grid.cables, np.full(len(grid.routes.node), "", dtype=object)
    places[:] = [f"Fork {station}" for station in range(len(places))]
    places[0], places[grid.routes.hubs] = "Base", [f"Rotor {i + 1}" for i in range(grid.rotor_count)]
    return pd.DataFrame(
        {
            "From": places[each.ends[:, 0]],
            "To": places[each.ends[:, 1]],
            "Kind": np.where(each.is_tie, "Tie", "Feeder"),
            "Voltage (kV)": each.voltage_v / 1e3,
            "Length (m)": each.length_m,
            "Design current (A)": each.current_a,
            "Phase area (mm²)": 1e6 * each.area_m2,
            "Mass (kg)": each.mass_kg,
            "Lost to its fault (%)": 100 * each.rotors_lost / grid.rotor_count,
        }
    )


def best_scheme(found: Mapping[str, Scheme], currency: str) -> str:
    costs = {name: each.lifetime_cost for name, each in found.items() if each.outcome.feasible}
    if not costs:
        return "The structure fails under every scheme, so none can be priced."
    best = " or ".join(name.lower() for name, cost in costs.items() if np.isclose(cost, min(costs.values())))
    return f"Cheapest transformers over the lifetime: {best}, for {fmt.money(min(costs.values()), currency)}."


def schemes(found: Mapping[str, Scheme], currency: str) -> pd.DataFrame:
    sign, columns = fmt.symbol(currency), {}
    for name, each in found.items():
        outcome, grid = each.outcome, each.outcome.collection.network
        costs = each.costs | {"Lifetime cost": each.lifetime_cost}
        columns[name] = {
            **{f"{key} (k{sign})": if_feasible(outcome, cost / 1e3) for key, cost in costs.items()},
            f"Cost of energy ({sign}/MWh)": if_feasible(outcome, outcome.lcoe_per_mwh),
            "Yearly loss (%)": 100 * outcome.collection.loss,
            "Mass aloft (t)": grid.aloft_kg / 1e3,
            **{f"Fault current, {key.lower()} (kA)": amps / 1e3 for key, amps in grid.fault_currents_a.items()},
        }
    return pd.DataFrame(columns).reset_index(names="Transformers")


def ties(found: Mapping[str, Collection], currency: str) -> pd.DataFrame:
    rows = [
        (
            name,
            int(each.network.cables.is_tie.sum()),
            100 * each.network.worst_fault,
            each.network.cables.mass_kg.sum() / 1e3,
            sum(part.cost for part in each.parts.values()) / 1e3,
        )
        for name, each in found.items()
    ]
    cost = f"Equipment before learning (k{fmt.symbol(currency)})"
    return pd.DataFrame(rows, columns=["Network", "Ties", "Worst fault (% of rating)", "Cable (t)", cost])


def sharing(found: Iterable[Sharing], result: Evaluation) -> pd.DataFrame:
    multi, design = result.multi, result.design
    income = multi.energy.net_mwh * design.finance.price_per_mwh / multi.recovery_factor
    value = f"Lifetime value (k{fmt.symbol(design.money.currency)})"
    return pd.DataFrame(
        [(each.size, each.converters, 100 * each.loss, each.loss * income / 1e3) for each in found],
        columns=["Most rotors on a converter", "Converters", "Energy lost (%)", value],
    )


def dump_load(machine: Machine) -> pd.DataFrame:
    return pd.DataFrame(
        [
            (name, each.power_w / 1e6, each.duration_s, each.energy_j / 1e6, each.mass_kg)
            for name, each in dump_loads(machine.layout, machine.rotor.rated_power_w).items()
        ],
        columns=["Stop", "Peak power (MW)", "Duration (s)", "Heat (MJ)", "Resistors (kg)"],
    )


def dips(result: Evaluation) -> pd.DataFrame:
    columns = {
        f"{name} overspeed (%)": [
            100 * np.interp(seconds, DIP_TIMES_S, overspeed(outcome.machine.rotor, left)) for left, seconds in _DIPS
        ]
        for name, outcome in both(result)
    }
    return pd.DataFrame({"Dip": [f"To {100 * left:g} % for {seconds:g} s" for left, seconds in _DIPS]} | columns)
