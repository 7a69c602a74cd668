"""Another program's optimal plan, where it is not ours: no plan, infeasible, worse, or as good."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from ...catalogue import Value
from ...design.double import average_sample, compare_averages
from ...design.least_inspection import lot_at
from ...exact.errors import InputError
from ...exact.real import Real
from ...plans.multistage import MultistagePlan, checked_stages
from ...plans.problem import Problem, two_points
from ...plans.single import SinglePlan
from .request import Asked


@dataclass(frozen=True)
class Standing:
    """What is wrong with the plan; or, if nothing is, its own true results."""

    fault: str = ""
    results: Mapping[str, Value] | None = None


def excesses(problem: Problem, producer_risk: Real, consumer_risk: Real) -> str:
    """Each risk that is over its limit, in words."""
    return " and ".join(
        _excess(f"the {who}'s risk", risk, Real(limit))
        for who, risk, limit in (("producer", producer_risk, problem.alpha), ("consumer", consumer_risk, problem.beta))
        if risk > limit
    )


def _excess(what: str, value: Real, limit: Real) -> str:
    return f"{what} {value.digits(6)} is over its limit by {(value - limit).digits(3)}"


def standing(function: str, arguments: Mapping[str, Any], answer: Mapping[str, Any]) -> Standing:
    """Nothing is said of an answer that does not state a whole plan."""
    asked = Asked(function, arguments)
    if function not in _BY_FUNCTION or not answer.keys() >= set(asked.entry.counts):
        return Standing()
    try:
        return _BY_FUNCTION[function](asked, answer)
    except InputError as error:
        return Standing(f"that is no plan: {error}")


def _of_a_double_plan(asked: Asked, answer: Mapping[str, Any]) -> Standing:
    problem, best = two_points(**asked.arguments), asked.but()()
    good, lists = problem.good, [answer[name] for name in asked.entry.counts]
    plan = MultistagePlan(lists[0], lists[1], lists[2], good.model, good.lot_size or None)
    if len(plan.sizes) > 2:
        return Standing("that is no double plan")
    theirs = checked_stages(plan.sizes, plan.accept, plan.reject, 0)
    ours = checked_stages(best["sizes"], best["accept"], best["reject"], 0)
    risks, asn = plan.judge(*problem.points()), average_sample(theirs, good)
    if not risks.feasible:
        return Standing(f"infeasible: {excesses(problem, risks.producer_risk, risks.consumer_risk)}")
    if compare_averages(theirs, ours, good) > 0:
        return Standing(f"feasible but not optimal: it averages {asn.digits(8)}, not {best['asn'].digits(8)}")
    numbers = {"sizes": plan.sizes, "accept": plan.accept, "reject": plan.reject}
    return Standing(results={**numbers, "asn": asn, **{name: getattr(risks, name) for name in asked.entry.reals[1:]}})


def _of_least_inspection(asked: Asked, answer: Mapping[str, Any]) -> Standing:
    best, plan = asked.but()(), SinglePlan(answer["n"], answer["c"], lot_size=asked["lot_size"])
    if plan.c >= plan.n:
        return Standing("that is no plan: it rejects no lot")
    if asked.arguments["ltpd"] is None:
        what, value, limit = "the AOQL", plan.aoql().value, asked["aoql"]
    else:
        bad = lot_at(asked["ltpd"], int(asked["lot_size"]))
        what, value, limit = "the consumer's risk", bad.sample(plan.n).cdf(plan.c), asked["beta"]
    if value > limit:
        return Standing(f"infeasible: {_excess(what, value, Real(limit))}")
    if (ati := plan.ati(asked["process_average"])) > best["ati"]:
        return Standing(f"feasible but not optimal: it inspects {ati.digits(8)}, not {best['ati'].digits(8)}")
    return Standing(results={"n": plan.n, "c": plan.c, "ati": ati})


_BY_FUNCTION: dict[str, Callable[[Asked, Mapping[str, Any]], Standing]] = {
    "optimal_double_plan": _of_a_double_plan,
    "least_inspection_plan": _of_least_inspection,
}
