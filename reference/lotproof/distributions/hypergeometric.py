"""The hypergeometric distribution: defectives among n units drawn from a lot without replacement."""

from fractions import Fraction
from math import comb

from ..exact import parse
from ..exact.arrays import elementwise
from ..exact.errors import InputError
from ..exact.interval import Interval
from ..exact.parse import Number
from ..exact.real import AFFORDABLE_BITS, Real
from ..exact.series import Ratio
from .counts import Count, choose


class Hypergeometric(Count):
    def __init__(self, n: int, lot_size: int, defectives: int) -> None:
        self.lot_size = lot_size
        # The sample and the defectives may change places; the one nearer 0 or the lot size is cheaper.
        self.n, self.defectives = sorted((n, defectives), key=lambda k: min(k, lot_size - k))
        self._spare = lot_size - n - defectives
        self.least, self.most = max(0, -self._spare), min(n, defectives)
        self.mean_ratio = n * defectives, lot_size

    def mass(self, c: int, bits: int) -> Interval:
        n, lot, bad = self.n, self.lot_size, self.defectives
        return choose(bad, c, bits) * choose(lot - bad, n - c, bits) / choose(lot, n, bits)

    def exact_mass(self, c: int) -> Fraction | None:
        n, lot, bad = self.n, self.lot_size, self.defectives
        if min(n, lot - n) * lot.bit_length() > AFFORDABLE_BITS:
            return None
        return Fraction(comb(bad, c) * comb(lot - bad, n - c), comb(lot, n))

    def rise(self, c: int) -> Ratio:
        return (self.defectives - c) * (self.n - c), (c + 1) * (self._spare + c + 1)

    def is_symmetric(self) -> bool:
        return self.lot_size in (2 * self.n, 2 * self.defectives)


def within_lot(value: Number, name: str, lot_size: int, least: int = 0) -> int:
    """A count of units that the lot can hold."""
    units = parse.count(value, name, least)
    if units > lot_size:
        raise InputError(f"{name} = {units} is more than lot_size = {lot_size}")
    return units


def checked_hypergeometric(n: Number, lot_size: Number, defectives: Number) -> Hypergeometric:
    lot = parse.count(lot_size, "lot_size", 1)
    return Hypergeometric(within_lot(n, "n", lot), lot, within_lot(defectives, "defectives", lot))


@elementwise
def hypergeometric_pmf(c: Number, n: Number, lot_size: Number, defectives: Number) -> Real:
    """P(X = c) = C(D, c) C(N - D, n - c) / C(N, n), for D defectives in a lot of N.

    >>> hypergeometric_pmf(c=1, n=2, lot_size=5, defectives=2).fraction
    Fraction(3, 5)
    """
    return checked_hypergeometric(n, lot_size, defectives).pmf(parse.integer(c, "c"))


@elementwise
def hypergeometric_cdf(c: Number, n: Number, lot_size: Number, defectives: Number) -> Real:
    """P(X <= c) for X hypergeometric: the probability that the plan (n, c) accepts the lot.

    >>> hypergeometric_cdf(c=1, n=2, lot_size=5, defectives=2).fraction
    Fraction(9, 10)
    """
    return checked_hypergeometric(n, lot_size, defectives).cdf(parse.integer(c, "c"))


@elementwise
def hypergeometric_sf(c: Number, n: Number, lot_size: Number, defectives: Number) -> Real:
    """P(X > c) for X hypergeometric, in full relative accuracy however small it is.

    >>> hypergeometric_sf(c=9, n=10, lot_size="1e11", defectives="1e5").digits(24)
    '9.99550087440348171964264e-61'
    """
    return checked_hypergeometric(n, lot_size, defectives).sf(parse.integer(c, "c"))
