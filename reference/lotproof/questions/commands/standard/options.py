"""The options of `lotproof standard`."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from lotproof.exact import parse
from lotproof.exact.errors import InputError, concerning
from lotproof.questions.common_options import Common, OrderedFileOptions, OutputOptions
from lotproof.questions.option_kinds import POINT_BEFORE_THREE_ZEROS, Choice, Flag, ListKind, Percentage, Text
from lotproof.questions.options import Option
from lotproof.standards import tables, terms

_LONG_RUN = "the long run of one AQL under the switching rules"


class ByClass(ListKind):
    """A value for each class of defect, as in "major=2.5,minor=4.0" or "Critical: 0; Major: 2.5"."""

    example: str

    def parse_value(self, text: str) -> Any:
        raise NotImplementedError

    def parse(self, text: str, name: str) -> list[tuple[str, Any]]:
        pairs = []
        for item in re.split("[,;]", text):
            parts = re.fullmatch(r"\s*([^=:]*[^=:\s])\s*[=:]\s*(\S.*?)\s*", item)
            if not parts:
                raise InputError(
                    f"write {name} with the name of a class of defect, as in {self.example}, not {parse.quoted(item)}"
                )
            with concerning(f"{name} {parts[1]}"):
                pairs.append((parts[1], self.parse_value(parts[2])))
        return pairs

    def combine(self, values: list[Iterable[Any]]) -> tuple[Any, ...]:
        pairs = super().combine(values)
        seen = set()
        for name, _ in pairs:
            if name.casefold() in seen:
                raise InputError(f"the class {parse.quoted(name)} is given twice; give each class once")
            seen.add(name.casefold())
        return pairs


class AqlByClass(ByClass):
    metavar = "NAME=AQL"
    example = "major=2.5"

    def parse_value(self, text: str) -> str:
        """The AQL as it heads a column of the tables, or "0" for a class that allows no defective."""
        return terms.aql_column(text) if parse.number(text, "the AQL") else "0"


class CountByClass(ByClass):
    metavar = "NAME=COUNT"
    example = "major=2"
    ambiguous_point = POINT_BEFORE_THREE_ZEROS

    def parse_value(self, text: str) -> int:
        return parse.count(text, "the count")


class StandardOptions(OrderedFileOptions, OutputOptions):
    file = replace(OrderedFileOptions.file, only_for="a log of counts; `lotproof estimate FILE` judges measurements")
    lot_size = Common.lot_size
    aql_percent = Option(
        ["--aql", "--aql-percent"],
        Percentage(),
        label="AQL",
        help="The acceptable quality level, as the standard writes it: 1.0 is 1 percent.",
        unit="%",
    )
    level = Option(
        ["--level"],
        Text(),
        label="Inspection level",
        help=f"One of {', '.join(tables.LEVELS)}; or for MIL-STD-414, I to V.",
        default_help="II, or for MIL-STD-414 IV",
        metavar="LEVEL",
    )
    letter = Common.letter
    severity = Option(
        ["--severity"],
        Choice(*tables.SEVERITIES),
        label="Severity",
        help="The severity of inspection. With a log of lots, that of the first lot.",
        default="normal",
        only_for="one plan, whose curve `lotproof oc` draws",
    )
    sampling = Option(
        ["--sampling"],
        Choice(*tables.SAMPLINGS),
        label="Sampling",
        help="Whether the plan takes one sample, up to two, or up to seven.",
        default="single",
    )
    model = replace(Common.model, default_help="binomial, or poisson for an AQL above 10")
    variables = Option(
        ["--variables"],
        Flag(),
        label="By variables",
        help="Look up the plan of MIL-STD-414, which judges measurements.",
    )
    classes = Option(
        ["--class"],
        AqlByClass(),
        label="AQL of each class",
        help="In place of one AQL: each class of defect with its own, such as major=1.0. An AQL of 0 allows none.",
        repeatable=True,
        only_for="the plans of MIL-STD-105E",
        unit="%",
    )
    found = Option(
        ["--found"],
        CountByClass(),
        label="Count of each class",
        help="The defectives found in each class, such as major=2, for a verdict on the lot.",
        repeatable=True,
        only_for="one lot with classes of defect; a log has its counts in its columns",
        unit="units",
    )
    sample = Option(
        ["--sample"],
        Choice("own", "largest"),
        label="Sample for each class",
        help="Where the classes have different sample sizes: count each in its own sample, or all in the largest.",
    )
    repeated_lots = Option(
        ["--repeated-lots"],
        Choice("add", "resubmitted", "separate"),
        label="A repeated lot is",
        help="What a row of FILE with an earlier lot's name is: more of its count, its resubmission, or another lot.",
        default_help="what the file says, or else separate",
    )
    reduced = Option(
        ["--reduced"],
        Flag(),
        label="Allow reduced inspection",
        help="With a log of lots: reduced inspection is approved, and production is steady.",
    )
    scheme = Option(
        ["--scheme"],
        Flag(),
        label="Long run",
        help="Tabulate the share of lots that the switching rules accept in the long run.",
        only_for=_LONG_RUN,
    )
    p = replace(Common.p, only_for=_LONG_RUN)
    fail_on_reject = Common.fail_on_reject
    plot = replace(Common.plot, only_for=_LONG_RUN)
    digits = replace(Common.digits, default="4")
