"""Numbers and phrases that many answers share."""

from collections.abc import Iterable
from fractions import Fraction
from typing import TYPE_CHECKING

from lotproof.exact.errors import LotproofError
from lotproof.exact.parse import number, shown

if TYPE_CHECKING:
    from lotproof.exact.real import Real


def percent(value: "Real | Fraction", digits: int = 4) -> str:
    """A fraction as a percent: an input in full, and a computed value to so many digits.

    >>> percent(Fraction(1, 80))
    '1.25%'
    """
    if isinstance(value, Fraction):
        return f"{shown(100 * value)}%"
    return f"{(100 * value).digits(digits)}%"


def counted(count: int, noun: str) -> str:
    """
    >>> counted(1, "lot"), counted(4, "lot")
    ('1 lot', '4 lots')
    """
    return f"1 {noun}" if count == 1 else f"{count} {noun}s"


def is_or_are(count: int) -> str:
    return "is" if count == 1 else "are"


def joined(items: Iterable[object]) -> str:
    """
    >>> joined(["a"]), joined(["a", "b", "c"])
    ('a', 'a, b and c')
    """
    *first, last = map(str, items)
    return f"{', '.join(first)} and {last}" if first else last


def capitalized(sentence: str) -> str:
    """Unlike `str.capitalize`, this leaves the other letters alone."""
    return sentence[:1].upper() + sentence[1:]


def uncapitalized(sentence: str) -> str:
    """With a small first letter, unless the first word is a symbol or an abbreviation, such as M or AQL."""
    if sentence[1:2].islower():
        return sentence[0].lower() + sentence[1:]
    return sentence


def canonical(value: object) -> str | bool:
    """A number in one spelling, however it was typed; anything else as it is.

    >>> canonical("5%"), canonical(Fraction(1, 20)), canonical("II")
    ('0.05', '0.05', 'II')
    """
    if isinstance(value, bool):
        return value
    try:
        return shown(number(value if isinstance(value, int | Fraction) else str(value)))
    except LotproofError:
        return str(value)


def is_same(first: object, second: object) -> bool:
    """Whether two values or texts mean the same."""
    return str(canonical(first)).casefold() == str(canonical(second)).casefold()
