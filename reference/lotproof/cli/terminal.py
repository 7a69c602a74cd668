"""The context at a terminal: cautions, status and progress go to standard error."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from typing import TextIO, TypeVar

from lotproof.cli import progress
from lotproof.questions.common_options import FileOptions
from lotproof.questions.context import Context
from lotproof.questions.given import GivenOptions
from lotproof.writing.tables import printable

T = TypeVar("T")


def say(line: str, stream: TextIO | None = None) -> None:
    """On Windows, click.echo writes to the console by a stream of its own, which would not wipe the progress line."""
    print(line, file=stream or sys.stdout, flush=True)


class Terminal(Context):
    def __init__(self, arguments: Sequence[str] = ()) -> None:
        super().__init__()
        self.arguments = arguments  # the command line, as it was typed
        self._shown: set[str] = set()

    def show_cautions(self, cautions: Iterable[str]) -> None:
        """Show those that have not been shown yet."""
        for caution in cautions:
            if caution not in self._shown:
                self._shown.add(caution)
                self.status(f"Warning: {caution}")

    def can_ask(self, given: GivenOptions) -> bool:
        """Whether a person is there to answer, and standard input is not the file."""
        reads_its_input = given.has(FileOptions.file) and given.text(FileOptions.file) == "-"
        return not reads_its_input and all(stream and stream.isatty() for stream in (sys.stdin, sys.stderr))

    def status(self, message: str) -> None:
        say(printable(message), sys.stderr)

    def progress(self, items: Iterable[T], total: int, activity: str) -> Iterator[T]:
        return progress.progress(items, total, activity)
