"""Plans for two points: the minimum, Amado's binomial chart, and the window of sizes for one c."""

from ...charts.design import METHODS
from ...design.minimum import minimum
from ...exact.errors import InputError
from ...exact.parse import choice, shown
from ...plans.problem import Problem, two_points
from ..facts import Fact, at_level, compared, greatest, least
from ..minimum import is_the_minimum
from ..terms import ONE, Term, Whole, chance, constant, level, whole
from .request import Provable, Request, in_words

_OF_A_PROBLEM = ("p1", "p2", "alpha", "beta", "model", "lot_size", "defectives1", "defectives2")


def _problem(request: Request) -> Problem:
    return two_points(**{name: request.given[name] for name in _OF_A_PROBLEM if name in request.given})


def risks(problem: Problem, n: int, c: int) -> tuple[Term, Term]:
    """The producer's and the consumer's."""
    good, bad = (chance("cdf", whole(c), whole(n), level(quality)) for quality in (problem.good, problem.bad))
    return ONE - good, bad


def _minimum_plan(request: Request) -> list[Fact]:
    problem = _problem(request)
    producer, consumer = risks(problem, request.results["n"], request.results["c"])
    return [
        is_the_minimum(minimum(problem).certificate),
        request.has_digits(producer, f"Its chance to reject {in_words(problem.good)},", "producer_risk"),
        request.has_digits(consumer, f"Its chance to accept {in_words(problem.bad)},", "consumer_risk"),
    ]


def _chart_design(request: Request) -> list[Fact]:
    if choice(request.given["method"], "method", METHODS) != "binomial":
        raise InputError("Coq checks the binomial design alone; for another's risks, prove binomial_cdf at its n and c")
    problem, c = _problem(request), request.results["c"]
    producer, consumer = risks(problem, request.results["n"], c)
    return [
        *_minimum_plan(request),
        request.has_digits(constant(c) + ONE / constant(2), "The chart's limit, by Amado's equation 6,", "limit"),
        request.has_digits(request.term("alpha") - producer, "The producer's margin", "producer_margin"),
        request.has_digits(request.term("beta") - consumer, "The consumer's margin", "consumer_margin"),
    ]


def window(problem: Problem, c: int, n_min: int | None, n_max: int | None) -> list[Fact]:
    """Each end that it has."""
    (p1, p2), model, lot = problem.levels_asked(), problem.good.model, problem.good.lot_size
    often, beta = ONE - constant(problem.alpha), constant(problem.beta)

    def meets_alpha(n: Whole) -> Fact:
        return at_level(p1, model, lot, lambda of: compared(often, "<=", chance("cdf", whole(c), n, of)), is_bad=False)

    def meets_beta(n: Whole) -> Fact:
        return at_level(p2, model, lot, lambda of: compared(chance("cdf", whole(c), n, of), "<=", beta), is_bad=True)

    facts, lots = [], f"in lots of {lot}" if lot else f"in the {model} model"
    if n_min is not None:
        words = f"With c = {c}, {n_min} is the least n that meets beta = {beta.text} at p2 = {shown(p2)}, {lots}."
        facts.append(least("n", meets_beta, n_min, lot).saying(words, n_min=n_min))
    if n_max is not None:
        alpha = shown(problem.alpha)
        words = f"With c = {c}, {n_max} is the greatest n that meets alpha = {alpha} at p1 = {shown(p1)}, {lots}."
        facts.append(greatest("n", meets_alpha, n_max, lot).saying(words, n_max=n_max))
    return facts


PROVABLE = [
    Provable("minimum_plan exhaustive_plan", "that the plan is the minimum, and its risks", _minimum_plan),
    Provable("chart_design", "the same of Amado's binomial design, with its limit and margins", _chart_design),
    Provable(
        "sample_size_range",
        "each end of the window",
        lambda request: window(_problem(request), request.whole("c"), **request.results),
    ),
]
