"""Life tests."""

import lotproof
import sympy
from sympy import Rational, diff, exp, factorial, log, symbols

from .claim import equals, proved, vanishes

t, good, bad = symbols("t good bad", positive=True)
k = symbols("k", integer=True, nonnegative=True)


@proved(
    "life-test-least",
    "The time that meets beta rises with c, so the least c that serves gives the least time. If c serves, so does "
    "c + 1: among all tests on the first c + 2 failures, the best waits for the last of them.",
    "Neyman and Pearson's argument, and these steps",
)
def test_a_c_that_serves_is_followed_by_others():
    # P(X <= c) falls with the time, by the last mass; and it rises with c, by a mass.
    mass = exp(-t) * t**k / factorial(k)
    assert vanishes(sympy.combsimp(diff(mass.subs(k, k + 1), t) - mass + mass.subs(k, k + 1)))
    # The first k failures, the last at t, have the density exp(-t/MTBF)/MTBF^k. The ratio of two depends on t alone.
    ratio = (exp(-t / good) / good**k) / (exp(-t / bad) / bad**k)
    assert vanishes(diff(ratio, t) / ratio - (good - bad) / (good * bad))
    # With the bar at the ratio's value there, (ours - theirs)(f_good - bar f_bad) is never negative; its integral is:
    ours_good, ours_bad, their_good, their_bad, bar = symbols("a b c d bar", positive=True)
    integral = (ours_good - bar * ours_bad) - (their_good - bar * their_bad)
    assert vanishes(integral.subs(ours_bad, their_bad) - (ours_good - their_good))
    # With c = 0 the time is -lower ln beta, and the upper MTBF passes with beta^(lower/upper).
    found = lotproof.life_test_plan(50, 1, "0.05", "0.1")
    assert found.c == 0 and equals(found.time, log(10))
    assert equals(found.producer_risk, 1 - Rational(1, 10) ** Rational(1, 50))
