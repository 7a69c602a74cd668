"""How the golden cases of a group of functions are written down."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from random import Random
from typing import Any

from ...exact.parse import stored
from ..case import EVERYDAY, EXTREME, HARD

Choice = tuple[str, str, tuple[Any, ...]]  # grade, tags, values


@dataclass(frozen=True)
class Family:
    """Functions that share their cases. Values are given in the order of `arguments`; None leaves one out."""

    functions: str
    arguments: str
    chosen: Callable[[], Iterable[Choice]]
    draw: Callable[[Random], tuple[Any, ...]]


def everyday(*values: Any) -> Choice:
    return EVERYDAY, "", values


def hard(tags: str, *values: Any) -> Choice:
    return HARD, tags, values


def extreme(tags: str, *values: Any) -> Choice:
    return EXTREME, tags, values


def invalid(*values: Any) -> Choice:
    return HARD, "invalid", values


def decimal(random: Random, low: int, high: int, places: int) -> Fraction:
    """A number from low to high units of the last place."""
    return Fraction(random.randint(low, high), 10**places)


def draw_chance(random: Random) -> Fraction:
    return decimal(random, 1, 999, 3)


def draw_model(random: Random) -> tuple[Any, ...]:
    return random.choice([("binomial",), ("poisson",), ("hypergeometric", 2000)])


def text(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [text(item) for item in value]
    return stored(value, "an argument") if isinstance(value, Fraction) else str(value)
