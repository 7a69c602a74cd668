"""Whoever asks: the words that they typed, and what they must be told about them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from ..reading.wording import reworded
from .words import is_same

if TYPE_CHECKING:
    from ..reading.table_file import Outline
    from ..reading.trade import BareLevel

T = TypeVar("T")

# Who types the first would type the second.
_PARTNERS = {
    "--aql": ("p2", "--ltpd"),
    "--apl": ("p2", "--rpl"),
    "--ltpd": ("p1", "--aql"),
    "--rql": ("p1", "--aql"),
    "--rpl": ("p1", "--apl"),
    "--tolerable": ("p1", "--aql"),
}


class Word(NamedTuple):
    """One option as it was typed, such as p1, called --aql, with the text 1%."""

    name: str
    called: str
    text: str = ""
    is_repeatable: bool = False

    def __str__(self) -> str:
        return f"{self.called} {self.text}".strip()


@dataclass(eq=False, repr=False)
class Asker:
    """This one only listens. A front end's own shows warnings and progress as they come."""

    typed: dict[str, str] = field(default_factory=dict)
    called: dict[str, str] = field(default_factory=dict)
    bare: list[BareLevel] = field(default_factory=list)
    set_aside: dict[str, str] = field(default_factory=dict)  # the options that were not used, each with why
    overridden: dict[str, str] = field(default_factory=dict)  # those of them that were typed, and a column replaced
    warnings: list[str] = field(default_factory=list)
    heard: list[Word] = field(default_factory=list)  # whose levels are still to be looked at

    def hear(self, words: Sequence[Word]) -> None:
        """Take in the options in their order."""
        self.name_the_replaced([word for word in words if not word.is_repeatable])
        for name, word in {word.name: word for word in words}.items():
            self.typed[name] = word.called if word.is_repeatable else str(word)
            self._note_the_name(name, word.called)
            self.heard.append(word)

    def look_at_levels(self, but: Collection[str]) -> None:
        """Once the question is known, since it may read a bare level in its own way."""
        words, self.heard = self.heard, []
        for word in (word for word in words if word.name not in but):
            self._note_a_bare_level(word.name, word.called, word.text)

    def name_the_replaced(self, words: Sequence[Word]) -> None:
        """Of two for one name, the later counts."""
        last = {word.name: word for word in words}
        for word in (word for word in words if not is_same(word.text, last[word.name].text)):
            self.warn(f"{word} is not used, since the later {last[word.name]} takes its place")

    def note(self, name: str, called: str, text: str) -> None:
        """Take in that the argument `name` was called so, and given this text."""
        self._note_the_name(name, called)
        self._note_a_bare_level(name, called, text)

    def _note_the_name(self, name: str, called: str) -> None:
        if called.removeprefix("--").replace("-", "_") != name:
            self.called[name] = called
        if called in _PARTNERS:
            self.called.setdefault(*_PARTNERS[called])

    def _note_a_bare_level(self, name: str, called: str, text: str) -> None:
        is_plain = called.removeprefix("--") in ("p1", "p2") or (text.endswith("%") and not is_same(text, 1))
        if name in ("p1", "p2", "aql", "aoql") and not is_plain:
            from ..reading.trade import bare_level

            if level := bare_level(called, text):
                self.bare.append(level)
                self.warn(level.warning())

    def unused(self, names: str, why: str) -> None:
        """The answer does not rest on these options. Each that was typed is named, once."""
        for name in names.split():
            if name in self.typed and name not in self.set_aside:
                self.warn(f"{self.typed[name]} is not used {why}")
            self.set_aside.setdefault(name, why)

    def reworded(self, message: str) -> str:
        return reworded(message, self.called)

    def warn(self, message: str) -> None:
        self.warnings.append(message)

    def tell(self, news: str) -> None:
        """How the work goes. It is no part of the answer."""

    def see(self, outline: Outline) -> None:
        """A file's columns and worksheets, for a front end that offers them in a list."""

    def progress(self, items: Iterable[T], total: int, doing: str) -> Iterator[T]:
        return iter(items)
