"""`lotproof eval` with no function, which answers the requests on standard input."""

import json
import sys
from collections.abc import Iterator, Sequence

from lotproof.cli.output import answer_and_show
from lotproof.cli.terminal import Terminal, say
from lotproof.conformance import protocol
from lotproof.questions.command import Command
from lotproof.questions.commands.evaluate import Options
from lotproof.questions.given import GivenOptions, Pair
from lotproof.reading.formats.text import MAX_LINE


def run_eval(command: Command, pairs: Sequence[Pair], terminal: Terminal) -> int:
    """With no function, a person at a keyboard gets the list of functions, and a pipe gets the protocol."""
    flags = {flag for flag, text in pairs}
    if flags & {Options.function.name, *Options.listing.flags}:
        return answer_and_show(command, pairs, terminal)
    if sys.stdin.isatty():
        return answer_and_show(command, [*pairs, (str(Options.listing), "")], terminal)

    digits = GivenOptions(command.options, pairs, terminal)[Options.digits]
    terminal.not_used(Options.as_json, reason="for requests on standard input, whose answers are always JSON")
    terminal.show_cautions(terminal.cautions)
    for request in _requests():
        if request is None:
            say(json.dumps({"id": None, "error": "the request is too long"}))
        else:
            say(json.dumps(protocol.answer(request, digits)))
    return 0


def _requests() -> Iterator[str | None]:
    """The lines that are not blank. None stands for one that is too long, which is read to its end and dropped."""
    while line := sys.stdin.buffer.readline(MAX_LINE):
        if len(line) == MAX_LINE and not line.endswith(b"\n"):
            while line and not line.endswith(b"\n"):
                line = sys.stdin.buffer.readline(MAX_LINE)
            yield None
        elif text := line.decode("utf-8-sig", errors="replace").strip():
            yield text
