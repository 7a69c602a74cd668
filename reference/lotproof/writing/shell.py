"""A command as the user would type it: in a POSIX shell, or on Windows in cmd.exe."""

import re
import shlex
import sys

_PLAIN_ON_WINDOWS = re.compile(r"[\w%+=:,./\\#-]+")


def typed(*words: str) -> str:
    return " ".join(map(_quoted_on_windows, words)) if sys.platform == "win32" else shlex.join(words)


def _quoted_on_windows(word: str) -> str:
    """cmd.exe knows only double quotes. A program reads two in a row as one, and backslashes before one in pairs."""
    if _PLAIN_ON_WINDOWS.fullmatch(word):
        return word
    return '"{}"'.format(re.sub(r'(\\+)(?="|$)', r"\1\1", word).replace('"', '""'))


def piped(line: str, command: str) -> str:
    """cmd.exe's echo prints quotes as they are, so a line of JSON needs none of its own."""
    return f"echo {line}| {command}" if sys.platform == "win32" else f"echo {shlex.quote(line)} | {command}"
