"""Golden cases as a worksheet: the inputs as numbers, and an empty column for the user's formula."""

from collections.abc import Sequence

from ..catalogue import CATALOGUE
from ..writing import xlsx
from ..writing.tables import Cell, Table
from .case import Case

HOW = (
    "Put your formula in the empty column of each result, fill it down, and save the workbook as xlsx.",
    "Then run `lotproof validate` on the saved file. A result whose column stays empty is not judged.",
    "In a row tagged invalid, the right answer is an error, such as #NUM!.",
)


def fits(case: Case) -> bool:
    """Whether a cell holds each input as it is: a word, or a decimal of up to 15 digits within a double's range."""
    return all(
        isinstance(value, str) and (xlsx.holds(value) or (value[:1].isalpha() and value not in ("nan", "inf")))
        for value in case.arguments.values()
    )


def worksheet(cases: Sequence[Case]) -> Table:
    """The cases that fit. It has none of our values, so that they cannot be judged in place of the user's.

    A default is written out, since a formula would take an empty cell for 0.
    """
    entry, kept = CATALOGUE[cases[0].function], list(filter(fits, cases))
    arguments = [name for name in entry.arguments if any(name in case.arguments for case in kept)]
    defaults = {
        name: default
        for name, default in entry.defaults.items()
        if isinstance(default, str | int) and name not in entry.results
    }
    rows: list[list[Cell]] = [
        [
            *(case.id, case.grade, " ".join(case.tags)),
            *(case.arguments.get(name, defaults.get(name)) for name in arguments),
            *(None for _ in entry.own_results),
        ]
        for case in kept
    ]
    count = f"{entry.name}: {len(kept)} cases; {len(cases) - len(kept)} left out, whose inputs a cell cannot hold."
    return Table(["id", "grade", "tags", *arguments, *entry.own_results], rows, notes=[*HOW, count])
