"""Borges' approximation to the binomial, and Stephens' plan from it. Equations are Sylvester's."""

from fractions import Fraction

from ..distributions.beta import incomplete_beta
from ..distributions.normal import normal_quantile, phi
from ..exact import parse
from ..exact.elementary import root, sqrt
from ..exact.errors import InputError
from ..exact.parse import Number
from ..exact.real import Real, tight
from ..exact.roots import solve
from ..plans.problem import ALPHA, BETA, Problem, RealPlan, two_points

THIRD, HALF, TWO_THIRDS = Fraction(1, 3), Fraction(1, 2), Fraction(2, 3)
G_OF_ONE = 2 * incomplete_beta(HALF, TWO_THIRDS, TWO_THIRDS)


def stephens_g(x: Number) -> Real:
    """g(x), the integral of (t (1 - t))^(-1/3) from 0 to x, for x from 0 to 1.

    >>> stephens_g(x=1).digits(11)
    '2.0533902179'
    """
    return g(parse.probability(x, "x"))


def g(x: Fraction) -> Real:
    return incomplete_beta(x, TWO_THIRDS, TWO_THIRDS) if x <= HALF else G_OF_ONE - g(1 - x)


def stephens_g_inverse(y: Number) -> Real:
    """The x with g(x) = y, for y from 0 to g(1) = 2.05339...

    >>> stephens_g_inverse(y=0.3277).digits(6)
    '0.100016'
    """
    y = parse.number(y, "y")
    x = g_inverse(Real(y)) if y else Real(0)
    if x is None:
        raise InputError(f"y must lie from 0 to g(1) = {G_OF_ONE.digits(11)}..., not {parse.quoted(y)}")
    return x


def g_inverse(y: Real) -> Real | None:
    """None where y is not strictly inside the range of g."""
    if not 0 < y < G_OF_ONE:
        return None
    if 2 * tight(y, 8).guess() > 2.1:
        return 1 - _lower_inverse(G_OF_ONE - y)
    return _lower_inverse(y)


def _lower_inverse(y: Real) -> Real:
    return solve(lambda x: g(x) - y, 0, 1, guess=inverse_guess(y))


def inverse_guess(y: Real) -> Fraction:
    """A start for inverting g in its lower half, from g(x) = 3/2 x^(2/3) (1 + 2x/15 + ...)."""
    first = tight(y * sqrt(abs(y) * 8 / 27), 16).ends()[0]
    return first * (1 - first / 5)


def borges_cdf(c: Number, n: Number, p: Number) -> Real:
    """Borges' approximation to P(X <= c), equations 2 to 4, for 0 <= c < n and 0 < p < 1.

    It is Phi((pq)^(-1/6) sqrt(n + 1/3) [g((c + 2/3)/(n + 1/3)) - g(p)]).

    >>> borges_cdf(c=3, n=52, p=0.05).digits(6)
    '0.735682'
    """
    c, n, p = parse.count(c, "c"), parse.count(n, "n", 1), parse.probability(p, "p", "()")
    if c >= n:
        raise InputError(f"Borges' approximation needs c below n, but c = {c} and n = {n}")
    s = (c + TWO_THIRDS) / (n + THIRD)
    return phi(0 if s == p else sqrt(n + THIRD) * (g(s) - g(p)) / root(p * (1 - p), 6))


def stephens_plan(p1: Number, p2: Number, alpha: Number = ALPHA, beta: Number = BETA) -> RealPlan:
    """The real n and c at which Borges' approximation meets both risks exactly: equations 12 and 10.

    With a risk above 1/2 the equations may have no solution, which is an error.

    >>> plan = stephens_plan(p1=0.1, p2=0.2)
    >>> plan.n.decimals(2), plan.c.decimals(2)
    ('103.95', '15.13')
    """
    return stephens_real_plan(two_points(p1, p2, alpha, beta))


def stephens_real_plan(problem: Problem) -> RealPlan:
    m, s = stephens(problem)
    return RealPlan(m - THIRD, s * m - TWO_THIRDS)


def spread(p: Fraction, accepted: Fraction) -> Real:
    """u (pq)^(1/6), where Phi(u) is the probability of acceptance."""
    return normal_quantile(accepted) * root(p * (1 - p), 6)


def size(k1: Real, k2: Real, g1: Real, g2: Real) -> Real:
    """n + 1/3 by equation 12."""
    return ((k1 - k2) / (g2 - g1)) ** 2


def level(p: Fraction, k: Real, m: Real | Fraction) -> Real | None:
    """The s with g(s) = g(p) + k / sqrt(m): equations 9, 10 and 13. None where there is none."""
    return g_inverse(g(p) + k / sqrt(m)) if k else Real(p)


def stephens(problem: Problem) -> tuple[Real, Real]:
    """n + 1/3, and s = (c + 2/3)/(n + 1/3)."""
    p1, p2 = problem.inner_levels()
    k1, k2 = spread(p1, 1 - problem.alpha), spread(p2, problem.beta)
    if k1 <= k2:
        raise InputError("Stephens' equations 9 and 10 have no solution for these risks; equation 12 hides the sign")
    m = size(k1, k2, g(p1), g(p2))
    # Where s is rational it must be known to be: Jaech's first step then lands on a whole number.
    symmetric = p1 + p2 == 1 and problem.alpha == problem.beta
    # Equations 9 and 10 give the same s. The shorter step cancels less.
    p, k = (p1, k1) if tight(k1, 8).magnitude() < tight(k2, 8).magnitude() else (p2, k2)
    s = Real(HALF) if symmetric else level(p, k, m)
    if s is None:
        raise InputError("Stephens' equation 10 leaves the range of g for these risks, so it gives no c")
    return m, s
