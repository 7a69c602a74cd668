"""One run of another program. Threads do its input and output, so that nothing it does can block us."""

import os
import queue
import re
import signal
import subprocess
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress

from ..exact.errors import InputError
from ..reading.formats.text import MAX_LINE

_STATES_AN_ERROR = re.compile(r"[\w.$]*(Error|Exception)\b|Caused by|Fatal error|panic:|thread .* panicked")
_SUGGESTS_AN_ERROR = re.compile(r"(?=\S).*\b(error|cannot|can't|could not|not found|no such|failed)\b", re.IGNORECASE)


class Process:
    def __init__(self, command: Sequence[str], requests: str, hold_input: bool = False) -> None:
        """Start the program and send it the requests. Its input is then closed, unless it is to be held."""
        pipe = subprocess.PIPE
        try:
            self._child = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe, start_new_session=True)
        except OSError as error:
            raise InputError(f"cannot run {command[0]}: {error.strerror}") from None
        self._lines: queue.Queue[bytes] = queue.Queue(64)
        self._errors: deque[bytes] = deque(maxlen=200)
        self._stopped = False
        self._released = released = threading.Event()
        if not hold_input:
            released.set()
        _in_background(lambda: self._write(requests.encode(), released))
        _in_background(self._read)
        self._listener = _in_background(self._listen)

    def line(self, deadline: float) -> bytes | None:
        """The next line; b"" once the output has ended, and None at the deadline."""
        if (left := deadline - time.monotonic()) > 0:
            with suppress(queue.Empty):
                return self._lines.get(timeout=left)
        return None

    def stop(self, patience: float = 0) -> str:
        """End the program and all that it started, and say how it ended."""
        with suppress(subprocess.TimeoutExpired):
            self._child.wait(patience)
        status, self._stopped = self._child.poll(), True
        self._released.set()
        with suppress(OSError):
            _end_the_family(self._child.pid, is_running=status is None)
        self._child.kill()
        self._child.wait()
        self._listener.join(0.2)
        ending = "closed its output"
        if status is not None:
            ending = f"exited with status {status}" if status >= 0 else f"died of signal {-status}"
        reason = _reason([line.decode(errors="replace").rstrip() for line in list(self._errors)])
        return f"{ending}: {reason}" if reason else ending

    def _write(self, requests: bytes, released: threading.Event) -> None:
        assert self._child.stdin
        with suppress(OSError), self._child.stdin as stream:
            stream.write(requests)
            stream.flush()
            released.wait()

    def _read(self) -> None:
        assert self._child.stdout
        with self._child.stdout as stream:
            while self._deliver(line := stream.readline(MAX_LINE)) and line:
                pass

    def _deliver(self, line: bytes) -> bool:
        while not self._stopped:
            with suppress(queue.Full):
                self._lines.put(line, timeout=0.1)
                return True
        return False

    def _listen(self) -> None:
        assert self._child.stderr
        with self._child.stderr as stream:
            while line := stream.readline(MAX_LINE):
                if line.strip():
                    self._errors.append(line[:1000])


def _end_the_family(pid: int, is_running: bool) -> None:
    """Windows has no group to signal. taskkill finds the children through their parent, so only while that runs."""
    if sys.platform != "win32":
        os.killpg(pid, signal.SIGKILL)
    elif is_running:
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(pid)], capture_output=True, check=False)


def _reason(lines: list[str]) -> str:
    """The line of a program's error that says why. A trace is indented, and may be followed by a version or a hint."""
    for pattern in (_STATES_AN_ERROR, _SUGGESTS_AN_ERROR):
        if places := [k for k, line in enumerate(lines) if pattern.match(line)]:
            first = places[-1]
            last = first + lines[first].endswith(":")  # R and Rust give the reason on the next line
            return " ".join(line.strip() for line in lines[first : last + 1])[:300]
    return lines[-1].strip()[:300] if lines else ""


def _in_background(work: Callable[[], None]) -> threading.Thread:
    thread = threading.Thread(target=work, daemon=True)
    thread.start()
    return thread
