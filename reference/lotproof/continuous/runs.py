"""T_n for any n and i: the choice of route, and Uspensky's approximation with a bound on its error."""

from fractions import Fraction

from ..exact import parse
from ..exact.arrays import elementwise
from ..exact.elementary import log, pi, sin
from ..exact.errors import LimitError
from ..exact.interval import Interval
from ..exact.jointly import until_tight
from ..exact.parse import Number
from ..exact.real import Real, at, enclosed, known_rational, length, tight
from ..exact.remembered import cached_property
from ..exact.roots import other_root, solve
from . import recurrences

METHODS = ("auto", "recurrence", "blocks")
MAX_STEPS = 10**5  # of the recurrence and of the blocks
MAX_TERMS, MAX_WORK = 3000, 5 * 10**7  # of inclusion and exclusion: its terms, and terms times bits
MAX_POWERS = 64  # the greatest i for squaring


@elementwise
def no_run_probability(n: Number, i: Number, p: Number, method: str = "auto") -> Real:
    """Murphy's T_n: the chance of no run of i good units among n, when each is defective with probability p.

    `method` may name the paper's routes, "recurrence" (A3) or "blocks" (C1 and C3, corrected), which are
    limited to 100,000 steps. The default is fast for large n and i too. It refuses only when i is above 64,
    n/i is in the hundreds or more, and p is far below 1/i (such as 1e-100).

    >>> no_run_probability(n=4, i=2, p="1/2").fraction
    Fraction(1, 2)
    >>> no_run_probability(n="1e9", i="1e5", p="1e-4").digits(10)
    '0.01068007717'
    """
    runs = Runs(clearing_number(i), Real(parse.probability(p, "p")))
    return runs.none_in(parse.count(n, "n"), parse.choice(method, "method", METHODS))


def clearing_number(i: Number) -> int:
    return parse.count(i, "the clearing number i", 1)


class Runs:
    """Runs of i good units. `k` is q^i; it is passed where it is rational and p is not."""

    def __init__(self, i: int, p: Real, k: Real | None = None) -> None:
        self.i, self.p, self.k = i, p, (1 - p) ** i if k is None else k

    def none_in(self, n: int, method: str = "auto") -> Real:
        i, p, k = self.i, self.p, self.k
        if n < i or p == 1:
            return Real(1)
        if n == i or p == 0:
            return self._some_defective()
        if method != "auto":
            return self._by_the_paper(n, method)
        if i == 1:
            return p**n
        if at(k * (1 + (n - i) * p), 64).magnitude() < 0:  # a run is unlikely, so its chance is what is held
            return 1 - enclosed(lambda bits: self._some_run(n, bits + 8, -bits - 8), lambda: self._exact_some_run(n))
        return enclosed(lambda bits: self._enclose(n, bits), lambda: self._exact(n))

    def first_run_at(self, n: int) -> Real:
        """The chance that the first run ends with unit n. It is T_(n-1) - T_n, written as a product."""
        if n <= self.i:
            return self.k if n == self.i else Real(0)
        return self.p * self.k * self.none_in(n - self.i - 1)

    def _some_defective(self) -> Real:
        """T_i = 1 - q^i, with no subtraction where q^i is near 1."""
        i, p, plain = self.i, self.p, 1 - self.k
        if known_rational(plain) is not None or at(p * i, 64).magnitude() >= 0:
            return plain
        return enclosed(lambda bits: -((-at(p, bits + 8)).log1p() * i).expm1(), lambda: plain.fraction)

    @cached_property
    def _log_c(self) -> Real:
        """ln(p q^i)."""
        return log(self.p) + log(self.k)

    @cached_property
    def root(self) -> Real:
        """xi - 1, where xi solves B2. B4 has the root 1/q too, and the two meet at p = 1/(i + 1)."""
        i, p, log_c = self.i, self.p, self._log_c
        return other_root(
            lambda u: log_c + (i + 1) * log(1 + u) - log(u), p / (1 - p), Fraction(1, i), tight(p * self.k, 8)
        )

    @cached_property
    def amplitude(self) -> Real:
        """The factor of xi^-(n+1) in B1."""
        i, p, u = self.i, self.p, self.root
        return Real(2) if p == Fraction(1, i + 1) else (p - (1 - p) * u) / (p * (1 - i * u))

    @cached_property
    def _nearest_other(self) -> Interval:
        """A radius within which B2 has no root but xi. docs/explanation/papers.md has the argument."""
        i, log_c, chord = self.i, self._log_c, 4 * sin(pi() / self.i) ** 2
        u = solve(lambda u: 2 * log_c + 2 * (i + 1) * log(1 + u) - log(u * u + (1 + u) * chord), Fraction(1, i), None)
        return tight(u, 32).rounded(128) + 1

    def _enclose(self, n: int, bits: int) -> Interval:
        terms = n // (self.i + 1)
        found = self._by_root(n, bits) if terms > 60 else None
        if found is None and terms <= (MAX_TERMS if self.i > MAX_POWERS else 300):
            found = until_tight(
                lambda working: 1 - self._some_run(n, working, -working), bits, MAX_WORK // max(terms, 100)
            )
        if found is None and self.i <= MAX_POWERS:
            found = recurrences.by_powers(n, self.i, at(self.p, bits + 2 * n.bit_length()))
        if found is None:
            raise LimitError("T_n is past the limit of work: p is too small for so many runs of this length")
        return found

    def _by_root(self, n: int, bits: int) -> Interval | None:
        """B1, if the i - 1 other roots, each with a factor of at most 1/p, add next to nothing."""
        others = self.i / at(self.p, 64) / self._nearest_other ** (n + 1)
        main = self.amplitude / (1 + self.root) ** (n + 1)
        if others.magnitude() > tight(main, 8).magnitude() - bits:
            return None
        return tight(main, bits) + others.hull(-others)

    def _some_run(self, n: int, bits: int, negligible: int) -> Interval:
        """1 - T_n, until a term is below 2^negligible times the first."""
        k = at(self.k, bits)
        total = Interval.of(0, bits)
        for term in recurrences.run_terms(n, self.i, at(self.p, bits), k):
            if term.magnitude() < k.magnitude() + negligible:
                return total.hull(total + term)
            total += term
        return total

    def _exact_some_run(self, n: int) -> Fraction | None:
        p = self.p.fraction
        if p is None or n * length(p) > 1 << 15:
            return None
        return Fraction(sum(recurrences.run_terms(n, self.i, p, (1 - p) ** self.i)))

    def _exact(self, n: int) -> Fraction | None:
        some = self._exact_some_run(n)
        return None if some is None else 1 - some

    def _by_the_paper(self, n: int, method: str) -> Real:
        blocks = n // self.i
        if (n if method == "recurrence" else blocks * min(blocks, self.i)) > MAX_STEPS:
            raise LimitError(f"the method {method} is limited to {MAX_STEPS:,} steps; leave the method out")
        route = recurrences.by_recurrence if method == "recurrence" else recurrences.by_blocks

        def enclose(bits: int) -> Interval:
            found = until_tight(
                lambda working: route(n, self.i, at(self.p, working), at(self.k, working)), bits, 1 << 14
            )
            if found is None:
                raise LimitError(f"the method {method} loses too many digits here; leave the method out")
            return found

        return enclosed(enclose, lambda: self._exact(n))
