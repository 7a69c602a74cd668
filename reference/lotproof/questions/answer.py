"""An answer. Every command's has the same four parts: headline, cautions, details and footnotes."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from lotproof.questions.options import Option
from lotproof.questions.records import PERCENT_COLUMNS, Record, as_record
from lotproof.writing.tables import Table

if TYPE_CHECKING:
    from lotproof.questions.evidence import Evidence
    from lotproof.questions.proof_offer import ProofOffer
    from lotproof.reading.account import Account
    from lotproof.reading.open_choice import Candidate


class Outcome(Enum):
    """The headline in a form that a program can test."""

    ACCEPT = "accept"  # every lot is accepted
    REJECT = "reject"  # a lot is rejected
    PASS = "pass"  # something other than a lot was checked, such as a plan or a program
    FAIL = "fail"
    UNDECIDED = "undecided"  # a verdict was asked for, and none can be given
    NONE = "none"  # no verdict was asked for

    @staticmethod
    def of_lot(is_accepted: bool) -> "Outcome":
        return Outcome.ACCEPT if is_accepted else Outcome.REJECT

    @staticmethod
    def of_check(has_passed: bool) -> "Outcome":
        return Outcome.PASS if has_passed else Outcome.FAIL


class LotVerdict(NamedTuple):
    name: str  # empty for a lot that has none
    outcome: Outcome


class Plot(NamedTuple):
    """A function of `writing.plots` with its arguments. Where an answer has several plots, each has a name."""

    function: Callable[..., Any]
    arguments: Mapping[str, Any]
    name: str = ""

    def draw(self) -> Any:
        return self.function(**self.arguments)


class Listing(NamedTuple):
    """Text that is already laid out, and is produced piece by piece because it may be too long to hold."""

    pieces: Callable[[], Iterable[str]]


class Input(NamedTuple):
    """One thing that was asked: its key and value in JSON, and a phrase for the footnote."""

    name: str
    value: str | bool
    phrase: str  # empty if the answer states it already


class Data(NamedTuple):
    """What programs get. Most questions make it with `of_result` or `of_results`.

    JSON also gets the headline as "title", the "outcome", the sentences as "notes", and what was asked and read.
    """

    json: Mapping[str, object] = {}
    table: Table | None = None  # for CSV and a workbook
    results: Sequence[Any] = ()  # the typed values
    worksheets: Sequence[Table] = ()  # for a workbook, where it has more than the table
    json_listing: Listing | None = None  # the whole JSON text, where that has a form of its own

    @staticmethod
    def of_result(result: Any, digits: int, percents: Iterable[str] = PERCENT_COLUMNS) -> "Data":
        """One result, which is a dataclass: an object in JSON, and one row in CSV."""
        record = as_record(result, digits)
        return Data(record, Table.of([record], shares=frozenset(percents)), [result])

    @staticmethod
    def of_results(results: Sequence[Any], digits: int) -> "Data":
        """Several results: "rows" in JSON, and a row for each in CSV."""
        return Data.of_table(table_of(results, digits), results)

    @staticmethod
    def of_table(table: Table, results: Sequence[Any] = ()) -> "Data":
        return Data({"columns": list(table.columns), "rows": table.records()}, table, results)

    def with_json(self, **keys: object) -> "Data":
        """The same data, with more keys in JSON alone."""
        return self._replace(json={**self.json, **keys})


def table_of(results: Iterable[Any], digits: int, percents: Iterable[str] = PERCENT_COLUMNS) -> Table:
    """A row for each result. People see the columns named in `percents` as percents."""
    return Table.of([as_record(result, digits) for result in results], shares=frozenset(percents))


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Answer:
    """What a question gives. No part repeats another.

    Attributes
    ----------
    headline, outcome
        The verdict or the instruction, in one or two sentences.
    cautions
        Only what could change the verdict, and options that were not used. Those of the `Context` are added.
    details
        The working: tables, and sentences between them.
    footnotes
        Assumptions and pointers, as short sentences. Footnotes on what was read and asked, on the evidence and on
        a proof are added from the fields below.
    data
        The results for programs.
    inputs_shown
        The options whose values the answer's own words state, or "all". A footnote states the others.
    lots
        The verdict on each lot, where there may be several.
    plots
        What is drawn if the user asks for a plot.
    evidence, proofs
        What a claim such as "no smaller sample does" rests on, and the proofs that Coq can check.
    read, other_readings
        What was read from a file, and the verdicts if it were read in other ways.
    files, creates_folders
        The content of each file to be saved, by its path; and whether missing folders are made for them.
    notices
        Lines for standard error, where standard output must hold nothing but a value.
    check_failed
        True if a check found a disagreement. The exit status is then 1.
    error, choices
        Why this is not the whole answer, and the options that would settle it. The exit status is then 2.
    inputs
        What was asked. `ask` fills it in.
    """

    headline: str
    outcome: Outcome = Outcome.NONE
    cautions: Sequence[str] = ()
    details: Sequence[Table | Listing | str] = ()
    footnotes: Sequence[str] = ()
    data: Data = field(default_factory=Data)
    inputs_shown: Collection[Option] | Literal["all"] = ()
    lots: Sequence[LotVerdict] = ()
    plots: Sequence[Plot] = ()
    evidence: "Evidence | None" = None
    proofs: Sequence["ProofOffer"] = ()
    read: "Account | None" = None
    other_readings: Sequence[Record] = ()
    files: Mapping[str, Iterable[str] | bytes] = field(default_factory=dict)
    creates_folders: bool = False
    notices: Sequence[str] = ()
    check_failed: bool = False
    error: str = ""
    choices: Sequence["Candidate"] = ()
    inputs: Sequence[Input] = ()
