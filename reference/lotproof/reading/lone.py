"""Columns of values whose headers are no names that are known, and known names that head no values."""

import re
from collections.abc import Sequence

from . import headers, names, numerals
from .contents import Contents
from .error_values import is_a_spreadsheets
from .lines import Line
from .sheet import Sheet


def without_remarks(found: headers.Places, kept: Sequence[str], lone: str, below: Sequence[Line]) -> headers.Places:
    """A "Result" of pass or fail is no value, nor is R's "X.1" over notes. `kept` are the names that the user chose."""
    if not lone:
        return found
    found = dict(found)
    for name in (name for name in (lone, headers.TESTS) if name in found and name not in kept):
        found[name] = [place for place in found[name] if not _holds_words(place, below)]
    return {name: places for name, places in found.items() if places}


def _holds_words(place: int, below: Sequence[Line]) -> bool:
    contents = Contents()
    for line, cells in below:
        contents.add("".join(cells[place : place + 1]), line)
    return 2 * contents.numbers < contents.filled


def stands_for_a_value(cell: str) -> bool:
    """Such a cell above the first number is a row of data, and no header."""
    word = cell.lower().lstrip("+-")
    return word in numerals.MISSING - {""} or word in ("nan", "inf", "infinity") or is_a_spreadsheets(cell)


def of_numbers(sheet: Sheet, lone: str) -> headers.Places:
    """The one column of numbers that is not read, or one series such as piece 1, piece 2 and so on."""
    numbers = [
        place
        for place in sheet.unread()
        if sheet.holds_numbers(place) and not set(headers.words(sheet.heading(place))) & names.REMARKS
    ]
    stems: dict[str, list[int]] = {}
    for place in numbers:
        if numbered := re.fullmatch(r"(\D*)\d\d?", headers.key(sheet.heading(place))):
            stems.setdefault(numbered[1], []).append(place)
    series = [places for places in stems.values() if len(places) > 1]
    if len(series) == 1 and headers.TESTS in sheet.wanted.names:
        return {headers.TESTS: series[0]}
    return {lone: numbers} if len(numbers) == 1 else {}
