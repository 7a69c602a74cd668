"""Theorem 3.1 over many problems. The sweep's file grows as the findings arrive, so that it can be resumed."""

from collections import Counter
from collections.abc import Sequence, Set
from contextlib import closing
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from statistics import median_low

from lotproof.distributions.models import implied_model
from lotproof.exact.errors import InputError
from lotproof.questions.answer import Answer, Data, Outcome, Plot
from lotproof.questions.commands.theorem.options import Grid
from lotproof.questions.commands.theorem.options import TheoremOptions as Options
from lotproof.questions.context import Context
from lotproof.questions.options import Option
from lotproof.questions.question import Question
from lotproof.reading.values.lists import to_cell
from lotproof.sylvester import survey
from lotproof.sylvester.cluster import WorkersError
from lotproof.sylvester.survey import Finding
from lotproof.sylvester.workers import allowed, swept
from lotproof.writing import sweeps
from lotproof.writing.plots.theorem import sweep_map
from lotproof.writing.tables import Table

_COUNTEREXAMPLES_SHOWN = 5


@dataclass(frozen=True, kw_only=True)
class SweepQuestion(Question):
    description = "a sweep"
    has_side_effects = True

    grid: Grid | None
    random: int | None
    seed: int
    alpha: Fraction
    beta: Fraction
    model: str | None
    lot_size: int | None
    output: str | None
    workers: int | None
    scheduler: str | None
    plot: str | None

    @classmethod
    def ignored_options(cls, given: Set[Option]) -> dict[Option, str]:
        ignored = {}
        if Options.grid in given:
            ignored[Options.seed] = f"with {Options.grid}"
        if Options.scheduler in given:
            ignored[Options.workers] = f"with {Options.scheduler}"
        return ignored

    def answer(self, context: Context) -> Answer:
        path = Path(self.output) if self.output else None
        if path and path.suffix.lower() in (".xlsx", ".json") and not path.exists():
            raise InputError(f"a sweep file is CSV, so that it can grow and be resumed; write to {path.stem}.csv")
        model = implied_model(self.model, self.lot_size)
        problems = survey.questions(self._pairs_of_levels(), self.alpha, self.beta, model, self.lot_size)
        findings = self._sweep(problems, path, context)
        return _sum_up(findings, [Plot(sweep_map, {"findings": findings})] if self.plot else [])

    def _pairs_of_levels(self) -> list[survey.Points]:
        if self.grid and self.random:
            raise InputError(f"give either {Options.grid} or {Options.random}, not both")
        if self.grid:
            return survey.grid(self.grid.low, self.grid.high, self.grid.step)
        assert self.random is not None
        return survey.random_points(self.random, self.seed)

    def _sweep(self, problems: Sequence[survey.Question], path: Path | None, context: Context) -> list[Finding]:
        known = sweeps.read_sweep(path) if path else {}

        def how_to_resume() -> str:
            if path is None:
                return "With -o FILE a sweep resumes."
            done = sum(problem in known for problem in problems)
            return f"The same command resumes: {done} of {len(problems)} problems are in {path}."

        def warn_at_once(message: str) -> None:
            context.status(f"Warning: {message}")

        workers = None if self.scheduler else allowed(self.workers, warn_at_once)
        remaining = [problem for problem in problems if problem not in known]
        if len(remaining) < len(problems):
            context.status(
                f"Resuming: {len(problems) - len(remaining)} of {len(problems)} problems are in {path} already."
            )
        if path:
            sweeps.write_sweep(path, known.values())
        try:
            with closing(swept(remaining, workers, self.scheduler, warn_at_once)) as arriving:
                saved = sweeps.appended(path, arriving) if path else arriving
                for finding in context.progress(saved, len(remaining), "Sweeping"):
                    known[finding.question] = finding
        except KeyboardInterrupt:
            context.status(f"Stopped. {how_to_resume()}")
            raise
        except WorkersError as error:
            raise WorkersError(f"{error}. {how_to_resume()}") from None
        if workers:
            context.status(f"Swept with {Options.workers} {workers}.")
        findings = [known.pop(problem) for problem in problems]
        if path:
            sweeps.write_sweep(path, [*known.values(), *findings])  # the findings of other sweeps stay
        return findings


def _sum_up(findings: list[Finding], plots: Sequence[Plot]) -> Answer:
    summary = survey.summarise(findings)
    failures = len(summary.counterexamples)
    misses = summary.misses
    smallest = [
        {"p1": each.question.p1, "p2": each.question.p2, "n": each.n, "c": each.c, "gaps": list(each.gaps)}
        for each in summary.counterexamples[:_COUNTEREXAMPLES_SHOWN]
    ]

    headline = (
        f"Theorem 3.1 fails for {failures} of {summary.decided} problems ({failures / max(summary.decided, 1):.1%})."
    )
    if summary.undecided:
        headline += f" {summary.undecided} more are past a limit, and undecided."
    excess = f", by {median_low(misses)} units in the median and {misses[-1]} at most" if misses else ""
    details: list[Table | str] = [f"The Fibonacci search misses the minimum for {len(misses)}{excess}."]
    if smallest:
        rows = [[to_cell(value) for value in each.values()] for each in smallest]
        title = "The counterexamples with the smallest plans:"
        details.append(Table(list(smallest[0]), rows, title, shares=("p1", "p2")))

    if failures:
        outcome = Outcome.FAIL
    elif summary.undecided:
        outcome = Outcome.UNDECIDED
    else:
        outcome = Outcome.PASS
    document = {
        "problems": summary.decided,
        "past_a_limit": summary.undecided,
        "failures": failures,
        "misses": len(misses),
        "misses_by_excess": Counter(misses),
        "smallest": smallest,
    }
    return Answer(
        headline=headline, outcome=outcome, details=details, data=Data(document, results=findings), plots=plots
    )
