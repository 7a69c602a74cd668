"""What the two ways to validate share: the rules, and the verdict in each of its forms."""

from abc import abstractmethod
from dataclasses import dataclass

from lotproof.conformance.judge import BAD_ROW, Rules
from lotproof.conformance.verdict import views
from lotproof.conformance.verdict.failures import known_ids
from lotproof.conformance.verdict.page import as_html
from lotproof.conformance.verdict.provenance import Provenance
from lotproof.conformance.verdict.tally import Verdict
from lotproof.questions.answer import Answer, Data, Listing, Outcome
from lotproof.questions.commands.validate.options import ValidateOptions as Options
from lotproof.questions.context import Context
from lotproof.questions.question import Question


@dataclass(frozen=True, kw_only=True)
class ValidationQuestion(Question):
    """A subclass says what is judged, and judges its cases."""

    has_side_effects = True

    functions: tuple[str, ...]
    min_digits: int | None = None  # with `as_printed` it applies only if it is given
    as_printed: bool
    strict: bool
    complete: bool
    spreadsheet: bool
    known: tuple[str, ...]
    all_cases: bool
    list_failures: str | None
    junit: str | None
    html: str | None

    @abstractmethod
    def provenance(self, context: Context) -> Provenance: ...

    @abstractmethod
    def judge_cases(self, verdict: Verdict, context: Context) -> None:
        """Add each case to the verdict."""

    @property
    def function_names(self) -> list[str]:
        return list(dict.fromkeys(self.functions))

    def inputs(self) -> dict[str, object]:
        """The verdict has its own record of what was judged, and by which rules."""
        return {}

    def answer(self, context: Context) -> Answer:
        if self.strict:
            context.not_used(Options.spreadsheet, reason=f"with {Options.strict}")
        rules = Rules(
            min_digits=self.min_digits or Rules.min_digits,
            as_printed=self.as_printed,
            strict=self.strict,
            needs_digits=self.min_digits is not None,
            spreadsheet=self.spreadsheet,
            complete=self.complete,
        )
        verdict = Verdict(rules, self.provenance(context), known_ids(self.known, context.caution))
        try:
            self.judge_cases(verdict, context)
        except KeyboardInterrupt:
            verdict.notes.append("Interrupted: these are the results so far.")
            verdict.incomplete = True
        if absent := verdict.known_but_absent():
            context.caution(f"{Options.known} lists {len(absent)} id(s) of no case in this run, such as {min(absent)}")
        if views.is_short(verdict):
            context.not_used(Options.all_cases, reason="for so short a file, whose rows are all listed")

        writers = [(self.junit, views.as_junit), (self.html, as_html), (self.list_failures, views.as_ids)]
        # A warning is a note of the stored record too, but here it is already a caution.
        advice = [note for note in verdict.advice() if not note.startswith("Warning: ")]
        return Answer(
            headline=views.conclusion(verdict),
            outcome=Outcome.of_check(verdict.passed()),
            details=[Listing(lambda: views.details(verdict, self.all_cases)), *advice],
            footnotes=views.opening(verdict),
            data=Data(json_listing=Listing(lambda: views.as_json(verdict))),
            files={path: write(verdict) for path, write in writers if path},
            check_failed=not verdict.passed(),
            error=_bad_rows(verdict),
        )


def _bad_rows(verdict: Verdict) -> str:
    count = verdict.outcomes[BAD_ROW]
    if not count:
        return ""
    first = next(record["detail"] for record in verdict.cases() if record["outcome"] == BAD_ROW)
    return f"{first} (rows not judged: {count})"
