"""`lotproof oc`: the OC, AOQ, ATI and ASN curves of one plan or several."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, replace
from fractions import Fraction

from lotproof.design.minimum import minimum
from lotproof.distributions.models import model_and_lot
from lotproof.exact.errors import InputError, LimitError
from lotproof.exact.real import Real
from lotproof.plans import levels
from lotproof.plans.plan import SamplingPlan
from lotproof.plans.problem import Problem, two_points
from lotproof.plans.single import SinglePlan
from lotproof.plans.worst import Maximum
from lotproof.questions.answer import Answer, Data, Plot, table_of
from lotproof.questions.command import Command
from lotproof.questions.common_options import Common, OutputOptions
from lotproof.questions.context import Context
from lotproof.questions.curves import NORMAL_LOTS, chosen_levels, highest_level, models_in_words
from lotproof.questions.lots import infinite_lot_note
from lotproof.questions.option_kinds import Count, Number, TypedNumber
from lotproof.questions.options import Option
from lotproof.questions.question import Question
from lotproof.questions.records import as_record
from lotproof.questions.wording import counted, percent, uncapitalized
from lotproof.reading.values.plans import typed_plan
from lotproof.writing.plots.curves import Mark, curves_plot, design_marks


class Options(OutputOptions):
    plans = replace(Common.plans, help=f"{Common.plans.help} Repeat it to compare plans.")
    n = Option(["--n"], Count(least=1), label="Sample size", help="The sample size of one plan.", unit="units")
    c = Option(["--c"], Count(), label="Acceptance number", help="That plan's acceptance number.", unit="units")
    k = Option(
        ["--k"],
        Number(),
        label="Acceptability constant (k)",
        help="In place of an acceptance number: the constant of a variables plan.",
    )
    sigma = Common.sigma
    sizes = Common.sizes
    accept = Common.accept
    reject = Common.reject
    p1 = Common.p1
    p2 = Common.p2
    alpha = Common.alpha
    beta = Common.beta
    model = replace(Common.model, default="binomial", default_help="")
    lot_size = replace(
        Common.lot_size, help="The lot size, for the AOQ and the ATI. Here it does not choose the model."
    )
    p = Common.p
    plot = Common.plot
    digits = Common.digits


@dataclass(frozen=True)
class CurvePoint:
    plan: str
    p: Fraction
    quantities: Mapping[str, Real]  # accepted and aoq; and where they apply, ati, asn and the plan's own


@dataclass(frozen=True)
class OutgoingLimit:
    """A plan's AOQL, and the level at which it is reached."""

    plan: str
    value: Real
    p: Real


@dataclass(frozen=True, kw_only=True)
class CurvesQuestion(Question):
    """With no plan given, the curves are those of the minimum plan for the two points."""

    description = "a plan's curves"

    plans: tuple[dict[str, str], ...]
    n: int | None  # the fields from n to reject are the parts of one more plan
    c: int | None
    k: Fraction | None
    sigma: str | None
    sizes: str | None
    accept: str | None
    reject: str | None
    p1: Fraction | None
    p2: Fraction | None
    alpha: Fraction
    beta: Fraction
    model: str | None = None  # so that a plan of the standard can have its own
    lot_size: int | None
    p: tuple[TypedNumber, ...]
    plot: str | None
    digits: int

    @classmethod
    def ignored_options(cls, given: Set[Option]) -> dict[Option, str]:
        risks = (Options.alpha, Options.beta)
        if not given & {Options.p1, Options.p2}:
            return dict.fromkeys(risks, f"without {Options.p1} and {Options.p2}")
        return {}

    def inputs(self) -> dict[str, object]:
        """The headline and the rows state the rest."""
        return {"p1": self.p1, "p2": self.p2, "alpha": self.alpha, "beta": self.beta}

    def answer(self, context: Context) -> Answer:
        finite_lot = self.lot_size if self.model == "hypergeometric" else None
        model, lot = model_and_lot(self.model or "binomial", finite_lot)
        plans = self._given_plans()
        if plans and all(plan.model == "poisson" for plan in plans):  # an AQL above 10 chooses this model
            model = "poisson"
        problem = None
        if self.p1 is not None or self.p2 is not None:
            problem = two_points(self.p1, self.p2, self.alpha, self.beta, model, finite_lot)
        if plans:
            self._report_unused(plans, context)
        elif problem:
            best = minimum(problem)
            plans = [SinglePlan(best.n, best.c, model, self.lot_size)]
        else:
            raise InputError(
                f"give a plan, such as {Options.plans} 132,3; or two levels, such as {Options.p1} 1% {Options.p2} 5%"
            )

        chosen = chosen_levels(self.p, context, are_rates=model == "poisson")
        design_levels = [problem.good.p, problem.bad.p] if problem else []
        highest = Fraction(0)
        if self.plot or not chosen:
            highest = highest_level(plans, lot, max(design_levels, default=0))
        steps = chosen or sorted({*levels.round_steps(highest, lot), *design_levels})
        points = [
            CurvePoint(str(plan), p, {name: value for name, value in quantities.items() if name != "p"})
            for plan in plans
            for p, quantities in zip(steps, plan.curve(steps), strict=True)
        ]
        aoqls = {str(plan): _aoql(plan) for plan in plans}
        limits = [OutgoingLimit(name, at.value, at.p) for name, at in aoqls.items() if isinstance(at, Maximum)]
        setting = models_in_words(plans) + (f", lots of {self.lot_size}" if self.lot_size else "")
        plots = []
        if self.plot:
            plots.append(_plot(plans, levels.fine_steps(max([highest, *chosen]), lot), limits, problem, setting))

        percents = {"p", *(name for point in points for name in point.quantities)} - {"asn", "ati"}
        table = table_of(points, self.digits, percents)
        first = plans[0]
        subject = str(first) if len(plans) == 1 else counted(len(plans), "plan")
        return Answer(
            headline=f"The curves of {subject} ({setting if 'Poisson' in setting else uncapitalized(setting)}).",
            details=[table, *(self._aoql_in_words(name, at) for name, at in aoqls.items())],
            footnotes=infinite_lot_note("normal" if first.is_by_variables else first.model, first.lot_size),
            data=Data(
                json={
                    "rows": [as_record(point, self.digits) for point in points],
                    "aoql": [as_record(limit, self.digits) for limit in limits],
                },
                table=table,
                results=points,
            ),
            plots=plots,
        )

    def _given_plans(self) -> list[SamplingPlan]:
        parts = {
            "n": self.n,
            "c": self.c,
            "k": self.k,
            "sigma": self.sigma,
            "sizes": self.sizes,
            "accept": self.accept,
            "reject": self.reject,
        }
        given_parts = {name: value for name, value in parts.items() if value is not None}
        plans = [typed_plan(each, self.model, self.lot_size) for each in self.plans]
        if given_parts:
            plans.append(typed_plan(given_parts, self.model, self.lot_size))
        return plans

    def _report_unused(self, plans: Sequence[SamplingPlan], context: Context) -> None:
        if not self.plot:
            reason = f"except to mark a plot ({Options.plot}); `lotproof plan` judges a plan against two points"
            context.not_used(Options.alpha, Options.beta, reason=reason)
            if self.p:
                context.not_used(Options.p1, Options.p2, reason=reason)
        if all(plan.is_by_variables for plan in plans):
            context.not_used(Options.model, reason=NORMAL_LOTS)

    def _aoql_in_words(self, plan: str, aoql: Maximum | str) -> str:
        if isinstance(aoql, str):
            return f"{plan}: {aoql}."
        return f"{plan}: the AOQL is {percent(aoql.value, self.digits)}, at p = {percent(aoql.p, self.digits)}."


def _aoql(plan: SamplingPlan) -> Maximum | str:
    """The AOQL, or the reason that none is claimed."""
    try:
        worst = plan.aoql()
        worst.value.digits(6)  # a Real meets its limits only when it is asked for digits
    except LimitError as error:
        return str(error)
    return worst


def _plot(
    plans: Sequence[SamplingPlan],
    steps: Sequence[Fraction],
    limits: Sequence[OutgoingLimit],
    problem: Problem | None,
    title: str,
) -> Plot:
    marks: list[Mark] = [("aoq", "AOQL", (limit.p, limit.value)) for limit in limits]
    if problem:
        marks += design_marks(problem)
    curves = {str(plan): plan.curve(steps) for plan in plans}
    return Plot(curves_plot, {"levels": steps, "plans": curves, "marks": marks, "title": title})


COMMAND = Command(
    name="oc",
    description=["The two levels mark the design points. With no plan given, they choose the minimum plan."],
    examples=[
        "lotproof oc --n 132 --c 3 --lot-size 1000",
        "lotproof oc --plan 132,3 --plan 80,2 --p1 1% --p2 5% --plot oc.png",
        "lotproof oc --sizes 50,100 --accept 1,3 --reject 4,4",
        'lotproof oc --plan "n=55 k=1.95" --plan "sizes=50,100 accept=1,3 reject=4,4"',
        'lotproof oc --plan "aql_percent=1.0 letter=K" --plan "aql_percent=1.0 letter=K severity=tightened"',
    ],
    options=Options,
    choose=lambda given: given.build(CurvesQuestion),
)
