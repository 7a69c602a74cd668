"""A binomial tail straight to its nearest double, for a curve of many points. Bounds in integers decide each."""

from decimal import Decimal

from ..exact.interval import power_between
from ..exact.series import Ratio, finite_series

_BITS, _MOST_TERMS, _LEAST_EXPONENT = 80, 64, -4000


def as_typed(p: float) -> Ratio:
    """Its shortest decimal, as `parse.number` reads it."""
    return Decimal(repr(p)).as_integer_ratio()


def cdf_between(c: int, n: int, p: Ratio) -> tuple[int, int, int] | None:
    """P(X <= c) lies from the first to the second, over the third. None where the plain sum is not the quick way."""
    bad, every = p
    if not (0 <= c < min(n, _MOST_TERMS) and 0 < bad < every):
        return None
    good = every - bad
    series = finite_series(zip(range((n - c + 1) * bad, (n + 1) * bad, bad), range(c * good, 0, -good), strict=True))
    low, high, exponent = power_between(good, every, n, _BITS, series)
    return (low, high, 1 << -exponent) if exponent > _LEAST_EXPONENT else None


def nearest(low: int, high: int, bottom: int) -> float | None:
    """Python rounds a quotient of integers correctly."""
    return double if (double := low / bottom) == high / bottom else None
