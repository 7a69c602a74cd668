"""A file of another program's answers: which function it holds, and in which columns."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..catalogue import CATALOGUE, Entry
from ..exact.errors import InputError
from ..exact.parse import quoted
from ..exact.remembered import cached_property
from ..reading.account import account_of
from ..reading.formats import source
from ..reading.formats.cells import CellGrid
from ..reading.reader import find_sheet
from ..reading.roles import headers, names
from ..reading.roles.wanted import Wanted
from ..reading.rows.sheet import Sheet
from ..reading.table_file import TableFile
from ..reading.values.lists import from_cell
from ..reading.values.numerals import FLAGS
from . import foreign
from .across import Across
from .verdict.tally import Source


class Shape(NamedTuple):
    """What the file leaves out, as pairs of NAME and VALUE; and the argument that runs along its top."""

    settings: Sequence[tuple[str, str]] = ()
    across: str | None = None


@dataclass(frozen=True)
class Answers:
    """`results` are those that have a column, and so are judged; in a workbook of ours there may be none."""

    sheet: Sheet
    entry: Entry
    results: tuple[str, ...]
    fixed: Mapping[str, Any]
    across: str | None
    is_a_spreadsheets: bool

    @cached_property
    def has_switches(self) -> bool:
        return bool({*self.sheet.places, *self.fixed} & {"cumulative", "lower_tail"})

    @cached_property
    def turned(self) -> list[str]:
        """The results that stood under the argument along the top. Their columns follow its own."""
        return [name for name in self.results if self.across and self.sheet.place(name) > self.sheet.place(self.across)]

    @property
    def missing(self) -> list[str]:
        return [name for name in self.entry.own_results if name not in self.results]

    def source(self) -> Source:
        sheet = self.sheet
        inputs = (name for name in (*self.entry.arguments, *foreign.switches(self.entry)) if name in sheet.places)
        results, arguments = ({name: sheet.name_of(name) for name in each} for each in (self.results, inputs))
        worksheet = sheet.grid.worksheet or None
        return Source(self.entry.name, worksheet, results, arguments, account_of(sheet), dict(self.fixed), self.across)


@contextmanager
def read_answers(file: TableFile, function: str | None, shape: Shape) -> Iterator[list[Answers]]:
    """The table of this function; or, with none named, each worksheet that has a function's name for its title."""
    with source.opened(file.path) as stream:
        grids = source.grids_of(stream, file.warn)
        titled = [each for each in grids if each.worksheet in CATALOGUE and file.worksheet in (None, each.worksheet)]
        if function:
            own = [each for each in titled if each.worksheet == function]
            tables = [_answers(file, own or grids, function, shape)]
        elif titled:
            tables = [_answers(file, [each], each.worksheet, shape) for each in titled]
        else:
            raise InputError("name the file's one function with --function; `lotproof eval --list` lists them")
        if not any(each.results for each in tables):
            sheet, entry = tables[0].sheet, tables[0].entry
            empty = sheet.label(next(name for name in entry.results if name in sheet.places))
            raise InputError(f"in worksheet {quoted(entry.name)}, {empty} is empty; fill it, and save")
        yield tables


def _answers(file: TableFile, grids: Sequence[CellGrid], function: str, shape: Shape) -> Answers:
    sisters = [] if function in CATALOGUE else foreign.ours(function)
    entry = foreign.entry_named(sisters[0] if sisters else function)
    fixed = _fixed(entry, shape.settings)
    required = [*entry.required, "|".join(entry.own_results), *["cumulative"] * (len(sisters) > 1)]
    optional = [*entry.arguments, *foreign.switches(entry), "id", "grade", "tags"]
    wanted = Wanted([name for name in required if name not in fixed], optional, foreign.second_names(entry))
    if across := shape.across and argument_named(entry, shape.across):
        grids = Across(entry, wanted, across, shape.across or "").grids(grids)
    sheet = find_sheet(file, grids, wanted)
    if others := sheet.worksheets_alike:
        raise InputError(
            f"the worksheets {quoted(sheet.grid.worksheet)} and {quoted(others[0])} could both hold the answers; "
            "choose one with --sheet"
        )
    results = [name for name in entry.results if name in sheet.places]
    _refuse_rivals(sheet, results)
    _refuse_a_sister(sheet, entry, results[0], fixed)
    is_a_spreadsheets = bool(sheet.grid.worksheet) or any(map(foreign.is_a_spreadsheets, (function, *sheet.header)))
    if sheet.grid.worksheet == entry.name:  # a workbook of ours, where each result has a column to be filled
        filled = [name for name in results if sheet.place(name) in sheet.used]
        results = filled if set(filled) & set(entry.own_results) else []
    answers = Answers(sheet, entry, tuple(results), fixed, across, is_a_spreadsheets)
    _refuse_the_unknown(sheet, [name for name in answers.missing if name not in sheet.chosen])
    sheet.warn_of_unread()
    return answers


def argument_named(entry: Entry, called: str) -> str:
    """An argument or a switch, by any name that its column may have."""
    known = [*entry.arguments, *foreign.switches(entry)]
    for name in headers.matches([called], Wanted([], known, foreign.second_names(entry))):
        return name
    raise InputError(f"{entry.name} has no argument {quoted(called)}; it takes {', '.join(known)}")


def _fixed(entry: Entry, settings: Sequence[tuple[str, str]]) -> dict[str, Any]:
    fixed = {(name := argument_named(entry, called)): from_cell(name, text) for called, text in settings}
    for name in (name for name in foreign.switches(entry) if fixed.get(name, "true").lower() not in FLAGS):
        raise InputError(f"--set {name} must be TRUE or FALSE, not {quoted(fixed[name])}")
    return fixed


def _refuse_a_sister(sheet: Sheet, entry: Entry, result: str, fixed: Mapping[str, Any]) -> None:
    named = foreign.ours(sheet.heading(result))
    if (
        named
        and entry.name not in named
        and not {"cumulative", "lower_tail"} & {*sheet.places, *fixed}
        and not sheet.chosen
    ):
        raise InputError(f"{sheet.label(result)} is {named[0]} here, not {entry.name}; use --function {named[0]}")


def _refuse_the_unknown(sheet: Sheet, missing: Sequence[str]) -> None:
    """While a result has no column, any column with a number in it may be that result, whatever its header."""
    for place in sheet.unread() if missing else ():
        contents = sheet.contents[place]
        is_index = place == 0 and not sheet.holds_numbers(place)
        if (contents.numbers or contents.flags) and not is_index:
            raise InputError(
                f"the file has no answers for {', '.join(missing)}, and the column {sheet.label(place)} is not known; "
                f"read it with {headers.option(missing[0], sheet.header, place)}, or say that it is no result with "
                + " ".join(f"--column {name}=" for name in missing)
            )


def _refuse_rivals(sheet: Sheet, results: Sequence[str]) -> None:
    """A file may hold our values, or a reference's, beside the user's. Only the user knows which is which."""
    guessed = [name for name in results if name not in sheet.chosen]
    if not guessed or not (rivals := _rivals(sheet, results)):
        return
    pairs = [(name, place) for name in guessed for place in rivals]
    name, rival = max(pairs, key=lambda pair: pair[0] in headers.words(sheet.heading(pair[1])))
    kept = " ".join(headers.option(each, sheet.header, sheet.place(each)) for each in guessed)
    raise InputError(
        f"the answers could be in column {sheet.label(rival)} as well as in {sheet.label(name)}; choose with "
        f"{headers.option(name, sheet.header, rival)}, or with {kept}"
    )


def _rivals(sheet: Sheet, results: Sequence[str]) -> list[int]:
    """The columns that are not read and hold what a result might; and labels that are numbers, but not whole ones."""
    takes_flags = any(name.startswith("condition") for name in results)
    unread = [
        place for place in sheet.unread() if sheet.holds_numbers(place) or (takes_flags and sheet.contents[place].flags)
    ]
    displaced = headers.matches(sheet.header, Wanted([], list(sheet.chosen))).values()
    unread = [place for place in unread if [place] not in displaced]
    labels = (place for name, place in sheet.places.items() if name in names.LABELS and name not in sheet.chosen)
    return unread + [place for place in labels if sheet.holds_numbers(place) and not sheet.contents[place].all_whole()]
