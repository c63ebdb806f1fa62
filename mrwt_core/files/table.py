"""The one table reader: finds the separator, decimal mark, header row and units of delimited text."""

import csv
import re
import unicodedata
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import zip_longest

from mrwt_core.errors import InputError
from mrwt_core.files.cells import decimal_mark, is_missing, is_stamp, readings, unit_of, words

# In order of preference: a comma may be a decimal mark, so it wins only by splitting more rows.
_SEPARATORS = ("\t", ";", "|", " ", ",")
_LINES_SEARCHED = 400
LONGEST_LINE = 50_000
_EXCEL_SEPARATOR = re.compile(r'\s*"?sep=(.)', re.IGNORECASE)
_STATISTIC = re.compile(r"avg|smp|std|max|min|tot|wvc", re.IGNORECASE)
_STARTS_AS_NUMBER = re.compile(r"[+-]?[.,]?\d")


@dataclass(frozen=True)
class Column:
    """`heading` joins the rows of the header ("" without one), and `name` is its top row alone."""

    index: int
    heading: str
    unit: str | None
    name: str = ""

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

    separator: str
    all_columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    preamble: tuple[str, ...]
    footer: tuple[Row, ...]
    decimal: str | None

    @cached_property
    def columns(self) -> tuple[Column, ...]:
        return tuple(
            each for each in self.all_columns if any(_STARTS_AS_NUMBER.match(row.cell(each.index)) for row in self.rows)
        )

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


class NoTableError(InputError):
    """The text holds no rows of numbers."""


def read_table(text: str, least_columns: int = 2) -> Table:
    """Find the table of numbers and dates in decoded text, past any title, comment and blank rows."""
    lines = unicodedata.normalize("NFKC", text).replace("\N{MINUS SIGN}", "-").split("\n")
    for number, line in enumerate(lines, 1):
        if len(line) > LONGEST_LINE:
            raise InputError(
                f"Line {number} is longer than {LONGEST_LINE:,} characters. Save the table as CSV, "
                "with one row on each line."
            )
    filled = [(number, line) for number, line in enumerate(lines, 1) if re.search(r'[^\s,;|"]', line)]
    sample = [line for _, line in filled[:_LINES_SEARCHED] + filled[_LINES_SEARCHED:][-50:]]
    separator = _find_separator(sample) if least_columns > 1 else "\t"
    rows = [Row(number, split(line, separator)) for number, line in filled]
    first, end = _find_data(rows, least_columns)
    header = _find_header(rows[:first], least_columns)
    repeats = {row.cells for row in header}
    data = [row for row in rows[first:end] if row.cells not in repeats and not _is_comment(row)]
    decimal = decimal_mark(cell for row in data for cell in row.cells)
    return Table(
        separator=separator,
        all_columns=_columns(header, data, separator),
        rows=tuple(data),
        preamble=tuple(line for _, line in filled[: first - len(header)]),
        footer=tuple(rows[end:]),
        decimal=decimal or ("." if separator == "," else None),
    )


def split(line: str, separator: str) -> tuple[str, ...]:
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
    return tuple(index for index, cell in enumerate(cells) if readings(cell) or is_stamp(cell))


def _find_separator(lines: list[str]) -> str:
    declared = _EXCEL_SEPARATOR.match(lines[0]) if lines else None
    if declared and declared[1] != '"':
        return declared[1]

    def rows_split(separator: str) -> int:
        # Spaces also pad other separators and group thousands.
        usable = [line for line in lines if separator != " " or not re.search(r"[;|]|,\s|\s,|,.*:\d\d|:\d\d.*,", line)]
        places = (_numeric_places(split(line, separator)) for line in usable if separator in line)
        return sum(len(each) > 1 for each in places)

    counts = {separator: rows_split(separator) for separator in _SEPARATORS}
    # The margin keeps a title with two numbers in it from deciding.
    return next(separator for separator, count in counts.items() if count >= 0.8 * max(counts.values()))


def _find_data(rows: list[Row], least_columns: int) -> tuple[int, int]:
    """The start and end of the data, taking in damaged rows at either edge so that they get reported."""
    places = [() if _is_comment(row) else _numeric_places(row.cells) for row in rows]
    shapes = Counter(shape for shape in places if len(shape) >= least_columns)
    if not shapes:
        raise NoTableError(
            "No table of numbers was found. The file needs at least two columns of plain numbers, "
            "separated by commas, semicolons, tabs or spaces, with any units in the header row."
        )
    usual = shapes.most_common(1)[0][0]
    key, second = usual[0], usual[:2][-1]
    whole = [index for index, shape in enumerate(places) if shape == usual]
    dated = [index for index in whole if is_stamp(rows[index].cell(key))]
    if 2 * len(dated) > len(whole):  # A row of metadata may have as many numbers.
        whole = dated

    def is_data(row: Row) -> bool:
        cell = row.cell(key)
        if _is_comment(row):
            return False
        if is_missing(cell):
            return bool(readings(row.cell(second)))
        return bool(readings(cell) or is_stamp(cell) or (_STARTS_AS_NUMBER.match(cell) and readings(row.cell(second))))

    def is_under_header(index: int) -> bool:
        """Whether a row with text for its first value is damaged data rather than the header itself."""
        cell = rows[index].cell(key)
        if index == 0 or second not in places[index] or unit_of(cell) or re.search(r"wind|speed|^v\b", words(cell)):
            return False
        return not places[index - 1] and all(rows[index - 1].cell(place) for place in usual[:2])

    first = whole[0]
    while first > 0 and (is_data(rows[first - 1]) or is_under_header(first - 1)):
        first -= 1
    end = max(index for index, row in enumerate(rows) if is_data(row) or index == whole[-1]) + 1
    return first, end


def _find_header(above: list[Row], least_columns: int) -> list[Row]:
    """The row of names, with the rows of units and statistics under it if there are any."""
    if not above or len(above[-1].cells) < least_columns:
        return []
    top = len(above) - 1
    while top > max(len(above) - 3, 0) and len(above[top - 1].cells) > 1:
        cells, over = above[top].cells, above[top - 1].cells
        marked = [
            bool(cell) and (cell[0] in "([-" or _is_unit(cell) or bool(_STATISTIC.fullmatch(cell))) for cell in cells
        ]
        only_marks = all(mark or is_missing(cell) for mark, cell in zip(marked, cells, strict=True))
        if not (only_marks or (any(marked) and len(over) >= max(len(cells), 3) and not _numeric_places(over))):
            break
        top -= 1
    return above[top:]


def _is_unit(cell: str) -> bool:
    return unit_of(cell) is not None and re.fullmatch(r"[^\s_(\[\d]+", cell) is not None


def _columns(header: list[Row], data: list[Row], separator: str) -> tuple[Column, ...]:
    stacked = zip_longest(*(row.cells for row in header), fillvalue="")
    headings = [" ".join(parts).lstrip("# ").strip() for parts in stacked]
    width = max(len(row.cells) for row in data)
    if separator == " " and len(headings) == width - 1 and all(map(is_stamp, data[0].cells[:2])):
        headings.insert(1, "Time")
        header = []
    if separator == " " and len(headings) != width:
        header = []
        headings = _spaced_headings(headings, width)
    allowed = len(headings) or min((len(row.cells) for row in data if len(_numeric_places(row.cells)) > 1), default=1)
    for row in data:
        if separator in ", " and any(map(readings, row.cells[allowed:])):
            raise InputError(
                f"Line {row.line} has {len(row.cells)} values where {allowed} were expected: "
                f'"{separator.join(row.cells)[:60]}". Give every column a heading, and write numbers '
                "with a decimal point and no thousands separator."
            )
    headings += [""] * (width - len(headings))
    names = [(header[0].cell(index).lstrip("# ") if header else "") or each for index, each in enumerate(headings)]
    return tuple(Column(index, each, unit_of(each), names[index]) for index, each in enumerate(headings))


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
