"""Messages that call each option what the user calls it: by the typed flag in a terminal, and by its label on the page.

A question's message names an option by its first flag, and a message from the mathematics names it by its argument,
such as p1 or lot_size.
"""

import re
from collections.abc import Callable, Iterable

from lotproof.questions.common_options import MATCHING_FLAGS, FileOptions
from lotproof.questions.given import GivenOptions
from lotproof.questions.options import Option
from lotproof.reading.wording import reworded

# A flag; or something to be left as it is: the user's own text in quotes, or a whole command.
_FLAG_OR_VERBATIM = r"""(?<!\w)'[^']*'|"[^"]*"|`[^`]*`|: lotproof .*|(?<![\w-])--[A-Za-z][\w-]*"""


def with_typed_flags(message: str, given: GivenOptions) -> str:
    """An error message with each option under the flag that the user typed, or would type."""
    spellings = dict(given.context.spellings)
    # In a message about a file's row, a name that was not typed is that of a column.
    if not given.has(FileOptions.file):
        for name, other in (("p1", "p2"), ("p2", "p1")):
            if spellings.get(other) in MATCHING_FLAGS:
                spellings.setdefault(name, MATCHING_FLAGS[spellings[other]])
        for name in ("p1", "p2", "alpha", "beta", "lot_size"):
            if name in given.declared:
                spellings.setdefault(name, str(given.declared[name]))
    typed = {str(option): spellings[name] for name, option in given.declared.items() if name in spellings}
    return reworded(_replace_flags(message, lambda flag: typed.get(flag, flag)), spellings)


def with_labels(message: str, options: Iterable[Option]) -> str:
    """The message with each flag replaced by its option's label, in quotation marks.

    >>> from lotproof.questions.common_options import Common
    >>> with_labels("--lot-size must be a whole number, not '--lot-size'", [Common.lot_size])
    "“Lot size” must be a whole number, not '--lot-size'"
    """
    labels = {flag: f"“{option.label}”" for option in options for flag in option.flags}
    return _replace_flags(message, lambda flag: labels.get(flag, flag))


def _replace_flags(message: str, replacement: Callable[[str], str]) -> str:
    return re.sub(_FLAG_OR_VERBATIM, lambda match: replacement(match[0]), message)
