"""Options and ways of showing that the commands share."""

from __future__ import annotations

import json
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import wraps
from typing import Any, TypeVar

import click

from ..exact.parse import shown
from ..exact.real import MAX_DIGITS, Real
from ..files.output import write_text
from ..files.plots.canvas import checked_suffix
from ..files.tables import FORMATS, Cell, Table, printable
from ..plans.problem import ALPHA, BETA, Problem
from ..plans.quality import MODELS

T = TypeVar("T")
Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]

FILE = click.Path(dir_okay=False, allow_dash=True)
OUTPUT = click.Path(dir_okay=False)


def options(*decorators: Decorator) -> Decorator:
    def apply(function: Callable[..., Any]) -> Callable[..., Any]:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return apply


def number_option(*names: str, **settings: Any) -> Decorator:
    """An option that stays text, so that the number is read exactly."""
    return click.option(*names, metavar="NUMBER", **settings)


def digits_option(default: int) -> Decorator:
    return click.option("--digits", type=click.IntRange(1, MAX_DIGITS), default=default, help="Significant digits.")


json_option = click.option("--json", "as_json", is_flag=True, help="Write JSON.")


@dataclass(frozen=True)
class How:
    """The format of a command's result, and where it goes."""

    form: str = "terminal"
    output: str | None = None

    def show(self, *tables: Table) -> None:
        emit("\n".join(map(FORMATS[self.form], tables)), self.output)

    def show_json(self, data: object) -> None:
        emit(json.dumps(data, indent=2) + "\n", self.output)

    def show_one(self, record: dict[str, Cell], readable: Table, notes: Sequence[str] = ()) -> None:
        """One result: in words for the terminal, as an object in JSON, and as a row otherwise."""
        if self.form == "json":
            self.show_json({**record, "notes": list(notes)})
        else:
            self.show(readable if self.form == "terminal" else Table.of([record], notes=notes))


def format_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Adds --format, --json and --output, and hands them to the command as `how`."""

    @wraps(command)
    def with_how(form: str, as_json: bool, output: str | None, **others: Any) -> Any:
        return command(how=How("json" if as_json else form, output), **others)

    return options(
        click.option("--format", "form", type=click.Choice(list(FORMATS), case_sensitive=False), default="terminal"),
        json_option,
        click.option("-o", "--output", type=OUTPUT, help="Write to this file."),
    )(with_how)


def _plot_path(_context: click.Context, _option: click.Parameter, path: str | None) -> str | None:
    if path:
        checked_suffix(path)  # before the work, not after it
    return path


plot_option = click.option("--plot", type=OUTPUT, callback=_plot_path, help="Draw it: a .png, .svg or .pdf file.")
point_options = options(
    number_option("--p1", "--aql", "--apl", "p1", help="The acceptable quality level, such as 1%."),
    number_option("--p2", "--ltpd", "--rql", "--rpl", "p2", help="The rejectable quality level, such as 5%."),
    number_option("--alpha", "--producer-risk", "alpha", default=ALPHA, help="The producer's risk allowed at p1."),
    number_option("--beta", "--consumer-risk", "beta", default=BETA, help="The consumer's risk allowed at p2."),
)
model_options = options(
    click.option(
        "--model",
        type=click.Choice(MODELS, case_sensitive=False),
        help="[default: binomial; hypergeometric with --lot-size]",
    ),
    number_option("--lot-size", help="The number of units in a finite lot."),
)
stage_options = options(
    click.option("--sizes", metavar="LIST", help="A double or multiple plan: each stage's size, such as 50,100."),
    click.option("--accept", metavar="LIST", help="Its cumulative accept numbers; -1 where acceptance is not allowed."),
    click.option("--reject", metavar="LIST", help="Its cumulative reject numbers."),
)
sigma_option = click.option("--sigma", metavar="[unknown|known]", help="Of a variables plan.  [default: unknown]")


def with_model(given: dict[str, Any]) -> dict[str, Any]:
    """A lot size with no model named means the hypergeometric one."""
    return {
        **given,
        "model": given.get("model") or ("hypergeometric" if given.get("lot_size") else "binomial"),
    }


def say(*lines: str) -> None:
    for line in lines:
        click.echo(printable(line))


def warn(message: str) -> None:
    click.echo(f"Warning: {printable(message)}", err=True)


def say_json(data: object) -> None:
    How().show_json(data)


def emit(text: str | Iterable[str], output: str | None) -> None:
    if output and output != "-":
        write_text(output, text)
        return
    for piece in [text] if isinstance(text, str) else text:
        sys.stdout.write(piece)
    sys.stdout.flush()


def show(table: Table, as_json: bool = False) -> None:
    How("json" if as_json else "terminal").show(table)


def percent(value: Real | Fraction, digits: int = 4) -> str:
    """An input in full, a computed value to so many digits."""
    return (shown(100 * value) if isinstance(value, Fraction) else (100 * value).digits(digits)) + "%"


def risk_rows(problem: Problem, risks: Sequence[Real | None], digits: int) -> list[dict[str, Cell]]:
    """The producer's and the consumer's attained risk, each beside its quality level and its limit."""
    return [
        {
            "": party,
            "quality": f"{quality.defectives} of {quality.lot_size}" if quality.lot_size else percent(quality.p),
            "risk": None if risk is None else percent(risk, digits),
            "allowed": percent(allowed),
        }
        for party, quality, risk, allowed in (
            ("producer (AQL)", problem.good, risks[0], problem.alpha),
            ("consumer (LTPD)", problem.bad, risks[1], problem.beta),
        )
    ]


def progress(items: Iterable[T], total: int, doing: str) -> Iterator[T]:
    """The items, with a bar on standard error if that is a terminal."""
    if not sys.stderr.isatty():
        return iter(items)
    from rich.console import Console
    from rich.progress import track

    return iter(track(items, doing, total, console=Console(stderr=True), transient=True))
