"""Options that the commands share. Each has the name of its field in the questions."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import click

from ...distributions.models import MODELS
from ...exact.real import MAX_DIGITS
from ...plans.problem import ALPHA, BETA
from ...questions.formats import FORMS

Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]

FILE = click.Path(dir_okay=False, allow_dash=True)
OUTPUT = click.Path(dir_okay=False)
_READ_OR_SKIP = "read", "skip"


def together(*decorators: Decorator) -> Decorator:
    def apply(function: Callable[..., Any]) -> Callable[..., Any]:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return apply


def number(*names: str, **settings: Any) -> Decorator:
    """An option that stays text, so that the number is read exactly."""
    return click.option(*names, metavar="NUMBER", **settings)


def choice(values: Iterable[str], *names: str, **settings: Any) -> Decorator:
    return click.option(*names, type=click.Choice(list(values), case_sensitive=False), **settings)


flag = partial(click.option, is_flag=True)
repeatable = partial(click.option, multiple=True)


def digits(default: int | None, words: str = "Significant digits.") -> Decorator:
    return click.option("--digits", type=click.IntRange(1, MAX_DIGITS), default=default, help=words)


def sides(words: str, default: str | None = None) -> Decorator:
    return choice(("upper", "lower", "both"), "--sides", default=default, help=words)


def table(required: bool = False, metavar: str | None = None) -> Decorator:
    return together(
        click.argument("file", type=FILE, required=required, metavar=metavar),
        repeatable(
            "--column",
            "columns",
            metavar="NAME=HEADER",
            help="Say which column of FILE is which. HEADER may be a place, such as #3, or empty. Repeatable.",
        ),
        click.option("--sheet", metavar="TITLE", help="The worksheet of FILE to read."),
        choice(_READ_OR_SKIP, "--hidden-rows", help="What to do with rows that are hidden or filtered out."),
        choice(_READ_OR_SKIP, "--summary-rows", help="What to do with rows that may be totals or means."),
    )


json = flag("--json", "as_json", help="Write JSON.")
formats = together(
    choice(FORMS, "--format", "form", help="[default: by the extension of --output, else terminal]"),
    json,
    click.option("-o", "--output", "target", type=OUTPUT, help="Write to this file, such as out.csv or out.xlsx."),
)
by = click.option(
    "--by", metavar="COLUMNS", help="A result for each supplier, part or characteristic in FILE; or none."
)
order = choice(["file", "date", "reverse"], "--order", help="The order of FILE's rows.")
plot = click.option("--plot", type=OUTPUT, help="Draw it: a .png, .svg or .pdf file.")
points = together(
    number("--p1", "--aql", "--apl", "p1", help="The acceptable quality level, such as 1%."),
    number("--p2", "--ltpd", "--rql", "--rpl", "--tolerable", "p2", help="The rejectable quality level, such as 5%."),
    number("--alpha", "--producer-risk", "alpha", default=ALPHA, help="The producer's risk allowed at p1."),
    number("--beta", "--consumer-risk", "beta", default=BETA, help="The consumer's risk allowed at p2."),
)
model = together(
    choice(MODELS, "--model", help="[default: binomial; hypergeometric with --lot-size]"),
    number("--lot-size", help="The number of units in a finite lot."),
)
stages = together(
    click.option("--sizes", metavar="LIST", help="A double or multiple plan: each stage's size, such as 50,100."),
    click.option("--accept", metavar="LIST", help="Its cumulative accept numbers; -1 where acceptance is not allowed."),
    click.option("--reject", metavar="LIST", help="Its cumulative reject numbers."),
)
sigma = click.option("--sigma", metavar="[unknown|known]", help="Of a variables plan.  [default: unknown]")
levels = repeatable("--p", metavar="LEVELS", help="Levels for the table, such as 1%,2%,5%.")
