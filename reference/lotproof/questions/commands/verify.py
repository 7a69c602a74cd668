"""`lotproof verify`: whether each statement of a certificate is true."""

from dataclasses import dataclass

from lotproof.design.certificate import PROBLEM, verify_certificate
from lotproof.exact.parse import count
from lotproof.questions.answer import Answer, Data, Outcome
from lotproof.questions.command import Command
from lotproof.questions.common_options import JsonOptions
from lotproof.questions.context import Context
from lotproof.questions.option_kinds import Path
from lotproof.questions.options import Option
from lotproof.questions.question import Question
from lotproof.reading.formats.source import json_in


class Options(JsonOptions):
    file = Option(
        [],
        Path(),
        label="Certificate",
        help="A certificate from `lotproof plan --certificate`; or - for standard input.",
        required=True,
        restated=False,
    )


@dataclass(frozen=True, kw_only=True)
class VerifyQuestion(Question):
    description = "checking a certificate"

    file: str

    def answer(self, context: Context) -> Answer:
        certificate = json_in(self.file, context.caution)
        if fault := verify_certificate(certificate):
            return rejected_certificate(fault)
        n = count(certificate["plan"]["n"], "n")
        c = count(certificate["plan"]["c"], "c")
        problem = {name: value for name in PROBLEM if (value := certificate["problem"].get(name)) is not None}
        stated = ", ".join(f"{name} = {value}" for name, value in problem.items())
        return Answer(
            headline=f"Verified: n = {n}, c = {c} is the minimum plan for {stated}.",
            outcome=Outcome.PASS,
            data=Data({"valid": True, "fault": None, "n": n, "c": c, "problem": problem}),
        )


def rejected_certificate(fault: str) -> Answer:
    return Answer(
        headline=f"Rejected: {fault}.",
        outcome=Outcome.FAIL,
        data=Data({"valid": False, "fault": fault}),
        check_failed=True,
    )


COMMAND = Command(
    name="verify",
    description=["Each of its statements is recomputed, and nothing is searched for. Exits with 1 if one is false."],
    options=Options,
    choose=lambda given: given.build(VerifyQuestion),
    on_page=False,
)
