"""What the two ways to validate share: the rules, and the verdict in each of its forms."""

from collections.abc import Callable, Sequence
from functools import partial

from ...conformance.judge import BAD_ROW, Rules
from ...conformance.verdict import views
from ...conformance.verdict.failures import known_ids
from ...conformance.verdict.page import as_html
from ...conformance.verdict.provenance import Provenance
from ...conformance.verdict.tally import Verdict
from .. import Answer, Asker, Errand


class Validation(Errand):
    """`list_failures`, `junit` and `html` name the files for those forms of the verdict."""

    min_digits: int | None = None  # 10, or with `as_printed` none
    as_printed: bool = False
    strict: bool = False
    complete: bool = False
    spreadsheet: bool = False
    all_cases: bool = False
    known: Sequence[str] = ()
    list_failures: str | None = None
    junit: str | None = None
    html: str | None = None

    def _judged(self, about: Provenance, fill: Callable[[Verdict], None], asker: Asker) -> Answer:
        asker.unused("spreadsheet" * self.strict, "with --strict")
        digits = self.min_digits or Rules.min_digits
        rules = Rules(digits, self.as_printed, self.strict, bool(self.min_digits), self.spreadsheet, self.complete)
        verdict = Verdict(rules, about, known_ids(self.known, asker.warn))
        try:
            fill(verdict)
        except KeyboardInterrupt:
            verdict.notes.append("Interrupted: these are the results so far.")
            verdict.incomplete = True
        if absent := verdict.known_but_absent():
            asker.warn(f"--known lists {len(absent)} id(s) of no case in this run, such as {min(absent)}")
        asker.unused("all_cases" * views.is_short(verdict), "with so short a file, whose rows are all listed")
        bad_rows = (record["detail"] for record in verdict.cases() if record["outcome"] == BAD_ROW)
        forms = (self.junit, views.as_junit), (self.html, as_html), (self.list_failures, views.as_ids)
        return Answer(
            streams={
                "terminal": partial(views.terminal, verdict, self.all_cases),
                "json": partial(views.as_json, verdict),
            },
            files={path: view(verdict) for path, view in forms if path},
            agrees=verdict.passed(),
            refusal=f"{next(bad_rows)} (rows not judged: {count})" if (count := verdict.outcomes[BAD_ROW]) else "",
        )
