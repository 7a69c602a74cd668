"""The distributions, from their definitions in exact rationals where that is cheap, and from Arb elsewhere."""

from fractions import Fraction
from math import comb

from flint import arb, ctx

from .balls import ball, halved, root

EXACT_BITS = 12_000


def _choose(n, k):
    return (arb(n + 1).lgamma() - arb(k + 1).lgamma() - arb(n - k + 1).lgamma()).exp()


def _falling_sum(term, ratio, ks):
    """A sum whose ratio of terms falls; once negligible, the rest is bounded by a geometric series."""
    total = term
    for k in ks:
        r = ratio(k)
        term *= r
        total += term
        if k % 32 == 0 and r < 1 and term < total * arb(2) ** -ctx.prec:
            return total + arb(0, (term / (1 - r)).upper())
    return total


def _is_cheap(n, p):
    return isinstance(p, Fraction) and (n * p.denominator.bit_length() < EXACT_BITS or p in (0, 1))


def binomial_pmf(c, n, p):
    if not 0 <= c <= n:
        return Fraction(0)
    if p in (0, 1):
        return Fraction(c == n * p)
    if _is_cheap(n, p):
        return comb(n, c) * p**c * (1 - p) ** (n - c)
    return _choose(n, c) * ball(p) ** c * ball(1 - p) ** (n - c)


def binomial_cdf(c, n, p):
    if c < 0 or c >= n or p in (0, 1):
        return Fraction(c >= n or (c >= 0 and p == 0))
    if _is_cheap(n, p):
        a, b = p.numerator, p.denominator - p.numerator
        total, ways = 0, 1
        for k in range(c + 1):
            total, ways = total * b + ways, ways * a * (n - k) // (k + 1)  # ways is C(n, k) a^k
        return Fraction(total * b ** (n - c), (a + b) ** n)
    if p == Fraction(1, 2) and n == 2 * c + 1:
        return p
    if ball(c) > ball(n * p):
        return 1 - binomial_sf(c, n, p)
    longest_sum = 20_000 if ctx.prec < 700 else 10**6  # at high precision Arb's own function takes minutes
    if min(c, n - c) > longest_sum and ball(c) > ball(n * p) * 0.95:
        return ball(1 - p).beta_lower(n - c, c + 1, regularized=True)
    odds = ball(1 - p) / ball(p)
    return _falling_sum(binomial_pmf(c, n, p), lambda k: odds * k / (n - k + 1), range(c, 0, -1))


def binomial_sf(c, n, p):
    return binomial_cdf(n - c - 1, n, 1 - p)


def poisson_pmf(c, mean):
    if c < 0 or mean == 0:
        return Fraction(c == 0)
    return (c * ball(mean).log() - ball(mean) - arb(c + 1).lgamma()).exp()


def poisson_cdf(c, mean):
    if c < 0 or mean == 0:
        return Fraction(c >= 0)
    if ball(c) > ball(mean):
        return 1 - poisson_sf(c, mean)
    m = ball(mean)
    return _falling_sum(poisson_pmf(c, mean), lambda k: k / m, range(c, 0, -1))


def poisson_sf(c, mean):
    if c < 0 or mean == 0 or not ball(c + 1) > ball(mean):
        return 1 - poisson_cdf(c, mean)
    m = ball(mean)
    return _falling_sum(poisson_pmf(c + 1, mean), lambda k: m / k, range(c + 2, 1 << 60))


def hypergeometric_pmf(c, n, lot_size, defectives):
    if not max(0, n + defectives - lot_size) <= c <= min(n, defectives):
        return Fraction(0)
    n, defectives = sorted((n, defectives))
    if n <= 300 or lot_size <= 2000 or defectives == lot_size:
        return Fraction(comb(defectives, c) * comb(lot_size - defectives, n - c), comb(lot_size, n))
    return _choose(defectives, c) * _choose(lot_size - defectives, n - c) / _choose(lot_size, n)


def hypergeometric_cdf(c, n, lot_size, defectives):
    least = max(0, n + defectives - lot_size)
    if c < least or c >= min(n, defectives):
        return Fraction(c >= least)
    last = hypergeometric_pmf(c, n, lot_size, defectives)
    if isinstance(last, Fraction):
        return sum(hypergeometric_pmf(k, n, lot_size, defectives) for k in range(least, c + 1))
    if c * lot_size > n * defectives:
        return 1 - hypergeometric_sf(c, n, lot_size, defectives)
    spare = lot_size - n - defectives
    return _falling_sum(
        last, lambda k: arb(k * (spare + k)) / ((defectives - k + 1) * (n - k + 1)), range(c, least, -1)
    )


def hypergeometric_sf(c, n, lot_size, defectives):
    if min(n, defectives) <= 300:
        return 1 - hypergeometric_cdf(c, n, lot_size, defectives)
    return hypergeometric_cdf(n - c - 1, n, lot_size, lot_size - defectives)


def normal_cdf(x):
    if ball(x) < -100:  # Arb's erfc gives only a bound this far out
        square = ball(x) ** 2 / 2
        return (-square).exp() * square.hypgeom_u(0.5, 0.5) / (2 * arb.pi().sqrt())
    return Fraction(1, 2) if x == 0 else (-ball(x) / arb(2).sqrt()).erfc() / 2


def normal_quantile(p):
    if 2 * p >= 1:
        return -normal_quantile(1 - p) if 2 * p > 1 else Fraction(0)
    if p > Fraction(1, 10**20):
        return -arb(2).sqrt() * ball(2 * p).erfcinv()

    def excess(z):
        return ball(p).log() - normal_cdf(-z).log()

    return -root(excess, 0, 2000, halved(excess, 1, 2000))
