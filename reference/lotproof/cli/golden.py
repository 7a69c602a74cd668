"""`lotproof golden`."""

import click

from ..golden.case import GRADES, TAGS
from ..golden.tables import DIGITS
from .shared import options
from .shared.listening import Listening, answered

FOLDER = click.Path(file_okay=False)

selection_options = options.together(
    options.repeatable("--function", "functions", metavar="NAME", help="Repeatable."),
    options.choice(GRADES, "--grade", "grades", multiple=True, help="Only cases of this grade."),
    options.repeatable("--tag", "tags", metavar="TAG", help=f"Only cases tagged {', '.join(TAGS)}."),
)


@click.group("golden", invoke_without_command=True)
@options.json
@click.pass_context
def golden_command(ctx: click.Context, /, as_json: bool) -> int:
    """Export, regenerate or check the golden tables; alone, list them."""
    if ctx.invoked_subcommand and as_json:
        ctx.obj.warn(f"--json is not used before the word {ctx.invoked_subcommand}")
    return 0 if ctx.invoked_subcommand else answered(ctx)


@golden_command.command(cls=Listening)
@click.argument("folder", type=click.Path(), required=False)
@selection_options
@options.digits(DIGITS)
@options.choice(
    ["csv", "jsonl", "xlsx"],
    "--format",
    "layout",
    help="xlsx: the inputs, and an empty column for your formula.  [default: csv]",
)
def export() -> None:
    """Write the cases to FOLDER, to one workbook, or to standard output.

    \b
      lotproof golden export vectors --digits 100
      lotproof golden export --function binomial_sf --tag lost-tail --format jsonl
      lotproof golden export cases.xlsx --function binomial_cdf
    """


@golden_command.command(cls=Listening)
@click.argument("folder", type=FOLDER)
def regenerate() -> None:
    """Compute every table afresh into FOLDER. They equal the shipped ones byte for byte."""


@golden_command.command(cls=Listening)
@click.argument("folder", type=FOLDER, required=False)
@options.json
def check() -> None:
    """Check the checksums and recompute every value, in FOLDER or in the shipped tables."""
