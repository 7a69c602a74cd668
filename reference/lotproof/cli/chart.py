"""`lotproof chart`."""

from ..charts import design as charts
from ..charts.shewhart import MODELS
from .shared import command, options


def rounding_options(default: str) -> options.Decorator:
    return options.together(
        options.choice(charts.ROUNDINGS, "--rounding", default=default, help="Of an approximate c."),
        options.choice(charts.QUANTILES, "--quantiles", default="exact", help="paper: three decimals."),
    )


@command("chart")
@options.table()
@options.by
@options.number("--n", help="The subgroup size of a given chart.")
@options.number("--c", help="The greatest count that gives no signal.")
@options.points
@options.choice(
    MODELS, "--model", help="poisson counts defects, several to a unit.  [default: by the header, or binomial]"
)
@options.choice(charts.METHODS, "--method", help="How to design the chart.  [default: binomial]")
@rounding_options("truncate")
@options.plot
@options.digits(None, "Significant digits.  [default: the places of the paper's tables]")
@options.formats
def chart_command() -> None:
    """Design an acceptance control chart, or chart your counts.

    \b
      lotproof chart --p1 1.5% --p2 5.25%
      lotproof chart counts.csv --p1 1.5% --p2 5.25% --plot chart.png
      lotproof chart counts.csv --n 175 --c 5
      lotproof chart defects.csv --model poisson --plot u.png
      lotproof chart --n 175 --c 5 --p1 1.5% --p2 5.25%

    FILE has a column `count`, and may have `subgroup` and `n`. Given a design, a subgroup of another size gets
    the limit for its own size. Shewhart's 3-sigma limits about the mean of the counts are shown too, or with
    no design, alone. For defects those are the limits of the c or the u chart, and a size need not be whole.

    With no FILE, the designs are compared; or a given chart is evaluated at p1 and p2, exactly and approximately.
    """
