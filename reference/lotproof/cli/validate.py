"""`lotproof validate`."""

import click

from ..exact.real import MAX_DIGITS
from .golden import selection_options
from .shared import Listening, options


class _FileOrCommand(Listening):
    """Keeps what follows `--` apart from FILE."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        cut = args.index("--") if "--" in args else len(args)
        left = super().parse_args(ctx, args[:cut])
        if program := tuple(args[cut + 1 :]):
            ctx.params["command"] = program
        return left


@click.command("validate", cls=_FileOrCommand)
@options.table(metavar="FILE | -- COMMAND...")
@selection_options
@click.option(
    "--min-digits",
    type=click.IntRange(1, MAX_DIGITS - 5),
    default=10,
    help="Correct digits that a real needs; with --as-printed, only if given.",
)
@options.flag("--as-printed", help="Judge each value to the digits that it shows.")
@options.flag("--strict", help="Do not excuse underflow, inputs rounded to doubles, or a spreadsheet's rules.")
@options.flag("--complete", help="Fail if a chosen function, case or result is not judged.")
@options.flag("--spreadsheet", help="Let counts be truncated, as in a workbook.")
@options.repeatable("--set", "settings", metavar="NAME=VALUE", help="An argument that FILE leaves out. Repeatable.")
@click.option("--across", metavar="ARGUMENT", help="The argument that runs along the top of FILE.")
@click.option("--random", type=click.IntRange(0, 10**6), default=0, help="Add so many random cases.")
@click.option("--seed", type=int, default=0, help="The seed of the random cases.")
@click.option("--timeout", type=click.FloatRange(0.01, 10**6), default=10.0, help="Seconds to wait for each answer.")
@options.flag("--all-cases", help="List every case.")
@options.repeatable("--known", metavar="ID|FILE", help="Excuse this known failure, or those of a file.")
@click.option("--list-failures", type=options.OUTPUT, help="Also write the id of each failure, for --known.")
@click.option("--junit", type=options.OUTPUT, help="Also write JUnit XML to this file.")
@click.option("--html", type=options.OUTPUT, help="Also write the verdict as a web page.")
@options.json
def validate_command() -> None:
    """Judge a file of answers, or a running program.

    \b
      lotproof validate answers.csv --function binomial_cdf
      lotproof validate book.xlsx --function binomial_cdf --column value="my answer"
      lotproof validate oc.csv --function binomial_cdf --set n=80 --across p --as-printed
      lotproof validate --grade everyday -- python my_adapter.py
      lotproof validate --known known.txt --html record.html -- ./my_adapter

    FILE has a column for each argument and each result. COMMAND gets the golden cases on standard input
    and answers as `lotproof eval` does. Exits 1 when a count differs or a real has too few correct digits.
    """
