"""What judging some rows gives, and what a question must offer so that its rows can be judged."""

from abc import abstractmethod
from collections.abc import Hashable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar, NamedTuple

from lotproof.questions.answer import Answer
from lotproof.questions.context import Context
from lotproof.questions.from_file import FileQuestion
from lotproof.questions.readings.comparison import AlternativeReading

if TYPE_CHECKING:
    from lotproof.reading.roles.wanted import Wanted
    from lotproof.reading.rows.sheet import Row, Sheet


class Finding(NamedTuple):
    """The answer for one group of rows, with what two readings are compared by."""

    answer: Answer
    verdicts: Mapping[int, Hashable]  # by line: the verdict on that row, or on its lot
    summary: str  # the verdict in a few words
    next_state: Hashable = None  # what follows the last row, such as the next lot's severity
    rejected: Set[Hashable] = frozenset()  # the lines that are rejected or signal, or the names of the rejected lots
    deciding_lines: Set[int] = frozenset()  # the rows whose remarks are worth showing
    has_verdict: bool = True  # false where it only estimates
    alternatives: Sequence[AlternativeReading] = ()  # those that only the judging has shown


@dataclass(frozen=True, kw_only=True)
class RowsJudge(FileQuestion):
    """A subclass says which columns it wants, and judges the rows of one group."""

    by: str | None  # the grouping columns, with commas between; or "none"
    skip_rows: tuple[int, ...] | None

    depends_on_order: ClassVar[bool] = False
    # Whether a line or a machine has a history of its own, as a supplier has; and whether pooling changes a verdict.
    groups_by_process: ClassVar[bool] = True
    groups_change_verdicts: ClassVar[bool] = True
    # Whether a further worksheet holds further lots, and not perhaps the rest of one history.
    judges_each_worksheet: ClassVar[bool] = False

    @abstractmethod
    def wanted_columns(self) -> "Wanted": ...

    @abstractmethod
    def judge_rows(self, rows: Sequence["Row"], context: Context) -> Finding: ...

    def settle_columns(self, sheet: "Sheet", rows: Sequence["Row"]) -> None:
        """Decide from the cells what the headers leave open. This comes before any row is left out."""

    def own_alternatives(self, rows: Sequence["Row"], context: Context) -> Iterator[AlternativeReading]:
        """The alternative readings that only this question has."""
        return iter(())

    def chosen_order(self) -> str | None:
        return None
