"""The structural forms that a design chose among."""

from mrwt_core.evaluate import payload
from mrwt_core.results import Evaluation, Outcome
from mrwt_core.structure import Support, candidate_forms, in_form


def compared_forms(result: Evaluation, outcome: Outcome) -> list[Support]:
    """Every candidate for one of the result's two machines, the chosen one included."""
    design, machine = result.design, outcome.machine
    carried = payload(machine, design)
    return [in_form(form, machine, carried, design, result.single.support) for form in candidate_forms(machine, design)]
