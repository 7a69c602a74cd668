"""The level at which a tail reaches a probability: confidence bounds, and a plan's quality at a probability."""

from collections.abc import Callable
from fractions import Fraction

from ...distributions.bounds import SIDES
from ...exact.parse import choice, shown
from ...plans.quality import Quality
from ..facts import Fact, all_of, begins_at, compared, greatest, has_digits, least
from ..terms import ONE, Level, Term, Whole, chance, constant, level, rational, whole
from .request import Provable, Request


def _at_most(request: Request, c: int) -> Callable[[Level], Term]:
    """P(X <= c) at a level. A Poisson sample need not be whole."""
    n = request.number("n")
    if request.model != "poisson":
        return lambda of: chance("cdf", whole(c), whole(int(n)), of)
    return lambda of: chance(
        "cdf", whole(c), None, Level(Quality(n * of.quality.p, "poisson"), f"({rational(n)} * {of.text})")
    )


def _confidence_bounds(request: Request) -> list[Fact]:
    """A side that is open, or that no count can close, is 0 or 1 by convention."""
    sides, found = choice(request.given["sides"], "sides", SIDES), request.whole("found")
    tail = ONE - request.term("confidence")
    tail = tail / constant(2) if sides == "both" else tail
    sample = f"a sample of {shown(request.number('n'))}" + f" from a lot of {request.lot}" * bool(request.lot)
    words = f"{sample} ({request.model} model) has a chance above {shown(tail.value.fraction or Fraction(0))} of"
    facts = []
    if found and sides != "upper":
        facts.append(_lower(request, _at_most(request, found - 1), tail, f"{words} holding {found} or more"))
    if sides != "lower":
        facts.append(_upper(request, _at_most(request, found), tail, f"{words} holding {found} or fewer"))
    return facts


def _lower(request: Request, fewer: Callable[[Level], Term], tail: Term, event: str) -> Fact:
    if request.lot:
        return _in_a_lot(request, "lower", lambda of: compared(fewer(of), "<", ONE - tail), event)
    found = request.results["lower"]
    fact, bound = begins_at(lambda of: compared(fewer(of), "<=", ONE - tail), found, request.digits, request.model)
    return fact.saying(f"The lower bound is {bound:g}: above that level, and not below it, {event}.", lower=bound)


def _upper(request: Request, at_most: Callable[[Level], Term], tail: Term, event: str) -> Fact:
    if request.lot:
        return _in_a_lot(request, "upper", lambda of: compared(tail, "<", at_most(of)), event)
    if request.model == "binomial" and request.whole("found") == request.whole("n"):
        fact = compared(tail, "<", at_most(level(Quality(Fraction(1)))))
        return fact.saying(f"The upper bound is 1: even at that level, {event}.", upper=1)
    found = request.results["upper"]
    fact, bound = begins_at(lambda of: compared(at_most(of), "<=", tail), found, request.digits, request.model)
    return fact.saying(f"The upper bound is {bound:g}: below that level, and not above it, {event}.", upper=bound)


def _in_a_lot(request: Request, side: str, is_plausible: Callable[[Level], Fact], event: str) -> Fact:
    lot, bound = request.lot, request.results[side]
    defectives, (search, extreme) = round(bound * lot), (least, "least") if side == "lower" else (greatest, "greatest")

    def holds(count: Whole) -> Fact:
        return is_plausible(Level(Quality(Fraction(count.value, lot), "hypergeometric", lot), count.text))

    fact = search("defectives", holds, defectives, lot)
    words = f"{defectives} is the {extreme} number of defectives in the lot with which {event}."
    share = has_digits(constant(defectives) / constant(lot), bound, request.digits, f"So the {side} bound", side)
    return all_of(fact.saying(words), share)


def _quality_level(request: Request) -> list[Fact]:
    probability, n, c = request.term("probability"), request.whole("n"), request.whole("c")
    if probability.value in (0, 1):
        return []
    accepted = _at_most(request, c)
    fact, value = begins_at(
        lambda of: compared(accepted(of), "<=", probability), request.results["value"], request.digits, request.model
    )
    words = (
        f"In the {request.model} model, the plan n = {n}, c = {c} accepts a lot with a chance above {probability.text} "
        f"at each level below {value:g}, and at no level above it."
    )
    return [fact.saying(words, value=value)]


PROVABLE = [
    Provable("confidence_bounds", "that each bound parts the levels that are ruled out", _confidence_bounds),
    Provable("quality_level", "that the curve crosses there, and nowhere else", _quality_level),
]
