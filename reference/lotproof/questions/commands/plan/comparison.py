"""The best plan of each kind for two points, side by side; and the curtailed plan, which is one of them."""

from dataclasses import dataclass

from lotproof import comparison
from lotproof.questions.answer import Answer, Data, table_of
from lotproof.questions.commands.plan.options import PlanOptions as Options
from lotproof.questions.commands.plan.points import Performance, TwoPointQuestion
from lotproof.questions.context import Context


@dataclass(frozen=True)
class ComparedPlan:
    kind: str
    performance: Performance
    largest: int | None  # the largest sample that it may take
    plan: str


@dataclass(frozen=True, kw_only=True)
class ComparisonQuestion(TwoPointQuestion):
    description = "a comparison of the kinds of plan"

    truncate: int | None
    sigma: str

    def answer(self, context: Context) -> Answer:
        kinds = comparison.every_kind(
            self.problem, self.truncate, self.sigma, lambda sizes: context.progress(sizes, len(sizes), "Searching")
        )
        found = {kind: each for kind, each in kinds.items() if not isinstance(each, str)}
        missing = [f"No {kind} plan: {reason}." for kind, reason in kinds.items() if isinstance(reason, str)]
        results = [
            ComparedPlan(kind, self.performance(each.plan), each.largest_sample, str(each.plan))
            for kind, each in found.items()
        ]
        if "sequential" not in found:
            context.not_used(Options.truncate, reason="because there is no sequential plan")
        footnotes = ["asn is the average sample size. Where the largest sample is empty, there is no bound."]
        if "variables" in found:
            footnotes.append("The variables plan assumes a normally distributed measurement, with one limit.")
        else:
            context.not_used(Options.sigma, reason="because there is no variables plan")
        return Answer(
            headline=f"The best plan of each kind, with its exact risks in the {self.lot_model} model.",
            details=[table_of(results, self.digits), *missing],
            footnotes=[*footnotes, *self.rounding_footnotes()],
            data=Data.of_results(results, self.digits),
            plots=self.oc_plot({kind: each.plan for kind, each in found.items()}),
        )


@dataclass(frozen=True, kw_only=True)
class CurtailedPlanResult:
    kind: str = "curtailed"
    plan: str
    n: int | None
    performance: Performance


@dataclass(frozen=True, kw_only=True)
class CurtailedPlanQuestion(TwoPointQuestion):
    """The minimum single plan, stopped as soon as its decision is certain."""

    description = "a curtailed plan"

    def answer(self, context: Context) -> Answer:
        found = comparison.curtailed(self.problem)
        plan = found.plan
        result = CurtailedPlanResult(plan=str(plan), n=found.largest_sample, performance=self.performance(plan))
        return Answer(
            headline=f"{plan}: {plan.rule()}",
            details=[
                self.performance_table(result.performance),
                f"It accepts the same lots as the minimum single plan, and only stops sooner ({plan.model} model).",
            ],
            footnotes=self.rounding_footnotes(),
            data=Data.of_result(result, self.digits),
            inputs_shown="all",
            plots=self.oc_plot({str(plan): plan}),
        )
