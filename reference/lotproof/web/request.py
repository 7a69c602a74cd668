"""What the page asks: a command, and its options as they stand in the page's address."""

import shlex
from collections.abc import Sequence
from typing import NamedTuple

from lotproof.exact.errors import InputError
from lotproof.exact.parse import quoted
from lotproof.questions.command import Command
from lotproof.questions.commands import load_command
from lotproof.questions.common_options import FileOptions
from lotproof.questions.given import Pair
from lotproof.questions.options import Option
from lotproof.writing.shell import typed

KeyAndText = tuple[str, str]  # one option in the address, such as ("lot-size", "1200")


def keys_of(option: Option) -> list[str]:
    """An option's names in the address: its long flags without their dashes, or a positional argument's name."""
    if not option.flags:
        return [option.name]
    return [flag.removeprefix("--") for flag in option.flags if flag.startswith("--")]


class Request(NamedTuple):
    command: Command
    pairs: Sequence[Pair]  # as `questions.ask` takes them

    @staticmethod
    def from_address(command_name: str, fields: Sequence[KeyAndText], file: str | None) -> "Request":
        """An address can give only what the page offers. `file` is the user's, in the working folder."""
        try:
            command = load_command(command_name)
        except KeyError:
            command = None
        if command is None or not command.on_page or command.choose is None:
            raise InputError(f"this page has no command {quoted(command_name)}")
        offered = {key: option for option in command.options.declared() if option.on_page for key in keys_of(option)}
        pairs = [(FileOptions.file.name, file)] if file else []
        for key, text in fields:
            if key not in offered:
                raise InputError(f"on this page, {command.name} has no option {quoted(key)}")
            pairs.append((f"--{key}" if offered[key].flags else key, text))
        return Request(command, pairs)

    def adding(self, option: Option, text: str) -> "Request":
        """The request with an option that the page itself gives, such as a file to download."""
        flag = option.flags[0] if option.flags else option.name
        return Request(self.command, [*self.pairs, (flag, text)])

    def command_line(self) -> str:
        """The command that gives the same answer."""
        takes_no_value = {flag for option in self.command.options.declared() if option.is_flag for flag in option.flags}
        arguments = []
        options = []
        for flag, text in self.pairs:
            if not flag.startswith("--"):
                arguments.append(text)
            elif flag in takes_no_value:
                options.append(flag)
            else:
                options += [flag, text]
        return typed("lotproof", *self.command.name.split(), *arguments, *options)


def fields_in(options: str) -> list[KeyAndText]:
    """Options that an answer proposes, such as "--by supplier --round-q", as they would stand in the address."""
    fields: list[KeyAndText] = []
    for word in shlex.split(options):
        if word.startswith("--"):
            fields.append((word.removeprefix("--"), ""))
        else:
            fields[-1] = (fields[-1][0], word)
    return fields
