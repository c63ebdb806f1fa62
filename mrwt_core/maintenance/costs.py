"""From the work done in a year to its cost."""

from collections.abc import Sequence

from mrwt_core.maintenance import data
from mrwt_core.maintenance.case import Case
from mrwt_core.maintenance.data import Fault
from mrwt_core.maintenance.weather import DAYS_PER_YEAR


def yearly_costs(case: Case, repairs: Sequence[tuple[Fault, float]], visits: float) -> dict[str, float]:
    """One machine's costs, given how often each fault is repaired and how often a crew is called out.

    Crews and their vessels are sized to the work and paid on closed days too; a farm keeps at least one of each.
    A charter serves every call made in the farm during its notice, and is mobilised anew every 30 days.
    """
    boat, open_share = case.vessels["crew"], case.windows["crew"].open_share
    hours = case.rotors * case.service_hours + sum(fault.hours * count for fault, count in repairs)
    team_hours = hours + case.travel_hours * (visits + hours / boat.shift_hours)
    technicians = data.TEAM_SIZE * max(team_hours / open_share / data.TECHNICIAN_HOURS_PER_YEAR, 1 / case.machines)
    boat_days = visits / data.VISITS_PER_VESSEL_DAY + hours / (boat.shift_hours * case.teams_per_vessel)
    costs = {
        "Parts": case.rotors * case.service_parts + sum(fault.parts * count for fault, count in repairs),
        "Technicians": technicians * case.technician_per_year,
        boat.name: boat.day_rate * max(boat_days / open_share, DAYS_PER_YEAR / case.machines),
    }
    for need, vessel in case.vessels.items():
        if need != "crew":
            jobs = [(fault.hours / vessel.shift_hours, count) for fault, count in repairs if fault.need == need]
            stretch = case.windows[need].days_per_open_day
            days = sum(count * (data.SET_UP_DAYS + shifts * stretch) for shifts, count in jobs)
            calls = sum(count for _, count in jobs)
            charters = calls / (1 + case.joining_calls(need))
            costs[vessel.name] = days * vessel.day_rate + max(charters, days / data.CHARTER_DAYS) * vessel.mobilisation
    return costs | {"Fixed": case.fixed_per_year}
