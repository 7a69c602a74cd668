"""Theorem 3.1 over many problems. Its file grows as the findings arrive, so that a sweep can be resumed."""

from collections import Counter
from contextlib import closing
from pathlib import Path
from statistics import median_low

from ...distributions.models import implied_model
from ...plans.problem import ALPHA, BETA
from ...reading.cells import to_cell
from ...sylvester import survey
from ...sylvester.cluster import WorkersError
from ...sylvester.survey import Finding
from ...sylvester.workers import allowed, swept
from ...writing import sweeps
from ...writing.plots.theorem import sweep_map
from .. import Answer, Asker, InputError, Number, Plot, Question, Record, Table, sentences

_SMALLEST = 5


class Sweep(Question):
    grid: str | None = None
    random: int | None = None
    seed: int = 0
    alpha: Number = ALPHA
    beta: Number = BETA
    model: str | None = None
    lot_size: Number | None = None
    output: str | None = None
    workers: int | None = None
    scheduler: str | None = None
    plot: bool = False

    def stated(self) -> dict[str, object]:
        """The findings are the same wherever they are computed."""
        return {name: value for name, value in super().stated().items() if name not in ("workers", "scheduler")}

    def _answer(self, asker: Asker) -> Answer:
        output = Path(self.output) if self.output else None
        if output and output.suffix.lower() in (".xlsx", ".json") and not output.exists():
            raise InputError(f"a sweep file is CSV, so that it can grow and be resumed; write to {output.stem}.csv")
        asker.unused("seed" * bool(self.grid), "with --grid")
        asker.unused("workers" * bool(self.scheduler), "with --scheduler")
        model = implied_model(self.model, self.lot_size)
        asked = survey.questions(self._points(), self.alpha, self.beta, model, self.lot_size)
        findings = self._findings(asked, output, asker)
        return _summed_up(findings, Plot(sweep_map, {"findings": findings}) if self.plot else None)

    def _points(self) -> list[survey.Points]:
        if bool(self.grid) == bool(self.random):
            raise InputError("give one of --grid, --random, or --p1 with --p2")
        if self.grid and self.grid.count(":") != 2:
            raise InputError("write --grid as LOW:HIGH:STEP, such as 1%:50%:1%")
        return survey.grid(*self.grid.split(":")) if self.grid else survey.random_points(self.random or 0, self.seed)

    def _findings(self, asked: list[survey.Question], output: Path | None, asker: Asker) -> list[Finding]:
        known = sweeps.read_sweep(output) if output else {}

        def how_to_resume() -> str:
            done = f"{sum(question in known for question in asked)} of {len(asked)} problems are in {output}"
            return f"The same command resumes: {done}." if output else "With -o FILE a sweep resumes."

        workers = None if self.scheduler else allowed(self.workers, asker.warn)
        left = [question for question in asked if question not in known]
        if len(left) < len(asked):
            asker.tell(f"Resuming: {len(asked) - len(left)} of {len(asked)} problems are in {output} already.")
        if output:
            sweeps.write_sweep(output, known.values())
        try:
            with closing(swept(left, workers, self.scheduler, asker.warn)) as found:
                for finding in asker.progress(
                    sweeps.appended(output, found) if output else found, len(left), "Sweeping"
                ):
                    known[finding.question] = finding
        except KeyboardInterrupt:
            asker.tell(f"Stopped. {how_to_resume()}")
            raise
        except WorkersError as error:
            raise WorkersError(f"{error}. {how_to_resume()}") from None
        if workers:
            asker.tell(f"Swept with --workers {workers}.")
        findings = [known.pop(question) for question in asked]
        if output:
            sweeps.write_sweep(output, [*known.values(), *findings])  # the findings of other sweeps stay
        return findings


def _summed_up(findings: list[Finding], figure: Plot | None) -> Answer:
    summary = survey.summarise(findings)
    failures, misses = len(summary.counterexamples), summary.misses
    smallest = [
        {"p1": each.question.p1, "p2": each.question.p2, "n": each.n, "c": each.c, "gaps": list(each.gaps)}
        for each in summary.counterexamples[:_SMALLEST]
    ]
    counts = {"problems": summary.decided, "past_a_limit": summary.undecided, "failures": failures}
    data = {**counts, "misses": len(misses), "misses_by_excess": Counter(misses), "smallest": smallest}
    by = f", by {median_low(misses)} units in the median and {misses[-1]} at most" if misses else ""
    words = sentences(
        f"Theorem 3.1 fails for {failures} of {summary.decided} problems ({failures / max(summary.decided, 1):.1%}).",
        f"The Fibonacci search misses the minimum for {len(misses)}{by}.",
        *[f"{summary.undecided} more are past a limit, and undecided."] * bool(summary.undecided),
    )
    rows: list[Record] = [{name: to_cell(value) for name, value in each.items()} for each in smallest]
    table = Table.of(rows, "The counterexamples with the smallest plans:", shares=("p1", "p2"))
    return Answer([words, table] if smallest else [words], data, figure=figure)
