"""`lotproof bound`."""

from .shared import command, options


@command("bound")
@options.table()
@options.number("--found", "--defectives", "--failures", "found", help="The defectives, defects or failures.")
@options.number("--n", "--sample-size", "n", help="The units that were sampled.")
@options.number("--time", "--hours", "time", help="In place of --n, for an MTBF: the total time on test.")
@options.choice(["time", "failure"], "--stopped-at", help="Whether that test stopped at a time or at a failure.")
@options.number("--confidence", default="95%")
@options.sides("Which bound to give. For an MTBF it is the lower, unless you say.", "upper")
@options.model
@options.digits(4)
@options.formats
def bound_command() -> None:
    """Say what a count shows about the lot, or about an MTBF.

    \b
      lotproof bound --found 3 --n 132
      lotproof bound --found 3 --n 132 --sides both --confidence 90%
      lotproof bound --found 0 --n 100 --lot-size 1000
      lotproof bound --found 14 --n 5 --model poisson
      lotproof bound --failures 4 --hours 5000 --confidence 60%

    The bounds are exact, and the sentence rounds them outward. FILE has a row for each sample, with the columns
    `found` and `n`; an option fills an empty cell.
    """
