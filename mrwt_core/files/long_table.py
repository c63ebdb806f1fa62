"""A long table: the table reader finds its layout from the top, and Arrow or pandas reads the rest."""

import io
import re
import warnings
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa
from pyarrow import csv

from mrwt_core.arrays import Floats
from mrwt_core.errors import InputError
from mrwt_core.files.cells import MISSING, is_missing, small_number
from mrwt_core.files.table import Column, NoTableError, Table, read_table
from mrwt_core.files.workbook import as_text

MOST_BYTES = 200_000_000
MOST_ROWS = 5_000_000
_SHORT_TOP, _LONG_TOP, _ENOUGH_ROWS = 150, 2000, 60
_MARKERS = [case(marker) for marker in (*MISSING, "mm") for case in (str.lower, str.upper)] + ["NaN"]
_DECODED_BYTES = 1_000_000
_MOST_TEXT_SHARE = 0.05


@dataclass(frozen=True)
class Source:
    """Decoded text, and then any rest of the file that is plain ASCII. Copying that would cost more than parsing it."""

    text: str
    rest: memoryview
    notes: tuple[str, ...]

    @property
    def whole(self) -> str:
        return self.text + str(self.rest, "ascii").replace("\r\n", "\n").rstrip("\x1a")


def source(data: bytes, what: str) -> Source:
    cut = data.find(b"\n", _DECODED_BYTES) + 1
    rest = np.frombuffer(data, np.uint8)[cut:]
    if not (cut and len(rest) and len(data) <= MOST_BYTES and rest.min() >= ord("\t") and rest.max() < 128):
        cut = len(data)
    text, notes = as_text(data[:cut], MOST_BYTES, what)
    if text.count("\n") + data.count(b"\n", cut) > MOST_ROWS + _LONG_TOP:
        raise InputError(f"The file has more than {MOST_ROWS:,} rows. Average it to a longer step, or split it.")
    return Source(text, memoryview(data)[cut:], notes)


def _offset(text: str, lines: int) -> int:
    """Where the line after these starts."""
    at = 0
    for _ in range(lines):
        if not (at := text.find("\n", at) + 1):
            return len(text)
    return at


def top_of(text: str) -> Table:
    """The table as far as its first rows, past a preamble of up to 2,000 lines."""
    try:
        table = read_table(text[: _offset(text, _SHORT_TOP)])
        if len(table.rows) >= _ENOUGH_ROWS and not table.footer:
            return table
    except InputError:
        pass
    top = text[: _offset(text, _LONG_TOP)]
    try:
        return read_table(top)
    except NoTableError:
        return read_table(top, least_columns=1)


@dataclass(frozen=True, eq=False)
class LongTable:
    source: Source
    first_line: int
    frame: pd.DataFrame

    def numbers(self, column: Column, notes: list[str]) -> Floats:
        """NaN where a value is missing. No value here runs to thousands, so a comma is a decimal mark."""
        cells = self.frame[column.index]
        if cells.dtype.kind in "fiu":
            return cells.to_numpy(float)
        codes, found = pd.factorize(cells)
        texts = [str(cell).strip().lstrip("=").strip("\"'").replace("\N{MINUS SIGN}", "-") for cell in found]
        values = np.array([*map(small_number, texts), None], float)
        expected = ("mm", *column.heading.lower().split(), column.name.lower())  # A repeated header, too.
        odd = [i for i, text in enumerate(texts) if np.isnan(values[i]) and not is_missing(text)]
        if odd := [i for i in odd if texts[i].lower() not in expected]:
            count, cell = int(np.isin(codes, odd).sum()), texts[odd[0]]
            text = self.source.whole
            line = text.count("\n", 0, max(text.find(cell, _offset(text, self.first_line - 1)), 0)) + 1
            where = f'Line {line}, {column.label}: "{cell[:40]}" is not a number'
            if count > max(_MOST_TEXT_SHARE * len(codes), 2):
                raise InputError(f"{where}, nor are {count - 1:,} more. Write numbers alone, or leave cells empty.")
            notes.append(f"{where}. Such cells count as missing: {count:,} in all.")
        return values[codes]


def read_rest(file: Source, top: Table, first_line: int, numbers: Collection[int], texts: Collection[int]) -> LongTable:
    """Only the columns at these indices are kept."""
    commas = any(re.search(r"\d,\d", row.cell(index)) for row in top.rows for index in numbers)
    decimal, start = "," if commas and top.separator != "," else ".", _offset(file.text, first_line - 1)
    if file.rest and top.separator != " ":
        with suppress(pa.ArrowInvalid):
            return LongTable(
                file, first_line, _tidy((file.text[start:].encode(), file.rest), top, decimal, numbers, texts)
            )
    return LongTable(file, first_line, _untidy(file.whole[start:].encode(), top, decimal, numbers, texts))


def _tidy(
    pieces: tuple[bytes, memoryview], top: Table, decimal: str, numbers: Collection[int], texts: Collection[int]
) -> pd.DataFrame:
    """Three times as fast, but every row must be whole and every value a number."""
    kinds = {str(index): pa.string() if index in texts else pa.float64() for index in (*numbers, *texts)}
    options = (
        csv.ReadOptions(column_names=[str(each.index) for each in top.all_columns], use_threads=False),
        csv.ParseOptions(delimiter=top.separator),
        csv.ConvertOptions(column_types=kinds, include_columns=kinds, null_values=_MARKERS, decimal_point=decimal),
    )
    tables = [csv.read_csv(pa.BufferReader(piece), *options) for piece in pieces]
    return pa.concat_tables(tables).to_pandas(use_threads=False).rename(columns=int)


def _untidy(body: bytes, top: Table, decimal: str, numbers: Collection[int], texts: Collection[int]) -> pd.DataFrame:
    width = len(top.all_columns)
    # A row of full width stands in for the header, since the first row of data may be short.
    header = ("0" + (top.separator + "0") * (width - 1) + "\n").encode()
    try:
        with warnings.catch_warnings(action="ignore"):  # Of mixed types, which `numbers` sorts out.
            return pd.read_csv(
                io.BytesIO(header + body),
                sep=r"\s+" if top.separator == " " else top.separator,
                header=0,
                names=range(width),
                usecols=sorted({*numbers, *texts}),
                index_col=False,
                dtype=dict.fromkeys(texts, "str"),
                decimal=decimal,
                na_values=_MARKERS,
                keep_default_na=False,
                skipinitialspace=top.separator != "\t",
                engine="c",
            )
    except (ValueError, OverflowError):
        raise InputError("The table cannot be split into rows. Look for a quotation mark that is not closed.") from None
