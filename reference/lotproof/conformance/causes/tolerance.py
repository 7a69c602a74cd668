"""The answers that common mistakes and approximations give for a tolerance factor."""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction

from ...distributions.gamma import gamma_tail
from ...exact.parse import number
from ...exact.real import Real
from ...variables.half_width import guessed
from .request import NORMAL, OFF_BY_ONE, ONE_FOR_TWO, TWO_FOR_ONE, Asked, Mistake, Results

_PIECES = 120  # of Simpson's rule


def mistakes(asked: Asked) -> Iterator[Mistake]:
    true = asked.but()()["value"]
    for scale in (100, 1000, 10_000):
        yield "rounded up, as ISO 16269-6 prints it", _giving(Real(Fraction(math.ceil(true * scale), scale)))
    yield from _of_both_sides(asked) if asked.word("sides") == "both" else _of_one_side(asked)
    if asked.arguments["df"] is not None:
        yield "df taken as n - 1", asked.but(df=None)
    yield "coverage and confidence exchanged", asked.but(coverage=asked["confidence"], confidence=asked["coverage"])
    yield OFF_BY_ONE, asked.but(n=asked["n"] + 1)
    yield OFF_BY_ONE, asked.but(n=asked["n"] - 1)


def _giving(value: Real | float) -> Callable[[], Results]:
    return lambda: {"value": value}


def _of_one_side(asked: Asked) -> Iterator[Mistake]:
    yield TWO_FOR_ONE, asked.but(confidence=(1 + asked["confidence"]) / 2)
    yield TWO_FOR_ONE, asked.but(coverage=(1 + asked["coverage"]) / 2)
    n, covered, sure = asked["n"], asked.z(asked["coverage"]), asked.z(asked["confidence"])
    a, b = 1 - sure**2 / (2 * _freedom(asked)), covered**2 - sure**2 / n
    yield NORMAL, lambda: {"value": (covered + math.sqrt(covered**2 - a * b)) / a}
    yield "sigma taken as known", _giving(covered + sure / math.sqrt(n))
    yield TWO_FOR_ONE, asked.but(sides="both")


def _of_both_sides(asked: Asked) -> Iterator[Mistake]:
    n, df, share, sure = float(asked["n"]), _freedom(asked), asked["coverage"], float(asked["confidence"])
    yield ONE_FOR_TWO, asked.but(sides="upper")
    z, point = asked.z((1 + share) / 2), 2 * _root(lambda x: sure - _above(df / 2, x), float(df) / 2)
    howe = z * math.sqrt(df * (1 + 1 / n) / point)
    yield "Howe's approximation", _giving(howe)
    corrected = 1 + (df - 2 - point) / (2 * (n + 1) ** 2)
    yield "Howe's approximation, with its correction", lambda: {"value": howe * math.sqrt(corrected)}
    r = guessed(1 / math.sqrt(n), float(1 - share), guessed(0.5 / math.sqrt(n), float(1 - share), z))
    yield "Wald and Wolfowitz's approximation", _giving(r * math.sqrt(df / point))
    each_tail = "an interval that limits each tail"
    yield each_tail, asked.but(sides="upper", coverage=(1 + share) / 2)
    yield each_tail, asked.but(sides="upper", coverage=(1 + share) / 2, confidence=(1 + asked["confidence"]) / 2)
    yield each_tail, lambda: {"value": _root(lambda k: _limits_each_tail(n, df, z, k) - sure, howe)}


def _freedom(asked: Asked) -> Fraction:
    return number(asked.arguments["df"] or asked["n"] - 1)


def _above(shape: Fraction, x: float) -> float:
    return 1 - gamma_tail(shape, Fraction(x), False, 48).guess()


def _limits_each_tail(n: float, df: Fraction, z: float, k: float) -> float:
    """The confidence that mean -/+ k s holds all from -z to z."""
    points = [6 * j / _PIECES for j in range(_PIECES + 1)]
    heights = [math.exp(-u * u / 2) * _above(df / 2, df / 2 * ((z + u / math.sqrt(n)) / k) ** 2) for u in points]
    return (heights[0] + 4 * sum(heights[1::2]) + 2 * sum(heights[2::2])) * 2 / _PIECES * math.sqrt(2 / math.pi)


def _root(rising: Callable[[float], float], near: float) -> float:
    """To nine digits, within a factor of e^40, by halving."""
    low, high = (
        next((x for x in (near * 2.0 ** (way * k) for k in range(58)) if way * rising(x) > 0), near) for way in (-1, 1)
    )
    while high - low > 1e-9 * low:
        middle = math.sqrt(low * high)
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    return high
