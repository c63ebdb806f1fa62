"""The pack as a workbook: a summary, a sheet for each table, and the design."""

from io import BytesIO
from math import isfinite
from typing import Any

import numpy as np
from xlsxwriter import Workbook
from xlsxwriter.worksheet import Worksheet

from mrwt_core.files.design_file import to_file
from mrwt_ui import formatting as fmt
from mrwt_ui.report.parts import Pack, Table
from mrwt_ui.tables import cell_text

_WIDEST = 70  # Characters. Longer text wraps.
_TEXT = {"num_format": "@", "valign": "top"}  # "@" keeps it text even after the cell is edited.
_WRAPPED = _TEXT | {"text_wrap": True}
_BOLD = _TEXT | {"bold": True}
_HEADER = _WRAPPED | {"bold": True, "bg_color": "#EEF2F6", "bottom": 1}


class _Book(Workbook):
    def __init__(self, file: BytesIO) -> None:
        super().__init__(file, {"in_memory": True})
        self._styles: dict[str, Any] = {}

    def put(self, sheet: Worksheet, row: int, column: int, value: Any, style: dict[str, Any] = _WRAPPED) -> None:
        """Never `sheet.write`, which reads formulas and links into text. A missing number leaves the cell empty."""
        if isinstance(value, np.generic):
            value = value.item()
        if isinstance(value, bool):
            sheet.write_boolean(row, column, value)
        elif isinstance(value, int | float):
            if isfinite(value):
                decimals = "" if isinstance(value, int) else fmt.figure(value, 4).partition(".")[2]
                shown = {"num_format": f"#,##0.{'0' * len(decimals)}".rstrip("."), "valign": "top"}
                sheet.write_number(row, column, value, self._style(shown))
        elif (text := "" if value is None else str(value)).startswith("<r>"):
            # XlsxWriter takes "<r>...</r>" for its own XML and does not escape it. In pieces, it does.
            sheet.write_rich_string(row, column, text[0], text[1], text[2:], self._style(style))
        elif text:
            sheet.write_string(row, column, text, self._style(style))

    def _style(self, style: dict[str, Any]) -> Any:
        if (key := str(style)) not in self._styles:
            self._styles[key] = self.add_format(style)
        return self._styles[key]


def to_workbook(pack: Pack) -> bytes:
    file = BytesIO()
    with _Book(file) as book:
        _summary(book, pack)
        for section in pack.sections:
            for table in section.tables:
                _table(book, table)
        sheet = book.add_worksheet("Design")
        sheet.set_column(0, 0, _WIDEST)
        # A line a row, since a cell is too small for a design with long curves.
        for row, line in enumerate(to_file(pack.design).decode().rstrip().split("\n")):
            book.put(sheet, row, 0, line, _TEXT)
    return file.getvalue()


def _summary(book: _Book, pack: Pack) -> None:
    sheet = book.add_worksheet("Summary")
    sheet.set_column(0, 0, 26)
    sheet.set_column(1, 1, 120)
    sheet.freeze_panes(1, 0)
    rows = [("Design", pack.name), ("Version", pack.made_by)]
    for section in pack.sections:
        lines = [section.answer, *section.notes, *(f"Warning: {text}" for text in section.warnings)]
        lines.append("Sheets: " + ", ".join(table.title for table in section.tables) if section.tables else "")
        rows += [("" if i else section.title, line) for i, line in enumerate(filter(None, lines))]
    rows.append(("To reopen the design", "Copy the Design sheet's column into a .json file, and open that in mrwt."))
    for row, (label, text) in enumerate(rows):
        book.put(sheet, row, 0, label, _BOLD)
        book.put(sheet, row, 1, text)


def _table(book: _Book, table: Table) -> None:
    sheet = book.add_worksheet(table.title)
    sheet.freeze_panes(1, 1)
    sheet.repeat_rows(0)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    for column, (label, values) in enumerate(table.frame.items()):
        longest = max(len(cell_text(value)) for value in (label, *values))
        sheet.set_column(column, column, min(longest + 3, _WIDEST))
        book.put(sheet, 0, column, label, _HEADER | {"align": "right" if values.dtype.kind in "if" else "left"})
        for row, value in enumerate(values, 1):
            book.put(sheet, row, column, value)
    book.put(sheet, len(table.frame) + 2, 0, table.note, _TEXT)
