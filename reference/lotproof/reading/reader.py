"""The one reader of users' tables. It chooses the worksheet or the delimiter, the header, and each column's role."""

import itertools
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace

from lotproof.exact.errors import InputError
from lotproof.exact.parse import quoted
from lotproof.reading.formats import source
from lotproof.reading.formats.cells import CellGrid
from lotproof.reading.roles import findings, headers, scale
from lotproof.reading.roles.candidates import missing_column_error
from lotproof.reading.roles.column import Column, columns_of
from lotproof.reading.roles.evidence import Roles, infer_roles
from lotproof.reading.roles.headers import Choice
from lotproof.reading.roles.vocabulary import concepts_of
from lotproof.reading.roles.wanted import TESTS, Places, Wanted
from lotproof.reading.rows.sheet import Sheet
from lotproof.reading.table.body import Body, DerivedColumn
from lotproof.reading.table.header import Header, looks_like_a_value, possible_headers, top_rows
from lotproof.reading.table_file import Outline, TableFile
from lotproof.reading.values import numerals

_ROWS_AS_EVIDENCE = 200


@dataclass(frozen=True)
class _Candidate:
    """A possible table: a header in one grid, with the roles of its columns."""

    header: Header
    roles: Roles
    missing: list[str]  # of the required roles
    absent: list[str]  # of the headers that the user chose
    names: int  # how many roles its header names exactly
    columns: Sequence[Column] = ()
    is_off_scale: bool = False
    error: InputError | None = None  # why its rows cannot be split in this way

    @property
    def is_complete(self) -> bool:
        return not self.missing and not self.absent


@contextmanager
def read_sheet(file: TableFile, wanted: Wanted) -> Iterator[Sheet]:
    """The table in a file that has the required columns. Of several worksheets, the first visible one is read."""
    with source.opened(file.path) as stream:
        yield find_sheet(file, source.grids_of(stream, file.warn), wanted)


@contextmanager
def read_sheets(file: TableFile, wanted: Wanted) -> Iterator[list[Sheet]]:
    """The same table, followed by that of each other worksheet that has one like it."""
    with source.opened(file.path) as stream:
        grids = source.grids_of(stream, file.warn)
        sheets = [find_sheet(file, grids, wanted)]
        for title in sheets[0].worksheets_alike:
            try:
                sheets.append(find_sheet(replace(file, worksheet=title, outlined=lambda _: None), grids, wanted))
            except InputError as error:
                file.warn(f"worksheet {quoted(title)} is not read: {error}")
        yield sheets


def find_sheet(file: TableFile, grids: Sequence[CellGrid], wanted: Wanted) -> Sheet:
    chosen = headers.choices(file.columns, wanted)
    candidates = [found for grid in _asked_for(grids, file.worksheet) if (found := _best_in(grid, wanted, chosen))]
    if not candidates:
        raise InputError("the file is empty")
    best = min(candidates, key=_rank) if candidates[0].header.grid.worksheet else _best_split(candidates)
    header = best.header
    file.outlined(
        Outline(
            names=[name for name in wanted.names if name != TESTS],
            headers=[headers.name_of(header.cells, place) for place in range(len(header.cells))],
            worksheets=[grid.worksheet for grid in grids if grid.worksheet],
        )
    )
    if best.absent:
        raise InputError(f"the file has no column {quoted(best.absent[0])}; {headers.row_in_words(header)}")
    if best.error:
        raise best.error
    if best.missing:
        raise missing_column_error(header, best.missing, best.roles, wanted)

    sheet = Sheet(header, best.roles, wanted, {choice.name for choice in chosen}, file, best.columns)
    title = header.grid.worksheet
    sheet.worksheets_left = [grid.worksheet for grid in grids if grid.worksheet != title]
    sheet.worksheets_alike = [
        other.header.grid.worksheet for other in candidates if title and other is not best and _is_alike(other, best)
    ]
    if header.grid.is_hidden and file.worksheet is None:
        file.warn(f"worksheet {quoted(title)} is hidden, but no other has the columns, so it is read")
    if not sheet.length:
        raise InputError("the file has a header but no rows")
    _warn_of_the_layout(sheet, header, best.roles)
    return sheet


def _asked_for(grids: Sequence[CellGrid], title: str | None) -> Sequence[CellGrid]:
    if title is None:
        return grids
    if not any(grid.worksheet for grid in grids):
        raise InputError("--sheet is for a workbook, and this file is text")
    if named := [grid for grid in grids if grid.worksheet.casefold() == title.casefold()]:
        return named
    titles = ", ".join(quoted(grid.worksheet) for grid in grids[:12])
    raise InputError(f"the workbook has no worksheet {quoted(title)}; it has {titles}")


def _rank(candidate: _Candidate) -> tuple[int, ...]:
    """The least is the best."""
    return (
        len(candidate.missing) + len(candidate.absent),
        candidate.header.grid.is_hidden,
        candidate.is_off_scale,
        -candidate.names,
        not candidate.roles.candidates and not candidate.is_complete,
        candidate.header.data_below < 3,
    )


def _best_split(candidates: Sequence[_Candidate]) -> _Candidate:
    """The delimiter under which the header names most columns; or else that which gives the most cells of data."""

    def rank(candidate: _Candidate) -> tuple[int, ...]:
        header = candidate.header
        is_spaces = header.grid.delimiter == " "
        return len(candidate.absent), -candidate.names, bool(candidate.error), is_spaces, -header.data_below

    with_data = [each for each in candidates if each.header.data_below or each.names]
    return min(with_data or candidates, key=rank)


def _is_alike(other: _Candidate, best: _Candidate) -> bool:
    """Whether another worksheet has a table that could be judged as well."""
    if not other.is_complete or not other.header.next_row:
        return False
    if not other.columns:  # no evidence was weighed, so its header names every required column
        return True
    if other.header.grid.is_hidden or (other.is_off_scale and not best.is_off_scale):
        return False
    return other.names >= best.names > 0 or other.header.cells == best.header.cells or other.header.data_below >= 5


def _best_in(grid: CellGrid, wanted: Wanted, chosen: Sequence[Choice]) -> _Candidate | None:
    """The first row that names all the required columns; or else the row that has the most data below it."""
    rows = top_rows(grid)
    is_data = findings.recogniser_of_data(rows) if "defective" in wanted.inferred else looks_like_a_value
    named = [_named(header, wanted, chosen) for header in possible_headers(grid, rows, is_data)]
    named = [each for each in named if not each.header.is_data or (each.is_complete and not _is_by_place(chosen))]
    if not named:
        return None
    by_names = min(
        named,
        key=lambda each: (
            len(each.missing) + len(each.absent),
            -each.names,
            -each.header.data_below if _is_by_place(chosen) else not each.header.data_below,
        ),
    )
    if not wanted.inferred:
        return by_names
    by_shape = max(named, key=lambda each: (not each.absent, each.header.data_below, each.names))
    by_shape = _above_a_row_of_words(by_shape, named)
    if earlier := _table_above(by_shape, named, wanted, chosen):
        return earlier
    heads_a_table = (
        by_names.header.line == by_shape.header.line or 2 * by_names.header.data_below >= by_shape.header.data_below
    )
    tried = [by_names, by_shape] if by_names.is_complete and heads_a_table else [by_shape, by_names]
    first = _with_evidence(tried[0], wanted, chosen)
    if first.is_complete or tried[1] is tried[0] or not tried[1].names:
        return first
    second = _with_evidence(tried[1], wanted, chosen)
    is_better = second.is_complete or second.names > first.names
    return second if is_better and not first.roles.candidates and not first.roles.is_transposed else first


def _table_above(
    longest: _Candidate, every: Sequence[_Candidate], wanted: Wanted, chosen: Sequence[Choice]
) -> _Candidate | None:
    """A first table that can be judged by itself. A longer one lower down does not displace it."""
    for earlier in every:
        header = earlier.header
        is_a_caption = any(cell.endswith(":") for cell in header.cells)
        if header.line >= longest.header.line or min(header.data_below, header.rows_below) < 3 or is_a_caption:
            continue
        weighed = _with_evidence(earlier, wanted, chosen, most_rows=header.rows_below)
        if weighed.is_complete and not weighed.is_off_scale:
            return _with_evidence(earlier, wanted, chosen)
    return None


def _above_a_row_of_words(candidate: _Candidate, every: Sequence[_Candidate]) -> _Candidate:
    """A first row of data may have only words, such as "Mon, closed". The row above reads more like a header."""

    def filled_places(each: _Candidate) -> list[int]:
        return [place for place, cell in enumerate(each.header.cells) if cell]

    def known_words(each: _Candidate) -> int:
        return each.names + sum(bool(concepts_of(cell)) for cell in each.header.cells)

    for above in every:
        is_just_above = above.header.last_line == candidate.header.line - 1 and not above.header.is_data
        has_its_shape = filled_places(above) == filled_places(candidate) and len(filled_places(above)) > 1
        if is_just_above and has_its_shape and known_words(above) > known_words(candidate):
            return replace(above, header=replace(above.header, data_below=candidate.header.data_below))
    return candidate


def _is_by_place(chosen: Sequence[Choice]) -> bool:
    return any(choice.header.startswith("#") for choice in chosen)


def _named(header: Header, wanted: Wanted, chosen: Sequence[Choice]) -> _Candidate:
    """The roles that the user has chosen, and those that the header names exactly."""
    sums = {choice.name: parts for choice in chosen if (parts := choice.summed_places(header.cells))}
    single = [replace(choice, header="") if choice.name in sums else choice for choice in chosen]
    places: Places = headers.matches(header.cells, wanted, single)
    is_a_title = header.grid.delimiter == " " and len(places) < len(header.cells) and not _heads_its_width(header)
    if is_a_title:
        header = replace(header, data_below=0)
        places = {}
    absent = [choice.header for choice in single if choice.header and (is_a_title or not choice.places(header.cells))]
    names = len(places)
    places |= {name: [len(header.cells) + index] for index, name in enumerate(sums)}
    roles = Roles(places, derived=[DerivedColumn(parts) for parts in sums.values()])
    return _Candidate(header, roles, wanted.missing_from(places), absent, names)


def _heads_its_width(header: Header) -> bool:
    """A title is words with spaces too. A header has a row of its own width below it, or that and a row name."""
    row = header.next_row
    return len(row) - len(header.cells) in (0, 1) and any(map(numerals.is_numeric, row))


def _with_evidence(
    candidate: _Candidate, wanted: Wanted, chosen: Sequence[Choice], most_rows: int = _ROWS_AS_EVIDENCE
) -> _Candidate:
    header = candidate.header
    if candidate.absent or (header.grid.delimiter == " " and not header.data_below and not candidate.names):
        return candidate
    derived = candidate.roles.derived
    last_place = max((place for places in candidate.roles.places.values() for place in places), default=0)
    try:
        rows = list(itertools.islice(Body(header, 0 if derived else last_place, derived), most_rows))
    except InputError as error:
        return replace(candidate, error=error)
    if not rows:
        return candidate
    header_cells = [*header.cells, *(column.heading(header.cells) for column in derived)]
    columns = columns_of(header_cells, [(line, cells) for line, cells in rows if cells != header.cells])
    parts = {place for column in derived for place in column.added}
    columns = [
        replace(column, cells=[""] * len(column.cells)) if column.place in parts else column for column in columns
    ]
    roles = infer_roles(columns, len(header.cells), candidate.roles.places, {each.name for each in chosen}, wanted)
    roles.derived = [*derived, *roles.derived]
    value_places = [place for name in ("value", TESTS) for place in roles.places.get(name, []) if place < len(columns)]
    values = [cell for place in value_places for cell in columns[place].filled]
    return replace(
        candidate,
        roles=roles,
        missing=wanted.missing_from(roles.places),
        columns=columns,
        is_off_scale=bool(values) and not scale.may_be_on_scale(values, *wanted.limits),
    )


def _warn_of_the_layout(sheet: Sheet, header: Header, roles: Roles) -> None:
    warn = sheet.file.warn
    if header.numbers_above:
        warn(f"row {header.numbers_above} holds numbers but stands above the header, so it is not read")
    if sheet.file.decimal and sheet.marks - {sheet.decimal}:
        warn(f"--decimal {sheet.file.decimal} is given, but some numbers plainly have the other mark, and are read so")
    if sheet.body.short_row:
        warn(f"row {sheet.body.short_row} is short of a cell, and spaces cannot show which; the last is taken as empty")
    is_alone = sum(map(bool, header.cells)) == 1 and header.line > 1 and roles.values_are_inferred
    if not is_alone or "value" not in sheet.places or not (numbers := re.findall(r"\d[\d.,]*", sheet.heading("value"))):
        return
    where = f"row {header.line}, {sheet.label('value')},"
    usual = sheet.evidence[sheet.place("value")].median
    if any(abs((numerals.rough_value(number) or 0) - usual) <= abs(usual) / 2 for number in numbers):
        raise InputError(f"{where} may be the header or the first value; write only its number, or take the number out")
    warn(f"{where} is taken as the header; if it is a value, write only its number")
