"""`lotproof plan`."""

import click

from ..questions.routes import choices
from .shared import command, options

METHODS = (
    *("minimum", "exhaustive", "fibonacci", "stephens", "jaech", "jaech-a"),
    *("listing", "normal", "arcsine", "poisson", "all"),
)


@command("plan")
@options.table()
@options.points
@options.number("--confidence", help="In place of --beta: 1 less the consumer's risk, such as 95%.")
@options.number("--reliability", help="In place of --p2: the good share to be shown, such as 99%.")
@options.number("--c", help="With one point, or in a life test: the defectives or failures allowed.  [default: 0]")
@options.number("--expected", help="With one point: an auditor's expected rate, which sets c.")
@options.number("--detection", help="With one point: the chance that a sampled defective is found.")
@options.model
@options.number("--defectives1", help="Defectives in an acceptable lot, in place of --p1.")
@options.number("--defectives2", help="Defectives in a rejectable lot, in place of --p2.")
@options.choice(choices("plan", "kind"), "--kind", help="What to design.  [default: single]")
@options.flag("--compare", help="Design each kind, and compare their average samples.")
@options.number("--truncate", help="The largest sample of a sequential plan.")
@options.number("--process-average", help="The usual quality, at which the total inspection is to be least.")
@options.number("--aoql", help="With --process-average, in place of --ltpd: the outgoing quality allowed.")
@options.flag("--variables", help="The same as --kind variables: (n, k), for a measurement with one limit.")
@options.sigma
@options.number("--n", help="With one point, by variables: the number of measurements.")
@options.sides("With one point, by variables: one limit, or both together.  [default: upper]")
@options.number("--upper-mtbf", help="For a life test: the MTBF that should pass.")
@options.number("--lower-mtbf", "--mtbf", "lower_mtbf", help="The MTBF that should fail; alone, the one to be shown.")
@options.number("--time", "--hours", "time", help="With --c: judge a life test of this total time.")
@options.choice(
    METHODS, "--method", default="minimum", metavar="NAME", help=f"How to find a single plan: {', '.join(METHODS)}."
)
@options.flag("--trace", help="List each evaluation of --method fibonacci.")
@click.option("--certificate", type=options.OUTPUT, help="Save the proof of minimality, for `lotproof verify`.")
@options.repeatable(
    "--plan", "plans", metavar="PLAN", help="Judge this plan, such as 80,2; any that `lotproof oc` takes. Repeatable."
)
@options.stages
@options.plot
@options.digits(6)
@options.formats
def plan_command() -> None:
    """Design the smallest plan or life test, or judge yours.

    \b
      lotproof plan --aql 1% --ltpd 5%
      lotproof plan --aql 1% --ltpd 5% --lot-size 130
      lotproof plan --confidence 95% --reliability 99%
      lotproof plan --tolerable 5% --expected 1% --confidence 95%
      lotproof plan --aql 1% --ltpd 5% --plan 80,2 --plan 132,3 --plot oc.png
      lotproof plan --plan 80,2
      lotproof plan --aql 37% --ltpd 48% --method all
      lotproof plan --aql 1% --ltpd 5% --variables
      lotproof plan --confidence 95% --reliability 99% --variables --n 30
      lotproof plan --aql 1% --ltpd 5% --kind double
      lotproof plan --aql 1% --ltpd 5% --compare --plot samples.png
      lotproof plan --lot-size 5000 --process-average 0.3% --ltpd 1%
      lotproof plan --upper-mtbf 2000 --lower-mtbf 1000 --alpha 10%
      lotproof plan --upper-mtbf 2000 --lower-mtbf 1000 --hours 18800 --c 13
      lotproof plan plans.csv --format csv

    FILE has a row for each problem, with columns named like the options; an option fills an empty cell.
    """
