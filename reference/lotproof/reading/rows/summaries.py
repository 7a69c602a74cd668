"""The rows that may be computed from the others, such as a total or a mean.

No number is left out on a guess. A row is left out only if it is demonstrably computed from the other rows, or is
called something that is no measurement, such as the nominal value. Any other row that is under suspicion is doubtful,
and the verdict is worked out with it and without it.

Floats serve here, since they only recognise a row.
"""

import itertools
import math
import re
import statistics
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from lotproof.reading.roles import names
from lotproof.reading.rows.labels import (
    EXTREME,
    MEAN,
    OTHER_FIGURE,
    SPECIFICATION,
    STATISTIC,
    TOTAL,
    Label,
    what_rows_are_called,
)
from lotproof.reading.rows.sheet import Row, Sheet
from lotproof.reading.values import numerals

_NUMBER = re.compile(r"([+-]?\d*(?:\.(\d*))?(?:e[+-]?\d{1,2})?)\s*(?:%|‰|ppm)?", re.IGNORECASE)
_SELDOM_DATA = ("sum", "mean", "deviation")  # unlike a least value or a median, these are seldom a row's own value
_ANY = "a summary"
# The figures that a row must equal, by what it is called. A row of totals may have a mean under a size.
_FIGURES = {
    TOTAL: {"sum", "mean", "count"},
    MEAN: {"mean"},
    EXTREME: {"least", "greatest"},
    STATISTIC: {"median", "deviation", "variance", "range", "count"},
}


class Summary(NamedTuple):
    what: str  # such as "the mean"
    is_certain: bool = False
    is_read_by_default: bool = False  # of a doubtful row, against which there is only one weak sign


class _Number(NamedTuple):
    value: float
    places: int


class _Statistics(NamedTuple):
    """Of the numbers in one column."""

    figures: list[tuple[str, float]]
    values: set[float]
    places: int
    rows: int


class _Comparison(NamedTuple):
    """One cell of a row, held against the others of its column."""

    number: _Number
    equals: set[str]  # the names of the figures that it equals
    is_new: bool  # no other row has its value
    extra_places: int  # decimal places beyond those of the other rows
    others: _Statistics


def find_summaries(sheet: Sheet, rows: Sequence[Row], labels: Mapping[int, Label]) -> dict[int, Summary]:
    """By line."""
    found = {line: Summary("a formula over its column", is_certain=True) for line in sheet.formulas}
    rows = [row for row in rows if row.line not in found]
    called = what_rows_are_called(sheet, rows, labels)
    if len(called) == len(rows):
        return found
    places = sheet.judged_places()
    suspects = {row.line for row in rows if row.line in called or labels[row.line] >= Label.OTHER_PATTERN}
    plain = [row for row in rows if row.line not in called and labels[row.line] < Label.MISSING]

    # A row that is numbered in another way is a subtotal, or else data that the later totals include.
    for before, run in _runs(rows, suspects):
        if run[0].line not in called and labels[run[0].line] is Label.OTHER_PATTERN:
            summary = _by_arithmetic_alone(_compare(run[0], _statistics(before, places)))
            if summary:
                found[run[0].line] = summary
    # One sum may be chance, but not every row of that pattern, block after block.
    sums = [line for line, summary in found.items() if summary.what == "the sum"]
    if len(sums) > 1 and len(sums) == sum(
        labels[row.line] is Label.OTHER_PATTERN and row.line not in called for row in rows
    ):
        found |= dict.fromkeys(sums, Summary("the sum", is_certain=len(rows) >= 4 * len(sums)))
    subtotals = {line for line, summary in found.items() if not summary.is_read_by_default}
    plain = [row for row in plain if row.line not in subtotals]
    unlike = {row.line for row in rows if row.line in called or labels[row.line] >= Label.MISSING} - subtotals
    of_all_rows = _statistics(plain, places) if unlike else {}

    first_line_of_data = plain[0].line if plain else 0
    for before, run in _runs([row for row in rows if row.line not in subtotals], unlike):
        scopes = [_statistics(before, places), of_all_rows]
        found |= _judge_run(run, labels, called, scopes, is_above_the_data=run[0].line < first_line_of_data)

    if any(summary.is_certain and summary.what != SPECIFICATION for summary in found.values()):
        # Where a table has some summaries, a row with no label may be the total of a single row.
        for row in rows:
            if row.line in unlike and row.line not in found and any(_number(row, place) for place in places):
                found[row.line] = Summary(_ANY, is_read_by_default=True)

    if len(plain) >= 3:
        for row, others in ((plain[-1], plain[:-1]), (plain[0], plain[1:])):
            if labels[row.line] is not Label.USUAL and row.line not in found:
                summary = _by_arithmetic_alone(_compare(row, _statistics(others, places)))
                if summary and (row is plain[-1] or not summary.is_read_by_default):
                    found[row.line] = summary
    return _with_one_default(found)


def _runs(rows: Sequence[Row], lines: set[int]) -> Iterator[tuple[list[Row], list[Row]]]:
    """Each run of these lines, with the rows between it and the run before."""
    before: list[Row] = []
    for is_in_a_run, group in itertools.groupby(rows, lambda row: row.line in lines):
        if is_in_a_run:
            yield before, list(group)
        else:
            before = list(group)


def _judge_run(
    run: Sequence[Row],
    labels: Mapping[int, Label],
    called: Mapping[int, str],
    scopes: Sequence[Mapping[int, _Statistics]],
    is_above_the_data: bool,
) -> dict[int, Summary]:
    """Rows whose labels stand out. Each is held against the block above it, and against all the data."""
    found: dict[int, Summary] = {}
    unexplained = []
    for row in run:
        name = called.get(row.line)
        matches = [each for scope in scopes if (each := _compare(row, scope)) and all(cell.equals for cell in each)]
        if name in (SPECIFICATION, OTHER_FIGURE) or (name == EXTREME and is_above_the_data):
            found[row.line] = Summary(SPECIFICATION if name == EXTREME else str(name), is_certain=True)
        elif name and (as_called := [each for each in matches if all(cell.equals & _FIGURES[name] for cell in each)]):
            cells = [cell._replace(equals=cell.equals & _FIGURES[name]) for cell in as_called[0]]
            found[row.line] = Summary(_figure_in_words(cells), is_certain=True)
        elif name:
            found[row.line] = Summary(_ANY)
        elif summaries := [summary for each in matches if (summary := _with_an_unusual_label(each, labels[row.line]))]:
            found[row.line] = max(summaries, key=lambda each: (each.is_certain, not each.is_read_by_default))
        elif any(_number(row, place) for place in row.sheet.judged_places()):
            unexplained.append(row)

    # Beside a certain mean, a row that equals the least value is no coincidence, and any other word is suspect.
    is_beside_a_summary = any(each.is_certain and each.what != SPECIFICATION for each in found.values())
    if is_beside_a_summary:
        found = {line: each if each.what == _ANY else Summary(each.what, True) for line, each in found.items()}
    for row in unexplained:
        if labels[row.line] is Label.WORD:
            found[row.line] = Summary(_ANY, is_read_by_default=not is_beside_a_summary)
    return found


def _with_an_unusual_label(cells: Sequence[_Comparison], label: Label) -> Summary | None:
    """A row with no label, or with an unknown word for one, whose every number equals some figure of the others."""
    new = [cell for cell in cells if cell.is_new and not cell.equals.isdisjoint(_SELDOM_DATA)]
    what = _figure_in_words(new or cells)
    are_all_sums = all("sum" in cell.equals for cell in cells)
    is_a_word = label is Label.WORD
    is_unlike_data = any("sum" in cell.equals or cell.extra_places > 0 for cell in new)
    if is_unlike_data or (is_a_word and (are_all_sums or any(cell.number.places for cell in new))):
        return Summary(what, is_certain=True)
    if new or are_all_sums:
        return Summary(what)
    is_one_figure = bool(set.intersection(*(cell.equals for cell in cells)))
    if is_one_figure and (is_a_word or any(len(cell.others.values) > 1 for cell in cells)):
        return Summary(what, is_read_by_default=True)
    return None


def _by_arithmetic_alone(cells: Sequence[_Comparison]) -> Summary | None:
    """A row that looks like data may equal a sum or a mean by chance."""
    sums = [cell for cell in cells if "sum" in cell.equals and cell.is_new]
    if sums and all(cell.equals & {"sum", "mean"} for cell in cells):
        if len(sums) > 1:
            return Summary("the sum", is_certain=sums[0].others.rows >= 3)
        has_few_digits = abs(sums[0].number.value) * 10 ** sums[0].number.places < 100
        return Summary("the sum", is_read_by_default=has_few_digits)
    if any(len(cell.others.values) > 1 for cell in cells) and all("mean" in cell.equals for cell in cells):
        is_certain = any(cell.extra_places > 1 for cell in cells)
        return Summary("the mean", is_certain, is_read_by_default=not is_certain)
    return None


def _with_one_default(found: dict[int, Summary]) -> dict[int, Summary]:
    """One option decides for all the doubtful rows, so either all are read by default or none is."""
    if all(each.is_certain or each.is_read_by_default for each in found.values()):
        return found
    return {line: each._replace(is_read_by_default=False) for line, each in found.items()}


def _figure_in_words(cells: Sequence[_Comparison]) -> str:
    figures = [*_SELDOM_DATA, *sorted({figure for cell in cells for figure in cell.equals})]
    return f"the {max(figures, key=lambda figure: sum(figure in cell.equals for cell in cells))}"


def _statistics(rows: Sequence[Row], places: Sequence[int]) -> dict[int, _Statistics]:
    by_place = {}
    for place in places:
        numbers = [number for row in rows if (number := _number(row, place))]
        values = [number.value for number in numbers]
        if len(values) > 1:
            most_places = max(number.places for number in numbers)
            by_place[place] = _Statistics(list(_figures(values)), set(values), most_places, len(values))
    return by_place


def _figures(values: list[float]) -> Iterator[tuple[str, float]]:
    n = len(values)
    total = math.fsum(values)
    squares = math.fsum((value - total / n) ** 2 for value in values)
    yield "sum", total
    yield "mean", total / n
    yield "count", n
    yield "median", statistics.median(values)
    yield "deviation", math.sqrt(squares / (n - 1))
    yield "deviation", math.sqrt(squares / n)
    yield "variance", squares / (n - 1)
    yield "least", min(values)
    yield "greatest", max(values)
    yield "range", max(values) - min(values)


def _compare(row: Row, columns: Mapping[int, _Statistics]) -> list[_Comparison]:
    """A figure may be rounded to the places that it shows; a count of defectives is not taken for a rounded one."""
    counts = {place for name, place in row.sheet.places.items() if name in {*names.WHOLE, "defective", "good"}}
    comparisons = []
    for place, others in columns.items():
        if not (number := _number(row, place)):
            continue
        slack = 1e-12 * abs(number.value)
        if number.places or place not in counts:
            slack += 0.5 * 10**-number.places
        equals = {name for name, figure in others.figures if abs(figure - number.value) <= slack}
        is_new = number.value not in others.values
        comparisons.append(_Comparison(number, equals, is_new, number.places - others.places, others))
    return comparisons


def _number(row: Row, place: int) -> _Number | None:
    text = row.text(place)
    if not numerals.is_plain(text):
        is_count = any(row.sheet.places.get(name) == place for name in names.WHOLE)
        try:
            text = row.sheet.plain(numerals.split_unit(text)[0], is_count)
        except ValueError:
            text = text.replace(",", "")
    found = _NUMBER.fullmatch(text) if numerals.is_numeric(text.rstrip("‰pm")) and len(text) < 40 else None
    return _Number(float(found[1]), len(found[2] or "")) if found else None
