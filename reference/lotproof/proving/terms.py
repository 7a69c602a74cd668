"""A number as Coq's definitions give it, with its value and the work that bounding it takes."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from ..exact.errors import LimitError
from ..exact.parse import shown
from ..exact.real import Real, at, tight
from ..plans.quality import Quality
from .effort import Load

MAX_PLACES = 1000

SUM, PRODUCT, POWER, CALL, ATOM = range(5)  # how tightly a text binds


class Whole(NamedTuple):
    """A count or a size. Under a search it is a name, which stands for each value that is tried."""

    text: str
    value: int


def whole(n: int) -> Whole:
    return Whole(f"(N.to_nat {n})", n)


def rational(value: Fraction | int) -> str:
    """A decimal where there is one."""
    if value.denominator > 10**MAX_PLACES or abs(value) > 10**MAX_PLACES:
        raise LimitError(f"a proof is limited to numbers of {MAX_PLACES:,} digits")
    text = shown(Fraction(value))
    if not re.fullmatch(r"-?\d+(\.\d+)?(e-?\d+)?", text):
        return f"({value.numerator} # {value.denominator})"
    return f"({text})" if value < 0 else text


@dataclass(frozen=True, eq=False)
class Term:
    """It is in Coq's rationals unless `is_real`. Its bounds are about 2^`loss` times as wide as those of one tail."""

    text: str
    value: Real
    binds: int = CALL
    is_real: bool = False
    load: Load = field(default_factory=Load)
    loss: int = 0

    def within(self, binds: int) -> str:
        """The text, as a part of one that binds so tightly."""
        return self.text if self.binds >= binds else f"({self.text})"

    def as_real(self) -> Term:
        if self.is_real:
            return self
        text, binds = (self.text, ATOM) if self.text.isdigit() else (f"Q2R {self.within(ATOM)}", CALL)
        return Term(text, self.value, binds, True, self.load, self.loss)

    def __add__(self, other: Term) -> Term:
        return _joined(self, "+", other, max(self.loss, other.loss))

    def __sub__(self, other: Term) -> Term:
        return _joined(self, "-", other, max(self.loss, other.loss))

    def __mul__(self, other: Term) -> Term:
        return _joined(self, "*", other, max(self.loss + _size(other), other.loss + _size(self)))

    def __truediv__(self, other: Term) -> Term:
        inverse = max(-tight(other.value, 4).magnitude(), 0) + 1
        return _joined(self, "/", other, max(self.loss + inverse, other.loss + 2 * inverse + _size(self)))

    def __pow__(self, n: int) -> Term:
        """Of a number from 0 to 1."""
        text, load = f"{self.as_real().within(CALL)} ^ N.to_nat {n}", self.load + Load(steps=2 * n.bit_length())
        return Term(text, self.value**n, POWER, True, load, self.loss + n.bit_length() + 1)


def constant(value: Fraction | int) -> Term:
    return Term(rational(value), Real(value), ATOM)


ONE = constant(1)

_OPERATIONS: dict[str, tuple[Callable[[Real, Real], Real], int]] = {
    "+": (operator.add, SUM),
    "-": (operator.sub, SUM),
    "*": (operator.mul, PRODUCT),
    "/": (operator.truediv, PRODUCT),
}


def _joined(left: Term, sign: str, right: Term, loss: int) -> Term:
    """Of rational probabilities, Enclosures.v bounds only a difference. All else is bounded in the reals."""
    (operation, binds), load = _OPERATIONS[sign], left.load + right.load
    if is_real := left.is_real or right.is_real or (sign != "-" and load.tails > 0):
        left, right, load = left.as_real(), right.as_real(), load + Load(steps=1)
    text = f"{left.within(binds)} {sign} {right.within(binds + 1)}"
    return Term(text, operation(left.value, right.value), binds, is_real, load, loss + 1)


def _size(term: Term) -> int:
    return int(max(at(term.value, 64).magnitude(), 0))


class Level(NamedTuple):
    """A quality, and what stands for it in a claim: p, or the defectives of a finite lot."""

    quality: Quality
    text: str


def level(quality: Quality) -> Level:
    return Level(quality, whole(quality.defectives).text if quality.lot_size else rational(quality.p))


def chance(what: str, c: Whole, n: Whole | None, of: Level) -> Term:
    """The "pmf" or the "cdf" of a sample of n. With no n, the level is a Poisson mean."""
    quality, size = of.quality, n.value if n else 1
    if quality.model == "poisson":
        arguments = f"(INR {n.text} * Q2R {of.text})" if n else f"(Q2R {of.text})"
    else:
        assert n
        arguments = f"{n.text} {whole(quality.lot_size).text} {of.text}" if quality.lot_size else f"{n.text} {of.text}"
    value, load = getattr(quality.sample(size), what)(c.value), Load(((quality, size),), 1 + (what == "pmf"))
    return Term(f"{quality.model}_{what} {c.text} {arguments}", value, CALL, quality.model == "poisson", load, 1)
