"""The plan with the least total inspection, when rejected lots are screened."""

from ...design.least_inspection import least_inspection_plan, lot_at
from ...exact.parse import count, number
from ...plans.single import SinglePlan
from .. import Answer, Asker, InputError, Number, Record, one_result, percent, sentences
from ..evidence import evidence_for
from .figure import acceptance_plot
from .points import ConsumerPoint


class LeastInspection(ConsumerPoint):
    process_average: Number | None = None
    aoql: Number | None = None
    says_it_all = True

    def _answer(self, asker: Asker) -> Answer:
        if self.model or self.lot_size is None or self.process_average is None:
            raise InputError(
                "a plan with the least inspection takes --lot-size, --process-average, and --ltpd or --aoql; "
                "it has no choice of model"
            )
        lot, average = count(self.lot_size, "lot_size", 1), number(self.process_average, "process_average")
        ltpd = self.bad_level if self.has_bad else None
        best = least_inspection_plan(lot, average, ltpd, self.allowed_beta, self.aoql)
        if average > (level := number(self.aoql) if ltpd is None else ltpd):
            asker.warn(
                f"the process average is read as {percent(average)}, which is worse than the protected {percent(level)}"
            )
        plan, bad = SinglePlan(best.n, best.c, lot_size=lot), lot_at(level, lot)
        if ltpd is None:
            asker.unused("beta confidence", "with --aoql")
            name, value, limit, subject = "aoql", plan.aoql().value, level, "Its AOQL is"
        else:
            name, value, limit = "consumer_risk", bad.sample(best.n).cdf(best.c), self.allowed_beta
            subject = f"A lot of {percent(level)} ({bad.defectives} defectives) is accepted with a chance of"
        record: Record = {"kind": "least-inspection", "n": best.n, "c": best.c, **self.written(ati=best.ati)}
        evidence = evidence_for("least inspection, aoql" if ltpd is None else "least inspection, ltpd")
        words = sentences(
            f"{subject} {percent(value, self.digits)}; {percent(limit)} is allowed.",
            f"At a process average of {percent(average)}, it inspects {record['ati']} units of a lot of {lot} on "
            "average, when rejected lots are screened.",
            f"No single plan with that protection inspects fewer ({evidence}).",
            "The lot size does not choose the model here: the averages are binomial"
            + (", and only the consumer's risk is hypergeometric." if ltpd else "."),
            title=f"{plan}: {plan.rule()}",
        )
        figure = acceptance_plot({str(plan): plan}, []) if self.plot else None
        return evidence.added_to(one_result(record | self.written(**{name: value}), words, figure=figure))
