"""The dashboard's pages, in order."""

from dataclasses import dataclass


@dataclass(frozen=True)
class PageLink:
    title: str
    url_path: str
    file: str


PAGES = (
    PageLink("Overview", "", "overview.py"),
    PageLink("Energy", "energy", "energy.py"),
    PageLink("Cost", "cost", "cost.py"),
    PageLink("Structure", "structure", "structure.py"),
    PageLink("Frequencies", "frequencies", "frequencies.py"),
    PageLink("Loads", "loads", "loads.py"),
    PageLink("Electrical", "electrical", "electrical.py"),
    PageLink("Maintenance", "maintenance", "maintenance.py"),
    PageLink("Trade study", "trade-study", "trade_study.py"),
    PageLink("Compare", "compare", "compare.py"),
    PageLink("Validation", "validation", "validation.py"),
)
