"""The options of `lotproof csp`."""

from lotproof.continuous import critical
from lotproof.continuous.design import RULES
from lotproof.questions.common_options import Common, OrderedFileOptions, OutputOptions
from lotproof.questions.option_kinds import Choice, Count, Level, Number, Probability
from lotproof.questions.options import Option, Options


class CountOrNone(Count):
    """A count, or the word "none"."""

    def parse(self, text: str, name: str) -> int | str:
        if text.strip().lower() == "none":
            return "none"
        count: int = super().parse(text, name)
        return count


class CspDesignOptions(Options):
    """The options that choose a plan. `simulate csp` has them too."""

    f = Option(
        ["--f"],
        Number(),
        label="Sampling fraction (f)",
        help="The fraction of units that is inspected while sampling, such as 1/10.",
        required=True,
        metavar="FRACTION",
    )
    i = Option(
        ["--i"],
        Count(least=1),
        label="Clearing number (i)",
        help="The number of good units in a row that ends screening.",
        unit="units",
    )
    aoql = Option(
        ["--aoql"],
        Level(),
        label="AOQL",
        help="In place of a clearing number: use the least one whose average outgoing quality limit is this or better.",
    )
    max_fraction = Option(
        ["--max-fraction"],
        Probability(),
        label="Greatest fraction inspected",
        help="Murphy's F*: the greatest fraction that should be inspected. The critical length is designed from it.",
        default_help=critical.MAX_FRACTION,
    )
    alpha = Option(
        ["--alpha"],
        Probability(),
        label="Risk of special action",
        help="The risk of a needless special action, when the fraction F* is inspected.",
        default_help=critical.ALPHA,
    )
    variant = Option(
        ["--variant"],
        Choice(*critical.VARIANTS),
        label="Variant",
        help="What F* bounds: the plain fraction inspected, or one of the two variants in Murphy's footnote.",
        default_help="plain",
    )
    n = Option(
        ["--critical-length", "--n"],
        CountOrNone(),
        label="Critical length",
        help="Your own critical length, or none.",
        unit="units",
    )
    action = Option(
        ["--action"],
        Choice(*RULES),
        label="Special action",
        help="restart screens afresh after a special action. early acts as soon as a sequence cannot clear in time. "
        "resume goes back to sampling after the action.",
        default_help="restart",
    )


class CspOptions(CspDesignOptions, OrderedFileOptions, OutputOptions):
    p = Common.p
    plot = Common.plot
    digits = Common.digits
