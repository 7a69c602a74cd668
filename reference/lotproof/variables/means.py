"""What Weed and Strawderman could only simulate: the mean of each estimator."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from ..distributions.beta import beta_cdf
from ..distributions.enclosures import normal_tail
from ..distributions.normal import phi
from ..exact import parse
from ..exact.elementary import sqrt
from ..exact.errors import InputError, LimitError
from ..exact.interval import Interval
from ..exact.parse import Number
from ..exact.quadrature import integral
from ..exact.real import Real, at, enclosed, tight
from .percent import sample_count

MAX_SAMPLES, MAX_REPLICATES, MAX_BITS, MAX_DISTANCE = 100, 20, 800, 40


@dataclass(frozen=True)
class Setting:
    """A normal product, tested with normal error. `margin` is its mean less the lower limit."""

    samples: int
    replicates: int
    product_sd: Fraction
    testing_sd: Fraction
    margin: Fraction


def setting(samples: Number, replicates: Number, product_sd: Number, testing_sd: Number, margin: Number) -> Setting:
    sizes = sample_count(samples, most=MAX_SAMPLES), parse.count(replicates, "replicates", 2, MAX_REPLICATES)
    product, testing = parse.measurement(product_sd, "product_sd", 0), parse.measurement(testing_sd, "testing_sd", 0)
    if not product and not testing:
        raise InputError("product_sd and testing_sd must not both be 0")
    if (distance := parse.measurement(margin, "margin")) ** 2 > MAX_DISTANCE**2 * (product**2 + testing**2 / sizes[1]):
        raise LimitError(f"margin is past the limit of {MAX_DISTANCE} standard deviations")
    return Setting(*sizes, product, testing, distance)


@dataclass(frozen=True)
class Means:
    standard: Real
    modified: Real
    negative_variance: Real


def estimator_means(
    samples: Number, replicates: Number, product_sd: Number, testing_sd: Number, margin: Number
) -> Means:
    """The expected `standard` and `modified` estimates, in percent, and the chance of a negative S_p^2.

    `margin` is the product's mean less the lower limit. With more than 3 samples, `modified` needs an integral,
    which is enclosed like every other value. The limits are about 200 digits, 100 samples, 20 replicates and a
    margin of 40 standard deviations.

    >>> means = estimator_means(samples=7, replicates=2, product_sd=400, testing_sd=400, margin=512.69)
    >>> means.standard.digits(6), means.modified.digits(6), means.negative_variance.digits(6)
    ('14.7660', '10.3990', '0.100945')
    """
    return means(setting(samples, replicates, product_sd, testing_sd, margin))


def means(case: Setting) -> Means:
    """S_p^2, where positive, has the law of t S_N^2 for an independent t; at each t the mean is a normal tail."""
    size, error = case.samples, case.testing_sd**2 / case.replicates
    variance = case.product_sd**2 + error
    a, b = Fraction(size - 1, 2), Fraction(size * (case.replicates - 1), 2)
    theta = error * a / (error * a + variance * b)
    distance, negative = abs(case.margin) / sqrt(variance), beta_cdf(theta, a, b)
    standard, at_zero = phi(-distance), negative * phi(-distance * sqrt(size))
    if not case.margin or not theta:
        modified = standard
    elif size == 3:
        modified = at_zero + (1 - negative) * standard
    else:
        modified = at_zero + sqrt(1 - theta) ** int(2 * b) * (standard + _Mixture(a, b, theta, distance).value())
    if case.margin < 0:
        standard, modified = 1 - standard, 1 - modified
    return Means(100 * standard, 100 * modified, negative)


def weight(a: Fraction, b: Fraction, z: Interval) -> Interval:
    """2F1(2 - a, 1 - b; 2; z) for z from 0 to 1, where it is monotone. It is a polynomial, as a or b is whole.

    Its terms may alternate and be huge, but in fixed point each step of Horner's rule loses under two units.
    """
    places = z.bits + 16
    terms, one = _in_units(a, b, places), 1 << places
    low, high = (min(max(end, 0), one) for end in z.in_units(places))
    ends = [_horner(terms, end, places) for end in (low, high)]
    return Interval.scaled(min(ends), max(ends) + 2 * len(terms), -places, z.bits)


def _weight_at_most(a: Fraction, b: Fraction, radius: Interval) -> Interval:
    """A bound on that polynomial for complex z: the sum of the sizes of its terms, each rounded up."""
    places = 64 + int(10 * a)  # so that the last coefficient is not lost
    most = _horner((abs(term) + 2 for term in _in_units(a, b, places)), radius.in_units(32)[1], 32)
    return Interval.scaled(most, most, -places, 64)


def _horner(from_the_last: Iterable[int], z: int, places: int) -> int:
    total = 0
    for coefficient in from_the_last:
        total = (total * z >> places) + coefficient
    return total


@lru_cache(8)
def _in_units(a: Fraction, b: Fraction, places: int) -> list[int]:
    """The coefficients from the last back, rounded down to units of 2^-places."""
    return [(term.numerator << places) // term.denominator for term in reversed(coefficients(a, b))]


@lru_cache(4)
def coefficients(a: Fraction, b: Fraction) -> list[Fraction]:
    """Of 2F1(2 - a, 1 - b; 2; z), from the constant up."""
    terms = [Fraction(1)]
    for k in range(min(int(top) for top in (a - 2, b - 1) if top.denominator == 1)):
        terms.append(terms[-1] * coefficient_ratio(a, b, k))
    return terms


def coefficient_ratio(a: Fraction, b: Fraction, k: int) -> Fraction:
    """The coefficient of z^(k+1) over that of z^k."""
    return (k + 2 - a) * (k + 1 - b) / ((k + 2) * (k + 1))


@dataclass(frozen=True)
class _Mixture:
    """(a - 1) b theta J, where J is the integral over t that docs/explanation/papers.md states."""

    a: Fraction
    b: Fraction
    theta: Fraction
    distance: Real

    def value(self) -> Real:
        return enclosed(self._enclose)

    def _enclose(self, bits: int) -> Interval:
        """To so many bits of itself or of Phi(-d), to which it is added. One point gives a rough size."""
        if bits > MAX_BITS:
            raise LimitError("the modified mean is limited to about 200 digits")
        rough = self.integrand(Interval.of(Fraction(1, 8), 64), 16) / 8
        negligible = max(tight(phi(-self.distance), 8).magnitude(), rough.magnitude()) - bits
        return integral(lambda t: self.integrand(t, bits + 16), self.bound, negligible, bits + 48)

    def integrand(self, t: Interval, bits: int) -> Interval:
        a, b, rest = self.a, self.b, (1 - t) * self.theta
        u, scale = t + rest, ((2 * a + 1) / (1 + 2 * a * t)).sqrt()
        tail = normal_tail(at(self.distance, t.bits) * scale, bits)
        return u.sqrt() ** int(2 * a - 4) * weight(a, b, rest / u) * tail * ((a - 1) * b * self.theta)

    def bound(self, low: Fraction, high: Fraction) -> Interval | None:
        """On a disc, each factor is greatest in size at one end of the real diameter; |Phi(-z)| <= |exp(-z^2/2)|."""
        a, b, theta = self.a, self.b, self.theta
        near, far = (t + theta * (1 - t) for t in (low, high))
        if near <= theta / 2 or 1 + 2 * a * low <= Fraction(1, 2):  # too near a branch point
            return None
        polynomial = Interval.of(0, 64)
        for u in (Interval.of(near, 64), Interval.of(far, 64)):  # each power of u is greatest at one of the two
            terms = _weight_at_most(a, b, theta * max(1 - low, high - 1) / u)
            polynomial += terms * u.sqrt() ** int(2 * a - 4)
        tail = (at(self.distance, 64) ** 2 * (-(2 * a + 1) / (2 + 4 * a * high))).exp()
        return polynomial * tail * ((a - 1) * b * theta)
