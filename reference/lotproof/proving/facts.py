"""One part of a claim: what it says in Coq and in words, and how near the comparisons are that decide it."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction

from ..exact.errors import LimitError
from ..exact.real import MAX_DIGITS, Real
from ..plans.quality import Quality
from .effort import Load
from .terms import ATOM, MAX_PLACES, SUM, Level, Term, Whole, rational, whole

Shown = int | Decimal | None


@dataclass(frozen=True, eq=False)
class Fact:
    """`tactic` proves it, with an effort in the place of WORK. `shows` has the results that it states, by name."""

    text: str
    margins: tuple[Real, ...] = ()
    load: Load = field(default_factory=Load)
    is_real: bool = False
    words: tuple[str, ...] = ()
    shows: Mapping[str, Shown] = field(default_factory=dict)
    tactic: str = "settle WORK"
    files: tuple[str, ...] = ("Settle",)

    def saying(self, *words: str, **shows: Shown) -> "Fact":
        return replace(self, words=(*words, *self.words), shows={**shows, **self.shows})

    def under(self, opening: str, closing: str = ")") -> "Fact":
        """As the body of a definition's statement."""
        return replace(self, text=f"{opening}\n  " + self.text.replace("\n", "\n  ") + closing)


def all_of(*facts: Fact) -> Fact:
    return Fact(
        " /\\\n".join(fact.text for fact in facts),
        tuple(margin for fact in facts for margin in fact.margins),
        sum((fact.load for fact in facts), Load()),
        any(fact.is_real for fact in facts),
        tuple(line for fact in facts for line in fact.words),
        {name: value for fact in facts for name, value in fact.shows.items()},
        files=tuple(dict.fromkeys(name for fact in facts for name in fact.files)),
    )


def tried(first: Fact, *others: Fact) -> Fact:
    """One statement, which is decided at several values of its variable."""
    return replace(all_of(first, *others), text=first.text)


def compared(left: Term, sign: str, right: Term) -> Fact:
    """The sign is < or <=."""
    margin, load = (right.value - left.value) / 2 ** max(left.loss, right.loss), left.load + right.load
    if left.is_real or right.is_real:
        return Fact(f"({left.as_real().text} {sign} {right.as_real().text})%R", (margin,), load, is_real=True)
    return Fact(f"{left.text} {sign} {right.text}", (margin,), load)


# Digits


def half_unit(printed: Decimal) -> Fraction:
    return Fraction(10) ** int(printed.as_tuple().exponent) / 2


def literal(printed: Decimal) -> str:
    """With its trailing zeros, from which Coq takes the last place."""
    text = f"{printed:e}" if printed.adjusted() < -6 else f"{printed:f}"
    return f"({text})" if printed < 0 else text


def rounded(value: Real, digits: int, is_clear: Callable[[Fraction, Fraction], bool]) -> Decimal:
    """To so many digits, and down to the units at least; to more, until the ends of its last place are clear."""
    for more in range(digits, MAX_DIGITS + 1):
        printed = Decimal(value.digits(more))
        if abs(printed.adjusted()) > MAX_PLACES:
            raise LimitError(f"a proof is limited to values above 1e-{MAX_PLACES}, and this one is {printed:.3e}")
        half = half_unit(printed)
        if half < 1 and is_clear(Fraction(printed) - half, Fraction(printed) + half):
            return printed
    raise LimitError(f"a proof is limited to {MAX_DIGITS:,} digits, and this value needs more")


def has_digits(term: Term, value: Real, digits: int, subject: str, name: str = "value") -> Fact:
    """That the term rounds to the digits of `value`. Only a rational may lie exactly half a unit from them."""
    if not value and term.is_real and term.binds == SUM and term.load.tails != 1:  # intervals never cancel to exactly 0
        zero = Decimal(0).scaleb(-digits)
        return rounds_to(term, value, zero).saying(f"{subject} is 0, to {digits} places.", **{name: zero})
    if not value:
        text = f"({term.text} = 0)%R" if term.is_real else f"{term.text} == 0"
        load = term.load + term.load + Load(to_the_ends=True)
        return Fact(text, (Real(1) / 2**term.loss,), load, term.is_real).saying(
            f"{subject} is exactly 0.", **{name: Decimal(0)}
        )
    printed = rounded(value, digits, lambda low, high: not term.is_real or low < value < high)
    return rounds_to(term, value, printed).saying(f"{subject} is {printed:g}.", **{name: printed})


def rounds_to(term: Term, value: Real, printed: Decimal) -> Fact:
    margins = tuple((value - Fraction(printed) + side * half_unit(printed)) / 2**term.loss for side in (-1, 1))
    text = f"{'real_' * term.is_real}rounds_to {term.within(ATOM)} {literal(printed)}"
    return Fact(text, margins, term.load, term.is_real)


# Searches


def least(name: str, holds: Callable[[Whole], Fact], found: int, most: int = 0) -> Fact:
    """`most` is a finite lot's size, which the variable does not exceed."""
    return _boundary("least", name, holds, [found, found - 1][: 1 + (found > 0)], most)


def greatest(name: str, holds: Callable[[Whole], Fact], found: int, most: int = 0) -> Fact:
    return _boundary("greatest", name, holds, [found, found + 1][: 1 + (not most or found < most)], most)


def _boundary(kind: str, name: str, holds: Callable[[Whole], Fact], sides: list[int], most: int) -> Fact:
    fact = tried(*(fitting(Whole(name, k), most, holds(Whole(name, k))) for k in sides))
    return fact.under(f"{kind} (fun {name} =>", f") {sides[0]}")


def fitting(n: Whole, most: int, fact: Fact) -> Fact:
    return replace(fact, text=f"({n.text} <= N.to_nat {most})%nat /\\\n{fact.text}") if most else fact


def begins_at(holds: Callable[[Level], Fact], found: Real, digits: int, model: str) -> tuple[Fact, Decimal]:
    """That a statement holds from one level on; and that level, as it is printed."""
    is_rate = model == "poisson"
    printed = rounded(found, digits, lambda low, high: low < found < high and (is_rate or high <= 1))
    ends = (Fraction(printed) + side * half_unit(printed) for side in (-1, 1))
    fact = tried(*(holds(Level(Quality(p, model), "p")) for p in ends))
    return fact.under(
        f"begins_at {'is_rate' if is_rate else 'is_fraction'} (fun p =>", f") {literal(printed)}"
    ), printed


def at_level(p: Fraction, model: str, lot: int, holds: Callable[[Level], Fact], is_bad: bool) -> Fact:
    """At p; or in a finite lot, for every number of defectives that is at least that bad, or at least that good."""
    if not lot:
        return holds(Level(Quality(p, model), rational(p)))
    worst = Quality(Fraction((math.ceil if is_bad else math.floor)(p * lot), lot), model, lot)
    every = f"every_lot_{'from' if is_bad else 'up_to'} {whole(lot).text} {rational(p)}"
    return holds(Level(worst, "defectives")).under(f"{every} (fun defectives =>")
