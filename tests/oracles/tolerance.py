"""Tolerance factors: a claimed one is held against the signs on each side of it."""

from fractions import Fraction
from functools import cache

from flint import acb, arb, ctx

from . import noncentral
from .balls import ball, confirmed, tightly
from .tails import normal_quantile


def tolerance_factor(n, coverage, confidence, claimed, sides="upper", df=None):
    df = df or n - 1
    if sides == "both":
        return _between_its_neighbours(claimed["value"], n, df, coverage, confidence)
    if 2 * coverage == 2 * confidence == 1:
        return Fraction(0)

    def excess(k):
        z = tightly(lambda: ball(normal_quantile(coverage)), max(ctx.prec, 200))
        return ball(1 - confidence) - noncentral.tail(df, ball(k) * ball(Fraction(n) / df).sqrt(), z * arb(n).sqrt())

    return confirmed(claimed["value"], excess)


def _between_its_neighbours(text, n, df, coverage, confidence):
    mantissa, _, exponent = text.partition("e")
    half = Fraction(10) ** (int(exponent or 0) - len(mantissa.partition(".")[2])) / 2
    bits = 4 * len(mantissa) + int(1 / min(confidence, 1 - confidence)).bit_length() + 16
    below, above = (two_sided_confidence(n, df, coverage, Fraction(text) + way * half, bits) for way in (-1, 1))
    with ctx.workprec(2 * bits):
        assert below < ball(confidence) < above
    return Fraction(text)


def two_sided_confidence(n, df, coverage, k, bits):
    """Arb's adaptive Gauss rule over the sample's mean x. It owes nothing to the package's strip or step."""
    with ctx.workprec(bits + 60 + int(df).bit_length()):
        a = ball(df) / 2

        def integrand(x, analytic):
            if analytic or x.rad() > 2**-bits:
                r = _on_a_box(x, coverage)  # |Q(a, z)| <= (|z|/Re z)^a, along the ray through z
                slant = 1 - (r.imag.abs_upper() / r.real.lower()) ** 2
                if not (r.real > 0 and slant > 0):
                    return acb("nan")
                most = ((2 - slant) / slant) ** a * (n * (x.imag.abs_upper() ** 2 - x.real.abs_lower() ** 2) / 2).exp()
                return acb(arb(0, most.upper()), arb(0, most.upper()))
            r = half_width(x.real, coverage)
            return acb(_upper_gamma(a, a * (r / ball(k)) ** 2) * (-n * x.real**2 / 2).exp())

        end = arb((1.4 * bits / n) ** 0.5)
        area = acb.integral(integrand, 0, end, rel_tol=arb(2) ** -bits, abs_tol=arb(2) ** -bits / arb(n).sqrt()).real
        return area * (2 * n / arb.pi()).sqrt() + arb(0, (-n * end**2 / 2).exp())


def _upper_gamma(a, z):
    """At the ball's middle, with its slope below the density's peak, which is below 1 + 1/z."""
    bits = ctx.prec
    for more in (0, bits, 4 * bits, 16 * bits):
        with ctx.workprec(bits + more):
            if (value := z.mid().gamma_upper(a, regularized=1)).rad() < arb(2) ** (40 - bits):
                break
    return value + arb(0, z.rad() * (1 + 1 / z).upper())


def half_width(x, coverage):
    """r at a narrow real ball x, between two signs; |r'| < 1."""
    return _half_width(*x.mid().man_exp(), coverage, ctx.prec) + arb(0, x.rad())


@cache
def _half_width(mantissa, exponent, coverage, bits):
    with ctx.workprec(bits + 140):
        x, root = arb(mantissa) * arb(2) ** exponent, arb(2).sqrt()

        def excess(r):
            return ball(1 - coverage) - (((r + x) / root).erfc() + ((r - x) / root).erfc()) / 2

        low, high, radius = arb(0), abs(x) + 20, arb(2) ** -bits
        for _ in range(20):
            low, high = ((low + high) / 2, high) if excess((low + high) / 2) < 0 else (low, (low + high) / 2)
        r = high.mid()
        for _ in range(bits.bit_length()):
            slope = ((-((r + x) ** 2) / 2).exp() + (-((r - x) ** 2) / 2).exp()) / (2 * arb.pi()).sqrt()
            r = (r - excess(r) / slope).mid()
        assert excess(r - radius) < 0 < excess(r + radius)
        return arb(r, radius)


def _on_a_box(x, coverage):
    """Picard's test for r' = tanh(x r): a box that maps into itself holds an analytic r."""
    centre = x.real.mid()
    with ctx.workprec(40):
        start, offset = acb(half_width(centre, coverage)), x - centre
        r = start
        for _ in range(8):
            wider = start + (r - start) * 1.1 + acb(arb(0, 1e-9), arb(0, 1e-9))
            if wider.contains(r := start + offset * (x * wider).tanh()) and r.is_finite():
                return r
    return acb("nan")
