"""Where the outgoing quality is worst: three ways to a maximum, each of which proves it global."""

import heapq
import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from ..exact.elementary import log
from ..exact.errors import LimitError
from ..exact.interval import Interval
from ..exact.lazy import Memo
from ..exact.powersum import PowerSum
from ..exact.real import Real, enclosed, sharper, tight
from ..exact.roots import solve

MAX_PIECES = 20_000
MAX_WORST_LOT = 20_000  # defectives near the peak; the search looks at a few times the root of this many lots


@dataclass(frozen=True)
class Maximum:
    """The greatest `value` of a curve, and the `p` at which it is reached."""

    value: Real
    p: Real


def only_peak(loss: Callable[[Fraction], Real], guess: Fraction) -> Real:
    """The peak, above 0, of a curve whose positive `loss` falls and then rises. It lies between two equal losses."""
    near = Memo(guess)

    def enclose(bits: int) -> Interval:
        step = Fraction(1, 1 << bits + 2)

        def fall(x: Fraction) -> Real:
            return sharper(log(loss(x * (1 + step)) / loss(x * (1 - step))), bits + 8) / step

        low, high = tight(solve(fall, 0, None, near.value), bits + 2).ends()
        near.value = low
        return Interval.of(low * (1 - step), bits).hull(Interval.of(high * (1 + step), bits))

    return enclosed(enclose)


def peaks(passed: PowerSum, guess: Fraction) -> list[Real]:
    """Some levels, one of which has the greatest p passed(p). `passed` never rises, and has no negative term.

    A fraction ends at 1. A rate has no end, but past the last of their turns every term of p passed(p) falls.
    A piece [a, b] is dropped when b passed(a) is below a value that has been seen, or when the slope keeps its sign
    there. Where the curve is concave, it has one peak at most. Any other piece is halved.
    """
    outgoing = passed.times_p()
    slope = outgoing.derivative()
    bend = slope.derivative()
    end = 2 * max(map(outgoing.turn, outgoing.terms)) if passed.exponential else Fraction(1)
    found, best, pieces = [Real(end)], guess * passed.over(guess, guess), [(Fraction(0), end)]
    for _ in range(MAX_PIECES):
        if not pieces:
            return found
        a, b = pieces.pop()
        at_start = passed.over(a, a)
        best = a * at_start if (a * at_start - best).sign() == 1 else best
        if (b * at_start - best).sign() == -1 or slope.over(a, b).sign():
            continue
        if bend.over(a, b).sign() != -1:
            pieces += [((a + b) / 2, b), (a, (a + b) / 2)]
        elif slope.at(a) > 0 >= (at_end := slope.at(b)):
            found.append(solve(lambda p: -slope.at(p), a, b) if at_end else Real(b))
    raise LimitError(f"no AOQL is claimed: its proof needs more than the limit of {MAX_PIECES:,} pieces")


def worst_lot(outgoing: Callable[[int], Real], lot: int, guess: Fraction) -> int:
    """The least number D of defectives with the greatest `outgoing`. outgoing(D)/D must never rise.

    So no D from a to b exceeds outgoing(a) b/a, and a range whose bound falls short is not searched.
    """
    if guess * lot > MAX_WORST_LOT:
        raise LimitError("no AOQL is claimed for so large a finite lot; the binomial model gives one")
    best, most = 0, Real(0)
    ranges: list[tuple[float, int, int, Real]] = []  # the highest bound first

    def look(a: int, b: int, value: Real) -> None:
        if b > a and value:
            heapq.heappush(ranges, (-tight(value, 8).guess() * b / a, a, b, value))

    def visit(defectives: int) -> Real:
        nonlocal best, most
        if (order := ((value := outgoing(defectives)) - most).sign()) > 0 or (not order and defectives < best):
            best, most = defectives, value
        return value

    look(1, lot, visit(1))
    while ranges:
        _, a, b, value = heapq.heappop(ranges)
        if value * Fraction(b, a) >= most:
            middle = max(math.isqrt(a * b), a + 1)
            look(a, middle - 1, value)
            look(middle, b, visit(middle))
    return best
