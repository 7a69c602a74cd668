"""A single plan, and what it does at each quality level."""

from fractions import Fraction

from ..distributions.doubles import as_typed, cdf_between, nearest
from ..distributions.hypergeometric import within_lot
from ..exact import parse
from ..exact.arrays import elementwise
from ..exact.elementary import log
from ..exact.errors import InputError
from ..exact.parse import Number
from ..exact.real import Real
from ..exact.roots import solve
from ..exact.search import least
from .plan import SamplingPlan
from .quality import Quality
from .worst import Maximum


class SinglePlan(SamplingPlan):
    """Sample n units, and accept the lot when at most c are defective. All n count as inspected.

    >>> plan = SinglePlan(n=80, c=2)
    >>> plan.probability_of_acceptance("1%").digits(4), plan.judge("1%", "5%").feasible
    ('0.9534', False)
    """

    def __init__(self, n: Number, c: Number, model: str = "binomial", lot_size: Number | None = None) -> None:
        super().__init__(model, lot_size)
        self.n = self._size = within_lot(n, "n", self._lot or parse.MAX_SIZE, least=1)
        self.c = parse.count(c, "c")

    def __str__(self) -> str:
        return f"n = {self.n}, c = {self.c}"

    def rule(self) -> str:
        accepted = f"{self.c} or fewer defectives" if self.c else "no defectives"
        return f"sample {self.n}; accept with {accepted}, reject with {self.c + 1} or more."

    def _accepted(self, quality: Quality) -> Real:
        return quality.sample(self.n).cdf(self.c)

    def _quick_points(self, levels: list[float]) -> list[dict[str, float | None]] | None:
        if self.model != "binomial" or self._lot:
            return None
        points: list[dict[str, float | None]] = []
        for p in levels:
            bad, every = typed = as_typed(p)
            low, high, bottom = cdf_between(self.c, self.n, typed) or (0, 1, 1)
            aoq = nearest(low * bad, high * bad, bottom * every)
            points.append({"p": p, "accepted": nearest(low, high, bottom), "aoq": aoq})
        return points

    def _typical_level(self) -> Fraction:
        return Fraction(self.c + 1, self.n + 1)

    def _worst_level(self) -> Real:
        """The slope of p Pa is Pa - (c + 1) P(X = c + 1). The curve is log-concave, so that changes sign once."""
        n, c = self.n, self.c

        def descent(p: Fraction) -> Real:
            sample = Quality(p, self.model).sample(n)
            return log((c + 1) * sample.pmf(c + 1) / sample.cdf(c))

        if c == 0:
            return Real(Fraction(1, n + (self.model == "binomial")))
        if c >= n and self.model == "binomial":
            return Real(1)
        return solve(descent, 0, None if self.model == "poisson" else 1, guess=Fraction(c + 1, n + 2))

    def _worst_lot(self) -> int:
        def falls(defectives: int) -> bool:
            here, after = (Fraction(k, self._lot) for k in (defectives, defectives + 1))
            return after > 1 or self.aoq(after) <= self.aoq(here)

        return least(falls, int(self._typical_level() * self._lot), 0, self._lot) or 0


@elementwise
def quality_level(n: Number, c: Number, probability: Number, model: str = "binomial") -> Real:
    """The p at which the plan accepts with that probability, in the binomial or the Poisson model.

    In the Poisson model p counts defects a unit, and may exceed 1.

    >>> quality_level(n=132, c=3, probability=0.10).digits(6)
    '0.0499096'
    """
    plan = SinglePlan(n, c, parse.choice(model, "model", ("binomial", "poisson")))
    accepted = parse.probability(probability, "probability", "[]" if plan.model == "binomial" else "(]")
    if plan.model == "binomial" and plan.c >= plan.n:
        raise InputError(f"with c = {plan.c} and n = {plan.n} the plan accepts every lot")
    return Real(1 - accepted) if accepted in (0, 1) else plan.quality_at(accepted)


@elementwise
def aoq(n: Number, c: Number, p: Number, lot_size: Number, model: str = "binomial") -> Real:
    """The average outgoing quality p Pa (N - n)/N, when rejected lots are screened and defectives replaced.

    In the hypergeometric model it is the exact E[(D - X); X <= c] / N, and D = N p must be whole.

    >>> aoq(n=132, c=3, p=0.02, lot_size=1000).digits(6)
    '0.0126395'
    """
    return SinglePlan(n, c, model, parse.count(lot_size, "lot_size", 1)).aoq(p)


@elementwise
def ati(n: Number, c: Number, p: Number, lot_size: Number, model: str = "binomial") -> Real:
    """The average total inspection n + (1 - Pa)(N - n), when rejected lots are screened.

    >>> ati(n=132, c=3, p=0.02, lot_size=1000).digits(6)
    '368.025'
    """
    return SinglePlan(n, c, model, parse.count(lot_size, "lot_size", 1)).ati(p)


def aoql(n: Number, c: Number, lot_size: Number, model: str = "binomial") -> Maximum:
    """The true maximum of `aoq` over p, and the p that reaches it. A Poisson rate may be above 1.

    In the hypergeometric model the maximum is over whole numbers of defectives, and p is the least that reaches it.

    >>> worst = aoql(n=132, c=3, lot_size=1000)
    >>> worst.value.digits(6), worst.p.digits(6)
    ('0.0127759', '0.0221969')
    """
    return SinglePlan(n, c, model, parse.count(lot_size, "lot_size", 1)).aoql()
