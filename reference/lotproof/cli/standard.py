"""`lotproof standard`."""

import click

from ..distributions.models import MODELS
from ..standards import tables
from .shared import command, options


@command("standard")
@options.table()
@options.by
@options.order
@click.option("--aql", "--aql-percent", "aql_percent", metavar="PERCENT", help="As in the standard: 1.0 is 1 percent.")
@options.repeatable(
    "--class",
    "classes",
    metavar="NAME=AQL",
    help="In place of --aql: a class of defect, such as major=1.0. 0 allows none.",
)
@options.repeatable("--found", metavar="NAME=COUNT", help="Each class's count, such as major=2, for a verdict.")
@options.choice(["own", "largest"], "--sample", help="Where classes differ in sample size: which each is counted in.")
@options.number("--lot-size", help="The number of units in the lot.")
@click.option("--level", metavar="LEVEL", help=f"The inspection level: {', '.join(tables.LEVELS)}.  [default: II]")
@click.option("--letter", metavar="LETTER", help="The code letter, in place of the lot size and level.")
@options.flag("--variables", help="For measurements: the plan of MIL-STD-414. Its levels are I to V, by default IV.")
@options.choice(tables.SEVERITIES, "--severity", default="normal", help="With FILE, that of the first lot.")
@options.choice(tables.SAMPLINGS, "--sampling", default="single")
@options.choice(MODELS, "--model", help="[default: binomial; poisson above AQL 10]")
@options.flag("--reduced", help="With FILE: reduced inspection is approved, and production is steady.")
@options.flag("--scheme", help="Tabulate the long run under the switching rules.")
@options.levels
@options.plot
@options.digits(4)
@options.formats
def standard_command() -> None:
    """Look up a plan of MIL-STD-105E or 414, or audit a log of lots.

    \b
      lotproof standard --lot-size 1200 --aql 1.0
      lotproof standard --lot-size 1200 --aql 1.0 --severity tightened --sampling double
      lotproof standard --lot-size 1200 --aql 1.0 --variables
      lotproof standard --lot-size 1200 --class critical=0,major=1.0,minor=4.0 --found critical=0,major=2,minor=9
      lotproof standard --letter K --aql 1.0 --scheme --plot scheme.png
      lotproof standard lots.csv --aql 1.0 --reduced
      lotproof standard receiving.xlsx --aql 1.0 --by supplier --order date

    FILE has a row for each lot, in order, with the columns `lot_size`, `n` (the units sampled) and `found`.
    Columns `severity` and `decision` are held against the rules. With --class, FILE has a column for each class.
    """
