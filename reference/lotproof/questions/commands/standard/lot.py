"""What the questions about a standard share: the lot, the inspection level and the code letter."""

from collections.abc import Set
from dataclasses import dataclass
from fractions import Fraction

from lotproof.exact.errors import InputError
from lotproof.questions.commands.standard.options import StandardOptions as Options
from lotproof.questions.options import Option
from lotproof.questions.question import Question
from lotproof.standards import terms
from lotproof.standards.plan import StandardPlan, mil105e_plan

NO_LOT_OR_AQL = f"give the lot and the AQL, such as {Options.lot_size} 1200 {Options.aql_percent} 1.0"


@dataclass(frozen=True, kw_only=True)
class CodeLetterQuestion(Question):
    """A question whose code letter is given, or follows from the lot size and the inspection level."""

    lot_size: int | None
    level: str | None
    letter: str | None

    @classmethod
    def ignored_options(cls, given: Set[Option]) -> dict[Option, str]:
        return {Options.level: f"because {Options.letter} takes its place"} if Options.letter in given else {}

    @property
    def has_lot(self) -> bool:
        return self.lot_size is not None or self.letter is not None

    def lot_in_words(self, letter: str) -> str:
        """Such as "MIL-STD-105E, lot of 1200, level II, letter J"."""
        parts = ["MIL-STD-105E"]
        if self.lot_size:
            parts.append(f"lot of {self.lot_size}")
        if not self.letter:
            parts.append(f"level {terms.inspection_level(self.level or 'II')}")
        return ", ".join([*parts, f"letter {letter}"])


@dataclass(frozen=True, kw_only=True)
class OneAqlQuestion(CodeLetterQuestion):
    """A question about MIL-STD-105E at one AQL."""

    aql_percent: Fraction | None
    sampling: str
    model: str | None

    def plan(self, severity: str) -> StandardPlan:
        if self.aql_percent is None or not self.has_lot:
            raise InputError(f"{NO_LOT_OR_AQL}; or a FILE of lots")
        return mil105e_plan(
            self.aql_percent,
            lot_size=self.lot_size,
            level=self.level or "II",
            letter=self.letter,
            severity=severity,
            sampling=self.sampling,
            model=self.model,
        )


def aql_in_words(aql: str) -> str:
    return f"AQL {aql} defects per hundred units" if terms.counts_defects(aql) else f"AQL {aql}%"
