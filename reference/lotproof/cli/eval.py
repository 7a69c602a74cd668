"""`lotproof eval`."""

import json
import sys
from collections.abc import Iterator

import click
from click.core import ParameterSource

from ..conformance import protocol
from ..reading.source import MAX_LINE
from .shared import Listening, options
from .shared.terminal import say


class _OneOrMany(Listening):
    """With no function, it answers the requests on standard input; at a keyboard, it lists the functions."""

    def invoke(self, ctx: click.Context) -> int:
        if not ctx.params["function"] and sys.stdin.isatty():
            ctx.set_parameter_source("listing", ParameterSource.PROMPT)
        if ctx.params["function"] or ctx.params["listing"] or sys.stdin.isatty():
            return super().invoke(ctx)
        ctx.obj.unused("as_json", "with requests on standard input, whose answers are JSON")
        too_long = {"id": None, "error": "the request is too long"}
        for line in _requests():
            say(json.dumps(protocol.answer(line, ctx.params["digits"]) if line else too_long))
        return 0


@click.command("eval", cls=_OneOrMany)
@click.argument("function", required=False)
@click.argument("arguments", nargs=-1, metavar="[NAME=VALUE]...")
@options.flag("--list", "listing", help="List the functions.")
@options.digits(30)
@options.json
def eval_command() -> None:
    """Evaluate any function, to any number of digits.

    \b
      lotproof eval binomial_cdf c=3 n=52 p=5% --digits 50

    With no FUNCTION it answers requests on standard input, one JSON object a line:

    \b
      {"id": "a", "function": "poisson_sf", "args": {"c": "3", "mean": "0.5"}}
    """


def _requests() -> Iterator[str]:
    """The lines that are not blank; an empty string stands for one that is too long."""
    while line := sys.stdin.buffer.readline(MAX_LINE):
        if len(line) == MAX_LINE and not line.endswith(b"\n"):
            while line and not line.endswith(b"\n"):
                line = sys.stdin.buffer.readline(MAX_LINE)
            yield ""
        elif text := line.decode("utf-8-sig", errors="replace").strip():
            yield text
