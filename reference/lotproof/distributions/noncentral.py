"""The noncentral t distribution, in full relative accuracy in both tails.

T = (Z + delta)/sqrt(chi-square/freedom). For t > 0, with y = freedom/(freedom + t^2) and m = delta^2/2,

    P(T > t) = 1/2 sum over h = 0, 1/2, 1, ... of sign(delta)^2h exp(-m) m^h / h! I_y(freedom/2, h + 1/2).

That series is quick for a small shift. It grows long with the shift and cancels in a far tail, and there the positive
integral of trapezoid.py takes over. With few degrees and a large shift both are slow, and large_shift.py serves.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import partial

from ..exact import parse
from ..exact.arrays import elementwise
from ..exact.errors import InputError, LimitError
from ..exact.interval import Interval, TooWide
from ..exact.jointly import until_tight
from ..exact.parse import Number
from ..exact.real import Real, at, enclosed, known_rational, monotone, tight
from .beta import HALF, beta_cdf
from .enclosures import log_gamma
from .large_shift import LEAST_SHIFT, Expansion
from .normal import phi
from .trapezoid import Integrand, Sketch

MAX_TERMS = 10**6
TERMS_A_NODE = 100  # that cost as much as one node of the integral
USUAL_BITS = 100
SMALL_TAIL_BITS = 16  # a tail above 2^-16 may as well be 1 less the other


@elementwise
def noncentral_t_cdf(x: Number, df: Number, shift: Number) -> Real:
    """P(T <= x) for T = (Z + shift)/sqrt(chi-square/df), in full relative accuracy however small it is.

    df is any real from 1e-100 to 1e9, and x and the shift have either sign and a size of up to 1e6.

    >>> noncentral_t_cdf(x=1.5, df=4, shift=0.5).digits(10)
    '0.7904331595'
    """
    return 1 - noncentral_t_sf(x, df, shift)


@elementwise
def noncentral_t_sf(x: Number, df: Number, shift: Number) -> Real:
    """P(T > x) for T noncentral t, in full relative accuracy however small it is. See `noncentral_t_cdf`.

    >>> noncentral_t_sf(x=14, df=49, shift=-9).digits(5)
    '1.4025e-55'
    """
    t, delta = (
        parse.bounded(parse.measurement(value, name), name, limit=10**6) for value, name in ((x, "x"), (shift, "shift"))
    )
    if (freedom := parse.bounded(parse.measurement(df, "df"), "df", limit=10**9)) <= 0:
        raise InputError(f"df must be above 0, not {parse.quoted(df)}")
    return upper_tail(t * abs(t), freedom, Real(delta))


def upper_tail(signed_square: Fraction, freedom: Fraction | int, delta: Real) -> Real:
    """P(T > t), where t |t| is given: for a sampling plan it is rational, though t is not."""
    if not signed_square:
        return phi(delta)
    t, shift = math.copysign(math.sqrt(abs(signed_square)), signed_square), at(delta, 64).guess()
    way = 1 if t >= shift else -1  # to the smaller tail, as T <= t is the same as -T >= -t
    freedom = Fraction(freedom)
    if not _series_is_quicker(way * t, float(freedom), way * shift):
        smaller = enclosed(partial(_by_integral, way * signed_square, freedom, way * delta))
    elif abs(shift) >= LEAST_SHIFT or _bits_lost(way * t, float(freedom), way * shift) > SMALL_TAIL_BITS:
        smaller = _by_series(way * signed_square, freedom, way * delta)
    else:
        return _by_series(signed_square, freedom, delta)
    if abs(shift) >= LEAST_SHIFT and t * shift > 0:
        smaller = enclosed(partial(_by_expansion, way * signed_square, freedom, way * delta, smaller))
    return smaller if way == 1 else 1 - smaller


def _by_expansion(signed_square: Fraction, freedom: Fraction, delta: Real, otherwise: Real, bits: int) -> Interval:
    """For t and delta of one sign. If it is negative, T > t is the same as -T < |t|. The tail is monotone in delta."""
    low, high = tight(abs(delta), bits + 64).ends()
    ends = [Expansion(freedom, size**2 * freedom / abs(signed_square), size) for size in dict.fromkeys((low, high))]
    efforts = [end.effort(bits + 8) for end in ends]
    if not all(efforts):
        return at(otherwise, bits)
    tails = [
        end.tail(signed_square > 0, *effort, bits + 16) for end, effort in zip(ends, filter(None, efforts), strict=True)
    ]
    return tails[0].hull(tails[-1])


def _series_is_quicker(t: float, freedom: float, shift: float) -> bool:
    sketch = Sketch(freedom, t / math.sqrt(freedom), shift)
    lost = _bits_lost(t, freedom, shift) if shift < 0 else 0
    bits, furthest = USUAL_BITS + lost, (sketch.q * sketch.peak()[0]) ** 2 / 2
    terms = 8 * abs(shift) * math.sqrt(bits) + 4 * max(furthest - shift**2 / 2, 0) + bits
    return terms * (2 + lost / 100 if shift < 0 else 1) < TERMS_A_NODE * sketch.nodes(USUAL_BITS)


def _by_integral(signed_square: Fraction, freedom: Fraction, delta: Real, bits: int) -> Interval:
    working = bits + 32 + math.ceil(freedom).bit_length() + 2 * max(at(delta, 64).magnitude(), 0)
    q = Interval.of(abs(signed_square) / freedom, working).sqrt()
    return Integrand(freedom, q if signed_square > 0 else -q, tight(delta, working)).tail(bits + 8)


def _by_series(signed_square: Fraction, freedom: Fraction, delta: Real) -> Real:
    t = math.copysign(math.sqrt(abs(signed_square)), signed_square)
    lost = _bits_lost(t, float(freedom), at(delta, 64).guess())
    a, y = freedom / 2, freedom / (freedom + abs(signed_square))
    if signed_square < 0:  # T > t is the same as -T < |t|
        if delta >= 0:
            return 1 - _by_series(-signed_square, freedom, -delta)
        return _cancelling(lambda shift, bits: 1 - _upper(a, y, shift, bits), -delta, a, lost)
    if known_rational(delta) == 0:
        return beta_cdf(y, a, HALF) / 2
    if delta > 0:
        return enclosed(lambda bits: _upper(a, y, at(delta, bits + 48), bits + 24))
    return _cancelling(partial(_upper, a, y), delta, a, lost)


def _bits_lost(t: float, freedom: float, shift: float) -> int:
    """A guess at -log2 P(T > t), from the likeliest sample deviation."""
    sketch = Sketch(freedom, t / math.sqrt(freedom), shift)
    return max(math.ceil(1.46 * (freedom * (math.log(freedom) - 1) / 2 - sketch.height(sketch.peak()[0]))), 0)


def _too_far() -> LimitError:
    return LimitError("this far tail of the noncentral t is past the limit of work")


def _cancelling(tail: Callable[[Interval, int], Interval], delta: Real, a: Fraction, lost: int) -> Real:
    """The tail is monotone in delta, so only the sums need the many bits that cancel, and delta does not."""

    def at_exactly(shift: Fraction, bits: int) -> Interval:
        found = until_tight(lambda working: tail(Interval.of(shift, working + lost + 48), working + lost), bits, 2048)
        if found is None:
            raise _too_far()
        return found

    return monotone(at_exactly, delta, spare_bits=math.ceil(a).bit_length() + 20)


def _upper(a: Fraction, y: Fraction, delta: Interval, bits: int) -> Interval:
    whole, half = (_mixture(a, y, delta**2 / 2, start, bits) for start in (Fraction(0), HALF))
    return (whole + half if delta.sign() == 1 else whole - half) / 2


def _mixture(a: Fraction, y: Fraction, mean: Interval, start: Fraction, bits: int) -> Interval:
    """The sum over h = start, start + 1, ... of the weight exp(-mean) mean^h / h! times I_y(a, h + 1/2).

    Far below the mean the weights fall geometrically and I falls too, which bounds the terms that are skipped.
    """
    working, centre = mean.bits, mean.guess()
    if (reach := math.sqrt(1.5 * centre * bits)) > MAX_TERMS / 2:
        raise _too_many_terms()
    h = start + max(math.floor(centre - reach), 0)
    b = h + HALF
    level = at(beta_cdf(y, a, b), working)
    first = (mean.log() * h - mean - log_gamma(h + 1, working)).exp() * level
    logs = log_gamma(a + b, working) - log_gamma(a, working) - log_gamma(b + 1, working)
    rise = (logs + Interval.of(y, working).log() * a + Interval.of(1 - y, working).log() * b).exp() / level
    if not rise.sign():
        raise TooWide
    least, most = rise.with_ends_above(-2 * working).ends()
    least = least if rise.magnitude() > -working and rise.accuracy() else Fraction(0)
    low = _over_first(2 * a, int(2 * h), 1 - y, mean.ends()[0], least, bits, up=False)
    high = _over_first(2 * a, int(2 * h), 1 - y, mean.ends()[1], most, bits, up=True)
    skipped = (h / (mean - h)).up_to() if h >= 1 else 0
    return first * (low.hull(high) + skipped)


def _over_first(
    twice_a: Fraction, twice_h: int, x: Fraction, mean: Fraction, rise: Fraction, bits: int, up: bool
) -> Interval:
    """A lower or an upper bound on the sum over its first term, in integers. `rise` is the first relative step of I.

    `term` is the weight times I, and `step` the weight times the next step of I. For the upper bound both are held
    negative, so that the same floor rounds their size up. No later term exceeds the one before by more than the
    ratio of the weights times the greatest of 1 + step/term and the ratio of the steps.
    """
    scale, way = bits + 64, -1 if up else 1
    total = term = way << scale
    step, exponent = math.floor(rise * term), -scale
    mean_top, mean_bottom, x_top, x_bottom = 2 * mean.numerator, mean.denominator, x.numerator, x.denominator
    a_top, a_bottom = twice_a.as_integer_ratio()
    for k in range(twice_h + 2, twice_h + 2 * MAX_TERMS, 2):
        top, bottom = mean_top, mean_bottom * k
        step_top, step_bottom = x_top * (a_top + (k - 1) * a_bottom), x_bottom * (k + 1) * a_bottom
        if abs(term) << bits + 12 < abs(total):
            ratio = Fraction(top, bottom) * max(1 + Fraction(step, term or 1), Fraction(step_top, step_bottom))
            if ratio < 1 or not up:
                size = abs(total) + (math.ceil(abs(term) * ratio / (1 - ratio)) if up else 0)
                return Interval.scaled(size, size, exponent, scale)
        term, step = (term + step) * top // bottom, step * (top * step_top) // (bottom * step_bottom)
        total += term
        if total.bit_length() > scale + 128:
            total, term, step, exponent = total >> 64, term >> 64, step >> 64, exponent + 64
    raise _too_many_terms()


def _too_many_terms() -> LimitError:
    return LimitError(f"the noncentral t needs more than the limit of {MAX_TERMS:,} terms here")
