"""Messages in the names that the user used, and short lists for them."""

import itertools
import re
from collections.abc import Iterable, Mapping

# These are never ordinary words, nor letters of a formula, so they are replaced wherever they stand.
_DISTINCT = ("p1", "p2", "alpha", "beta", "lot_size")


def reworded(message: str, called: Mapping[str, str]) -> str:
    """The message with each argument under the user's name for it. What the message quotes stays as it is."""

    def replacement(found: re.Match[str]) -> str:
        is_subject = not found.start() and message.startswith((" must ", " = "), found.end())
        return called.get(found[0], found[0]) if found[0] in _DISTINCT or is_subject else found[0]

    return re.sub(r"""(?<!\w)'[^']*'|"[^"]*"|--column \S+|[\w-]+""", replacement, message) if called else message


def some(names: Iterable[str], between: str = ", ", most: int = 10) -> str:
    """The first few, and how many more there are."""
    every = list(names)
    listed = between.join(every[:most])
    return f"{listed} and {len(every) - most} more" if len(every) > most else listed


def numbered(lines: Iterable[int]) -> str:
    """
    >>> numbered([9]), numbered([3, 4, 5, 9])
    ('row 9', 'rows 3 to 5, 9')
    """
    every = sorted(lines)
    runs = []
    for _, numbered_lines in itertools.groupby(enumerate(every), lambda pair: pair[1] - pair[0]):
        run = [line for _, line in numbered_lines]
        runs.append(f"{run[0]} to {run[-1]}" if len(run) > 1 else str(run[0]))
    return f"{'rows' if len(every) > 1 else 'row'} {some(runs)}"
