"""The dashboard's pages, in order."""

from dataclasses import dataclass
from pathlib import Path

from mrwt_ui.server import APP_DIR


@dataclass(frozen=True)
class PageLink:
    title: str
    url_path: str
    file: str

    @property
    def path(self) -> Path:
        return APP_DIR / "pages" / self.file


TRADE_STUDY = PageLink("Trade study", "trade-study", "trade_study.py")
PAGES = (
    PageLink("Overview", "", "overview.py"),
    PageLink("Energy", "energy", "energy.py"),
    PageLink("Cost", "cost", "cost.py"),
    PageLink("Structure", "structure", "structure.py"),
    PageLink("Frequencies", "frequencies", "frequencies.py"),
    PageLink("Loads", "loads", "loads.py"),
    PageLink("Electrical", "electrical", "electrical.py"),
    PageLink("Maintenance", "maintenance", "maintenance.py"),
    TRADE_STUDY,
    PageLink("Compare", "compare", "compare.py"),
    PageLink("Validation", "validation", "validation.py"),
)
