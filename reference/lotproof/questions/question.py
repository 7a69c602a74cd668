"""The base class of all questions."""

from abc import ABC, abstractmethod
from collections.abc import Set
from dataclasses import dataclass, fields
from typing import ClassVar

from lotproof.questions.answer import Answer
from lotproof.questions.context import Context
from lotproof.questions.options import Option


@dataclass(frozen=True, eq=False, repr=False)
class Question(ABC):
    """One thing that a user can ask. A subclass is a frozen dataclass, with `description` and `answer`.

    Each field has the name of one of the command's options, and holds its parsed value. If the option is not given,
    the field gets the option's default, so a field needs none of its own. Give it the default None only where the
    question must know that the option was not given.
    """

    # Completes "--alpha 1% is not used for ...", as in "a plan with one point".
    description: ClassVar[str]
    # True if answering changes a file or runs a program, so that it cannot be tried on a second reading of a number.
    has_side_effects: ClassVar[bool] = False

    @abstractmethod
    def answer(self, context: Context) -> Answer:
        """Work out the answer. Raises an InputError that says what is wrong and what to type."""

    @classmethod
    def ignored_options(cls, given: Set[Option]) -> dict[Option, str]:
        """The fields that have no effect beside the options that are `given`, each with the reason.

        They are not parsed, and keep their defaults. Where only the work shows that an option has no effect, call
        `Context.not_used`.
        """
        return {}

    def inputs(self) -> dict[str, object]:
        """What was asked, by name. JSON has these under "asked"."""
        return {field.name: getattr(self, field.name) for field in fields(self)}
