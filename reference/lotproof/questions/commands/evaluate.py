"""`lotproof eval`: any function of the catalogue, to any number of digits.

With no function it answers requests on standard input, which is the command line's own work: see `cli.protocol`.
"""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace

from lotproof.catalogue import CATALOGUE, Entry, written
from lotproof.conformance import foreign
from lotproof.exact.errors import InputError
from lotproof.exact.parse import quoted
from lotproof.exact.real import Real
from lotproof.questions.answer import Answer, Data, Listing
from lotproof.questions.command import Command
from lotproof.questions.common_options import Common, JsonOptions
from lotproof.questions.context import Context
from lotproof.questions.given import GivenOptions
from lotproof.questions.option_kinds import Flag, Kind, Text
from lotproof.questions.options import Option
from lotproof.questions.question import Question
from lotproof.reading.roles import headers
from lotproof.reading.roles.wanted import Wanted
from lotproof.reading.values.lists import from_cell, to_cell
from lotproof.writing.tables import Table


class Argument(Kind):
    """A function's argument, as NAME=VALUE. The value stays text, and the function parses it."""

    metavar = "NAME=VALUE"

    def parse(self, text: str, name: str) -> tuple[str, str]:
        key, equals, value = text.partition("=")
        if not equals:
            raise InputError(f"write an argument as name=value, not {quoted(text)}")
        return key, value


class Options(JsonOptions):
    function = Option(
        [],
        Text(),
        label="Function",
        help="The name of a function, such as binomial_cdf.",
        metavar="FUNCTION",
        restated=False,
    )
    arguments = Option([], Argument(), label="Argument", help="An argument of the function.", repeatable=True)
    listing = Option(["--list"], Flag(), label="List the functions", help="List the functions.")
    digits = replace(Common.digits, default="30")


@dataclass(frozen=True, kw_only=True)
class FunctionListQuestion(Question):
    description = "the list of functions"

    def answer(self, context: Context) -> Answer:
        rows = []
        for name, entry in CATALOGUE.items():
            arguments = [each if each in entry.required else f"[{each}]" for each in entry.arguments]
            rows.append((name, " ".join(arguments), " ".join(entry.results)))
        table = Table(("function", "arguments", "results"), rows)
        return Answer(
            headline=f"There are {len(rows)} functions. An argument in brackets may be left out.",
            details=[table],
            data=Data.of_table(table),
        )


@dataclass(frozen=True, kw_only=True)
class EvaluateQuestion(Question):
    """Programs read this answer as it stands, so it holds the results and nothing else."""

    description = "evaluating a function"

    function: str | None
    arguments: tuple[tuple[str, str], ...]
    digits: int

    def answer(self, context: Context) -> Answer:
        if self.function is None:
            raise InputError(f"the function is missing; {Options.listing} lists them")
        entry = foreign.entry_named(self.function)
        arguments = named_arguments(entry, self.arguments, context)
        values = entry(arguments)
        if not any(isinstance(value, Real) for value in values.values()):
            context.not_used(Options.digits, reason="because the results are whole numbers")
        results = written(values, self.digits)
        is_one_value = list(results) == ["value"]
        lines = [] if is_one_value else [f"{name} = {to_cell(value) or 'none'}" for name, value in results.items()]
        notices = []
        if entry.name == "tolerance_factor":  # its two meanings are often confused
            results["sides"] = sides = str(arguments.get("sides") or "upper").strip().lower()
            if sides == "both":
                notices.append("This is the two-sided factor.")
            else:
                notices.append("This is the one-sided factor; for an interval with two ends, add sides=both.")
        return Answer(
            headline=results["value"] if is_one_value else "",
            details=lines,
            data=Data(results, json_listing=Listing(lambda: [json.dumps(results, indent=2), "\n"])),
            notices=notices,
        )


def named_arguments(entry: Entry, arguments: Sequence[tuple[str, str]], context: Context) -> dict[str, object]:
    """The arguments under the function's own names. Each may be typed under any name that a column may have."""
    wanted = Wanted([], entry.arguments, foreign.second_names(entry))
    named: dict[str, object] = {}
    for typed_name, value in arguments:
        name = typed_name.replace("-", "_")
        if name not in entry.arguments and len(name) > 1:  # a lone letter means too many things
            name = next(iter(headers.matches([typed_name], wanted)), name)
        if name in named:
            raise InputError(f"the argument {quoted(name)} is given twice")
        note_argument(name, typed_name, value, context)
        named[name] = from_cell(name, value)
    return named


def note_argument(name: str, typed_name: str, value: str, context: Context) -> None:
    """Record what the user called an argument, and give a caution for a bare level under a name such as aql."""
    context.spellings[name] = typed_name
    if name in ("p1", "p2", "aql", "aoql") and typed_name not in ("p1", "p2"):
        from lotproof.reading.roles.levels import bare_level

        if level := bare_level(typed_name, value):
            context.caution(level.warning())


def choose(given: GivenOptions) -> Question:
    if given.has(Options.listing):
        return given.build(FunctionListQuestion, chosen_by={Options.listing: True})
    return given.build(EvaluateQuestion)


COMMAND = Command(
    name="eval",
    description=["With no FUNCTION it answers requests on standard input, one JSON object to a line."],
    examples=[
        "lotproof eval binomial_cdf c=3 n=52 p=5% --digits 50",
        """echo '{"id": "a", "function": "poisson_sf", "args": {"c": "3", "mean": "0.5"}}' | lotproof eval""",
    ],
    options=Options,
    choose=choose,
)
