"""The two-sided tolerance factor."""

from fractions import Fraction
from itertools import product

import lotproof
import sympy
from flint import acb, arb
from lotproof.distributions.gamma import _by_integral
from lotproof.variables.half_width import half_width
from lotproof.variables.two_sided import Coverage
from sympy import Rational, atan, cos, coth, diff, erf, exp, log, pi, sin, sinh, sqrt, symbols, tanh

from .claim import checked, proved, vanishes
from .large_shift import holds

x, r, k, s, a = symbols("x r k s a", positive=True)
HELD = (erf((x + r) / sqrt(2)) - erf((x - r) / sqrt(2))) / 2


@proved(
    "two-sided-factor",
    "The share from x - r to x + r rises with r. So mean -/+ k s covers enough exactly when k s >= r(mean), whose "
    "chance is Q(df r^2/(2 k^2)); and r' = tanh(x r).",
)
def test_the_confidence_is_a_mean_of_gamma_tails():
    assert vanishes(diff(HELD, r) - (exp(-((x + r) ** 2) / 2) + exp(-((x - r) ** 2) / 2)) / sqrt(2 * pi))
    assert vanishes(sympy.expand(-diff(HELD, x) / diff(HELD, r)) - tanh(x * r).rewrite(exp))
    assert vanishes((a * s**2 - a * r**2 / k**2) - a * (k * s - r) * (k * s + r) / k**2)  # a s^2 is gamma, for a = df/2
    # With df = 2, Q(z) is exp(-z). So at a huge n, k is near r(0)/sqrt(-ln confidence).
    near = sqrt(2) * sympy.erfinv(Rational(9, 10)) / sqrt(-log(Rational(19, 20)))
    assert abs(sympy.Float(lotproof.tolerance_factor(10**9, "0.9", "0.95", "both", 2).digits(15)) / near - 1) < 1e-8


@proved(
    "half-width-step",
    "The logarithm of that share's slope in r changes no faster than x + r. So with B = x + r + 1 and B |step| <= 1/8, "
    "the root lies within 3 B step^2 of where Newton's step leads.",
)
def test_newtons_step():
    assert vanishes(diff(log(diff(HELD, r)), r) - (x * tanh(x * r).rewrite(exp) - r))
    # Within 2 |step| the slope changes by a factor exp(e), e <= 2 B |step| <= 1/4; and (exp(e) - 1)/e rises.
    assert exp(Rational(1, 4)) < 2 and 2 * (exp(Rational(1, 4)) - 1) * 4 < 3
    low, high = half_width(Fraction(1, 3), Fraction(9, 10), 1.7, 20).ends()
    assert (
        HELD.subs({x: Rational(1, 3), r: Rational(low)})
        < Rational(9, 10)
        < HELD.subs({x: Rational(1, 3), r: Rational(high)})
    )


@proved(
    "two-sided-strip",
    "Where |Im z| <= max(pi/4, Re z), |tanh z| <= min(1.53, 1.4 |z|). Within the shipped depth d of the real line, x r "
    "stays there, so r is analytic and |ln(r/r(Re x))| <= L d <= 1/4. Then |Q| <= exp(1.06 df (L d)^2).",
    "the maximum principle, continuation of r' = tanh(x r) along each vertical, and these steps",
)
def test_the_steps_of_the_strip():
    u, v, quarter = *symbols("u v", real=True), Rational(1, 4)
    top, bottom = (sympy.expand_complex(f(u + sympy.I * v) * f(u - sympy.I * v)) for f in (sinh, sympy.cosh))
    assert vanishes(top - sinh(u) ** 2 - sin(v) ** 2) and vanishes(bottom - sinh(u) ** 2 - cos(v) ** 2)
    assert coth(pi / 4) < 1.53 and max(4 / pi, coth(pi / 4) / (sqrt(2) * pi / 4)) < 1.4
    # (ln r)' = tanh(x r)/r. As r >= r(0), L = 2/r(0) serves. So does 2 + 2 sqrt(-ln coverage): by 1.4 |x| up to
    # X = 1 + sqrt(-2 ln coverage), and beyond X since r >= 1 there.
    assert 1.53 * exp(quarter) < 2 and 1.4 * sqrt(2) < 2 and 1.4 * (1 + quarter) < 2
    # From Re x = 1.7 d on, the angle of x r is below pi/4. Before that, its imaginary part is, as r <= r(0) + 1.7 d.
    assert atan(1 / Rational(17, 10)) + quarter < pi / 4
    assert exp(quarter) * (Rational(17, 10) * quarter + 1) * Rational(42, 100) < pi / 4 and 1.7 * quarter < 0.43
    # Along the ray of the angle t <= 1/2, |Q| <= sec(t)^a; and ln sec(t)/t^2 rises, as its series is positive.
    assert -log(cos(Rational(1, 2))) * 4 < 0.53
    for share in (Fraction(1, 1000), Fraction(1, 2), Fraction(9, 10), Fraction(999_999, 10**6)):
        (depth, slope), first = Coverage(5, Fraction(4), share).strip(), sqrt(2) * sympy.erfinv(Rational(share))
        assert (
            slope * depth <= quarter
            and depth <= quarter
            and Rational(depth) * (first + Rational(43, 100)) <= Rational(42, 100)
        )
        assert Rational(slope) >= min(2 / first, 2 + 2 * sqrt(-log(Rational(share))))


@checked(
    "two-sided-strip-walked",
    "On the edge of that strip, ln r is within L d of its value on the real line.",
    "by Newton's method in Arb, for 4 coverages and 25 points from 0 to 6",
)
def test_r_on_the_edge_of_the_strip():
    for share, j in product((Fraction(1, 1000), Fraction(1, 2), Fraction(19, 20), Fraction(999_999, 10**6)), range(25)):
        depth, slope = map(float, Coverage(5, Fraction(4), share).strip())
        found = real = acb(_real_half_width(j / 4, float(share)))
        for step in range(1, 9):
            point = acb(j / 4, depth * step / 8)
            for _ in range(4):
                ends = [(found + point) / arb(2).sqrt(), (found - point) / arb(2).sqrt()]
                excess = (ends[0].erf() + ends[1].erf()) / 2 - float(share)
                found = (found - excess * (2 * arb.pi()).sqrt() / sum((-end * end).exp() for end in ends)).mid()
        assert abs((found / real).log()) < slope * depth


def _real_half_width(centre, share):
    low, high = 0.0, 20.0
    for _ in range(60):
        middle = (low + high) / 2
        held = ((arb(middle + centre) / arb(2).sqrt()).erf() + (arb(middle - centre) / arb(2).sqrt()).erf()) / 2
        low, high = (middle, high) if held < share else (low, middle)
    return high


@proved(
    "gamma-by-integral",
    "At a distance s from x, the gamma density is that at x times an F with "
    "(1 +/- s/x) F' = (+/-((a - 1)/x - 1) - s/x) F.",
)
def test_the_gamma_tail_for_a_large_shape():
    for way in (1, -1):
        ratio = (1 + way * s / x) ** (a - 1) * exp(-way * s)
        assert vanishes((1 + way * s / x) * diff(ratio, s) / ratio - (way * ((a - 1) / x - 1) - s / x))
    whole = sympy.Float(arb(3100).gamma_upper(3000, regularized=1).mid().str(15, radius=False))
    assert holds(_by_integral(Fraction(3000), Fraction(3100), 20), whole)
