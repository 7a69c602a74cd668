"""How a question reports to the user while it works."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, TypeVar

from lotproof.questions.options import Option

if TYPE_CHECKING:
    from lotproof.reading.table_file import Outline

T = TypeVar("T")


class Context:
    """Collects the cautions for one answer. A front end derives from it to show progress as well.

    Attributes
    ----------
    cautions
        The cautions so far. The answer gets them all.
    typed
        How each given option was typed, by its name: ``{"p1": "--aql 1%"}``.
    spellings
        What the user called each option or argument, by its name: ``{"p1": "--aql"}``.
    unused
        Why the answer does not rest on an option, by its name. It need not have been given.
    overridden
        How each option was typed whose place a column of the file has taken, by its name.
    """

    def __init__(self) -> None:
        self.cautions: list[str] = []
        self.typed: dict[str, str] = {}
        self.spellings: dict[str, str] = {}
        self.unused: dict[str, str] = {}
        self.overridden: dict[str, str] = {}

    def caution(self, message: str) -> None:
        """Tell the user of something that could change the verdict. Start in lower case, and use no full stop."""
        self.cautions.append(message)

    def not_used(self, *options: Option | str, reason: str) -> None:
        """Record that the answer does not rest on these options, and give a caution for each that was typed.

        The reason completes "--digits 5 is not used ...", as in ``reason="because the results are whole numbers"``.
        """
        for option in options:
            name = option.name if isinstance(option, Option) else option
            if name in self.unused:
                continue
            self.unused[name] = reason
            if name in self.typed:
                self.caution(f"{self.typed[name]} is not used {reason}")

    def was_given(self, option: Option) -> bool:
        """Whether the user typed the option, even if with its default value."""
        return option.name in self.typed

    def progress(self, items: Iterable[T], total: int, activity: str) -> Iterator[T]:
        """The same items. While they are consumed, the front end may show a progress bar."""
        return iter(items)

    def status(self, message: str) -> None:
        """Say at once how long work is going. This is no part of the answer."""

    def file_opened(self, outline: "Outline") -> None:
        """Receive a file's columns and worksheets, which the page offers in lists."""
