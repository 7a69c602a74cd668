from fractions import Fraction

from flint import arb
from hypothesis import given
from hypothesis import strategies as st
from lotproof.exact.interval import Interval
from lotproof.exact.quadrature import integral

from tests.oracles.balls import ball, encloses, tightly


@given(st.integers(1, 10**4), st.integers(-150, 20))
def test_the_integral_beside_a_pole_is_enclosed_to_the_error_asked_for(steepness, negligible):
    def bound(low, _high):
        return Interval.of(1 / (1 + steepness * low), 64) if 1 + steepness * low > 0 else None

    found = integral(lambda t: 1 / (1 + steepness * t), bound, negligible, 300)
    assert encloses(*found.as_mpf(), tightly(lambda: arb(1 + steepness).log() / ball(steepness), 400))
    low, high = found.ends()
    assert high - low <= Fraction(2) ** (negligible + 1)
