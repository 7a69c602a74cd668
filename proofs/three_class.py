"""Three-class plans."""

import lotproof
import sympy
from sympy import Rational, binomial, symbols

from .claim import equals, proved, vanishes

marginal, good = symbols("marginal good", positive=True)
n, j = symbols("n j", integer=True, positive=True)


@proved(
    "three-class-oc",
    "No bad unit and j marginal ones have the chance (1 - p_bad)^n times a binomial mass at p_marginal/(1 - p_bad).",
)
def test_the_marginal_units_are_binomial_among_those_that_are_not_bad():
    not_bad = marginal + good
    given_none_bad = (marginal / not_bad) ** j * (good / not_bad) ** (n - j)
    assert vanishes(sympy.powsimp(sympy.expand_power_base(not_bad**n * given_none_bad)) - marginal**j * good ** (n - j))
    total = sum(binomial(7, k) * Rational(1, 5) ** k * Rational(3, 4) ** (7 - k) for k in range(3))
    assert equals(lotproof.three_class_oc(7, 2, "0.2", "0.05"), total)
