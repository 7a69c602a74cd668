"""One line on a terminal's standard error that shows that a command is working, and is wiped before any output."""

import os
import shutil
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from dataclasses import dataclass
from typing import Any, TextIO, TypeVar

T = TypeVar("T")

_QUIET_SECONDS, _TICK_SECONDS, _BAR_WIDTH = 1.0, 0.2, 30


@dataclass(eq=False)
class _Task:
    doing: str
    total: int
    done: int = 0

    def __str__(self) -> str:
        filled = _BAR_WIDTH * self.done // max(self.total, self.done, 1)
        return f"{self.doing} [{'#' * filled:.<{_BAR_WIDTH}}] {self.done:,}/{self.total:,}"


_tasks: list[_Task] = []


def progress(items: Iterable[T], total: int, doing: str) -> Iterator[T]:
    """The items. While they last, the line has a bar."""
    _tasks.append(task := _Task(doing, total))
    try:
        for item in items:
            yield item
            task.done += 1
    finally:
        _tasks.remove(task)


@contextmanager
def shown() -> Iterator[None]:
    """Keep the line up while the block runs, if standard error is a terminal."""
    if not (sys.stderr and sys.stdout and sys.stderr.isatty()):
        yield
        return
    line = _Line(sys.stderr.fileno())
    out: Any = _Wiping(sys.stdout, line)
    err: Any = _Wiping(sys.stderr, line)
    threading.Thread(target=line.keep_up, daemon=True).start()
    try:
        with redirect_stdout(out), redirect_stderr(err):
            yield
    finally:
        with line.lock:
            line.is_over = True
            line.draw("")


class _Line:
    def __init__(self, terminal: int) -> None:
        self.lock = threading.RLock()
        self.is_over = self.is_taken = False  # taken by output that has not ended its line
        self._terminal, self._width = terminal, 0
        self._start = self.last_output = time.monotonic()

    def keep_up(self) -> None:
        while not self.is_over:
            before = time.process_time()
            time.sleep(_TICK_SECONDS)
            is_busy = time.process_time() - before > _TICK_SECONDS / 100  # and not waiting for input or a pager
            with self.lock, suppress(OSError):
                is_quiet = time.monotonic() - self.last_output > _QUIET_SECONDS
                if is_quiet and not self.is_over and not self.is_taken and self._is_in_foreground():
                    self.draw(self._text() if is_busy or _tasks else "")

    def draw(self, text: str) -> None:
        if text or self._width:
            os.write(self._terminal, f"\r{text:<{self._width}}\r".encode())
        self._width = len(text)

    def _text(self) -> str:
        seconds = time.monotonic() - self._start
        spinner = "|/-\\"[int(seconds / _TICK_SECONDS) % 4]
        doing = next(iter(_tasks), "Working")
        columns = os.get_terminal_size(self._terminal).columns or shutil.get_terminal_size().columns
        return f"{spinner} {doing} {int(seconds) // 60}:{int(seconds) % 60:02}"[: columns - 1]

    def _is_in_foreground(self) -> bool:
        return os.name != "posix" or os.tcgetpgrp(self._terminal) == os.getpgrp()


class _Wiping:
    """A stream that wipes the line before it writes."""

    def __init__(self, stream: TextIO, line: _Line) -> None:
        self._stream, self._line, self._is_terminal = stream, line, stream.isatty()

    def write(self, text: str) -> int:
        line = self._line
        with line.lock:
            line.draw("")
            count = self._stream.write(text)
            line.last_output = time.monotonic()
            if text and self._is_terminal:
                line.is_taken = not text.endswith("\n")
        return count

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)
