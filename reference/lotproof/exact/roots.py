"""The root of a function as a `Real`, enclosed between points where the sign is proved."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction

from .errors import UndecidedError
from .interval import Interval, TooWide
from .lazy import Memo
from .real import MAX_BITS, Real, at, enclosed, sharper, tight

Function = Callable[[Fraction], Real]


def solve(f: Function, low: Fraction | int, high: Fraction | int | None, guess: Fraction | None = None) -> Real:
    """The one point between `low` >= 0 and `high` (None: no bound) where f goes from negative to positive.

    The ends are never evaluated. The root may be of any size: it is found to relative accuracy.
    """
    known = Memo((Fraction(low), None if high is None else Fraction(high)))

    def enclose(bits: int) -> Interval:
        a, b = known.value = _narrow(f, *known.value, guess, bits)
        return Interval.of(a, bits).hull(Interval.of(b, bits))

    def exact() -> Fraction | None:
        a, b = _narrow(f, *known.value, guess, 256)
        scale = Fraction(10) ** min(_exponent(b) * 30103 // 100000, 0)
        simple = (b / scale).limit_denominator(1 << 100) * scale
        return simple if a <= simple <= b and f(simple).fraction == 0 else None

    return enclosed(enclose, exact)


def _exponent(x: Fraction) -> int:
    return x.numerator.bit_length() - x.denominator.bit_length()


def _narrow(
    f: Function, a: Fraction, b: Fraction | None, guess: Fraction | None, bits: int
) -> tuple[Fraction, Fraction]:
    """Close the bracket by secant steps while they shrink, else by halving."""
    seen: list[tuple[Interval, Interval]] = []
    steps, spare = list[int](), 16
    x = guess if guess is not None and a < guess and (b is None or guess < b) else _halfway(a, b)
    while b is None or Interval.of(a, bits + 8).hull(Interval.of(b, bits + 8)).accuracy() < bits:
        point = Interval.of(x, bits + 16)
        nudge = Fraction(2) ** (point.magnitude() - bits - 5)
        sign, value = _sample(f(x), bits + spare)
        if not sign or value.accuracy() < 4:  # x is the root, or too near it to tell
            below, above = max(a, x - nudge), x + nudge if b is None else min(b, x + nudge)
            if (below == a or f(below) <= 0) and (above == b or f(above) >= 0):  # f may have no value past an end
                return below, above
            spare, steps = 4 * spare, []  # f loses more bits than were spared
            if spare > MAX_BITS:
                raise UndecidedError("the root cannot be enclosed: its equation loses too many digits")
            continue
        a, b = (x, b) if sign < 0 else (a, x)
        seen = [*seen[-1:], (point, value)]
        step = _secant_step(seen)
        steps.append(step.magnitude() if step else 1 << 62)
        if step and (len(steps) < 3 or steps[-1] < steps[-3]) and step.magnitude() < point.magnitude() + 64:
            x = x - sign * nudge if step.magnitude() < point.magnitude() - bits - 5 else (point + step).ends()[0]
        elif x == guess:  # the second point of the first secant
            x -= sign * x / 1024
        if x <= a or (b is not None and x >= b):
            x, steps = _halfway(a, b), []
    return a, b


def _sample(value: Real, bits: int) -> tuple[int | None, Interval]:
    try:
        interval = at(value, bits)
    except TooWide:
        interval = Interval.of(0, bits)
    return interval.sign(), interval


def _secant_step(seen: list[tuple[Interval, Interval]]) -> Interval | None:
    if len(seen) < 2 or not (rise := seen[0][1] - seen[1][1]).sign():
        return None
    return seen[1][1] * (seen[1][0] - seen[0][0]) / rise


def _halfway(a: Fraction, b: Fraction | None) -> Fraction:
    """The middle of the bracket: in the exponent while it spans several powers of two."""
    if b is None:
        power = 2 * max(_exponent(a), 0) + 1
    elif not a:
        power = 2 * min(_exponent(b), 0) - 1
    elif _exponent(b) - _exponent(a) > 3:
        power = (_exponent(a) + _exponent(b)) // 2
    else:
        return (a + b) / 2
    if abs(power) > 1 << 23:
        raise UndecidedError("the root is too near 0, or too large, to be found")
    return Fraction(2) ** power


def other_root(f: Function, known: Real, turn: Fraction, small: Interval) -> Real:
    """The second positive root of an f that falls until `turn` and then rises, and has the root `known`.

    The known root is divided out, so the answer is as easy to find when the two nearly meet. `small` is
    near the answer when that lies far below the turn.
    """
    if known == turn:
        return Real(turn)
    apart = tight(known / turn - 1, 16)
    spare = 2 * max(-apart.magnitude(), 0)

    def deflated(x: Fraction) -> Real:
        return sharper(f(x) / (x - known), spare)

    mirrored = turn * (1 - apart.ends()[0]) if apart.magnitude() < -1 else None
    if known > turn:
        return solve(deflated, 0, turn, mirrored or small.ends()[0])
    return solve(deflated, turn, None, mirrored or 4 * turn)
