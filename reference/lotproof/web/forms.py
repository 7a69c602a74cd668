"""The page's forms, under the recipes' headings. Each has an example, and the meaning of its terms."""

from collections.abc import Sequence
from typing import NamedTuple

from ..catalogue import CATALOGUE
from ..papers.audit import PAPER_TABLES
from ..standards import tables
from ..variables import mil414_tables

SHARE = ("%", "ppm", "")  # units to choose from; with none, a number is a fraction


class Field(NamedTuple):
    """`key` is the command's option. `unit` only names what is counted; `units` are appended to the number."""

    key: str
    label: str
    example: str = ""
    meaning: str = ""
    unit: str = ""
    units: Sequence[str] = ()
    choices: Sequence[str] = ()
    titles: Sequence[str] = ()  # of the choices


class Form(NamedTuple):
    """`flags` are always given. `file` is the example that stands in until the user brings one."""

    label: str
    command: str
    fields: Sequence[Field]
    flags: Sequence[str] = ()
    file: str = ""
    file_has: str = ""


def _share(key: str, label: str, example: str, meaning: str) -> Field:
    return Field(key, label, example, meaning, units=SHARE)


def _lot(example: str, meaning: str = "") -> Field:
    return Field("lot-size", "Lot size", example, meaning, "units")


def _standards_aql(choices: Sequence[str]) -> Field:
    return Field("aql", "AQL", "1.0", "The acceptable quality level that your contract names.", "%", choices=choices)


AQL = _share("aql", "Acceptable level (AQL)", "1%", "A lot with this share defective should nearly always pass.")
LTPD = _share("ltpd", "Rejectable level (LTPD)", "5%", "A lot with this share defective should seldom pass.")
ALPHA = _share("alpha", "Producer's risk", "5%", "How often an acceptable lot may fail.")
BETA = _share("beta", "Consumer's risk", "10%", "How often a rejectable lot may pass.")
CONFIDENCE = _share("confidence", "Confidence", "95%", "How sure the claim must be.")
SMALL_LOT = _lot("", "Leave it empty unless the lot is small.")
AQL_105E = _standards_aql(tables.AQLS)._replace(unit="%, or defects a hundred units")
LEVEL = Field("level", "Inspection level", "II", "II, unless your contract says otherwise.", choices=tables.LEVELS)
SEVERITY = Field("severity", "Severity", "normal", "Rejected lots tighten inspection.")
LIMITS = (
    Field("lower", "Lower limit", "9.98", "Leave it empty if there is none.", "as measured"),
    Field("upper", "Upper limit", "10.04", "Leave it empty if there is none.", "as measured"),
)
BY_414 = (_lot("100"), _share("aql", "AQL", "1%", "With the lot size, it chooses the plan of MIL-STD-414."))
THREE_CLASS = (
    Field("n", "Sample size, n", "5", unit="units"),
    Field("c", "Marginal units allowed, c", "2", unit="units"),
    Field("m", "Lower limit, m", "100", "A count above it is marginal.", "as counted"),
    Field("M", "Upper limit, M", "1000", "One count above it rejects the lot.", "as counted"),
)
_PRINTED = {name: table.title for name, table in PAPER_TABLES.items()}

TOPICS = {
    "How many do I sample?": [
        Form("For two risks", "plan", [AQL, LTPD, ALPHA, BETA, SMALL_LOT]),
        Form(
            "By MIL-STD-105E",
            "standard",
            [_lot("1200"), AQL_105E, LEVEL, SEVERITY, Field("sampling", "Sampling", "single")],
        ),
        Form(
            "To show a reliability",
            "plan",
            [
                _share("reliability", "Reliability", "99%", "The share of the lot that must be shown to be good."),
                CONFIDENCE,
                Field("c", "Defectives allowed", "0", unit="units"),
                SMALL_LOT,
            ],
        ),
        Form(
            "For measurements", "standard", [_lot("100"), _standards_aql(mil414_tables.AQLS), SEVERITY], ["variables"]
        ),
        Form(
            "For a life test",
            "plan",
            [
                Field("upper-mtbf", "Good MTBF", "2000", "A mean time between failures that should pass.", "hours"),
                Field("lower-mtbf", "Bad MTBF", "1000", "One that should fail.", "hours"),
                ALPHA,
                BETA,
            ],
        ),
    ],
    "Is my plan good enough?": [
        Form(
            "A plan n, c",
            "plan",
            [
                Field("plan", "Your plan", "80,2", "The sample size, a comma, and the defectives allowed.", "n,c"),
                AQL,
                LTPD,
                ALPHA,
                BETA,
            ],
        ),
        Form(
            "A three-class plan",
            "three-class",
            [*THREE_CLASS, Field("log-sd", "Spread of counts", "0.8", "Their standard deviation.", "log10")],
        ),
    ],
    "I found 3 in 132": [
        Form(
            "Defectives in a sample",
            "bound",
            [
                Field("found", "Defectives found", "3", unit="units"),
                Field("n", "Sample size", "132", unit="units"),
                CONFIDENCE,
                SMALL_LOT,
            ],
        ),
        Form(
            "Failures in a time",
            "bound",
            [
                Field("failures", "Failures", "4", unit="failures"),
                Field("hours", "Time on test", "5000", "Summed over all units.", "hours"),
                CONFIDENCE,
                Field("stopped-at", "The test stopped at a", "time"),
            ],
        ),
    ],
    "Does this lot pass?": [
        Form("A file of measurements", "estimate", [*LIMITS, *BY_414], (), "widths.csv", "a column of measurements"),
        Form(
            "From n, mean and s",
            "estimate",
            [
                Field("n", "Sample size, n", "10", unit="pieces"),
                Field("mean", "Mean", "10.007", unit="as measured"),
                Field("sd", "Standard deviation, s", "0.0128", "The sample's, divided by n - 1.", "as measured"),
                *LIMITS,
                *BY_414,
            ],
        ),
        Form(
            "Classes of defect",
            "standard",
            [
                _lot("1200"),
                Field("class", "Each class's AQL", "critical=0,major=1.0,minor=4.0", "0 allows none.", "%"),
                Field("found", "Each class's count", "critical=0,major=2,minor=9", unit="units"),
                LEVEL,
            ],
        ),
        Form(
            "Microbial counts",
            "three-class",
            [*THREE_CLASS, Field("counts", "Counts", "40,150,90,20,300", unit="as counted")],
        ),
        Form(
            "A log of lots",
            "standard",
            [AQL_105E],
            (),
            "lots.csv",
            "a row for each lot, with its size and what was found",
        ),
    ],
    "Check my spreadsheet": [
        Form(
            "Bring your own inputs and answers, or fill in our cases with your formula.",
            "validate",
            [
                Field(
                    "function",
                    "What it computes",
                    "binomial_sf",
                    "cdf is P(X <= c), and sf is P(X > c).",
                    choices=["", *sorted(CATALOGUE)],
                ),
                Field("as-printed", "Judge each value only to the digits that it shows"),
            ],
            (),
            "answers.csv",
            "a column for each input, and one for your answer",
        )
    ],
    "Test Theorem 3.1": [
        Form(
            "Sylvester's thesis says that once an acceptance number c can meet both risks, every larger one can.",
            "theorem",
            [AQL._replace(example="33%"), LTPD._replace(example="50%"), ALPHA, BETA],
        )
    ],
    "Reprint a table": [
        Form(
            "From the four papers that lotproof implements.",
            "table",
            [
                Field("name", "Table", "murphy-1", choices=list(_PRINTED), titles=list(_PRINTED.values())),
                Field("digits", "Digits", "10", "Every one is correctly rounded.", "significant"),
            ],
        )
    ],
}
