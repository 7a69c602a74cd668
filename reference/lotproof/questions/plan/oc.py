"""Plans' OC, AOQ, ATI and ASN curves."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from ...design.minimum import minimum
from ...distributions.models import model_and_lot
from ...exact.errors import LimitError
from ...exact.parse import shown
from ...plans import levels
from ...plans.plan import SamplingPlan
from ...plans.problem import two_points
from ...plans.single import SinglePlan
from ...plans.worst import Maximum
from ...reading.plans import parts_of, typed_plan
from ...writing.plots.curves import Mark, curves_plot, design_marks
from ...writing.tables import in_percent
from .. import SHARES, Answer, Asker, InputError, Number, Plot, Record, Table
from ..levels import TwoLevels, chosen_levels
from ..words import of_an_endless_lot
from .figure import models_in_words, reach

_PARTS = ("n", "c", "k", "sigma", "sizes", "accept", "reject")


class Curves(TwoLevels):
    """Each of `plans` is as `--plan` takes it, and the parts from `n` on are one more. With none, it is the minimum."""

    model: str | None = None
    lot_size: Number | None = None
    p: Sequence[Number] = ()
    plot: bool = False
    digits: int = 6
    plans: Sequence[str] = ()
    n: Number | None = None
    c: Number | None = None
    k: Number | None = None
    sigma: str | None = None
    sizes: str | None = None
    accept: str | None = None
    reject: str | None = None

    def stated(self) -> dict[str, object]:
        """The title and the rows say the rest."""
        return {name: value for name, value in super().stated().items() if name in SHARES}

    def _answer(self, asker: Asker) -> Answer:
        finite = self.lot_size if self.model == "hypergeometric" else None
        model, lot = model_and_lot(self.model or "binomial", finite)
        plans = self._given_plans()
        if plans and all(plan.model == "poisson" for plan in plans):  # an AQL above 10 chooses it
            model = "poisson"
        problem = two_points(self.p1, self.p2, self.alpha, self.beta, model, finite) if self.has_levels else None
        self._name_the_unused(asker, plans)
        if not plans:
            if not problem:
                raise InputError("give a plan (--n and --c, or --plan), or --p1 and --p2")
            best = minimum(problem)
            plans = [SinglePlan(best.n, best.c, model, self.lot_size)]
        chosen = chosen_levels(self.p, asker, model == "poisson")
        points = [problem.good.p, problem.bad.p] if problem else []
        top = reach(plans, lot, max(points, default=0)) if self.plot or not chosen else Fraction(0)
        title = models_in_words(plans) + f", lots of {self.lot_size}" * bool(self.lot_size)
        limits = {str(plan): _aoql(plan) for plan in plans}
        figure = None
        if self.plot:
            fine = levels.fine_steps(max([top, *chosen]), lot)
            marks: list[Mark] = [("aoq", "AOQL", (at.p, at.value)) for at in limits.values() if isinstance(at, Maximum)]
            marks += design_marks(problem) if problem else []
            curves = {str(plan): plan.curve(fine) for plan in plans}
            figure = Plot(curves_plot, {"levels": fine, "plans": curves, "marks": marks, "title": title})
        return self._tabulated(plans, chosen or sorted({*levels.round_steps(top, lot), *points}), limits, title, figure)

    def _given_plans(self) -> list[SamplingPlan]:
        parts = {name: str(value) for name in _PARTS if (value := getattr(self, name)) is not None}
        given = [*map(parts_of, self.plans), *[parts] * bool(parts)]
        return [typed_plan(each, self.model, self.lot_size) for each in given]

    def _name_the_unused(self, asker: Asker, plans: Sequence[SamplingPlan]) -> None:
        if not self.has_levels:
            asker.unused("alpha beta", "without --p1 and --p2")
        elif plans and not self.plot:
            asker.unused("alpha beta" + " p1 p2" * bool(self.p), "but to mark --plot; `lotproof plan` judges a plan")
        if plans and all(plan.is_by_variables for plan in plans):
            asker.unused("model", "with a variables plan, whose lots are normal")

    def _tabulated(
        self,
        plans: Sequence[SamplingPlan],
        steps: Sequence[Fraction],
        limits: Mapping[str, Maximum | str],
        title: str,
        figure: Plot | None,
    ) -> Answer:
        records: list[Record] = [
            {"plan": str(plan), **{name: value.digits(self.digits) for name, value in point.items()}, "p": shown(p)}
            for plan in plans
            for p, point in zip(steps, plan.curve(steps), strict=True)
        ]
        found = [
            {"plan": label, "value": worst.value.digits(self.digits), "p": worst.p.digits(self.digits)}
            for label, worst in limits.items()
            if isinstance(worst, Maximum)
        ]
        remarks = [f"{label}: {reason}." for label, reason in limits.items() if isinstance(reason, str)]
        first = plans[0]
        remarks += of_an_endless_lot("normal" if first.is_by_variables else first.model, first.lot_size)
        notes = [f"{at['plan']}: the AOQL is {in_percent(at['value'])}, at p = {in_percent(at['p'])}." for at in found]
        shares = {name for record in records for name in record} - {"plan", "asn", "ati"}
        data = {"title": title, "rows": records, "aoql": found, "notes": remarks}
        return Answer([Table.of(records, title, notes + remarks, shares)], data, figure=figure)


def _aoql(plan: SamplingPlan) -> Maximum | str:
    """The AOQL, or the reason that none is claimed."""
    try:
        worst = plan.aoql()
        worst.value.digits(6)  # a Real meets its limits only when it is asked for digits
    except LimitError as error:
        return str(error)
    return worst
