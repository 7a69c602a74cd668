"""Whether Sylvester's Theorem 3.1 holds for one problem. With no levels, it is the counterexample."""

from ...design.minimum import minimum
from ...distributions.models import implied_model
from ...papers.theorem import COUNTEREXAMPLE, verdict
from ...plans.problem import two_points
from ...sylvester.fibonacci import fibonacci
from ...sylvester.gaps import gaps
from ...writing.plots.theorem import window_plot
from .. import Answer, Asker, Number, Plot
from ..evidence import evidence_for
from ..levels import TwoLevels


class Theorem(TwoLevels):
    model: str | None = None
    lot_size: Number | None = None
    plot: bool = False
    digits: int = 5
    says_it_all = True

    def _answer(self, asker: Asker) -> Answer:
        p1, p2 = (self.p1, self.p2) if self.has_levels else COUNTEREXAMPLE
        problem = two_points(p1, p2, self.alpha, self.beta, implied_model(self.model, self.lot_size), self.lot_size)
        found, best, searched = gaps(problem), minimum(problem), fibonacci(problem)
        evidence = evidence_for("gaps in a lot" if problem.good.lot_size else "gaps")
        table = verdict(problem, found, best, searched, self.digits, str(evidence))
        plans = {"minimum": {"n": best.n, "c": best.c}, "fibonacci": {"n": searched.n, "c": searched.c}}
        answer = Answer(
            [table],
            {"holds": not found.gaps, **vars(found), **plans, "windows": table.records()},
            figure=Plot(window_plot, {"problem": problem, "found": found}) if self.plot else None,
        )
        return evidence.added_to(answer)
