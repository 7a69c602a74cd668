"""What the page asks: a command, and its options as the command line would have them."""

import shlex
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ..exact import parse
from ..exact.errors import InputError
from ..questions import Answer, Asker, Word
from ..questions.asking import ask
from ..writing.shell import typed

Commands = Mapping[str, Mapping[str, Any]]  # as cli/shared/table.py describes them
Pair = tuple[str, str]  # an option's key, and its text


@dataclass(frozen=True)
class Request:
    """`file` is in the working folder."""

    commands: Commands
    command: str
    pairs: Sequence[Pair]
    file: str | None = None

    def __post_init__(self) -> None:
        if self.command not in self.commands:
            raise InputError(f"this page has no command {parse.quoted(self.command)}")

    def option(self, key: str) -> Mapping[str, Any]:
        for option in self.commands[self.command]["options"]:
            if key in option["keys"]:
                return option  # type: ignore[no-any-return]
        raise InputError(f"on this page, {self.command} has no option {parse.quoted(key)}")

    def options(self) -> dict[str, Any]:
        """By the names of the question's fields."""
        given: dict[str, Any] = {"file": self.file} if self.file else {}
        for key, text in self.pairs:
            option = self.option(key)
            value = _value(option, key, text)
            given[option["name"]] = (*given.get(option["name"], ()), value) if option["is_repeatable"] else value
        return given

    def answer(self, asker: Asker, **more: object) -> Answer:
        """`more` are options that the user did not type."""
        given = self.options()
        flags = ((key, text, option) for key, text in self.pairs if not (option := self.option(key))["is_argument"])
        asker.hear([Word(each["name"], f"--{key}", text, each["is_repeatable"]) for key, text, each in flags])
        asker.typed = {name: name.upper() for name in given} | asker.typed
        return ask(self.command, given | more, asker)

    def line(self) -> str:
        """The command that gives the same."""
        arguments, flags = [self.file] if self.file else [], []
        for key, text in self.pairs:
            if self.option(key)["is_argument"]:
                arguments.append(text)
            else:
                flags += [f"--{key}"] if self.option(key)["is_flag"] else [f"--{key}", text]
        return typed("lotproof", *self.command.split(), *arguments, *flags)

    def of(self, command: str, pairs: Sequence[Pair]) -> "Request":
        return replace(self, command=command, pairs=pairs, file=None)


def pairs_in(options: str) -> list[Pair]:
    """Of options that each have a value, as an answer names them."""
    words = shlex.split(options)
    values = [*words[1:], "--"]
    return [
        (word[2:], "" if value.startswith("--") else value)
        for word, value in zip(words, values, strict=True)
        if word.startswith("--")
    ]


def _value(option: Mapping[str, Any], key: str, text: str) -> object:
    if option["is_flag"]:
        return True
    if option["choices"]:
        return parse.choice(text, f"--{key}", option["choices"])
    if option["range"]:
        least, most = option["range"]
        return parse.count(text, f"--{key}", -parse.MAX_SIZE if least is None else least, most or parse.MAX_SIZE)
    return text
