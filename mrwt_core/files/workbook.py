"""Any table file as text: a workbook's sheet becomes CSV, so that one reader serves both."""

import csv
import io
import warnings
from collections.abc import Iterable
from datetime import date, datetime, timedelta
from itertools import islice
from typing import Any
from zipfile import ZipFile

from mrwt_core.errors import InputError
from mrwt_core.files.cells import is_stamp, readings
from mrwt_core.files.text import decode

_MOST_COLUMNS, _MOST_ROWS = 1000, 1_048_576
_ROWS_SEARCHED = 1000
_UNPACKING = 2.5  # A workbook may unpack to this many times the limit on text.


def as_text(data: bytes, most_bytes: int, what: str) -> tuple[str, tuple[str, ...]]:
    """The text, and notes on how it was found. `what` names the kind of file in a refusal."""
    if len(data) > most_bytes:
        raise InputError(f"The file is larger than the {most_bytes / 1e6:g} MB allowed for {what}. Give a shorter one.")
    if not data.startswith(b"PK\x03\x04"):
        return decode(data), ()
    try:
        with ZipFile(io.BytesIO(data)) as archive:
            if sum(each.file_size for each in archive.infolist()) > (limit := _UNPACKING * most_bytes):
                raise InputError(f"The workbook unpacks to over {limit / 1e6:g} MB. Save the one sheet as CSV.")
        with warnings.catch_warnings(action="ignore"):  # Of styles and extensions, which are not read.
            return _first_table(data, most_bytes)
    except InputError:
        raise
    except Exception:  # openpyxl names no errors of its own for a damaged file.
        raise InputError("The file is a zip archive or a damaged workbook. Save the table as .xlsx or CSV.") from None


def _first_table(data: bytes, most_bytes: int) -> tuple[str, tuple[str, ...]]:
    from openpyxl import load_workbook  # Slow to import. It parses through defusedxml.

    book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    for sheet in sheets:
        sheet.reset_dimensions()  # Other programs write wrong ones.
    tables = [sheet for sheet in sheets if _holds_numbers(islice(sheet.values, _ROWS_SEARCHED))]
    if not tables:
        raise InputError("No sheet holds a table of numbers. If it has formulas, open it in a spreadsheet and save it.")
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    for row in islice(tables[0].values, _MOST_ROWS):
        writer.writerow(map(_cell, row[:_MOST_COLUMNS]))
        if text.tell() > most_bytes:
            raise InputError(f"The sheet holds over {most_bytes / 1e6:g} MB of text. Give a shorter one.")
    note = f'The sheet "{tables[0].title}" was read. To use another of the {len(tables)}, move it to the front.'
    return text.getvalue(), (note,) * (len(tables) > 1)


def _holds_numbers(rows: Iterable[tuple[Any, ...]]) -> bool:
    counts = (sum(bool(readings(cell) or is_stamp(cell)) for cell in map(_cell, row[:_MOST_COLUMNS])) for row in rows)
    return sum(count for count in counts if count > 1) >= 6


def _cell(value: Any) -> str:
    if isinstance(value, datetime):  # A spreadsheet keeps 00:10 as a fraction of a day, a little short.
        return (value + timedelta(seconds=0.5)).isoformat(" ", "seconds")
    return value.isoformat() if isinstance(value, date) else "" if value is None else " ".join(str(value).split())
