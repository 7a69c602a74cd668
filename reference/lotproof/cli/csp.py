"""`lotproof csp`."""

from ..continuous import critical
from ..continuous.design import RULES
from .shared import command, options

design_options = options.together(
    options.number("--f", required=True, help="The sampling fraction, such as 1/10."),
    options.number("--i", help="The clearing number."),
    options.number("--aoql", help="In place of --i: take the least i with this AOQL or better."),
    options.number(
        "--max-fraction", help=f"F*, the most that should be inspected.  [default: {critical.MAX_FRACTION}]"
    ),
    options.number("--alpha", help=f"The risk of a needless special action at F*.  [default: {critical.ALPHA}]"),
    options.choice(critical.VARIANTS, "--variant", help="What F* bounds.  [default: plain]"),
    options.number("--critical-length", "--n", "n", help="Your own critical length, or none."),
    options.choice(
        RULES,
        "--action",
        help="restart: screen afresh after a special action. early: act as soon as a sequence cannot clear in time. "
        "resume: sample after it.  [default: restart]",
    ),
)


@command("csp")
@options.table()
@options.by
@options.order
@design_options
@options.levels
@options.plot
@options.digits(6)
@options.formats
def csp_command() -> None:
    """Design a continuous sampling plan, CSP-1, or replay one.

    \b
      lotproof csp --f 1/10 --aoql 1% --plot csp.png
      lotproof csp units.csv --f 1/10 --i 8

    FILE lists the inspected units in order, in a column `defective` (1 or 0, or fail or pass).
    """
