"""A plan from one point: the least sample that shows a quality at a confidence."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction

from ..distributions.models import BINOMIAL, level, model_and_lot
from ..distributions.quantiles import steer
from ..exact import parse
from ..exact.errors import InputError, LimitError
from ..exact.parse import Number, shown
from ..exact.real import Real
from ..exact.search import least_steered
from ..plans.designed import SingleDesign, lots_of
from ..plans.problem import MAX_PLAN, two_points
from ..plans.quality import Quality
from .detection import found_at_most
from .gauge import Gauge
from .minimum import minimum

HALF = Fraction(1, 2)
MAX_STEPS, MAX_STEPS_DETECTED = 100_000, 300


@dataclass(frozen=True)
class Demonstration(SingleDesign):
    """`consumer_risk` is the chance that a lot at p passes: 1 less the confidence that is attained."""

    consumer_risk: Real = field(compare=False)


def demonstration_plan(
    p: Number,
    confidence: Number,
    c: Number = 0,
    expected: Number | None = None,
    model: str = BINOMIAL,
    lot_size: Number | None = None,
    detection: Number | None = None,
) -> Demonstration:
    """The least n with P(X <= c | p) <= 1 - confidence. A sample that passes shows the lot to be better than p.

    p is 1 less the reliability, or an auditor's tolerable rate. With `expected`, the rate that an auditor expects to
    find, c is ceil(n expected); a larger sample may then fail where a smaller one serves, and n is still the least.
    A finite lot holds ceil(lot_size p) defectives. `detection` is the chance that a defective in the sample is
    found. Plans go up to n = 1e10.

    >>> demonstration_plan(p="1%", confidence="95%").n
    299
    >>> plan = demonstration_plan(p="5%", confidence="90%", expected="3.5%")
    >>> plan.n, plan.c
    (400, 14)
    """
    model, lot = model_and_lot(model, lot_size)
    if not (bad := level(p, "p", model)):
        raise InputError("p must be above 0: no sample shows that a lot has no defectives at all")
    seen = Fraction(1) if detection is None else parse.probability(detection, "detection", "(]")
    quality = Quality(Fraction(math.ceil(bad * lot), lot), model, lot) if lot else Quality(bad * seen, model)
    test = _Test(quality, 1 - parse.probability(confidence, "confidence", "()"), seen if lot else Fraction(1))
    fixed = parse.count(c, "c")
    if expected is None:
        return test.plan(test.least_size(fixed, 1), fixed)
    if (rate := level(expected, "expected", model)) >= bad * seen:
        times = " times detection" * (seen < 1)
        raise InputError(f"expected must be below p{times}, but they are {shown(rate)} and {shown(bad * seen)}")
    plan = climb(test, lambda n: math.ceil(n * rate), _lower_bound(test, rate))
    if fixed not in (0, plan.c):
        raise InputError(f"give c or expected, not both: with expected, c is ceil(n expected) = {plan.c}")
    return plan


class _Test:
    """Whether a sample of n, passed with c or fewer found, is rare enough at p. That chance falls with n."""

    def __init__(self, quality: Quality, risk: Fraction, detection: Fraction) -> None:
        self.quality, self.risk, self.detection = quality, risk, detection
        self._gauge = Gauge(quality, risk)

    def passes(self, n: int, c: int) -> Real:
        sample = self.quality.sample(n)
        return sample.cdf(c) if self.detection == 1 else found_at_most(c, sample, self.detection)

    def plan(self, n: int, c: int) -> Demonstration:
        return Demonstration(n, c, self.passes(n, c), **lots_of(self.quality))

    def least_size(self, c: int, low: int) -> int:
        lot = self.quality.lot_size
        high = min(lot or MAX_PLAN, MAX_PLAN)
        n = self._gauge.least_n(c, low, high)
        if n and self.detection < 1:  # with perfect detection, no smaller sample serves
            n = least_steered(lambda size: self._probe(size, c), math.ceil(n / self.detection), n, high)
        if n:
            return n
        if high == lot:
            raise InputError(
                f"no sample shows this: even the whole lot, with {self.quality.defectives} defectives, passes with "
                f"{c} or fewer found more often than 1 - confidence"
            )
        raise LimitError(f"the sample needs more than the limit of n = {MAX_PLAN:,}")

    def _probe(self, n: int, c: int) -> tuple[bool, float]:
        chance = self.passes(n, c)
        return chance <= self.risk, steer(chance, self.risk)


def climb(test: _Test, number: Callable[[int], int], n: int) -> Demonstration:
    """The least size from n on that serves with its own c, for a `number` that never falls.

    If m is the least size that serves with c = number(n), every size from n to m - 1 fails with that c, and so with
    its own, which is no smaller.
    """
    steps = MAX_STEPS if test.detection == 1 else MAX_STEPS_DETECTED
    for _ in range(steps):
        if (size := test.least_size(number(n), n)) == n:
            return test.plan(n, number(n))
        n = size
    raise LimitError(f"the search is past the limit of {steps:,} steps; set expected further below p")


def _lower_bound(test: _Test, rate: Fraction) -> int:
    """A count's median is at most its mean rounded up, so a lot at the expected rate passes at least half the time.

    A size that serves is thus a plan for that rate with alpha = 1/2, and no such plan is smaller than the minimum one.
    """
    quality = test.quality
    # A size that serves with imperfect detection serves with perfect detection too, so the bound holds for both.
    if test.risk >= HALF or not rate:
        return 1
    try:
        return minimum(two_points(rate, quality.p, HALF, test.risk, quality.model, quality.lot_size or None)).n
    except LimitError:
        raise LimitError(
            f"the sample needs more than the limit of n = {MAX_PLAN:,}; set expected further below p"
        ) from None
