"""The asker at a terminal: warnings and progress go to standard error as they come."""

import sys
from collections.abc import Iterable, Iterator
from typing import TextIO, TypeVar

from ...questions.asker import Asker
from ...writing.tables import printable
from . import progress

T = TypeVar("T")


def say(line: str, stream: TextIO | None = None) -> None:
    """On Windows, click.echo writes to the console by a stream of its own, which would not wipe the progress line."""
    print(line, file=stream or sys.stdout, flush=True)


class Terminal(Asker):
    def warn(self, message: str) -> None:
        super().warn(message)
        self.tell(f"Warning: {message}")

    def tell(self, news: str) -> None:
        say(printable(news), sys.stderr)

    def progress(self, items: Iterable[T], total: int, doing: str) -> Iterator[T]:
        return progress.progress(items, total, doing)
