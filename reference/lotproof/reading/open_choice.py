"""A question that the file leaves open, with its possible answers."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from lotproof.exact.errors import InputError


class Candidate(NamedTuple):
    description: str  # such as a column's header and a few of its values
    option: str  # what to add to the command to choose it

    def pairs(self) -> list[tuple[str, str]]:
        """The option as flags and their texts, without the quotes that a shell needs."""
        pairs = []
        for part in re.findall(r"""--[\w-]+(?: (?!--)(?:"[^"]*"|'[^']*'|\S)+)?""", self.option):
            flag, _, text = part.partition(" ")
            pairs.append((flag, re.sub(r""""([^"]*)"|'([^']*)'""", lambda quote: quote[1] or quote[2] or "", text)))
        return pairs


class OpenChoice(InputError):
    """A terminal asks the user to choose, the page shows buttons, and a script gets a command for each candidate."""

    def __init__(self, problem: str, candidates: Sequence[Candidate]) -> None:
        super().__init__(problem)
        self.candidates = candidates
