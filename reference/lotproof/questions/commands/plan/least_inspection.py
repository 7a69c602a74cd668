"""The plan with the least average total inspection, when rejected lots are screened."""

from dataclasses import dataclass
from fractions import Fraction

from lotproof.design.least_inspection import least_inspection_plan, lot_at
from lotproof.exact.errors import InputError
from lotproof.exact.real import Real
from lotproof.plans.single import SinglePlan
from lotproof.questions.answer import Answer, Data
from lotproof.questions.commands.plan.options import PlanOptions as Options
from lotproof.questions.commands.plan.points import ConsumerPointQuestion
from lotproof.questions.context import Context
from lotproof.questions.curves import acceptance_plot
from lotproof.questions.evidence import evidence_for
from lotproof.questions.records import optional
from lotproof.questions.wording import percent


@dataclass(frozen=True, kw_only=True)
class LeastInspectionResult:
    kind: str = "least-inspection"
    n: int
    c: int
    ati: Real
    aoql: Real | None = optional()  # whichever of these two is the protection
    consumer_risk: Real | None = optional()


@dataclass(frozen=True, kw_only=True)
class LeastInspectionQuestion(ConsumerPointQuestion):
    description = "the plan with the least inspection"

    process_average: Fraction | None
    aoql: Fraction | None

    def answer(self, context: Context) -> Answer:
        if self.model:
            raise InputError(f"the plan with the least inspection has no choice of model; leave out {Options.model}")
        if self.lot_size is None or self.process_average is None:
            raise InputError(
                f"the plan with the least inspection needs {Options.lot_size}, {Options.process_average}, "
                f"and either {Options.p2} or {Options.aoql}"
            )
        ltpd = self.rejectable_level if self.has_rejectable_level else None
        best = least_inspection_plan(self.lot_size, self.process_average, ltpd, self.allowed_beta, self.aoql)
        plan = SinglePlan(best.n, best.c, lot_size=self.lot_size)

        if ltpd is None:
            assert self.aoql is not None  # `least_inspection_plan` needs one of the two
            context.not_used(Options.beta, Options.confidence, reason=f"because {Options.aoql} is the protection")
            protected_level = self.aoql
            aoql = plan.aoql().value
            result = LeastInspectionResult(n=best.n, c=best.c, ati=best.ati, aoql=aoql)
            protection = f"Its AOQL is {percent(aoql, self.digits)}; {percent(self.aoql)} is allowed."
            models = "The averages are binomial."
        else:
            protected_level = ltpd
            bad_lot = lot_at(ltpd, self.lot_size)
            risk = bad_lot.sample(best.n).cdf(best.c)
            result = LeastInspectionResult(n=best.n, c=best.c, ati=best.ati, consumer_risk=risk)
            protection = (
                f"A lot of {percent(ltpd)} ({bad_lot.defectives} defectives) is accepted with a chance of "
                f"{percent(risk, self.digits)}; {percent(self.allowed_beta)} is allowed."
            )
            models = "The averages are binomial, and only the consumer's risk is hypergeometric."
        if self.process_average > protected_level:
            context.caution(
                f"the process average is read as {percent(self.process_average)}, "
                f"which is worse than the protected {percent(protected_level)}"
            )
        return Answer(
            headline=f"{plan}: {plan.rule()}",
            details=[
                protection,
                f"At a process average of {percent(self.process_average)}, it inspects {best.ati.digits(self.digits)} "
                f"units of a lot of {self.lot_size} on average, when rejected lots are screened.",
                "No single plan with that protection inspects fewer.",
            ],
            footnotes=[models],
            data=Data.of_result(result, self.digits),
            inputs_shown="all",
            plots=[acceptance_plot({str(plan): plan}, [])] if self.plot else [],
            evidence=evidence_for("least inspection, aoql" if ltpd is None else "least inspection, ltpd"),
        )
