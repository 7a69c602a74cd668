from decimal import ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction

from hypothesis import example, given, settings
from hypothesis import strategies as st
from lotproof.exact.interval import Interval
from lotproof.exact.rounding import round_interval

from tests.oracles.balls import ball, encloses, tightly
from tests.strategies import bits

positive = st.integers(1, 1000) | st.integers(1, 10**200)
often = settings(max_examples=5 * settings.default.max_examples)


@often
@given(positive, positive, st.integers(0, 300), bits, st.tuples(positive, positive))
def test_a_power_holds_the_exact_one_and_is_tight(top, bottom, n, precision, factor):
    found = Interval.power(top, bottom, n, precision, factor)
    low, high = found.ends()
    assert low <= Fraction(top, bottom) ** n * Fraction(*factor) <= high
    assert found.accuracy() >= precision - 5


@often
@given(positive, positive, st.integers(10**6, 10**12), bits)
def test_a_high_power_holds_arbs(top, bottom, n, precision):
    true = tightly(lambda: ball(Fraction(top, bottom)) ** n, precision + 800)
    assert encloses(*Interval.power(top, bottom, n, precision).as_mpf(), true)


@often
@given(st.integers(-9000, 9000), st.integers(0, 40), st.integers(-8, 8), st.integers(1, 3))
@example(1999, 0, -1, 3)  # a tie that carries into another decade
@example(249, 1, -1, 2)  # the upper end, 125, is a tie that rounds back to 120
@example(229, 1, -1, 2)  # and 115 is one that rounds away from 110
def test_an_interval_has_a_rounding_exactly_when_its_ends_share_one(low, width, exponent, digits):
    interval = Interval.scaled(low, low + width, exponent, 64)
    first, last = (
        Context(digits, ROUND_HALF_EVEN).divide(Decimal(end.numerator), Decimal(end.denominator))
        for end in interval.ends()
    )
    rounded = round_interval(interval, digits)
    assert (rounded and Decimal(rounded[0]).scaleb(rounded[1])) == (first if first == last else None)
