"""Few degrees and a large shift, against Arb."""

import itertools
import math
from fractions import Fraction

import pytest
from flint import acb, arb, ctx
from lotproof import noncentral_t_cdf, noncentral_t_sf
from lotproof.distributions.gamma import gamma_tail
from lotproof.distributions.large_shift import Expansion

from tests.oracles.balls import ball, encloses, is_rounding, tightly


def with_two_degrees(t, shift):
    """P(T <= t) in closed form, for t > 0."""
    t, shift = ball(t), ball(shift)
    root = (2 + t * t).sqrt()
    return (shift / arb(2).sqrt()).erfc() / 2 + t / root * (-((shift / root) ** 2)).exp() * (
        -t * shift / root / arb(2).sqrt()
    ).erfc() / 2


def over_z(t, v, shift, exceeds):
    """The mean over Z of a chi-square tail, for a shift of 80 or more; |Z| > 40 has a chance below 1e-348."""

    def integrand(z, _):
        x, a = acb(ball(v) / 2) * ((z + ball(shift)) / ball(t)) ** 2, acb(ball(v) / 2)
        return (-z * z / 2).exp() * (x.gamma_lower(a, regularized=1) if exceeds else x.gamma_upper(a, regularized=1))

    pieces = (
        acb.integral(integrand, low, low + 10, abs_tol=arb(2) ** -600, rel_tol=arb(2) ** -110)
        for low in range(-40, 40, 10)
    )
    return sum(pieces).real / (2 * arb.pi()).sqrt() + arb(0, 1) * arb(10) ** -348


@pytest.mark.parametrize(
    ("t", "shift"), [(1150, 3350), (10**6, 10**6), (10**6, 150), (200, 5000), (3000, 10**6), (99, 101)]
)
def test_two_degrees_in_both_tails_and_of_both_signs(t, shift):
    below = tightly(lambda: with_two_degrees(t, shift), 200)
    assert is_rounding(noncentral_t_cdf(t, 2, shift).digits(40), below, 40)
    assert is_rounding(noncentral_t_sf(-t, 2, -shift).digits(40), below, 40)
    assert is_rounding(noncentral_t_sf(t, 2, shift).digits(40), tightly(lambda: 1 - with_two_degrees(t, shift)), 40)


@pytest.mark.parametrize(("t", "v", "shift"), [(400, Fraction(1, 2), 900), (2100, 45, 2000), (900, 9, 3000)])
def test_other_degrees(t, v, shift):
    with ctx.workprec(200):
        assert is_rounding(noncentral_t_cdf(t, v, shift).digits(25), over_z(t, v, shift, exceeds=False), 25)


@pytest.mark.parametrize(("terms", "reach"), [(1, 50), (3, 30), (9, 10), (1, 6)])
def test_a_coarse_expansion_still_encloses(terms, reach):
    t, shift = 80, 100
    found = Expansion(Fraction(2), Fraction(2 * shift**2, t**2), Fraction(shift)).tail(False, terms, reach, 100)
    assert encloses(*found.as_mpf(), tightly(lambda: with_two_degrees(t, shift)))


def test_the_error_allows_for_a_z_far_out():
    """With so wide a circle and so many terms, that is all of it: 2 (1 + 1/v) exp(2 x 50 - 50^2/2) is 1e-499."""
    error = Expansion(Fraction(2), Fraction(201), Fraction(200)).error(2499, 100)
    assert error.ends()[0] > Fraction(1, 10**499)


@pytest.mark.parametrize(
    ("a", "x"),
    list(
        itertools.product(
            map(Fraction, ("1e-30", "1/2", "7/3", "500")), map(Fraction, ("1e-9", "2", "60", "520", "1e7"))
        )
    ),
)
def test_each_tail_of_the_gamma_is_tight(a, x):
    is_upper = x > a
    smaller = tightly(lambda: (arb.gamma_upper if is_upper else arb.gamma_lower)(ball(x), ball(a), regularized=1), 300)
    found, other = gamma_tail(a, x, is_upper, 80), gamma_tail(a, x, not is_upper, 80)
    assert min(found.accuracy(), other.accuracy()) >= 64
    assert encloses(*found.as_mpf(), smaller) and encloses(*(1 - other).as_mpf(), smaller)


@pytest.mark.parametrize(("v", "y_squared"), [(0.5, 30), (7, 3), (7, 400)])
def test_the_bound_is_that_of_its_lemma(v, y_squared):
    """It is too loose for an enclosure to show a slip in it. The shift is 200, the reach 12, and the terms 35."""
    r, rho, mu = 12 / 200, 6, abs(max(v - 1, 0) - y_squared) / 200 + 1
    on_the_circle = math.exp(abs(v - 1 - y_squared) * r + (abs(v - 1) + y_squared / 2) * r**2)
    true = on_the_circle * r * math.prod(range(1, 36, 2)) / rho**36 + (2 + 2 / v) * math.exp(mu * rho - rho**2 / 2)
    assert Expansion(Fraction(v), Fraction(y_squared), Fraction(200)).error(35, 12).guess() == pytest.approx(
        true, rel=1e-12
    )
