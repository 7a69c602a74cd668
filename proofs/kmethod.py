"""Variables plans by the k-method."""

import math

import lotproof
import sympy
from sympy import Rational, diff, erfinv, exp, gamma, pi, sqrt, symbols

from .claim import cited, equals, proved, vanishes

a, b, n, u, x = symbols("a b n u x", positive=True)


@proved(
    "noncentral-series",
    "In powers of delta, the normal density is a mixture of chi densities with weights exp(-m) m^h / (2 h!).",
)
def test_the_series_of_the_noncentral_t():
    delta, j = symbols("delta", positive=True), symbols("j", integer=True, nonnegative=True)
    term = exp(-(delta**2) / 2) * (delta * u) ** j / gamma(j + 1) * exp(-(u**2) / 2) / sqrt(2 * pi)
    chi = (
        u**j * exp(-(u**2) / 2) / (2 ** ((j - 1) / 2) * gamma((j + 1) / 2))
    )  # with j + 1 degrees; its tail in t is I_y
    weight = exp(-(delta**2) / 2) * (delta**2 / 2) ** (j / 2) / (2 * gamma(j / 2 + 1))
    assert vanishes(sympy.gammasimp(sympy.powsimp(term / (chi * weight), force=True)) - 1)
    # With two degrees of freedom, P(T > t) has a closed form, here at n = 3, k = 1 and p = 1/10.
    shift, share = sqrt(6) * erfinv(Rational(4, 5)), sqrt(Rational(3, 5))
    closed = (
        1 + sympy.erf(shift / sqrt(2)) - share * exp(-(shift**2) / 5) * (1 + sympy.erf(share * shift / sqrt(2)))
    ) / 2
    assert equals(lotproof.variables_oc(3, 1, "0.1"), closed)


@proved(
    "beta-step",
    "I_y(a, b + 1) - I_y(a, b) = y^a (1 - y)^b / (b B(a, b)); each step is (1 - y)(a + b)/(b + 1) times the last.",
)
def test_the_step_of_the_incomplete_beta():
    def density(b):
        return x ** (a - 1) * (1 - x) ** (b - 1) * gamma(a + b) / (gamma(a) * gamma(b))

    def step(b):
        return density(b) * x * (1 - x) / b

    def over(top, bottom):
        return sympy.gammasimp(sympy.powsimp(top / bottom, force=True))

    slope = a / x - b / (1 - x)  # of the step's logarithm
    assert vanishes(diff(a * sympy.log(x) + b * sympy.log(1 - x), x) - slope)
    assert vanishes(slope * x * (1 - x) / b - (over(density(b + 1), density(b)) - 1))
    assert vanishes(over(step(b + 1), step(b)) - (1 - x) * (a + b) / (b + 1))


@cited(
    "t-test-invariant",
    "A size that serves is followed by sizes that serve, since the t test is the most powerful invariant test.",
    "the standard optimality theorem for the one-sided t test",
)
@proved("known-sigma-size", "With sigma known, some k meets both risks exactly when sqrt(n) >= (za + zb)/(z1 - z2).")
def test_the_size_when_sigma_is_known():
    z1, z2, za, zb, k = symbols("z1 z2 za zb k", real=True)
    (k_max,), (k_min,) = sympy.solve(sqrt(n) * (z1 - k) - za, k), sympy.solve(sqrt(n) * (z2 - k) + zb, k)
    assert vanishes((k_max - k_min) * sqrt(n) - (sqrt(n) * (z1 - z2) - za - zb))
    points = {
        z: sqrt(2) * erfinv(1 - 2 * Rational(tail))
        for z, tail in ((z1, "0.01"), (z2, "0.04"), (za, "0.05"), (zb, "0.1"))
    }
    plan = lotproof.variables_plan("0.01", "0.04", sigma="known")
    assert plan.n == math.ceil((((za + zb) / (z1 - z2)) ** 2).subs(points).evalf(30))
    assert equals(plan.k_min, k_min.subs(points).subs(n, plan.n)) and equals(
        plan.k_max, k_max.subs(points).subs(n, plan.n)
    )
