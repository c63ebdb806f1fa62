"""The checks that a review would ask for, passed or failed."""

from dataclasses import dataclass

from mrwt_core.results import Evaluation, Topic

# A check fails when the chain raised a notice on its topic.
_BY_NOTICE: dict[Topic, tuple[str, str]] = {
    "infeasible": ("Structure", "Both structures pass every strength and stability check."),
    "frequencies": ("Frequencies", "The first two modes of both machines are clear of 1P and blade passing."),
    "fairness": ("Fair comparison", "Same rating, swept area, site and models."),
    "layout": ("Tip clearance", "Both machines keep their clearance at the height asked for."),
    "energy": ("Energy model in range", "No limit of the rotor or wind model is passed."),
    "cost": ("Cost model in range", "No fitted law is extrapolated."),
}


@dataclass(frozen=True)
class Check:
    name: str
    passed: bool
    detail: str


def checks(result: Evaluation) -> list[Check]:
    found = []
    for topic, (name, fine) in _BY_NOTICE.items():
        problems = [notice.text for notice in result.notices if notice.topic == topic]
        found.append(Check(name, not problems, " ".join(problems) or fine))
    return found
