"""The options that several commands share.

A command takes one as it is, as in ``lot_size = Common.lot_size``, or changes a part of it, as in
``digits = replace(Common.digits, default="4")``. It gets a whole group by deriving from the group's class.
"""

from typing import Any

from lotproof.distributions.models import MODELS
from lotproof.exact import parse
from lotproof.exact.real import MAX_DIGITS
from lotproof.questions.option_kinds import (
    Choice,
    Count,
    Flag,
    Level,
    LevelList,
    NameAndValue,
    Path,
    PlanParts,
    PlotPath,
    Probability,
    StageNumbers,
    Text,
)
from lotproof.questions.options import Option, Options
from lotproof.writing.tables import FORMATS

OUTPUT_FORMATS = (*FORMATS, "xlsx", "html")

# A user who types one of these flags is told about the other level under the matching name.
MATCHING_FLAGS = {
    "--p1": "--p2",
    "--p2": "--p1",
    "--aql": "--ltpd",
    "--apl": "--rpl",
    "--ltpd": "--aql",
    "--rql": "--aql",
    "--rpl": "--apl",
    "--tolerable": "--aql",
}


class Common:
    p1 = Option(
        ["--p1", "--aql", "--apl"],
        Level(),
        label="Acceptable level (AQL)",
        help="The acceptable quality level, such as 1%. A lot this good should nearly always be accepted.",
    )
    p2 = Option(
        ["--p2", "--ltpd", "--rql", "--rpl", "--tolerable"],
        Level(),
        label="Rejectable level (LTPD)",
        help="The rejectable quality level, such as 5%. A lot this bad should seldom be accepted.",
    )
    alpha = Option(
        ["--alpha", "--producer-risk"],
        Probability(),
        label="Producer's risk",
        help="The greatest allowed chance of rejecting a lot at the acceptable level.",
        default="0.05",
    )
    beta = Option(
        ["--beta", "--consumer-risk"],
        Probability(),
        label="Consumer's risk",
        help="The greatest allowed chance of accepting a lot at the rejectable level.",
        default="0.10",
    )
    confidence = Option(
        ["--confidence"],
        Probability(),
        label="Confidence",
        help="The confidence level, such as 95%.",
    )
    model = Option(
        ["--model"],
        Choice(*MODELS),
        label="Model",
        help="The distribution of the count in a sample. poisson counts defects, of which a unit may have several.",
        default_help="binomial, or hypergeometric if a lot size is given",
    )
    lot_size = Option(
        ["--lot-size"],
        Count(least=1),
        label="Lot size",
        help="The number of units in the lot.",
        unit="units",
    )
    sides = Option(
        ["--sides"],
        Choice("upper", "lower", "both"),
        label="Sides",
        help="Which side to bound.",
    )
    sigma = Option(
        ["--sigma"],
        Choice("unknown", "known", may_be_empty=True),
        label="Lot's standard deviation",
        help="For a variables plan: whether the lot's standard deviation is known.",
        default_help="unknown",
    )
    plans = Option(
        ["--plan"],
        PlanParts(),
        label="Your plan",
        help="A sample size and an acceptance number, such as 80,2; or named parts, such as 'n=55 k=1.95'.",
        repeatable=True,
        unit="n,c",
    )
    sizes = Option(
        ["--sizes"],
        StageNumbers(),
        label="Stage sizes",
        help="For a double or multiple plan: the sample size of each stage, such as 50,100.",
    )
    accept = Option(
        ["--accept"],
        StageNumbers(),
        label="Acceptance numbers",
        help="The cumulative acceptance number of each stage, such as 1,3. Write -1 where a stage cannot accept.",
    )
    reject = Option(
        ["--reject"],
        StageNumbers(),
        label="Rejection numbers",
        help="The cumulative rejection number of each stage, such as 4,4.",
    )
    p = Option(
        ["--p"],
        LevelList(),
        label="Levels to tabulate",
        help="The quality levels for the rows of the table, such as 1%,2%,5%.",
        repeatable=True,
    )
    letter = Option(
        ["--letter"],
        Text(),
        label="Code letter",
        help="The standard's sample size code letter, in place of the lot size and the inspection level.",
        metavar="LETTER",
    )
    seed = Option(
        ["--seed"],
        Count(),
        label="Seed",
        help="The seed of the random numbers. The same seed gives the same result.",
        default="0",
        metavar="SEED",
    )
    fail_on_reject = Option(
        ["--fail-on-reject"],
        Flag(),
        label="Fail on reject",
        help="Exit with status 1 if a lot is rejected.",
        on_page=False,
    )
    plot = Option(
        ["--plot"],
        PlotPath(),
        label="Plot",
        help="Save a plot to this .png, .svg or .pdf file.",
        restated=False,
        on_page=False,
    )
    digits = Option(
        ["--digits"],
        Count(least=1, most=MAX_DIGITS),
        label="Digits",
        help="The number of significant digits to show. Every one is correctly rounded.",
        default="6",
        unit="significant",
        restated=False,
    )


class FileOptions(Options):
    """The options of a command that reads a table."""

    file = Option(
        [],
        Path(),
        label="File",
        help="A CSV file, a workbook or JSON; or - for standard input.",
        restated=False,
        on_page=False,
    )
    columns = Option(
        ["--column"],
        NameAndValue("NAME=HEADER", may_be_empty=True),
        label="Column",
        help="Read the column HEADER as NAME. HEADER may be a position, such as #3, or empty for no such column.",
        repeatable=True,
    )
    sheet = Option(
        ["--sheet"],
        Text(),
        label="Worksheet",
        help="The worksheet to read.",
        metavar="TITLE",
        restated=False,
    )
    hidden_rows = Option(
        ["--hidden-rows"],
        Choice("read", "skip"),
        label="Hidden rows",
        help="Whether to read the rows that a workbook hides or filters out.",
    )
    summary_rows = Option(
        ["--summary-rows"],
        Choice("read", "skip"),
        label="Summary rows",
        help="Whether to read the rows that may be totals or means of the others.",
    )
    decimal = Option(
        ["--decimal"],
        Choice("point", "comma"),
        label="Decimal mark",
        help="The file's decimal mark, where nothing in it tells whether 1,250 is 1250 or 1.25.",
    )


class RowNumbers(Text):
    """Rows as an editor numbers them, with commas between; or none."""

    metavar = "ROWS"

    def parse(self, text: str, name: str) -> Any:
        if text.strip().lower() == "none":
            return ()
        return tuple(parse.count(number, f"a row of {name}", least=1) for number in text.split(","))


class GroupedFileOptions(FileOptions):
    """The options of a command whose verdict rests on a file's rows together."""

    by = Option(
        ["--by"],
        Text(),
        label="Group by",
        help="Give a result for each value of these columns, such as supplier or supplier,part. none pools all rows.",
        metavar="COLUMNS",
    )
    skip_rows = Option(
        ["--skip-rows"],
        RowNumbers(),
        label="Rows to skip",
        help="Leave out these rows, such as 7,12, numbered as an editor shows them. none reads even a row marked void.",
    )


class OrderedFileOptions(GroupedFileOptions):
    """The options of a command whose verdict rests on the order of the rows too."""

    order = Option(
        ["--order"],
        Choice("file", "date", "reverse"),
        label="Order of rows",
        help="Take the rows as the file has them, by their dates, or from last to first.",
    )


class JsonOptions(Options):
    """The output option of a command that writes for a terminal, or JSON."""

    as_json = Option(["--json"], Flag(), label="JSON", help="Write JSON.", on_page=False)


class OutputOptions(JsonOptions):
    """The output options of a command that writes every format. The front end handles them."""

    output_format = Option(
        ["--format"],
        Choice(*OUTPUT_FORMATS),
        label="Format",
        help="The format of the output.",
        default_help="by the output file's extension, or else terminal",
        on_page=False,
    )
    output_file = Option(
        ["--output", "-o"],
        Path(),
        label="Output file",
        help="Write to this file, such as out.csv or out.xlsx.",
        on_page=False,
    )
