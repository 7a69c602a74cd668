"""The noncentral t for a large shift, and the incomplete gamma function under it."""

from fractions import Fraction

import sympy
from lotproof.distributions.gamma import _asymptotic
from lotproof.distributions.large_shift import Expansion
from sympy import Rational, diff, exp, log, symbols

from .claim import proved, vanishes

v, y, r, u, w, s, x, rho, mu = symbols("v y r u w s x rho mu", positive=True)
H_SLOPE = (1 + u) ** (v - 1) * exp(-(y**2) * (u + u**2 / 2))


def holds(interval, number):
    low, high = interval.ends()
    return Rational(low) <= number <= Rational(high)


@proved(
    "large-shift-series",
    "The chi density at y (1 + u) is that at y times h(u), whose Taylor coefficients obey the shipped recurrence.",
)
def test_the_coefficients():
    density = y ** (v - 1) * exp(-(y**2) / 2)
    assert vanishes(sympy.expand_power_base(density.subs(y, y * (1 + u))) / density - H_SLOPE)
    assert vanishes((1 + u) * diff(H_SLOPE, u) / H_SLOPE - (v - 1 - y**2 * (1 + u) ** 2))
    known = H_SLOPE.subs({v: Rational(5, 2), y: 3})
    shipped = Expansion(Fraction(5, 2), Fraction(9), Fraction(100)).coefficients(6, 80)
    assert all(holds(each, diff(known, u, k).subs(u, 0) / sympy.factorial(k)) for k, each in enumerate(shipped))


@proved(
    "large-shift-error",
    "Lemma. With |h| <= M on the circle of radius r <= 1/2, and w = |s|/r, K terms of H err by at most M r (2w)^(K+1) "
    "for w <= 1/2, and are themselves at most that beyond. There |H| <= (|s| + 1/v) exp(|max(v - 1, 0) - y^2| |s|), "
    "and for rho >= mu the mean of exp(mu |Z|) over |Z| > rho is at most 2 exp(mu rho - rho^2/2).",
    "Cauchy's estimate, and these steps",
)
def test_the_steps_of_the_bound():
    # ln h is its tangent at 0, and two terms of the second order; |ln(1 + u) - u| is at most -ln(1 - r) - r <= r^2.
    tangent, second = (v - 1 - y**2) * u, (v - 1) * (log(1 + u) - u) - y**2 * u**2 / 2
    assert vanishes(sympy.expand_log(log(H_SLOPE), force=True) - tangent - second)
    assert vanishes(diff(r**2 + log(1 - r) + r, r) - r * (1 - 2 * r) / (1 - r))
    # Cauchy gives the terms M r w^k. Their tail is at most twice its first, and beyond 1/2 each is (2w)^k / 2^k.
    assert vanishes(2 - 1 / (1 - w) - (1 - 2 * w) / (1 - w))
    assert sympy.summation(Rational(1, 2) ** (k := symbols("k", integer=True)), (k, 1, sympy.oo)) == 1
    # On the real line ln(1 + u) <= u. For v < 1, the pole at -1 has the area 1/v.
    assert vanishes(diff(u - log(1 + u), u) - u / (1 + u)) and vanishes(diff(x**v / v, x) - x ** (v - 1))
    # Past rho, mu z - z^2/2 is its value at rho, less s^2/2, less a term that is not negative.
    z = rho + s
    assert vanishes(mu * z - z**2 / 2 - (mu * rho - rho**2 / 2 - s**2 / 2 - (rho - mu) * s))


@proved(
    "gamma-asymptotic",
    "I(b), the integral of (1 + s/x)^b exp(-s), is 1 + (b/x) I(b - 1), and lies from 0 to x/(x - max(b, 0)).",
)
def test_the_upper_tail_by_parts():
    b = symbols("b", real=True)
    term = (1 + s / x) ** b * exp(-s)
    assert vanishes((diff(-term, s) - term + b / x * term.subs(b, b - 1)) / term)
    assert vanishes(sympy.integrate(exp(-s * r), (s, 0, sympy.oo)) - 1 / r)  # with r = 1 - b/x, as 1 + s/x <= exp(s/x)
    for a, at in ((Rational(1, 2), 9), (Rational(61, 2), 60)):
        true = (sympy.uppergamma(a, at) * exp(at) / at**a).evalf(60)
        assert holds(_asymptotic(Fraction(a.p, a.q), Fraction(at), 8), true)
