"""A command as the user would type it."""

import os
import re
import shlex


def typed(*words: str) -> str:
    """cmd.exe and PowerShell know only double quotes, and PowerShell takes a bare comma for a list."""
    if os.name != "nt":
        return shlex.join(words)
    plain = re.compile(r"[\w%+=:./\\-]+")
    return " ".join(word if plain.fullmatch(word) else '"{}"'.format(word.replace('"', '""')) for word in words)
