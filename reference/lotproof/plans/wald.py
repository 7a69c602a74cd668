"""Wald's two lines, as the whole numbers that an inspector works from."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from ..exact.elementary import log
from ..exact.real import Real, tight

_PLACES = 128


@dataclass(frozen=True)
class Stretch:
    """The units after the last stretch, up to `end`. `reject` holds throughout, and `accept` is tested at the end."""

    end: int
    accept: int
    reject: int


@dataclass(frozen=True)
class Lines:
    """After n units with d defective, accept if d <= slope n - h_accept, and reject if d >= slope n + h_reject.

    Each test holds the likelihood ratio against a rational, so a point on a line is decided exactly.
    """

    p1: Fraction
    p2: Fraction
    alpha: Fraction
    beta: Fraction

    @property
    def accepting_ratio(self) -> Fraction:
        return self.beta / (1 - self.alpha)

    @property
    def rejecting_ratio(self) -> Fraction:
        return (1 - self.beta) / self.alpha

    @property
    def slope(self) -> Real:
        return self._in_defectives((1 - self.p1) / (1 - self.p2))

    @property
    def h_accept(self) -> Real:
        return self._in_defectives(1 / self.accepting_ratio)

    @property
    def h_reject(self) -> Real:
        return self._in_defectives(self.rejecting_ratio)

    def _in_defectives(self, ratio: Fraction) -> Real:
        return log(ratio) / log(self.p2 * (1 - self.p1) / (self.p1 * (1 - self.p2)))

    def likelihood_ratio(self, n: int, d: int) -> Real:
        return Real(self.p2 / self.p1) ** d * Real((1 - self.p2) / (1 - self.p1)) ** (n - d)

    def first_accepting(self, d: int) -> int:
        """The least n at which d defectives accept."""
        return _crossing(self, self.accepting_ratio, d, strictly=False)

    def last_rejecting(self, d: int) -> int:
        """The greatest n at which d defectives reject."""
        return _crossing(self, self.rejecting_ratio, d, strictly=True) - 1

    def stretches(self, truncate: int | None) -> Iterator[Stretch]:
        """Each ends where the accept number rises, or the reject number is about to. The last ends at `truncate`."""
        n, accept, reject = 0, -1, max(math.floor(tight(self.h_reject, 16).ends()[0]), 1)
        while n != truncate:
            while self.last_rejecting(reject) <= n:
                reject += 1
            rises = self.first_accepting(accept + 1)
            n = min(rises, self.last_rejecting(reject), truncate or rises)
            accept += n == rises
            while n == truncate and _crossing(self, Fraction(1), accept + 1, strictly=False) <= n:
                accept += 1
            yield Stretch(n, accept, reject)

    def longest(self, truncate: int | None, limit: int) -> int | None:
        """The n by which every lot is decided, if that is within the limit: no count may lie between the lines."""
        stretches = itertools.takewhile(lambda stretch: stretch.end <= limit, self.stretches(truncate))
        return next((each.end for each in stretches if each.end == truncate or each.accept + 1 >= each.reject), None)


@lru_cache(1 << 16)  # each point of a curve asks again
def _crossing(lines: Lines, ratio: Fraction, d: int, strictly: bool) -> int:
    """The least n at which d defectives bring the likelihood ratio down to `ratio`, or `strictly` below it."""
    (low_start, high_start), (low_step, high_step) = _line(lines, ratio)
    n, last = -(-(low_start + d * low_step) >> _PLACES), (high_start + d * high_step >> _PLACES) + 1
    while n < last and (lines.likelihood_ratio(n, d) - ratio).sign() > -strictly:
        n += 1
    return n


@lru_cache(64)
def _line(lines: Lines, ratio: Fraction) -> tuple[tuple[int, int], ...]:
    """Bounds on the real n at which no defectives give this ratio, and on what each defective adds; in 2^-128."""
    start = log(ratio) / log((1 - lines.p2) / (1 - lines.p1)) if ratio != 1 else Real(0)
    return tuple(tight(value, 128).in_units(_PLACES) if value else (0, 0) for value in (start, 1 / lines.slope))
