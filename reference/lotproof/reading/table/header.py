"""The rows that may be a table's header, judged by the shape of what stands below them."""

import itertools
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from lotproof.exact.errors import InputError
from lotproof.reading.formats.cells import CellGrid, Line, Spanned
from lotproof.reading.values import numerals
from lotproof.reading.values.error_values import is_a_spreadsheets

TITLE_ROWS = 50  # the header is among so many filled rows from the top
_ROWS_BELOW = 30  # so many rows are looked at below it

_TIDY = re.compile(r"[\w.%+-]*", re.ASCII)
_BRACKETED = re.compile(r"[(\[](.{1,16})[)\]]")


@dataclass(frozen=True)
class Header:
    """A row that may name the columns. A table with no header has one of empty cells, just above its first row."""

    grid: CellGrid
    line: int
    cells: list[str]
    last_line: int  # a row of units may follow the names
    data_below: int  # how many cells of data stand directly below its names
    rows_below: int  # and in how many rows
    numbers_above: int = 0  # the first row above it that holds nothing but numbers, if any
    next_row: Sequence[str] = ()
    titles: Sequence[str] = ()  # the first cell of each row above it
    is_data: bool = False  # it has data below a row of names, so it is a header only if its cells name the columns


def filled_lines(grid: CellGrid) -> Iterator[Line]:
    """The rows that are not blank, with their cells tidied."""
    for line, cells in grid.lines():
        if not _TIDY.fullmatch("".join(cells)):
            cells = list(map(numerals.tidy, cells))
        joined = "".join(cells)
        if not joined or (joined[0] in "<-=:`" and (_is_row_of_types(cells) or _is_a_rule(cells))):
            continue
        if grid.delimiter == " " and not cells[-1]:
            cells = cells[:-1]
        yield line, cells


def _is_row_of_types(cells: list[str]) -> bool:
    """R prints <dbl>, <chr> and so on below the header of a tibble."""
    return cells[0].startswith("<") and all(re.fullmatch(r"<[a-z]{3,6}>", cell) for cell in cells)


def _is_a_rule(cells: list[str]) -> bool:
    """A line of dashes, as SQL clients and Markdown put below a header; or the fence of a block of code."""
    return all(re.fullmatch(r":?[-=]{2,}[-=+ ]*:?|```\w*", cell) for cell in cells if cell)


def top_rows(grid: CellGrid) -> list[Line]:
    rows: list[Line] = []
    try:
        rows.extend(itertools.islice(filled_lines(grid), TITLE_ROWS + _ROWS_BELOW))
    except InputError:
        if grid.worksheet:
            raise
        # Perhaps the wrong delimiter; with the right one, reading the rows meets the fault again.
    return rows


def looks_like_a_value(cell: str) -> bool:
    """Whether a cell is a number, or stands in the place of one, as NaN and #DIV/0! do."""
    if not cell:
        return False
    word = cell.lower().lstrip("+-")
    is_placeholder = cell.lower() in numerals.MISSING or word in ("nan", "inf", "infinity") or is_a_spreadsheets(cell)
    return is_placeholder or numerals.rough_value(cell) is not None


def possible_headers(grid: CellGrid, rows: Sequence[Line], is_data: Callable[[str], bool]) -> list[Header]:
    """A header for each of the top `rows`; and if the first row holds data, one that names nothing."""
    data_places = [{place for place, cell in enumerate(cells) if cell and is_data(cell)} for _, cells in rows]
    headers = []
    numbers_above = 0
    named_above: set[int] = set()
    for index, (line, cells) in enumerate(rows[:TITLE_ROWS]):
        if index > 0 and not data_places[index - 1] and _is_row_of_units(cells):
            continue
        if any(cells == above for _, above in rows[:index]):
            continue  # a header that is repeated lower down heads the same table
        names = ["" if isinstance(cell, Spanned) else cell for cell in cells]
        holds_names = not data_places[index] - _numbered_columns(cells)
        if holds_names and index > 0 and rows[index - 1][0] == line - 1 and not data_places[index - 1]:
            names = _completed_from_above(names, rows[index - 1][1])
        last = index
        if holds_names and index + 1 < len(rows) and _is_row_of_units(rows[index + 1][1]):
            last = index + 1
            names = _with_units(names, rows[last][1])
        named = {place for place, name in enumerate(names) if name and (holds_names or place not in data_places[index])}
        data_below, rows_below = _count_data(rows[last + 1 :], data_places[last + 1 :], named, cells)
        if cells[0].endswith(":") and len(cells) > 1:  # a caption and its value, as on a form
            data_below = 0
        next_row = rows[last + 1][1] if last + 1 < len(rows) else []
        titles = [above[0] for _, above in rows[:index]]
        is_data_row = not holds_names and bool(data_places[index] & named_above)
        headers.append(
            Header(
                grid, line, names, rows[last][0], data_below, rows_below, numbers_above, next_row, titles, is_data_row
            )
        )
        if holds_names:
            named_above = named
        if not numbers_above and all(map(numerals.is_numeric, filter(None, cells))):
            numbers_above = line

    starts_with_data = rows and data_places[0] - _numbered_columns(rows[0][1]) and not rows[0][1][0].endswith(":")
    if starts_with_data and not _are_decimal_commas(grid, rows):
        width = max(len(cells) for _, cells in rows)
        above = rows[0][0] - 1
        data_below, rows_below = _count_data(rows, data_places, set(range(width)))
        headers.append(Header(grid, above, [""] * width, above, data_below, rows_below, next_row=rows[0][1]))
    return headers


def _count_data(
    rows: Sequence[Line], data_places: Sequence[set[int]], columns: set[int], header: Sequence[str] = ()
) -> tuple[int, int]:
    """The cells of data in these columns and their rows, down to the next row that could be a header itself."""
    count = 0
    rows_with_data = 0
    for (_, cells), places in zip(rows[:_ROWS_BELOW], data_places, strict=False):
        if cells == header:
            continue
        words = sum(1 for cell in cells if cell and not isinstance(cell, Spanned))
        if words >= min(len(columns), 2) and not places - _numbered_columns(cells) and (not places or not count):
            break
        if places & columns:
            count += len(places & columns)
            rows_with_data += 1
    return count, rows_with_data


def _numbered_columns(cells: Sequence[str]) -> set[int]:
    """The places of 1, 2, 3 and so on, where they follow a label and so head the columns of a series."""
    if "1" not in cells[1:] or numerals.is_numeric(cells[0]):
        return set()
    first = cells.index("1")
    length = 0
    while first + length < len(cells) and cells[first + length] == str(length + 1):
        length += 1
    return set(range(first, first + length)) if length >= 3 else set()


def _is_row_of_units(cells: Sequence[str]) -> bool:
    if set(cells) <= {"", "-"}:
        return True
    filled = [cell for cell in cells if cell.lower() not in numerals.MISSING]
    is_units = (numerals.is_unit(cell) or _BRACKETED.fullmatch(cell) or cell in ("pcs", "Unit") for cell in filled)
    # A lone letter, such as n, c or F, is more often a name or a finding than a unit.
    return all(is_units) and any(len(cell) > 1 or cell in "%g" for cell in filled if cell != "Unit")


def _with_units(names: list[str], units: Sequence[str]) -> list[str]:
    joined = []
    for name, unit in itertools.zip_longest(names, units, fillvalue=""):
        has_unit = name and unit not in ("", "-", "Unit")
        joined.append(f"{name} ({unit.strip('()[]')})" if has_unit else name)
    return joined


def _completed_from_above(names: list[str], above: Sequence[str]) -> list[str]:
    """In a header of two rows, a column with no name in the lower row has it in the upper. A title is no such row."""
    upper = ["" if isinstance(cell, Spanned) else cell for cell in above]
    if sum(map(bool, upper)) < 2 or any(cell.endswith(":") for cell in upper):
        return names
    return [name or upper_name for name, upper_name in itertools.zip_longest(names, upper, fillvalue="")]


def _are_decimal_commas(grid: CellGrid, rows: Sequence[Line]) -> bool:
    """Whether two columns of whole numbers are more likely one column such as 9,98 and 10,02."""
    if grid.delimiter != "," or not all(re.fullmatch(r"-?\d+(,\d+)?", ",".join(cells)) for _, cells in rows):
        return False
    is_numbered = all(cells[0] == str(number) for number, (_, cells) in enumerate(rows, 1))
    return not is_numbered
