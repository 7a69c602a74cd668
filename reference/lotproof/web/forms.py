"""The page's forms, under the headings of the recipes. A field's label, help and unit come from its option."""

from collections.abc import Sequence
from typing import NamedTuple

from lotproof.catalogue import CATALOGUE
from lotproof.papers.audit import PAPER_TABLES
from lotproof.questions.commands import table, three_class
from lotproof.questions.commands.bound.options import BoundOptions
from lotproof.questions.commands.estimate.options import EstimateOptions
from lotproof.questions.commands.plan.options import PlanOptions
from lotproof.questions.commands.standard.options import StandardOptions
from lotproof.questions.commands.theorem.options import TheoremOptions
from lotproof.questions.commands.validate.options import ValidateOptions
from lotproof.questions.options import Option
from lotproof.standards import tables
from lotproof.variables import mil414_tables


class Field(NamedTuple):
    """An option on a form, with the example that it is first filled with."""

    option: Option
    example: str = ""
    choices: Sequence[str] = ()  # offered in a list, where the option itself takes any text
    titles: Sequence[str] = ()  # shown for those choices
    flag: str = ""  # under which it is given, if not its first

    @property
    def key(self) -> str:
        """Its name in the page's address."""
        return (self.flag or next(iter(self.option.flags), self.option.name)).removeprefix("--")


class Form(NamedTuple):
    """The command's other options are offered too, folded away."""

    label: str
    command: str
    fields: Sequence[Field]
    flags: Sequence[Option] = ()  # always given
    file: str = ""  # the example file that is used until the user brings one
    file_has: str = ""  # completes "It needs ..."


_RISKS = [Field(PlanOptions.alpha, "5%"), Field(PlanOptions.beta, "10%")]
_TWO_POINTS = [Field(PlanOptions.p1, "1%"), Field(PlanOptions.p2, "5%"), *_RISKS]
_AQL_OF_105E = Field(StandardOptions.aql_percent, "1.0", choices=tables.AQLS)
_INSPECTION_LEVEL = Field(StandardOptions.level, "II", choices=tables.LEVELS)
_SEVERITY = Field(StandardOptions.severity, "normal")
_LIMITS_AND_PLAN = [
    Field(EstimateOptions.lower, "9.98"),
    Field(EstimateOptions.upper, "10.04"),
    Field(EstimateOptions.lot_size, "100"),
    Field(EstimateOptions.aql, "1%"),
]
_THREE_CLASS_PLAN = [
    Field(three_class.Options.n, "5"),
    Field(three_class.Options.c, "2"),
    Field(three_class.Options.m, "100"),
    Field(three_class.Options.big_m, "1000"),
]

TOPICS = {
    "How many do I sample?": [
        Form("For two risks", "plan", [*_TWO_POINTS, Field(PlanOptions.lot_size)]),
        Form(
            "By MIL-STD-105E",
            "standard",
            [
                Field(StandardOptions.lot_size, "1200"),
                _AQL_OF_105E,
                _INSPECTION_LEVEL,
                _SEVERITY,
                Field(StandardOptions.sampling, "single"),
            ],
        ),
        Form(
            "To show a reliability",
            "plan",
            [
                Field(PlanOptions.reliability, "99%"),
                Field(PlanOptions.confidence, "95%"),
                Field(PlanOptions.c, "0"),
                Field(PlanOptions.lot_size),
            ],
        ),
        Form(
            "For measurements",
            "standard",
            [
                Field(StandardOptions.lot_size, "100"),
                Field(StandardOptions.aql_percent, "1.0", choices=mil414_tables.AQLS),
                _SEVERITY,
            ],
            flags=[StandardOptions.variables],
        ),
        Form(
            "For a life test",
            "plan",
            [Field(PlanOptions.upper_mtbf, "2000"), Field(PlanOptions.lower_mtbf, "1000"), *_RISKS],
        ),
    ],
    "Is my plan good enough?": [
        Form("A plan n, c", "plan", [Field(PlanOptions.plans, "80,2"), *_TWO_POINTS]),
        Form("A three-class plan", "three-class", [*_THREE_CLASS_PLAN, Field(three_class.Options.log_sd, "0.8")]),
    ],
    "I found 3 in 132": [
        Form(
            "Defectives in a sample",
            "bound",
            [
                Field(BoundOptions.found, "3"),
                Field(BoundOptions.n, "132"),
                Field(BoundOptions.confidence, "95%"),
                Field(BoundOptions.lot_size),
            ],
        ),
        Form(
            "Failures in a time",
            "bound",
            [
                Field(BoundOptions.found, "4", flag="--failures"),
                Field(BoundOptions.time, "5000", flag="--hours"),
                Field(BoundOptions.confidence, "95%"),
                Field(BoundOptions.stopped_at, "time"),
            ],
        ),
    ],
    "Does this lot pass?": [
        Form(
            "A file of measurements",
            "estimate",
            _LIMITS_AND_PLAN,
            file="widths.csv",
            file_has="a column of measurements",
        ),
        Form(
            "From n, mean and s",
            "estimate",
            [
                Field(EstimateOptions.n, "10"),
                Field(EstimateOptions.mean, "10.007"),
                Field(EstimateOptions.sd, "0.0128"),
                *_LIMITS_AND_PLAN,
            ],
        ),
        Form(
            "Classes of defect",
            "standard",
            [
                Field(StandardOptions.lot_size, "1200"),
                Field(StandardOptions.classes, "critical=0,major=1.0,minor=4.0"),
                Field(StandardOptions.found, "critical=0,major=2,minor=9"),
                _INSPECTION_LEVEL,
            ],
        ),
        Form(
            "Microbial counts",
            "three-class",
            [*_THREE_CLASS_PLAN, Field(three_class.Options.counts, "40,150,90,20,300")],
        ),
        Form(
            "A log of lots",
            "standard",
            [_AQL_OF_105E],
            file="lots.csv",
            file_has="a row for each lot, with its size and what was found",
        ),
    ],
    "Check my spreadsheet": [
        Form(
            "Bring your own inputs and answers, or fill in our cases with your formula.",
            "validate",
            [
                Field(ValidateOptions.functions, "binomial_sf", choices=["", *sorted(CATALOGUE)]),
                Field(ValidateOptions.as_printed),
            ],
            file="answers.csv",
            file_has="a column for each input, and one for your answer",
        )
    ],
    "Test Theorem 3.1": [
        Form(
            "Sylvester's thesis says that once an acceptance number c can meet both risks, every larger one can.",
            "theorem",
            [
                Field(TheoremOptions.p1, "33%", flag="--aql"),
                Field(TheoremOptions.p2, "50%", flag="--ltpd"),
                Field(TheoremOptions.alpha, "5%"),
                Field(TheoremOptions.beta, "10%"),
            ],
        )
    ],
    "Reprint a table": [
        Form(
            "From the four papers that lotproof implements.",
            "table",
            [
                Field(
                    table.Options.name,
                    "murphy-1",
                    choices=list(PAPER_TABLES),
                    titles=[printed.title for printed in PAPER_TABLES.values()],
                ),
                Field(table.Options.digits, "10"),
            ],
        )
    ],
}
