"""The confidence with which mean - k s to mean + k s covers a share of a normal lot, and the k for a confidence.

With r(x) from half_width.py and Q the upper tail of a gamma with the shape df/2, the confidence is the integral of

    sqrt(n) density(x sqrt(n)) Q(df r(x)^2 / (2 k^2))

over all x, the sample's mean. The trapezoid rule finds it, with a proved error.
"""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from ..distributions.gamma import gamma_tail
from ..distributions.normal import normal_quantile, upper_quantile_guess
from ..exact.elementary import log, sqrt
from ..exact.errors import LimitError
from ..exact.interval import Interval
from ..exact.real import FIRST_BITS, Real, at, enclosed, tight
from ..exact.roots import solve
from .half_width import guessed, half_width

FEW_BITS = 40  # the first try has only so many, which settle ten digits in half the time
MAX_WORK = 700_000  # nodes times bits: about 100 digits at n = 20, and 65 at n = 2


class Node(NamedTuple):
    weight: Interval  # of the points x and -x together
    spread: Interval  # df r(x)^2 / 2
    beyond: Interval  # at least the weights of all later nodes
    bits: int  # that its Q needs


class Rule(NamedTuple):
    nodes: list[Node]
    error: Interval


@dataclass(frozen=True)
class Coverage:
    n: int
    df: Fraction
    share: Fraction

    def strip(self) -> tuple[Fraction, Fraction]:
        """A depth d and a slope L: within d of the real line, r is analytic, and |ln r| changes no faster than L.

        This follows from r' = tanh(x r); see the claim two-sided-strip.
        """
        least, most = tight(normal_quantile((1 + self.share) / 2), 16).ends()
        far = tight(sqrt(-log(self.share)), 16).ends()[1]
        slope = min(2 / least, 2 + 2 * far)
        return min(1 / (4 * slope), Fraction(42, 100) / (most + Fraction(43, 100))), slope

    def rule(self, bits: int) -> Rule:
        """At a depth y, the integrand's size integrates to at most M = exp(growth y^2). Any step would be sound."""
        deepest, slope = self.strip()
        growth, wanted = Fraction(self.n, 2) + Fraction(106, 100) * self.df * slope**2, 0.7 * (bits + 2)
        depth = min(deepest, Fraction(math.sqrt(wanted / growth)))
        mantissa, exponent = math.frexp(2 * math.pi * depth / (wanted + growth * depth**2))
        step = math.floor(64 * mantissa) * Fraction(2) ** (exponent - 6)
        if math.sqrt(2 * wanted / self.n) / step * bits * (1 + min(float(self.df) / 1000, 3)) > MAX_WORK:
            raise LimitError("this two-sided factor is past the limit of work; fewer digits may be within it")
        error = 2 * Interval.of(growth * depth**2, 64).exp() / (2 * Interval.pi(64) * depth / step).expm1()
        return Rule(list(self._nodes(step, bits)), error)

    def _nodes(self, step: Fraction, bits: int) -> Iterator[Node]:
        working = bits + 24 + math.ceil(self.df).bit_length()
        scale = step * (self.n / (2 * Interval.pi(working))).sqrt()
        r = upper_quantile_guess((1 - self.share) / 2)
        for j in itertools.count():
            x = j * step
            r = guessed(float(x), float(1 - self.share), r + float(step) * math.tanh(x * r))
            fall = Interval.of(-self.n * x * x / 2, working).exp()
            needed = max(working + fall.magnitude(), 32)
            spread = half_width(x, self.share, r, needed) ** 2 * (self.df / 2)
            yield Node(scale * fall * (2 if j else 1), spread, fall, needed)
            if fall.magnitude() < -bits:
                return

    def confidence(self, k: Fraction, rule: Rule) -> Interval:
        """Q falls as x rises, so the last Q bounds those of the nodes that are left."""
        total = rule.error.hull(-rule.error)
        for node in rule.nodes:
            covers = _upper_gamma(self.df / 2, node.spread / (k * k), node.bits)
            total += node.weight * covers
            if (rest := node.beyond * covers).magnitude() < rule.error.magnitude():
                break
        return total + rest.up_to()

    def factor(self, confidence: Fraction) -> Real:
        """The k that has that confidence. The nodes do not depend on k, so the finest rule so far serves again."""
        spare = math.ceil(1 / min(confidence, 1 - confidence)).bit_length()
        rules = dict[int, Rule]()

        def excess(k: Fraction, bits: int) -> Interval:
            if (finest := max([bits if bits > FIRST_BITS else FEW_BITS + 12, *list(rules)])) not in rules:
                rules[finest] = self.rule(finest + spare)
            return self.confidence(k, rules[finest]) - confidence

        root = solve(lambda k: enclosed(lambda bits: excess(k, bits)), 0, None, self._howes_factor(confidence))
        return enclosed(lambda bits: at(root, bits if bits > FIRST_BITS else FEW_BITS))

    def _howes_factor(self, confidence: Fraction) -> Fraction:
        """Near k. The gamma's point is Wilson and Hilferty's, or in a far lower tail that of the first term."""
        a, z = float(self.df / 2), upper_quantile_guess(confidence)
        first_term = math.exp((math.log(1 - confidence) + math.lgamma(a + 1)) / a)
        point = max(a * (1 - 1 / (9 * a) + z / (3 * math.sqrt(a))) ** 3, first_term)
        return Fraction(upper_quantile_guess((1 - self.share) / 2) * math.sqrt((1 + 1 / self.n) * a / point))


def _upper_gamma(a: Fraction, z: Interval, bits: int) -> Interval:
    """Q(z), from its value at the lower end: in ln z, it falls no faster than sqrt(a)."""
    low, high = z.ends()
    fallen = Interval.of((high / low - 1) * (math.isqrt(math.ceil(a)) + 1), 32)
    return 1 - gamma_tail(a, low, False, bits) - fallen.up_to()
