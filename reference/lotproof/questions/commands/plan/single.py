"""The minimum single plan for two points, or the plan of one other method."""

import json
from dataclasses import dataclass

from lotproof.design.minimum import MinimumPlan, minimum
from lotproof.design.standing import Standing, standing
from lotproof.exact.errors import InputError
from lotproof.exact.real import Real
from lotproof.plans.problem import Problem
from lotproof.questions.answer import Answer, Data
from lotproof.questions.commands.plan.options import PlanOptions as Options
from lotproof.questions.commands.plan.points import TwoPointQuestion
from lotproof.questions.context import Context
from lotproof.questions.evidence import evidence_for
from lotproof.questions.proof_offer import ProofOffer, offer_proof
from lotproof.questions.records import optional


@dataclass(frozen=True, kw_only=True)
class SinglePlanResult:
    method: str
    model: str
    lot_size: int | None = optional()
    defectives1: int | None = optional()
    defectives2: int | None = optional()
    n: int
    c: int
    producer_risk: Real
    consumer_risk: Real
    feasible: bool
    minimal: bool
    n_min: int | None  # the sample sizes that meet both risks with this c
    n_max: int | None
    remark: str | None = optional()


def single_plan_result(problem: Problem, method: str, found: Standing, remark: str = "") -> SinglePlanResult:
    is_finite = bool(problem.good.lot_size)
    return SinglePlanResult(
        method=method,
        model=problem.good.model,
        lot_size=problem.good.lot_size if is_finite else None,
        defectives1=problem.good.defectives if is_finite else None,
        defectives2=problem.bad.defectives if is_finite else None,
        n=found.plan.n,
        c=found.plan.c,
        producer_risk=found.risks.producer_risk,
        consumer_risk=found.risks.consumer_risk,
        feasible=found.risks.feasible,
        minimal=found.minimal,
        n_min=found.sizes.n_min,
        n_max=found.sizes.n_max,
        remark=remark or None,
    )


def certificate_file(path: str | None, best: MinimumPlan) -> dict[str, list[str]]:
    if path is None:
        return {}
    return {path: [json.dumps(best.certificate.to_json(), indent=1), "\n"]}


@dataclass(frozen=True, kw_only=True)
class SinglePlanQuestion(TwoPointQuestion):
    description = "a single plan with two levels"

    method: str
    certificate: str | None

    def answer(self, context: Context) -> Answer:
        if self.certificate and self.method != "minimum":
            raise InputError(f"{Options.certificate} is for the minimum plan; leave out {Options.method} {self.method}")
        best = minimum(self.problem)
        if self.method == "minimum":
            found = standing(self.problem, best.n, best.c, best.n)
            remark = ""
        else:
            from lotproof.sylvester.methods import design

            designed = design(self.problem, self.method)
            found = standing(self.problem, designed.n, designed.c, best.n)
            remark = designed.remark
        result = single_plan_result(self.problem, self.method, found, remark)

        headline = f"{found.plan}: {found.plan.rule()}"
        if not result.feasible:
            headline += " This plan does NOT meet both risks."
        footnotes = self.rounding_footnotes()
        if self.method != "minimum":
            footnotes.append(f"Method {self.method}: {remark}." if remark else f"Method {self.method}.")
        return Answer(
            headline=headline,
            details=[self.risk_table(result.producer_risk, result.consumer_risk), *_findings(result, best)],
            footnotes=footnotes,
            data=Data.of_result(result, self.digits),
            inputs_shown="all",
            plots=self.oc_plot({str(found.plan): found.plan}),
            evidence=evidence_for(f"minimum, {result.model}") if result.minimal else None,
            proofs=[self._proof()] if result.minimal else [],
            files=certificate_file(self.certificate, best),
        )

    def _proof(self) -> ProofOffer:
        p1, p2 = self.problem.levels_asked()
        arguments = {
            "p1": p1,
            "p2": p2,
            "alpha": self.problem.alpha,
            "beta": self.problem.beta,
            "model": self.model_unless_binomial,
            "lot_size": self.lot_size,
        }
        return offer_proof("minimum_plan", arguments)


def _findings(result: SinglePlanResult, best: MinimumPlan) -> list[str]:
    if not result.minimal:
        minimum_plan = f"The minimum plan in the {result.model} model is n = {best.n}, c = {best.c}."
        return ["This plan meets both risks, but is not minimal.", minimum_plan] if result.feasible else [minimum_plan]
    if result.n_max == result.n:
        sizes = "only this n"
    elif result.n_max is None:
        sizes = f"any n from {result.n} on"
    else:
        sizes = f"any n from {result.n} to {result.n_max}"
    return [
        f"With c = {result.c}, {sizes} meets both risks.",
        f"No smaller sample does, with any c, in the {result.model} model.",
    ]
