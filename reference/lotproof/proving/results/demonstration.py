"""The plan for one point."""

import math
from dataclasses import replace
from fractions import Fraction

from ...design.demonstration import demonstration_plan
from ...design.detection import found_at_most
from ...exact.errors import LimitError
from ...exact.parse import shown
from ...plans.quality import Quality
from ..effort import Load
from ..facts import Fact, at_level, compared, fitting, least, tried
from ..terms import CALL, ONE, Level, Term, Whole, chance, rational, whole
from .request import Provable, Request

MAX_CLIMB = 500


def _demonstration_plan(request: Request) -> list[Fact]:
    n, c, p, lot = request.results["n"], request.results["c"], shown(request.number("p")), request.lot
    lots = f"each lot of {lot} whose fraction defective is at least {p}" if lot else f"a lot at p = {p}"
    seen = "" if _detection(request) == 1 else f", when each defective is found with the chance {_detection(request)}"
    words = f"passes {lots} with a chance of at most {shown(1 - request.number('confidence'))}{seen}"
    words += f" ({request.model} model)."
    if request.given["expected"] is None:
        fact = least("n", lambda size: _serves(request, size, whole(c)), n, lot)
        return [fact.saying(f"With c = {c}, {n} is the least n at which the plan {words}", n=n, c=c)]
    rule = f"With c = n x {shown(request.number('expected'))} rounded up"
    return [_climbed(request).saying(f"{rule}, n = {n} and c = {c} are the least plan that {words}", n=n, c=c)]


def _detection(request: Request) -> Fraction:
    return Fraction(1) if request.given["detection"] is None else request.number("detection")


def _serves(request: Request, n: Whole, c: Whole) -> Fact:
    """In an endless lot, imperfect detection only scales the level."""
    p, detection, risk = request.number("p"), _detection(request), ONE - request.term("confidence")
    if detection < 1 and not request.lot:
        thinned = Level(Quality(p * detection, request.model), f"({rational(p)} * {rational(detection)})")
        return compared(chance("cdf", c, n, thinned), "<=", risk)

    def is_seldom_passed(of: Level) -> Fact:
        return compared(chance("cdf", c, n, of) if detection == 1 else _found(detection, c, n, of), "<=", risk)

    return at_level(p, request.model, request.lot, is_seldom_passed, is_bad=True)


def _found(detection: Fraction, c: Whole, n: Whole, of: Level) -> Term:
    quality, most = of.quality, min(n.value, of.quality.defectives)
    text = f"found_at_most {rational(detection)} {c.text} {n.text} {whole(quality.lot_size).text} {of.text}"
    load = Load(((quality, n.value), (Quality(detection), most)), 3 * (most + 1), most + 1)
    return Term(
        text, found_at_most(c.value, quality.sample(n.value), detection), CALL, True, load, most.bit_length() + 3
    )


def _climbed(request: Request) -> Fact:
    """Each step goes to the least size that serves with the count of the size before."""
    n, c, rate, steps = request.results["n"], request.results["c"], request.number("expected"), [0]

    def serves(size: int, number: int) -> Fact:
        return fitting(Whole("n", size), request.lot, _serves(request, Whole("n", size), Whole("c", number)))

    facts = [serves(n, c)]
    fixed = {name: value for name, value in request.given.items() if name not in ("c", "expected")}
    while steps[-1] < n:
        if len(steps) > MAX_CLIMB:
            raise LimitError(f"a proof is limited to a search of {MAX_CLIMB} steps; set expected further below p")
        number = math.ceil(steps[-1] * rate)
        steps.append(demonstration_plan(**fixed, c=number).n)
        facts.append(serves(steps[-1] - 1, number))
    fact = tried(*facts).under(f"least_with_expected {rational(rate)} (fun n c =>", f") {n} {c}")
    return replace(fact, tactic=f"climb_through [{'; '.join(map(str, steps[1:]))}]%N WORK")


PROVABLE = [Provable("demonstration_plan", "that n is the least", _demonstration_plan)]
