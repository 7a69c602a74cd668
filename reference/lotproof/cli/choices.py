"""A choice that the file leaves open. A person at a terminal is asked, and a script is told the commands."""

import sys
from collections.abc import Sequence

from lotproof.cli.terminal import Terminal
from lotproof.exact.errors import LotproofError, with_message
from lotproof.questions.answer import Answer
from lotproof.questions.given import GivenOptions, Pair
from lotproof.questions.option_names import with_typed_flags
from lotproof.questions.wording import capitalized
from lotproof.reading.open_choice import Candidate, OpenChoice
from lotproof.writing.shell import typed


def choose_or_refuse(
    error: LotproofError, answer: Answer | None, given: GivenOptions, terminal: Terminal
) -> list[Pair]:
    """The options that the user chooses. Otherwise the error is raised, with a command for each candidate that it has.

    `answer` is the one with no verdict, if it came to that.
    """
    message = with_typed_flags(str(error), given)
    candidates = answer.choices if answer else ()
    if isinstance(error, OpenChoice):
        candidates = error.candidates
    if candidates and terminal.can_ask(given) and (chosen := _ask(message, candidates, terminal)):
        return chosen.pairs()
    if candidates:
        message += f". {_commands(candidates, terminal.arguments, describe=answer is None)}"
    raise with_message(error, message) from None


def _ask(problem: str, candidates: Sequence[Candidate], terminal: Terminal) -> Candidate | None:
    """None if the user gives no answer."""
    terminal.status(f"{capitalized(problem)}.")
    for number, candidate in enumerate(candidates, 1):
        terminal.status(f"  {number}. {candidate.description}: {candidate.option}")
    by_number = {str(number): candidate for number, candidate in enumerate(candidates, 1)}
    while True:
        print(f"Choose 1 to {len(candidates)}, or press Enter to stop: ", end="", file=sys.stderr, flush=True)
        reply = sys.stdin.readline().strip()
        if not reply or reply in by_number:
            return by_number.get(reply)


def _commands(candidates: Sequence[Candidate], arguments: Sequence[str], describe: bool) -> str:
    """A complete command for each candidate. `arguments` are those that the user typed."""
    commands = []
    for candidate in candidates:
        command = f"`{typed('lotproof', *arguments)} {candidate.option}`"
        commands.append(f"{command} [{candidate.description}]" if describe else command)
    return f"Run {' or '.join(commands)}"
