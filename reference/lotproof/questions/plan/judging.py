"""Plans that the user brings, each held against two points, one or none."""

from collections.abc import Sequence
from dataclasses import replace

from ...design.demonstration import demonstration_plan
from ...design.minimum import minimum
from ...plans.plan import SamplingPlan
from ...plans.sides import consumer_side, producer_side
from ...reading.plans import parts_of, typed_plan
from ...writing.plots.curves import Mark, consumer_mark, design_marks, producer_mark
from .. import SHARES, Answer, Asker, InputError, Record, Table, one_result, percent, sentences
from ..proof.offer import proofs_of_acceptance
from ..words import of_an_endless_lot
from .by_row import ByRow
from .figure import acceptance_plot


class Judging(ByRow):
    """Each of `plans` is as `--plan` takes it. The three lists are one more."""

    plans: Sequence[str] = ()
    sizes: str | None = None
    accept: str | None = None
    reject: str | None = None
    says_it_all, needs_levels = True, False

    def _of_one(self, asker: Asker) -> Answer:
        stages = {name: text for name in ("sizes", "accept", "reject") if (text := getattr(self, name))}
        model = self.lot_model if self.model or self.lot_size else None
        given = [*map(parts_of, self.plans), *[stages] * bool(stages)]
        plans = [typed_plan(parts, model, self.lot_size) for parts in given]
        if not plans:
            raise InputError("give a plan, as in --plan 80,2")
        if self.has_good != self.has_bad:
            asker.unused("beta confidence" if self.has_good else "alpha", "with the other party's level alone")
        if all(plan.is_by_variables for plan in plans):
            asker.unused("model", "with a variables plan, whose lots are normal")
        answers = [self._in_the_model_of(plan)._judged(plan, asker) for plan in plans]
        marks = self._in_the_model_of(plans[0])._marks()
        figure = acceptance_plot({str(plan): plan for plan in plans}, marks) if self.plot else None
        return replace(answers[0] if len(answers) == 1 else _together(answers), figure=figure)

    def _in_the_model_of(self, plan: SamplingPlan) -> "Judging":
        if not self.model and not self.lot_size and plan.model == "poisson":  # an AQL above 10 counts defects
            return replace(self, model=plan.model)
        if plan.model != self.lot_model and (self.model or self.has_good or self.has_bad):
            raise InputError(f"the plan {plan} has a model of its own, and takes no other --model or --lot-size here")
        return self

    def _marks(self) -> list[Mark]:
        if self.has_good and self.has_bad:
            return design_marks(self.problem)
        if self.has_good:
            return [producer_mark(self.good_level, self.allowed_alpha)]
        return [consumer_mark(self.bad_level, self.allowed_beta)] if self.has_bad else []

    def _judged(self, plan: SamplingPlan, asker: Asker) -> Answer:
        model = "normal lots" if plan.is_by_variables else f"the {plan.model} model"
        notes = of_an_endless_lot("normal" if plan.is_by_variables else plan.model, plan.lot_size)
        if self.has_good and self.has_bad:
            return one_result(*self._against_two_points(plan, model), notes + self.roundings(asker))
        judge = self._against_one_point if self.has_good or self.has_bad else self._by_its_levels
        return one_result(*judge(plan, model), notes)

    def _against_two_points(self, plan: SamplingPlan, model: str) -> tuple[Record, Table]:
        (record, rows), best = self.held_against(plan), minimum(self.problem)
        record |= {"single_n": best.n, "single_c": best.c, "plan": str(plan)}
        title = f"This plan {'meets' if record['feasible'] else 'does NOT meet'} both risks, in {model}."
        notes = [f"{plan}: {plan.rule()}", f"The minimum single plan is n = {best.n}, c = {best.c}."]
        notes += proofs_of_acceptance(plan, self.problem.good.p, self.problem.bad.p)
        return record, Table.of(rows, title, notes)

    def _against_one_point(self, plan: SamplingPlan, model: str) -> tuple[Record, Table]:
        if self.has_good:
            party, side = "producer", producer_side(plan, self.good_level, self.allowed_alpha)
        else:
            party, side = "consumer", consumer_side(plan, self.bad_level, self.allowed_beta)
        record: Record = {"feasible": side.is_met, **self.written(**{f"{party}_risk": side.risk}), "plan": str(plan)}
        title = (
            f"This plan {'meets' if side.is_met else 'does NOT meet'} the {party}'s risk: at {percent(side.p)} it is "
            f"{percent(side.risk, self.digits)}, and {percent(side.allowed)} is allowed, in {model}."
        )
        notes = [f"{plan}: {plan.rule()}"]
        if self.has_bad:
            least = demonstration_plan(side.p, 1 - side.allowed, model=self.lot_model, lot_size=self.lot_size)
            record |= {"single_n": least.n, "single_c": least.c}
            notes.append(f"The least sample for this one point is n = {least.n}, c = {least.c}.")
        return record, sentences(*notes, *proofs_of_acceptance(plan, side.p), title=title)

    def _by_its_levels(self, plan: SamplingPlan, model: str) -> tuple[Record, Table]:
        often, seldom = 1 - self.allowed_alpha, self.allowed_beta
        good, bad = plan.quality_at(often), plan.quality_at(seldom)
        record: Record = {"plan": str(plan), **self.written(accepted_level=good, rejected_level=bad)}
        at_most, onward = ("at most ", "from") if plan.model == "hypergeometric" else ("", "at")
        title = (
            f"This plan accepts {at_most}{percent(often)} of lots {onward} p = {percent(good, self.digits)}, and "
            f"{at_most}{percent(seldom)} {onward} p = {percent(bad, self.digits)}, in {model}."
        )
        return record, sentences(f"{plan}: {plan.rule()}", "Add --aql and --ltpd to have it judged.", title=title)


def _together(answers: Sequence[Answer]) -> Answer:
    """A program that reads one plan's keys gets those of a plan that fails, if any does."""
    records = [answer.records[0] for answer in answers]
    leading = next((each for each in answers if each.records[0].get("feasible") is False), answers[-1])
    words = [
        replace(each.brief[0], title=each.brief[0].title.replace("This plan", f"The plan ({record['plan']})"))
        for each, record in zip(answers, records, strict=True)
    ]
    table = Table.of(records, notes=[each.title for each in words], shares=SHARES)
    return Answer([table], {**(leading.data or {}), "rows": records}, brief=words, records=records)
