"""The base classes of a question whose verdict rests on a file's rows together, and so on how they are read."""

from dataclasses import dataclass

from lotproof.questions.answer import Answer
from lotproof.questions.context import Context
from lotproof.questions.readings.finding import RowsJudge


@dataclass(frozen=True, kw_only=True)
class RowsQuestion(RowsJudge):
    """`RowsJudge` lists the methods that a subclass gives."""

    def answer(self, context: Context) -> Answer:
        from lotproof.questions.readings.judging import answer_file  # only now, since some questions need no file

        return answer_file(self, context)


@dataclass(frozen=True, kw_only=True)
class OrderedRowsQuestion(RowsQuestion):
    """A question whose verdict rests on the order of the rows too."""

    depends_on_order = True

    order: str | None

    def chosen_order(self) -> str | None:
        return self.order
