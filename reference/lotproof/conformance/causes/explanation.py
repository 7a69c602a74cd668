"""The known mistakes. One is named as the likely cause when making it gives the wrong answer."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from decimal import Decimal
from typing import Any

from ...catalogue import CATALOGUE, Entry
from ...charts.design import METHODS
from ...design.minimum import minimum
from ...design.window import size_range
from ...exact.decimals import parted
from ...exact.errors import LotproofError
from ...exact.parse import MAX_SIZE, choice, number
from ...exact.real import Real
from ...plans.designed import plan_for
from ...plans.problem import Problem, two_points
from ..digits import as_decimal, correct_digits, error, last_place, shown_digits
from . import optima, standard
from .mistakes import LOST_TIE, MISTAKES
from .request import Asked

ROUNDED = "the value is rounded to the digits shown"
STRICT = "< for <="
NO_PLAN = "; that is no plan"

Arguments = Mapping[str, Any]


def explain(entry: Entry, arguments: Arguments, answer: Mapping[str, Any]) -> tuple[str, str]:
    """More to say of a wrong answer, and its likely cause. Either may be empty."""
    given = {name: as_decimal(value) for name, value in answer.items()}
    try:
        if entry.name in MISTAKES and (cause := _known_mistake(entry, arguments, answer)):
            return "", cause
        if _seeks_the_minimum(entry.name, arguments) and "n" in given and "c" in given:
            found = _explain_plan(arguments, given["n"], given["c"])
            if found is not None:
                return found
        true = entry(arguments)
        if entry.name == "variables_plan" and (n := given.get("n")) is not None and n != true["n"]:
            return _explain_variables_size(n, true["n"]), ""
        pairs = [(value, exact) for name, value in given.items() if isinstance(exact := true[name], Real)]
        if not all(_agrees(answer[name], true[name]) for name in entry.counts if answer.get(name) is not None):
            return "", ""
        causes = (_cause_of_value(entry.name, arguments, value, exact) for value, exact in pairs if value is not None)
        return "", next(filter(None, causes), "")
    except LotproofError:  # the mistaken request is itself out of bounds
        return "", ""


def explain_refusal(function: str, arguments: Arguments) -> str:
    return standard.cause_of_no_plan(arguments) if function == "mil105e_plan" else ""


def _known_mistake(entry: Entry, arguments: Arguments, given: Mapping[str, Any]) -> str:
    """The first mistake that gives the wrong results of the answer, and its counts."""
    true = entry(arguments)
    wrong = {name for name, value in given.items() if not _agrees(value, true[name])}
    with suppress(ArithmeticError, ValueError):  # doubles fail at the extremes, as may the mistaken request
        for cause, answer in MISTAKES[entry.name](Asked(entry.name, arguments)):
            with suppress(ArithmeticError, ValueError):
                mistaken = answer()
                compared = (wrong | (given.keys() & entry.counts)) & mistaken.keys()
                if wrong & compared and all(_agrees(given[name], mistaken[name]) for name in compared):
                    return cause
    return ""


def _agrees(answer: Any, value: Any) -> bool:
    """A count exactly; a real to the digits that are shown, from 3 to 8. A bare 0 or 1 has too many causes."""
    if isinstance(value, tuple):
        return isinstance(answer, list) and len(answer) == len(value) and all(map(_agrees, answer, value))
    given = as_decimal(answer)
    if given is None or value is None or isinstance(value, int):
        return bool(given == value)
    exact = parted(Real(value).digits(12))[0]
    if given in (0, 1):
        return given == exact and Real(value).fraction == given and isinstance(value, Real)
    return correct_digits(given, exact, 12) >= min(max(shown_digits(given), 3), 8)


def _seeks_the_minimum(function: str, arguments: Arguments) -> bool:
    if function == "chart_design":
        return choice(arguments.get("method", "binomial"), "method", METHODS) == "binomial"
    return function in ("minimum_plan", "exhaustive_plan", "fibonacci_plan")


def _explain_variables_size(n: Decimal, least: Any) -> str:
    if n < 1 or n != n.to_integral_value():
        return NO_PLAN
    return "; infeasible: no k meets both risks" if n < least else "; a smaller sample meets both risks"


def _cause_of_value(function: str, arguments: Arguments, given: Decimal, true: Real) -> str:
    exact, is_far = parted(true.digits(25))
    if (is_far and given) or correct_digits(given, exact, 20) >= 14:
        return ""
    if function.endswith(("_sf", "_cdf")) and exact < Decimal("1e-5") and _is_from_one(given, exact):
        return "sf as 1 - cdf" if function.endswith("_sf") else "cdf as 1 - sf"
    if given not in (0, 1) and error(given, exact) <= Decimal((0, (5,), last_place(given) - 1)):
        return ROUNDED
    for cause, mistaken in _mistakes(function, arguments, true):
        wanted = min(max(shown_digits(given), 3), 8)
        if correct_digits(given, parted(mistaken.digits(12))[0], 12) >= wanted > correct_digits(given, exact, 12):
            return cause if given not in (0, 1) else ""
    is_single = given != 1 and 5 <= correct_digits(given, exact, 12) <= 9 and _is_single(given)
    return "single precision" if is_single else ""


def _is_from_one(given: Decimal, true: Decimal) -> bool:
    """1 - x in doubles is a multiple of 2^-53, and is off by a few of those."""
    units = float(given) * 2**53
    return (
        error(given, true) < Decimal("1e-14")
        and abs(units - round(units)) <= 1e-13 * abs(units)
        and (units == 0 or abs(units) > 0.5)
    )


def _is_single(given: Decimal) -> bool:
    return abs(given.adjusted()) < 38 and abs(float(given).as_integer_ratio()[0]) < 1 << 24


def _mistakes(function: str, arguments: Arguments, true: Real) -> Iterator[tuple[str, Real]]:
    """Each known mistake in a distribution function, with the value that it gives."""

    def value(name: str, **given: Any) -> Real:
        return Real(CATALOGUE[name].function(**given))

    model, _, what = function.rpartition("_")
    if what in ("cdf", "sf"):
        yield "the other tail", 1 - true
    if model not in ("binomial", "poisson", "hypergeometric"):
        return
    exact = {name: number(cell) for name, cell in arguments.items()}
    if what != "sf":
        other = "cdf" if what == "pmf" else "pmf"
        yield f"the {other} for the {what}", value(f"{model}_{other}", **exact)
    if what != "pmf":
        yield STRICT, value(function, **{**exact, "c": exact["c"] - 1})
    if model == "binomial":
        yield "Poisson for binomial", value(f"poisson_{what}", c=exact["c"], mean=exact["n"] * exact["p"])
    if model == "hypergeometric":
        p = exact["defectives"] / exact["lot_size"]
        yield "binomial for hypergeometric", value(f"binomial_{what}", c=exact["c"], n=exact["n"], p=p)


def _explain_plan(arguments: Arguments, n: Decimal | None, c: Decimal | None) -> tuple[str, str] | None:
    """None if the plan is the minimum, so that the fault lies elsewhere."""
    stated: dict[str, Any] = {"p1": None, "p2": None}
    stated |= {name: arguments[name] for name in CATALOGUE["minimum_plan"].arguments if name in arguments}
    problem = two_points(**stated)
    if n is None or c is None or not all(0 <= k <= problem.largest_sample(MAX_SIZE) and k == int(k) for k in (n, c)):
        return NO_PLAN, ""
    plan, best = plan_for(problem, int(n), int(c)), minimum(problem)
    if (plan.n, plan.c) == (best.n, best.c):
        return None
    excesses = optima.excesses(problem, plan.producer_risk, plan.consumer_risk)
    finding = f"infeasible: {excesses}" if excesses else "feasible but not minimal"
    if not excesses and (best.producer_risk == problem.alpha or best.consumer_risk == problem.beta):
        return f"; {finding}", LOST_TIE
    return f"; {finding}", _cause_of_plan(problem, arguments, (plan.n, plan.c), (best.n, best.c))


def _cause_of_plan(problem: Problem, arguments: Arguments, plan: tuple[int, int], best: tuple[int, int]) -> str:
    if plan == (best[0], best[1] + 1):
        return STRICT
    for cause, mistaken in _mistaken_problems(problem, arguments):
        if plan == ((other := minimum(mistaken)).n, other.c):
            return cause
    if plan[1] > best[1] + 1 and problem.is_feasible(*plan):
        below = size_range(problem, plan[1] - 1)
        if below.n_min is None or not problem.meets_alpha(below.n_min, plan[1] - 1):
            return "a search that trusts every c above the least feasible one to be feasible"
    return ""


def _mistaken_problems(problem: Problem, arguments: Arguments) -> Iterator[tuple[str, Problem]]:
    good, bad, risks = problem.good, problem.bad, (problem.alpha, problem.beta)
    p1, p2 = number(arguments.get("p1") or good.p), number(arguments.get("p2") or bad.p)
    if lot := good.lot_size:
        yield "binomial for hypergeometric", two_points(p1, p2, *risks)
        for fewer, more in ((0, -1), (1, 0), (1, -1), (-1, 0), (0, 1), (-1, -1)):
            counts = good.defectives + fewer, bad.defectives + more
            if 0 <= counts[0] < counts[1] <= lot:
                yield "lot_size x p is rounded another way", two_points(None, None, *risks, good.model, lot, *counts)
    elif good.model == "binomial":
        yield "Poisson for binomial", two_points(p1, p2, *risks, "poisson")
    else:
        yield "binomial for Poisson", two_points(p1, p2, *risks)
    if risks[0] != risks[1]:
        yield "alpha and beta exchanged", Problem(good, bad, problem.beta, problem.alpha)
