"""The audit, errata, claims and figures as one web page."""

from ...papers.report import report
from .. import Answer, Asker, Errand, sentences
from .audit import audited


class Report(Errand):
    output: str = "lotproof-report.html"

    def _answer(self, asker: Asker) -> Answer:
        audits = audited(None, asker)
        passed = all(each.as_recorded() for each in audits)
        return Answer(
            [sentences(f"Wrote {self.output}")] * (self.output != "-"),
            {"output": self.output, "as_recorded": passed},
            files={self.output: report(audits)},
            agrees=passed,
        )
