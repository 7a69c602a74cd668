"""Tolerance factors, against Arb's integration and a simulation."""

import math
from fractions import Fraction

import numpy
import pytest
from flint import arb, ctx
from lotproof import InputError, LimitError, tolerance_factor
from lotproof.distributions.gamma import LARGE_SHAPE, gamma_tail
from lotproof.exact.interval import Interval
from lotproof.variables.half_width import half_width
from lotproof.variables.two_sided import Coverage, Rule, _upper_gamma
from scipy import special

from tests.oracles import tolerance as oracle
from tests.oracles.balls import ball, encloses

P95 = Fraction(95, 100)


def held(interval, true):
    return encloses(*interval.as_mpf(), true)


@pytest.mark.parametrize(
    ("n", "coverage", "confidence", "df"),
    [
        (3, "0.999", "0.999", None),
        (7, "0.5", "0.05", None),
        (60, "0.01", "0.9", None),
        (1, "0.9", "0.9", 6),
        (12, "0.9", "0.9", "2.5"),
        (300, "0.999999999999", "0.999999999999", None),
        (10**9, "0.95", "0.95", None),
    ],
)
def test_the_two_sided_factor_is_confirmed_by_arbs_integration(n, coverage, confidence, df):
    text = tolerance_factor(n, coverage, confidence, "both", df).digits(12)
    exact = Fraction(coverage), Fraction(confidence), {"value": text}, "both", df and Fraction(df)
    assert oracle.tolerance_factor(n, *exact) == Fraction(text)


def test_the_oracle_refuses_a_wrong_last_digit():
    with pytest.raises(AssertionError):
        oracle.tolerance_factor(20, P95, P95, {"value": "2.760346179"}, "both")


@pytest.mark.parametrize(("n", "coverage", "confidence"), [(2, 0.9, 0.9), (10, 0.99, 0.75), (200, 0.95, 0.95)])
def test_the_interval_covers_as_often_as_it_says(n, coverage, confidence):
    """400,000 samples give a standard error below 0.0007; the one-sided factor misses by far more."""
    random, lots = numpy.random.default_rng(n), 400_000
    means, deviations = random.normal(0, n**-0.5, lots), numpy.sqrt(random.chisquare(n - 1, lots) / (n - 1))

    def share_that_covers(sides):
        reach = float(tolerance_factor(n, coverage, confidence, sides).digits(6)) * deviations
        return numpy.mean(special.ndtr(means + reach) - special.ndtr(means - reach) >= coverage)

    assert abs(share_that_covers("both") - confidence) < 4 * (confidence * (1 - confidence) / lots) ** 0.5
    assert share_that_covers("upper") < confidence - 0.02


@pytest.mark.parametrize("bits", [1, 4, 10, 30])
@pytest.mark.parametrize(("n", "df", "k"), [(2, 1, 15), (20, 19, 3), (5000, 4999, 2), (3, 900, 3), (400, 1, 30)])
def test_a_coarse_rule_still_encloses_the_confidence(n, df, k, bits):
    problem = Coverage(n, Fraction(df), P95)
    found = problem.confidence(Fraction(k), problem.rule(bits))
    assert held(found, oracle.two_sided_confidence(n, df, P95, k, 80))
    assert (found - found).magnitude() <= 5 - bits


def test_a_rule_that_ends_early_encloses_what_it_leaves():
    problem = Coverage(20, Fraction(19), P95)
    nodes, error = problem.rule(30)
    assert held(
        problem.confidence(Fraction(3), Rule(nodes[:12], error)), oracle.two_sided_confidence(20, 19, P95, 3, 60)
    )


@pytest.mark.parametrize(("n", "df", "coverage"), [(2, 1, 0.95), (5, 400, 0.6), (900, 899, 0.01), (30, 29, 0.999)])
def test_the_strip_and_the_error_are_those_of_the_claim(n, df, coverage):
    """The bound is so loose that no enclosure would show a slip in it."""
    problem, first = Coverage(n, Fraction(df), Fraction(str(coverage))), special.ndtri((1 + coverage) / 2)
    slope = min(2 / first, 2 + 2 * math.sqrt(-math.log(coverage)))
    deepest = min(1 / (4 * slope), 0.42 / (first + 0.43))
    assert list(map(float, problem.strip())) == pytest.approx([deepest, slope], rel=1e-9)
    nodes, error = problem.rule(20)
    step, growth = nodes[0].weight.guess() * math.sqrt(2 * math.pi / n), n / 2 + 1.06 * df * slope**2
    depth = min(deepest, math.sqrt(0.7 * 22 / growth))
    assert error.guess() == pytest.approx(
        2 * math.exp(growth * depth**2) / math.expm1(2 * math.pi * depth / step), rel=1e-6
    )


@pytest.mark.parametrize(("x", "guess"), [(0, 1.96), (Fraction(1, 2), 2.18), (4, 5.644), (4, 5.5)])
def test_the_half_width_is_enclosed_from_a_rough_guess(x, guess):
    with ctx.workprec(200):
        assert held(half_width(Fraction(x), P95, guess, 8), oracle.half_width(ball(x), P95))


def test_a_gamma_tail_is_enclosed_over_a_wide_argument():
    found = _upper_gamma(Fraction(50), Interval.scaled(49, 50, 0, 64), 60)
    assert all(held(found, arb(z).gamma_upper(50, regularized=1)) for z in (49.01, 50))


@pytest.mark.parametrize("apart", [-2000, -300, -1, 0, 300, 2000])
@pytest.mark.parametrize("upper", [False, True])
def test_the_gamma_tails_of_a_large_shape(apart, upper):
    a = LARGE_SHAPE + Fraction(1, 2)
    with ctx.workprec(3000):
        above = ball(a + apart).gamma_upper(ball(a), regularized=1)
        found = gamma_tail(a, a + apart, upper, 80)
        assert held(found, above if upper else 1 - above) and found.accuracy() > 70


def test_the_two_single_sides_agree_and_are_short_of_both():
    factors = [tolerance_factor(200, P95, P95, sides).digits(8) for sides in ("upper", "lower", "BOTH")]
    assert factors == ["1.8372356", "1.8372356", "2.1429443"]  # by Arb, in the golden table


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ((10, 0.9, 0.9, "two"), InputError, "upper, lower, both"),
        ((1, 0.9, 0.9, "both"), InputError, "n must be at least 2"),
        ((10, 0.9, 0.9, "both", 0.5), InputError, "df must be at least 1"),
        ((10, 0.0009, 0.9, "both"), LimitError, "0.1%"),
        ((10, 0.9, 0.9, "both", 10_001), LimitError, "1000 n"),
        ((100_001, 0.9, 0.9), LimitError, "100,000"),
    ],
)
def test_what_is_refused(arguments, error, words):
    with pytest.raises(error, match=words):
        tolerance_factor(*arguments)


def test_too_many_digits_are_refused_at_once():
    with pytest.raises(LimitError, match="fewer digits"):
        tolerance_factor(20, P95, P95, "both").digits(200)
