"""What a pack is made of. Every string is plain text: each writer escapes it in its own way."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from importlib.metadata import version

import pandas as pd
import plotly.graph_objects as go

from mrwt_core import Design
from mrwt_ui import formatting as fmt
from mrwt_ui.sentences import Headline


def file_stem(design: Design) -> str:
    return re.sub(r"[^\w-]+", "-", fmt.name(design)).strip("-")[:60] or "design"


@dataclass(frozen=True, eq=False)
class Table:
    """The title also names the sheet, so it is unique and at most 31 characters. Long listings are not `printed`."""

    title: str
    frame: pd.DataFrame
    note: str = ""
    printed: bool = True


@dataclass(frozen=True, eq=False)
class Section:
    title: str
    answer: str = ""
    figures: Sequence[Headline] = ()
    warnings: Sequence[str] = ()
    notes: Sequence[str] = ()
    charts: Sequence[go.Figure] = ()
    tables: Sequence[Table] = ()


@dataclass(frozen=True, eq=False)
class Pack:
    design: Design
    sections: Sequence[Section]

    @property
    def name(self) -> str:
        return fmt.name(self.design)

    @property
    def made_by(self) -> str:
        return f"Review pack by mrwt {version('mrwt')}. Money is in {self.design.money.currency}."
