"""The one reader of users' tables. It finds the worksheet or the delimiter, and the header."""

import itertools
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace

from ..exact.errors import InputError
from ..exact.parse import quoted
from . import headers, lone, numerals, source
from .body import Header, filled, is_row_of_types
from .headers import Choice, Wanted
from .lines import Line, Spanned
from .sheet import Sheet
from .table_file import Outline, TableFile

TITLE_ROWS = 50


@dataclass(frozen=True)
class _Candidate:
    header: Header
    missing: list[str]  # of the required names
    absent: list[str]  # of the headers that the user chose
    numbers_above: int

    def rank(self) -> tuple[int, bool, int]:
        return len(self.missing) + len(self.absent), self.header.reading.is_hidden, -len(self.header.found)


@contextmanager
def read_sheet(file: TableFile, wanted: Wanted) -> Iterator[Sheet]:
    """The table in a file that has the required columns.

    Of several worksheets, the first that is visible is read, with a warning.
    """
    with source.opened(file.path) as stream:
        sheet, others = find_sheet(file, source.readings(stream, file.warn), wanted)
        for title in others:
            file.warn(f"worksheet {quoted(sheet.reading.worksheet)} is read, but not {quoted(title)}; --sheet chooses")
        yield sheet


def find_sheet(file: TableFile, readings: Sequence[source.Reading], wanted: Wanted) -> tuple[Sheet, list[str]]:
    """The table, and the titles of the other worksheets that have one like it."""
    chosen = headers.choices(file.columns, wanted)
    candidates = [found for each in _asked_for(readings, file.worksheet) if (found := _header(each, wanted, chosen))]
    if not candidates:
        raise InputError("the file is empty")
    best = (candidates := sorted(candidates, key=_Candidate.rank))[0]
    _outline(file, wanted, best.header.cells, readings)
    if best.absent:
        raise InputError(f"the file has no column {quoted(best.absent[0])}; {_seen(best.header)}")
    sheet = (
        _with_lone_columns(candidates, wanted, chosen, file)
        if best.missing
        else Sheet(best.header, wanted, chosen, file)
    )
    _outline(file, wanted, sheet.header, readings)
    sheet.worksheets_left = [title for each in readings if (title := each.worksheet) != sheet.reading.worksheet]
    if sheet.reading.is_hidden and file.worksheet is None:
        file.warn(f"worksheet {quoted(sheet.reading.worksheet)} is hidden, but no other has the columns, so it is read")
    if not sheet.length:
        raise InputError("the file has a header but no rows")
    if best.numbers_above:
        file.warn(f"row {best.numbers_above} holds numbers but stands above the header, so it is not read")
    if sheet.body.comments:
        file.warn(f"{sheet.body.comments} row(s) that start with '# ' are taken as comments")
    if sheet.body.short_row:
        file.warn(
            f"row {sheet.body.short_row} is short of a cell, and spaces cannot show which; the last is taken as empty"
        )
    complete = (each.header.reading.worksheet for each in candidates if each is not best and not each.rank()[0])
    return sheet, list(filter(None, complete))


def _outline(file: TableFile, wanted: Wanted, cells: Sequence[str], readings: Sequence[source.Reading]) -> None:
    names = [name for name in wanted.names if name != headers.TESTS]
    columns = [headers.name_of(cells, place) for place in range(len(cells))]
    file.outlined(Outline(names, columns, [each.worksheet for each in readings if each.worksheet]))


def _asked_for(readings: Sequence[source.Reading], title: str | None) -> Sequence[source.Reading]:
    if title is None:
        return readings
    if not any(each.worksheet for each in readings):
        raise InputError("--sheet is for a workbook, and this file is text")
    if named := [each for each in readings if each.worksheet.casefold() == title.casefold()]:
        return named
    titles = ", ".join(quoted(each.worksheet) for each in readings[:12])
    raise InputError(f"the workbook has no worksheet {quoted(title)}; it has {titles}")


def _with_lone_columns(found: Sequence[_Candidate], wanted: Wanted, chosen: Sequence[Choice], file: TableFile) -> Sheet:
    """The table with its unnamed values as the missing column, where a command allows that."""
    best = found[0]
    if wanted.lone and not {wanted.lone, headers.TESTS} & {choice.name for choice in chosen}:
        for header in [best.header] if best.header.found else _unnamed_headers(found):
            try:
                sheet = Sheet(header, wanted, chosen, file)
            except InputError:
                if header.found:
                    raise
                continue  # it is split by another delimiter
            if places := lone.of_numbers(sheet, wanted.lone):
                sheet = Sheet(replace(header, found={**header.found, **places}), wanted, chosen, file)
                sheet.is_guessed = headers.TESTS in places
                if wanted.lone in places and header.line > 1 and re.search(r"\d", sheet.heading(wanted.lone)):
                    label = sheet.label(wanted.lone)
                    file.warn(
                        f"row {header.line}, {label}, is taken as the header; if it is a value, write only its number"
                    )
                elif wanted.lone in places and sum(map(bool, header.cells)) > 1:
                    label = sheet.label(wanted.lone)
                    file.warn(f"{label} is the only other column of numbers, so it is read as the {wanted.lone}")
                return sheet
            if header.reading.delimiter:
                break  # under the next delimiter, "1,2" would be one number
    names = ", ".join(name.replace("|", " or ") for name in best.missing)
    raise InputError(
        f"the file has no column for {names}; {_seen(best.header)}. "
        f"Say which it is with --column {best.missing[0].partition('|')[0]}=HEADER"
        + ", or name several with --tests A,B,C"
        * (headers.TESTS in wanted.names)
    )


def _unnamed_headers(found: Sequence[_Candidate]) -> list[Header]:
    """With no name that is known, the header is the row above the first number. The widest is tried first."""
    above = []
    for reading in (each.header.reading for each in found if each.header.reading.delimiter != " "):
        words = itertools.takewhile(lambda row: not any(map(numerals.is_numeric, row[1])), _top_rows(reading))
        rows = list(words)
        while len(rows) > 1 and any(map(lone.stands_for_a_value, rows[-1][1])):
            rows.pop()
        above += [Header(reading, line, cells, {}) for line, cells in rows[-1:]]
    return sorted(above, key=lambda header: 0 if header.reading.worksheet else -len(header.cells))


def _seen(header: Header) -> str:
    return f"row {header.line} has {', '.join(map(quoted, list(filter(None, header.cells))[:12]))}"


def _header(reading: source.Reading, wanted: Wanted, chosen: Sequence[Choice]) -> _Candidate | None:
    """The first of the top rows that names the most columns."""
    top = _top_rows(reading)
    candidates: list[_Candidate] = []
    numbers_above = 0
    for k, (line, cells) in enumerate(top):
        cells = ["" if isinstance(cell, Spanned) else cell for cell in cells]
        found = headers.matches(cells, wanted, chosen)
        found = lone.without_remarks(found, [each.name for each in chosen], wanted.lone, top[k + 1 :])
        if reading.delimiter == " " and len(found) < len(cells) and not _heads(cells, top[k + 1 :]):
            found = {}
        missing = [names for names in wanted.required if not found.keys() & names.split("|")]
        absent = [each.header for each in chosen if each.header and not (found and each.places(cells))]
        candidates.append(_Candidate(Header(reading, line, cells, found), missing, absent, numbers_above))
        if not numbers_above and all(map(numerals.is_numeric, filter(None, cells))):
            numbers_above = line
    return min(candidates, key=_Candidate.rank, default=None)


def _top_rows(reading: source.Reading) -> list[Line]:
    rows: list[Line] = []
    try:
        rows.extend(itertools.islice(filled(reading), TITLE_ROWS))
    except InputError:
        if reading.worksheet:
            raise
        # Perhaps the wrong delimiter; with the right one, reading the rows meets the fault again.
    return [(line, cells) for line, cells in rows if not is_row_of_types(cells)]


def _heads(cells: list[str], below: Sequence[Line]) -> bool:
    """A title is words with spaces too. A header has a row of its own width below it, or that and a row name."""
    row = below[0][1] if below else []
    return len(row) - len(cells) in (0, 1) and any(map(numerals.is_numeric, row))
