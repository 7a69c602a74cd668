"""The options of `lotproof estimate`."""

from dataclasses import replace

from lotproof.exact import parse
from lotproof.questions.common_options import Common, GroupedFileOptions, OutputOptions
from lotproof.questions.option_kinds import (
    Choice,
    Count,
    Flag,
    Number,
    NumberAsTyped,
    Probability,
    Text,
    TypedNumber,
)
from lotproof.questions.options import Option
from lotproof.questions.wording import canonical, percent
from lotproof.standards.tables import SEVERITIES

_INTERVAL = "a tolerance interval, which is asked for separately"


class TypedLevel(NumberAsTyped):
    """A level whose text is kept, since each question reads a bare number in its own way."""

    metavar = "LEVEL"
    is_share = True

    def format(self, value: TypedNumber) -> str:
        return percent(value.value)


class TypedPercentage(NumberAsTyped):
    """A number of percent from 0 to 100, with or without the % sign: 3 and 3% both have the value 3."""

    metavar = "PERCENT"

    def parse(self, text: str, name: str) -> TypedNumber:
        numeral = super().parse(text, name).text
        return TypedNumber(parse.percentage(numeral, name), numeral)

    def format(self, value: object) -> str:
        return f"{canonical(value)}%"


class EstimateOptions(GroupedFileOptions, OutputOptions):
    # The sample, if there is no file.
    n = Option(
        ["--n"],
        Count(least=1),
        label="Sample size",
        help="In place of a file: the number of measurements. With a file and your own k or M: the plan's sample size.",
        unit="pieces",
    )
    mean = Option(
        ["--mean"],
        Number(),
        label="Mean",
        help="In place of a file: the sample's mean.",
        unit="as measured",
    )
    sd = Option(
        ["--sd", "--s"],
        Number(),
        label="Standard deviation",
        help="In place of a file: the sample's standard deviation, with the divisor n - 1.",
        unit="as measured",
    )

    # The specification.
    lower = Option(
        ["--lower", "--lsl"],
        NumberAsTyped(),
        label="Lower limit",
        help="The lower specification limit, if there is one.",
        unit="as measured",
    )
    upper = Option(
        ["--upper", "--usl"],
        NumberAsTyped(),
        label="Upper limit",
        help="The upper specification limit, if there is one.",
        unit="as measured",
    )
    same_units = Option(
        ["--same-units"],
        Flag(),
        label="Limits are in the same unit",
        help="The limits are in the unit of the measurements, however far from them they lie.",
    )

    # A decision by MIL-STD-414.
    lot_size = replace(Common.lot_size, help="With the AQL, it chooses the plan of MIL-STD-414 that judges the lot.")
    aql = Option(
        ["--aql"],
        TypedLevel(),
        label="AQL",
        help="Such as 1%. With a lot size it chooses a plan; alone, the estimate is compared with it.",
    )
    level = Option(
        ["--level"],
        Text(),
        label="Inspection level",
        help="The inspection level of MIL-STD-414: I to V.",
        default_help="IV",
        metavar="LEVEL",
    )
    letter = Common.letter
    severity = Option(
        ["--severity"],
        Choice(*SEVERITIES),
        label="Severity",
        help="The severity of inspection under MIL-STD-414.",
        default_help="normal",
    )

    # A decision by the user's own plan.
    k = Option(
        ["--k"],
        Number(),
        label="Acceptability constant (k)",
        help="Judge by your own plan: the least quality index Q that is accepted.",
    )
    max_percent_defective = Option(
        ["--m", "--M", "--max-percent-defective"],
        TypedPercentage(),
        label="Maximum percent defective (M)",
        help="Judge by your own plan: the greatest estimate that is accepted, in percent. 3 and 3% are the same.",
        unit="%",
    )
    form = Option(
        ["--form"],
        Choice("1", "2"),
        label="Form",
        help="With one limit, if k and M give different verdicts: 1 judges by k, and 2 by M.",
    )
    round_q = Option(
        ["--round-q"],
        Flag(),
        label="Round Q",
        help="Round the quality index Q to two decimals, as for the printed tables.",
    )
    fail_on_reject = replace(
        Common.fail_on_reject, help="Exit with status 1 if a lot is rejected, or fails its AQL or tolerance limits."
    )

    # A tolerance interval.
    confidence = replace(
        Common.confidence, help="Give a tolerance interval at this confidence, such as 95%.", only_for=_INTERVAL
    )
    reliability = Option(
        ["--reliability", "--coverage"],
        Probability(),
        label="Coverage",
        help="The share of the lot that the tolerance interval must hold, such as 99%.",
        only_for=_INTERVAL,
    )
    sides = replace(
        Common.sides,
        help="The ends of the tolerance interval.",
        default_help="those of the limits, or else both",
        only_for=_INTERVAL,
    )

    # Repeated tests.
    repeats = Option(
        ["--repeats"],
        Choice("tests", "pieces"),
        label="Repeated values are",
        help="What several values under one sample's label are: repeated tests of one piece, or different pieces.",
    )
    tests = Option(
        ["--tests"],
        Text(),
        label="Columns of tests",
        help="The columns of repeated tests, with commas between, if they are not named test1, test2 and so on.",
        metavar="COLUMNS",
    )
    all_methods = Option(
        ["--all-methods"],
        Flag(),
        label="All methods",
        help="Add Weed and Strawderman's four other estimates, which use the unrounded Q.",
    )
    freedom = Option(
        ["--freedom"],
        Choice("printed", "satterthwaite"),
        label="Degrees of freedom",
        help="The degrees of freedom of S_n in Weed and Strawderman's equation 5: as printed, or Satterthwaite's.",
        default="printed",
    )

    plot = Common.plot
    digits = Common.digits
