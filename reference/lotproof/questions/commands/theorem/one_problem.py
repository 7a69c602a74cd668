"""Whether Theorem 3.1 holds for one problem. With no levels given, the problem is the counterexample."""

from dataclasses import dataclass, replace
from fractions import Fraction

from lotproof.design.minimum import minimum
from lotproof.distributions.models import implied_model
from lotproof.papers.theorem import COUNTEREXAMPLE, verdict
from lotproof.plans.problem import Problem, two_points
from lotproof.questions.answer import Answer, Data, Outcome, Plot
from lotproof.questions.context import Context
from lotproof.questions.evidence import evidence_for
from lotproof.questions.question import Question
from lotproof.sylvester.fibonacci import fibonacci
from lotproof.sylvester.gaps import gaps
from lotproof.writing.plots.theorem import window_plot


@dataclass(frozen=True, kw_only=True)
class TheoremQuestion(Question):
    description = "one problem"

    p1: Fraction | None
    p2: Fraction | None
    alpha: Fraction
    beta: Fraction
    model: str | None
    lot_size: int | None
    plot: str | None
    digits: int

    def answer(self, context: Context) -> Answer:
        problem = self._problem()
        found = gaps(problem)
        best = minimum(problem)
        searched = fibonacci(problem)
        table = verdict(problem, found, best, searched, self.digits)
        document = {
            "holds": not found.gaps,
            "c_min": found.c_min,
            "gaps": found.gaps,
            "horizon": found.horizon,
            "minimum": {"n": best.n, "c": best.c},
            "fibonacci": {"n": searched.n, "c": searched.c},
            "windows": table.records(),
        }
        return Answer(
            headline=table.title,
            outcome=Outcome.of_check(not found.gaps),
            details=[replace(table, title="", notes=()), *table.notes],
            data=Data(document, table, [found]),
            inputs_shown="all",
            plots=[Plot(window_plot, {"problem": problem, "found": found})] if self.plot else [],
            evidence=evidence_for("gaps in a lot" if problem.good.lot_size else "gaps"),
        )

    def _problem(self) -> Problem:
        p1, p2 = COUNTEREXAMPLE if self.p1 is None and self.p2 is None else (self.p1, self.p2)
        return two_points(p1, p2, self.alpha, self.beta, implied_model(self.model, self.lot_size), self.lot_size)
