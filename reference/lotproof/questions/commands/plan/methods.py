"""The methods of finding a single plan: all of them side by side, and the steps of Sylvester's Fibonacci search."""

from dataclasses import dataclass

from lotproof.design.minimum import minimum
from lotproof.design.standing import standing
from lotproof.exact.errors import InputError
from lotproof.questions.answer import Answer, Data, table_of
from lotproof.questions.commands.plan.options import PlanOptions as Options
from lotproof.questions.commands.plan.points import TwoPointQuestion
from lotproof.questions.commands.plan.single import SinglePlanResult, certificate_file, single_plan_result
from lotproof.questions.context import Context
from lotproof.sylvester.fibonacci import fibonacci
from lotproof.sylvester.methods import every_design, hald_if_it_applies

_COMPARED_COLUMNS = ("method", "n", "c", "producer_risk", "consumer_risk", "feasible", "minimal", "remark")


@dataclass(frozen=True)
class FailedMethod:
    """A method that gives no plan for this problem, and why. That is a part of the comparison."""

    method: str
    remark: str


@dataclass(frozen=True, kw_only=True)
class AllMethodsQuestion(TwoPointQuestion):
    description = "a comparison of all methods"

    certificate: str | None

    def answer(self, context: Context) -> Answer:
        problem = self.problem
        best = minimum(problem)
        found = standing(problem, best.n, best.c, best.n)
        plans = {str(found.plan): found.plan}
        results: list[SinglePlanResult | FailedMethod] = [single_plan_result(problem, "minimum", found)]
        for method, designed in every_design(problem).items():
            if isinstance(designed, str):
                results.append(FailedMethod(method, designed))
            else:
                found = standing(problem, designed.n, designed.c, best.n)
                plans[str(found.plan)] = found.plan
                results.append(single_plan_result(problem, method, found, designed.remark))

        table = table_of(results, self.digits).only(_COMPARED_COLUMNS)
        return Answer(
            headline=f"The minimum plan is n = {best.n}, c = {best.c}. Each method's plan follows.",
            details=[table, *self._halds_choices()],
            footnotes=[f"The risks are exact, in the {problem.good.model} model.", *self.rounding_footnotes()],
            data=Data.of_table(table, results),
            plots=self.oc_plot(plans),
            files=certificate_file(self.certificate, best),
        )

    def _halds_choices(self) -> list[str]:
        sizes = hald_if_it_applies(self.problem)
        if sizes is None:
            return []
        return [
            f"Hald's choices of n at c = {sizes.c}: least {sizes.least}, greatest {sizes.greatest}, "
            f"by the weighted sum {sizes.weighted_sum}, by the weighted ratio {sizes.weighted_ratio}."
        ]


@dataclass(frozen=True, kw_only=True)
class TraceQuestion(TwoPointQuestion):
    description = "a trace of the Fibonacci search"

    method: str

    def answer(self, context: Context) -> Answer:
        if self.method != "fibonacci":
            raise InputError(f"{Options.trace} lists the steps of one method; add {Options.method} fibonacci")
        context.not_used(Options.digits, reason="because a trace has only whole numbers")
        found = fibonacci(self.problem)
        plan = standing(self.problem, found.n, found.c, found.n).plan
        table = table_of(found.trace, self.digits, percents=())
        return Answer(
            headline=f"The Fibonacci search gives {plan}: {plan.rule()}",
            details=[table],
            footnotes=["Each row is one evaluation, under the number of its step in Sylvester's thesis."],
            data=Data.of_table(table, found.trace),
            plots=self.oc_plot({str(plan): plan}),
        )
