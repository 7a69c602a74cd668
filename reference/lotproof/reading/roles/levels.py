"""Levels under the trade's names. "AQL 1.0" is 1 percent there, and a bare 1.0 is 100 percent here."""

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from lotproof.exact.errors import InputError, LotproofError
from lotproof.exact.parse import has_unit, number, shown
from lotproof.reading.roles import headers, names

LEAST_AQL, GREATEST_AQL = Fraction(1, 100), 1000  # of the standard tables, in percent

_OR_STANDARD = " (`lotproof standard` has the plans of MIL-STD-105E)"
_ACCEPTABLE = {headers.key(name) for name in names.every_name("p1")[1:]}
_OTHERS = {headers.key(name) for name in (*names.every_name("p2")[1:], *names.every_name("aoql"))}


@dataclass(frozen=True)
class BareLevel:
    """A number with no unit that was read as a fraction, and may have been meant as a percent."""

    called: str
    text: str

    @property
    def percent(self) -> str:
        return f"{shown(100 * number(self.text))}%"

    def reading(self) -> str:
        name = self.called.removeprefix("--").upper() if self.called.startswith("--") else self.called
        return f"{name} = {self.percent}"

    def warning(self) -> str:
        return (
            f"{self.called} {self.text} has no % sign, so it is read as a fraction, {self.percent}; "
            f"for {self.text} percent, write {self.text}%"
        )


def bare_level(called: str, text: str) -> BareLevel | None:
    """The doubt about a level that the user called so, if there is one. An AQL of 100% is refused."""
    if not is_trade_name(called):
        return None
    try:
        level = number(text)
    except LotproofError:  # whoever uses the level says what is wrong with it
        return None
    is_bare = not has_unit(text) and "/" not in text
    if level == 1 and headers.key(called) in _ACCEPTABLE:
        remedy = (
            f"; for {text} percent, write {text}%{_OR_STANDARD}" if is_bare else "; for one defect a unit, call it p1"
        )
        raise InputError(f"{called} {text} is a level of 100%, at which every lot would be acceptable{remedy}")
    return BareLevel(called, text) if is_bare and LEAST_AQL <= level <= GREATEST_AQL else None


@lru_cache(256)
def is_trade_name(called: str) -> bool:
    return headers.key(called) in _ACCEPTABLE | _OTHERS
