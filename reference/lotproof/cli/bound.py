"""`lotproof bound`."""

from .shared import command, options


@command("bound")
@options.table()
@options.number("--found", "--defectives", "found", help="The defectives, or defects, that the sample held.")
@options.number("--n", "--sample-size", "n", help="The units that were sampled.")
@options.number("--confidence", default="95%")
@options.sides("Which bound to give.", "upper")
@options.model
@options.digits(4)
@options.formats
def bound_command() -> None:
    """Say what a sample's count shows about the lot.

    \b
      lotproof bound --found 3 --n 132
      lotproof bound --found 3 --n 132 --sides both --confidence 90%
      lotproof bound --found 0 --n 100 --lot-size 1000
      lotproof bound --found 14 --n 5 --model poisson

    The bounds are exact, and the sentence rounds them outward. FILE has a row for each sample, with the columns
    `found` and `n`; an option fills an empty cell.
    """
