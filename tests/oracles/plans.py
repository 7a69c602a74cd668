"""Single plans: by trying every (n, c) where that is cheap, and by checking a claimed minimum elsewhere."""

import math
from dataclasses import dataclass
from fractions import Fraction

from flint import arb
from scipy import stats

from . import tails
from .balls import ball, sign


def minus(a, b):
    return ball(a) - ball(b) if isinstance(a, arb) or isinstance(b, arb) else a - b


def first(test, start, low=0):
    """The least k >= low that passes a monotone test, looking near `start` first."""
    step, fails, passes = 1, max(start, low) - 1, max(start, low)
    while fails >= low and test(fails):
        fails, passes, step = max(fails - step, low - 1), fails, 2 * step
    while not test(passes):
        fails, passes, step = passes, passes + step, 2 * step
    while passes - fails > 1:
        middle = (fails + passes) // 2
        fails, passes = (fails, middle) if test(middle) else (middle, passes)
    return passes


@dataclass(frozen=True)
class Level:
    p: Fraction
    model: str = "binomial"
    lot_size: int | None = None

    def __call__(self, what, n, c):
        if self.model == "hypergeometric":
            return getattr(tails, f"hypergeometric_{what}")(c, n, self.lot_size, int(self.p * self.lot_size))
        if self.model == "poisson":
            return getattr(tails, f"poisson_{what}")(c, n * self.p)
        return getattr(tails, f"binomial_{what}")(c, n, self.p)


class Problem:
    def __init__(
        self,
        p1=None,
        p2=None,
        alpha=Fraction(1, 20),
        beta=Fraction(1, 10),
        model="binomial",
        lot_size=None,
        defectives1=None,
        defectives2=None,
    ):
        if lot_size:
            p1 = Fraction(math.floor(p1 * lot_size) if defectives1 is None else defectives1, lot_size)
            p2 = Fraction(math.ceil(p2 * lot_size) if defectives2 is None else defectives2, lot_size)
        self.good, self.bad = Level(p1, model, lot_size), Level(p2, model, lot_size)
        self.alpha, self.beta, self.lot_size = alpha, beta, lot_size

    def meets_alpha(self, n, c):
        return sign(lambda: minus(self.good("sf", n, c), self.alpha)) <= 0

    def meets_beta(self, n, c):
        return sign(lambda: minus(self.bad("cdf", n, c), self.beta)) <= 0

    def every_plan(self):
        """The minimum by its definition. For each n only the least c that meets alpha can serve."""
        n, c = 0, 0
        while True:
            n += 1
            while not self.meets_alpha(n, c):
                c += 1
            if self.meets_beta(n, c):
                return n, c

    def n_min(self, c, near=None):
        if self.lot_size and not self.meets_beta(self.lot_size, c):
            return None
        return first(
            lambda n: n >= (self.lot_size or math.inf) or self.meets_beta(n, c), near or int(c / self.bad.p), 1
        )

    def n_max(self, c, near=1):
        if self.good.p == 0 or (self.lot_size and self.meets_alpha(self.lot_size, c)):
            return self.lot_size
        return first(lambda n: n >= (self.lot_size or math.inf) or not self.meets_alpha(n, c), near, 1) - 1

    def serves(self, c):
        n = self.n_min(c)
        return n is not None and self.meets_alpha(n, c)

    def is_minimum(self, n, c):
        """Small plans against every plan; large ones by going down until a randomised plan fails too."""
        if n <= 300:
            return (n, c) == self.every_plan()
        if not (self.meets_alpha(n, c) and self.meets_beta(n, c)) or self.meets_alpha(n, c - 1):
            return False
        size = n - 1
        while size:
            c = first(lambda k, size=size: self.meets_alpha(size, k), c)
            if self.meets_beta(size, c):
                return False
            if c == 0 or self._randomised_fails(size, c):  # with c = 0 a smaller sample only accepts more
                return True
            size = self.n_max(c - 1, self._guess_n_max(c - 1, size))
        return True

    def _guess_n_max(self, c, below):
        if self.good.model != "binomial":
            return below - int(1 / self.good.p)
        return first(lambda n: stats.binom.sf(c, n, float(self.good.p)) > self.alpha, below, 1)

    def _randomised_fails(self, n, c):
        def excess():
            share = ball(minus(self.alpha, self.good("sf", n, c))) / ball(self.good("pmf", n, c))
            return ball(self.bad("cdf", n, c)) - share * ball(self.bad("pmf", n, c)) - ball(self.beta)

        return sign(excess) > 0

    def plan(self, n, c):
        return {"n": n, "c": c, "producer_risk": self.good("sf", n, c), "consumer_risk": self.bad("cdf", n, c)}


def minimum_plan(claimed, **problem):
    problem = Problem(**problem)
    assert problem.is_minimum(claimed["n"], claimed["c"])
    return problem.plan(claimed["n"], claimed["c"])


exhaustive_plan = minimum_plan


def sample_size_range(c, **problem):
    problem = Problem(**problem)
    return {"n_min": problem.n_min(c), "n_max": problem.n_max(c, int(c / (problem.good.p or 1)))}
