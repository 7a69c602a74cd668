"""A choice that the file leaves open. A person at a terminal is asked, and a script is told the commands."""

import sys
from collections.abc import Sequence

from lotproof.cli.terminal import Terminal
from lotproof.questions.given import Pair
from lotproof.reading.open_choice import Candidate
from lotproof.writing.shell import typed


def can_ask(pairs: Sequence[Pair]) -> bool:
    return sys.stdin.isatty() and sys.stderr.isatty() and ("file", "-") not in pairs


def ask_to_choose(problem: str, candidates: Sequence[Candidate], terminal: Terminal) -> Candidate | None:
    """None if the user gives no answer."""
    terminal.status(f"{problem[0].upper()}{problem[1:]}.")
    for number, candidate in enumerate(candidates, 1):
        terminal.status(f"  {number}. {candidate.description}: {candidate.option}")
    by_number = {str(number): candidate for number, candidate in enumerate(candidates, 1)}
    while True:
        print(f"Choose 1 to {len(candidates)}, or press Enter to stop: ", end="", file=sys.stderr, flush=True)
        reply = sys.stdin.readline().strip()
        if not reply or reply in by_number:
            return by_number.get(reply)


def commands_in_words(candidates: Sequence[Candidate], arguments: Sequence[str], describe: bool) -> str:
    """A complete command for each candidate. `arguments` are those that the user typed."""
    commands = []
    for candidate in candidates:
        command = f"`{typed('lotproof', *arguments)} {candidate.option}`"
        commands.append(f"{command} [{candidate.description}]" if describe else command)
    return f"Run {' or '.join(commands)}"
