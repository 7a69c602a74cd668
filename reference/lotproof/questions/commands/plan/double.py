"""The double plan with the least average sample size at the acceptable level."""

from dataclasses import dataclass

from lotproof.design.double import optimal_double
from lotproof.exact.real import Real
from lotproof.questions.answer import Answer, Data
from lotproof.questions.commands.plan.points import Performance, TwoPointQuestion
from lotproof.questions.context import Context
from lotproof.questions.evidence import evidence_for
from lotproof.questions.proof_offer import offer_proofs_of_risks


@dataclass(frozen=True, kw_only=True)
class DoublePlanResult:
    kind: str = "double"
    model: str
    sizes: tuple[int, ...]
    accept: tuple[int, ...]
    reject: tuple[int, ...]
    single_n: int  # of the minimum single plan
    second_sample_limit: int | None  # up to which the search is complete
    asn: Real
    performance: Performance


@dataclass(frozen=True, kw_only=True)
class DoublePlanQuestion(TwoPointQuestion):
    description = "a double plan"

    def answer(self, context: Context) -> Answer:
        best = optimal_double(self.problem, lambda sizes: context.progress(sizes, len(sizes), "Searching"))
        plan = best.plan
        result = DoublePlanResult(
            model=plan.model,
            sizes=best.sizes,
            accept=best.accept,
            reject=best.reject,
            single_n=best.single_n,
            second_sample_limit=best.second_sample_limit,
            asn=best.asn,
            performance=self.performance(plan),
        )
        return Answer(
            headline=f"{plan}: {plan.rule()}",
            details=[self.performance_table(result.performance), *_findings(result)],
            footnotes=self.rounding_footnotes(),
            data=Data.of_result(result, self.digits),
            inputs_shown="all",
            plots=self.oc_plot({str(plan): plan}),
            evidence=evidence_for("double"),
            proofs=offer_proofs_of_risks(plan, self.problem.good.p, self.problem.bad.p),
        )


def _findings(result: DoublePlanResult) -> list[str]:
    if len(result.sizes) == 1:
        saving = "Two stages save nothing here, so this is the minimum single plan."
    else:
        share = (100 * (1 - result.asn / result.single_n)).digits(2)
        saving = f"At the AQL it samples {share}% less than the minimum single plan, which takes {result.single_n}."
    limit = result.second_sample_limit
    family = f"with a second sample of at most {limit}" if limit else "of any size"
    return [
        saving,
        f"No double plan {family} meets both risks with a smaller average at the AQL, in the {result.model} model.",
    ]
