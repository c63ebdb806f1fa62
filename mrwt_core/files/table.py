"""The one table reader: finds the separator, decimal mark, header row and units of delimited text."""

import csv
import re
import unicodedata
from collections import Counter
from dataclasses import dataclass
from itertools import zip_longest

from mrwt_core.errors import InputError
from mrwt_core.files.cells import decimal_mark, is_missing, readings, unit_of

__all__ = ["Column", "Row", "Table", "read_table"]

# In order of preference: a comma may be a decimal mark, so it wins only by splitting more rows.
_SEPARATORS = ("\t", ";", "|", " ", ",")
_LINES_SEARCHED = 400
_LONGEST_LINE = 10_000
_EXCEL_SEPARATOR = re.compile(r'\s*"?sep=(.)', re.IGNORECASE)
_STARTS_AS_NUMBER = re.compile(r"[+-]?[.,]?\d")


@dataclass(frozen=True)
class Column:
    """A column's place, its heading ("" without a header row) and the unit that the heading states."""

    index: int
    heading: str
    unit: str | None

    @property
    def label(self) -> str:
        """The column as a message names it."""
        return f'column "{self.heading[:60]}"' if self.heading else f"column {self.index + 1}"


@dataclass(frozen=True)
class Row:
    """The trimmed cells of one line, which is counted from 1 as in an editor."""

    line: int
    cells: tuple[str, ...]

    def cell(self, index: int) -> str:
        """The text at an index, empty past the end of a short row."""
        return self.cells[index] if index < len(self.cells) else ""


@dataclass(frozen=True)
class Table:
    """Rows of data, the columns that hold any, and the lines of text above and below them."""

    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    preamble: tuple[str, ...]
    footer: tuple[Row, ...]
    decimal: str | None

    def number(self, row: Row, column: Column) -> float | None:
        """The value of a cell, or None where it is missing."""
        cell = row.cell(column.index)
        if is_missing(cell):
            return None
        found = readings(cell)
        values = sorted(set(found.values()), key=abs)
        if len(values) == 1:
            return values[0]
        where = f'Line {row.line}, {column.label}: "{cell[:40]}"'
        if not values:
            raise InputError(f"{where} is not a number. Write a number alone, or leave the cell empty.")
        if self.decimal is None:
            raise InputError(
                f"{where} could mean {values[0]:g} or {values[1]:g}. Remove the thousands separators or, "
                f"if this is a decimal, add a zero ({cell}0)."
            )
        return found[self.decimal]


def read_table(text: str) -> Table:
    """Find the table of numbers in decoded text, past any title, comment and blank rows."""
    lines = unicodedata.normalize("NFKC", text).replace("\N{MINUS SIGN}", "-").split("\n")
    for number, line in enumerate(lines, 1):
        if len(line) > _LONGEST_LINE:
            raise InputError(
                f"Line {number} is longer than {_LONGEST_LINE:,} characters. Save the table as CSV, "
                "with one row on each line."
            )
    filled = [(number, line) for number, line in enumerate(lines, 1) if re.search(r'[^\s,;|"]', line)]
    separator = _find_separator([line for _, line in filled[:_LINES_SEARCHED]])
    rows = [Row(number, _split(line, separator)) for number, line in filled]
    first, end = _find_data(rows)
    header = _find_header(rows[:first])
    repeats = {row.cells for row in header}
    data = [row for row in rows[first:end] if row.cells not in repeats and not _is_comment(row)]
    decimal = decimal_mark(cell for row in data for cell in row.cells)
    return Table(
        columns=_columns(header, data, separator),
        rows=tuple(data),
        preamble=tuple(line for _, line in filled[: first - len(header)]),
        footer=tuple(rows[end:]),
        decimal=decimal or ("." if separator == "," else None),
    )


def _split(line: str, separator: str) -> tuple[str, ...]:
    if separator == " ":
        # Keeps a bracketed unit with the word before it.
        cells = re.findall(r'"[^"]*"|\S+(?: [(\[][^)\]]*[)\]])?', line)
    else:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    trimmed = [cell.strip().removeprefix("=").strip("\"'\u200b").strip() for cell in cells]
    while trimmed and not trimmed[-1]:
        trimmed.pop()
    return tuple(trimmed)


def _is_comment(row: Row) -> bool:
    # A spreadsheet's error values, such as #N/A and #DIV/0!, also start with "#".
    return row.cell(0).startswith("#") and not re.fullmatch(r"#(N/A|[A-Z/0]+[!?])", row.cell(0))


def _numeric_places(cells: tuple[str, ...]) -> tuple[int, ...]:
    return tuple(index for index, cell in enumerate(cells) if readings(cell))


def _find_separator(lines: list[str]) -> str:
    declared = _EXCEL_SEPARATOR.match(lines[0]) if lines else None
    if declared and declared[1] != '"':
        return declared[1]

    def rows_split(separator: str) -> int:
        # Spaces also pad other separators and group thousands.
        usable = [line for line in lines if separator != " " or not re.search(r"[;|]|,\s|\s,", line)]
        return sum(len(_numeric_places(_split(line, separator))) > 1 for line in usable)

    counts = {separator: rows_split(separator) for separator in _SEPARATORS}
    # The margin keeps a title with two numbers in it from deciding.
    return next(separator for separator, count in counts.items() if count >= 0.8 * max(counts.values()))


def _find_data(rows: list[Row]) -> tuple[int, int]:
    """The start and end of the data, taking in damaged rows at either edge so that they get reported."""
    places = [() if _is_comment(row) else _numeric_places(row.cells) for row in rows]
    shapes = Counter(shape for shape in places if len(shape) > 1)
    if not shapes:
        raise InputError(
            "No table of numbers was found. The file needs at least two columns of plain numbers, "
            "separated by commas, semicolons, tabs or spaces, with any units in the header row."
        )
    usual = shapes.most_common(1)[0][0]
    key = usual[0]
    whole = [index for index, shape in enumerate(places) if shape == usual]

    def is_data(row: Row) -> bool:
        cell = row.cell(key)
        if _is_comment(row):
            return False
        if is_missing(cell):
            return bool(readings(row.cell(usual[1])))
        return bool(readings(cell) or (_STARTS_AS_NUMBER.match(cell) and readings(row.cell(usual[1]))))

    def is_under_header(index: int) -> bool:
        """Whether a row with text for its first value is damaged data rather than the header itself."""
        if index == 0 or usual[1] not in places[index] or unit_of(rows[index].cell(key)):
            return False
        return not places[index - 1] and all(rows[index - 1].cell(place) for place in usual[:2])

    first = whole[0]
    while first > 0 and (is_data(rows[first - 1]) or is_under_header(first - 1)):
        first -= 1
    end = max(index for index, row in enumerate(rows) if is_data(row) or index == whole[-1]) + 1
    return first, end


def _find_header(above: list[Row]) -> list[Row]:
    """The row of names, with the row of units under it if there is one."""
    if not above or len(above[-1].cells) < 2:
        return []
    only_units = all(is_missing(cell) or cell[0] in "([" or _is_unit(cell) for cell in above[-1].cells)
    return above[-2:] if only_units and len(above) > 1 and len(above[-2].cells) > 1 else above[-1:]


def _is_unit(cell: str) -> bool:
    return unit_of(cell) is not None and re.fullmatch(r"[^\s_(\[]+", cell) is not None


def _columns(header: list[Row], data: list[Row], separator: str) -> tuple[Column, ...]:
    stacked = zip_longest(*(row.cells for row in header), fillvalue="")
    headings = [" ".join(parts).lstrip("# ").strip() for parts in stacked]
    width = max(len(row.cells) for row in data)
    if separator == " " and len(headings) != width:
        headings = _spaced_headings(headings, width)
    allowed = len(headings) or min(len(row.cells) for row in data if len(_numeric_places(row.cells)) > 1)
    for row in data:
        if separator in ", " and any(map(readings, row.cells[allowed:])):
            raise InputError(
                f"Line {row.line} has {len(row.cells)} values where {allowed} were expected: "
                f'"{separator.join(row.cells)[:60]}". Give every column a heading, and write numbers '
                "with a decimal point and no thousands separator."
            )
    headings += [""] * (width - len(headings))
    return tuple(
        Column(index, heading, unit_of(heading))
        for index, heading in enumerate(headings)
        if any(_STARTS_AS_NUMBER.match(row.cell(index)) for row in data)
    )


def _spaced_headings(parts: list[str], width: int) -> list[str]:
    """Regroup a header that was split at its spaces, ending each heading at its unit."""
    headings = [""]
    for part in parts:
        headings[-1] = f"{headings[-1]} {part}".strip()
        if unit_of(part):
            headings.append("")
    headings = [heading for heading in headings if heading]
    if len(headings) != width and any(map(unit_of, parts)):
        raise InputError(
            f'The header "{" ".join(parts)[:80]}" cannot be matched to the {width} columns under it. '
            "Separate the columns with commas, semicolons or tabs."
        )
    return headings if len(headings) == width else []
