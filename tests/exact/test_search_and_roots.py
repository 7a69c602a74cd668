import math
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lotproof import Real
from lotproof.exact.elementary import log
from lotproof.exact.roots import solve
from lotproof.exact.search import least_steered

from tests.oracles.balls import ball, is_rounding, tightly

STEERS = [float, math.asinh, lambda d: -float(d), lambda d: math.nan, lambda d: float(d % 7), lambda d: float(d) ** 9]


@given(st.integers(-5, 10**12 + 5), st.integers(-(10**13), 10**13), st.sampled_from(STEERS))
def test_the_search_is_right_and_short_however_it_is_steered(answer, guess, steer):
    looks = []

    def probe(k):
        assert 0 <= k <= 10**12
        looks.append(k)
        return k >= answer, steer(k - answer)

    assert least_steered(probe, guess, 0, 10**12) == (max(answer, 0) if answer <= 10**12 else None)
    assert len(looks) < 180


@given(st.integers(1, 999), st.integers(-3000, 3000), st.integers(1, 120))
def test_a_root_of_any_size_is_found_to_relative_accuracy(mantissa, exponent, digits):
    cube = (7 * mantissa + 2) * Fraction(10) ** (3 * exponent)  # 2 is no cube modulo 7
    found = solve(lambda x: 3 * log(x) - log(cube), 0, None)
    assert is_rounding(found.digits(digits), tightly(lambda: ball(cube).root(3), 600), digits)


@pytest.mark.parametrize("root", [Fraction(1, 8), Fraction(3, 20), Fraction(15, 10**61)])
def test_a_rational_root_settles_its_tie(root):
    found = solve(lambda x: Real(x * x - root * root), 0, 1)
    assert found == root
    assert is_rounding(found.digits(1), root, 1)


def test_a_function_that_loses_bits_is_still_solved_by_secant_steps():
    looks = []

    def lossy(x):
        looks.append(x)
        return (log(x) + log(10**30) * 10**30) - log(2 * 10**30) * 10**30 + log(2) * (10**30 - 1)

    assert solve(lossy, 1, 4).digits(40) == "2." + "0" * 39 and len(looks) < 40
