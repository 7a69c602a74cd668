"""Wald's sequential plan, with its exact risks and the inspector's table."""

from dataclasses import dataclass

from lotproof.design.minimum import minimum
from lotproof.exact.real import Real
from lotproof.plans.sequential import SequentialPlan
from lotproof.questions.answer import Answer, Data, Plot, table_of
from lotproof.questions.commands.plan.options import PlanOptions as Options
from lotproof.questions.commands.plan.points import Performance, TwoPointQuestion
from lotproof.questions.context import Context
from lotproof.questions.records import as_record
from lotproof.writing.plots.sequential import sequential_plot

MAX_TABLE_ROWS = 10_000


@dataclass(frozen=True, kw_only=True)
class SequentialPlanResult:
    kind: str = "sequential"
    truncate: int | None
    single_n: int  # of the minimum single plan
    h_accept: Real
    h_reject: Real
    slope: Real
    performance: Performance


@dataclass(frozen=True, kw_only=True)
class SequentialPlanQuestion(TwoPointQuestion):
    description = "a sequential plan"
    reads_lot_size = False

    truncate: int | None

    def answer(self, context: Context) -> Answer:
        plan = SequentialPlan(*self.problem.points(), self.truncate, self.lot_model)
        result = SequentialPlanResult(
            truncate=plan.truncate,
            single_n=minimum(self.problem).n,
            h_accept=plan.h_accept,
            h_reject=plan.h_reject,
            slope=plan.slope,
            performance=self.performance(plan),
        )
        last_n = plan.truncate or 3 * result.single_n
        if plan.rows_to(last_n) > MAX_TABLE_ROWS:
            last_n = int(last_n * MAX_TABLE_ROWS / plan.rows_to(last_n))
            context.caution(f"the table is shown only up to n = {last_n}; the rule gives the numbers from there on")
        rows = plan.table(last_n)
        numbers = table_of(rows, self.digits)
        risks = self.performance_table(result.performance)

        headline = f"{plan}: {plan.rule()}"
        if not result.performance.feasible:
            headline += " This plan does NOT meet both risks."
        footnotes = []
        if not plan.truncate:
            footnotes.append(f"The plan has no last row; {Options.truncate} gives it one.")
        return Answer(
            headline=headline,
            details=[
                risks,
                f"These are its exact risks. The minimum single plan takes {result.single_n}.",
                "For each range of sample sizes below: accept with so many defectives or fewer, and reject with so "
                "many or more.",
                numbers,
            ],
            footnotes=footnotes,
            data=Data(
                json={**as_record(result, self.digits), "table": numbers.records()},
                table=numbers,
                results=[result],
                worksheets=[risks, numbers],
            ),
            inputs_shown="all",
            plots=[Plot(sequential_plot, {"plan": plan, "rows": rows})] if self.plot else [],
        )
