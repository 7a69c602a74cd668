"""The chance that a single, double or multiple plan accepts, and so the true risks of MIL-STD-105E."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ...exact.parse import shown
from ...exact.real import Real
from ...plans.multistage import Stage, checked_stages, operating
from ...plans.quality import Quality
from ...standards.plan import SELDOM, StandardPlan, mil105e_plan
from ..effort import Load
from ..facts import Fact, all_of, compared, half_unit, has_digits, rounded
from ..terms import CALL, ONE, Term, chance, constant, level, rational, whole
from .request import Provable, Request, in_words


def _outcome(name: str, stages: Sequence[Stage], quality: Quality, value: Real) -> Term:
    """The work is a tail for each pair of undecided counts in successive stages."""
    lots = f"finite_lot {quality.lot_size} {quality.defectives}" if quality.lot_size else ""
    widths = [stage.reject - stage.accept for stage in stages]
    tails = sum(max(before - 1, 0) * width for before, width in itertools.pairwise([2, *widths]))
    samples = [(quality, stage.size) for stage in stages]
    samples += [(quality, sum(stage.size for stage in stages))] * bool(quality.lot_size)  # what is left may be worse
    loss = sum(width.bit_length() + 1 for width in widths[:2]) + sum(stage.size for stage in stages).bit_length() + 4
    text = f"{name} ({lots or f'{quality.model}_lots {rational(quality.p)}'}) plan"
    return Term(text, value, CALL, True, Load(tuple(samples), tails, tails), loss)


def _accepted(stages: tuple[Stage, ...], quality: Quality) -> Term:
    """A single plan needs no more than its tail, and so in two models no axiom."""
    if len(stages) == 1 and stages[0].accept >= 0:
        return chance("cdf", whole(stages[0].accept), whole(stages[0].size), level(quality))
    return _outcome("acceptance", stages, quality, operating(stages, quality).value)


def _with_the_plan(stages: Sequence[Stage], *facts: Fact) -> Fact:
    fact = all_of(*facts)
    if ") plan" not in fact.text:
        return fact
    rows = (f"{{| size := {each.size}; accept := {each.accept}; reject := {each.reject} |}}" for each in stages)
    return replace(
        fact, text="let plan :=\n  [" + ";\n   ".join(rows) + f"] in\n{fact.text}", files=("Settle", "Stages")
    )


def _labelled(stages: Sequence[Stage]) -> str:
    return f"{' + '.join(map(Stage.label, stages))}, as n (Ac/Re)"


def _multistage_oc(request: Request) -> list[Fact]:
    stages = checked_stages(request.given["sizes"], request.given["accept"], request.given["reject"], request.lot)
    quality = request.quality
    subject = f"The plan is {_labelled(stages)}. Its chance to accept {in_words(quality)},"
    sampled = _outcome("average_sample", stages, quality, request.results["asn"])
    facts = [request.has_digits(_accepted(stages, quality), subject)]
    return [_with_the_plan(stages, *facts, request.has_digits(sampled, "Its average sample", "asn"))]


def _mil105e_plan(request: Request) -> list[Fact]:
    """That these stages are the standard's is a look-up, and no part of the claim."""
    plan = mil105e_plan(**request.given)
    lot = plan.lot_size or 0 if plan.model == "hypergeometric" else 0
    good = Quality(Fraction(math.floor(plan.aql_level * lot), lot) if lot else plan.aql_level, plan.model, lot)
    risk = ONE - _accepted(plan.deciding, good)
    subject = f"The plan is {_labelled(plan.deciding)}. At the AQL, its chance to reject {in_words(good)},"
    facts = [has_digits(risk, risk.value, request.digits, subject, "producer_risk")]
    if (seldom := plan.seldom_accepted()) is not None:
        facts.append(_crossing(plan, seldom, lot, request.digits))
    return [_with_the_plan(plan.deciding, *facts)]


def _crossing(plan: StandardPlan, seldom: Real, lot: int, digits: int) -> Fact:
    if lot:
        high = Fraction(round(seldom * lot), lot)
        low = high - Fraction(1, lot)
    else:
        printed = rounded(
            seldom, digits, lambda low, high: low < seldom < high and (high <= 1 or plan.model == "poisson")
        )
        low, high = (Fraction(printed) + side * half_unit(printed) for side in (-1, 1))
    better, worse = (Quality(p, plan.model, lot) for p in (low, high))
    return all_of(
        compared(constant(SELDOM), "<", _accepted(plan.deciding, better)),
        compared(_accepted(plan.deciding, worse), "<=", constant(SELDOM)),
    ).saying(f"Its chance to accept is above {shown(SELDOM)} at p = {shown(low)}, and is not at p = {shown(high)}.")


PROVABLE = [
    Provable("multistage_oc", "the chance to accept and the average sample, of any number of stages", _multistage_oc),
    Provable("mil105e_plan", "the true risks of the plan that is looked up", _mil105e_plan),
]
