"""A sum of terms c p^a g^b, where g is 1 - p or exp(-p): the form of a binomial or a Poisson probability."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from .interval import Interval
from .real import AFFORDABLE_BITS, FIRST_BITS, Real, enclosed, length

Powers = tuple[int, int]  # a and b


@dataclass(frozen=True)
class PowerSum:
    terms: Mapping[Powers, Fraction]
    exponential: bool = False
    _known: dict[tuple[Powers, Fraction], Interval] = field(default_factory=dict, compare=False, repr=False)

    def times_p(self) -> "PowerSum":
        return PowerSum({(a + 1, b): c for (a, b), c in self.terms.items()}, self.exponential)

    def derivative(self) -> "PowerSum":
        terms: dict[Powers, Fraction] = defaultdict(Fraction)
        for (a, b), c in self.terms.items():
            terms[a - 1, b] += a * c
            terms[a, b if self.exponential else b - 1] -= b * c
        return PowerSum({powers: c for powers, c in terms.items() if c}, self.exponential)

    def turn(self, powers: Powers) -> Fraction:
        """p^a g^b rises up to here, and then falls. In the exponential form, b must be above 0."""
        a, b = powers
        return Fraction(a, b if self.exponential else a + b or 1)

    def over(self, low: Fraction, high: Fraction) -> Interval:
        """An enclosure of its values for p from `low` to `high`. A term has its extremes at an end, or its turn."""
        total = Interval.of(0, FIRST_BITS)
        for powers in self.terms:
            span = self._remembered(powers, low).hull(self._remembered(powers, high))
            total += span.hull(self._remembered(powers, turn)) if low < (turn := self.turn(powers)) < high else span
        return total

    def at(self, p: Fraction) -> Real:
        def enclose(bits: int) -> Interval:
            return sum((self._term(powers, p, bits + 16) for powers in self.terms), Interval.of(0, bits))

        return enclosed(enclose, lambda: self._exactly(p))

    def _remembered(self, powers: Powers, p: Fraction) -> Interval:
        if (term := self._known.get((powers, p))) is None:
            term = self._known[powers, p] = self._term(powers, p, FIRST_BITS)
        return term

    def _term(self, powers: Powers, p: Fraction, bits: int) -> Interval:
        (a, b), (top, bottom) = powers, p.as_integer_ratio()
        if self.exponential:
            falling = Interval.of(-b * p, bits + int(b * p).bit_length()).exp()
        else:
            falling = Interval.power(bottom - top, bottom, b, bits) if top < bottom else Interval.of(0**b, bits)
        rising = Interval.power(top, bottom, a, bits) if top else Interval.of(0**a, bits)
        return rising * falling * self.terms[powers]

    def _exactly(self, p: Fraction) -> Fraction | None:
        """By Lindemann's theorem, a sum of rationals times exp(-b p) is rational only where each factor is 0."""
        if sum(a + b * (not self.exponential) for a, b in self.terms) * length(p) > 8 * AFFORDABLE_BITS:
            return None
        factors: dict[int, Fraction] = defaultdict(Fraction)
        for (a, b), c in self.terms.items():
            factors[b] += c * p**a
        if not self.exponential:
            return sum((factor * (1 - p) ** b for b, factor in factors.items()), Fraction(0))
        return None if p and any(factors.values()) else sum(factors.values(), Fraction(0))
