"""A verdict as one web page, to be filed."""

import itertools
from collections import defaultdict
from collections.abc import Iterator

from ...catalogue import CATALOGUE
from ...exact.optional import MissingLibraryError
from ...writing import page
from ...writing.plots.digits import Point, digits_plot
from ...writing.tables import Table
from ..judge import FAILURES, KNOWN, RIGHT, WRONG
from . import views
from .failures import size_of
from .tally import Verdict

_MOST_LISTED, _MOST_POINTS, _LEAST_POINTS = 1000, 5000, 5
_READING = (
    "A value has k correct digits when its error is at most half a unit of its k-th digit. Underflow: the truth and "
    "the answer are both below the least normal double. Input rounding: the answer is right for the inputs as "
    "doubles hold them. Refused: an error for a valid input. As documented: a spreadsheet truncates a count, or gives "
    "an error for one that cannot occur, as its manual says. An unsupported case is not judged. A likely cause is a "
    "known mistake that gives this very answer. The grade hard is where a plain formula fails, and extreme is at the "
    "edge of what doubles can do."
)


def as_html(verdict: Verdict) -> Iterator[str]:
    lead = [*views.opening(verdict), views.conclusion(verdict), *verdict.advice()]
    sections = {
        "Failures by likely cause": "".join(_groups(verdict)),
        "Known failures": _listed(verdict, (KNOWN,)),
        "By function and grade": page.table(views.scoreboard(verdict)),
        "Correct digits": _plots_or_why_not(verdict),
        "Every failure": _listed(verdict, FAILURES),
        "How to read this": page.paragraph(_READING),
    }
    yield page.document(f"Record of validation: {views.heading(verdict)}", lead, sections)


def _groups(verdict: Verdict) -> Iterator[str]:
    for group in verdict.by_cause():
        heading, smallest, *commands = views.described(group)
        yield page.folded(heading, page.paragraph(smallest) + page.code(*commands), is_open=True)


def _listed(verdict: Verdict, outcomes: tuple[str, ...]) -> str:
    records = itertools.islice((each for each in verdict.cases() if each["outcome"] in outcomes), _MOST_LISTED)
    rows = [(views.name(each), views.inputs(each), each["outcome"], views.finding(each)) for each in records]
    notes = [f"Only the first {_MOST_LISTED:,} are listed."] * (len(rows) == _MOST_LISTED)
    return page.table(Table(("case", "inputs", "outcome", "finding"), rows, notes=notes)) if rows else ""


def _plots_or_why_not(verdict: Verdict) -> str:
    try:
        return "".join(_plots(verdict))
    except MissingLibraryError as error:
        return page.paragraph(f"The plots are left out: {error}.")


def _plots(verdict: Verdict) -> Iterator[str]:
    """Of many cases, the first that passed and the first that failed are drawn."""
    points: dict[str, dict[bool, list[Point]]] = defaultdict(lambda: {True: [], False: []})
    for each in verdict.cases():
        if each["digits"] is not None and each["exponent"] is not None and each["outcome"] in (RIGHT, WRONG, KNOWN):
            passed = each["outcome"] == RIGHT
            if len(kept := points[each["function"]][passed]) < _MOST_POINTS:
                kept.append(Point(min(float(size_of(each["args"])), 1e15), each["exponent"], each["digits"], passed))
    needed = None if verdict.rules.as_printed else verdict.rules.min_digits
    for function, by_outcome in points.items():
        if len(every := [*by_outcome[True], *by_outcome[False]]) >= _LEAST_POINTS:
            size = next((name for name in ("n", "mean") if name in CATALOGUE[function].arguments), "Largest input")
            caption = (
                f"{function}: {len(every):,} right or wrong cases, whose truth is not 0. A k below 1 is drawn at 1."
            )
            yield page.figure(digits_plot(function, every, size, needed), caption)
