"""The error for a required column that was not found, with the columns that could serve."""

from collections.abc import Iterator, Sequence

from lotproof.exact.errors import InputError
from lotproof.reading.open_choice import Candidate, OpenChoice
from lotproof.reading.roles import findings, headers
from lotproof.reading.roles.column import Column
from lotproof.reading.roles.evidence import Roles
from lotproof.reading.roles.vocabulary import NONCONFORMING
from lotproof.reading.roles.wanted import TESTS, Wanted
from lotproof.reading.table.header import Header

_MOST_CANDIDATES = 8
_SUBJECTS = {
    "value": "the measurements",
    "found": "the number found",
    "count": "the count",
    "defective": "the findings",
    "n": "the sample size",
    "lot_size": "the lot size",
    "time": "the time on test, summed over all units",
}


def missing_column_error(header: Header, missing: Sequence[str], roles: Roles, wanted: Wanted) -> InputError:
    runs_across = (
        roles.is_transposed or sum(cell[:1].isdigit() and not any(map(str.isalpha, cell)) for cell in header.cells) > 3
    )
    for name in (name for either in missing for name in either.split("|")):
        if roles.candidates.get(name) and not runs_across:
            problem = f"it is not clear which column has {_SUBJECTS.get(name, name)}"
            # Without a known sample size, one of the candidates may be that size.
            are_all_counts = "n" in roles.places or all(each[0].says(*NONCONFORMING) for each in roles.candidates[name])
            return OpenChoice(problem, list(_candidates(name, roles.candidates[name], header.cells, are_all_counts)))
    names = ", ".join(either.replace("|", " or ") for either in missing)
    remedy = f"Say which it is with --column {missing[0].partition('|')[0]}=HEADER"
    if TESTS in wanted.names:
        remedy += ", or name several with --tests A,B,C"
    if runs_across:
        remedy += ". If the table runs across the page, transpose it"
    return InputError(f"the file has no column for {names}; {headers.row_in_words(header)}. {remedy}")


def _candidates(
    name: str, candidates: Sequence[Sequence[Column]], cells: Sequence[str], is_sum_plausible: bool
) -> Iterator[Candidate]:
    for columns in candidates[:_MOST_CANDIDATES]:
        first = columns[0]
        label = headers.label(cells, first.place)
        values = ", ".join(list(dict.fromkeys(first.filled))[:3])
        if len(columns) > 1:
            description = f"{label} to {headers.label(cells, columns[-1].place)} ({values})"
            yield Candidate(description, f"--tests {_listed(columns, cells, ',')}")
        elif name == "defective" and all(findings.stated_finding(cell) is None for cell in first.filled):
            yes = next((cell for cell in first.filled if findings.flag_of(cell)), "1")
            yield Candidate(f"{label}, if {yes} is a defective unit", headers.option(name, cells, first.place))
            yield Candidate(f"{label}, if {yes} is a good unit", headers.option("good", cells, first.place))
        else:
            yield Candidate(f"{label} ({values})", headers.option(name, cells, first.place))

    single = [columns[0] for columns in candidates if len(columns) == 1]
    if len(single) == len(candidates) > 1 and name in ("found", "count") and is_sum_plausible:
        yield Candidate("their sum", f"--column {name}={_listed(single, cells, '+')}")


def _listed(columns: Sequence[Column], cells: Sequence[str], between: str) -> str:
    """By their headers if those need no quotes, and otherwise by their places."""
    names = [headers.name_of(cells, column.place) for column in columns]
    if all(name.isalnum() for name in names):
        return between.join(names)
    return '"' + between.join(f"#{column.place + 1}" for column in columns) + '"'
