"""`lotproof oc`."""

from ..distributions.models import MODELS
from .shared import command, options


@command("oc")
@options.repeatable("--plan", "plans", metavar="PLAN", help='A plan, such as "132,3". Repeat it to compare plans.')
@options.number("--n", help="The sample size of one plan.")
@options.number("--c", help="Its acceptance number.")
@options.number("--k", help="In place of --c: the constant of a variables plan.")
@options.sigma
@options.stages
@options.points
@options.choice(MODELS, "--model", default="binomial")
@options.number("--lot-size", help="For the AOQ and the ATI. Here it does not imply --model hypergeometric.")
@options.levels
@options.plot
@options.digits(6)
@options.formats
def oc_command() -> None:
    """Tabulate and draw plans' OC, AOQ, ATI and ASN curves.

    \b
      lotproof oc --n 132 --c 3 --lot-size 1000
      lotproof oc --plan 132,3 --plan 80,2 --p1 1% --p2 5% --plot oc.png
      lotproof oc --sizes 50,100 --accept 1,3 --reject 4,4
      lotproof oc --plan "n=55 k=1.95" --plan "sizes=50,100 accept=1,3 reject=4,4"
      lotproof oc --plan "aql_percent=1.0 letter=K" --plan "aql_percent=1.0 letter=K severity=tightened"

    --p1 and --p2 mark the design points; with no plan given, they choose the minimum plan.
    """
