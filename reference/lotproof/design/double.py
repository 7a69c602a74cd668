"""The double plan with the least average sample at p1. docs/explanation/minimal.md has the argument."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from fractions import Fraction

from ..distributions.models import BINOMIAL
from ..exact.errors import LimitError
from ..exact.parse import Number
from ..exact.real import Real, tight
from ..plans.multistage import MultistagePlan, Stage
from ..plans.notebook import Tabulated
from ..plans.problem import ALPHA, BETA, Problem, two_points
from ..plans.quality import Quality
from .minimum import minimum
from .two_stages import NEVER, FirstSample, Scale, Window

MAX_WORK, LEAST_RISK = 2 * 10**8, Fraction(1, 10**12)

Stages = tuple[Stage, ...]


@dataclass(frozen=True)
class DoublePlan(Tabulated):
    sizes: tuple[int, ...]
    accept: tuple[int, ...]
    reject: tuple[int, ...]
    asn: Real = field(compare=False)
    producer_risk: Real = field(compare=False)
    consumer_risk: Real = field(compare=False)
    single_n: int
    second_sample_limit: int | None
    plan: MultistagePlan = field(compare=False, repr=False)


def optimal_double_plan(
    p1: Number,
    p2: Number,
    alpha: Number = ALPHA,
    beta: Number = BETA,
    model: str = BINOMIAL,
    lot_size: Number | None = None,
) -> DoublePlan:
    """The plan of at most two stages that meets both risks with the least average sample at p1.

    The first n1 units accept with at most c1 defectives, and reject with r1 or more. Otherwise n2 more are drawn, and
    the lot is accepted with at most c2 in all. c1 may be -1, and r1 is at most c2 + 1. The average sample, `asn`, is
    n1 + n2 P(c1 < X < r1 | p1). Ties go to the least n1 + n2, then to one stage, then the least n1, c1, r1 and c2.

    `single_n` is the size of the minimum single plan; where two stages save nothing, that plan is the result.
    `second_sample_limit` is None, unless the plan is known to be best only among those with n2 up to that limit.
    `plan` is the result as a `SamplingPlan`. The claim double-search has the argument that no plan is better.

    >>> best = optimal_double_plan(p1="1%", p2="5%")
    >>> best.sizes, best.accept, best.reject, best.asn.digits(6), best.single_n
    ((60, 82), (0, 3), (4, 4), '96.8770', 132)
    """
    return optimal_double(two_points(p1, p2, alpha, beta, model, lot_size))


def optimal_double(problem: Problem, shown: Callable[[list[int]], Iterable[int]] = iter) -> DoublePlan:
    """`shown` is handed the first samples that will be tried, so that it can show the progress."""
    search = _Search(problem)
    # Coarse steps come first, so that a good plan soon excludes most others.
    for n1 in shown(sorted(range(1, search.single_n), key=lambda n1: -(n1 & -n1))):
        search.try_first_sample(n1)
    columns = [[getattr(stage, name) for stage in search.best] for name in ("size", "accept", "reject")]
    plan = MultistagePlan(columns[0], columns[1], columns[2], problem.good.model, problem.good.lot_size or None)
    risks = plan.judge(*problem.points())
    asn, numbers = average_sample(search.best, problem.good), (plan.sizes, plan.accept, plan.reject)
    return DoublePlan(*numbers, asn, risks.producer_risk, risks.consumer_risk, search.single_n, search.limit(), plan)


def longest_second_sample(single_n: int) -> int:
    """The average itself bounds n2, and all but always sooner than this."""
    return 100 * single_n


class _Search:
    def __init__(self, problem: Problem) -> None:
        single = minimum(problem)
        _check_the_work(problem, single.n)
        self._problem, self._scale, self.single_n = problem, Scale(problem), single.n
        self._least_total = single.certificate.bound[0] + 1  # no rule on fewer units meets both risks
        self._limit = longest_second_sample(single.n)
        self._least_untried: float | int = math.inf  # a bound on the average of plans with n2 past the limit
        self._keep((Stage(single.n, single.c, single.c + 1),))

    def limit(self) -> int | None:
        return self._limit if self._least_untried <= self._ceiling else None

    def try_first_sample(self, n1: int) -> None:
        if n1 << self._scale.bits > self._ceiling:
            return
        first = FirstSample(self._scale, n1)
        greatest_c1, least_r1 = first.narrowest_window()
        for c1 in range(greatest_c1, -2, -1):
            if not self._second_sizes(first, (c1, least_r1)):  # a wider window goes on more often still
                break
            for r1 in itertools.count(least_r1):
                if not self._try_window(first, (c1, r1)):
                    break

    def _try_window(self, first: FirstSample, window: Window) -> bool:
        """Keep this window's best plan. False if neither it nor any with a greater r1 can be the best."""
        if not (sizes := self._second_sizes(first, window)):
            return False
        never_rejecting = window[0], NEVER
        too_lax = first.least_too_lax(never_rejecting, sizes[-1])
        if window[1] > too_lax or first.is_hopeless(never_rejecting, sizes[-1], too_lax):
            self._note_the_limit(first, window, sizes)
            return False
        too_lax = first.least_too_lax(window, sizes[-1])
        if first.is_hopeless(window, sizes[-1], too_lax) or not (
            second := first.least_second_stage(window, sizes, too_lax)
        ):
            self._note_the_limit(first, window, sizes)
        elif is_better(stages := (Stage(first.n1, *window), second), self.best, self._problem.good):
            self._keep(stages)
        return True

    def _second_sizes(self, first: FirstSample, window: Window) -> range:
        """Those with enough units in all, and with an average that is not above the best so far."""
        spare = self._ceiling - (first.n1 << self._scale.bits)
        most = min(spare // max(first.chance_of_going_on(window), 1), self._limit)
        largest_total = self._problem.largest_sample(first.n1 + most)
        return range(max(self._least_total - first.n1, 1), largest_total - first.n1 + 1)

    def _note_the_limit(self, first: FirstSample, window: Window, sizes: range) -> None:
        if sizes[-1] == self._limit:
            average = (first.n1 << self._scale.bits) + (self._limit + 1) * first.chance_of_going_on(window)
            self._least_untried = min(self._least_untried, average)

    def _keep(self, stages: Stages) -> None:
        self.best = stages
        self._ceiling = tight(average_sample(stages, self._problem.good), 64).in_units(self._scale.bits)[1]


def average_sample(stages: Stages, quality: Quality) -> Real:
    first, *others = stages
    sample = quality.sample(first.size)
    return first.size + sum(stage.size for stage in others) * (sample.cdf(first.reject - 1) - sample.cdf(first.accept))


def is_better(one: Stages, other: Stages, good: Quality) -> bool:
    def rank(stages: Stages) -> tuple[int, ...]:
        numbers = (number for stage in stages for number in (stage.size, stage.accept, stage.reject))
        return sum(stage.size for stage in stages), len(stages), *numbers

    order = compare_averages(one, other, good)
    return order < 0 or (order == 0 and rank(one) < rank(other))


def compare_averages(one: Stages, other: Stages, good: Quality) -> int:
    """Poisson averages can tie only with equal first samples, and then exp(-n1 p1) is divided out."""
    if good.model != "poisson" or one[0].size != other[0].size:
        return (average_sample(one, good) - average_sample(other, good)).sign()

    def later_units(stages: Stages) -> Real:
        mean, going_on = stages[0].size * good.p, range(stages[0].accept + 1, stages[0].reject)
        return Real(sum(mean**x / math.factorial(x) for x in going_on) * stages[-1].size)

    return (later_units(one) - later_units(other)).sign()


def _check_the_work(problem: Problem, n: int) -> None:
    if min(problem.alpha, problem.beta) < LEAST_RISK:
        raise LimitError("the search for a double plan is limited to risks of 1e-12 or more")
    if (work := _work(problem, n)) > MAX_WORK:
        raise LimitError(
            f"the single plan has n = {n:,}, which makes the search for a double plan {work:,} steps of work, past "
            f"the limit of {MAX_WORK:,}; set p1 and p2 further apart"
        )


def _work(problem: Problem, n: int) -> int:
    """The single plan's n times (100 + v^2), for the variance v of its count at p1; in a finite lot, 7 times that."""
    p = problem.good.p
    variance = n * p * (1 if problem.good.model == "poisson" else 1 - p)
    return math.ceil(n * (100 + variance**2)) * (7 if problem.good.lot_size else 1)
