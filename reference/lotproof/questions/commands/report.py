"""`lotproof report`: the audit, the errata, the claims and the figures as one web page."""

from dataclasses import dataclass

from lotproof.papers.report import report
from lotproof.questions.answer import Answer, Data, Outcome
from lotproof.questions.command import Command
from lotproof.questions.commands.audit import audit_headline, audit_tables
from lotproof.questions.common_options import JsonOptions
from lotproof.questions.context import Context
from lotproof.questions.option_kinds import Path
from lotproof.questions.options import Option
from lotproof.questions.question import Question


class Options(JsonOptions):
    output = Option(
        ["--output", "-o"],
        Path(),
        label="Output file",
        help="The page to write; or - for standard output.",
        default="lotproof-report.html",
        restated=False,
    )


@dataclass(frozen=True, kw_only=True)
class ReportQuestion(Question):
    description = "the report"

    output: str

    def answer(self, context: Context) -> Answer:
        audits = audit_tables(None, context)
        as_recorded = all(each.as_recorded() for each in audits)
        headline = f"Wrote {self.output}" if as_recorded else f"{audit_headline(audits)} Wrote {self.output}"
        return Answer(
            headline="" if self.output == "-" else headline,  # there the page is the whole output
            outcome=Outcome.of_check(as_recorded),
            data=Data({"output": self.output, "as_recorded": as_recorded}),
            files={self.output: report(audits)},
            check_failed=not as_recorded,
        )


COMMAND = Command(
    name="report",
    description=["The page needs no other file and no network. The exit status is that of `lotproof audit`."],
    options=Options,
    choose=lambda given: given.build(ReportQuestion),
    on_page=False,
)
